//! The cuts of an IDL expression, unfolded on demand.
//!
//! Nederhof and Satta's cut is a set of places in an IDL graph. Here it is what is left of the
//! expression from those places on, so that cuts with the same future are one.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::ids::ids;
use super::rewrite::{Interner, is_leaf};
use crate::{Expr, ExprKind, Limit, deep};

ids! {
    /// Names a cut among the [`Cuts`] that made it.
    pub(crate) struct Cut;
    /// Names a leaf of an expression: a word, a mark, a literal, an argument's field or a whole `pre`.
    pub(crate) struct LeafId;
}

/// One way on from a cut.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct CutMove {
    pub(crate) symbol: LeafId,
    pub(crate) target: Cut,
    /// A lock holds this symbol to the one before.
    pub(crate) locked: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Remainder {
    /// The rest of the locks that are open, which must come first.
    locked: Expr,
    free: Expr,
}

/// The first symbols of an expression, each with what is then left.
type Beginnings = Vec<(Expr, Remainder)>;

pub(crate) struct Cuts {
    budget: Budget,
    remainders: Interner<Remainder>,
    symbols: Interner<Expr>,
    moves: Vec<Option<Rc<[CutMove]>>>,
    nullable: FxHashMap<Expr, bool>,
    /// Choices are where expressions share their parts, so each is opened once.
    choices: FxHashMap<Expr, Beginnings>,
    empty: Expr,
}

impl Cuts {
    pub(crate) fn new(budget: &Budget) -> Self {
        Self {
            budget: budget.share(),
            remainders: Interner::default(),
            symbols: Interner::default(),
            moves: Vec::new(),
            nullable: FxHashMap::default(),
            choices: FxHashMap::default(),
            empty: Expr::empty(),
        }
    }

    /// The cut before all of `expr`.
    pub(crate) fn start(&mut self, expr: &Expr) -> Cut {
        self.intern(Remainder { locked: self.empty.clone(), free: expr.clone() })
    }

    fn intern(&mut self, remainder: Remainder) -> Cut {
        let parts = remainder.locked.parts().count() + remainder.free.parts().count();
        let (index, is_new) = self.remainders.insert_full(remainder);
        if is_new {
            self.budget.hold(200 + 8 * parts);
            self.moves.push(None);
        }
        Cut::at(index)
    }

    pub(crate) fn symbol(&self, symbol: LeafId) -> &Expr {
        &self.symbols[symbol.index()]
    }

    /// The strings that lead from `cut` to the end.
    pub(crate) fn rest(&self, cut: Cut) -> Expr {
        let Remainder { locked, free } = self.remainders[cut.index()].clone();
        Expr::concat([locked, free])
    }

    /// Whether a string may end at `cut`.
    pub(crate) fn is_final(&mut self, cut: Cut) -> bool {
        let Remainder { locked, free } = self.remainders[cut.index()].clone();
        self.is_nullable(&locked) && self.is_nullable(&free)
    }

    /// The cut after an outside word at `cut`, unless a lock forbids one.
    pub(crate) fn after_gap(&mut self, cut: Cut) -> Option<Cut> {
        let Remainder { locked, free } = self.remainders[cut.index()].clone();
        self.is_nullable(&locked).then(|| self.start(&free))
    }

    /// The ways on from `cut`, in written order.
    pub(crate) fn moves(&mut self, cut: Cut) -> Result<Rc<[CutMove]>, Limit> {
        if let Some(moves) = &self.moves[cut.index()] {
            return Ok(moves.clone());
        }
        let Remainder { locked, free } = self.remainders[cut.index()].clone();
        let mut moves = Interner::default();
        for (symbol, left) in self.beginnings(&locked)? {
            let left = Remainder { locked: Expr::concat([left.locked, left.free]), free: free.clone() };
            moves.insert(self.new_move(symbol, left, true));
        }
        if self.is_nullable(&locked) {
            for (symbol, left) in self.beginnings(&free)? {
                moves.insert(self.new_move(symbol, left, false));
            }
        }
        let moves: Rc<[CutMove]> = moves.into_iter().collect();
        self.budget.hold(size_of_val(&*moves));
        self.moves[cut.index()] = Some(moves.clone());
        Ok(moves)
    }

    fn new_move(&mut self, symbol: Expr, left: Remainder, locked: bool) -> CutMove {
        CutMove { symbol: LeafId::at(self.symbols.insert_full(symbol).0), target: self.intern(left), locked }
    }

    fn is_nullable(&mut self, expr: &Expr) -> bool {
        if is_leaf(expr) {
            return matches!(expr.kind(), ExprKind::Empty);
        }
        if let Some(&known) = self.nullable.get(expr) {
            return known;
        }
        let is_choice = matches!(expr.kind(), ExprKind::Choice(_));
        let mut answers = expr.parts().map(|part| deep(|| self.is_nullable(part)));
        let answer = if is_choice { answers.any(|answer| answer) } else { answers.all(|answer| answer) };
        // A product that is not nullable says so at once, and there is one for nearly every cut.
        if answer || is_choice {
            self.nullable.insert(expr.clone(), answer);
        }
        answer
    }

    fn beginnings(&mut self, expr: &Expr) -> Result<Beginnings, Limit> {
        deep(|| match expr.kind() {
            ExprKind::Empty | ExprKind::Nothing => Ok(Vec::new()),
            ExprKind::Concat(parts) => self.concat_beginnings(parts),
            ExprKind::Interleave(parts) => self.interleave_beginnings(parts),
            ExprKind::Choice(_) => self.choice_beginnings(expr),
            ExprKind::Ordered { parts, before } => self.ordered_beginnings(parts, before),
            ExprKind::Lock(body) => {
                let mut found = self.beginnings(body)?;
                for (_, left) in &mut found {
                    let free = std::mem::replace(&mut left.free, self.empty.clone());
                    left.locked = Expr::concat([left.locked.clone(), free]);
                }
                Ok(found)
            }
            _ => Ok(vec![(expr.clone(), Remainder { locked: self.empty.clone(), free: self.empty.clone() })]),
        })
    }

    /// Adds the beginnings of one of `sisters` parts, whose free rest `surround` puts among the others.
    fn begin_with(
        &mut self,
        part: &Expr,
        sisters: usize,
        found: &mut Beginnings,
        surround: impl Fn(Expr) -> Expr,
    ) -> Result<(), Limit> {
        for (symbol, left) in self.beginnings(part)? {
            self.budget.work(1 + sisters / 8)?;
            found.push((symbol, Remainder { locked: left.locked, free: surround(left.free) }));
        }
        self.budget.fits(found.len() * sisters * size_of::<Expr>())
    }

    fn concat_beginnings(&mut self, parts: &[Expr]) -> Result<Beginnings, Limit> {
        let mut found = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let surround = |rest| Expr::concat([rest].into_iter().chain(parts[index + 1..].iter().cloned()));
            self.begin_with(part, parts.len(), &mut found, surround)?;
            if !self.is_nullable(part) {
                break;
            }
        }
        Ok(found)
    }

    fn interleave_beginnings(&mut self, parts: &[Expr]) -> Result<Beginnings, Limit> {
        let mut found = Vec::new();
        // Of equal parts, the first stands for all.
        for (index, part) in parts.iter().enumerate().filter(|&(index, part)| !parts[..index].contains(part))
        {
            let (earlier, later) = (parts[..index].iter().cloned(), parts[index + 1..].iter().cloned());
            let surround = |rest| Expr::interleave(earlier.clone().chain([rest]).chain(later.clone()));
            self.begin_with(part, parts.len(), &mut found, surround)?;
        }
        Ok(found)
    }

    fn choice_beginnings(&mut self, choice: &Expr) -> Result<Beginnings, Limit> {
        if !self.choices.contains_key(choice) {
            let mut found = Interner::default();
            for part in choice.parts() {
                found.extend(self.beginnings(part)?);
            }
            self.budget.hold(100 * found.len());
            self.choices.insert(choice.clone(), found.into_iter().collect());
        }
        Ok(self.choices[choice].clone())
    }

    fn ordered_beginnings(&mut self, parts: &[Expr], before: &[(u32, u32)]) -> Result<Beginnings, Limit> {
        let mut precedes = vec![vec![false; parts.len()]; parts.len()];
        before.iter().for_each(|&(first, second)| precedes[first as usize][second as usize] = true);
        let mut found = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let (skipped, left): (Vec<usize>, Vec<usize>) =
                (0..parts.len()).filter(|&other| other != index).partition(|&other| precedes[other][index]);
            if skipped.iter().all(|&other| self.is_nullable(&parts[other])) {
                let others = left.iter().map(|&other| parts[other].clone());
                let rest = Expr::ordered(others, |first, second| precedes[left[first]][left[second]]);
                self.begin_with(part, parts.len() * parts.len(), &mut found, |_| rest.clone())?;
            }
        }
        Ok(found)
    }
}
