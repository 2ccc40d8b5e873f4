//! Finds the lines of a weights file that can have no effect.

use idl_pmcfg::Grammar;
use rustc_hash::FxHashSet;

use super::read::WeightsError;
use crate::model::templates::TABLES;

/// More would only bury the first.
const MOST_WARNINGS: usize = 10;

/// Whether `compa train` wrote these weights.
#[doc(hidden)]
pub fn is_trained(weights: &str) -> bool {
    let mut notice = weights.lines().skip(1).take_while(|line| line.starts_with('#'));
    notice.any(|line| line.starts_with("# Learned from "))
}

/// The headings that name no template, and the costs that name no rule. Trained weights may well know rules
/// that the grammar has since lost, so theirs are passed over.
pub(crate) fn idle_lines(grammar: &Grammar, path: &str, text: &str) -> Vec<WeightsError> {
    let rules: Option<FxHashSet<&str>> =
        (!is_trained(text)).then(|| grammar.declarations().iter().map(|rule| rule.name.as_str()).collect());
    let mut is_among_rules = false;
    let warnings = (1..).zip(text.lines()).filter_map(|(line, content)| {
        if !content.starts_with('[') && !is_among_rules {
            return None;
        }
        let message = if let Some((name, _)) = content.trim_end().split_once('\t') {
            let is_unknown = is_among_rules && !rules.as_ref()?.contains(name.trim());
            is_unknown
                .then(|| format!("the grammar has no rule `{}`, so its cost has no effect", name.trim()))?
        } else {
            let (table, template) = content.strip_prefix('[')?.split_once("] ")?;
            let template = template.trim();
            is_among_rules = (table, template) == ("rules", "rule");
            let is_known =
                TABLES.iter().any(|known| known.name == table && known.templates.contains(&template));
            (!is_known)
                .then(|| format!("`[{table}]` has no template `{template}`, so its weights have no effect"))?
        };
        Some(WeightsError { path: path.to_owned(), line, message })
    });
    warnings.take(MOST_WARNINGS).collect()
}
