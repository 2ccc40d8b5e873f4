//! The parser: an Earley-style chart over position sets.
//!
//! `outline` and `masks` tell where in a sentence each field may lie. `plans` turns the rules that are
//! demanded into automata, with `term`, `order`, `sweep`, `program` and `bindings`. `search` runs one pass
//! of them over the `chart`, `passes` widens it as needed, and `harvest` reads the forest off. With a
//! scorer, `ranking` and `beam` steer and prune a pass, and `pairs` is its short cut for binary rules.

mod beam;
mod bindings;
mod budget;
mod chart;
mod copies;
mod derive;
mod entries;
mod fragments;
mod harvest;
mod masks;
mod meetings;
mod order;
mod outcome;
mod outline;
mod pair_tables;
mod pairs;
mod passes;
mod plain_costs;
mod plans;
mod positions;
mod program;
mod ranking;
mod search;
mod sweep;
mod term;

pub use outcome::{Limit, Options, Parse, Stats, Status};
pub(crate) use positions::ones;

use self::budget::Budget;
use self::plain_costs::Rates;
use self::plans::Plans;
use self::ranking::Ranking;
use self::search::{Aim, Findings, Pass, Search, Workspace};
use crate::{Beam, CategoryId, Grammar, Inhabitants, Lattice, Scorer};

/// The most memory that a parser keeps from one sentence for the next, in its plans and in each chart.
const MAX_KEPT_BYTES: usize = 48 << 20;

/// Parses sentences with one grammar.
///
/// A parser keeps its allocations and what it has worked out about the grammar, so use one for many
/// sentences, and one for each thread. Its results never depend on the sentences before.
pub struct Parser<'g> {
    engine: Engine<'g>,
    workspaces: (Workspace<1>, Workspace<2>, Workspace<4>, Workspace<16>, Workspace<64>),
}

struct Engine<'g> {
    grammar: &'g Grammar,
    plans: Plans,
    inhabitants: Option<Inhabitants<'g>>,
}

impl<'g> Parser<'g> {
    /// A parser for `grammar`. It does no work until it is used.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self {
            engine: Engine { grammar, plans: Plans::default(), inhabitants: None },
            workspaces: Default::default(),
        }
    }

    /// Parses a sentence exactly. The best tree is that with the fewest gaps, and then the fewest nodes.
    ///
    /// The lattice must be one of this parser's grammar. Without a start category, nothing is accepted.
    pub fn parse(&mut self, lattice: &Lattice, options: &Options) -> Parse {
        self.dispatch(lattice, options, None)
    }

    /// Parses a sentence by a scorer's costs, under beams that widen until a tree is found.
    pub fn parse_ranked(&mut self, lattice: &Lattice, options: &Options, scorer: &mut dyn Scorer) -> Parse {
        self.dispatch(lattice, options, Some(scorer))
    }

    fn dispatch<'a>(
        &'a mut self,
        lattice: &'a Lattice,
        options: &'a Options,
        scorer: Option<&'a mut dyn Scorer>,
    ) -> Parse {
        let (engine, workspaces) = (&mut self.engine, &mut self.workspaces);
        match lattice.len() {
            0..=64 => engine.parse(&mut workspaces.0, lattice, options, scorer),
            65..=128 => engine.parse(&mut workspaces.1, lattice, options, scorer),
            129..=256 => engine.parse(&mut workspaces.2, lattice, options, scorer),
            257..=1024 => engine.parse(&mut workspaces.3, lattice, options, scorer),
            1025..=Lattice::MAX_POSITIONS => engine.parse(&mut workspaces.4, lattice, options, scorer),
            _ => Parse::without_tree(Status::Undecided(Limit::Length)),
        }
    }
}

impl Engine<'_> {
    fn parse<const N: usize>(
        &mut self,
        work: &mut Workspace<N>,
        lattice: &Lattice,
        options: &Options,
        scorer: Option<&mut dyn Scorer>,
    ) -> Parse {
        let (grammar, plans) = (self.grammar, &mut self.plans);
        let Some(start) = options.start.or(grammar.start()) else {
            return Parse::without_tree(Status::Rejected);
        };
        let fields = &grammar.category(start).start_fields;
        let start_nodes: smallvec::SmallVec<[_; 2]> =
            fields.iter().map(|&field| plans.outline.reach(grammar, start, field)).collect();

        let mut budget = Budget::new(options);
        let ranking = match scorer.map(|scorer| Ranking::new(scorer, lattice, &mut budget)).transpose() {
            Ok(ranking) => ranking,
            Err(limit) => return Parse::without_tree(Status::Undecided(limit)),
        };
        let inhabitants = &mut self.inhabitants;
        let mut erased = |category: CategoryId, required: &[(u32, u32)], wanted: &[u32]| {
            let values = inhabitants
                .get_or_insert_with(|| Inhabitants::new(grammar))
                .values(category, required, wanted);
            // Its limit is on all questions together, so one that was too hard must not spoil the next.
            inhabitants.take_if(|_| values.is_none());
            values
        };
        let mut search = Search {
            erased: &mut erased,
            grammar,
            lattice,
            options,
            rates: plans
                .outline
                .extents(grammar, start, &start_nodes)
                .map_or(Rates::default(), |rules| Rates::new(rules.iter().copied(), lattice)),
            old_plan_bytes: plans.bytes(),
            plans,
            work,
            ranking,
            budget,
            pass: Pass { max_gaps: 0, beam: Beam::KEEP_ALL, aim: Aim::BestTree },
            findings: Findings::default(),
            texts: Vec::new(),
        };
        let parse = search.parse(start, &start_nodes);
        if parse.stats.bytes > MAX_KEPT_BYTES {
            *work = Workspace::default();
        }
        if self.plans.bytes() > MAX_KEPT_BYTES {
            self.plans = Plans::default();
        }
        parse
    }
}
