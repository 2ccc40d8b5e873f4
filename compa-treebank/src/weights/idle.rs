//! Finds the lines of a weights file that can have no effect.

use idl_pmcfg::Grammar;
use rustc_hash::FxHashSet;

use super::error::WeightsError;
use crate::model::templates::TABLES;

/// More would only bury the first.
const MOST_WARNINGS: usize = 10;

/// Whether `compa train` wrote these weights.
#[doc(hidden)]
pub fn is_trained(weights: &str) -> bool {
    let mut notice = weights.lines().skip(1).take_while(|line| line.starts_with('#'));
    notice.any(|line| line.starts_with("# Learned from "))
}

/// Collects the headings that name no template, and the costs that name no rule.
pub(crate) struct IdleLines<'a> {
    path: &'a str,
    /// Trained weights may well know rules that the grammar has since lost, so for them there are none.
    rules: Option<FxHashSet<&'a str>>,
    pub(crate) found: Vec<WeightsError>,
}

impl<'a> IdleLines<'a> {
    pub(crate) fn new(grammar: &'a Grammar, path: &'a str, text: &str) -> Self {
        let rules = || grammar.declarations().iter().map(|rule| rule.name.as_str()).collect();
        Self { path, rules: (!is_trained(text)).then(rules), found: Vec::new() }
    }

    pub(super) fn check_heading(&mut self, line: usize, table: &str, template: &str) {
        if !TABLES.iter().any(|known| known.name == table && known.templates.contains(&template)) {
            self.add(
                line,
                format!("`[{table}]` has no template `{template}`, so its weights have no effect"),
            );
        }
    }

    pub(super) fn check_rule(&mut self, line: usize, name: &str) {
        if self.rules.as_ref().is_some_and(|rules| !rules.contains(name)) {
            self.add(line, format!("the grammar has no rule `{name}`, so its cost has no effect"));
        }
    }

    fn add(&mut self, line: usize, message: String) {
        if self.found.len() < MOST_WARNINGS {
            self.found.push(WeightsError { path: self.path.to_owned(), line, message });
        }
    }
}
