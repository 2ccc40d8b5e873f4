//! How much a rule, or the rest of one, may match. Exact search estimates costs from that.

use super::term::{Op, Term};
use crate::{Expr, ExprKind};

/// The most words and arguments.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Extent {
    pub(crate) words: u64,
    pub(crate) arguments: u64,
}

impl Extent {
    /// That of a rule's expression, unless it may copy an argument or is very large.
    pub(crate) fn of_rule(expr: &Expr, arguments: usize) -> Option<Self> {
        let (words, _) = measure(expr, &mut 200)?;
        Some(Self { words, arguments: arguments as u64 })
    }

    pub(crate) fn of_rest(term: &Term, unmatched: usize) -> Self {
        Self { words: most_words(term), arguments: unmatched as u64 }
    }
}

/// The most words of an expression, and a bit for each argument that it uses.
fn measure(expr: &Expr, fuel: &mut usize) -> Option<(u64, u64)> {
    *fuel = fuel.checked_sub(1)?;
    let mut parts = expr.parts().map(|part| measure(part, fuel));
    match expr.kind() {
        ExprKind::Word(_) | ExprKind::Literal(_) | ExprKind::Spacing(_) => Some((1, 0)),
        &ExprKind::Argument { argument, .. } => Some((0, 1u64.checked_shl(argument)?)),
        ExprKind::Choice(_) | ExprKind::Case { .. } | ExprKind::Pre { .. } => {
            parts.try_fold((0, 0), |(words, used), part| part.map(|part| (part.0.max(words), used | part.1)))
        }
        _ => parts.try_fold((0, 0), |(words, used), part| {
            part.filter(|part| used & part.1 == 0).map(|part| (words + part.0, used | part.1))
        }),
    }
}

fn most_words(term: &Term) -> u64 {
    let parts = term.parts.iter().map(most_words);
    match term.op {
        Op::Token(_) => 1,
        Op::Choice | Op::Case(_) => parts.max().unwrap_or(0),
        _ => parts.sum(),
    }
}
