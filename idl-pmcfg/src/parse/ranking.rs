//! A scorer's costs for one sentence, and estimates of what the rest of the sentence will cost.

use super::budget::Budget;
use super::chart::NONE;
use super::outcome::Limit;
use super::positions::Positions;
use crate::search_settings::widened;
use crate::{Beam, Cost, DeclarationId, FORBIDDEN, Lattice, Scorer, SearchSettings};

/// What the search knows of the word that starts at one position.
#[derive(Default)]
struct Word<const N: usize> {
    /// The estimate under each possible head, least first. The sentence's length stands for the root.
    estimates: Vec<(Cost, usize)>,
    /// The first of those, or 0.
    least: u64,
    least_reading: Cost,
    /// The words whose best head this is.
    followers: Positions<N>,
    /// The heads and dependents that the beam allows.
    heads: Positions<N>,
    dependents: Positions<N>,
}

pub(crate) struct Ranking<'a, const N: usize> {
    scorer: &'a mut dyn Scorer,
    /// The cost and the first position of each reading.
    readings: Vec<(Cost, usize)>,
    words: Vec<Word<N>>,
    /// For each dependent and then each head: the estimate, or 0 if none was asked for.
    estimates: Vec<Cost>,
    least_total: u64,
    loss_per_word: u64,
    pub(crate) settings: SearchSettings,
}

impl<const N: usize> Word<N> {
    /// The least estimate under a head that is not one of `closed`.
    #[inline]
    fn least_without(&self, closed: Positions<N>) -> Option<u64> {
        self.estimates.iter().find(|&&(_, head)| !closed.contains(head)).map(|&(cost, _)| cost.into())
    }
}

impl<'a, const N: usize> Ranking<'a, N> {
    pub(crate) fn new(
        scorer: &'a mut dyn Scorer,
        lattice: &Lattice,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let length = lattice.len();
        let readings: Vec<_> = lattice
            .readings()
            .iter()
            .enumerate()
            .map(|(index, reading)| (scorer.reading(index), reading.span.start))
            .collect();
        let mut words: Vec<_> =
            (0..length).map(|_| Word { least_reading: FORBIDDEN, ..Word::default() }).collect();
        for &(cost, start) in &readings {
            words[start].least_reading = words[start].least_reading.min(cost);
        }
        let starts: Vec<_> =
            (0..length).filter(|&position| words[position].least_reading != FORBIDDEN).collect();
        let mut by_pair = vec![0; length * (length + 1)];
        for (done, &dependent) in starts.iter().enumerate() {
            budget.spend(4 * starts.len(), || done * starts.len() * size_of::<(Cost, usize)>())?;
            let heads = starts.iter().copied().filter(|&head| head != dependent).chain([length]);
            let estimates =
                heads.map(|head| (scorer.estimate((head < length).then_some(head), dependent), head));
            let mut estimates: Vec<_> = estimates.filter(|&(cost, _)| cost != FORBIDDEN).collect();
            estimates.sort_unstable();
            estimates.iter().for_each(|&(cost, head)| by_pair[dependent * (length + 1) + head] = cost);
            if let Some(best) = estimates.first().and_then(|&(_, head)| words.get_mut(head)) {
                best.followers.insert(dependent);
            }
            words[dependent].least = estimates.first().map_or(0, |&(cost, _)| cost.into());
            words[dependent].estimates = estimates;
        }
        let least_total = words.iter().map(|word| word.least).sum();
        Ok(Self {
            settings: scorer.search_settings(),
            scorer,
            readings,
            words,
            estimates: by_pair,
            least_total,
            loss_per_word: 0,
        })
    }

    /// Chooses the pairs of words that a pass may attach. Returns the least priority that this cuts off.
    pub(crate) fn narrow(&mut self, beam: &Beam) -> Option<u64> {
        self.loss_per_word = self.settings.loss_per_word(beam, self.words.len());
        let mut cut = None::<u64>;
        self.words
            .iter_mut()
            .for_each(|word| (word.heads, word.dependents) = (Positions::NONE, Positions::NONE));
        for dependent in 0..self.words.len() {
            let least = self.words[dependent].least;
            for index in 0..self.words[dependent].estimates.len() {
                let (cost, head) = self.words[dependent].estimates[index];
                let excess = u64::from(cost) - least;
                if excess > widened(beam.head_margin) {
                    cut = Some(cut.map_or(excess, |cut| cut.min(excess)));
                    break;
                }
                if head < self.words.len() {
                    self.words[dependent].heads.insert(head);
                    self.words[head].dependents.insert(dependent);
                }
            }
        }
        cut.map(|excess| self.least_total + excess)
    }

    /// The priority of a phrase over some words, if every word of the sentence could have its best head.
    #[inline]
    pub(crate) fn least_priority(&self, covered: Positions<N>) -> u64 {
        self.least_total + self.loss_per_word * (self.words.len() - covered.len()) as u64
    }

    /// An estimate of what must be added to a phrase to make a sentence, or `None` if nothing can be.
    #[inline]
    pub(crate) fn rest(&self, covered: Positions<N>, head: u32) -> Option<u64> {
        let head = self.position(head);
        // Only its head word can take more dependents from outside a phrase.
        let closed = head.map_or(covered, |head| covered - Positions::only(head));
        let (mut rest, mut orphans) = (self.least_priority(covered), Positions::NONE);
        for inside in covered.iter() {
            rest -= self.words[inside].least;
            if closed.contains(inside) {
                orphans |= self.words[inside].followers;
            }
        }
        for word in (orphans - covered).iter().map(|orphan| &self.words[orphan]) {
            rest += word.least_without(closed).map_or(0, |cost| cost - word.least);
        }
        if let Some(head) = head {
            let word = &self.words[head];
            rest += word.least_without(covered)?.saturating_sub(word.least_reading.into());
            let (first, last) = (covered.first()?, covered.last()?);
            let passed = Positions::span(first..if first < head { self.words.len() } else { last }) - covered;
            rest += u64::from(self.settings.skipped_dependent_cost) * (passed & word.followers).len() as u64;
        }
        Some(rest)
    }

    /// The least that attaching one reading to another can cost, by the estimate for their words.
    #[inline]
    pub(crate) fn least_attachment(&self, head: u32, dependent: u32) -> u64 {
        let (Some(head), Some(&(reading, word))) =
            (self.position(head), self.readings.get(dependent as usize))
        else {
            return 0;
        };
        self.estimates[word * (self.words.len() + 1) + head].saturating_sub(reading).into()
    }

    /// What a phrase costs as a piece of a sentence that has no whole analysis, beside its own cost.
    pub(crate) fn as_fragment(&self, covered: Positions<N>, head: u32) -> u64 {
        u64::from(self.settings.fragment_cost)
            + self.position(head).map(|head| &self.words[head]).map_or(0, |word| {
                word.least_without(covered).unwrap_or(0).saturating_sub(word.least_reading.into())
            })
    }

    /// The first position of a reading, unless there is none.
    #[inline]
    pub(crate) fn position(&self, reading: u32) -> Option<usize> {
        self.readings.get(reading as usize).map(|&(_, start)| start)
    }

    #[inline]
    pub(crate) fn heads_of(&self, position: usize) -> Positions<N> {
        self.words[position].heads
    }

    #[inline]
    pub(crate) fn dependents_of(&self, position: usize) -> Positions<N> {
        self.words[position].dependents
    }

    pub(crate) fn reading(&self, reading: u32) -> Cost {
        self.readings[reading as usize].0
    }

    #[inline]
    pub(crate) fn rule(&mut self, declaration: DeclarationId) -> Cost {
        self.scorer.rule(declaration)
    }

    pub(crate) fn root(&mut self, reading: u32) -> Cost {
        if reading == NONE { 0 } else { self.scorer.root(reading as usize) }
    }

    #[inline]
    pub(crate) fn attachment(
        &mut self,
        declaration: DeclarationId,
        argument: u32,
        head: u32,
        dependent: u32,
        gaps: usize,
    ) -> Cost {
        if head == NONE || dependent == NONE {
            return 0;
        }
        let cost = self.scorer.attachment(declaration, argument as usize, head as usize, dependent as usize);
        if gaps == 0 {
            cost
        } else {
            cost.saturating_add(self.scorer.gap(declaration, argument as usize, gaps))
        }
    }
}
