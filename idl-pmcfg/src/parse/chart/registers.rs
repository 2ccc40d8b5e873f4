//! Runs the bit operations of one step, which give the positions of a new item.

use crate::parse::outline::{Masks, NodeId, Set};
use crate::parse::plan::{Instruction, Register, Step};
use crate::parse::positions::{Positions, PositionsMut, SetList, Sets, Width, span_word};

/// The positions of the item that is being derived.
#[derive(Default)]
pub(crate) struct Draft {
    /// All that it covers, and then its sets.
    list: SetList,
    pub(crate) set_count: usize,
}

impl Draft {
    /// Makes room for so many sets. They are then to be written, as is what the item covers.
    #[inline(always)]
    pub(crate) fn begin(&mut self, width: impl Width, set_count: usize) {
        self.list.grow_to(width, 1 + set_count);
        self.set_count = set_count;
    }

    #[inline(always)]
    pub(crate) fn covered(&self, width: impl Width) -> Positions<'_> {
        self.list.get(width, 0)
    }

    #[inline(always)]
    pub(crate) fn covered_mut(&mut self, width: impl Width) -> PositionsMut<'_> {
        self.list.get_mut(width, 0)
    }

    #[inline(always)]
    pub(crate) fn sets(&self, width: impl Width) -> Sets<'_> {
        self.list.all().slice(width, 1, self.set_count)
    }

    #[inline(always)]
    pub(crate) fn set_mut(&mut self, width: impl Width, index: usize) -> PositionsMut<'_> {
        self.list.get_mut(width, 1 + index)
    }
}

/// The most gaps that a field may have in one pass, and whether that has cut anything off.
#[derive(Default)]
pub(crate) struct GapLimit {
    pub(crate) most: usize,
    pub(crate) was_reached: bool,
}

impl GapLimit {
    /// Whether the masks and this limit let a field have exactly these positions.
    #[inline(always)]
    pub(crate) fn fits(&mut self, width: impl Width, masks: &Masks, field: NodeId, set: Positions) -> bool {
        let (Some(first), Some(last)) = (set.first(), set.last()) else { return true };
        if !masks.get(width, field, Set::Starts).contains(first)
            || !masks.get(width, field, Set::Ends).contains(last)
        {
            return false;
        }
        if set.frontier() == Some(last + 1) {
            return true;
        }
        let fillers = masks.get(width, field, Set::Fillers);
        for index in 0..width.words() {
            if span_word(&(first..last), index) & !set.0[index] & !fillers.0[index] != 0 {
                return false;
            }
        }
        let is_within = set.gaps() <= self.most;
        self.was_reached |= !is_within;
        is_within
    }
}

#[derive(Default)]
pub(crate) struct Registers {
    /// The first is always empty. Those past `count` are left over from earlier steps.
    list: SetList,
    count: usize,
}

impl Registers {
    /// Forgets the sets of the last sentence, whose width may have been another.
    pub(crate) fn reset(&mut self) {
        self.list.clear();
    }

    /// Starts a step with the sets of the item that takes it, and those of what it matches.
    #[inline(always)]
    pub(crate) fn load(
        &mut self,
        width: impl Width,
        step: &Step,
        held: (Sets, usize),
        matched: (Sets, usize),
    ) {
        self.list.grow_to(width, 1 + held.1 + matched.1 + step.instructions.len());
        let next = self.list.write(width, 1, held.0, held.1);
        self.count = self.list.write(width, next, matched.0, matched.1);
    }

    /// Runs a step's instructions. If they all hold, its outputs become the sets of `draft`.
    pub(crate) fn run<W: Width>(
        &mut self,
        width: W,
        step: &Step,
        (masks, gap_limit): (&Masks, &mut GapLimit),
        draft: &mut Draft,
    ) -> bool {
        for &instruction in &step.instructions {
            let set = |register: Register| self.list.get(width, register.index());
            let holds = match instruction {
                Instruction::IsEmpty(all) => set(all).is_empty(),
                Instruction::Precedes(first, second) => set(first).precedes(set(second)),
                Instruction::Interval(all) => set(all).is_interval(),
                Instruction::Continues(covered, next) => match (set(covered).frontier(), set(next).first()) {
                    (Some(frontier), Some(first)) => frontier == first,
                    (_, first) => first.is_some(),
                },
                Instruction::Starts(start, field) => match set(start).first() {
                    Some(first) => masks.get(width, field, Set::Starts).contains(first),
                    None => true,
                },
                Instruction::Fits(all, field) => gap_limit.fits(width, masks, field, set(all)),
                _ => {
                    self.append(width, instruction, masks);
                    true
                }
            };
            if !holds {
                return false;
            }
        }
        draft.begin(width, step.outputs.len());
        for (index, register) in step.outputs.iter().enumerate() {
            draft.set_mut(width, index).assign(self.list.get(width, register.index()));
        }
        true
    }

    #[inline(always)]
    fn append(&mut self, width: impl Width, instruction: Instruction, masks: &Masks) {
        let (before, mut new) = self.list.split_at(width, self.count);
        let set = |register: Register| before.get(width, register.index());
        match instruction {
            Instruction::Union(first, second) => new.combine(set(first), set(second), |a, b| a | b),
            Instruction::AllButLast(interval) => {
                let interval = set(interval);
                new.update(|index, _| interval.0[index] & interval.predecessors_word(index));
            }
            Instruction::Trim(part, covered) => {
                let (part, done) = (set(part), 0..set(covered).frontier().unwrap_or(0));
                new.update(|index, _| part.0[index] & !span_word(&done, index));
            }
            Instruction::Holes(all) => {
                let (all, extent) = (set(all), set(all).extent());
                new.update(|index, _| span_word(&extent, index) & !all.0[index]);
            }
            Instruction::Without(holes, node) => {
                new.combine(set(holes), masks.get(width, node, Set::Cover), |holes, cover| holes & !cover);
            }
            _ => unreachable!("the other instructions only test"),
        }
        self.count += 1;
    }
}
