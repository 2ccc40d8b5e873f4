//! Cuts a sentence into words and punctuation.

use std::ops::Range;

use idl_pmcfg::Lattice;

use crate::letters::{is_letter, is_punctuation, is_space};

/// How many runs of letters and punctuation marks a known word may have, unless spaces set it off.
const MOST_ATOMS: usize = 8;

/// A sentence with more tokens is too long to parse, so the rest is not worth cutting with care.
const MOST_CAREFUL_TOKENS: usize = 4 * Lattice::MAX_POSITIONS;

/// The stretches of `text` between spaces.
pub(crate) fn chunks(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.split(is_space).filter(|chunk| !chunk.is_empty()).map(move |chunk| {
        let start = chunk.as_ptr().addr() - text.as_ptr().addr();
        start..start + chunk.len()
    })
}

/// The tokens of `text`. Punctuation is parted from letters, except within what `is_known` accepts.
pub(crate) fn tokens(text: &str, is_known: impl Fn(&str) -> bool) -> Vec<Range<usize>> {
    let mut tokens = Vec::new();
    for chunk in chunks(text) {
        let typed = &text[chunk.clone()];
        let is_unknown_reference =
            || is_reference(typed) && !["[", "]", &typed[1..typed.len() - 1]].into_iter().any(&is_known);
        if typed.chars().all(is_letter) || is_known(typed) || is_unknown_reference() {
            tokens.push(chunk);
            continue;
        }
        let mut start = chunk.start;
        while start < chunk.end {
            let rest = &text[start..chunk.end];
            let ends: Vec<usize> = atom_ends(rest).take(MOST_ATOMS).collect();
            let is_careful = tokens.len() < MOST_CAREFUL_TOKENS;
            let known = ends.iter().rfind(|&&end| is_careful && is_known(&rest[..end]));
            let length = known.copied().unwrap_or_else(|| unknown_length(rest, ends[0]));
            tokens.push(start..start + length);
            start += length;
        }
    }
    tokens
}

/// Whether `text` is a section or footnote number such as `[12]`.
pub(crate) fn is_reference(text: &str) -> bool {
    let number = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    number.is_some_and(|number| !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()))
}

/// Where each run of letters and each punctuation mark ends.
fn atom_ends(text: &str) -> impl Iterator<Item = usize> {
    let ends = text.char_indices().map(|(start, letter)| (start + letter.len_utf8(), letter));
    ends.filter(|&(end, letter)| !is_letter(letter) || !text[end..].starts_with(is_letter))
        .map(|(end, _)| end)
}

/// An unknown mark takes its repeats along, so that `...` is one token.
fn unknown_length(text: &str, first_atom: usize) -> usize {
    let atom = &text[..first_atom];
    if is_punctuation(atom) { text.len() - text.trim_start_matches(atom).len() } else { first_atom }
}
