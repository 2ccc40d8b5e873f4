//! Takes the entries of unchanged words from an earlier build.

use idl_pmcfg::{CategoryId, Grammar, NewEntry};
use rustc_hash::FxHashMap;

use crate::conditions::State;
use crate::words::Word;

/// Identifies a word by all that its entries depend on.
pub type Fingerprint = u128;

/// An earlier build of the same grammar, by the same compiler.
#[derive(Clone, Copy, Debug)]
pub struct Earlier<'g> {
    /// What it gave.
    pub grammar: &'g Grammar,
    /// Its [`Lowered::fingerprints`](crate::Lowered::fingerprints).
    pub fingerprints: &'g [Fingerprint],
}

/// The entries of an earlier build, by fingerprint.
#[derive(Default)]
pub(crate) struct Stock(FxHashMap<Fingerprint, Vec<(NewEntry, Option<State>)>>);

impl Stock {
    pub(crate) fn new(Earlier { grammar, fingerprints }: Earlier) -> Self {
        let mut declarations: Vec<Vec<_>> = Vec::with_capacity(fingerprints.len());
        for (entry, mut copy) in grammar.lexicon().entries().zip(grammar.lexicon().to_new_entries()) {
            let hidden = grammar.category(entry.category()).features.last().filter(|feature| feature.hidden);
            let state = hidden.and_then(|feature| feature.values.get(copy.features.pop()? as usize).cloned());
            match declarations.last_mut() {
                Some(last) if entry.first_of_declaration() != entry.id() => last.push((copy, state)),
                _ => declarations.push(vec![(copy, state)]),
            }
        }
        if declarations.len() != fingerprints.len() {
            return Self::default();
        }
        Self(fingerprints.iter().copied().zip(declarations).collect())
    }

    pub(crate) fn take(&self, fingerprint: Fingerprint, category: CategoryId) -> Option<Word> {
        let mut entries = self.0.get(&fingerprint)?.clone();
        entries.iter_mut().for_each(|(entry, _)| entry.category = category);
        Some(Word::Entries(entries))
    }
}
