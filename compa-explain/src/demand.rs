//! Finds the rule, and the other word, that demand a form of a word.
//!
//! A repaired tree is built again from the bottom up, with the word as it was written. The first rule that has no
//! instance for it is the one that the word breaks.

use std::collections::HashSet;
use std::ptr;

use idl_pmcfg::{Expr, ExprKind, FeatureValue, Grammar, Rule, Tree, TreeSource};

/// More ways to build one node again than this are not followed.
const MOST_VERSIONS: usize = 16;

pub(crate) struct Demand<'t> {
    /// The node whose rule the written word breaks.
    pub(crate) node: &'t Tree,
    /// The head word of an argument, if the rule would take the written word beside another such argument.
    pub(crate) partner: Option<&'t Tree>,
}

/// A node as it would be with the written word in it.
#[derive(Clone, PartialEq)]
struct Version {
    features: Vec<u32>,
    fields: Vec<u32>,
}

fn fields_of(node: &Tree) -> Vec<u32> {
    node.fields.iter().map(|used| used.field).collect()
}

/// The `path` leads from the root to a word that is read as the field `meant`, but spells the field `written`.
pub(crate) fn find<'t>(
    grammar: &Grammar,
    path: &[&'t Tree],
    [meant, written]: [u32; 2],
    is_strict: bool,
) -> Demand<'t> {
    let word = path[path.len() - 1];
    let fields =
        fields_of(word).into_iter().map(|field| if field == meant { written } else { field }).collect();
    let mut versions = vec![Version { features: word.features.clone(), fields }];
    for pair in path.windows(2).rev() {
        let (node, child) = (pair[0], pair[1]);
        let is_child = |other: &Option<Tree>| other.as_ref().is_some_and(|other| ptr::eq(other, child));
        let (TreeSource::Rule(own), Some(place)) = (node.source, node.children.iter().position(is_child))
        else {
            break;
        };
        let rules = grammar.rules_of(node.category).iter().map(|&rule| grammar.rule(rule));
        let declaration = grammar.rule(own).declaration;
        let mut rebuilt = Rebuilt { node, place, versions: Vec::new(), nearest: None };
        for rule in
            rules.filter(|rule| rule.declaration == declaration && (rule.marks.is_empty() || !is_strict))
        {
            versions.iter().for_each(|version| rebuilt.try_rule(rule, version));
        }
        if rebuilt.versions.is_empty() {
            return Demand { node, partner: rebuilt.nearest.map(|(_, sister)| head_word(sister)) };
        }
        versions = rebuilt.versions;
    }
    Demand { node: path[0], partner: None }
}

/// The ways to build one node again, with another child in one place.
struct Rebuilt<'t> {
    node: &'t Tree,
    place: usize,
    versions: Vec<Version>,
    /// Of the rules that take the child but not its sisters: the fewest misfits, and the first sister that has one.
    nearest: Option<(usize, &'t Tree)>,
}

impl<'t> Rebuilt<'t> {
    fn note_misfits(&mut self, count: usize, first: Option<&'t Tree>) {
        if let Some(sister) = first.filter(|_| self.nearest.is_none_or(|nearest| count < nearest.0)) {
            self.nearest = Some((count, sister));
        }
    }

    fn try_rule(&mut self, rule: &Rule, child: &Version) {
        let (node, place) = (self.node, self.place);
        let value = |argument: u32, feature: u32| match argument as usize == place {
            true => Some(child.features[feature as usize]),
            false => {
                node.children[argument as usize].as_ref().map(|sister| sister.features[feature as usize])
            }
        };
        let unmet = rule
            .requirements
            .iter()
            .filter(|needed| value(needed.argument, needed.feature).is_some_and(|own| own != needed.value));
        let unmet: Vec<usize> = unmet.map(|needed| needed.argument as usize).collect();
        if unmet.contains(&place) {
            return;
        }
        // A node that passes a whole table on has another field in use if its child has.
        let may_change = node.fields.len() == 1
            && node.children[place].as_ref().is_some_and(|old| fields_of(old) != child.fields);
        let choices = if may_change {
            (0..rule.fields.len() as u32).map(|field| vec![field]).collect()
        } else {
            vec![fields_of(node)]
        };
        for fields in choices {
            // The rule's cases go by the features of all arguments, but for one that is left open.
            let uses_with = |open: Option<usize>| {
                let known = |argument: u32, feature| {
                    value(argument, feature).filter(|_| open != Some(argument as usize))
                };
                let decided = Vec::from_iter(
                    fields.iter().map(|&field| rule.fields[field as usize].with_cases_decided(&known)),
                );
                uses(decided.iter())
            };
            let uses = uses_with(None);
            let lacks = |argument: usize, fields: &[u32]| {
                fields.iter().any(|&field| !uses.contains(&(argument, field)))
            };
            if lacks(place, &child.fields) {
                let would_take_it = |&sister: &usize| {
                    let uses = uses_with(Some(sister));
                    sister != place && child.fields.iter().all(|&field| uses.contains(&(place, field)))
                };
                let has_cases = fields.iter().any(|&field| rule.fields[field as usize].has_cases());
                let selector = (0..node.children.len()).filter(|_| has_cases).find(would_take_it);
                self.note_misfits(
                    unmet.len() + 1,
                    selector.and_then(|sister| node.children[sister].as_ref()),
                );
                continue;
            }
            let sisters = node.children.iter().enumerate().filter(|&(argument, _)| argument != place);
            let unused = sisters.filter(|(argument, sister)| {
                sister.as_ref().is_some_and(|sister| lacks(*argument, &fields_of(sister)))
            });
            let misfits: Vec<usize> =
                unmet.iter().copied().chain(unused.map(|(argument, _)| argument)).collect();
            if let Some(sister) = misfits.first().and_then(|&argument| node.children[argument].as_ref()) {
                self.note_misfits(misfits.len(), Some(sister));
                continue;
            }
            let feature = |(own, &old): (&FeatureValue, &u32)| match *own {
                FeatureValue::Fixed(value) => value,
                FeatureValue::Inherited { argument, feature } => value(argument, feature).unwrap_or(old),
                _ => old,
            };
            let version =
                Version { features: rule.features.iter().zip(&node.features).map(feature).collect(), fields };
            if self.versions.len() < MOST_VERSIONS && !self.versions.contains(&version) {
                self.versions.push(version);
            }
        }
    }
}

/// The arguments and fields that some expressions refer to.
fn uses<'e>(exprs: impl Iterator<Item = &'e Expr>) -> Vec<(usize, u32)> {
    let (mut found, mut seen, mut pending) = (Vec::new(), HashSet::new(), exprs.collect::<Vec<_>>());
    while let Some(expr) = pending.pop() {
        match *expr.kind() {
            ExprKind::Argument { argument, field } => found.push((argument as usize, field)),
            _ => pending.extend(expr.parts().filter(|part| seen.insert(*part))),
        }
    }
    found
}

pub(crate) fn head_word(mut phrase: &Tree) -> &Tree {
    while let Some(holder) =
        phrase.children.iter().flatten().find(|child| child.head.is_some() && child.head == phrase.head)
    {
        phrase = holder;
    }
    phrase
}
