//! Lets the chart and the search among neighbours take turns, until the best candidates are known.

use super::bodies::Bodies;
use super::chart::CutChart;
use super::input::InputPieces;
use super::input_cuts::InputCuts;
use super::judge::Judge;
use super::outcome::{Realization, Stats};
use super::verdicts::Verdicts;
use crate::generate::budget::{Budget, QUOTA};
use crate::generate::demands::Demands;
use crate::generate::rewrite::{is_nothing, map_leaves};
use crate::{Expr, ExprKind, Grammar, Limit, Options, Status};

/// The steps of the chart's first turn. Each turn is half as long again as the last.
const FIRST_TURN: usize = 100_000;

/// The `wanted` best sentences of `expr` that `judge` accepts. The leaves of `expr` are tokens, and any
/// other leaf has no string. The limits of `options` hold for the search as a whole.
pub fn realize(
    grammar: &Grammar,
    expr: &Expr,
    wanted: usize,
    judge: &mut dyn Judge,
    options: &Options,
) -> Realization {
    let (budget, wanted, is_weighted) = (Budget::new(options), wanted.max(1), judge.is_weighted());
    let expr = keep_words(expr, |_| true);
    let mut input = InputPieces::new(grammar);
    let pieces = input.spell_out(&expr, judge);
    let unknown = input.tokens.iter().filter(|token| input.is_unknown(token)).cloned().collect();
    let expr = keep_words(&expr, |word| !input.is_unknown(word));
    let Some(start) = options.start.or(grammar.start()).filter(|_| !is_nothing(&expr)) else {
        return Realization {
            status: Status::Rejected,
            best: Vec::new(),
            pruned: false,
            unknown,
            stats: Stats::default(),
        };
    };
    let rule_costs = grammar.declaration_ids().map(|declaration| judge.rule_cost(declaration)).collect();
    let bodies = Bodies::new(Demands::new(grammar, input, &budget), rule_costs, &budget);
    let mut search = Turns {
        chart: Some(CutChart::new(bodies, InputCuts::new(&pieces, is_weighted, &budget), start, &budget)),
        verdicts: Verdicts::new(&expr, wanted, judge, options, &budget),
        proposed: wanted,
        is_loose: false,
        stats: Stats::default(),
        expr,
        wanted,
        is_weighted,
        budget,
    };
    let ending = search.run();
    let Turns { verdicts, mut stats, .. } = search;
    (stats.judged, stats.cuts) = (verdicts.judged(), stats.cuts.max(verdicts.climb.sentences.visited()));
    let limit = ending.err().or(verdicts.limit);
    let status =
        if verdicts.has_any() { Status::Parsed } else { limit.map_or(Status::Rejected, Status::Undecided) };
    Realization { status, best: verdicts.best(), pruned: limit.is_some(), unknown, stats }
}

fn keep_words(expr: &Expr, keep: impl Fn(&str) -> bool) -> Expr {
    map_leaves(expr, |leaf| match leaf.kind() {
        ExprKind::Empty => leaf.clone(),
        ExprKind::Word(word) if keep(word) => leaf.clone(),
        _ => Expr::nothing(),
    })
}

struct Turns<'g, 'j> {
    expr: Expr,
    wanted: usize,
    is_weighted: bool,
    budget: Budget,
    /// Dropped once it has nothing more to give.
    chart: Option<CutChart<'g>>,
    /// How many strings are taken from the chart. It grows when the judge refuses some.
    proposed: usize,
    is_loose: bool,
    verdicts: Verdicts<'j>,
    stats: Stats,
}

/// What the chart's turn came to.
enum Progress {
    Unfinished,
    /// The judge has accepted as many of its best strings as are wanted.
    Enough,
    /// The judge has seen all its strings.
    Exhausted,
}

impl Turns<'_, '_> {
    /// Ends well only if the best candidates are known to be the best.
    fn run(&mut self) -> Result<(), Limit> {
        // If the input is good as it is written, that wins among equals.
        self.verdicts.climb_for(1)?;
        let (mut turn, mut chart_steps) = (FIRST_TURN, FIRST_TURN);
        loop {
            match self.chart_turn(chart_steps) {
                Ok(Progress::Unfinished) => {}
                Ok(Progress::Enough) if !self.is_weighted => return Ok(()),
                Ok(Progress::Exhausted) if !self.is_loose => return Ok(()),
                Ok(Progress::Exhausted)
                    if !self.verdicts.has_any()
                        && self.chart.as_ref().is_some_and(|chart| chart.bodies.can_ignore_order())
                        && self.verdicts.rejects_every_bag(&self.expr) =>
                {
                    return Ok(());
                }
                Ok(_) | Err(Limit::Memory) => self.chart = None,
                Err(limit) => return Err(limit),
            }
            // The chart alone is sure to find the best, unless some phrase may have a gap.
            let trusts_chart = self.chart.is_some() && self.stats.items > 0 && !self.is_loose;
            turn = turn.saturating_add(turn / 2).min(usize::MAX / 4);
            let climb_steps;
            (chart_steps, climb_steps) = match (trusts_chart, self.verdicts.has_any()) {
                (true, _) => (turn, turn / 8),
                (false, true) => (FIRST_TURN, 4 * FIRST_TURN),
                (false, false) => (turn, turn),
            };
            if self.verdicts.climb_for(climb_steps)? {
                return Ok(());
            }
            if self.verdicts.is_out_of_patience() && !(trusts_chart && self.is_weighted) {
                return Err(Limit::Beam);
            }
        }
    }

    fn chart_turn(&mut self, steps: usize) -> Result<Progress, Limit> {
        let Some(chart) = &mut self.chart else { return Ok(Progress::Unfinished) };
        let filled = self.budget.within(steps, || chart.fill());
        self.is_loose = chart.bodies.is_loose();
        (self.stats.cuts, self.stats.items) = (chart.places.visited(), chart.forest.nodes());
        if let Some(limit) = filled.err().filter(|&limit| limit != QUOTA) {
            return Err(limit);
        }
        let until = self.budget.steps() + steps;
        loop {
            let mut strings = chart.forest.best(self.proposed, &self.budget)?;
            strings.retain(|&(cost, _)| chart.frontier().is_none_or(|frontier| cost <= frontier));
            let (found, mut accepted) = (strings.len(), 0);
            for (_, tokens) in strings {
                let words = tokens.iter().map(|&token| &*chart.input().tokens[token as usize]);
                let tokens = words.map(|word| self.verdicts.climb.sentences.token(word)).collect();
                accepted += usize::from(self.verdicts.judge(tokens)?);
                if accepted == self.wanted {
                    return Ok(Progress::Enough);
                }
            }
            if found < self.proposed {
                return Ok(if chart.frontier().is_none() {
                    Progress::Exhausted
                } else {
                    Progress::Unfinished
                });
            }
            self.proposed = self.proposed.saturating_mul(2);
            if self.budget.steps() > until {
                return Ok(Progress::Unfinished);
            }
        }
    }
}
