//! The passes of a ranked search, and the loop of one.
//!
//! Items know their head words. A rule that has its head waits by that word's position, and meets only the
//! phrases whose heads are likely to depend on it.

use super::costs::RankedCosts;
use super::estimates::Estimates;
use super::join::Joiner;
use super::pair_tables::{DEPENDENT, HEAD, PairTableId, PairTables, Signature};
use crate::bits::ones;
use crate::parse::chart::{
    Aim, Buckets, Context, Deducer, Goal, ItemId, Label, Member, Pass, Row, RowKey, Side, Stage, VenueId,
};
use crate::parse::plan::{DemandId, Matcher, Mode, StepId};
use crate::parse::positions::{Positions, SetList, Width, span_word, with_width};
use crate::parse::strategy::Strategy;
use crate::{FORBIDDEN, Limit, Scorer, SearchSettings};

/// What ranked search keeps between sentences.
#[derive(Default)]
pub(crate) struct RankedMemory {
    /// They refer to the plans, and must be dropped with them.
    pub(crate) tables: PairTables,
    /// Where the heads and dependents of each open table meet, by the positions of their head words.
    pub(crate) rows: Buckets<Signature>,
}

/// The ranked search of one sentence.
pub(crate) struct RankedSearch<'s> {
    costs: RankedCosts<'s>,
    settings: SearchSettings,
    memory: &'s mut RankedMemory,
}

impl<'s> RankedSearch<'s> {
    pub(crate) fn new(
        cx: &mut Context,
        memory: &'s mut RankedMemory,
        scorer: &'s mut dyn Scorer,
    ) -> Result<Self, Limit> {
        let estimates = Estimates::new(scorer, cx.lattice, cx.width, &mut cx.budget)?;
        Ok(Self { settings: scorer.search_settings(), costs: RankedCosts { scorer, estimates }, memory })
    }

    /// The one set of the positions that some phrase of the chart has, other than as its head.
    fn attached_words(&self, cx: &Context) -> SetList {
        let (chart, mut attached) = (&cx.work.chart, SetList::default());
        attached.grow_to(cx.width, 1);
        for (index, item) in
            chart.items.iter().enumerate().filter(|(_, item)| matches!(item.label.stage, Stage::Passive(..)))
        {
            let covered = chart.covered(cx.width, ItemId::new(index));
            let head = self.costs.estimates.position(item.label.head).map_or(0..0, |head| head..head + 1);
            attached
                .get_mut(cx.width, 0)
                .update(|word, known| known | covered.0[word] & !span_word(&head, word));
        }
        attached
    }
}

impl Strategy for RankedSearch<'_> {
    fn passes(&self, cx: &Context, aim: Aim) -> Vec<Pass> {
        // Items that differ in their head readings may be one analysis, which only a forest tells.
        if aim == Aim::Count {
            return Vec::new();
        }
        let (mut beams, last) = (self.settings.beams.clone(), self.settings.last_pass(cx.lattice.len()));
        // A forest should be whole, so the pass that drops nothing is tried first.
        beams.insert(if aim == Aim::Forest { 0 } else { beams.len() }, last);
        if aim == Aim::Phrases {
            beams.truncate(1);
        }
        beams.iter().map(|&beam| Pass { max_gaps: usize::MAX, beam, aim }).collect()
    }

    fn fill_chart(&mut self, cx: &mut Context, aim: Aim, roots: &[DemandId]) -> Result<(), Limit> {
        cx.work.pruning.least_dropped = self.costs.estimates.narrow(&self.settings, &cx.work.pruning.beam);
        self.memory.rows.reset();
        let deducer = Deducer::new(cx, &mut self.costs, aim);
        let ended = RankedPass { deducer, memory: self.memory, roles: Vec::new(), joiner: Joiner::default() }
            .run(aim, roots);
        if cx.work.goals.is_empty()
            && self.settings.beams.iter().any(|beam| beam.stuck_margin > beam.word_margin)
        {
            let attached = self.attached_words(cx);
            self.costs.estimates.note_stuck(attached.get(cx.width, 0));
        }
        ended
    }

    fn drop_hunches(&mut self) -> bool {
        self.costs.scorer.estimates_are_bounds() && self.costs.estimates.drop_hunches()
    }

    fn gap_cost(&self, _: Positions) -> u64 {
        0
    }

    fn fragment_cost(&self, cx: &Context, item: ItemId) -> u64 {
        let (chart, estimates) = (&cx.work.chart, &self.costs.estimates);
        let head = estimates.position(chart.items[item].label.head);
        let attachment =
            head.map_or(0, |head| estimates.least_attachment_outside(chart.covered(cx.width, item), head));
        attachment + u64::from(self.settings.fragment_cost)
    }
}

/// The part that a demand's phrases play in a pair table: heads wait, and dependents are found.
#[derive(Clone, Copy)]
struct Role {
    table: PairTableId,
    row: Row,
    side: Side,
}

struct RankedPass<'d, 'a, 's> {
    deducer: Deducer<'d, 'a, RankedCosts<'s>>,
    memory: &'d mut RankedMemory,
    /// For each venue.
    roles: Vec<Vec<Role>>,
    joiner: Joiner,
}

impl RankedPass<'_, '_, '_> {
    fn run(&mut self, aim: Aim, roots: &[DemandId]) -> Result<(), Limit> {
        roots.iter().try_for_each(|&root| self.predict(root).map(drop))?;
        // Priorities are only estimates, so the search goes on until none is below the best tree's cost.
        let mut best = u64::MAX;
        while let Some((id, priority)) =
            self.deducer.cx.work.chart.next(if aim == Aim::BestTree { best } else { u64::MAX })
        {
            self.deducer.cx.spend(1)?;
            match self.deducer.cx.work.chart.items[id].label.stage {
                Stage::Active(state, _) => {
                    self.deducer.steps_of(id, state)?.try_for_each(|step| self.take(id, step))?
                }
                Stage::Passive(demand, _) => {
                    if roots.contains(&demand) && self.deducer.cx.is_whole_sentence(id) {
                        self.add_goal(id, &mut best);
                    }
                    if self.deducer.survives(id, demand, priority) {
                        self.supply(id, demand)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn add_goal(&mut self, item: ItemId, best: &mut u64) {
        let (work, scorer) = (&mut *self.deducer.cx.work, &mut self.deducer.costs.scorer);
        let root_cost = work.chart.items[item].label.head.map_or(0, |head| scorer.root(head.index()));
        if root_cost != FORBIDDEN {
            let total = work.chart.items[item].cost + u64::from(root_cost);
            let place = if total < *best { 0 } else { work.goals.len() };
            work.goals.insert(place, Goal { item, root_cost: root_cost.into() });
            *best = total.min(*best);
        }
    }

    /// Starts the rules and entries of a demand, unless that was done.
    fn predict(&mut self, demand: DemandId) -> Result<VenueId, Limit> {
        if let Some(venue) = self.deducer.cx.work.meetings.venue(demand) {
            return Ok(venue);
        }
        let venue = self.deducer.cx.work.meetings.add_venue(demand);
        self.roles.push(Vec::new());
        if let Some(mode) = self.deducer.mode_of(demand) {
            self.start_rules(demand, &mode)?;
            self.deducer.start_entries(demand)?;
        }
        Ok(venue)
    }

    fn start_rules(&mut self, demand: DemandId, mode: &Mode) -> Result<(), Limit> {
        let division =
            self.memory.tables.divide(self.deducer.cx.grammar, self.deducer.cx.plans, demand, mode);
        for table in division.tables.map(PairTableId::new) {
            if self.memory.tables.all[table].groups.iter().any(|&group| self.deducer.is_usable(group)) {
                self.open_table(table)?;
            }
        }
        for &group in division.other_groups.iter() {
            if self.deducer.is_usable(group) {
                self.deducer.start_group(demand, group, mode)?;
            }
        }
        Ok(())
    }

    /// Gives the phrases that a table joins their roles in it, both those that there are and those to come.
    fn open_table(&mut self, table: PairTableId) -> Result<(), Limit> {
        let row = self.memory.rows.add_row(self.deducer.cx.lattice.len());
        self.deducer.cx.work.strategy_bytes = self.memory.rows.bytes();
        for (part, side) in [(HEAD, Side::Waiting), (DEPENDENT, Side::Found)] {
            let venue = crate::deep(|| self.predict(self.memory.tables.all[table].parts[part]))?;
            let (role, general) =
                (Role { table, row, side }, self.deducer.cx.work.meetings.venues[venue].general);
            self.roles[venue.index()].push(role);
            for index in 0..self.deducer.cx.work.meetings.buckets.members(general, Side::Found).len() {
                self.take_role(
                    self.deducer.cx.work.meetings.buckets.members(general, Side::Found)[index].item,
                    role,
                )?;
            }
        }
        Ok(())
    }

    /// Joins a phrase with those that have taken the other role in a table, and leaves it for later ones.
    fn take_role(&mut self, passive: ItemId, Role { table, row, side }: Role) -> Result<(), Limit> {
        let (table, rows) = (&mut self.memory.tables.all[table], &mut self.memory.rows);
        let Label { stage: Stage::Passive(_, features), head } =
            self.deducer.cx.work.chart.items[passive].label
        else {
            return Ok(());
        };
        let Some(signature) =
            table.signature((self.deducer.cx.grammar, self.deducer.cx.plans), side as usize, features)
        else {
            return Ok(());
        };
        let member = self.deducer.member(passive, signature);
        let Deducer { cx, costs, .. } = &mut self.deducer;
        let (length, words) = (cx.lattice.len(), cx.width.words());
        let position = costs.estimates.position(head).unwrap_or(length);
        for index in 0..=words {
            let (first, partners) = partners(cx, &costs.estimates, (passive, position, side), index);
            for partner in ones(partners) {
                let others = rows.members(row.bucket(first + partner), side.other());
                self.joiner.join_all((cx, costs), table, (member, side), others);
                cx.spend(others.len())?;
            }
        }
        rows.add(row.bucket(position), side, member);
        cx.work.strategy_bytes = rows.bytes();
        Ok(())
    }

    /// Takes a step of an active item. For an argument, that means to wait for its phrases.
    fn take(&mut self, active: ItemId, step: StepId) -> Result<(), Limit> {
        let (demand, slot) = match self.deducer.cx.plans.steps[step].matcher {
            Matcher::Argument { demand, slot, .. } => (demand, slot),
            Matcher::StandIn { demand } => {
                let venue = self.predict(demand)?;
                return self.deducer.wait_for_stand_in(active, step, (demand, venue));
            }
            _ => return self.deducer.match_words(active, step),
        };
        let (venue, deducer) = (self.predict(demand)?, &mut self.deducer);
        let (member, head) =
            (deducer.member(active, Some(step)), deducer.cx.work.chart.items[active].label.head);
        match (deducer.cx.required_start(active, step), deducer.costs.estimates.position(head)) {
            (Some(start), _) => deducer.wait_at(member, (demand, venue), slot, start),
            (None, Some(head)) => {
                let row = deducer.row(venue, RowKey::Head);
                self.enter_by_head(row, head, Side::Waiting, member)
            }
            (None, None) => {
                deducer.enter(deducer.cx.work.meetings.venues[venue].general, Side::Waiting, member)
            }
        }
    }

    /// Offers a new phrase to the items and tables that wait for it, and to those that will.
    fn supply(&mut self, passive: ItemId, demand: DemandId) -> Result<(), Limit> {
        let (venue, member) = (self.predict(demand)?, self.deducer.member(passive, None));
        self.deducer.enter(self.deducer.cx.work.meetings.venues[venue].general, Side::Found, member)?;
        let may_depend = self.may_depend(passive);
        for index in 0..self.roles[venue.index()].len() {
            let role = self.roles[venue.index()][index];
            if may_depend || role.side == Side::Waiting {
                self.take_role(passive, role)?;
            }
        }
        for index in 0..self.deducer.cx.work.meetings.venues[venue].rows.len() {
            let (key, row) = self.deducer.cx.work.meetings.venues[venue].rows[index];
            let position = self.deducer.position_by(key, passive);
            match key {
                RowKey::Head if !may_depend => {}
                RowKey::Head => self.enter_by_head(row, position, Side::Found, member)?,
                RowKey::Start(_) => self.deducer.enter(row.bucket(position), Side::Found, member)?,
            }
        }
        Ok(())
    }

    /// A dependent takes no more dependents of its own, so it must not lack one that could go nowhere else.
    fn may_depend(&mut self, passive: ItemId) -> bool {
        let Deducer { cx, costs, .. } = &mut self.deducer;
        cx.work.pruning.beam.word_margin == u32::MAX
            || with_width!(cx.width, |width| costs
                .estimates
                .rest(width, cx.work.chart.covered(width, passive), None)
                .is_some())
    }

    /// Tries an item with those whose head words suit its own, and leaves it in the bucket of its own.
    fn enter_by_head(
        &mut self,
        row: Row,
        head: usize,
        side: Side,
        member: Member<Option<StepId>>,
    ) -> Result<(), Limit> {
        let deducer = &mut self.deducer;
        // Nothing waits here without a head, so a phrase that is found need not look in that last bucket.
        for index in 0..deducer.cx.width.words() + usize::from(side == Side::Waiting) {
            let (first, partners) =
                partners(deducer.cx, &deducer.costs.estimates, (member.item, head, side), index);
            for partner in ones(partners) {
                deducer.visit(row.bucket(first + partner), side, member)?;
            }
        }
        deducer.cx.work.meetings.buckets.add(row.bucket(head), side, member);
        Ok(())
    }
}

/// The buckets in which an item with a head at `position` may find a partner, 64 at a time: the first of
/// them, and a bit for each. After the sentence's words comes the bucket of the items without a head.
#[inline]
fn partners(
    cx: &Context,
    estimates: &Estimates,
    (item, position, side): (ItemId, usize, Side),
    index: usize,
) -> (usize, u64) {
    match cx.work.chart.covered(cx.width, item).0.get(index) {
        Some(covered) => (64 * index, estimates.partners_word(position, side, index) & !covered),
        None => (cx.lattice.len(), 1),
    }
}
