//! Which phrases a pruned search keeps.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::chart::{Derived, ItemId, Stage};
use super::plain_costs::Extent;
use super::positions::Positions;
use super::search::Search;

/// The limits of one pass. Margins are costs, counted from the best that the scorer's estimates allow.
#[derive(Clone, Copy)]
pub(crate) struct Beam {
    /// How many sets of words each word may head, for one demand and size.
    pub(crate) width: usize,
    /// How many phrases over those words, which differ in their features.
    pub(crate) signs: usize,
    /// How much worse than the best of those another may be.
    pub(crate) rival_margin: u64,
    /// How much worse than a word's best head another may be.
    pub(crate) head_margin: u64,
    /// How much a phrase may cost the sentence, and how much more for each of its words.
    pub(crate) margin: u64,
    pub(crate) margin_per_word: u64,
    /// What each word outside a phrase is expected to lose against its best head, at the least.
    pub(crate) loss_per_word: usize,
    pub(crate) max_work: u64,
}

impl Beam {
    const UNLIMITED: u64 = 1 << 40;

    /// Drops nothing.
    pub(crate) const NONE: Self = Self {
        width: usize::MAX,
        signs: usize::MAX,
        rival_margin: u64::MAX,
        head_margin: Self::UNLIMITED,
        margin: Self::UNLIMITED,
        margin_per_word: 0,
        loss_per_word: 0,
        max_work: u64::MAX,
    };

    /// The passes of a ranked search, each tried only if the one before found nothing. That means that the
    /// tree is a poor one, so the later passes allow much worse steps, and hurry. The figures were tuned on
    /// held-out Latin, for speed at a loss of a few tenths of a point of attachment score.
    pub(crate) const WIDENING: [Self; 3] = [
        Self {
            width: 3,
            signs: 6,
            rival_margin: 300,
            head_margin: 400,
            margin: 500,
            margin_per_word: 80,
            loss_per_word: 0,
            max_work: 8_000_000,
        },
        Self {
            width: 3,
            signs: 6,
            rival_margin: 600,
            head_margin: 900,
            margin: 1100,
            margin_per_word: 120,
            loss_per_word: 40,
            max_work: 8_000_000,
        },
        Self {
            width: 4,
            signs: 8,
            rival_margin: 1500,
            head_margin: 2000,
            margin: 2500,
            margin_per_word: 300,
            loss_per_word: 80,
            max_work: 8_000_000,
        },
    ];

    /// The last pass of a ranked search. It can decide a short sentence, and seldom a long one.
    pub(crate) fn exhaustive(length: usize) -> Self {
        Self { max_work: if length <= 12 { 12_000_000 } else { 1_000_000 }, ..Self::NONE }
    }
}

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
        let has_room = (self.signs < beam.signs || covered.len() == 1)
            && (self.places.len() < beam.width || self.places.contains(&covered.digest()));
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
        let margin = least + beam.margin + beam.margin_per_word * covered.len() as u64;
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
        let first =
            || Kept { worst: priority.saturating_add(beam.rival_margin), places: SmallVec::new(), signs: 0 };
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
        if self.pass.beam.signs == usize::MAX {
            return None;
        }
        let head = self.ranking.as_ref().and_then(|ranking| ranking.position(head));
        Some((stage, covered.len() as u32, head.or(covered.first())? as u32))
    }
}
