//! What is allowed, but probably not meant.

use std::collections::{HashMap, HashSet};

use compa_syntax::{Diagnostic, did_you_mean};
use indexmap::IndexMap;

use crate::codes;
use crate::syntax::{Dominance, Statements, Symbol};

/// Searching for a near name is slow, so only the first undefined categories get one.
const MOST_SUGGESTIONS: usize = 20;

/// Daughters are a multiset, so a rule that only reorders another would double its analyses.
pub(crate) fn drop_repeated_rules(rules: &mut Vec<Dominance>, diagnostics: &mut Vec<Diagnostic>) {
    let mut seen = HashMap::new();
    rules.retain(|rule| {
        let mut daughters: Vec<Symbol> =
            rule.daughters.iter().map(|daughter| daughter.symbol.clone()).collect();
        daughters.sort();
        let first = *seen.entry((rule.mother.clone(), daughters)).or_insert(rule.span);
        if first != rule.span {
            let warning = Diagnostic::warning(codes::REPEATED, rule.span, "this rule repeats an earlier one")
                .with_related(first, "the earlier rule")
                .with_help("the order of daughters in a rule means nothing; order them with `<`");
            diagnostics.push(warning);
        }
        first == rule.span
    });
}

pub(crate) fn check_categories(statements: &Statements, diagnostics: &mut Vec<Diagnostic>) {
    let mut rules_of = IndexMap::<&str, Vec<&Dominance>>::new();
    statements.rules.iter().for_each(|rule| rules_of.entry(&rule.mother).or_default().push(rule));
    let daughters = statements.rules.iter().flat_map(|rule| &rule.daughters);
    let ordered = statements.orders.iter().flat_map(|order| [&order.first, &order.second]);
    let mut undefined = HashSet::new();
    for mention in daughters.chain(ordered) {
        let Some(name) = mention.symbol.category().filter(|name| !rules_of.contains_key(name)) else {
            continue;
        };
        if undefined.insert(name) {
            let near =
                (undefined.len() <= MOST_SUGGESTIONS).then(|| did_you_mean(name, rules_of.keys().copied()));
            let help =
                near.flatten().unwrap_or_else(|| format!("give it one, or write \"{name}\" if it is a word"));
            let warning =
                Diagnostic::warning(codes::UNDEFINED, mention.span, format!("`{name}` has no rule"));
            diagnostics.push(warning.with_help(help));
        }
    }
    let Some((&start, _)) = rules_of.first() else { return };
    let (reachable, productive) = (reachable(start, &rules_of), productive(&statements.rules, undefined));
    for (name, rules) in &rules_of {
        let message = match (reachable.contains(name), productive.contains(name)) {
            (false, _) => format!("`{name}` cannot be reached from the start category `{start}`"),
            (_, false) => format!("`{name}` has no tree: each of its rules needs a category that has none"),
            _ => continue,
        };
        diagnostics.push(Diagnostic::warning(codes::USELESS, rules[0].span, message));
    }
}

fn reachable<'a>(start: &'a str, rules_of: &IndexMap<&str, Vec<&'a Dominance>>) -> HashSet<&'a str> {
    let (mut reached, mut pending) = (HashSet::from([start]), vec![start]);
    while let Some(name) = pending.pop() {
        let daughters = rules_of.get(name).into_iter().flatten().flat_map(|rule| rule.categories());
        pending.extend(daughters.filter(|daughter| reached.insert(daughter)));
    }
    reached
}

/// The categories that have a tree. Those without rules count as having one: they are reported already.
fn productive<'a>(rules: &'a [Dominance], undefined: HashSet<&'a str>) -> HashSet<&'a str> {
    let mut users = HashMap::<&str, Vec<usize>>::new();
    for (index, rule) in rules.iter().enumerate() {
        rule.categories().for_each(|name| users.entry(name).or_default().push(index));
    }
    let mut missing: Vec<usize> = rules.iter().map(|rule| rule.categories().count()).collect();
    let leaves = rules.iter().filter(|rule| rule.categories().next().is_none());
    let mut pending: Vec<&str> = leaves.map(|rule| rule.mother.as_str()).chain(undefined).collect();
    let mut productive = HashSet::new();
    while let Some(name) = pending.pop() {
        productive.insert(name);
        for index in users.remove(name).unwrap_or_default() {
            missing[index] -= 1;
            pending.extend((missing[index] == 0).then_some(rules[index].mother.as_str()));
        }
    }
    productive
}
