//! Finds the rule, and the other word, that demand a feature of a word.

use std::ptr;

use idl_pmcfg::{Grammar, Requirement, Rule, Tree, TreeSource};

/// The names in a field's path or a feature's value.
pub(crate) fn values(path: &str) -> impl Iterator<Item = &str> + Clone {
    path.split([' ', '(', ')']).filter(|value| !value.is_empty())
}

pub(crate) struct Demand<'t> {
    /// The node whose rule asks for the values.
    pub(crate) node: &'t Tree,
    /// The head word of the argument that the rule takes them from.
    pub(crate) partner: Option<&'t Tree>,
    /// The partner does not itself show any of the values, so the tie is only inferred.
    pub(crate) is_indirect: bool,
}

/// Follows the `needed` values up the `path`, which leads from the root to a word that has the
/// `written` ones instead.
pub(crate) fn find<'t>(
    grammar: &Grammar,
    path: &[&'t Tree],
    needed: &[&str],
    written: &[&str],
) -> Demand<'t> {
    let is_needed = |name: &str| values(name).any(|value| needed.contains(&value));
    let demand = |node, partner: Option<&'t Tree>, is_indirect| Demand {
        node,
        partner: partner.map(head_word),
        is_indirect,
    };
    let mut indirect = None;
    for pair in path.windows(2).rev() {
        let (parent, child) = (pair[0], pair[1]);
        let passes_on = selects(grammar, parent, is_needed) || features(grammar, parent).any(is_needed);
        let sisters = parent.children.iter().flatten().filter(|&sister| !ptr::eq(sister, child));
        let is_read = |node| own_requirements(grammar, parent, node).any(is_needed);
        let is_selected = |node| selects(grammar, node, is_needed);
        let agrees = |sister: &&'t Tree| {
            (is_read(*sister) && (is_read(child) || is_selected(child)))
                || (is_selected(*sister) && (is_read(child) || !passes_on))
        };
        if let Some(partner) = sisters.clone().find(agrees) {
            return demand(parent, Some(partner), false);
        }
        // A rule may tie features whose values have different names, such as speaker and first person.
        if indirect.is_none() && is_read(child) && elsewhere_takes(grammar, parent, child, written) {
            let consulted =
                sisters.clone().find(|sister| own_requirements(grammar, parent, sister).next().is_some());
            indirect = consulted.map(|partner| demand(parent, Some(partner), true));
        }
        if !passes_on && sisters.count() > 0 {
            return indirect.unwrap_or(demand(parent, None, false));
        }
    }
    indirect.unwrap_or(demand(path[0], None, false))
}

fn selects(grammar: &Grammar, node: &Tree, is_needed: impl Fn(&str) -> bool) -> bool {
    let paths = &grammar.category(node.category).fields;
    node.fields.iter().any(|used| is_needed(&paths[used.field as usize]))
}

fn features<'a>(grammar: &'a Grammar, node: &'a Tree) -> impl Iterator<Item = &'a str> {
    let features = grammar.category(node.category).features.iter().zip(&node.features);
    features.map(|(feature, &value)| feature.values[value as usize].as_str())
}

fn rule_of<'g>(grammar: &'g Grammar, node: &Tree) -> Option<&'g Rule> {
    match node.source {
        TreeSource::Rule(rule) => Some(grammar.rule(rule)),
        TreeSource::Entry(_) => None,
    }
}

/// The values that `rule` requires of the argument which `child` fills in `parent`.
fn requirements<'a>(
    grammar: &'a Grammar,
    rule: &'a Rule,
    parent: &Tree,
    child: &Tree,
) -> impl Iterator<Item = &'a str> + use<'a> {
    let place =
        parent.children.iter().position(|found| found.as_ref().is_some_and(|found| ptr::eq(found, child)));
    let features = &grammar.category(child.category).features;
    let of_child = rule.requirements.iter().filter(move |required| Some(required.argument as usize) == place);
    of_child
        .map(|&Requirement { feature, value, .. }| features[feature as usize].values[value as usize].as_str())
}

fn own_requirements<'a>(
    grammar: &'a Grammar,
    parent: &'a Tree,
    child: &'a Tree,
) -> impl Iterator<Item = &'a str> {
    rule_of(grammar, parent).into_iter().flat_map(move |rule| requirements(grammar, rule, parent, child))
}

/// Whether the declaration of `parent` takes the written values when its other arguments differ.
fn elsewhere_takes(grammar: &Grammar, parent: &Tree, child: &Tree, written: &[&str]) -> bool {
    let declaration = rule_of(grammar, parent).map(|rule| rule.declaration);
    let rules = grammar.rules_of(parent.category).iter().map(|&rule| grammar.rule(rule));
    let required = rules
        .filter(|rule| Some(rule.declaration) == declaration)
        .flat_map(|rule| requirements(grammar, rule, parent, child));
    required.flat_map(values).any(|value| written.contains(&value))
}

fn head_word(phrase: &Tree) -> &Tree {
    let holder =
        phrase.children.iter().flatten().find(|child| child.head.is_some() && child.head == phrase.head);
    holder.map_or(phrase, head_word)
}
