//! Which part of a term is matched next.
//!
//! Position sets make the order of matching free, so one order is fixed. In general that is: whatever
//! must touch a part that is already placed, then the arguments, then the words. An interval that holds
//! an interleave is instead *swept*: its next part is the one that starts at its leftmost uncovered
//! position. That keeps free order among locked sisters cubic.

use super::term::{EMPTY, Op, Path, Register, Term};

/// A term whose choices are made as far as one step needs, and the leaf that the step matches.
pub(crate) struct Move {
    pub(crate) term: Term,
    /// `None` if the step only chooses an empty branch.
    pub(crate) leaf: Option<Path>,
}

/// What a leaf is known to touch.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Free,
    /// Unless that register is empty, the leaf starts at its frontier.
    After(Register),
    /// Unless that register is empty, the leaf ends just before it.
    Before(Register),
}

/// The most moves from one term. Only choices among one argument's fields multiply them.
const MAX_MOVES: usize = 100_000;

/// All next moves, or `None` if there are too many. `head` is an argument that must come first; the
/// ranked search asks for that, and then nothing is swept.
pub(crate) fn moves(term: &Term, head: Option<u32>) -> Option<Vec<Move>> {
    let mut planner = Planner { head, moves: Vec::new() };
    planner.plan(term.clone(), &[]);
    (planner.moves.len() <= MAX_MOVES).then_some(planner.moves)
}

struct Planner {
    head: Option<u32>,
    moves: Vec<Move>,
}

impl Planner {
    /// Adds the moves whose leaf is below `within`.
    fn plan(&mut self, mut term: Term, within: &[usize]) {
        let mut units = Vec::new();
        find(term.at(within), &mut Path::from_slice(within), &mut units, is_unit);
        if units.is_empty() {
            return self.moves.push(Move { term, leaf: None });
        }
        let swept = |term: &Term, path: &[usize]| {
            ancestors(term, path).any(|(above, _)| matches!(above.op, Op::Sweep(_)))
        };
        let pick = units
            .iter()
            .min_by_key(|unit| (!swept(&term, unit), self.urgency(&term, unit)))
            .cloned()
            .unwrap_or_default();
        let mut scope = ancestors(&term, &pick).position(|(above, _)| matches!(above.op, Op::Sweep(_)));
        if scope.is_none() && self.head.is_none() {
            scope = start_sweep(term.at_mut(within), &pick[within.len()..]).map(|depth| within.len() + depth);
        }
        match scope {
            None => self.take(term, pick),
            Some(depth) => {
                let root = if within.len() > depth { within } else { &pick[..depth] };
                let mut leftmost = Vec::new();
                frontier(term.at(root), &mut Path::from_slice(root), &mut leftmost);
                leftmost.into_iter().for_each(|unit| self.take(term.clone(), unit));
            }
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
            (Anchor::Free, false) => 4,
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
                let mut open = Vec::new();
                find(&term, &mut Path::new(), &mut open, |term| term.op == Op::Choice);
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

fn is_unit(term: &Term) -> bool {
    matches!(term.op, Op::Token(_) | Op::Argument { .. } | Op::Copy(_) | Op::Choice)
}

/// Collects the outermost descendants that pass `test`.
fn find(term: &Term, path: &mut Path, found: &mut Vec<Path>, test: fn(&Term) -> bool) {
    if test(term) {
        return found.push(path.clone());
    }
    for (index, part) in term.parts.iter().enumerate() {
        path.push(index);
        find(part, path, found, test);
        path.pop();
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

/// The terms above `path`, outermost first, each with the index of the part that leads on.
fn ancestors<'t>(term: &'t Term, path: &[usize]) -> impl Iterator<Item = (&'t Term, usize)> {
    path.iter().scan(term, |current, &index| Some((std::mem::replace(current, &current.parts[index]), index)))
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
    ancestors(term, path).fold(false, |tight, (above, _)| keeps_tight(&above.op, tight))
}

pub(crate) fn anchor(term: &Term, path: &[usize]) -> Anchor {
    let (mut after, mut before, mut tight) = (None, None, false);
    for (above, index) in ancestors(term, path) {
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

/// Starts to sweep the outermost interval above `path` that allows it, and returns its depth.
fn start_sweep(term: &mut Term, path: &[usize]) -> Option<usize> {
    let depth = ancestors(term, path)
        .position(|(above, _)| matches!(above.op, Op::Lock | Op::Tight) && is_sweepable(above))?;
    let scope = term.at_mut(&path[..depth]);
    scope.parts = vec![Term { op: Op::Sweep(EMPTY), parts: std::mem::take(&mut scope.parts) }];
    Some(depth)
}

/// A sweep must meet every part in the order of the sentence. So none may be placed already, nor be
/// placed along with another field of its argument.
fn is_sweepable(scope: &Term) -> bool {
    scope.any(&mut |op| matches!(op, Op::Mix | Op::Ordered(_)))
        && !scope.any(&mut |op| matches!(op, Op::Placed(_)))
        && distinct_uses(scope, |argument, _| (argument, 0)).is_some()
}

/// The keys of a term's argument fields, unless one key may occur twice in the same analysis.
fn distinct_uses(term: &Term, key: fn(u32, u32) -> (u32, u32)) -> Option<Vec<(u32, u32)>> {
    let mut all = match term.op {
        Op::Argument { argument, field } => vec![key(argument, field)],
        _ => Vec::new(),
    };
    for part in &term.parts {
        for used in distinct_uses(part, key)? {
            if !all.contains(&used) {
                all.push(used);
            } else if term.op != Op::Choice {
                return None;
            }
        }
    }
    Some(all)
}

/// Collects the units that can be the leftmost of all that is left.
fn frontier(term: &Term, path: &mut Path, found: &mut Vec<Path>) {
    if is_unit(term) {
        return found.push(path.clone());
    }
    let parts = &term.parts;
    let is_open_lock = |term: &Term| term.op == Op::Lock && term.any(&mut |op| matches!(op, Op::Placed(_)));
    let begun = parts.iter().position(|part| contains(part, &is_open_lock));
    let is_next = |index: usize| match (&term.op, begun) {
        (_, Some(begun)) => index == begun,
        (Op::Concat, _) => parts.iter().position(|part| !part.is_done()) == Some(index),
        (Op::Ordered(before), _) => {
            before.iter().all(|&(first, second)| second as usize != index || parts[first as usize].is_done())
        }
        // Of equal words, the first may as well come first.
        _ => !(matches!(parts[index].op, Op::Token(_)) && parts[..index].contains(&parts[index])),
    };
    for index in (0..parts.len()).filter(|&index| is_next(index)) {
        path.push(index);
        frontier(&parts[index], path, found);
        path.pop();
    }
}

fn contains(term: &Term, test: &impl Fn(&Term) -> bool) -> bool {
    test(term) || term.parts.iter().any(|part| contains(part, test))
}

/// Whether one field of an argument may be used twice.
pub(crate) fn may_copy(term: &Term) -> bool {
    distinct_uses(term, |argument, field| (argument, field)).is_none()
}
