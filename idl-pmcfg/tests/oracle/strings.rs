//! The oracle for grammars with copies: it lists the strings of all trees, up to a length.

use std::collections::{BTreeMap, BTreeSet};

use idl_pmcfg::{CategoryId, Expr, ExprKind, FeatureValue, Grammar};

use crate::analyses::product;

/// A string as its runs of words that are locked together. Each word is one letter.
type Runs = Vec<String>;

/// The value of a tree's feature, and its fields. One that has no string, or too long a one, is `None`.
type Value = (u32, Vec<Option<Runs>>);

/// The sentences of at most `longest` words, or `None` if a category has more than `most` values.
pub(crate) fn language(grammar: &Grammar, longest: usize, most: usize) -> Option<BTreeSet<String>> {
    let mut values: BTreeMap<CategoryId, BTreeSet<Value>> =
        grammar.category_ids().map(|id| (id, BTreeSet::new())).collect();
    loop {
        let before = values.clone();
        for rule in grammar.rules() {
            let declaration = grammar.declaration(rule.declaration);
            let choices: Vec<Vec<_>> = declaration
                .arguments
                .iter()
                .map(|argument| before[&argument.category].iter().collect())
                .collect();
            if choices.iter().map(Vec::len).product::<usize>() > most {
                return None;
            }
            for arguments in product(choices) {
                if rule
                    .requirements
                    .iter()
                    .all(|required| arguments[required.argument as usize].0 == required.value)
                {
                    let feature = match rule.features[0] {
                        FeatureValue::Inherited { argument, .. } => arguments[argument as usize].0,
                        other => u32::from(other == FeatureValue::Fixed(1)),
                    };
                    let options = |field| {
                        let strings: Vec<_> =
                            strings(field, &arguments, longest).into_iter().map(Some).collect();
                        if strings.is_empty() { vec![None] } else { strings }
                    };
                    let tuples = product(rule.fields.iter().map(options).collect());
                    values
                        .get_mut(&declaration.category)?
                        .extend(tuples.into_iter().map(|fields| (feature, fields)));
                }
            }
        }
        if values == before {
            return Some(
                values[&grammar.start()?]
                    .iter()
                    .filter_map(|(_, fields)| Some(fields[0].as_ref()?.concat()))
                    .collect(),
            );
        }
    }
}

fn strings(expr: &Expr, arguments: &[&Value], longest: usize) -> BTreeSet<Runs> {
    let parts: Vec<Vec<_>> =
        expr.parts().map(|part| strings(part, arguments, longest).into_iter().collect()).collect();
    let rows = || product(parts.clone()).into_iter().filter(|row| row.concat().concat().len() <= longest);
    match expr.kind() {
        ExprKind::Nothing | ExprKind::Choice(_) => parts.concat().into_iter().collect(),
        ExprKind::Word(word) => BTreeSet::from([vec![word.to_string()]]),
        &ExprKind::Argument { argument, field } => {
            arguments[argument as usize].1[field as usize].iter().cloned().collect()
        }
        ExprKind::Lock(_) => rows()
            .map(|row| row[0].concat())
            .map(|run| if run.is_empty() { Vec::new() } else { vec![run] })
            .collect(),
        ExprKind::Interleave(_) => rows().flat_map(|row| shuffles(&row, &[])).collect(),
        ExprKind::Ordered { before, .. } => rows().flat_map(|row| shuffles(&row, before)).collect(),
        _ => rows().map(|row| row.concat()).collect(),
    }
}

/// Every merge of some strings in which those that `before` pairs do not overlap.
fn shuffles(parts: &[Runs], before: &[(u32, u32)]) -> Vec<Runs> {
    let is_free = |&index: &usize| {
        before.iter().all(|&(first, second)| second as usize != index || parts[first as usize].is_empty())
    };
    let starting_with = |index: usize| {
        let mut rest = parts.to_vec();
        let run = rest[index].remove(0);
        shuffles(&rest, before).into_iter().map(move |tail| [vec![run.clone()], tail].concat())
    };
    let merges: Vec<_> = (0..parts.len())
        .filter(|&index| !parts[index].is_empty())
        .filter(is_free)
        .flat_map(starting_with)
        .collect();
    if merges.is_empty() { vec![Vec::new()] } else { merges }
}
