//! The one way into the search: picks a strategy, and turns what it finds into a verdict.

use super::budget::Budget;
use super::chart::{Aim, Context, Workspace};
use super::exact::{ExactMemory, ExactSearch};
use super::fragments::fragments;
use super::outcome::{Parse, Stats};
use super::outline::{NodeId, Roots, Set, find_contexts, read_words};
use super::passes::{Driver, Found};
use super::plan::{Demand, DemandId, Plans};
use super::positions::AnyWidth;
use super::ranked::{RankedMemory, RankedSearch};
use crate::{CategoryId, Grammar, Inhabitants, Lattice, Limit, Options, Scorer, Status};

/// The most memory that a parser keeps from one sentence for the next, in its plans and in its chart.
const MAX_KEPT_BYTES: usize = 48 << 20;

/// Parses sentences with one grammar.
///
/// A parser keeps its allocations and what it has worked out about the grammar, so use one for many
/// sentences, and one for each thread. Its results never depend on the sentences before.
pub struct Parser<'g> {
    grammar: &'g Grammar,
    plans: Plans,
    inhabitants: Option<Inhabitants<'g>>,
    work: Workspace,
    exact: ExactMemory,
    ranked: RankedMemory,
}

impl<'g> Parser<'g> {
    /// A parser for `grammar`. It does no work until it is used.
    pub fn new(grammar: &'g Grammar) -> Self {
        let (plans, work, exact, ranked) = Default::default();
        Self { grammar, plans, inhabitants: None, work, exact, ranked }
    }

    /// Parses a sentence exactly. The best tree is that with the fewest gaps, and then the fewest nodes.
    ///
    /// The lattice must be one of this parser's grammar. Without a start category, nothing is accepted.
    pub fn parse(&mut self, lattice: &Lattice, options: &Options) -> Parse {
        self.parse_with(lattice, options, None)
    }

    /// Parses a sentence by a scorer's costs, under beams that widen until a tree is found.
    pub fn parse_ranked(&mut self, lattice: &Lattice, options: &Options, scorer: &mut dyn Scorer) -> Parse {
        self.parse_with(lattice, options, Some(scorer))
    }

    fn parse_with(&mut self, lattice: &Lattice, options: &Options, scorer: Option<&mut dyn Scorer>) -> Parse {
        let parse = self.search(lattice, options, scorer).unwrap_or_else(Parse::without_tree);
        if parse.stats.bytes > MAX_KEPT_BYTES {
            (self.work, self.ranked.rows) = Default::default();
        }
        if self.plans.bytes() > MAX_KEPT_BYTES {
            (self.plans, self.ranked.tables) = Default::default();
        }
        parse
    }

    /// Fails if the search cannot even start.
    fn search(
        &mut self,
        lattice: &Lattice,
        options: &Options,
        scorer: Option<&mut dyn Scorer>,
    ) -> Result<Parse, Status> {
        let Self { grammar, plans, inhabitants, work, exact, ranked } = self;
        let width = AnyWidth::for_positions(lattice.len()).ok_or(Status::Undecided(Limit::Length))?;
        let start = options.start.or(grammar.start()).ok_or(Status::Rejected)?;
        let fields = &grammar.category(start).start_fields;
        let nodes: Vec<_> = fields.iter().map(|&field| plans.outline.reach(grammar, start, field)).collect();

        let mut erased = |category: CategoryId, required: &[(u32, u32)], wanted: &[u32]| {
            let values = inhabitants
                .get_or_insert_with(|| Inhabitants::new(grammar))
                .values(category, required, wanted);
            // Its limit is on all questions together, so one that was too hard must not spoil the next.
            inhabitants.take_if(|_| values.is_none());
            values
        };
        let (budget, old_plan_bytes) = (Budget::new(options), plans.bytes());
        let cx = &mut Context {
            grammar,
            lattice,
            options,
            width,
            plans,
            erased: &mut erased,
            work,
            budget,
            old_plan_bytes,
        };
        let (roots, stats) = (roots(cx, start, &nodes), Stats::default());
        Ok(match scorer {
            None => {
                let strategy = &mut ExactSearch::new(cx, exact, start, &nodes);
                decide(Driver { cx, strategy, stats }, &roots)
            }
            Some(scorer) => {
                let strategy = &mut RankedSearch::new(cx, ranked, scorer).map_err(Status::Undecided)?;
                decide(Driver { cx, strategy, stats }, &roots)
            }
        })
    }
}

/// Works out the masks, and gives the demands on those start fields that could cover the sentence.
fn roots(cx: &mut Context, start: CategoryId, nodes: &[NodeId]) -> Vec<DemandId> {
    let (masks, outline, length) = (&mut cx.work.masks, &cx.plans.outline, cx.lattice.len());
    read_words(masks, cx.width, (cx.grammar, outline), cx.lattice, cx.options);
    find_contexts(masks, cx.width, outline, (nodes, Roots::Sentence(length)), cx.options.unordered);
    let fields = cx.grammar.category(start).start_fields.iter().copied().zip(nodes.iter().copied());
    let possible = fields
        .filter(|&(_, node)| masks.is_usable(node) && masks.get(cx.width, node, Set::Cover).len() == length);
    possible.map(|field| cx.plans.demand_id(Demand::of_one_field(start, field))).collect()
}

fn decide(mut driver: Driver, roots: &[DemandId]) -> Parse {
    let options = driver.cx.options;
    let aim = if options.forest || options.count { Aim::Forest } else { Aim::BestTree };
    // If the search fails, time must be left for the best tree in place of the forest, or for fragments.
    if aim == Aim::Forest || options.fragments {
        driver.cx.budget.hold_back_time();
    }
    let counted = match roots {
        [] => Some(Err(Status::Rejected)),
        _ if options.count && !options.forest => driver.count_without_forest(roots),
        _ => None,
    };
    let (mut found, count) = match counted {
        Some(Ok((found, count))) => (Ok(found), Some(count)),
        Some(Err(status)) => (Err(status), None),
        None => (driver.widen(aim, roots), None),
    };
    driver.cx.budget.release_time();
    if aim == Aim::Forest && matches!(found, Err(Status::Undecided(Limit::Time | Limit::Memory))) {
        found = driver.widen(Aim::BestTree, roots).map(|found| Found { is_exact: false, ..found });
    }
    match found {
        Ok(Found { forest, is_exact }) => {
            let (best, stats) = (forest.best_tree(options), driver.stats);
            if best.is_none() {
                return Parse { stats, ..Parse::without_tree(Status::Undecided(Limit::Memory)) };
            }
            let count = count.or_else(|| options.count.then(|| forest.count()));
            let forest = options.forest.then_some(forest);
            Parse {
                status: Status::Parsed,
                pruned: !is_exact,
                best,
                forest,
                count,
                fragments: Vec::new(),
                stats,
            }
        }
        Err(status) => {
            let fragments = if options.fragments { fragments(&mut driver) } else { Vec::new() };
            Parse { fragments, stats: driver.stats, ..Parse::without_tree(status) }
        }
    }
}
