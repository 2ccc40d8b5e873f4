//! Which phrases a beam keeps.
//!
//! The *rivals* of a phrase are those with the same demand, size and head word. Without a scorer there are
//! no heads, and the first word stands in. Phrases leave the agenda best first, so the first few rivals
//! are the ones to keep.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::Beam;
use crate::parse::plan::DemandId;
use crate::parse::positions::Positions;

#[derive(Default)]
pub(crate) struct Pruning {
    pub(crate) beam: Beam,
    /// The least priority of anything that was dropped. A tree that costs no more is the best of all.
    pub(crate) least_dropped: Option<u64>,
    /// By demand, size and head position.
    kept: FxHashMap<(DemandId, u32, u32), Kept>,
}

/// The rivals that were kept.
struct Kept {
    /// The worst priority that another may have.
    worst: u64,
    /// A digest of each set of positions that they cover.
    word_sets: SmallVec<[u64; 4]>,
    phrases: usize,
    /// The size of the largest.
    size: u32,
}

/// What the beam needs to know of a phrase.
#[derive(Clone, Copy)]
pub(crate) struct Contender {
    rivals: (DemandId, u32, u32),
    size: u32,
    digest: u64,
    /// It has a gap, and is too long to be allowed one.
    is_too_loose: bool,
}

impl Kept {
    #[inline]
    fn bound(&self, Contender { size, digest, .. }: Contender, beam: &Beam) -> u64 {
        if size > self.size {
            return u64::MAX;
        }
        // The readings of single words are bounded by the lexicon, and need no limit on their number.
        let has_room = (self.phrases < beam.max_phrases || size == 1)
            && (self.word_sets.len() < beam.max_word_sets || self.word_sets.contains(&digest));
        if has_room { self.worst } else { 0 }
    }
}

impl Pruning {
    pub(crate) fn reset(&mut self, beam: Beam) {
        (self.beam, self.least_dropped) = (beam, None);
        self.kept.clear();
    }

    /// Describes a phrase whose head word starts at `head`, unless it has no rivals to fear.
    #[inline(always)]
    pub(crate) fn contender(
        &self,
        demand: DemandId,
        covered: Positions,
        head: Option<usize>,
    ) -> Option<Contender> {
        if self.beam.max_phrases == usize::MAX {
            return None;
        }
        let (size, from) = (covered.len(), self.beam.coarse_from.max(1));
        let least_rival = if size < from { size } else { from << (size / from).ilog2() };
        let rivals = (demand, least_rival as u32, head.or(covered.first())? as u32);
        let is_too_loose = size > self.beam.max_loose_words && !covered.is_interval();
        Some(Contender { rivals, size: size as u32, digest: covered.digest(), is_too_loose })
    }

    /// The worst priority with which a new phrase could still be kept.
    pub(crate) fn bound(&self, contender: Contender) -> u64 {
        if contender.is_too_loose {
            return 0;
        }
        self.kept.get(&contender.rivals).map_or(u64::MAX, |kept| kept.bound(contender, &self.beam))
    }

    /// Whether a priority is within a bound. If not, it counts as dropped.
    #[inline]
    pub(crate) fn admits(&mut self, priority: u64, bound: u64) -> bool {
        if priority > bound {
            self.least_dropped = Some(self.least_dropped.map_or(priority, |least| least.min(priority)));
        }
        priority <= bound
    }

    /// Whether a phrase that leaves the agenda is among the best of its rivals.
    pub(crate) fn keeps(&mut self, contender: Contender, priority: u64) -> bool {
        if contender.is_too_loose {
            return self.admits(priority.max(1), 0);
        }
        let margin =
            if self.beam.rival_margin == u32::MAX { u64::MAX } else { self.beam.rival_margin.into() };
        let first = || Kept {
            worst: priority.saturating_add(margin),
            word_sets: SmallVec::new(),
            phrases: 0,
            size: contender.size,
        };
        let kept = self.kept.entry(contender.rivals).or_insert_with(first);
        if contender.size > kept.size {
            *kept = first();
        }
        let bound = kept.bound(contender, &self.beam);
        if priority <= bound {
            kept.phrases += 1;
            if !kept.word_sets.contains(&contender.digest) {
                kept.word_sets.push(contender.digest);
            }
        }
        self.admits(priority, bound)
    }
}
