//! Cuts a sentence into words and punctuation.

use std::ops::Range;

use idl_pmcfg::Lattice;

use crate::letters::{is_blank, is_letter, is_punctuation, is_space};
use crate::vocabulary::Vocabulary;

/// How many runs of letters and punctuation marks a known word may have, unless spaces set it off.
const MOST_ATOMS: usize = 8;

/// A sentence with more tokens is too long to parse, so the rest is not worth cutting with care.
const MOST_CAREFUL_TOKENS: usize = 4 * Lattice::MAX_POSITIONS;

/// The stretches of `text` between spaces.
fn chunks(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.split(is_space).filter(|chunk| !is_blank(chunk)).map(move |chunk| {
        let start = chunk.as_ptr().addr() - text.as_ptr().addr();
        start..start + chunk.len()
    })
}

impl Vocabulary<'_> {
    /// Whether `token` is the sign that GF prints between two words that are written as one.
    pub(crate) fn is_bind_sign(&self, token: &str) -> bool {
        token == "&+" && self.has_joints && !self.is_word(token)
    }

    /// The tokens of `text`. Punctuation is parted from letters, except within a word or a literal.
    pub(crate) fn tokens(&self, text: &str) -> Vec<Range<usize>> {
        let is_known = |word: &str| self.is_number(word) || self.is_word(word);
        let mut tokens = Vec::new();
        for chunk in chunks(text) {
            let typed = &text[chunk.clone()];
            let is_unknown_reference =
                || is_reference(typed) && !["[", "]", &typed[1..typed.len() - 1]].into_iter().any(is_known);
            if typed.chars().all(is_letter)
                || is_known(typed)
                || self.is_bind_sign(typed)
                || is_unknown_reference()
            {
                tokens.push(chunk);
                continue;
            }
            let (mut own, mut start) = (Vec::new(), chunk.start);
            while start < chunk.end {
                let is_careful = tokens.len() + own.len() < MOST_CAREFUL_TOKENS;
                let length = first_token(&text[start..chunk.end], |word| is_careful && is_known(word));
                own.push(start..start + length);
                start += length;
            }
            if tokens.len() + own.len() <= Lattice::MAX_POSITIONS {
                self.rejoin(text, &mut own);
            }
            tokens.append(&mut own);
        }
        tokens
    }
}

/// The length of the longest known word at the start of `text`, or else of a run of letters or of one mark.
fn first_token(text: &str, is_known: impl Fn(&str) -> bool) -> usize {
    let known = |text: &str| atom_ends(text).take(MOST_ATOMS).filter(|&end| is_known(&text[..end])).last();
    known(text).unwrap_or_else(|| {
        let atom = &text[..atom_ends(text).next().unwrap_or(text.len())];
        // An unknown mark takes its repeats along, so that `...` is one token.
        let repeats =
            if is_punctuation(atom) { text.len() - text.trim_start_matches(atom).len() } else { atom.len() };
        // A word such as `'s` can start only near their end.
        let first = repeats.saturating_sub(MOST_ATOMS * atom.len()).max(atom.len());
        (first..repeats).step_by(atom.len()).find(|&start| known(&text[start..]).is_some()).unwrap_or(repeats)
    })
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
