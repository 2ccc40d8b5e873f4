//! Derives new items from old ones: starts rules, takes their steps and completes them.
//!
//! These are the moves of an Earley parser. Which of them are made, and when, is up to a strategy.

use super::context::{Aim, Context};
use super::copies::{CopyFinder, CopyRequest};
use super::costs::{Candidate, Costs, Progress};
use super::entries::EntryFinder;
use super::item::{Derived, Edge, EntryUse, EntryUseId, ItemId, Label, Source, Stage};
use super::meetings::{BucketId, Member, Row, RowKey, Side, VenueId};
use crate::parse::budget::Budget;
use crate::parse::outline::{NodeId, ReadingId};
use crate::parse::plan::{BindingId, DemandId, FeaturesId, GroupId, Matcher, Mode, StateId, StepId, Target};
use crate::parse::positions::{Positions, SetList, Sets, Width, with_width};
use crate::{Cost, FORBIDDEN, Limit};

/// Fills the chart in one pass.
pub(crate) struct Deducer<'d, 'a, C> {
    pub(crate) cx: &'d mut Context<'a>,
    pub(crate) costs: &'d mut C,
    entries: EntryFinder,
    copies: CopyFinder,
    /// The positions of the token that is being matched.
    token: SetList,
}

/// An item that a step has derived, before it is known whether the rule is finished.
struct Advanced {
    binding: BindingId,
    head: Option<ReadingId>,
    /// Without that of the rule itself.
    cost: u64,
    edge: Edge,
}

impl<'d, 'a, C: Costs> Deducer<'d, 'a, C> {
    pub(crate) fn new(cx: &'d mut Context<'a>, costs: &'d mut C, aim: Aim) -> Self {
        let (entries, copies, token) = (
            EntryFinder::new(matches!(aim, Aim::Forest | Aim::Count)),
            CopyFinder::default(),
            SetList::default(),
        );
        Self { cx, costs, entries, copies, token }
    }

    /// How the rules of a demand are to be matched, or `None` if the masks rule the demand out.
    pub(crate) fn mode_of(&mut self, demand: DemandId) -> Option<Mode> {
        let (work, fields) = (&mut *self.cx.work, &self.cx.plans.demand(demand).fields);
        let mut tight_fields = smallvec::SmallVec::new();
        if !fields.iter().all(|&(_, node)| work.masks.is_usable(node)) {
            return None;
        }
        for &(_, node) in fields.iter() {
            let is_tight = work.masks.is_tight(self.cx.width, node);
            work.gap_limit.was_reached |= !is_tight && work.gap_limit.most == 0;
            tight_fields.push(is_tight || work.gap_limit.most == 0);
        }
        let (unordered, shares_joints) = (self.cx.options.unordered, self.cx.shares_joints());
        Some(Mode {
            tight_fields,
            unordered,
            shares_joints,
            head_first: C::HAS_HEADS,
            strict: self.cx.options.strict,
        })
    }

    /// Whether a group of rules is allowed, and the masks leave a place for each of its fields.
    #[inline]
    pub(crate) fn is_usable(&self, group: GroupId) -> bool {
        let group = &self.cx.plans.groups[group];
        !(group.is_marked && self.cx.options.strict)
            && group.nodes.iter().all(|&node| self.cx.work.masks.is_usable(node))
    }

    /// Where a group's rules begin, unless they are too large.
    pub(crate) fn first_stage(&mut self, demand: DemandId, group: GroupId, mode: &Mode) -> Option<Stage> {
        let cx = &mut *self.cx;
        let mut state = cx.plans.start(cx.grammar, demand, group, mode)?;
        if cx.plans.copies(state) && !self.copies.can_go_by_text(cx) {
            state = cx.plans.with_stand_ins(state);
        }
        Some(Stage::Active(state, cx.plans.first_binding(cx.grammar, group)))
    }

    /// The features of the entries that meet a demand somewhere in the sentence.
    pub(crate) fn features_of_entries(&mut self, demand: DemandId) -> Result<Vec<FeaturesId>, Limit> {
        let mut all = Vec::new();
        self.entries.find(self.cx, demand, &mut |cx, used| {
            all.push(cx.plans.bindings.features_id(cx.grammar.lexicon().entry(used.entry).features()));
        })?;
        Ok(all)
    }

    /// Adds the active item of a group that has matched nothing yet.
    pub(crate) fn start_group(&mut self, demand: DemandId, group: GroupId, mode: &Mode) -> Result<(), Limit> {
        let label = Label { stage: self.first_stage(demand, group, mode).ok_or(Limit::Memory)?, head: None };
        let cx = &mut *self.cx;
        let derived = Derived { label, cost: 0, priority: None, edge: Edge::BARE };
        with_width!(cx.width, |width| {
            cx.work.draft.begin(width, 0);
            cx.work.draft.covered_mut(width).clear();
            cx.work.chart.add(width, &derived, &cx.work.draft);
        });
        cx.spend(1)
    }

    /// Adds a passive item for each entry of the lexicon that meets a demand.
    pub(crate) fn start_entries(&mut self, demand: DemandId) -> Result<(), Limit> {
        let costs = &mut *self.costs;
        self.entries.find(self.cx, demand, &mut |cx, used: EntryUse| {
            let own = used.readings.iter().fold(0, |sum: Cost, &reading| {
                let marks = cx.lattice.readings()[reading.index()].marks.len() as Cost;
                sum.saturating_add(costs.reading(reading)).saturating_add(C::MARK_OF_READING * marks)
            });
            let features = cx.plans.bindings.features_id(cx.grammar.lexicon().entry(used.entry).features());
            let head = used.readings.first().copied().filter(|_| C::HAS_HEADS);
            let source = Source::entry(EntryUseId::new(cx.work.chart.entries.len()));
            let label = Label { stage: Stage::Passive(demand, features), head };
            with_width!(cx.width, |width| {
                if let Some((cost, priority)) = price_phrase(width, cx, costs, (demand, head), 0, own) {
                    let edge = Edge { source, own: own + 1, ..Edge::BARE };
                    cx.work.chart.entries.push(used);
                    cx.work.chart.add(
                        width,
                        &Derived { label, cost, priority: Some(priority), edge },
                        &cx.work.draft,
                    );
                }
            });
        })
    }

    /// The steps that an active item in `state` may take.
    #[inline]
    pub(crate) fn steps_of(
        &mut self,
        active: ItemId,
        state: StateId,
    ) -> Result<impl Iterator<Item = StepId> + use<C>, Limit> {
        let held = self.cx.work.chart.items[active].set_count.into();
        self.cx.plans.steps_of(self.cx.grammar, state, held).ok_or(Limit::Memory)
    }

    /// Takes a step that needs no other item, in every way that the sentence allows.
    pub(crate) fn match_words(&mut self, active: ItemId, step: StepId) -> Result<(), Limit> {
        match self.cx.plans.steps[step].matcher {
            Matcher::Token(token) => return self.scan(active, step, token),
            Matcher::Copy { source, locked, tight } => {
                let (request, costs) =
                    (CopyRequest { active, step, source, locked, tight }, &mut *self.costs);
                return self
                    .copies
                    .find(self.cx, request, &mut |cx, copy| take_words(cx, costs, active, step, (copy, 2)));
            }
            Matcher::Nothing => take_words(self.cx, self.costs, active, step, (Sets::NONE, 0)),
            Matcher::Argument { .. } | Matcher::StandIn { .. } | Matcher::Probe { .. } => {
                unreachable!("a phrase is waited for")
            }
        }
        Ok(())
    }

    fn scan(&mut self, active: ItemId, step: StepId, token: NodeId) -> Result<(), Limit> {
        let (width, end) = (self.cx.width, self.cx.required_end(active, step));
        let occurrences = self.cx.work.masks.occurrences_of(token, self.cx.required_start(active, step));
        self.cx.spend(occurrences.len())?;
        for index in occurrences {
            let found = self.cx.work.masks.occurrences[index];
            if end.is_none_or(|end| end == found.end) {
                self.token.clear();
                self.token.grow_to(width, 1);
                self.token.get_mut(width, 0).insert_span(found.start..found.end);
                take_words(self.cx, self.costs, active, step, (self.token.all(), 1));
            }
        }
        Ok(())
    }

    /// An item as a member of a bucket: an active one with the step that it wants to take, or a passive one.
    #[inline]
    pub(crate) fn member<Detail>(&self, item: ItemId, detail: Detail) -> Member<Detail> {
        Member { item, detail, covered: self.cx.work.chart.covered(self.cx.width, item).0[0] }
    }

    /// Lets an active item wait for the phrases whose field number `slot` starts at `start`, or is empty.
    pub(crate) fn wait_at(
        &mut self,
        member: Member<Option<StepId>>,
        (demand, venue): (DemandId, VenueId),
        slot: u32,
        start: usize,
    ) -> Result<(), Limit> {
        let (row, length) = (self.row(venue, RowKey::Start(slot)), self.cx.lattice.len());
        let (_, field) = self.cx.plans.demand(demand).fields[slot as usize];
        if start < length {
            self.enter(row.bucket(start), Side::Waiting, member)?;
        }
        if self.cx.plans.outline.node(field).nullable {
            self.enter(row.bucket(length), Side::Waiting, member)?;
        }
        Ok(())
    }

    /// The bucket of a passive item within a row.
    #[inline]
    pub(crate) fn position_by(&self, key: RowKey, passive: ItemId) -> usize {
        let (chart, width) = (&self.cx.work.chart, self.cx.width);
        let position = match key {
            RowKey::Start(slot) => chart.sets(width, passive).get(width, slot as usize).first(),
            RowKey::Head => self.cx.position_of(chart.items[passive].label.head),
        };
        position.unwrap_or(self.cx.lattice.len())
    }

    /// A row of a venue. If it is new, the phrases that are there already are sorted into it.
    pub(crate) fn row(&mut self, venue: VenueId, key: RowKey) -> Row {
        let meetings = &mut self.cx.work.meetings;
        if let Some(&(_, row)) = meetings.venues[venue].rows.iter().find(|(known, _)| *known == key) {
            return row;
        }
        let (general, row) =
            (meetings.venues[venue].general, meetings.buckets.add_row(self.cx.lattice.len()));
        meetings.venues[venue].rows.push((key, row));
        for index in 0..meetings.buckets.members(general, Side::Found).len() {
            let member = self.cx.work.meetings.buckets.members(general, Side::Found)[index];
            let bucket = row.bucket(self.position_by(key, member.item));
            self.cx.work.meetings.buckets.add(bucket, Side::Found, member);
        }
        row
    }

    /// Tries an item with those on the other side of a bucket, and then leaves it there for later ones.
    pub(crate) fn enter(
        &mut self,
        bucket: BucketId,
        side: Side,
        member: Member<Option<StepId>>,
    ) -> Result<(), Limit> {
        self.visit(bucket, side, member)?;
        self.cx.work.meetings.buckets.add(bucket, side, member);
        Ok(())
    }

    /// Only tries it with them.
    #[inline]
    pub(crate) fn visit(
        &mut self,
        bucket: BucketId,
        side: Side,
        member: Member<Option<StepId>>,
    ) -> Result<(), Limit> {
        let count = self.cx.work.meetings.buckets.members(bucket, side.other()).len();
        if count > 0 {
            with_width!(self.cx.width, |width| self.attach_all(width, bucket, side, member));
        }
        self.cx.spend(count)
    }

    #[inline(never)]
    fn attach_all<W: Width>(
        &mut self,
        width: W,
        bucket: BucketId,
        side: Side,
        member: Member<Option<StepId>>,
    ) {
        let mut next = 0;
        loop {
            let others = &self.cx.work.meetings.buckets.members(bucket, side.other())[next..];
            let Some(skipped) = others.iter().position(|other| member.covered & other.covered == 0) else {
                return;
            };
            let (waiting, found) =
                if side == Side::Waiting { (member, others[skipped]) } else { (others[skipped], member) };
            next += skipped + 1;
            if let Some(step) = waiting.detail {
                self.attach(width, waiting.item, step, found.item);
            }
        }
    }

    /// Takes a step with a phrase as its argument.
    #[inline(always)]
    fn attach<W: Width>(&mut self, width: W, active: ItemId, step_id: StepId, passive: ItemId) -> Option<()> {
        let cx = &mut *self.cx;
        let (chart, step) = (&cx.work.chart, &cx.plans.steps[step_id]);
        let (item, child) = (chart.items[active], chart.items[passive]);
        let (Matcher::Argument { argument, .. }, Stage::Active(_, binding), Stage::Passive(_, features)) =
            (step.matcher, item.label.stage, child.label.stage)
        else {
            self.take_phrase_outside_tree(active, step_id, passive);
            return None;
        };
        if width.words() > 1 && chart.covered(width, active).meets(chart.covered(width, passive)) {
            return None;
        }
        let step_id = cx.plans.step_for(step_id, features)?;
        let (binding, step) =
            (cx.plans.bindings.advance(cx.grammar, binding, argument, features)?, &cx.plans.steps[step_id]);
        let declaration = step.declaration;
        if cx.grammar.asks_for_punctuation {
            // The rules of one group ask for the same.
            let rule = cx.grammar.table.body(cx.plans.bindings.rules(binding).next()?);
            cx.has_punctuation(rule, argument, passive).then_some(())?;
        }
        let sets = |id: ItemId, count: u16| (chart.sets(width, id), count.into());
        cx.work.registers.load(width, step, sets(active, item.set_count), sets(passive, child.set_count));
        cx.run_step(width, step_id).then_some(())?;

        let (heads, covered) = ([item.label.head, child.label.head], cx.work.chart.covered(width, passive));
        let attachment = Some(self.costs.attachment(declaration, argument, heads, covered))
            .filter(|&cost| cost != FORBIDDEN)?;
        cx.work.draft.covered_mut(width).combine(cx.work.chart.covered(width, active), covered, |a, b| a | b);
        let advanced = Advanced {
            binding,
            head: heads[0].or(heads[1]),
            cost: item.cost + child.cost + u64::from(attachment),
            edge: Edge { previous: Some(active), child: Some(passive), argument, attachment, ..Edge::BARE },
        };
        conclude(width, cx, self.costs, step_id, advanced, item.cost);
        Some(())
    }

    /// Takes a step with the words of a phrase as a copy, or with its features as those of a probe.
    #[cold]
    #[inline(never)]
    fn take_phrase_outside_tree(&mut self, active: ItemId, step: StepId, passive: ItemId) {
        let chart = &self.cx.work.chart;
        if let (Matcher::Probe { .. }, Stage::Passive(_, features)) =
            (self.cx.plans.steps[step].matcher, chart.items[passive].label.stage)
        {
            let finished = self.cx.plans.step_for(step, features);
            return finished
                .into_iter()
                .for_each(|step| take_words(self.cx, self.costs, active, step, (Sets::NONE, 0)));
        }
        self.token.clear();
        self.token.extend(chart.sets(self.cx.width, passive));
        let matched = (self.token.all(), chart.items[passive].set_count.into());
        take_words(self.cx, self.costs, active, step, matched);
    }

    /// Lets an active item wait for any phrase of a demand, to stand in for a copy.
    pub(crate) fn wait_for_stand_in(
        &mut self,
        active: ItemId,
        step: StepId,
        (demand, venue): (DemandId, VenueId),
    ) -> Result<(), Limit> {
        self.cx.work.has_stand_ins = true;
        let member = self.member(active, Some(step));
        match self.cx.required_start(active, step) {
            Some(start) => self.wait_at(member, (demand, venue), 0, start),
            None => self.enter(self.cx.work.meetings.venues[venue].general, Side::Waiting, member),
        }
    }

    /// Whether a phrase that leaves the agenda is within the beam, and so to be offered to those who wait.
    #[inline]
    pub(crate) fn survives(&mut self, passive: ItemId, demand: DemandId, priority: u64) -> bool {
        let head = self.cx.position_of(self.cx.work.chart.items[passive].label.head);
        let work = &mut *self.cx.work;
        let contender = work.pruning.contender(demand, work.chart.covered(self.cx.width, passive), head);
        contender.is_none_or(|contender| work.pruning.keeps(contender, priority))
    }
}

/// Takes a step that matches words of the rule itself: the first of `matched`, if it has any sets.
fn take_words<C: Costs>(
    cx: &mut Context,
    costs: &mut C,
    active: ItemId,
    step: StepId,
    matched: (Sets, usize),
) {
    with_width!(cx.width, |width| take_words_of_width(width, cx, costs, active, step, matched));
}

#[inline(always)]
fn take_words_of_width<C: Costs>(
    width: impl Width,
    cx: &mut Context,
    costs: &mut C,
    active: ItemId,
    step: StepId,
    matched: (Sets, usize),
) {
    let (chart, item) = (&cx.work.chart, cx.work.chart.items[active]);
    let Stage::Active(_, binding) = item.label.stage else { unreachable!("only active items take steps") };
    let words = if matched.1 > 0 { matched.0.get(width, 0) } else { Positions::none(width) };
    if chart.covered(width, active).meets(words) {
        return;
    }
    cx.work.registers.load(
        width,
        &cx.plans.steps[step],
        (chart.sets(width, active), item.set_count.into()),
        matched,
    );
    if cx.run_step(width, step) {
        cx.work.draft.covered_mut(width).combine(cx.work.chart.covered(width, active), words, |a, b| a | b);
        let edge = Edge { previous: Some(active), ..Edge::BARE };
        conclude(
            width,
            cx,
            costs,
            step,
            Advanced { binding, head: item.label.head, cost: item.cost, edge },
            item.cost,
        );
    }
}

/// Adds the item that a step leads to, whose positions are in the draft.
fn conclude<W: Width, C: Costs>(
    width: W,
    cx: &mut Context,
    costs: &mut C,
    step: StepId,
    advanced: Advanced,
    cost_before: u64,
) {
    let Advanced { binding, head, cost, edge } = advanced;
    let (step, work) = (&cx.plans.steps[step], &mut *cx.work);
    cx.budget.charge(Budget::DERIVATION);
    match step.target {
        Target::State(state, rest) => {
            let (label, mut priority) = (Label { stage: Stage::Active(state, binding), head }, None);
            // Phrases leave the agenda cheapest first, and so do the items that hold only one of them.
            if cost_before > 0 {
                let (progress, covered) = (Progress::Unfinished(rest), work.draft.covered(width));
                priority =
                    costs.priority(width, &mut work.pruning, Candidate { progress, head, covered, cost });
                if priority.is_none() {
                    return;
                }
            }
            work.chart.add(width, &Derived { label, cost, priority, edge }, &work.draft);
        }
        Target::ByFeatures(_) => unreachable!("the features of the phrase have chosen the step"),
        Target::Complete(demand, erasure) => {
            let Some(results) = cx.plans.bindings.finish(cx.grammar, cx.erased, binding, erasure) else {
                return cx.budget.exhaust();
            };
            // The rules of one group have the same marks.
            let Some(&(_, first)) = cx.plans.bindings.results[results.clone()].first() else { return };
            let own = costs.rule(step.declaration, cx.grammar.table.body(first).marks.len());
            let Some((cost, priority)) = price_phrase(width, cx, costs, (demand, head), cost, own) else {
                return;
            };
            for &(features, rule) in &cx.plans.bindings.results[results] {
                let label = Label { stage: Stage::Passive(demand, features), head };
                let edge = Edge { source: Source::rule(rule), own: own + 1, ..edge };
                cx.work.chart.add(
                    width,
                    &Derived { label, cost, priority: Some(priority), edge },
                    &cx.work.draft,
                );
            }
        }
    }
}

/// The whole cost and the priority of the phrase in the draft, unless it is dropped. `own` is the cost of its
/// rule or entry.
#[inline]
fn price_phrase<W: Width, C: Costs>(
    width: W,
    cx: &mut Context,
    costs: &mut C,
    (demand, head): (DemandId, Option<ReadingId>),
    children_cost: u64,
    own: Cost,
) -> Option<(u64, u64)> {
    if own == FORBIDDEN {
        return None;
    }
    let (work, mut cost) = (&mut *cx.work, children_cost + u64::from(own) + 1);
    if work.gap_limit.most > 0 {
        for slot in 0..cx.plans.demand(demand).fields.len() {
            cost += C::gaps(work.draft.sets(width).get(width, slot));
        }
    }
    let item =
        Candidate { progress: Progress::Finished(demand), head, covered: work.draft.covered(width), cost };
    Some((cost, costs.priority(width, &mut work.pruning, item)?))
}
