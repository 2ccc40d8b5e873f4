//! The entries to the search for repairs.

use std::time::Duration;

use compa_text::Sentence;
use idl_pmcfg::{Options, Parser, Status};

use super::doubt::Comparison;
use super::found::{Proofreading, Repair};
use super::guided::Guide;
use super::search::Workshop;
use crate::analyzer::Analyzer;
use crate::model::math::ln;
use crate::time::TimeLeft;
use crate::weights::proofreading::ProofModel;

/// A doubt is reported if its log-odds, among equally many right and spoiled sentences, are above this.
const LEAST_DOUBT: f32 = 0.2;
/// With these odds a neural scorer has a say too. It finds a right sentence far cheaper than a slip that happens to parse.
const CLOSE_CALLS: std::ops::Range<f32> = -1.0..2.5;
/// The cost of a word that speaks neither for nor against a doubt, and how much its logarithm counts.
const USUAL_COST: f32 = 55.0;
const SCORER_WEIGHT: f32 = 0.6;

impl Analyzer<'_> {
    /// Parses a sentence strictly, and looks for forms to mend in it.
    #[doc(hidden)]
    pub fn proofread(&self, parser: &mut Parser<'_>, sentence: &Sentence, options: &Options) -> Proofreading {
        let workshop = Workshop::new(self, sentence, TimeLeft::new(options, Duration::ZERO));
        let Some(model) = self.guiding_model(&workshop) else {
            let status = self.parse(parser, &workshop.input, &workshop.options.now()).parse.status;
            return Proofreading { status, repairs: workshop.unguided(parser, status, 2) };
        };
        let judge = &mut |mut comparison: Comparison, cost_of_a_word: &mut dyn FnMut() -> Option<f32>| {
            let mut is_change = None;
            let mut odds = model
                .doubts
                .score(|sum| is_change = comparison.describe(sum, &self.glossary, &self.glossary.atoms));
            if is_change.is_some() && comparison.written.is_some() && CLOSE_CALLS.contains(&odds) {
                odds += cost_of_a_word().map_or(0.0, |cost| SCORER_WEIGHT * ln(cost / USUAL_COST).min(2.0));
            }
            if is_change.is_none() || odds <= LEAST_DOUBT {
                // An invented form speaks for itself.
                comparison.repair.edits.retain(|edit| edit.written.is_empty() && edit.odds > 0.0);
            }
            Some(comparison.repair).filter(|repair| !repair.edits.is_empty())
        };
        let (status, repair) = Guide { workshop, parser, forms: &model.forms }.proofread(true, judge);
        Proofreading { status, repairs: repair.into_iter().collect() }
    }

    /// Rival ways to make a sentence parse by changing the form of one word. Strict trees are tried first.
    #[doc(hidden)]
    pub fn repairs(&self, parser: &mut Parser<'_>, sentence: &Sentence, options: &Options) -> Vec<Repair> {
        let time = TimeLeft::new(options, Duration::ZERO);
        let mut repairs = |strict: bool| {
            let mut workshop = Workshop::new(self, sentence, time.clone());
            workshop.options.base.strict = strict;
            match self.guiding_model(&workshop) {
                Some(model) => {
                    let found = Guide { workshop, parser: &mut *parser, forms: &model.forms }.widely();
                    found.into_iter().filter(|repair| repair.edits.len() == 1).collect()
                }
                None => workshop.unguided(parser, Status::Rejected, 1),
            }
        };
        let strict = repairs(true);
        let has_time =
            || time.now().timeout.zip(options.timeout).is_none_or(|(left, whole)| left > whole / 2);
        if strict.is_empty() && !options.strict && self.glossary.grammar.has_marked_rules() && has_time() {
            repairs(false)
        } else {
            strict
        }
    }

    /// The repairs that [`proofread`](Self::proofread) might have to judge.
    pub(crate) fn comparisons(
        &self,
        parser: &mut Parser<'_>,
        sentence: &Sentence,
        options: &Options,
    ) -> Vec<Comparison> {
        let (workshop, mut found) =
            (Workshop::new(self, sentence, TimeLeft::new(options, Duration::ZERO)), Vec::new());
        if let Some(model) = self.guiding_model(&workshop) {
            Guide { workshop, parser, forms: &model.forms }.proofread(false, &mut |comparison, _| {
                found.push(comparison);
                None
            });
        }
        found
    }

    fn guiding_model(&self, workshop: &Workshop<'_, '_>) -> Option<&ProofModel> {
        self.later_tables().ok().flatten()?.proof.as_ref().filter(|_| workshop.ranking.is_some())
    }
}
