//! From a narrow search to a wide one, until the sentence is decided or a limit is reached.

use super::masks::Room;
use super::outcome::{Limit, Parse, Stats, Status};
use super::outline::NodeId;
use super::plans::{Demand, DemandId};
use super::positions::Positions;
use super::ranking::Ranking;
use super::search::{Aim, Pass, Search};
use crate::{Beam, CategoryId, Forest};

/// A forest, and whether it is known to be whole or, for one tree, the best. Or why there is none.
type Answer = Result<(Forest, bool), Status>;

/// Most sentences need few gaps, and a search that allows few is polynomial.
const GAP_LIMITS: [usize; 3] = [0, 1, 2];

impl<const N: usize> Search<'_, N> {
    pub(crate) fn parse(&mut self, start: CategoryId, start_nodes: &[NodeId]) -> Parse {
        let mut stats = Stats::default();
        let roots = self.roots(start, start_nodes);
        let deadline = self.budget.deadline;
        // The end of the time is kept for what is asked if the main search fails.
        if self.options.forest || self.options.fragments {
            self.budget.deadline = deadline.map(|end| end - end.saturating_sub(self.budget.clock.now()) / 5);
        }
        let aim = if self.options.forest { Aim::Forest } else { Aim::BestTree };
        let mut answer =
            if roots.is_empty() { Err(Status::Rejected) } else { self.widen(aim, &roots, &mut stats) };
        self.budget.deadline = deadline;
        if aim == Aim::Forest && matches!(answer, Err(Status::Undecided(Limit::Time | Limit::Memory))) {
            answer = self.widen(Aim::BestTree, &roots, &mut stats).map(|(forest, _)| (forest, false));
        }
        match answer {
            Ok((forest, exact)) => {
                let best = forest.trees().next();
                let forest = self.options.forest.then_some(forest);
                Parse { status: Status::Parsed, pruned: !exact, best, forest, fragments: Vec::new(), stats }
            }
            Err(status) => {
                let fragments = if self.options.fragments { self.fragments(&mut stats) } else { Vec::new() };
                Parse { fragments, stats, ..Parse::without_tree(status) }
            }
        }
    }

    /// The demands on the start fields that the words could meet.
    fn roots(&mut self, start: CategoryId, nodes: &[NodeId]) -> Vec<DemandId> {
        let (masks, outline) = (&mut self.work.masks, &self.plans.outline);
        let sentence = Positions::below(self.lattice.len());
        masks.read_words(self.grammar, outline, self.lattice, self.options.unordered);
        let (first, last) = (sentence - sentence.successors(), sentence - sentence.predecessors());
        masks.make_room(outline, nodes, Room::new(first, last, Positions::NONE));
        let fields = self.grammar.category(start).start_fields.iter().copied().zip(nodes.iter().copied());
        let possible = fields.filter(|&(_, node)| masks.is_usable(node) && masks.cover(node) == sentence);
        possible.map(|field| self.plans.demand_id(Demand::of_one_field(start, field))).collect()
    }

    fn widen(&mut self, aim: Aim, roots: &[DemandId], stats: &mut Stats) -> Answer {
        let mut limit = Limit::Beam;
        for pass in self.passes(aim) {
            let ended = self.run_counted(pass, roots, stats);
            let (cut_by_gaps, cut_by_beam) = (self.findings.cut_by_gaps, self.findings.cut_by_beam);
            match (ended, self.findings.goals.first()) {
                // A forest starts with the widest pass. For one tree, the next would run out of work too.
                (Err(Limit::Beam), _) if aim == Aim::Forest => limit = Limit::Beam,
                (Err(limit), _) => return Err(Status::Undecided(limit)),
                (Ok(()), Some(&(best, root_cost))) => {
                    let exact = match aim {
                        Aim::Forest => !cut_by_gaps && cut_by_beam.is_none(),
                        _ => cut_by_beam.is_none_or(|cut| cut >= self.work.chart.item(best).cost + root_cost),
                    };
                    let goals = std::mem::take(&mut self.findings.goals);
                    let forest = self.forest(if aim == Aim::Forest { &goals } else { &goals[..1] });
                    return forest.map(|forest| (forest, exact)).map_err(Status::Undecided);
                }
                (Ok(()), None) if cut_by_beam.is_some() => {
                    limit = if self.options.max_ambiguity.is_some() { Limit::Ambiguity } else { Limit::Beam };
                }
                (Ok(()), None) if cut_by_gaps => limit = Limit::Gaps,
                (Ok(()), None) => return Err(Status::Rejected),
            }
        }
        Err(Status::Undecided(limit))
    }

    fn passes(&self, aim: Aim) -> Vec<Pass> {
        let max_gaps = self.options.max_gaps.unwrap_or(usize::MAX);
        let pass = |max_gaps, beam| Pass { max_gaps, beam: self.within_ambiguity(beam), aim };
        match (&self.ranking, aim) {
            (None, Aim::Forest) => vec![pass(max_gaps, Beam::KEEP_ALL)],
            (None, _) => {
                let limits = GAP_LIMITS.into_iter().filter(|&limit| limit < max_gaps).chain([max_gaps]);
                limits.map(|limit| pass(limit, Beam::KEEP_ALL)).collect()
            }
            (Some(Ranking { settings, .. }), Aim::Forest) => [settings.last_pass(self.lattice.len())]
                .iter()
                .chain(&settings.beams)
                .map(|&beam| pass(max_gaps, beam))
                .collect(),
            (Some(Ranking { settings, .. }), _) => settings
                .beams
                .iter()
                .chain([&settings.last_pass(self.lattice.len())])
                .map(|&beam| pass(max_gaps, beam))
                .collect(),
        }
    }

    pub(crate) fn within_ambiguity(&self, beam: Beam) -> Beam {
        Beam { max_phrases: beam.max_phrases.min(self.options.max_ambiguity.unwrap_or(usize::MAX)), ..beam }
    }

    pub(crate) fn run_counted(
        &mut self,
        pass: Pass,
        roots: &[DemandId],
        stats: &mut Stats,
    ) -> Result<(), Limit> {
        let ended = self.run(pass, roots);
        self.budget.allow(u64::MAX);
        stats.passes += 1;
        stats.items += self.work.chart.items.len();
        stats.edges += self.work.chart.edge_count;
        stats.bytes = stats.bytes.max(self.work.bytes());
        ended
    }
}
