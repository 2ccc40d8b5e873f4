//! Takes what is unchanged from an earlier build.

use idl_pmcfg::{CategoryId, Grammar, NewEntry, Rule};
use rustc_hash::FxHashMap;

use crate::conditions::State;
use crate::instances::Instance;
use crate::words::Word;

/// Identifies a declaration by all that its rules or entries depend on.
pub type Fingerprint = u128;

/// An earlier build of the same grammar, by the same compiler.
#[derive(Clone, Copy, Debug)]
pub struct Earlier<'g> {
    /// What it gave.
    pub grammar: &'g Grammar,
    /// Its [`Lowered::fingerprints`](crate::Lowered::fingerprints).
    pub fingerprints: &'g [Fingerprint],
}

type Entries = Vec<(NewEntry, Option<State>)>;

/// The entries and rules of an earlier build, by fingerprint.
#[derive(Default)]
pub(crate) struct Stock<'g> {
    words: FxHashMap<Fingerprint, Entries>,
    /// Empty where strings are tested, since a rule then depends on all others.
    phrases: FxHashMap<Fingerprint, Vec<&'g Rule>>,
}

impl<'g> Stock<'g> {
    pub(crate) fn new(Earlier { grammar, fingerprints }: Earlier<'g>) -> Self {
        let words = entries_by_declaration(grammar);
        if words.len() + grammar.declarations().len() != fingerprints.len() {
            return Self::default();
        }
        let (of_words, of_phrases) = fingerprints.split_at(words.len());
        let mut phrases = vec![Vec::new(); of_phrases.len()];
        grammar.rules().iter().for_each(|rule| phrases[rule.declaration.index()].push(rule));
        if grammar.categories().iter().flat_map(|category| &category.features).any(|feature| feature.hidden) {
            phrases.clear();
        }
        // The grammar has these rules only as they were after their marks and signs were taken out.
        let has_conditions = |rule: &&Rule| !rule.marks.is_empty() || !rule.punctuation.is_empty();
        let phrases =
            of_phrases.iter().copied().zip(phrases).filter(|(_, rules)| !rules.iter().any(has_conditions));
        Self { words: of_words.iter().copied().zip(words).collect(), phrases: phrases.collect() }
    }

    pub(crate) fn word(&self, fingerprint: Fingerprint, category: CategoryId) -> Option<Word> {
        let mut entries = self.words.get(&fingerprint)?.clone();
        entries.iter_mut().for_each(|(entry, _)| entry.category = category);
        Some(Word::Entries(entries))
    }

    pub(crate) fn has_phrase(&self, fingerprint: Fingerprint) -> bool {
        self.phrases.contains_key(&fingerprint)
    }

    pub(crate) fn phrase(&self, fingerprint: Fingerprint) -> Vec<Instance> {
        let instance = |rule: &&Rule| Instance {
            requirements: rule.requirements.clone(),
            features: rule.features.clone(),
            fields: rule.fields.clone(),
        };
        self.phrases.get(&fingerprint).into_iter().flatten().map(instance).collect()
    }

    pub(crate) fn forget_phrases(&mut self) {
        self.phrases.clear();
    }
}

fn entries_by_declaration(grammar: &Grammar) -> Vec<Entries> {
    let mut declarations: Vec<Entries> = Vec::new();
    for (entry, mut copy) in grammar.lexicon().entries().zip(grammar.lexicon().to_new_entries()) {
        let hidden = grammar.category(entry.category()).features.last().filter(|feature| feature.hidden);
        let state = hidden.and_then(|feature| feature.values.get(copy.features.pop()? as usize).cloned());
        match declarations.last_mut() {
            Some(last) if entry.first_of_declaration() != entry.id() => last.push((copy, state)),
            _ => declarations.push(vec![(copy, state)]),
        }
    }
    declarations
}
