//! The `term` flags, by which a grammar gives a teacher's words for its features and rules, and their `abbreviation`s.

use idl_pmcfg::Grammar;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::fault::{Fault, SettingError, read_each, sides};
use super::tag_map::{known_names, words};
use crate::suggest::suggest;

/// A grammar's `term` and `abbreviation` flags.
#[doc(hidden)]
#[derive(Default)]
pub struct Terms<'g> {
    /// In the order of the flags.
    by_name: IndexMap<&'g str, &'g str, FxBuildHasher>,
    abbreviations: FxHashMap<&'g str, &'g str>,
    rules: FxHashSet<&'g str>,
}

impl<'g> Terms<'g> {
    /// A later flag overrides an earlier one, and a faulty one has no effect.
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut terms = Self::default();
        read_each(grammar, "term", |flag| {
            halves(flag)
                .map(|(names, term)| terms.by_name.extend(names.split_whitespace().map(|name| (name, term))))
        });
        read_each(grammar, "abbreviation", |flag| {
            abbreviation(flag).map(|pair| terms.abbreviations.extend([pair]))
        });
        let rules = grammar.declarations().iter().map(|rule| rule.name.as_str());
        terms.rules = rules.filter(|name| terms.by_name.contains_key(name)).collect();
        terms
    }

    pub(crate) fn check(grammar: &Grammar) -> Vec<SettingError> {
        let (terms, mut known) = (Terms::new(grammar), None);
        let mut errors = read_each(grammar, "term", |flag| {
            let rules = grammar.declarations().iter().map(|rule| rule.name.as_str());
            let known = known.get_or_insert_with(|| FxHashSet::from_iter(rules.chain(known_names(grammar))));
            let Some(name) = halves(flag)?.0.split_whitespace().find(|name| !known.contains(name)) else {
                return Ok(());
            };
            let help = suggest(name, known.iter().copied(), "the left side lists names from the grammar");
            Err((format!("`{name}` is no rule, field or parameter value"), help))
        });
        errors.extend(read_each(grammar, "abbreviation", |flag| {
            let (term, mut all) = (abbreviation(flag)?.0, terms.by_name.values().copied().flat_map(list));
            let help = suggest(term, all.clone(), "the left side is one term, as a `term` flag gives it");
            if all.any(|known| known == term) {
                Ok(())
            } else {
                Err((format!("there is no term `{term}`"), help))
            }
        }));
        errors
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.by_name.is_empty()
    }

    /// What a rule asks for.
    pub fn of_rule(&self, name: &str) -> Option<&'g str> {
        self.by_name.get(name).copied()
    }

    /// The terms for the names in a field's path or a feature's value. A name without any stands for itself,
    /// unless it only names the table, as the `s` of `s Sg Nom` does.
    pub fn of_path(&self, path: &'g str) -> Vec<&'g str> {
        let is_table =
            words(path).nth(1).and(words(path).next()).is_some_and(|name| !self.by_name.contains_key(name));
        words(path)
            .skip(usize::from(is_table))
            .flat_map(|name| list(self.of_value(name).map_or(name, |found| found.1)))
            .collect()
    }

    /// The terms for some names, in the order of their flags. A name without any is left out, unless the grammar has none at all.
    pub(crate) fn for_a_reader(&self, names: impl IntoIterator<Item = &'g str>) -> Vec<&'g str> {
        if self.is_empty() {
            return names.into_iter().collect();
        }
        let mut found: Vec<_> = names.into_iter().filter_map(|name| self.of_value(name)).collect();
        found.sort_unstable();
        IndexSet::<_, FxBuildHasher>::from_iter(found.into_iter().flat_map(|(_, terms)| list(terms)))
            .into_iter()
            .collect()
    }

    /// The place of a name's flag, and its terms. A field may share its name with a rule, whose note is no term for it.
    fn of_value(&self, name: &'g str) -> Option<(usize, &'g str)> {
        let (place, _, &terms) = self.by_name.get_full(name)?;
        Some((place, if self.rules.contains(name) { name } else { terms }))
    }

    pub(crate) fn has_abbreviations(&self) -> bool {
        !self.abbreviations.is_empty()
    }

    pub(crate) fn abbreviated(&self, term: &'g str) -> &'g str {
        self.abbreviations.get(term).copied().unwrap_or(term)
    }
}

fn list(terms: &str) -> impl Iterator<Item = &str> + Clone {
    terms.split(',').map(str::trim)
}

fn halves(flag: &str) -> Result<(&str, &str), Fault> {
    sides(flag, "term = \"Nom : nominative\"")
}

fn abbreviation(flag: &str) -> Result<(&str, &str), Fault> {
    sides(flag, "abbreviation = \"nominative : nom.\"")
}
