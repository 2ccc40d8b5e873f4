//! Taking one step: from an active item and what it matched to the next item.

use super::budget::Budget;
use super::chart::{Derived, Edge, ItemId, Label, NONE, Stage};
use super::order::Anchor;
use super::outcome::Limit;
use super::outline::NodeId;
use super::plain_costs;
use super::plans::{Matcher, StepId, Target};
use super::positions::Positions;
use super::program::Instruction;
use super::search::Search;
use super::term::Register;
use crate::FORBIDDEN;

/// Most lists have one member, for which a call to `memmove` would be most of the cost of a step.
#[inline]
fn append<T: Copy>(list: &mut Vec<T>, more: &[T]) {
    match more {
        [only] => list.push(*only),
        _ => list.extend_from_slice(more),
    }
}

impl<const N: usize> Search<'_, N> {
    /// The step matches a token.
    pub(crate) fn scan(&mut self, active: ItemId, step: StepId, token: NodeId) -> Result<(), Limit> {
        let (start, end) = self.anchored(active, step);
        let occurrences = self.work.masks.occurrences_of(token, start);
        self.spend(occurrences.len())?;
        for index in occurrences {
            let found = self.work.masks.occurrences[index];
            if end.is_none_or(|end| end == found.end) {
                self.pass_over(active, step, &[Positions::span(found.start..found.end)]);
            }
        }
        Ok(())
    }

    /// Where the leaf of a step must start, or else where it must end.
    pub(crate) fn anchored(&self, active: ItemId, step: StepId) -> (Option<usize>, Option<usize>) {
        match self.plans.steps[step as usize].anchor {
            Anchor::After(register) => (self.register(active, register).frontier(), None),
            Anchor::Before(register) => (None, self.register(active, register).first()),
            Anchor::Nowhere => (Some(self.lattice.len()), None),
            Anchor::Free => (None, None),
        }
    }

    #[inline]
    pub(crate) fn register(&self, active: ItemId, register: Register) -> Positions<N> {
        register.checked_sub(1).map_or(Positions::NONE, |index| self.work.chart.sets(active)[index as usize])
    }

    /// The step matches words of the rule itself: the first of `matched`, if any.
    pub(crate) fn pass_over(&mut self, active: ItemId, step: StepId, matched: &[Positions<N>]) {
        let item = *self.work.chart.item(active);
        let words = matched.first().copied().unwrap_or_default();
        if item.covered.meets(&words) {
            return;
        }
        self.load(active);
        self.work.registers.extend_from_slice(matched);
        if self.execute(step) {
            let edge = Edge { previous: active, ..Edge::BARE };
            self.conclude(
                step,
                Derived {
                    label: item.label,
                    covered: item.covered | words,
                    cost: item.cost,
                    priority: None,
                    edge,
                },
            );
        }
    }

    /// The step matches an argument.
    #[inline]
    pub(crate) fn attach(&mut self, active: ItemId, step: StepId, passive: ItemId) {
        let chart = &self.work.chart;
        let (item, child) = (chart.item(active), chart.item(passive));
        let Matcher::Argument { argument, .. } = self.plans.steps[step as usize].matcher else { return };
        if N > 1 && item.covered.meets(&child.covered) {
            return;
        }
        let Some(features) =
            self.plans.bindings.advance(self.grammar, item.label.features, argument, child.label.features)
        else {
            return;
        };
        let (head, dependent, child_covered) = (item.label.head, child.label.head, child.covered);
        let mut derived = Derived {
            label: Label { features, head: if head == NONE { dependent } else { head }, ..item.label },
            covered: item.covered | child.covered,
            cost: item.cost + child.cost,
            priority: None,
            edge: Edge { previous: active, child: passive, argument, ..Edge::BARE },
        };
        self.load(active);
        append(&mut self.work.registers, self.work.chart.sets(passive));
        if !self.execute(step) {
            return;
        }
        if let Some(ranking) = self.ranking.as_mut() {
            let declaration = self.plans.steps[step as usize].declaration;
            derived.edge.attachment =
                ranking.attachment(declaration, argument, head, dependent, child_covered.gaps());
            if derived.edge.attachment == FORBIDDEN {
                return;
            }
            derived.cost += u64::from(derived.edge.attachment);
        }
        self.conclude(step, derived);
    }

    #[inline]
    fn load(&mut self, active: ItemId) {
        let work = &mut *self.work;
        work.registers.clear();
        work.registers.push(Positions::NONE);
        append(&mut work.registers, work.chart.sets(active));
    }

    /// Runs a step's instructions. If they hold, its outputs are gathered.
    #[inline]
    pub(crate) fn execute(&mut self, step: StepId) -> bool {
        for index in 0..self.plans.steps[step as usize].instructions.len() {
            if !self.holds(self.plans.steps[step as usize].instructions[index]) {
                return false;
            }
        }
        let work = &mut *self.work;
        work.outputs.clear();
        work.outputs.extend(
            self.plans.steps[step as usize].outputs.iter().map(|&register| work.registers[register as usize]),
        );
        true
    }

    #[inline]
    fn holds(&mut self, instruction: Instruction) -> bool {
        let set = |register: Register| &self.work.registers[register as usize];
        let appended = match instruction {
            Instruction::Union(first, second) => *set(first) | *set(second),
            Instruction::Joints(interval) => *set(interval) & set(interval).predecessors(),
            Instruction::Trim(part, covered) => {
                *set(part) - Positions::below(set(covered).frontier().unwrap_or(0))
            }
            Instruction::Precedes(first, second) => return set(first).precedes(set(second)),
            Instruction::Interval(all) => return set(all).is_interval(),
            Instruction::Continues(covered, next) => {
                return set(next)
                    .first()
                    .is_some_and(|first| set(covered).frontier().is_none_or(|frontier| frontier == first));
            }
            Instruction::Holes(all) => set(all).holes(),
            Instruction::Without(holes, node) => *set(holes) - self.work.masks.cover(node),
            Instruction::IsEmpty(all) => return set(all).is_empty(),
            Instruction::Guard(all, guard) => {
                return set(all).last().is_none_or(|last| {
                    self.plans.guards[guard as usize].allows(&self.lattice.text_after(last))
                });
            }
            Instruction::Starts(start, field) => {
                return set(start)
                    .first()
                    .is_none_or(|first| self.work.masks.room(field).starts.contains(first));
            }
            Instruction::Fits(all, field) => return self.fits(*set(all), field),
        };
        self.work.registers.push(appended);
        true
    }

    /// Whether a field may have exactly these positions.
    #[inline]
    pub(crate) fn fits(&mut self, positions: Positions<N>, field: NodeId) -> bool {
        let (Some(first), Some(last)) = (positions.first(), positions.last()) else { return true };
        let room = self.work.masks.room(field);
        if !room.starts.contains(first) || !room.ends.contains(last) {
            return false;
        }
        if positions.is_interval() {
            return true;
        }
        if !(positions.holes() - room.fillers).is_empty() {
            return false;
        }
        let within_limit = positions.gaps() <= self.pass.max_gaps;
        self.findings.cut_by_gaps |= !within_limit;
        within_limit
    }

    /// Adds the item that a step leads to. `derived` has its binding, and its cost but for the rule's.
    #[inline]
    fn conclude(&mut self, step: StepId, mut derived: Derived<N>) {
        self.budget.charge(Budget::DERIVATION);
        let step = &self.plans.steps[step as usize];
        match step.target {
            Target::State(state, rest) => {
                derived.label.stage = Stage::Active(state);
                // Phrases leave the agenda cheapest first, and so do the items that hold only one of them.
                if self.work.chart.item(derived.edge.previous).cost == 0
                    || self.prioritise(&mut derived, Some(rest))
                {
                    self.work.chart.add(&derived, &self.work.outputs);
                }
            }
            Target::Complete(demand, erasure) => {
                let own = self.ranking.as_mut().map_or(0, |ranking| ranking.rule(step.declaration));
                let Some(results) =
                    self.plans.bindings.finish(self.grammar, self.erased, derived.label.features, erasure)
                else {
                    return self.budget.exhaust();
                };
                derived.label.stage = Stage::Passive(demand);
                if own != FORBIDDEN && self.price_phrase(&mut derived, own) {
                    for &(features, rule) in &self.plans.bindings.results[results] {
                        (derived.label.features, derived.edge.source) = (features, rule.0);
                        self.work.chart.add(&derived, &self.work.outputs);
                    }
                }
            }
        }
    }

    /// Adds the cost of the node itself to a phrase whose position sets are the outputs. Returns whether
    /// the phrase is within the beam.
    #[inline]
    pub(crate) fn price_phrase(&mut self, derived: &mut Derived<N>, own: u32) -> bool {
        // Every node costs something, so that going round a cycle does.
        derived.edge.own = own.saturating_add(1);
        derived.cost += u64::from(derived.edge.own);
        if self.pass.max_gaps > 0 {
            derived.cost += self.gap_cost(derived.label.stage, &self.work.outputs);
        }
        self.prioritise(derived, None)
    }

    /// What the gaps of a passive item cost. A scorer charges for them when the item is attached.
    #[inline]
    pub(crate) fn gap_cost(&self, stage: Stage, sets: &[Positions<N>]) -> u64 {
        match stage {
            Stage::Passive(demand) if self.ranking.is_none() => {
                let fields = &sets[..self.plans.demand(demand).fields.len()];
                fields.iter().map(|field| plain_costs::gap_cost(field.gaps())).sum()
            }
            _ => 0,
        }
    }
}
