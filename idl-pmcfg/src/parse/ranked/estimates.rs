//! What the rest of a sentence is expected to cost, around one phrase.
//!
//! The scorer estimates what each word costs under each head. The hope is that every word outside a phrase
//! gets its best head. But only the phrase's own head can take more dependents, so a word whose best head
//! is elsewhere in the phrase must do with a worse one.

use crate::parse::budget::Budget;
use crate::parse::chart::Side;
use crate::parse::outline::ReadingId;
use crate::parse::positions::{AnyWidth, Positions, SetList, Width, span_word};
use crate::search_settings::widened;
use crate::{Beam, Cost, FORBIDDEN, Lattice, Limit, Scorer, SearchSettings};

/// What the search knows of the word that starts at one position.
#[derive(Clone)]
struct Word {
    /// The estimate under each possible head, least first. The sentence's length stands for the root.
    by_head: Vec<(Cost, usize)>,
    /// The first of those, or 0.
    least: u64,
    least_reading: Cost,
    /// How much more than its least it may cost in this pass.
    margin: u64,
    /// An earlier pass got stuck here.
    is_stuck: bool,
}

pub(crate) struct Estimates {
    width: AnyWidth,
    /// The cost and the first position of each reading.
    readings: Vec<(Cost, usize)>,
    words: Vec<Word>,
    /// For each dependent and then each head: the estimate, or 0 if none was asked for.
    by_pair: Vec<Cost>,
    /// For each word, the words whose best head it is.
    followers: SetList,
    /// For each word, the dependents and the heads that this pass allows.
    dependents: SetList,
    heads: SetList,
    /// The cost of the sentence if each word had its best head.
    least_total: u64,
    loss_per_word: u64,
    skipped_dependent_cost: u64,
    /// Those two may be above 0. They speed the search up, but make the estimates too high.
    has_hunches: bool,
    /// Room for one set.
    orphans: SetList,
}

impl Word {
    /// The least estimate under a head that is outside `covered`, or else is `open`.
    #[inline(always)]
    fn least_outside(&self, covered: Positions, open: Option<usize>) -> Option<u64> {
        for &(cost, head) in &self.by_head {
            if !covered.contains(head) || Some(head) == open {
                return Some(cost.into());
            }
        }
        None
    }
}

impl Estimates {
    /// Asks the scorer about each reading and each pair of words.
    pub(crate) fn new(
        scorer: &mut dyn Scorer,
        lattice: &Lattice,
        width: AnyWidth,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let (length, mut readings) = (lattice.len(), Vec::with_capacity(lattice.readings().len()));
        let mut words =
            vec![
                Word { by_head: Vec::new(), least: 0, least_reading: FORBIDDEN, margin: 0, is_stuck: false };
                length
            ];
        for (index, reading) in lattice.readings().iter().enumerate() {
            let (cost, start) = (scorer.reading(index), reading.span.start);
            readings.push((cost, start));
            words[start].least_reading = words[start].least_reading.min(cost);
        }
        let starts: Vec<_> = (0..length).filter(|&start| words[start].least_reading != FORBIDDEN).collect();
        let (mut followers, dependents, heads, mut orphans): (SetList, _, _, SetList) = Default::default();
        followers.grow_to(width, length);
        orphans.grow_to(width, 1);
        let mut by_pair = vec![0; length * (length + 1)];
        for (done, &dependent) in starts.iter().enumerate() {
            budget.spend(4 * starts.len(), || done * starts.len() * size_of::<(Cost, usize)>())?;
            let word = &mut words[dependent];
            word.by_head.reserve_exact(starts.len());
            for &head in starts.iter().filter(|&&head| head != dependent).chain([&length]) {
                let cost = scorer.estimate((head < length).then_some(head), dependent);
                if cost != FORBIDDEN {
                    word.by_head.push((cost, head));
                    by_pair[dependent * (length + 1) + head] = cost;
                }
            }
            word.by_head.sort_unstable();
            if let Some(&(least, best_head)) = word.by_head.first() {
                word.least = least.into();
                if best_head < length {
                    followers.get_mut(width, best_head).insert(dependent);
                }
            }
        }
        let least_total = words.iter().map(|word| word.least).sum();
        let (loss_per_word, skipped_dependent_cost) = (0, 0);
        Ok(Self {
            width,
            readings,
            words,
            by_pair,
            followers,
            dependents,
            heads,
            least_total,
            loss_per_word,
            skipped_dependent_cost,
            has_hunches: true,
            orphans,
        })
    }

    /// Chooses the pairs of words that a pass may attach. Returns the least priority that this cuts off.
    pub(crate) fn narrow(&mut self, settings: &SearchSettings, beam: &Beam) -> Option<u64> {
        let (width, length) = (self.width, self.words.len());
        (self.loss_per_word, self.skipped_dependent_cost) = match self.has_hunches {
            true => (settings.loss_per_word(beam, length), settings.skipped_dependent_cost.into()),
            false => (0, 0),
        };
        for partners in [&mut self.heads, &mut self.dependents] {
            partners.clear();
            partners.grow_to(width, length);
        }
        // What a word's margin cuts off is not counted, so the least that it could be is assumed.
        let mut least_cut = (beam.word_margin != u32::MAX).then_some(u64::from(beam.word_margin));
        for (dependent, word) in self.words.iter_mut().enumerate() {
            word.margin = widened(beam.word_margin.max(if word.is_stuck { beam.stuck_margin } else { 0 }));
            for &(cost, head) in &word.by_head {
                let excess = u64::from(cost) - word.least;
                if excess > widened(beam.head_margin).min(word.margin) {
                    least_cut = Some(least_cut.map_or(excess, |cut| cut.min(excess)));
                    break;
                }
                if head < length {
                    self.heads.get_mut(width, dependent).insert(head);
                    self.dependents.get_mut(width, head).insert(dependent);
                }
            }
        }
        least_cut.map(|excess| self.least_total + excess)
    }

    /// Notes where a pass got stuck: at the words outside `attached`, and at those whose best head is one of them.
    pub(crate) fn note_stuck(&mut self, attached: Positions) {
        let (width, length) = (self.width, self.words.len());
        for word in (0..length).filter(|&word| !attached.contains(word)) {
            self.words[word].is_stuck = true;
            self.followers.get(width, word).iter().for_each(|follower| self.words[follower].is_stuck = true);
        }
    }

    /// Whether a word is within its margin, if it is read in this way and its attachment costs so much.
    #[inline]
    pub(crate) fn allows(&self, reading: ReadingId, attachment: Option<Cost>) -> bool {
        let (cost, position) = self.readings[reading.index()];
        let word = &self.words[position];
        match attachment {
            Some(attachment) => u64::from(cost) + u64::from(attachment) <= word.least + word.margin,
            None => u64::from(cost) <= u64::from(word.least_reading) + word.margin,
        }
    }

    /// Makes later passes go by the scorer's estimates alone. Tells whether the last one did not.
    pub(crate) fn drop_hunches(&mut self) -> bool {
        std::mem::take(&mut self.has_hunches) && self.loss_per_word + self.skipped_dependent_cost > 0
    }

    /// Word number `index` of a set: the words that the word at `position` may take as dependents, if it is
    /// waiting, or else as heads. Past the end, `position` stands for no word, which goes with all.
    #[inline]
    pub(crate) fn partners_word(&self, position: usize, side: Side, index: usize) -> u64 {
        match side {
            _ if position == self.words.len() => span_word(&(0..position), index),
            Side::Waiting => self.dependents.get(self.width, position).0[index],
            Side::Found => self.heads.get(self.width, position).0[index],
        }
    }

    /// The priority of a phrase of `size` positions, if every word of the sentence could have its best head.
    #[inline]
    pub(crate) fn least_priority(&self, size: usize) -> u64 {
        self.least_total + self.loss_per_word * (self.words.len() - size) as u64
    }

    /// An estimate of what must be added to a phrase to make a sentence, or `None` if nothing can be.
    pub(crate) fn rest<W: Width>(
        &mut self,
        width: W,
        covered: Positions,
        head: Option<usize>,
    ) -> Option<u64> {
        let covered = Positions(&covered.0[..width.words()]);
        let (mut size, mut inside_cost, mut orphans) = (0, 0, self.orphans.get_mut(width, 0));
        orphans.clear();
        for inside in covered.iter() {
            size += 1;
            inside_cost += self.words[inside].least;
            if Some(inside) != head {
                orphans.insert_all(self.followers.get(width, inside));
            }
        }
        orphans.update(|index, orphans| orphans & !covered.0[index]);
        let mut rest = self.least_priority(size) - inside_cost;
        for orphan in self.orphans.get(width, 0).iter() {
            let word = &self.words[orphan];
            let loss = word.least_outside(covered, head).map_or(0, |cost| cost - word.least);
            rest += Some(loss).filter(|&loss| loss <= word.margin)?;
        }
        let Some(head) = head else { return Some(rest) };
        let word = &self.words[head];
        let outside = word.least_outside(covered, None).filter(|&cost| cost <= word.least + word.margin)?;
        rest += outside.saturating_sub(word.least_reading.into());
        // The head should take its dependents to the right before any to the left.
        let (first, last) = (covered.first()?, covered.last()?);
        let (passed, followers) =
            (first..if first < head { self.words.len() } else { last }, self.followers.get(width, head));
        for index in 0..width.words() {
            let skipped = span_word(&passed, index) & !covered.0[index] & followers.0[index];
            if skipped != 0 {
                rest += self.skipped_dependent_cost * u64::from(skipped.count_ones());
            }
        }
        Some(rest)
    }

    /// The least that attaching one reading to another can cost, by the estimate for their words.
    #[inline]
    pub(crate) fn least_attachment(&self, heads: [Option<ReadingId>; 2]) -> u64 {
        let [Some(head), Some(dependent)] = heads else { return 0 };
        let ((_, head), (reading, dependent)) =
            (self.readings[head.index()], self.readings[dependent.index()]);
        self.by_pair[dependent * (self.words.len() + 1) + head].saturating_sub(reading).into()
    }

    /// The least that attaching a phrase to a word outside it can cost.
    pub(crate) fn least_attachment_outside(&self, covered: Positions, head: usize) -> u64 {
        let word = &self.words[head];
        word.least_outside(covered, None).unwrap_or(0).saturating_sub(word.least_reading.into())
    }

    /// The first position of a reading.
    #[inline]
    pub(crate) fn position(&self, reading: Option<ReadingId>) -> Option<usize> {
        Some(self.readings[reading?.index()].1)
    }

    pub(crate) fn reading_cost(&self, reading: ReadingId) -> Cost {
        self.readings[reading.index()].0
    }
}
