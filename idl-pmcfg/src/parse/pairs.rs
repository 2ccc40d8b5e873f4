//! Joining a head and a dependent at once, without an active item between. See `pair_tables`.

use super::budget::Budget;
use super::chart::{Derived, Edge, ItemId, Label, NONE, Stage};
use super::meetings::{Key, Member, Role, Side};
use super::outcome::Limit;
use super::pair_tables::{HEAD, PairRule};
use super::positions::Positions;
use super::search::Search;
use crate::{FORBIDDEN, FeatureValue};

impl<const N: usize> Search<'_, N> {
    /// Lets the phrases that a table joins meet, in a row of buckets by their head words.
    pub(crate) fn open_table(&mut self, table: usize) -> Result<(), Limit> {
        let row = self.work.meetings.add_buckets(self.lattice.len() + 1);
        for side in [Side::Waiting, Side::Found] {
            let place = crate::deep(|| self.predict(self.plans.pair_tables[table].parts[side as usize]))?;
            let (role, general) = (Role { table, row, side }, self.work.meetings.places[place].general);
            self.work.meetings.places[place].roles.push(role);
            for index in 0..self.work.meetings.members(general, Side::Found).len() {
                self.take_role(self.work.meetings.members(general, Side::Found)[index].item, role)?;
            }
        }
        Ok(())
    }

    /// Offers a phrase as a head or as a dependent to those that have taken the other role.
    pub(crate) fn take_role(
        &mut self,
        passive: ItemId,
        Role { table, row, side }: Role,
    ) -> Result<(), Limit> {
        let (item, length) = (*self.work.chart.item(passive), self.lattice.len());
        let values = self.plans.bindings.features(item.label.features);
        let Some(signature) =
            self.plans.pair_tables[table].signature(side as usize, item.label.features, values)
        else {
            return Ok(());
        };
        let member = Member { item: passive, detail: signature, covered: item.covered.words()[0] };
        let position = self.position_by(Key::Head, passive);
        let partners = match self.ranking.as_ref().filter(|_| position < length) {
            Some(ranking) if side == Side::Waiting => ranking.dependents_of(position),
            Some(ranking) => ranking.heads_of(position),
            None => Positions::below(length),
        };
        let others = (partners - item.covered).iter().chain([length]).map(|partner| row + partner);
        self.meet_with(side, member, row + position, others, |search, members| search.join(table, members))
    }

    #[inline]
    fn join(&mut self, table: usize, members: [Member; 2]) {
        let mut rules = std::mem::take(&mut self.work.pair_rules);
        rules.clear();
        self.plans.pair_tables[table].common_rules(members.map(|member| member.detail), &mut rules);
        if !rules.is_empty() {
            self.join_by(table, members.map(|member| member.item), &rules);
        }
        self.work.pair_rules = rules;
    }

    fn join_by(&mut self, table: usize, parts: [ItemId; 2], rules: &[PairRule]) -> Option<()> {
        let [head, dependent] = parts.map(|part| *self.work.chart.item(part));
        if head.covered.meets(&dependent.covered) {
            return None;
        }
        let stage = Stage::Passive(self.plans.pair_tables[table].result);
        let head_reading = if head.label.head == NONE { dependent.label.head } else { head.label.head };
        let (covered, gaps) = (head.covered | dependent.covered, dependent.covered.gaps());
        let rest = self.ranking.as_ref()?.rest(covered, head_reading)?;
        let (parts_cost, bound) = (head.cost + dependent.cost, self.bound(stage, covered, head_reading));
        let least_attachment = self.ranking.as_ref()?.least_attachment(head.label.head, dependent.label.head);
        if !self.is_within(parts_cost + least_attachment + rest, bound) {
            return None;
        }

        self.budget.charge(Budget::DERIVATION * rules.len());
        for pair in rules {
            let (rule, ranking) = (self.grammar.rule(pair.rule), self.ranking.as_mut()?);
            let own = ranking.rule(rule.declaration).saturating_add(1);
            let attachment = ranking.attachment(
                rule.declaration,
                pair.arguments[1],
                head.label.head,
                dependent.label.head,
                gaps,
            );
            let cost = parts_cost + u64::from(own) + u64::from(attachment);
            if own == FORBIDDEN
                || attachment == FORBIDDEN
                || !self.is_within(cost + rest, bound)
                || !self.execute_both(pair, parts)
            {
                continue;
            }
            let bindings = &self.plans.bindings;
            let values: smallvec::SmallVec<[u32; 32]> = (rule.features.iter())
                .map(|value| match *value {
                    FeatureValue::Fixed(value) => value,
                    FeatureValue::Inherited { argument, feature } => {
                        let from = if argument == pair.arguments[HEAD] { &head } else { &dependent };
                        bindings.features(from.label.features)[feature as usize]
                    }
                })
                .collect();
            let label =
                Label { stage, features: self.plans.bindings.features_id(&values), head: head_reading };
            let edge = Edge {
                previous: parts[HEAD],
                child: parts[1],
                argument: pair.arguments[1],
                source: pair.rule.0,
                attachment,
                own,
            };
            self.work.chart.add(
                &Derived { label, covered, cost, priority: Some(cost + rest), edge },
                &self.work.outputs,
            );
        }
        Some(())
    }

    /// Takes both steps of a rule, the second from the outputs of the first.
    #[inline]
    fn execute_both(&mut self, pair: &PairRule, parts: [ItemId; 2]) -> bool {
        self.work.outputs.clear();
        pair.steps.into_iter().zip(parts).all(|(step, part)| {
            let work = &mut *self.work;
            work.registers.clear();
            work.registers.push(Positions::NONE);
            work.outputs.iter().chain(work.chart.sets(part)).for_each(|&set| work.registers.push(set));
            self.execute(step)
        })
    }
}
