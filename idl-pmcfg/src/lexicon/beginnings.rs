//! Tells whether any word of a grammar begins with some letters.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::store::FormSlot;
use crate::Grammar;

/// An index of stems and endings. It does not know which go together, so it may say yes too often.
#[doc(hidden)]
pub struct Beginnings<'g> {
    /// Both are folded and sorted. The words of rules count as stems.
    stems: Vec<Cow<'g, str>>,
    endings: Vec<&'g str>,
}

impl<'g> Beginnings<'g> {
    /// Takes about as long as a walk through all entries.
    pub fn new(grammar: &'g Grammar) -> Self {
        let lexicon = grammar.lexicon();
        let words = lexicon.entries().flat_map(|entry| entry.stems()).chain(grammar.rule_words());
        let mut stems: Vec<_> = words.map(|word| grammar.spelling().fold(word)).collect();
        let slots =
            (0..lexicon.paradigm_count() as u32).flat_map(|paradigm| lexicon.store.slots.rows(paradigm));
        let endings: FxHashSet<u32> = slots.map(|row| FormSlot::from_row(row).ending).collect();
        let mut endings: Vec<_> =
            endings.into_iter().map(|ending| lexicon.store.strings.get(ending)).collect();
        stems.sort_unstable();
        endings.sort_unstable();
        Self { stems, endings }
    }

    /// `start` must be folded.
    pub fn may_begin(&self, start: &str) -> bool {
        let is_stem = |stem: &str| self.stems.binary_search_by(|known| (**known).cmp(stem)).is_ok();
        let mut cuts = (0..start.len()).filter_map(|at| start.split_at_checked(at));
        begins_one(&self.stems, start)
            || cuts.any(|(stem, rest)| begins_one(&self.endings, rest) && is_stem(stem))
    }
}

fn begins_one(sorted: &[impl AsRef<str>], start: &str) -> bool {
    let first = sorted.partition_point(|word| word.as_ref() < start);
    sorted.get(first).is_some_and(|word| word.as_ref().starts_with(start))
}
