//! Cells with a `pre`.
//!
//! Such a cell lists all its forms as plain alternatives, so that they are indexed like any others. Its
//! *recipe* says how their words make up the expression. It names them by number, so that entries which inflect
//! alike still share a paradigm.

use serde::{Deserialize, Serialize};

use crate::{Expr, ExprKind, PreCase, Spacing};

/// A larger expression must be a rule.
const MOST_STEPS: usize = 256;
const MOST_ALTERNATIVES: usize = 64;

/// Each step makes one expression, from as many as it needs of those made last.
#[derive(Serialize, Deserialize)]
enum Step {
    /// The word with this number among those of all alternatives.
    Word(usize),
    Mark(Spacing),
    Concat(usize),
    Choice(usize),
    /// The prefixes of each case.
    Pre(Vec<Box<[Box<str>]>>),
}

/// The words and marks of each form of a cell, and its recipe. There is none unless it has a `pre`, and
/// otherwise only words, marks, `++` and choices.
pub(super) fn take_apart(cell: &Expr) -> Option<(Vec<Vec<&Expr>>, String)> {
    let mut fuel = MOST_STEPS;
    let forms = alternatives(cell, &mut fuel).filter(|forms| !forms.is_empty())?;
    let is_word = |leaf: &&Expr| matches!(leaf.kind(), ExprKind::Word(_));
    let (words, mut steps): (Vec<_>, _) =
        (forms.iter().flatten().copied().filter(is_word).collect(), Vec::new());
    add_steps(cell, &words, &mut steps)?;
    steps.iter().any(|step| matches!(step, Step::Pre(_))).then_some(())?;
    let digits = postcard::to_stdvec(&steps).ok()?.into_iter().flat_map(|byte| [byte >> 4, byte & 15]);
    Some((forms, digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()))
}

fn alternatives<'e>(expr: &'e Expr, fuel: &mut usize) -> Option<Vec<Vec<&'e Expr>>> {
    *fuel = fuel.checked_sub(1)?;
    let mut parts = expr.parts().map(|part| alternatives(part, fuel));
    let all = match expr.kind() {
        ExprKind::Word(_) | ExprKind::Spacing(_) => vec![vec![expr]],
        ExprKind::Nothing | ExprKind::Choice(_) | ExprKind::Pre { .. } => {
            parts.collect::<Option<Vec<_>>>()?.concat()
        }
        ExprKind::Empty | ExprKind::Concat(_) => parts.try_fold(vec![Vec::new()], |starts, ends| {
            let ends = ends.filter(|ends| starts.len() * ends.len() <= MOST_ALTERNATIVES)?;
            Some(
                starts
                    .iter()
                    .flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat()))
                    .collect(),
            )
        })?,
        _ => return None,
    };
    (all.len() <= MOST_ALTERNATIVES).then_some(all)
}

fn add_steps(expr: &Expr, words: &[&Expr], steps: &mut Vec<Step>) -> Option<()> {
    expr.parts().try_for_each(|part| add_steps(part, words, steps))?;
    steps.push(match expr.kind() {
        ExprKind::Word(_) => Step::Word(words.iter().position(|&word| word == expr)?),
        &ExprKind::Spacing(mark) => Step::Mark(mark),
        ExprKind::Pre { cases, .. } => Step::Pre(cases.iter().map(|case| case.prefixes.clone()).collect()),
        ExprKind::Nothing | ExprKind::Choice(_) => Step::Choice(expr.parts().count()),
        _ => Step::Concat(expr.parts().count()),
    });
    Some(())
}

/// The expression that a recipe makes of its cell's words, unless it is damaged.
pub(super) fn put_together(recipe: &str, words: &[Expr]) -> Option<Expr> {
    let byte = |at: usize| u8::from_str_radix(recipe.get(at..at + 2)?, 16).ok();
    let bytes: Vec<u8> = (0..recipe.len()).step_by(2).map(byte).collect::<Option<_>>()?;
    let steps = postcard::from_bytes::<Vec<Step>>(&bytes).ok().filter(|steps| steps.len() <= MOST_STEPS)?;
    let mut made: Vec<Expr> = Vec::new();
    for step in steps {
        let mut last = |count: usize| Some(made.split_off(made.len().checked_sub(count)?));
        let expr = match step {
            Step::Word(number) => words.get(number)?.clone(),
            Step::Mark(mark) => Expr::spacing(mark),
            Step::Concat(count) => Expr::concat(last(count)?),
            Step::Choice(count) => Expr::choice(last(count)?),
            Step::Pre(prefixes) => {
                let mut forms = last(prefixes.len() + 1)?;
                let otherwise = forms.pop()?;
                let cases =
                    prefixes.into_iter().zip(forms).map(|(prefixes, form)| PreCase { prefixes, form });
                Expr::pre(cases, otherwise)
            }
        };
        made.push(expr);
    }
    made.pop()
}
