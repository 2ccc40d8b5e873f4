//! The rules as the chart reads them: a field is the cuts of its expression, with arguments as single steps.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::input::InputPieces;
use crate::generate::budget::Budget;
use crate::generate::cuts::{Cut, Cuts};
use crate::generate::demands::{Demands, Expansion, TreeDemandId};
use crate::generate::rewrite::is_leaf;
use crate::{Cost, Expr, ExprKind, FORBIDDEN, Limit, TreeSource, deep};

pub(super) struct Body {
    pub(super) way: Rc<Expansion>,
    /// Where each field starts.
    pub(super) starts: Vec<Cut>,
    pub(super) cost: Cost,
}

pub(super) struct Bodies<'g> {
    pub(super) demands: Demands<'g, InputPieces<'g>>,
    pub(super) cuts: Cuts,
    pub(super) all: Vec<Body>,
    /// Some rule lets words into an argument.
    opens_arguments: bool,
    copies: bool,
    budget: Budget,
    by_demand: FxHashMap<TreeDemandId, Range<u32>>,
    /// For each declaration.
    rule_costs: Vec<Cost>,
}

impl<'g> Bodies<'g> {
    pub(super) fn new(demands: Demands<'g, InputPieces<'g>>, rule_costs: Vec<Cost>, budget: &Budget) -> Self {
        Self {
            demands,
            cuts: Cuts::new(budget),
            all: Vec::new(),
            opens_arguments: false,
            copies: false,
            budget: budget.share(),
            by_demand: FxHashMap::default(),
            rule_costs,
        }
    }

    /// Whether there may be trees that the chart does not find: with a gap in a phrase, or with a `pre` that has
    /// another form in a copy.
    pub(super) fn is_loose(&self) -> bool {
        self.opens_arguments || (self.copies && self.demands.selection.has_pre.get())
    }

    /// Whether a parse without regard to order finds a tree if any order has one. It lets no two marks share a
    /// joint, and goes by the text of a copy.
    pub(super) fn can_ignore_order(&self) -> bool {
        let input = &self.demands.selection;
        !input.has_joints && !(self.copies && (input.has_cuts || input.has_pre.get()))
    }

    /// The bodies that meet a demand, by number.
    pub(super) fn of(&mut self, demand: TreeDemandId) -> Result<Range<u32>, Limit> {
        if let Some(bodies) = self.by_demand.get(&demand) {
            return Ok(bodies.clone());
        }
        let ways = self.demands.ways(demand)?;
        for way in ways.iter() {
            self.copies |= way.usage.iter().any(|used| used.copied);
            for field in &way.fields {
                self.opens_arguments = self.opens_arguments || self.opens_an_argument(way, field, false)?;
            }
        }
        self.budget.hold(ways.len() * 2 * size_of::<Body>());
        let first = self.all.len() as u32;
        for way in ways.iter() {
            let cost = match way.source {
                TreeSource::Rule(rule) => {
                    self.rule_costs[self.demands.grammar.rule(rule).declaration.index()]
                }
                TreeSource::Entry(_) => 0,
            };
            let starts = way.fields.iter().map(|field| self.cuts.start(field)).collect();
            self.all.extend((cost != FORBIDDEN).then(|| Body { way: way.clone(), starts, cost }));
        }
        Ok(self.by_demand.entry(demand).or_insert(first..self.all.len() as u32).clone())
    }

    fn opens_an_argument(
        &mut self,
        way: &Expansion,
        expr: &Expr,
        is_interleaved: bool,
    ) -> Result<bool, Limit> {
        let is_interleaved = match *expr.kind() {
            ExprKind::Argument { argument, field } if is_interleaved => {
                let ways = self.demands.ways(way.arguments[argument as usize])?;
                return Ok(!ways.iter().all(|inner| is_one_piece(&inner.fields[way.place(argument, field)])));
            }
            ExprKind::Interleave(_) => true,
            ExprKind::Lock(_) => false,
            _ => is_interleaved,
        };
        for part in expr.parts() {
            self.budget.work(1)?;
            if deep(|| self.opens_an_argument(way, part, is_interleaved))? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn is_one_piece(expr: &Expr) -> bool {
    match expr.kind() {
        ExprKind::Argument { .. } => false,
        ExprKind::Choice(parts) => parts.iter().all(is_one_piece),
        ExprKind::Lock(_) => true,
        _ => is_leaf(expr),
    }
}
