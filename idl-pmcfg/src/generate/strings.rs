//! Single strings of an expression that keep their locks, so that they can be copied and interleaved.

use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::Budget;
use super::cuts::{Cut, CutMove, Cuts, LeafId};
use super::rewrite::{Interner, fold, is_leaf, is_nothing};
use crate::{Expr, ExprKind, Limit, deep};

fn string_of(path: &[CutMove], cuts: &Cuts) -> Expr {
    let block = |moves: &[CutMove]| {
        Expr::lock(Expr::concat(moves.iter().map(|step| cuts.symbol(step.symbol).clone())))
    };
    Expr::concat(path.chunk_by(|_, next| next.locked).map(block))
}

/// A string of `expr`, which must have one, by a random walk through its cuts.
pub(crate) fn random_string(expr: &Expr, random: &mut fastrand::Rng, budget: &Budget) -> Result<Expr, Limit> {
    let mut cuts = Cuts::new(budget);
    let (mut cut, mut path) = (cuts.start(expr), Vec::new());
    loop {
        budget.work(1)?;
        let moves = cuts.moves(cut)?;
        // The choice past the last move is to end.
        let choices = moves.len() + usize::from(cuts.is_final(cut));
        let Some(&step) = moves.get(random.usize(..choices.max(1))) else {
            return Ok(string_of(&path, &cuts));
        };
        path.push(step);
        cut = step.target;
    }
}

/// The first `most` strings of `expr` that have at most `longest` words, each with its length.
pub(crate) fn strings(
    expr: &Expr,
    longest: usize,
    most: usize,
    budget: &Budget,
) -> Result<Vec<(Expr, usize)>, Limit> {
    let budget = budget.share();
    let mut walk = StringWalk {
        cuts: Cuts::new(&budget),
        budget,
        longest,
        most,
        path: Vec::new(),
        beginnings: Interner::default(),
        visited: FxHashSet::default(),
        found: Interner::default(),
    };
    let start = walk.cuts.start(expr);
    walk.visit(start, None, 0)?;
    Ok(walk.found.into_iter().collect())
}

struct StringWalk {
    budget: Budget,
    cuts: Cuts,
    longest: usize,
    most: usize,
    path: Vec<CutMove>,
    /// Each beginning of a string, as a shorter one and a move's symbol and lock.
    beginnings: Interner<(Option<usize>, LeafId, bool)>,
    /// Many paths may spell one beginning and meet again, and only the first goes on.
    visited: FxHashSet<(usize, Cut)>,
    found: Interner<(Expr, usize)>,
}

impl StringWalk {
    fn visit(&mut self, cut: Cut, beginning: Option<usize>, words: usize) -> Result<(), Limit> {
        self.budget.work(1)?;
        if words > self.longest || self.found.len() == self.most {
            return Ok(());
        }
        if self.cuts.is_final(cut) && self.found.insert((string_of(&self.path, &self.cuts), words)) {
            self.budget.hold(100 + 8 * self.path.len());
        }
        for &step in self.cuts.moves(cut)?.iter() {
            let words = words + words_in(self.cuts.symbol(step.symbol));
            let longer = self.beginnings.insert_full((beginning, step.symbol, step.locked)).0;
            if self.visited.insert((longer, step.target)) {
                self.budget.hold(100);
                self.path.push(step);
                deep(|| self.visit(step.target, Some(longer), words))?;
                self.path.pop();
            }
        }
        Ok(())
    }
}

/// A `pre` counts as its shortest form, since only a whole sentence tells which it takes.
fn words_in(leaf: &Expr) -> usize {
    match leaf.kind() {
        ExprKind::Word(_) | ExprKind::Literal(_) => 1,
        ExprKind::Pre { .. } => {
            leaf.parts().filter(|form| !is_nothing(form)).map(|form| word_bounds(form).0).min().unwrap_or(0)
        }
        _ => 0,
    }
}

/// The fewest and the most words in a string of `expr`, apart from those of arguments.
pub(crate) fn word_bounds(expr: &Expr) -> (usize, usize) {
    fold(expr, &mut FxHashMap::default(), &mut |expr, parts: Vec<(usize, usize)>| match expr.kind() {
        _ if is_leaf(expr) => (words_in(expr), words_in(expr)),
        ExprKind::Choice(_) => {
            parts.iter().fold((usize::MAX, 0), |all, part| (all.0.min(part.0), all.1.max(part.1)))
        }
        _ => parts.into_iter().fold((0, 0), add_bounds),
    })
}

pub(crate) fn add_bounds(one: (usize, usize), other: (usize, usize)) -> (usize, usize) {
    (one.0.saturating_add(other.0), one.1.saturating_add(other.1))
}

/// The words, marks and whole `pre`s of a single string, in order.
pub(crate) fn leaves(string: &Expr) -> Vec<Expr> {
    let (mut leaves, mut pending) = (Vec::new(), vec![string]);
    while let Some(expr) = pending.pop() {
        match expr.kind() {
            ExprKind::Empty => {}
            _ if is_leaf(expr) => leaves.push(expr.clone()),
            _ => pending.extend(expr.parts()),
        }
    }
    leaves.reverse();
    leaves
}
