//! What the used fields of a rule or an entry do that bears on the check.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{Expr, ExprKind, Grammar, Spacing, TreeSource, deep};

#[derive(Clone, Default)]
pub(super) struct Traits {
    pub(super) has_pre: bool,
    pub(super) has_bind: bool,
    pub(super) interleaves: bool,
    pub(super) copies: bool,
    /// The arguments and their fields.
    pub(super) uses: SmallVec<[(u32, u32); 4]>,
}

/// The expression of a field of a rule or an entry.
pub(super) fn field_of(grammar: &Grammar, source: TreeSource, field: u32) -> Expr {
    match source {
        TreeSource::Rule(rule) => grammar.table.body(rule).fields[field as usize].clone(),
        TreeSource::Entry(entry) => grammar.lexicon().entry(entry).field(field),
    }
}

/// Remembers the traits of each expression.
#[derive(Default)]
pub(super) struct KnownTraits(FxHashMap<Expr, Traits>);

impl KnownTraits {
    /// The traits of some expressions that are all used.
    pub(super) fn of_all(&mut self, exprs: impl Iterator<Item = Expr>) -> Traits {
        exprs.fold(Traits::default(), |all, expr| all.with(&self.of(&expr), false))
    }

    pub(super) fn of(&mut self, expr: &Expr) -> Traits {
        if let Some(known) = self.0.get(expr) {
            return known.clone();
        }
        let (mut traits, mut is_choice) = (Traits::default(), false);
        match *expr.kind() {
            ExprKind::Argument { argument, field } => traits.uses.push((argument, field)),
            ExprKind::Spacing(Spacing::Bind) => traits.has_bind = true,
            ExprKind::Interleave(_) | ExprKind::Ordered { .. } => traits.interleaves = true,
            ExprKind::Pre { .. } => (traits.has_pre, is_choice) = (true, true),
            ExprKind::Choice(_) | ExprKind::Case { .. } => is_choice = true,
            _ => {}
        }
        let traits = expr.parts().fold(traits, |all, part| all.with(&deep(|| self.of(part)), is_choice));
        self.0.entry(expr.clone()).or_insert(traits).clone()
    }
}

impl Traits {
    /// Adds those of a part that is used as well, or else instead.
    fn with(mut self, part: &Self, is_instead: bool) -> Self {
        self.has_pre |= part.has_pre;
        self.has_bind |= part.has_bind;
        self.interleaves |= part.interleaves;
        self.copies |= part.copies;
        for used in &part.uses {
            if self.uses.contains(used) {
                self.copies |= !is_instead;
            } else {
                self.uses.push(*used);
            }
        }
        self
    }
}
