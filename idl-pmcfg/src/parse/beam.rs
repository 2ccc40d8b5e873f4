//! Which phrases a pruned search keeps.

use rustc_hash::FxHashMap;

use super::chart::{Derived, ItemId, Stage};
use super::search::Search;

/// The limits of one pass. Margins are costs, counted from the best that the scorer's estimates allow.
#[derive(Clone, Copy)]
pub(crate) struct Beam {
    /// How many phrases of one demand and size each word may head.
    pub(crate) width: usize,
    /// How much worse than the best of those another may be.
    pub(crate) rival_margin: u64,
    /// How much worse than a word's best head another may be.
    pub(crate) head_margin: u64,
    /// How much a phrase may cost the sentence, and how much more for each of its words.
    pub(crate) margin: u64,
    pub(crate) margin_per_word: u64,
    pub(crate) max_work: u64,
}

impl Beam {
    const UNLIMITED: u64 = 1 << 40;

    /// Drops nothing.
    pub(crate) const NONE: Self = Self {
        width: usize::MAX,
        rival_margin: u64::MAX,
        head_margin: Self::UNLIMITED,
        margin: Self::UNLIMITED,
        margin_per_word: 0,
        max_work: u64::MAX,
    };

    /// The passes of a ranked search, each tried only if the one before found nothing.
    pub(crate) const WIDENING: [Self; 2] = [
        Self {
            width: 4,
            rival_margin: 400,
            head_margin: 500,
            margin: 700,
            margin_per_word: 100,
            max_work: 3_000_000,
        },
        Self {
            width: 8,
            rival_margin: 1000,
            head_margin: 1200,
            margin: 1800,
            margin_per_word: 200,
            max_work: 6_000_000,
        },
    ];

    /// The last pass of a ranked search. It is enough to reject a short sentence.
    pub(crate) const EXHAUSTIVE: Self = Self { max_work: 1_000_000, ..Self::NONE };
}

/// For each demand, size and word: how many phrases were kept, and the priority of the first.
#[derive(Default)]
pub(crate) struct Survivors(FxHashMap<(Stage, u32, u32), (usize, u64)>);

impl Survivors {
    pub(crate) fn reset(&mut self) {
        self.0.clear();
    }
}

impl<const N: usize> Search<'_, N> {
    /// Sets the priority of a new item, and returns whether it is within the margins.
    #[inline]
    pub(crate) fn prioritise(&mut self, derived: &mut Derived<N>) -> bool {
        let Some(ranking) = &self.ranking else {
            derived.priority = Some(derived.cost);
            return true;
        };
        let Some(rest) = ranking.rest(derived.covered, derived.label.head) else { return false };
        let (priority, beam) = (derived.cost + rest, &self.pass.beam);
        derived.priority = Some(priority);
        let within = priority
            <= ranking.least_total() + beam.margin + beam.margin_per_word * derived.covered.len() as u64;
        if !within {
            self.findings.note_beam_cut(priority);
        }
        within
    }

    /// Whether a phrase that leaves the agenda is among the best of its rivals.
    #[inline]
    pub(crate) fn survives(&mut self, id: ItemId, priority: u64) -> bool {
        let (item, beam) = (self.work.chart.item(id), &self.pass.beam);
        if beam.width == usize::MAX {
            return true;
        }
        let head = self.ranking.as_ref().and_then(|ranking| ranking.position(item.label.head));
        let Some(word) = head.or(item.covered.first()) else { return true };
        let cell = (item.label.stage, item.covered.len() as u32, word as u32);
        let (count, best) = self.work.survivors.0.entry(cell).or_insert((0, priority));
        // The readings of single words are bounded by the lexicon, and need no limit.
        let survives =
            (*count < beam.width || cell.1 == 1) && priority <= best.saturating_add(beam.rival_margin);
        if survives {
            *count += 1;
        } else {
            self.findings.note_beam_cut(priority);
        }
        survives
    }
}
