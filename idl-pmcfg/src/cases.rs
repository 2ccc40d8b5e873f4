//! Strings that depend on a feature of an argument.
//!
//! A rule could be split into one rule for each value instead. But the splits of all its fields multiply, where its
//! cases only add up.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{Expr, ExprKind, Selector, deep};

impl Selector {
    /// The argument and its feature.
    pub(crate) fn key(&self) -> (u32, u32) {
        (self.argument, self.feature)
    }

    pub(crate) fn case_of(&self, sides: &[Expr]) -> Expr {
        Expr::case(
            self.argument,
            self.feature,
            self.side_of_value.iter().map(|&side| sides[side as usize].clone()),
        )
    }
}

impl Expr {
    /// One of the `strings`, of which there must be one for each value of that feature of that argument.
    pub fn case(argument: u32, feature: u32, strings: impl IntoIterator<Item = Self>) -> Self {
        let mut sides = IndexSet::<Self, FxBuildHasher>::default();
        let side_of_value = strings.into_iter().map(|string| sides.insert_full(string).0 as u32).collect();
        if sides.len() < 2 {
            return sides.pop().unwrap_or_else(Self::nothing);
        }
        let selector = Arc::new(Selector { argument, feature, side_of_value });
        Self::new(ExprKind::Case { selector, sides: sides.into_iter().collect() })
    }

    /// This, with each case replaced by its side, as far as `value_of` knows the argument's feature.
    pub fn with_cases_decided(&self, value_of: &dyn Fn(u32, u32) -> Option<u32>) -> Self {
        decide(self, value_of, &mut FxHashMap::default())
    }

    /// What the first of its outermost cases goes by.
    pub(crate) fn first_case(&self) -> Option<&Selector> {
        let mut within = self;
        loop {
            match within.kind() {
                ExprKind::Case { selector, .. } => return Some(selector),
                _ => within = within.parts().find(|part| part.has_cases())?,
            }
        }
    }
}

fn decide<'e>(
    expr: &'e Expr,
    value_of: &dyn Fn(u32, u32) -> Option<u32>,
    done: &mut FxHashMap<&'e Expr, Expr>,
) -> Expr {
    if let Some(known) = if expr.has_cases() { done.get(expr) } else { Some(expr) } {
        return known.clone();
    }
    let decided = deep(|| match expr.kind() {
        ExprKind::Case { selector, sides }
            if let Some(value) = value_of(selector.argument, selector.feature) =>
        {
            decide(&sides[selector.side_of_value[value as usize] as usize], value_of, done)
        }
        _ => expr.with_parts(expr.parts().map(|part| decide(part, value_of, done)).collect()),
    });
    done.insert(expr, decided.clone());
    decided
}
