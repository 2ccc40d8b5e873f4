//! Joins a head and a dependent by the rules of a pair table, without an active item between.

use super::costs::RankedCosts;
use super::pair_tables::{DEPENDENT, HEAD, PairPath, PairRule, PairTable, Signature};
use crate::parse::budget::Budget;
use crate::parse::chart::{Context, Costs, Derived, Edge, ItemId, Label, Member, Side, Source, Stage};
use crate::parse::plan::FeaturesId;
use crate::parse::positions::{Positions, Sets, Width, with_width};
use crate::{FORBIDDEN, RuleId};

/// Room for the rules that may join the two phrases at hand.
#[derive(Default)]
pub(crate) struct Joiner {
    rules: Vec<PairRule>,
}

impl Joiner {
    /// Tries a phrase, as a head if it is waiting and else as a dependent, with each of `others`.
    #[inline]
    pub(crate) fn join_all(
        &mut self,
        (cx, costs): (&mut Context, &mut RankedCosts),
        table: &PairTable,
        (member, side): (Member<Signature>, Side),
        others: &[Member<Signature>],
    ) {
        for &other in others {
            if member.covered & other.covered == 0 {
                table.common_rules([member.detail, other.detail], &mut self.rules);
                if !self.rules.is_empty() {
                    let parts = if side == Side::Waiting {
                        [member.item, other.item]
                    } else {
                        [other.item, member.item]
                    };
                    with_width!(cx.width, |width| self.join(width, cx, costs, table, parts));
                }
            }
        }
    }

    #[inline(never)]
    fn join<W: Width>(
        &mut self,
        width: W,
        cx: &mut Context,
        costs: &mut RankedCosts,
        table: &PairTable,
        parts: [ItemId; 2],
    ) -> Option<()> {
        let work = &mut *cx.work;
        let (head, dependent) = (work.chart.items[parts[HEAD]], work.chart.items[parts[DEPENDENT]]);
        let (of_head, of_dependent) =
            (work.chart.covered(width, parts[HEAD]), work.chart.covered(width, parts[DEPENDENT]));
        if of_head.meets(of_dependent) {
            return None;
        }
        work.draft.begin(width, 0);
        work.draft.covered_mut(width).combine(of_head, of_dependent, |a, b| a | b);
        let (covered, heads): (Positions, _) =
            (work.draft.covered(width), [head.label.head, dependent.label.head]);
        let (head_word, parts_cost) = (heads[HEAD].or(heads[DEPENDENT]), head.cost + dependent.cost);
        let position = costs.estimates.position(head_word);
        let rest = costs.estimates.rest(width, covered, position)?;
        let bound = costs.bound(&work.pruning, Some(table.result), covered, position);
        // Asking the scorer is dear, so a pair is dropped if even the cheapest attachment would not do.
        if !work.pruning.admits(parts_cost + costs.estimates.least_attachment(heads) + rest, bound) {
            return None;
        }

        let gaps = of_dependent.gaps();
        cx.budget.charge(Budget::DERIVATION * self.rules.len());
        for index in 0..self.rules.len() {
            let PairRule { rule: id, path } = self.rules[index];
            let pair = table.paths[path as usize];
            let (rule, argument) = (cx.grammar.table.body(id), pair.arguments[DEPENDENT]);
            let declaration = rule.declaration;
            let own = costs.rule(declaration, rule.marks.len()).saturating_add(1);
            let attachment = costs.attachment_with_gaps(declaration, argument, heads, gaps);
            let cost = parts_cost + u64::from(own) + u64::from(attachment);
            if own != FORBIDDEN
                && attachment != FORBIDDEN
                && cx.work.pruning.admits(cost + rest, bound)
                && [HEAD, DEPENDENT]
                    .into_iter()
                    .all(|part| cx.has_punctuation(rule, pair.arguments[part], parts[part]))
                && take_both_steps(width, cx, &pair, parts)
            {
                let label = Label {
                    stage: Stage::Passive(
                        table.result,
                        Self::features(cx, (id, &pair), [head.label, dependent.label]),
                    ),
                    head: head_word,
                };
                let (previous, child) = (Some(parts[HEAD]), Some(parts[DEPENDENT]));
                let edge = Edge { previous, child, argument, source: Source::rule(id), attachment, own };
                cx.work.chart.add(
                    width,
                    &Derived { label, cost, priority: Some(cost + rest), edge },
                    &cx.work.draft,
                );
            }
        }
        Some(())
    }

    /// The features that a rule gives to the phrase of a head and a dependent.
    fn features(cx: &mut Context, (rule, pair): (RuleId, &PairPath), parts: [Label; 2]) -> FeaturesId {
        let mut arguments = parts.map(|part| match part.stage {
            Stage::Passive(_, features) => features,
            Stage::Active(..) => unreachable!("only phrases are joined"),
        });
        if pair.arguments[HEAD] > pair.arguments[DEPENDENT] {
            arguments.reverse();
        }
        cx.plans.bindings.joined(cx.grammar, rule, arguments)
    }
}

/// Takes both steps of a rule, the second from the outputs of the first.
#[inline(always)]
fn take_both_steps(width: impl Width, cx: &mut Context, pair: &PairPath, parts: [ItemId; 2]) -> bool {
    for side in [HEAD, DEPENDENT] {
        let (work, step, part) = (&mut *cx.work, pair.steps[side], parts[side]);
        let held =
            if side == HEAD { (Sets::NONE, 0) } else { (work.draft.sets(width), work.draft.set_count) };
        let matched = (work.chart.sets(width, part), work.chart.items[part].set_count.into());
        work.registers.load(width, &cx.plans.steps[step], held, matched);
        if !cx.run_step(width, step) {
            return false;
        }
    }
    true
}
