//! Which part of a term is matched next.
//!
//! Position sets make the order of matching free, so one order is fixed. In general that is: whatever
//! must touch a part that is already placed, then the arguments, then the words. An interval that holds
//! an interleave is instead *swept*: its next part is the one that starts at its leftmost uncovered
//! position. That keeps free order among locked sisters cubic.

use super::step::Anchor;
use super::sweep;
use super::term::{Op, Path, Term};
use crate::parse::outline::Outline;

/// A term whose choices are made as far as one step needs, and the leaf that the step matches.
pub(crate) struct Move {
    pub(crate) term: Term,
    /// `None` if the step only chooses or vacates.
    pub(crate) leaf: Option<Path>,
}

/// The most moves from one term. Only choices among one argument's fields multiply them.
const MAX_MOVES: usize = 100_000;

/// All next moves, or `None` if there are too many. `head` is an argument that must come first; the
/// ranked search asks for that, and then nothing is swept.
pub(crate) fn moves(outline: &Outline, term: &Term, head: Option<u32>) -> Option<Vec<Move>> {
    let mut planner = Planner { outline, head, moves: Vec::new() };
    planner.plan(term.clone(), &[]);
    (planner.moves.len() <= MAX_MOVES).then_some(planner.moves)
}

struct Planner<'a> {
    outline: &'a Outline,
    head: Option<u32>,
    moves: Vec<Move>,
}

impl Planner<'_> {
    /// Adds the moves whose leaf is below `within`.
    fn plan(&mut self, mut term: Term, within: &[usize]) {
        let sweep_depth = |term: &Term, path: &[usize]| {
            term.ancestors(path).position(|(above, _)| matches!(above.op, Op::Sweep(_)))
        };
        let turn = |unit: &Path| {
            (!term.is_vacant(unit), sweep_depth(&term, unit).is_none(), self.urgency(&term, unit))
        };
        let Some(pick) = term.find(within, Term::is_unit).into_iter().min_by_key(turn) else {
            // In a sweep, an empty branch is taken only when its choice is vacated.
            if sweep_depth(&term, within).is_none() || term.is_vacant(within) {
                self.moves.push(Move { term, leaf: None });
            }
            return;
        };
        let depth = match sweep_depth(&term, &pick) {
            _ if self.head.is_some() || term.is_vacant(&pick) => None,
            None => {
                sweep::start(term.at_mut(within), &pick[within.len()..]).map(|depth| within.len() + depth)
            }
            open => open,
        };
        let Some(depth) = depth else { return self.take(term, pick) };

        let is_in_a_choice = within.len() > depth;
        let scope =
            if is_in_a_choice { Path::from_slice(within) } else { sweep::open_scope(&term, &pick[..depth]) };
        for (opened, unit) in sweep::openings(self.outline, &term, &scope) {
            self.take(opened, unit);
        }
        if let Some(closed) = sweep::vacated(self.outline, term.at(&scope)).filter(|_| !is_in_a_choice) {
            *term.at_mut(&scope) = closed;
            self.moves.push(Move { term, leaf: None });
        }
    }

    /// Lower is sooner.
    fn urgency(&self, term: &Term, path: &[usize]) -> u8 {
        let unit = term.at(path);
        let has_argument = unit.any(&mut |op| matches!(op, Op::Argument { .. }));
        match (anchor(term, path), has_argument) {
            _ if self.head.is_some_and(|head| unit.mentions(head)) => 0,
            (Anchor::After(_) | Anchor::Before(_), false) => 1,
            (Anchor::After(_), true) => 2,
            (_, true) => 3,
            (_, false) => 4,
        }
    }

    /// Adds the moves that match the unit at `path`.
    fn take(&mut self, term: Term, path: Path) {
        if self.moves.len() > MAX_MOVES {
            return;
        }
        match term.at(&path).op {
            Op::Choice => {
                let had_head = self.head.is_some_and(|head| term.at(&path).mentions(head));
                for chosen in branches(&term, &path) {
                    let head_remains = had_head && self.head.is_some_and(|head| chosen.mentions(head));
                    self.plan(chosen, if head_remains { &[] } else { &path });
                }
            }
            // An argument is matched with all its fields at once, so every choice among them is made now.
            Op::Argument { argument, .. } => {
                let open = term.find(&[], |term| term.op == Op::Choice);
                match open.iter().find(|choice| term.at(choice).mentions(argument)) {
                    Some(choice) => branches(&term, choice)
                        .for_each(|chosen| crate::deep(|| self.take(chosen, path.clone()))),
                    None => self.moves.push(Move { term, leaf: Some(path) }),
                }
            }
            _ => self.moves.push(Move { term, leaf: Some(path) }),
        }
    }
}

/// The term with the choice at `path` made in each way.
fn branches(term: &Term, path: &[usize]) -> impl Iterator<Item = Term> {
    let mut frame = term.clone();
    let branches = std::mem::take(&mut frame.at_mut(path).parts);
    branches.into_iter().map(move |branch| {
        let mut chosen = frame.clone();
        *chosen.at_mut(path) = branch;
        chosen
    })
}

/// Whether the parts of a term with this operator must be intervals, given whether the term must.
pub(crate) fn keeps_tight(op: &Op, tight: bool) -> bool {
    match op {
        Op::Lock | Op::Tight => true,
        Op::Mix | Op::Ordered(_) => false,
        _ => tight,
    }
}

pub(crate) fn is_tight(term: &Term, path: &[usize]) -> bool {
    term.ancestors(path).fold(false, |tight, (above, _)| keeps_tight(&above.op, tight))
}

pub(crate) fn anchor(term: &Term, path: &[usize]) -> Anchor {
    if term.is_vacant(path) {
        return Anchor::Nowhere;
    }
    let (mut after, mut before, mut tight) = (None, None, false);
    for (above, index) in term.ancestors(path) {
        let placed = |index: usize| match above.parts.get(index)?.op {
            Op::Placed(register) if tight => Some(register),
            _ => None,
        };
        match above.op {
            Op::Sweep(covered) => return Anchor::After(covered),
            Op::Concat => {
                after = if index == 0 { after } else { placed(index - 1) };
                before = if index + 1 == above.parts.len() { before } else { placed(index + 1) };
            }
            Op::Mix | Op::Ordered(_) => (after, before) = (None, None),
            _ => {}
        }
        tight = keeps_tight(&above.op, tight);
    }
    after.map(Anchor::After).or(before.map(Anchor::Before)).unwrap_or(Anchor::Free)
}
