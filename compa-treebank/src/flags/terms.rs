//! The `term` flags, by which a grammar gives a teacher's words for its features and rules.

use idl_pmcfg::Grammar;
use rustc_hash::FxHashMap;

use super::fault::{Fault, SettingError, sides};
use super::tag_map::{known_names, words};
use crate::suggest::suggest;

/// A grammar's `term` flags.
#[doc(hidden)]
#[derive(Default)]
pub struct Terms<'g>(FxHashMap<&'g str, &'g str>);

impl<'g> Terms<'g> {
    /// A later flag overrides an earlier one, and a faulty one has no effect.
    pub fn new(grammar: &'g Grammar) -> Self {
        let flags = grammar.settings().iter().filter(|setting| setting.name == "term");
        let pairs = flags.filter_map(|flag| halves(&flag.value).ok());
        Self(pairs.flat_map(|(names, term)| names.split_whitespace().map(move |name| (name, term))).collect())
    }

    pub(crate) fn check(grammar: &Grammar) -> Vec<SettingError> {
        let mut flags = grammar.settings().iter().filter(|setting| setting.name == "term").peekable();
        let mut known = flags.peek().map(|_| known_names(grammar)).unwrap_or_default();
        known.extend(grammar.declarations().iter().map(|rule| rule.name.as_str()));
        let check = |flag: &str| {
            let Some(name) = halves(flag)?.0.split_whitespace().find(|name| !known.contains(name)) else {
                return Ok(());
            };
            let help = suggest(name, known.iter().copied(), "the left side lists names from the grammar");
            Err((format!("`{name}` is no rule, field or parameter value"), help))
        };
        let faults = flags.filter_map(|flag| Some((flag.origin, check(&flag.value).err()?)));
        faults.map(|(origin, (message, help))| SettingError { origin, message, help: Some(help) }).collect()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What a rule asks for.
    pub fn of_rule(&self, name: &str) -> Option<&'g str> {
        self.0.get(name).copied()
    }

    /// The terms for the names in a field's path or a feature's value. A name without any stands for itself,
    /// unless it only names the table, as the `s` of `s Sg Nom` does.
    pub fn of_path(&self, path: &'g str) -> Vec<&'g str> {
        let is_table =
            words(path).nth(1).and(words(path).next()).is_some_and(|name| !self.0.contains_key(name));
        words(path)
            .skip(usize::from(is_table))
            .flat_map(|name| self.0.get(name).copied().unwrap_or(name).split(','))
            .map(str::trim)
            .collect()
    }
}

fn halves(flag: &str) -> Result<(&str, &str), Fault> {
    sides(flag, "term = \"Nom : nominative\"")
}
