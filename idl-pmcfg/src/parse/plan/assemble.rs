//! Writes the bit operations of one step.
//!
//! A step has just turned a leaf of a term into a register. The assembler walks the term, tests that
//! register against the others wherever an operator demands it, and merges the parts that are finished.

use super::order::keeps_tight;
use super::step::Instruction;
use super::term::{Op, Register, Term};

/// Writes the instructions of one step, while it simplifies the term that is left.
pub(crate) struct Assembler {
    pub(crate) instructions: Vec<Instruction>,
    /// The positions that are locked to their successors, if a copy may need to know.
    pub(crate) locked: Option<Register>,
    /// The registers from here on have not been tested yet.
    fresh: Register,
    is_sweeping: bool,
    next: Register,
    /// The registers of a phrase whose demand has put its fields in order already, and their unions.
    pub(crate) in_order: Vec<Register>,
}

impl Assembler {
    /// For a step from an item with `held` position sets, that matches something with `matched` more.
    pub(crate) fn new(held: usize, matched: usize, locked: Option<Register>) -> Self {
        Self {
            instructions: Vec::new(),
            locked,
            fresh: Register::EMPTY.plus(held + 1),
            is_sweeping: false,
            next: Register::EMPTY.plus(held + 1 + matched),
            in_order: Vec::new(),
        }
    }

    fn append(&mut self, instruction: Instruction) -> Register {
        self.instructions.push(instruction);
        let appended = self.next;
        self.next = appended.plus(1);
        appended
    }

    fn union(&mut self, first: Register, second: Register) -> Register {
        if first == Register::EMPTY {
            return second;
        }
        let both = self.append(Instruction::Union(first, second));
        self.in_order.extend(self.are_in_order(first, second).then_some(both));
        both
    }

    fn are_in_order(&self, first: Register, second: Register) -> bool {
        self.in_order.contains(&first) && self.in_order.contains(&second)
    }

    fn test(&mut self, register: Register, instruction: Instruction) {
        if register >= self.fresh {
            self.instructions.push(instruction);
        }
    }

    pub(crate) fn add_locked(&mut self, more: Register) {
        self.locked = self.locked.map(|locked| self.union(locked, more));
    }

    /// Writes the rest of the step. `next` is what it matched, which continues any sweep that is open.
    /// The term's fields must lie in this `order`.
    pub(crate) fn finish(&mut self, term: &mut Term, next: Option<Register>, order: &[u32]) {
        term.walk_mut(&mut |op| {
            self.is_sweeping |= matches!(op, Op::Sweep(_));
            if let (Op::Sweep(covered), Some(next)) = (op, next) {
                self.instructions.push(Instruction::Continues(*covered, next));
                *covered = self.union(*covered, next);
            }
        });
        self.simplify(term, false);
        let is_begun = |field: &&Term| field.any(&mut |op| matches!(op, Op::Placed(_) | Op::Sweep(_)));
        let fields = Vec::from_iter(order.iter().map(|&slot| &term.parts[slot as usize]).filter(is_begun));
        for (place, later) in fields.iter().enumerate() {
            fields[..place].iter().for_each(|earlier| self.test_order(earlier, later));
        }
    }

    /// Tests the fresh registers against their surroundings, and merges what is finished.
    fn simplify(&mut self, term: &mut Term, tight: bool) {
        let tight_parts = keeps_tight(&term.op, tight);
        if !term.op.is_choice() {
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
            wrapper @ (Op::Field(_) | Op::Lock | Op::Tight) => self.simplify_wrapper(term, &wrapper),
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
                placed = Some(self.union(placed.unwrap_or(Register::EMPTY), register));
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
            (Op::Lock, &Op::Placed(all)) => {
                self.instructions.push(Instruction::Interval(all));
                if self.locked.is_some() {
                    let locked = self.append(Instruction::AllButLast(all));
                    self.add_locked(locked);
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
            let all = placed.into_iter().fold(Register::EMPTY, |all, part| self.union(all, part));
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
                if let Some(second) = register(op).filter(|&second| !self.are_in_order(first, second)) {
                    self.test(first.max(second), Instruction::Precedes(first, second));
                }
            });
        });
    }

    /// Forgets where the finished parts of a sweep lie, so that items which differ only in that are one.
    fn trim(&mut self, term: &mut Term, covered: Register) {
        match &mut term.op {
            Op::Placed(register) => *register = self.append(Instruction::Trim(*register, covered)),
            Op::Lock | Op::Choice => {}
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
        Op::Concat | Op::Lock | Op::Tight => beginning(term.parts.first()?),
        _ => None,
    }
}
