//! The bit operations of one step through a rule.
//!
//! A step starts with the empty set, the item's position sets and those of what it matches, in
//! consecutive registers. Its instructions test them and append new ones.

use super::order::keeps_tight;
use super::outline::NodeId;
use super::term::{EMPTY, Op, Register, Term};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Instruction {
    /// Appends the union.
    Union(Register, Register),
    /// Appends the members of an interval but for its last: those that are locked to the next.
    Joints(Register),
    /// Appends the members of the first that lie past the frontier of the second. In a sweep, the
    /// others no longer constrain anything.
    Trim(Register, Register),
    /// Appends the non-members between the first member and the last.
    Holes(Register),
    /// Appends the members that a node of the outline cannot cover.
    Without(Register, NodeId),
    IsEmpty(Register),
    Precedes(Register, Register),
    Interval(Register),
    /// The second has words, and they start at the frontier of the first.
    Continues(Register, Register),
    Guard(Register, u32),
    /// The field may start where the register does.
    Starts(Register, NodeId),
    /// The field may lie exactly there.
    Fits(Register, NodeId),
}

/// Writes the instructions of one step, while it simplifies the term that is left.
pub(crate) struct Assembler {
    pub(crate) instructions: Vec<Instruction>,
    /// The positions that are locked to their successors, if a copy may need to know.
    pub(crate) joints: Option<Register>,
    /// The registers from here on have not been tested yet.
    fresh: Register,
    is_sweeping: bool,
    next: Register,
}

impl Assembler {
    /// For a step from an item with `held` position sets, that matches something with `matched` more.
    pub(crate) fn new(held: Register, matched: Register, joints: Option<Register>) -> Self {
        Self {
            instructions: Vec::new(),
            joints,
            fresh: held + 1,
            is_sweeping: false,
            next: held + 1 + matched,
        }
    }

    fn append(&mut self, instruction: Instruction) -> Register {
        self.instructions.push(instruction);
        self.next += 1;
        self.next - 1
    }

    fn union(&mut self, first: Register, second: Register) -> Register {
        if first == EMPTY { second } else { self.append(Instruction::Union(first, second)) }
    }

    fn test(&mut self, register: Register, instruction: Instruction) {
        if register >= self.fresh {
            self.instructions.push(instruction);
        }
    }

    pub(crate) fn add_joints(&mut self, more: Register) {
        self.joints = self.joints.map(|joints| self.union(joints, more));
    }

    /// Writes the rest of the step. `next` is what it matched, which continues any sweep that is open.
    pub(crate) fn finish(&mut self, term: &mut Term, next: Option<Register>) {
        term.walk_mut(&mut |op| {
            self.is_sweeping |= matches!(op, Op::Sweep(_));
            if let (Op::Sweep(covered), Some(next)) = (op, next) {
                self.instructions.push(Instruction::Continues(*covered, next));
                *covered = self.union(*covered, next);
            }
        });
        self.simplify(term, false);
    }

    /// Tests the fresh registers against their surroundings, and merges what is finished.
    fn simplify(&mut self, term: &mut Term, tight: bool) {
        let tight_parts = keeps_tight(&term.op, tight);
        if term.op != Op::Choice {
            term.parts.iter_mut().for_each(|part| self.simplify(part, tight_parts));
        }
        match term.op.clone() {
            Op::Concat => self.simplify_concat(term, tight),
            Op::Mix => {
                self.simplify_mix(term);
                if tight && term.op == Op::Mix && !self.is_sweeping {
                    self.test_holes(term);
                }
            }
            Op::Vacant if term.is_done() => {
                term.walk(&mut |op| {
                    if let Op::Placed(all) = *op {
                        self.instructions.push(Instruction::IsEmpty(all));
                    }
                });
                *term = Term::leaf(Op::Empty);
            }
            Op::Ordered(before) => {
                for &(first, second) in before.iter() {
                    self.test_order(&term.parts[first as usize], &term.parts[second as usize]);
                }
                if term.is_done() {
                    term.op = Op::Mix;
                    self.simplify_mix(term);
                }
            }
            Op::Sweep(covered) if term.is_done() => *term = Term::leaf(Op::Placed(covered)),
            Op::Sweep(covered) => self.trim(&mut term.parts[0], covered),
            wrapper @ (Op::Field(_) | Op::Lock | Op::Tight | Op::Guard(_)) => {
                self.simplify_wrapper(term, &wrapper)
            }
            _ => {}
        }
    }

    fn simplify_concat(&mut self, term: &mut Term, tight: bool) {
        let mut kept: Vec<Term> = Vec::with_capacity(term.parts.len());
        for part in std::mem::take(&mut term.parts) {
            if part.any(&mut |op| matches!(op, Op::Placed(_))) {
                kept.iter().for_each(|earlier| self.test_order(earlier, &part));
            }
            match (kept.last_mut().map(|last| &mut last.op), &part.op) {
                (_, Op::Empty) => {}
                (Some(Op::Placed(earlier)), &Op::Placed(later)) => *earlier = self.union(*earlier, later),
                _ => kept.push(part),
            }
        }
        // A finished concatenation is tested by the lock above it.
        for part in kept.iter().filter(|_| tight && kept.len() > 1) {
            if let Op::Placed(register) = part.op {
                self.test(register, Instruction::Interval(register));
            }
        }
        set_parts(term, kept);
    }

    fn simplify_mix(&mut self, term: &mut Term) {
        let mut placed = None;
        let mut kept = std::mem::take(&mut term.parts);
        kept.retain(|part| {
            if let Op::Placed(register) = part.op {
                placed = Some(self.union(placed.unwrap_or(EMPTY), register));
            }
            !matches!(part.op, Op::Placed(_) | Op::Empty)
        });
        kept.extend(placed.map(|register| Term::leaf(Op::Placed(register))));
        set_parts(term, kept);
    }

    fn simplify_wrapper(&mut self, term: &mut Term, wrapper: &Op) {
        match (wrapper, &term.parts[0].op) {
            // A tight field is tested for gaps along with its other limits.
            (_, Op::Empty) | (Op::Tight, Op::Placed(_)) => {}
            (&Op::Field(field), &Op::Placed(all)) => self.instructions.push(Instruction::Fits(all, field)),
            (&Op::Guard(guard), &Op::Placed(all)) => self.instructions.push(Instruction::Guard(all, guard)),
            (Op::Lock, &Op::Placed(all)) => {
                self.instructions.push(Instruction::Interval(all));
                if self.joints.is_some() {
                    let joints = self.append(Instruction::Joints(all));
                    self.add_joints(joints);
                }
            }
            (&Op::Field(field), _) => {
                if let Some(start) = beginning(&term.parts[0]) {
                    self.test(start, Instruction::Starts(start, field));
                }
                return;
            }
            _ => return,
        }
        *term = term.parts.swap_remove(0);
    }

    /// The holes between the placed parts of an interval must be such as its other parts can fill.
    fn test_holes(&mut self, interval: &Term) {
        let (mut placed, mut fillers, mut has_copy) = (Vec::new(), Vec::new(), false);
        interval.walk(&mut |op| match *op {
            Op::Placed(register) => placed.push(register),
            Op::Token(node) | Op::Argument { node, .. } if !fillers.contains(&node) => fillers.push(node),
            Op::Copy(_) => has_copy = true,
            _ => {}
        });
        if !has_copy && placed.iter().any(|&register| register >= self.fresh) {
            let all = placed.into_iter().fold(EMPTY, |all, part| self.union(all, part));
            let holes = self.append(Instruction::Holes(all));
            let unfilled =
                fillers.into_iter().fold(holes, |holes, node| self.append(Instruction::Without(holes, node)));
            self.instructions.push(Instruction::IsEmpty(unfilled));
        }
    }

    fn test_order(&mut self, earlier: &Term, later: &Term) {
        let register = |op: &Op| match *op {
            Op::Placed(register) | Op::Sweep(register) => Some(register),
            _ => None,
        };
        earlier.walk(&mut |op| {
            let Some(first) = register(op) else { return };
            later.walk(&mut |op| {
                if let Some(second) = register(op) {
                    self.test(first.max(second), Instruction::Precedes(first, second));
                }
            });
        });
    }

    /// Forgets where the finished parts of a sweep lie, so that items which differ only in that are one.
    fn trim(&mut self, term: &mut Term, covered: Register) {
        match &mut term.op {
            Op::Placed(register) => *register = self.append(Instruction::Trim(*register, covered)),
            Op::Lock | Op::Guard(_) | Op::Choice => {}
            _ => term.parts.iter_mut().for_each(|part| self.trim(part, covered)),
        }
    }
}

/// Gives a product its parts, or replaces it if it has fewer than two.
fn set_parts(term: &mut Term, mut parts: Vec<Term>) {
    match parts.len() {
        0 => term.op = Op::Empty,
        1 => *term = parts.swap_remove(0),
        _ => term.parts = parts,
    }
}

/// The register that an unfinished term starts with, if that register is not empty.
fn beginning(term: &Term) -> Option<Register> {
    match term.op {
        Op::Placed(register) | Op::Sweep(register) => Some(register),
        Op::Concat | Op::Lock | Op::Tight | Op::Guard(_) => beginning(term.parts.first()?),
        _ => None,
    }
}
