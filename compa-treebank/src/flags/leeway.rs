//! The `relations` and `rising` lines of the `ranking` flags: where the weights may overrule the arc that a rule gives.
//!
//! Treebanks name one construction in several ways, and hang a particle from a word that no rule could reach.

use idl_pmcfg::{DeclarationId, Grammar};
use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::Fault;
use crate::suggest::suggest;
use crate::ud::relation::relation_of;

#[derive(Default)]
pub(crate) struct Leeway {
    /// The other relations that an argument of a rule may have.
    others: FxHashMap<(DeclarationId, usize), Vec<String>>,
    /// The rules whose dependents may hang from a word above the rule's head.
    rising: FxHashSet<DeclarationId>,
}

impl Leeway {
    pub(crate) fn other_relations(&self, rule: DeclarationId, argument: usize) -> &[String] {
        self.others.get(&(rule, argument)).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn is_rising(&self, rule: DeclarationId) -> bool {
        self.rising.contains(&rule)
    }

    /// Takes in a list like `attribute = amod det`: some rules, the relation of an argument, and its other names.
    pub(super) fn add_relations(&mut self, grammar: &Grammar, list: &str) -> Result<(), Fault> {
        let parts = list
            .split_once('=')
            .map(|(rules, relations)| (rules, Vec::from_iter(relations.split_whitespace())));
        let Some((rules, [own, others @ ..])) =
            parts.as_ref().map(|(rules, relations)| (rules, &relations[..]))
        else {
            let help = "write it as in `relations : attribute = amod det`";
            return Err(("this needs rules, an equals sign and relations".to_owned(), help.to_owned()));
        };
        let mut arguments = Vec::new();
        for id in rules_named(grammar, rules)? {
            let rule = grammar.declaration(id);
            let dependents = (0..rule.arguments.len()).filter(|&argument| argument != rule.head());
            let count = arguments.len();
            arguments.extend(
                dependents.filter(|&it| relation_of(&rule.arguments[it].name) == *own).map(|it| (id, it)),
            );
            if arguments.len() == count {
                let help = "the first relation is the one that the name of an argument spells";
                return Err((format!("`{}` has no dependent `{own}`", rule.name), help.to_owned()));
            }
        }
        for argument in arguments {
            self.others.entry(argument).or_default().extend(others.iter().map(|&other| other.to_owned()));
        }
        Ok(())
    }

    pub(super) fn add_rising(&mut self, grammar: &Grammar, rules: &str) -> Result<(), Fault> {
        rules_named(grammar, rules).map(|rules| self.rising.extend(rules))
    }
}

fn rules_named(grammar: &Grammar, names: &str) -> Result<Vec<DeclarationId>, Fault> {
    let mut rules = Vec::new();
    for name in names.split_whitespace() {
        let count = rules.len();
        rules.extend(grammar.declaration_ids().filter(|&id| grammar.declaration(id).name == name));
        if rules.len() == count {
            let known = grammar.declarations().iter().map(|rule| rule.name.as_str());
            return Err((
                format!("the grammar has no rule `{name}`"),
                suggest(name, known, "name rules that have arguments"),
            ));
        }
    }
    Ok(rules)
}
