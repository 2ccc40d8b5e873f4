//! The best phrases of a sentence that has no whole analysis.

use super::chart::{ItemId, Stage};
use super::masks::Room;
use super::outcome::Stats;
use super::plans::{Demand, DemandId};
use super::positions::Positions;
use super::search::{Aim, Pass, Search};
use crate::{Beam, Tree};

/// Without a scorer, the fewest fragments win.
const PLAIN_FRAGMENT: u64 = 1 << 46;
/// A position that no fragment covers is worse than any fragment.
const UNCOVERED: u64 = 1 << 48;

impl<const N: usize> Search<'_, N> {
    pub(crate) fn fragments(&mut self, stats: &mut Stats) -> Vec<Tree> {
        let roots = self.fragment_roots();
        // Without a scorer, fragments only help to explain, so the search for them is kept short.
        let plain = Beam { max_phrases: 16, max_work: 300_000 / N as u64, ..Beam::KEEP_ALL };
        let (max_gaps, beam) = match self.ranking.as_ref().map(|ranking| &ranking.settings) {
            Some(settings) => (
                usize::MAX,
                settings.beams.first().copied().unwrap_or(settings.last_pass(self.lattice.len())),
            ),
            None => (1, plain),
        };
        let max_gaps = self.options.max_gaps.unwrap_or(usize::MAX).min(max_gaps);
        // A search that is cut short still leaves its smaller phrases.
        let _ = self.run_counted(
            Pass { max_gaps, beam: self.within_ambiguity(beam), aim: Aim::Phrases },
            &roots,
            stats,
        );
        (self.budget.deadline, self.budget.max_memory) = (None, usize::MAX);
        let pieces = self.best_pieces(&roots);
        pieces.into_iter().filter_map(|piece| self.forest(&[(piece, 0)]).ok()?.trees().next()).collect()
    }

    /// The demands on the start fields of all categories, as if each could stand anywhere.
    fn fragment_roots(&mut self) -> Vec<DemandId> {
        let (mut roots, mut nodes) = (Vec::new(), Vec::new());
        for category in self.grammar.category_ids() {
            for &field in &self.grammar.category(category).start_fields {
                let node = self.plans.outline.field(category, field);
                if let Some(node) = node.filter(|&node| !self.work.masks.cover(node).is_empty()) {
                    nodes.push(node);
                    roots.push(self.plans.demand_id(Demand::of_one_field(category, (field, node))));
                }
            }
        }
        self.work.masks.make_room(
            &self.plans.outline,
            &nodes,
            Room::new(Positions::ALL, Positions::ALL, Positions::NONE),
        );
        roots
    }

    /// The cheapest row of phrases without gaps, by dynamic programming over the positions.
    fn best_pieces(&self, roots: &[DemandId]) -> Vec<ItemId> {
        let mut ending_at = vec![Vec::new(); self.lattice.len()];
        for (id, item) in self.work.chart.items.iter().enumerate() {
            if let (Stage::Passive(demand), Some(first), Some(last)) =
                (item.label.stage, item.covered.first(), item.covered.last())
                && item.covered.is_interval()
                && roots.contains(&demand)
            {
                let ranked =
                    self.ranking.as_ref().map(|ranking| ranking.as_fragment(item.covered, item.label.head));
                ending_at[last].push((first, item.cost + ranked.unwrap_or(PLAIN_FRAGMENT), id as ItemId));
            }
        }
        // For each length of prefix: its cost, where its last piece starts, and that piece.
        let mut best = vec![(0, 0, None)];
        for (last, pieces) in ending_at.iter().enumerate() {
            let with_piece = pieces.iter().map(|&(first, cost, id)| (best[first].0 + cost, first, Some(id)));
            let skipping = (best[last].0 + UNCOVERED, last, None);
            best.push(with_piece.min().map_or(skipping, |piece| piece.min(skipping)));
        }
        let steps = std::iter::successors(Some(best[self.lattice.len()]), |&(_, start, _)| {
            (start > 0).then(|| best[start])
        });
        let mut pieces: Vec<_> = steps.filter_map(|(_, _, piece)| piece).collect();
        pieces.reverse();
        pieces
    }
}
