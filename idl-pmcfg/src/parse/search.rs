//! One pass of the chart: predict, wait and complete, cheapest item first.

use super::beam::Survivors;
use super::bindings::Erased;
use super::budget::Budget;
use super::chart::{Chart, Derived, Edge, ItemId, Label, NONE, Stage};
use super::masks::Masks;
use super::meetings::{Key, Meetings, Member, Side};
use super::outcome::{Limit, Options};
use super::pair_tables::PairRule;
use super::plain_costs::Rates;
use super::plans::{DemandId, Matcher, Mode, Plans, StepId};
use super::positions::Positions;
use super::ranking::Ranking;
use crate::{Beam, FORBIDDEN, Grammar, Lattice};

/// The allocations that a parser keeps between sentences, for one width of position set.
#[derive(Default)]
pub(crate) struct Workspace<const N: usize> {
    pub(crate) masks: Masks<N>,
    pub(crate) chart: Chart<N>,
    pub(crate) meetings: Meetings,
    pub(crate) survivors: Survivors,
    /// The registers of the step that is being taken.
    pub(crate) registers: Vec<Positions<N>>,
    /// The position sets of the item that is being derived.
    pub(crate) outputs: Vec<Positions<N>>,
    /// The rules that may join the two phrases at hand.
    pub(crate) pair_rules: Vec<PairRule>,
}

impl<const N: usize> Workspace<N> {
    pub(crate) fn bytes(&self) -> usize {
        self.masks.bytes() + self.chart.bytes() + self.meetings.bytes()
    }
}

/// How wide one pass is, and how far it goes.
#[derive(Clone, Copy)]
pub(crate) struct Pass {
    pub(crate) max_gaps: usize,
    pub(crate) beam: Beam,
    pub(crate) aim: Aim,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Aim {
    BestTree,
    Forest,
    /// Every phrase, with its best derivation.
    Phrases,
}

/// What a pass found, and what it left out.
#[derive(Default)]
pub(crate) struct Findings {
    /// The items that are whole sentences, each with its cost as the root. The best is first.
    pub(crate) goals: Vec<(ItemId, u64)>,
    pub(crate) cut_by_gaps: bool,
    /// The least priority of anything that the beam dropped.
    pub(crate) cut_by_beam: Option<u64>,
}

impl Findings {
    #[inline]
    pub(crate) fn note_beam_cut(&mut self, priority: u64) {
        self.cut_by_beam = Some(self.cut_by_beam.map_or(priority, |least| least.min(priority)));
    }
}

/// The search for one sentence.
pub(crate) struct Search<'a, const N: usize> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) lattice: &'a Lattice,
    pub(crate) options: &'a Options,
    pub(crate) plans: &'a mut Plans,
    pub(crate) erased: &'a mut Erased<'a>,
    pub(crate) work: &'a mut Workspace<N>,
    pub(crate) ranking: Option<Ranking<'a, N>>,
    pub(crate) rates: Rates,
    pub(crate) budget: Budget,
    pub(crate) pass: Pass,
    pub(crate) findings: Findings,
    /// A number for the text of each position, once a copy has needed them.
    pub(crate) texts: Vec<usize>,
    /// The size of the plans when this sentence began.
    pub(crate) old_plan_bytes: usize,
}

impl<const N: usize> Search<'_, N> {
    /// Fills the chart for some demands, whose items are goals if they cover the sentence.
    pub(crate) fn run(&mut self, pass: Pass, roots: &[DemandId]) -> Result<(), Limit> {
        self.pass = pass;
        self.findings = Findings::default();
        self.work.chart.reset(pass.aim == Aim::Forest);
        self.work.meetings.reset();
        self.work.survivors.reset();
        self.budget.allow(pass.beam.max_work);
        if let Some(ranking) = &mut self.ranking {
            self.findings.cut_by_beam = ranking.narrow(&pass.beam);
        }
        for &root in roots {
            self.predict(root)?;
        }

        let sentence = Positions::below(self.lattice.len());
        let mut best = u64::MAX;
        while let Some((id, priority)) =
            self.work.chart.next(if pass.aim == Aim::BestTree { best } else { u64::MAX })
        {
            self.spend(1)?;
            let item = *self.work.chart.item(id);
            match item.label.stage {
                Stage::Active(state) => {
                    for step in self
                        .plans
                        .steps_of(self.grammar, state, item.set_count.into())
                        .ok_or(Limit::Memory)?
                    {
                        self.take_step(id, step)?;
                    }
                }
                Stage::Passive(demand) => {
                    if item.covered == sentence && roots.contains(&demand) {
                        self.add_goal(id, &mut best);
                    }
                    if self.survives(id, priority) {
                        self.supply(id, demand)?;
                    }
                }
            }
        }
        self.spend(0)
    }

    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Limit> {
        self.budget.spend(work, || self.work.bytes() + self.plans.bytes() - self.old_plan_bytes)
    }

    fn add_goal(&mut self, id: ItemId, best: &mut u64) {
        let item = self.work.chart.item(id);
        let root_cost = self.ranking.as_mut().map_or(0, |ranking| ranking.root(item.label.head));
        if root_cost != FORBIDDEN {
            let total = item.cost + u64::from(root_cost);
            let place = if total < *best { 0 } else { self.findings.goals.len() };
            self.findings.goals.insert(place, (id, root_cost.into()));
            // Without a scorer the agenda's order is exact, so nothing that is left can be better.
            *best = if self.ranking.is_some() { total.min(*best) } else { 0 };
        }
    }

    /// Starts the rules and entries of a demand, unless that was done. Returns its meeting place.
    #[inline]
    pub(crate) fn predict(&mut self, demand: DemandId) -> Result<usize, Limit> {
        if let Some(place) = self.work.meetings.place(demand) {
            return Ok(place);
        }
        let place = self.work.meetings.add_place(demand);
        let fields = self.plans.demand(demand).fields.clone();
        if fields.iter().all(|&(_, node)| self.work.masks.is_usable(node)) {
            let tight_fields = fields.iter().map(|&(_, node)| self.work.masks.is_tight(node)).collect();
            self.start_rules(
                demand,
                Mode { tight_fields, unordered: self.options.unordered, head_first: self.ranking.is_some() },
            )?;
            self.start_entries(demand)?;
        }
        Ok(place)
    }

    fn start_rules(&mut self, demand: DemandId, mut mode: Mode) -> Result<(), Limit> {
        if self.pass.max_gaps == 0 {
            self.findings.cut_by_gaps |= mode.tight_fields.contains(&false);
            mode.tight_fields.fill(true);
        }
        if self.ranking.is_none() {
            return self
                .plans
                .groups_of(self.grammar, demand)
                .try_for_each(|group| self.start_group(demand, group, &mode));
        }
        let division = self.plans.divide(self.grammar, demand, &mode);
        for table in division.tables {
            if self.plans.pair_tables[table].groups.iter().any(|&group| self.is_usable(group)) {
                self.open_table(table)?;
            }
        }
        division.other_groups.iter().try_for_each(|&group| self.start_group(demand, group, &mode))
    }

    #[inline]
    fn is_usable(&self, group: usize) -> bool {
        self.plans.groups[group].nodes.iter().all(|&node| self.work.masks.is_usable(node))
    }

    #[inline]
    fn start_group(&mut self, demand: DemandId, group: usize, mode: &Mode) -> Result<(), Limit> {
        if !self.is_usable(group) {
            return Ok(());
        }
        let state = self.plans.start(self.grammar, demand, group, mode).ok_or(Limit::Memory)?;
        let label =
            Label { stage: Stage::Active(state), features: self.plans.groups[group].binding, head: NONE };
        self.work.chart.add(
            &Derived { label, covered: Positions::NONE, cost: 0, priority: None, edge: Edge::BARE },
            &[],
        );
        self.spend(1)
    }

    /// Lets an active item wait for a step's argument, and tries the phrases that are there already.
    pub(crate) fn wait(
        &mut self,
        active: ItemId,
        step: StepId,
        demand: DemandId,
        slot: u32,
    ) -> Result<(), Limit> {
        let place = self.predict(demand)?;
        let (item, length) = (*self.work.chart.item(active), self.lattice.len());
        let (start, _) = self.anchored(active, step);
        let member = Member { item: active, detail: step, covered: item.covered.words()[0] };
        let head = self.ranking.as_ref().and_then(|ranking| ranking.position(item.label.head));

        if let Some(start) = start {
            let row = self.row(place, Key::Start(slot));
            let may_be_empty =
                self.plans.outline.node(self.plans.demand(demand).fields[slot as usize].1).nullable;
            for position in
                [(start < length).then_some(start), may_be_empty.then_some(length)].into_iter().flatten()
            {
                self.meet(Side::Waiting, member, row + position, [row + position])?;
            }
        } else if let (Some(head), Some(ranking)) = (head, &self.ranking) {
            let dependents = ranking.dependents_of(head) - item.covered;
            let row = self.row(place, Key::Head);
            self.meet(
                Side::Waiting,
                member,
                row + head,
                dependents.iter().chain([length]).map(|position| row + position),
            )?;
        } else {
            let general = self.work.meetings.places[place].general;
            self.meet(Side::Waiting, member, general, [general])?;
        }
        Ok(())
    }

    /// Offers a new phrase to the items that wait for it, and to those that will.
    fn supply(&mut self, passive: ItemId, demand: DemandId) -> Result<(), Limit> {
        let place = self.predict(demand)?;
        let (covered, length) = (self.work.chart.item(passive).covered, self.lattice.len());
        let member = Member { item: passive, detail: 0, covered: covered.words()[0] };
        let general = self.work.meetings.places[place].general;
        self.meet(Side::Found, member, general, [general])?;
        for index in 0..self.work.meetings.places[place].roles.len() {
            self.take_role(passive, self.work.meetings.places[place].roles[index])?;
        }

        for index in 0..self.work.meetings.places[place].rows.len() {
            let (key, row) = self.work.meetings.places[place].rows[index];
            let position = self.position_by(key, passive);
            match (key, &self.ranking) {
                (Key::Head, Some(ranking)) => {
                    let heads =
                        if position < length { ranking.heads_of(position) } else { Positions::below(length) };
                    self.meet(
                        Side::Found,
                        member,
                        row + position,
                        (heads - covered).iter().map(|head| row + head),
                    )?;
                }
                _ => self.meet(Side::Found, member, row + position, [row + position])?,
            }
        }
        Ok(())
    }

    /// The bucket of a passive item within a row.
    #[inline]
    pub(crate) fn position_by(&self, key: Key, passive: ItemId) -> usize {
        let chart = &self.work.chart;
        let position = match key {
            Key::Start(slot) => chart.sets(passive)[slot as usize].first(),
            Key::Head => {
                self.ranking.as_ref().and_then(|ranking| ranking.position(chart.item(passive).label.head))
            }
        };
        position.unwrap_or(self.lattice.len())
    }

    /// The first bucket of a row, which is made and filled if it is new.
    #[inline]
    fn row(&mut self, place: usize, key: Key) -> usize {
        let meetings = &mut self.work.meetings;
        if let Some(&(_, row)) = meetings.places[place].rows.iter().find(|(known, _)| *known == key) {
            return row;
        }
        let (general, row) = (meetings.places[place].general, meetings.add_buckets(self.lattice.len() + 1));
        meetings.places[place].rows.push((key, row));
        for index in 0..meetings.members(general, Side::Found).len() {
            let member = self.work.meetings.members(general, Side::Found)[index];
            let position = self.position_by(key, member.item);
            self.work.meetings.add(row + position, Side::Found, member);
        }
        row
    }

    /// Puts an item in a bucket, and tries it with the items on the other side of some buckets.
    #[inline]
    fn meet(
        &mut self,
        side: Side,
        member: Member,
        own: usize,
        others: impl IntoIterator<Item = usize>,
    ) -> Result<(), Limit> {
        self.meet_with(side, member, own, others, |search, [waiting, found]| {
            search.attach(waiting.item, waiting.detail, found.item)
        })
    }

    /// The same, with `join` for each waiting and found item that may be disjoint.
    #[inline]
    pub(crate) fn meet_with(
        &mut self,
        side: Side,
        member: Member,
        own: usize,
        others: impl IntoIterator<Item = usize>,
        join: impl Fn(&mut Self, [Member; 2]),
    ) -> Result<(), Limit> {
        for bucket in others {
            let count = self.work.meetings.members(bucket, side.other()).len();
            for index in 0..count {
                let other = self.work.meetings.members(bucket, side.other())[index];
                if member.covered & other.covered == 0 {
                    join(self, if side == Side::Waiting { [member, other] } else { [other, member] });
                }
            }
            self.spend(count)?;
        }
        self.work.meetings.add(own, side, member);
        Ok(())
    }

    fn take_step(&mut self, active: ItemId, step: StepId) -> Result<(), Limit> {
        match self.plans.steps[step as usize].matcher {
            Matcher::Argument { demand, slot, .. } => self.wait(active, step, demand, slot),
            Matcher::Token(token) => self.scan(active, step, token),
            Matcher::Copy { source, joints, tight } => self.copy(active, step, source, joints, tight),
            Matcher::Pass => {
                self.pass_over(active, step, &[]);
                Ok(())
            }
        }
    }
}
