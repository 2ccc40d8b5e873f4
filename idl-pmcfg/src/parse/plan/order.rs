//! Which part of a term is matched next.
//!
//! Position sets make the order of matching free, so one order is fixed. In general that is: whatever
//! must touch a part that is already placed, then the arguments, then the words. An interval that holds
//! an interleave is instead *swept*: its next part is the one that starts at its leftmost uncovered
//! position. That keeps free order among locked sisters cubic. Where there are cases, the argument
//! that depends least on the features of the others comes first.

use super::guards::Guard;
use super::step::Anchor;
use super::sweep;
use super::term::{Op, Path, Term};
use crate::parse::outline::{NodeId, Outline};

/// A term whose choices are made as far as one step needs, and the leaf that the step matches.
pub(crate) struct Move {
    pub(crate) term: Term,
    /// `None` if the step only chooses or vacates.
    pub(crate) leaf: Option<Path>,
    /// What the cases that it has decided ask of the arguments.
    pub(crate) guards: Vec<Guard>,
    /// The argument that it probes, with the fields to look for. It then has no leaf.
    pub(crate) probe: Option<(u32, Vec<(u32, NodeId)>)>,
}

/// The most moves from one term. Only choices among one argument's fields multiply them.
const MAX_MOVES: usize = 100_000;

/// All next moves, or `None` if there are too many. `head` is an argument that must come first; the
/// ranked search asks for that, and then nothing is swept.
pub(crate) fn moves(outline: &Outline, term: &Term, head: Option<u32>, may_probe: bool) -> Option<Vec<Move>> {
    let mut planner = Planner { outline, head, may_probe, moves: Vec::new(), guards: Vec::new() };
    planner.begin(term.clone());
    (planner.moves.len() <= MAX_MOVES).then_some(planner.moves)
}

struct Planner<'a> {
    outline: &'a Outline,
    head: Option<u32>,
    may_probe: bool,
    moves: Vec<Move>,
    guards: Vec<Guard>,
}

impl Planner<'_> {
    /// A sweep cannot wait for an argument's features, so a term that may have one has all its cases decided first.
    fn begin(&mut self, term: Term) {
        let case = term.find(&[], |term| matches!(term.op, Op::Case(_))).into_iter().next();
        match case.filter(|_| term.any(&mut |op| matches!(op, Op::Mix | Op::Ordered(_)))) {
            Some(case) => self.for_each_branch(&term, &case, &|planner, chosen| planner.begin(chosen)),
            None => self.plan(term, &[]),
        }
    }

    fn add(&mut self, term: Term, leaf: Option<Path>) {
        self.moves.push(Move { term, leaf, guards: self.guards.clone(), probe: None });
    }

    /// Goes on with the choice or the case at `path` made in each way.
    fn for_each_branch(&mut self, term: &Term, path: &[usize], go_on: &dyn Fn(&mut Self, Term)) {
        let Op::Case(selector) = &term.at(path).op else {
            return branches(term, path).for_each(|chosen| crate::deep(|| go_on(self, chosen)));
        };
        if self.may_probe
            && let Some(fields) = term.fields_to_probe(selector.argument, self.outline)
        {
            let (guards, probe) = (self.guards.clone(), Some((selector.argument, fields)));
            return self.moves.push(Move { term: term.clone(), leaf: None, guards, probe });
        }
        for (guard, chosen) in term.split_on(selector) {
            if self.moves.len() <= MAX_MOVES {
                self.guards.push(guard);
                crate::deep(|| go_on(self, chosen));
                self.guards.pop();
            }
        }
    }

    /// Adds the moves whose leaf is below `within`.
    fn plan(&mut self, mut term: Term, within: &[usize]) {
        let sweep_depth = |term: &Term, path: &[usize]| {
            term.ancestors(path).position(|(above, _)| matches!(above.op, Op::Sweep(_)))
        };
        let ways = ways_before_each(&term);
        let turn = |unit: &Path| {
            let urgency = self.urgency(&term, unit);
            let ways = if urgency == 0 || ways.is_empty() { 0 } else { ways_of(term.at(unit), &ways) };
            (!term.is_vacant(unit), sweep_depth(&term, unit).is_none(), ways, urgency)
        };
        let Some(pick) = term.find(within, Term::is_unit).into_iter().min_by_key(turn) else {
            // In a sweep, an empty branch is taken only when its choice is vacated.
            if sweep_depth(&term, within).is_none() || term.is_vacant(within) {
                self.add(term, None);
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
            self.add(term, None);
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
                self.for_each_branch(&term, &path, &|planner, chosen| {
                    let head_remains = had_head && planner.head.is_some_and(|head| chosen.mentions(head));
                    planner.plan(chosen, if head_remains { &[] } else { &path });
                });
            }
            Op::Case(_) => self.for_each_branch(&term, &path, &|planner, chosen| planner.plan(chosen, &[])),
            // An argument is matched with all its fields at once, so every choice among them is made now.
            Op::Argument { argument, .. } => {
                let open = term.find(&[], |term| term.op.is_choice());
                match open.iter().find(|choice| term.at(choice).mentions(argument)) {
                    Some(choice) => self.for_each_branch(&term, choice, &|planner, chosen| {
                        planner.take(chosen, path.clone())
                    }),
                    None => self.add(term, Some(path)),
                }
            }
            _ => self.add(term, Some(path)),
        }
    }
}

/// Each argument that a term mentions, with its [`Term::ways_before`]. There are none if it has no cases.
fn ways_before_each(term: &Term) -> Vec<(u32, usize)> {
    let mut ways = Vec::new();
    if term.any(&mut |op| matches!(op, Op::Case(_))) {
        term.walk(&mut |op| match *op {
            Op::Argument { argument, .. } if ways.iter().all(|&(known, _)| known != argument) => {
                ways.push((argument, term.ways_before(argument)));
            }
            _ => {}
        });
    }
    ways
}

/// The least of those for the arguments in a unit. Words alone wait for the argument whose feature selects them.
fn ways_of(unit: &Term, ways: &[(u32, usize)]) -> usize {
    let own = ways.iter().filter(|(argument, _)| unit.mentions(*argument)).map(|&(_, ways)| ways).min();
    own.unwrap_or(match &unit.op {
        Op::Case(selector) if ways.iter().any(|&(argument, _)| argument == selector.argument) => usize::MAX,
        _ => 1,
    })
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
