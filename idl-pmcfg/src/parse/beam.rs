//! Which phrases a pruned search keeps.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::chart::{Derived, ItemId, Stage};
use super::plain_costs::Extent;
use super::positions::Positions;
use super::search::Search;
use crate::Beam;
use crate::search_settings::widened;

/// The rivals of a phrase: those with the same demand, size and head word.
type Rivals = (Stage, u32, u32);

/// The rivals that were kept.
struct Kept {
    /// The worst priority that another may have.
    worst: u64,
    /// A digest of each of their position sets. Phrases over the same words take one place together.
    places: SmallVec<[u64; 4]>,
    signs: usize,
}

#[derive(Default)]
pub(crate) struct Survivors(FxHashMap<Rivals, Kept>);

impl Kept {
    #[inline]
    fn bound<const N: usize>(&self, covered: Positions<N>, beam: &Beam) -> u64 {
        // The readings of single words are bounded by the lexicon, and need no limit on their number.
        let has_room = (self.signs < beam.max_phrases || covered.len() == 1)
            && (self.places.len() < beam.max_word_sets || self.places.contains(&covered.digest()));
        if has_room { self.worst } else { 0 }
    }
}

impl Survivors {
    pub(crate) fn reset(&mut self) {
        self.0.clear();
    }
}

impl<const N: usize> Search<'_, N> {
    /// Sets the priority of a new item, and returns whether it is within the beam.
    #[inline]
    pub(crate) fn prioritise(&mut self, derived: &mut Derived<N>, rest_of_rule: Option<Extent>) -> bool {
        let Derived { label, covered, cost, .. } = *derived;
        let Some(ranking) = &self.ranking else {
            let inside = covered.len();
            derived.priority =
                Some(self.rates.priority(cost, inside, self.lattice.len() - inside, rest_of_rule));
            return true;
        };
        derived.priority = ranking.rest(covered, label.head).map(|rest| cost + rest);
        derived
            .priority
            .is_some_and(|priority| self.is_within(priority, self.bound(label.stage, covered, label.head)))
    }

    /// The worst priority with which a new item of a ranked search could still be of use.
    #[inline]
    pub(crate) fn bound(&self, stage: Stage, covered: Positions<N>, head: u32) -> u64 {
        let (beam, least) =
            (&self.pass.beam, self.ranking.as_ref().map_or(0, |ranking| ranking.least_priority(covered)));
        let margin = least + widened(beam.margin) + u64::from(beam.margin_per_word) * covered.len() as u64;
        let of_rivals =
            self.rivals(stage, covered, head).and_then(|rivals| self.work.survivors.0.get(&rivals));
        of_rivals.map_or(margin, |kept| kept.bound(covered, beam).min(margin))
    }

    #[inline]
    pub(crate) fn is_within(&mut self, priority: u64, bound: u64) -> bool {
        if priority > bound {
            self.findings.note_beam_cut(priority);
        }
        priority <= bound
    }

    /// Whether a phrase that leaves the agenda is among the best of its rivals.
    #[inline]
    pub(crate) fn survives(&mut self, id: ItemId, priority: u64) -> bool {
        let (item, beam) = (self.work.chart.item(id), &self.pass.beam);
        let Some(rivals) = self.rivals(item.label.stage, item.covered, item.label.head) else { return true };
        let first = || Kept {
            worst: priority.saturating_add(if beam.rival_margin == u32::MAX {
                u64::MAX
            } else {
                beam.rival_margin.into()
            }),
            places: SmallVec::new(),
            signs: 0,
        };
        let kept = self.work.survivors.0.entry(rivals).or_insert_with(first);
        let bound = kept.bound(item.covered, beam);
        kept.signs += usize::from(priority <= bound);
        if priority <= bound && !kept.places.contains(&item.covered.digest()) {
            kept.places.push(item.covered.digest());
        }
        self.is_within(priority, bound)
    }

    #[inline]
    fn rivals(&self, stage: Stage, covered: Positions<N>, head: u32) -> Option<Rivals> {
        if self.pass.beam.max_phrases == usize::MAX {
            return None;
        }
        let head = self.ranking.as_ref().and_then(|ranking| ranking.position(head));
        Some((stage, covered.len() as u32, head.or(covered.first())? as u32))
    }
}
