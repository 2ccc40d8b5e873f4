//! One ranked search of a sentence whose words may also stand for some offers.

use compa_text::Sentence;
use idl_pmcfg::{Parser, SearchSettings, Status, Tree};

use super::found::{Edit, Repair};
use super::offers::{self, Offer, Suspects};
use crate::analyzer::Analyzer;
use crate::dependencies::nodes;
use crate::forms::model::FormModel;
use crate::input::Input;
use crate::layout::{Placed, ViewLayout};
use crate::model::arcs::EVERY_LINK;
use crate::model::stages::{MAX_RANKED_WORDS, Model};
use crate::model::tagger::{self, Priors};
use crate::scores::{Scores, WithoutArcs};
use crate::time::TimeLeft;

/// How likely an offer is taken to be, beside all the word's own senses, at least and at most. One that is too
/// unlikely would get no arcs of its own.
pub(super) const PRIORS: (f32, f32) = (0.006, 1.5);

/// What the searches of one sentence share.
pub(super) struct Workshop<'a, 'g> {
    pub(super) analyzer: &'a Analyzer<'g>,
    pub(super) input: Input,
    pub(super) layout: ViewLayout,
    pub(super) options: TimeLeft,
    /// The model of arcs, if there is one, and what its tagger makes of the words as written.
    pub(super) ranking: Option<(&'a Model, Priors)>,
}

impl<'a, 'g> Workshop<'a, 'g> {
    pub(super) fn new(analyzer: &'a Analyzer<'g>, sentence: &Sentence, mut options: TimeLeft) -> Self {
        let (input, base) = (Input::from(sentence.clone()), &mut options.base);
        (base.strict, base.forest, base.count, base.fragments) = (true, false, false, false);
        let layout = ViewLayout::new(&analyzer.glossary, &input);
        let is_ranked = (1..=MAX_RANKED_WORDS).contains(&sentence.lattice.len());
        let model =
            analyzer.weights.as_ref().map(|(model, _)| model).filter(|model| is_ranked && model.knows_arcs());
        let ranking = model.map(|model| (model, tagger::priors(analyzer.tagger(model), &layout.view)));
        Self { analyzer, input, layout, options, ranking }
    }

    pub(super) fn offers(&self, forms: Option<&FormModel>, suspects: Suspects) -> Vec<Offer> {
        offers::list(&self.analyzer.glossary, &self.input.sentence, &self.layout, (forms, suspects))
    }

    /// The grammar's first so many beams, and a last pass of at most this much work.
    pub(super) fn beams(&self, count: usize, last_work: u64) -> SearchSettings {
        let mut search = self.analyzer.glossary.search.clone();
        search.beams.truncate(count);
        search.last_pass_work_if_short = search.last_pass_work_if_short.min(last_work);
        search.last_pass_work_if_long = search.last_pass_work_if_long.min(last_work);
        search
    }

    /// Parses with each offer at the cost, in nats, that `surcharge` gives it, which may be negative. The tree need not use any.
    pub(super) fn search(
        &self,
        parser: &mut Parser<'_>,
        offers: &[&Offer],
        surcharge: impl Fn(&Offer) -> f32,
        search: &SearchSettings,
    ) -> Result<Repair, Status> {
        let (mut sentence, mut layout) = (self.input.sentence.clone(), self.layout.clone());
        let mut priors = self.ranking.as_ref().map(|(_, priors)| priors.clone());
        for offer in offers {
            let senses = &mut layout.view.words[offer.word].senses;
            let sense = senses.iter().position(|known| *known == offer.sense).unwrap_or_else(|| {
                senses.push(offer.sense);
                priors
                    .iter_mut()
                    .for_each(|priors| priors[offer.word].push(offer.odds.exp().clamp(PRIORS.0, PRIORS.1)));
                senses.len() - 1
            });
            layout.placed.push(Placed { word: offer.word, sense: Some(sense), penalty: surcharge(offer) });
            sentence.lattice.add_reading(offer.reading.clone());
        }
        // No cost may be negative, so a word's other readings pay what its best offer saves.
        let mut savings = vec![0.0_f32; layout.units.len()];
        layout
            .placed
            .iter()
            .for_each(|placed| savings[placed.word] = savings[placed.word].max(-placed.penalty));
        layout.placed.iter_mut().for_each(|placed| placed.penalty += savings[placed.word]);
        priors.iter_mut().flatten().for_each(|priors| _ = crate::model::math::normalize(priors));
        let (rules, options) = (self.analyzer.weights.as_ref().map(|(_, rules)| rules), self.options.now());
        let mut parse = match (&self.ranking, priors, rules) {
            (Some((model, _)), Some(priors), Some(rules)) => {
                let scores =
                    Scores::of_beliefs(&layout, model.beliefs_from(&layout.view, priors, EVERY_LINK));
                let scores = scores.with_risers(&self.analyzer.glossary, rules, &sentence.lattice);
                parser.parse_ranked(&sentence.lattice, &options, &mut scores.with(rules, search))
            }
            _ => parser.parse_ranked(&sentence.lattice, &options, &mut WithoutArcs { layout, rules, search }),
        };
        let Some(tree) = parse.best.take() else { return Err(parse.status) };
        Ok(Repair { edits: self.edits(&tree, offers), sentence, tree, is_strict: options.strict })
    }

    /// What a word costs on average in the best tree of the words as written, if the weights have a neural scorer.
    pub(super) fn neural_cost_of_a_word(
        &self,
        parser: &mut Parser<'_>,
        search: &SearchSettings,
    ) -> Option<f32> {
        let (model, rules) = self.analyzer.weights.as_ref().filter(|(model, _)| model.scorer.is_some())?;
        let Sentence { lattice, tokens, .. } = &self.input.sentence;
        let scores = Scores::new(model, &self.layout).with_risers(&self.analyzer.glossary, rules, lattice);
        let best = parser.parse_ranked(lattice, &self.options.now(), &mut scores.with(rules, search)).best?;
        Some((best.cost + 1) as f32 / tokens.len() as f32)
    }

    fn edits(&self, tree: &Tree, offers: &[&Offer]) -> Vec<Edit> {
        let own = self.input.sentence.lattice.readings();
        let edit = |reading: usize| {
            let offer = offers[reading.checked_sub(own.len())?];
            let is_alike = |&index: &usize| own[index].entry == offer.reading.entry && !own[index].guessed;
            let written = self.layout.units[offer.word].readings.iter().copied().filter(is_alike).collect();
            Some(Edit { reading, form: offer.form(&self.analyzer.glossary)?, written, odds: offer.odds })
        };
        let mut edits: Vec<Edit> =
            nodes(tree).flat_map(|node| node.readings.iter().copied()).filter_map(edit).collect();
        // The offers are in the order of their odds.
        edits.sort_by_key(|edit| edit.reading);
        edits
    }
}
