//! The expressions of a node's used fields, once the features of its arguments have decided their cases.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::traits::field_of;
use crate::forest::Node;
use crate::generate::rewrite::combinations;
use crate::parse::plan::Erased;
use crate::{Expr, ExprKind, FeatureValue, Grammar, Limit, RuleId, TreeSource};

/// The features of each argument that has a phrase.
pub(super) type Children<'c> = &'c [(u32, &'c [u32])];

/// There is one list of them, unless a case goes by an erased argument. Then each tree that this may be gives one.
pub(super) fn decided_fields(
    grammar: &Grammar,
    erased: &mut Erased,
    (node, source): (&Node, TreeSource),
    children: Children,
) -> Result<Vec<Vec<Expr>>, Limit> {
    let written = || node.fields.iter().map(|&field| field_of(grammar, source, field));
    let of_child = |argument, feature| value_of(children, argument, feature);
    let fields = Vec::from_iter(written().map(|field| field.with_cases_decided(&of_child)));
    let (TreeSource::Rule(own), true) = (source, fields.iter().any(Expr::has_cases)) else {
        return Ok(vec![fields]);
    };
    // The chart names only the first of the rules that give the same phrase.
    let is_alike = |rules: &&Vec<RuleId>| {
        let (body, own) = (grammar.table.body(rules[0]), grammar.table.body(own));
        (body.declaration, &body.marks, &body.punctuation) == (own.declaration, &own.marks, &own.punctuation)
            && node.fields.iter().all(|&field| body.fields[field as usize] == own.fields[field as usize])
    };
    let (open, mut all) = (open_cases(&fields), IndexSet::<Vec<Expr>, FxBuildHasher>::default());
    for &rule in grammar.bodies_of(node.category).iter().filter(is_alike).flatten() {
        let answers = erased_values(grammar, erased, (node, rule), children, &open)?;
        for choice in combinations(answers.iter().map(Vec::len).collect()) {
            let of_erased = |argument: u32, feature| {
                let place = open.iter().filter(|key| key.0 == argument).position(|key| key.1 == feature)?;
                Some(answers[argument as usize][choice[argument as usize]][place])
            };
            all.insert(fields.iter().map(|field| field.with_cases_decided(&of_erased)).collect());
        }
    }
    Ok(all.into_iter().collect())
}

fn value_of(children: Children, argument: u32, feature: u32) -> Option<u32> {
    children.iter().find(|child| child.0 == argument).map(|child| child.1[feature as usize])
}

/// The arguments and features that cases go by.
fn open_cases(fields: &[Expr]) -> IndexSet<(u32, u32), FxBuildHasher> {
    let (mut open, mut parts) = (IndexSet::default(), IndexSet::<_, FxBuildHasher>::from_iter(fields));
    for next in 0.. {
        let Some(&part) = parts.get_index(next) else { break };
        if let ExprKind::Case { selector, .. } = part.kind() {
            open.insert(selector.key());
        }
        parts.extend(part.parts().filter(|part| part.has_cases()));
    }
    open
}

/// For each argument, the values that its `open` features may have if this rule has built the node.
fn erased_values(
    grammar: &Grammar,
    erased: &mut Erased,
    (node, rule): (&Node, RuleId),
    children: Children,
    open: &IndexSet<(u32, u32), FxBuildHasher>,
) -> Result<Vec<Vec<Box<[u32]>>>, Limit> {
    let given = || grammar.table.features(rule).iter().zip(&node.features);
    if given().any(|(&source, &value)| matches!(source, FeatureValue::Fixed(own) if own != value)) {
        return Ok(vec![Vec::new()]);
    }
    let of_argument = |(place, argument): (u32, &crate::Argument)| {
        let passed_on = given().filter_map(|(&source, &value)| match source {
            FeatureValue::Inherited { argument, feature } if argument == place => Some((feature, value)),
            _ => None,
        });
        let read = grammar.table.requirements(rule, place).map(|it| (it.feature, it.value));
        let required = Vec::from_iter(read.chain(passed_on));
        if children.iter().any(|child| child.0 == place) {
            let fits =
                required.iter().all(|&(feature, value)| value_of(children, place, feature) == Some(value));
            return Ok(Vec::from_iter(fits.then(Box::default)));
        }
        let wanted = Vec::from_iter(open.iter().filter(|key| key.0 == place).map(|key| key.1));
        erased(argument.category, &required, &wanted).ok_or(Limit::Memory)
    };
    (0..).zip(&grammar.declaration_of(rule).arguments).map(of_argument).collect()
}
