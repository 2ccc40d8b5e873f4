//! Forms that a learner has made up, from one word's stem and another class's ending.

use std::collections::BTreeSet;
use std::ops::Range;

use idl_pmcfg::{Entry, Reading};

use crate::glossary::Glossary;

/// The price of such a form in nats, beyond how rare its ending is in that cell.
const INVENTION: f32 = 1.5;
/// What each letter adds that no form of the entry accounts for.
const FOREIGN_LETTER: f32 = 0.7;
/// An ending counts only if this share of entries has it.
const RAREST_ENDING: f32 = 0.01;

/// The ending of *regebo* points to a cell, and its stem to an entry, which has *regam* there. Gives such cells with
/// their prices, for the entries that `is_candidate` lets through.
pub(super) fn cells(
    glossary: &Glossary<'_>,
    (typed, span): (&str, &Range<usize>),
    is_candidate: impl Fn(&Reading) -> bool,
) -> Vec<(Reading, f32)> {
    let (lexicon, word) =
        (glossary.grammar.lexicon(), glossary.grammar.spelling().fold(typed).to_lowercase());
    let entries: BTreeSet<_> =
        [typed, &word].into_iter().flat_map(|word| lexicon.entries_beginning(word)).collect();
    let mut found = Vec::new();
    for id in entries.into_iter().filter(|&id| is_candidate(&Reading::new(span.clone(), id, 0))) {
        let (stems, shared) = stems(glossary, lexicon.entry(id), &word);
        let base = INVENTION + FOREIGN_LETTER * word[shared..].chars().count() as f32;
        let fields =
            |stem: usize| glossary.guesser().fields_with(&word[stem..], lexicon.entry(id).category());
        let common = stems.into_iter().flat_map(fields).filter(|&(_, share)| share >= RAREST_ENDING);
        found.extend(common.map(|(field, share)| (Reading::new(span.clone(), id, field), base - share.ln())));
    }
    found
}

/// The lengths of those beginnings of `word` after which the entry's forms part, and of the longest that any shares.
fn stems(glossary: &Glossary<'_>, entry: Entry<'_>, word: &str) -> (Vec<usize>, usize) {
    let (mut sequels, mut longest) = (BTreeSet::new(), 0);
    let fields = 0..glossary.grammar.category(entry.category()).fields.len() as u32;
    for (form, _) in fields.flat_map(|field| entry.words(field)) {
        let form = glossary.grammar.spelling().fold(&form).to_lowercase();
        let mut own = form.chars();
        for (length, letter) in word.char_indices() {
            let next = own.next();
            sequels.insert((length, next));
            longest = longest.max(length);
            if next != Some(letter) {
                break;
            }
        }
    }
    let lengths: Vec<usize> =
        sequels.into_iter().map(|(length, _)| length).filter(|&length| length > 0).collect();
    (lengths.chunk_by(usize::eq).filter(|ways| ways.len() > 1).map(|ways| ways[0]).collect(), longest)
}
