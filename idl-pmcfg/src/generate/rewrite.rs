//! Making one expression from another.

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::expr::case_before;
use crate::{Expr, ExprKind, PreCase, deep};

/// Numbers values in the order in which they are first seen.
pub(crate) type Interner<T> = indexmap::IndexSet<T, FxBuildHasher>;

/// Whether `expr` has no operator that generation looks into. A `pre` is kept whole until the
/// word after it is known.
pub(crate) fn is_leaf(expr: &Expr) -> bool {
    matches!(expr.kind(), ExprKind::Pre { .. }) || expr.parts().next().is_none()
}

pub(crate) fn is_nothing(expr: &Expr) -> bool {
    matches!(expr.kind(), ExprKind::Nothing)
}

/// The operator of `expr` over other parts. A `pre` counts as a leaf here, and stays as it is.
pub(crate) fn with_parts(expr: &Expr, parts: Vec<Expr>) -> Expr {
    if matches!(expr.kind(), ExprKind::Pre { .. }) { expr.clone() } else { expr.with_parts(parts) }
}

/// Computes a value for `expr` from the values of its parts, and for each shared part only once.
pub(crate) fn fold<T: Clone>(
    expr: &Expr,
    known: &mut FxHashMap<Expr, T>,
    combine: &mut impl FnMut(&Expr, Vec<T>) -> T,
) -> T {
    if is_leaf(expr) {
        return combine(expr, Vec::new());
    }
    if let Some(value) = known.get(expr) {
        return value.clone();
    }
    let parts = deep(|| expr.parts().map(|part| fold(part, known, combine)).collect());
    let value = combine(expr, parts);
    known.insert(expr.clone(), value.clone());
    value
}

pub(crate) fn map_leaves(expr: &Expr, mut replace: impl FnMut(&Expr) -> Expr) -> Expr {
    let mut combine =
        |expr: &Expr, parts| if is_leaf(expr) { replace(expr) } else { with_parts(expr, parts) };
    fold(expr, &mut FxHashMap::default(), &mut combine)
}

/// A choice of the forms of a `pre`, each followed by its *guard*: a `pre` without words, which only says
/// what the next word may be. `rewrite` is applied to each form. Any other expression stays as it is.
pub(crate) fn guarded_forms(pre: &Expr, rewrite: fn(&Expr) -> Expr) -> Expr {
    let ExprKind::Pre { cases, .. } = pre.kind() else { return pre.clone() };
    Expr::choice(pre.parts().enumerate().map(|(chosen, form)| {
        let only = |index| if index == chosen { Expr::empty() } else { Expr::nothing() };
        let guards = cases.iter().enumerate();
        let guards =
            guards.map(|(index, case)| PreCase { prefixes: case.prefixes.clone(), form: only(index) });
        Expr::lock(Expr::concat([rewrite(form), Expr::pre(guards, only(cases.len()))]))
    }))
}

/// Replaces each `pre`, also within another, by its [`guarded_forms`].
pub(crate) fn split_pre(expr: &Expr) -> Expr {
    map_leaves(expr, |leaf| guarded_forms(leaf, split_pre))
}

/// The form that a `pre` has before `next`, or at the end of the sentence if there is none.
pub(crate) fn form_before<'e>(pre: &'e Expr, next: Option<&str>) -> Option<&'e Expr> {
    let ExprKind::Pre { cases, .. } = pre.kind() else { return None };
    pre.parts().nth(case_before(cases, next))
}

/// Whether a guard allows `next` to follow, or the sentence to end if there is none.
pub(crate) fn guard_allows(guard: &Expr, next: Option<&str>) -> bool {
    !form_before(guard, next).is_some_and(is_nothing)
}

/// Whether `expr` holds a field of an argument, be it inside a `pre`.
pub(crate) fn has_argument(expr: &Expr) -> bool {
    fold(expr, &mut FxHashMap::default(), &mut |expr, parts: Vec<bool>| match expr.kind() {
        ExprKind::Argument { .. } => true,
        ExprKind::Pre { .. } => expr.parts().any(has_argument),
        _ => parts.contains(&true),
    })
}

/// The first branch of every choice, and everything in the order in which it is written.
pub(crate) fn as_written(expr: &Expr) -> Expr {
    fold(expr, &mut FxHashMap::default(), &mut |expr, mut parts: Vec<Expr>| match expr.kind() {
        _ if is_leaf(expr) => expr.clone(),
        ExprKind::Choice(_) => parts.swap_remove(0),
        ExprKind::Ordered { before, .. } => {
            let mut waiting: Vec<u32> = (0..parts.len() as u32).collect();
            Expr::concat(std::iter::from_fn(|| {
                let is_ready = |&part: &u32| !waiting.iter().any(|&other| before.contains(&(other, part)));
                let ready = waiting.iter().position(is_ready)?;
                Some(parts[waiting.remove(ready) as usize].clone())
            }))
        }
        _ => Expr::concat(parts),
    })
}

/// Every way to take one index below each of `lengths`, the first ones first.
pub(crate) fn combinations(lengths: Vec<usize>) -> impl Iterator<Item = Vec<usize>> {
    let first = (!lengths.contains(&0)).then(|| vec![0; lengths.len()]);
    std::iter::successors(first, move |indices| {
        let turned = (0..lengths.len()).rfind(|&place| indices[place] + 1 < lengths[place])?;
        let mut next = indices.clone();
        next[turned] += 1;
        next[turned + 1..].fill(0);
        Some(next)
    })
}
