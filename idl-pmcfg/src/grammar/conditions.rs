//! Moves marks and punctuation out of a rule's expressions, and on to whole rules.
//!
//! `a \/ @poetic b` becomes a plain rule with `a`, and a marked one with `a \/ b`. An analysis that both allow is
//! still one analysis, and the plain rule is the cheaper. So the parser needs to know of no marked expression.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::nodes::address;
use crate::{Expr, ExprKind, Punctuation, Rule};

/// How many different marks and signs one rule may have. Each can double it.
pub const MAX_CONDITIONS: usize = 6;

#[derive(PartialEq, Eq, Hash)]
enum Condition {
    Mark(String),
    Sign(Punctuation),
}

/// Why a rule cannot be split.
pub(super) enum Unsplittable {
    TooMany,
    /// A sign has no argument beside it.
    LooseSign,
}

/// A rule for each set of conditions that allows more than its subsets do, the smallest sets first.
pub(super) fn split(rule: Rule) -> Result<Vec<Rule>, Unsplittable> {
    let mut stripper = Stripper::default();
    // The first run only finds the conditions.
    stripper.fields(&rule, 0)?;
    let count = stripper.conditions.len();
    let versions: Vec<_> =
        (0..1 << count).map(|allowed| stripper.fields(&rule, allowed)).collect::<Result<_, _>>()?;
    let adds_something = |&allowed: &usize| {
        let mut subsets =
            (0..count).map(|left_out| allowed & !(1 << left_out)).filter(|&less| less != allowed);
        versions[allowed].iter().any(|field| *field.kind() != ExprKind::Nothing)
            && subsets.all(|less| versions[less] != versions[allowed])
    };
    let with_conditions = |allowed: usize| {
        let mut version = Rule { fields: versions[allowed].clone(), ..rule.clone() };
        for (_, condition) in
            stripper.conditions.iter().enumerate().filter(|(bit, _)| allowed >> bit & 1 == 1)
        {
            match condition {
                Condition::Mark(label) => version.marks.push(label.clone()),
                Condition::Sign(sign) => version.punctuation.push(sign.clone()),
            }
        }
        version
    };
    Ok((0..versions.len()).filter(adds_something).map(with_conditions).collect())
}

#[derive(Default)]
struct Stripper {
    conditions: IndexSet<Condition, FxBuildHasher>,
    /// A bit for each condition that holds.
    allowed: usize,
    done: FxHashMap<*const ExprKind, Expr>,
}

impl Stripper {
    fn fields(&mut self, rule: &Rule, allowed: usize) -> Result<Vec<Expr>, Unsplittable> {
        self.allowed = allowed;
        self.done.clear();
        rule.fields.iter().map(|field| self.strip(field)).collect()
    }

    fn strip(&mut self, expr: &Expr) -> Result<Expr, Unsplittable> {
        if let Some(known) = if expr.has_conditions() { self.done.get(&address(expr)) } else { Some(expr) } {
            return Ok(known.clone());
        }
        let stripped = match expr.kind() {
            ExprKind::Mark(label) => self.if_allowed(Condition::Mark(label.to_string()))?,
            ExprKind::Punctuation(_) => return Err(Unsplittable::LooseSign),
            kind => {
                let parts = expr.parts().enumerate().map(|(place, part)| match (kind, part.kind()) {
                    (ExprKind::Concat(row), ExprKind::Punctuation(signs)) => {
                        self.if_allowed(Condition::Sign(beside_argument(row, place, signs)?))
                    }
                    _ => crate::deep(|| self.strip(part)),
                });
                expr.with_parts(parts.collect::<Result<_, _>>()?)
            }
        };
        self.done.insert(address(expr), stripped.clone());
        Ok(stripped)
    }

    fn if_allowed(&mut self, condition: Condition) -> Result<Expr, Unsplittable> {
        match self.conditions.insert_full(condition).0 {
            MAX_CONDITIONS.. => Err(Unsplittable::TooMany),
            bit if self.allowed >> bit & 1 == 1 => Ok(Expr::empty()),
            _ => Ok(Expr::nothing()),
        }
    }
}

/// The sign at `place` belongs to the argument after it, or else to the one before.
fn beside_argument(row: &[Expr], place: usize, signs: &str) -> Result<Punctuation, Unsplittable> {
    let is_string = |part: &&Expr| !matches!(part.kind(), ExprKind::Mark(_) | ExprKind::Punctuation(_));
    let next = row[place..].iter().find(is_string).and_then(argument_of);
    let previous = || row[..place].iter().rfind(is_string).and_then(argument_of);
    let argument = next.or_else(previous).ok_or(Unsplittable::LooseSign)?;
    Ok(Punctuation { argument, is_before: next.is_some(), signs: signs.to_owned() })
}

/// The argument whose field this is, perhaps with a lock round it.
fn argument_of(string: &Expr) -> Option<u32> {
    match string.kind() {
        ExprKind::Argument { argument, .. } => Some(*argument),
        ExprKind::Lock(body) => argument_of(body),
        ExprKind::Case { sides, .. } => {
            argument_of(&sides[0]).filter(|&first| sides.iter().all(|side| argument_of(side) == Some(first)))
        }
        _ => None,
    }
}
