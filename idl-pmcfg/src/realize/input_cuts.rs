//! The input's cuts, which stand where an ordinary parser has positions in a sentence.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::input::InputPieces;
use crate::generate::budget::Budget;
use crate::generate::cuts::{Cut, Cuts};
use crate::generate::rewrite::fold;
use crate::{Expr, ExprKind, Limit};

/// A cut that the chart has come to.
pub(super) struct ReachedCut {
    /// Pieces, by number, each with the cut after it.
    pub(super) steps: Vec<(usize, Cut)>,
    pub(super) is_final: bool,
}

/// How promising a cut is.
#[derive(Clone, Copy, Default)]
pub(super) struct Outlook {
    /// The rest of the input costs at least this.
    pub(super) cost: u64,
    /// The pieces on the way by which the cut was found.
    pub(super) depth: u32,
}

pub(super) struct InputCuts {
    pub(super) start: Cut,
    cuts: Cuts,
    places: Vec<Option<Rc<ReachedCut>>>,
    outlooks: Vec<Option<Outlook>>,
    /// Empty for a grammar without weights.
    least_costs: Option<FxHashMap<Expr, u64>>,
}

impl InputCuts {
    pub(super) fn new(pieces: &Expr, is_weighted: bool, budget: &Budget) -> Self {
        let mut cuts = Cuts::new(budget);
        let least_costs = is_weighted.then(FxHashMap::default);
        Self { start: cuts.start(pieces), cuts, places: Vec::new(), outlooks: Vec::new(), least_costs }
    }

    pub(super) fn visited(&self) -> usize {
        self.places.iter().flatten().count()
    }

    pub(super) fn visit(&mut self, cut: Cut) -> Result<Rc<ReachedCut>, Limit> {
        if let Some(place) = slot(&mut self.places, cut) {
            return Ok(place.clone());
        }
        let moves = self.cuts.moves(cut)?;
        let steps = moves.iter().filter_map(|step| {
            Some((InputPieces::piece_number(self.cuts.symbol(step.symbol))?, step.target))
        });
        let place = ReachedCut { steps: steps.collect(), is_final: self.cuts.is_final(cut) };
        Ok(slot(&mut self.places, cut).insert(Rc::new(place)).clone())
    }

    /// `depth` counts only if the cut is new.
    pub(super) fn outlook(&mut self, cut: Cut, depth: u32, input: &InputPieces) -> Outlook {
        *slot(&mut self.outlooks, cut).get_or_insert_with(|| {
            let cost =
                self.least_costs.as_mut().map_or(0, |known| least_cost(&self.cuts.rest(cut), input, known));
            Outlook { cost, depth }
        })
    }
}

fn slot<T>(table: &mut Vec<Option<T>>, cut: Cut) -> &mut Option<T> {
    if table.len() <= cut.index() {
        table.resize_with(cut.index() + 1, || None);
    }
    &mut table[cut.index()]
}

fn least_cost(expr: &Expr, input: &InputPieces, known: &mut FxHashMap<Expr, u64>) -> u64 {
    fold(expr, known, &mut |expr, parts: Vec<u64>| match (expr.kind(), InputPieces::piece_number(expr)) {
        (_, Some(number)) => input.piece(number).least_cost.into(),
        (ExprKind::Choice(_), _) => parts.into_iter().min().unwrap_or(0),
        _ => parts.into_iter().sum(),
    })
}
