//! The searches for a grammar whose weights have a model of forms, which picks the few offers worth trying.

use idl_pmcfg::{Parser, SearchSettings, Status, Tree};

use super::doubt::{Comparison, Evidence};
use super::found::Repair;
use super::offers::{Offer, Suspects};
use super::search::{PRIORS, Workshop};
use crate::forms::model::FormModel;

/// The cost of an edit, in nats.
const SURCHARGE: f32 = 0.3;
/// How much an offer's odds count where they are beyond those of [`PRIORS`], and how far beyond.
const FURTHER_ODDS: (f32, f32) = (0.7, 7.0);
/// The first search gets the few offers that have these odds, and little work in each pass.
const LEAST_ODDS: f32 = -7.0;
const NARROW: Quota = Quota { in_all: 12, for_a_word: 3 };
const QUICK_WORK: u64 = 500_000;
/// A sentence that is known to be wrong gets many more.
const WIDE: Quota = Quota { in_all: 120, for_a_word: 14 };
/// The work that may go into proving a sentence wrong once it has a repair. Without proof, it is a doubt.
const WORK_TO_REJECT: u64 = 400_000;
/// How many repairs, each at another word, may be judged.
const MOST_CANDIDATES: usize = 2;

#[derive(Clone, Copy)]
struct Quota {
    in_all: usize,
    for_a_word: usize,
}

/// Says whether a repair is to be reported, though the sentence has not been proved wrong. It may ask for
/// [`Workshop::neural_cost_of_a_word`].
pub(super) type Judge<'a> = &'a mut dyn FnMut(Comparison, &mut dyn FnMut() -> Option<f32>) -> Option<Repair>;

pub(super) struct Guide<'a, 'g, 'p> {
    pub(super) workshop: Workshop<'a, 'g>,
    pub(super) parser: &'a mut Parser<'p>,
    pub(super) forms: &'a FormModel,
}

fn is_far_fetched(repair: &Repair) -> bool {
    !matches!(&repair.edits[..], [only] if only.odds > -2.0)
}

impl Guide<'_, '_, '_> {
    /// The strict verdict, and a repair if one is needed or believed. Without `is_thorough`, only quick searches run.
    pub(super) fn proofread(&mut self, is_thorough: bool, judge: Judge<'_>) -> (Status, Option<Repair>) {
        let offers = self.workshop.offers(Some(self.forms), Suspects::UnknownWords);
        let likely = self.take(&offers[..offers.partition_point(|offer| offer.odds > LEAST_ODDS)], NARROW);
        match self.try_likely(likely.clone(), judge) {
            Some((Status::Rejected, Some(repair))) if is_thorough && is_far_fetched(&repair) => {
                return (Status::Rejected, self.widely().or(Some(repair)));
            }
            Some(found) => return found,
            None => {}
        }
        let search = if is_thorough { self.workshop.beams(usize::MAX, u64::MAX) } else { self.quick(0) };
        let status = self.as_written(&search).0;
        if status == Status::Parsed {
            return (status, None);
        }
        if let Some(repair) = (status == Status::Rejected && is_thorough).then(|| self.widely()).flatten() {
            return (status, Some(repair));
        }
        // Real text often takes some licence, far from the slip.
        self.workshop.options.base.strict = false;
        (status, self.try_likely(likely, judge).and_then(|(_, repair)| repair))
    }

    /// A repair from among many offers, for a sentence that is known to need one.
    pub(super) fn widely(&mut self) -> Option<Repair> {
        let offers = self.workshop.offers(Some(self.forms), Suspects::AllWords);
        self.fewest_edits(&self.take(&offers, WIDE), &self.workshop.beams(3, 0))
            .filter(|it| !it.edits.is_empty())
    }

    /// There is no result if even the offers give no tree. Most sentences need none, and only one search.
    fn try_likely(&mut self, mut offers: Vec<&Offer>, judge: Judge<'_>) -> Option<(Status, Option<Repair>)> {
        let mut repair = self.fewest_edits(&offers, &self.quick(0))?;
        if repair.edits.is_empty() {
            return Some((Status::Parsed, None));
        }
        let (status, written) = self.as_written(&self.quick(WORK_TO_REJECT));
        if status == Status::Rejected {
            return Some((status, Some(repair)));
        }
        let (layout, glossary) = (self.workshop.layout.clone(), &self.workshop.analyzer.glossary);
        let (before, quick, mut cost) = (self.forms.fits(&layout.view), self.quick(0), None);
        for number in 1..=MOST_CANDIDATES {
            let word = layout.word_at[repair.sentence.lattice.readings()[repair.edits[0].reading].span.start];
            let after = self.forms.fits(&repair.view(glossary, &layout));
            let evidence =
                Evidence::new(&layout, word, [(&before, written.as_ref()), (&after, Some(&repair.tree))]);
            let cost =
                &mut || *cost.get_or_insert_with(|| self.workshop.neural_cost_of_a_word(self.parser, &quick));
            if let Some(believed) = judge(Comparison { repair, written: written.clone(), evidence }, cost) {
                return Some((status, Some(believed)));
            }
            offers.retain(|offer| offer.word != word);
            let next = (number < MOST_CANDIDATES).then(|| self.fewest_edits(&offers, &quick)).flatten();
            let Some(next) = next.filter(|next| !next.edits.is_empty()) else { break };
            repair = next;
        }
        Some((status, None))
    }

    fn as_written(&mut self, search: &SearchSettings) -> (Status, Option<Tree>) {
        match self.workshop.search(self.parser, &[], |_| 0.0, search) {
            Ok(plain) => (Status::Parsed, Some(plain.tree)),
            Err(status) => (status, None),
        }
    }

    /// Edits are cheap, so a tree may have one that is needed and others that are merely likely. Those are dropped.
    fn fewest_edits(&mut self, offers: &[&Offer], search: &SearchSettings) -> Option<Repair> {
        let surcharge = |offer: &Offer| {
            let further = offer.odds - offer.odds.clamp(PRIORS.0.ln(), PRIORS.1.ln());
            SURCHARGE - FURTHER_ODDS.0 * further.min(FURTHER_ODDS.1)
        };
        let first = self.workshop.search(self.parser, offers, surcharge, search).ok()?;
        if first.edits.len() <= 1 {
            return Some(first);
        }
        let (own, quick) = (self.workshop.input.sentence.lattice.readings().len(), self.quick(0));
        let alone = first.edits.iter().take(2).find_map(|edit| {
            let repair = self.workshop.search(self.parser, &[offers[edit.reading - own]], surcharge, &quick);
            repair.ok().filter(|repair| !repair.edits.is_empty())
        });
        alone.or(Some(first))
    }

    /// The first offers that have a form.
    fn take<'o>(&self, offers: &'o [Offer], quota: Quota) -> Vec<&'o Offer> {
        let mut taken = vec![0; self.workshop.layout.units.len()];
        let has_room = |offer: &&Offer| {
            let is_taken = taken[offer.word] < quota.for_a_word
                && offer.form(&self.workshop.analyzer.glossary).is_some();
            taken[offer.word] += if is_taken { 1 } else { 0 };
            is_taken
        };
        offers.iter().filter(has_room).take(quota.in_all).collect()
    }

    fn quick(&self, last_work: u64) -> SearchSettings {
        let mut search = self.workshop.beams(2, last_work);
        search.beams.iter_mut().for_each(|beam| beam.max_work = beam.max_work.min(QUICK_WORK));
        search
    }
}
