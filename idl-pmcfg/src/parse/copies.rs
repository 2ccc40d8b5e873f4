//! Matching a second use of a field: the same words, with the same locks.

use std::ops::Range;

use super::chart::ItemId;
use super::outcome::Limit;
use super::plans::StepId;
use super::positions::Positions;
use super::search::Search;
use super::term::Register;

/// A word of the original.
struct Wanted {
    /// Equal texts have equal numbers.
    text: usize,
    /// It is locked to the word before it.
    joined: bool,
}

struct Copying {
    active: ItemId,
    step: StepId,
    words: Vec<Wanted>,
    /// The copy must be an interval.
    tight: bool,
}

impl<const N: usize> Search<'_, N> {
    /// The step matches a copy of the register `source`.
    pub(crate) fn copy(
        &mut self,
        active: ItemId,
        step: StepId,
        source: Register,
        joints: Register,
        tight: bool,
    ) -> Result<(), Limit> {
        let (source, joined) = (self.register(active, source), self.register(active, joints).successors());
        if source.is_empty() {
            self.pass_over(active, step, &[Positions::NONE; 2]);
            return Ok(());
        }
        if self.texts.is_empty() {
            let comparable =
                |position| self.grammar.spelling().fold(self.lattice.text(position)).to_lowercase();
            let mut numbers = indexmap::IndexSet::new();
            self.texts =
                (0..self.lattice.len()).map(|position| numbers.insert_full(comparable(position)).0).collect();
        }
        let wanted = |position| Wanted { text: self.texts[position], joined: joined.contains(position) };
        let mut words: Vec<_> = source.iter().map(wanted).collect();
        if self.options.unordered {
            words.sort_by_key(|word| word.text);
        }
        let first = match self.anchored(active, step) {
            _ if self.options.unordered => None,
            (_, Some(end)) if tight => Some(end.saturating_sub(words.len())),
            (start, _) => start,
        };
        let candidates = first.map_or(0..self.lattice.len(), |first| first..first + 1);
        self.extend_copy(&Copying { active, step, words, tight }, 0, candidates, [Positions::NONE; 2])
    }

    /// Tries each candidate for the copy's word number `index`. `copy` is its positions and joints so far.
    fn extend_copy(
        &mut self,
        copying: &Copying,
        index: usize,
        candidates: Range<usize>,
        copy: [Positions<N>; 2],
    ) -> Result<(), Limit> {
        let (word, length) = (&copying.words[index], self.lattice.len());
        self.spend(candidates.len())?;
        for position in candidates.start..candidates.end.min(length) {
            if self.texts[position] != word.text
                || self.work.chart.item(copying.active).covered.contains(position)
            {
                continue;
            }
            let [mut positions, mut joints] = copy;
            positions.insert(position);
            let Some(next) = copying.words.get(index + 1) else {
                self.pass_over(copying.active, copying.step, &[positions, joints]);
                continue;
            };
            if next.joined {
                joints.insert(position);
            }
            let onward = match self.options.unordered {
                true if next.text != word.text => 0..length,
                false if next.joined || copying.tight => position + 1..position + 2,
                _ => position + 1..length,
            };
            crate::deep(|| self.extend_copy(copying, index + 1, onward, [positions, joints]))?;
        }
        Ok(())
    }
}
