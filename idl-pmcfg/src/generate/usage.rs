//! Which fields of its arguments a rule's expression uses. The branches of a choice may differ in that.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::budget::Budget;
use super::rewrite::{combinations, fold, guarded_forms, has_argument, is_leaf, is_nothing, with_parts};
use crate::{Expr, ExprKind, Limit};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Use {
    pub(crate) argument: u32,
    pub(crate) field: u32,
    /// It is used more than once.
    pub(crate) copied: bool,
}

/// Sorted, with one [`Use`] for each field.
pub(crate) type FieldUses = SmallVec<[Use; 4]>;

/// An expression, parted into expressions whose strings all have one usage.
pub(crate) type Branches = Rc<[(FieldUses, Expr)]>;

pub(crate) type KnownBranches = FxHashMap<Expr, Result<Branches, Limit>>;

/// The branches of `expr`, whose leaves other than arguments go through `rewrite` first.
pub(crate) fn branches(
    expr: &Expr,
    rewrite: &dyn Fn(&Expr) -> Expr,
    known: &mut KnownBranches,
    budget: &Budget,
) -> Result<Branches, Limit> {
    fold(expr, known, &mut |expr, parts| {
        let parts: Vec<Branches> = parts.into_iter().collect::<Result<_, _>>()?;
        Ok(match *expr.kind() {
            ExprKind::Argument { argument, field } => {
                [(FieldUses::from_slice(&[Use { argument, field, copied: false }]), expr.clone())].into()
            }
            // Which arguments are used depends on the form, so that is chosen here and not for each copy.
            ExprKind::Pre { .. } if has_argument(expr) => {
                let forms = guarded_forms(expr, Expr::clone);
                branches(&forms, rewrite, &mut KnownBranches::default(), budget)?
            }
            _ if is_leaf(expr) => Some(rewrite(expr))
                .filter(|leaf| !is_nothing(leaf))
                .map(|leaf| (FieldUses::new(), leaf))
                .into_iter()
                .collect(),
            ExprKind::Choice(_) => merge(parts.iter().flat_map(|part| part.iter().cloned())),
            _ => {
                let products = products(&parts, budget)?.into_iter();
                merge(products.map(|(usage, parts)| (usage, with_parts(expr, parts))))
            }
        })
    })
}

/// Every way to take one branch of each part.
pub(crate) fn products(parts: &[Branches], budget: &Budget) -> Result<Vec<(FieldUses, Vec<Expr>)>, Limit> {
    let mut products = Vec::new();
    for choice in combinations(parts.iter().map(|part| part.len()).collect()) {
        budget.fits(products.len() * 64 * (2 + parts.len()))?;
        let chosen = || choice.iter().zip(parts).map(|(&index, part)| &part[index]);
        let mut usage: FieldUses = chosen().flat_map(|(usage, _)| usage.iter().copied()).collect();
        usage.sort_unstable();
        usage.dedup_by(|later, kept| {
            let is_same = (later.argument, later.field) == (kept.argument, kept.field);
            kept.copied |= is_same;
            is_same
        });
        products.push((usage, chosen().map(|(_, expr)| expr.clone()).collect()));
    }
    Ok(products)
}

fn merge(branches: impl Iterator<Item = (FieldUses, Expr)>) -> Branches {
    let mut by_usage = IndexMap::<FieldUses, Vec<Expr>, FxBuildHasher>::default();
    branches.for_each(|(usage, expr)| by_usage.entry(usage).or_default().push(expr));
    by_usage.into_iter().map(|(usage, exprs)| (usage, Expr::choice(exprs))).collect()
}
