//! Learning weights from treebanks.
//!
//! A later stage must learn how far to trust an earlier one on new text. So the sentences are cut
//! into folds, and each fold is seen through weights that were learned from the others.

mod example;
mod learner;
mod stages;

use compa_text::Reader;
use idl_pmcfg::Grammar;
use indexmap::IndexMap;
use rayon::prelude::*;

use self::example::Example;
use self::stages::ArcLearner;
use crate::glossary::Glossary;
use crate::gold::gold_words;
use crate::model::arcs::Scene;
use crate::model::context::LEAST_LINK;
use crate::model::feature::Atoms;
use crate::model::file::Writer;
use crate::model::table::LANES;
use crate::model::view::source;
use crate::model::{Model, tagger};
use crate::tag_map::TagMap;
use crate::{Block, ConlluError, Input, MAX_RANKED_WORDS, Word, knob};

/// Gathers annotated sentences and learns weights from them. The same sentences always give the same weights.
pub struct Trainer<'g> {
    glossary: Glossary<'g>,
    reader: Reader<'g>,
    sentences: Vec<Annotated>,
}

struct Annotated {
    /// Without its tags, and with them.
    inputs: [Input; 2],
    gold: Vec<Word>,
    is_extra: bool,
}

impl<'g> Trainer<'g> {
    /// A trainer that has no sentences yet.
    pub fn new(grammar: &'g Grammar) -> Self {
        let glossary = Glossary::new(grammar, TagMap::read(grammar).0, Atoms::remembering());
        Self { glossary, reader: Reader::new(grammar), sentences: Vec::new() }
    }

    /// Adds a sentence, unless it has no word or over [`MAX_RANKED_WORDS`]. One that `is_extra`
    /// counts as evidence, but its conventions give way to those of the others.
    ///
    /// # Errors
    /// If it has no tree.
    pub fn add(&mut self, block: Block, is_extra: bool) -> Result<(), ConlluError> {
        let inputs = [false, true]
            .map(|use_tags| Input::from_block(&self.glossary, &self.reader, block.clone(), use_tags));
        let gold = gold_words(&inputs[0], &block)?;
        if (1..=MAX_RANKED_WORDS).contains(&inputs[0].sentence.lattice.len()) {
            self.sentences.push(Annotated { inputs, gold, is_extra });
        }
        Ok(())
    }

    /// How many sentences it will learn from.
    pub fn sentences(&self) -> usize {
        self.sentences.len()
    }

    /// The text of a weights file, with `notice` as a comment at its top. `progress` hears each step's name.
    pub fn train(&self, notice: &str, mut progress: impl FnMut(&str)) -> String {
        let model = Model::new(self.relations());
        let examples = self.examples(&model);
        let mut writer = Writer::new(notice, &model.relation_names, &self.glossary.atoms);
        let folds = Folds::new(&examples);
        let least = knob("LEAST", 0.04);

        progress("readings");
        let (tagger, priors) = folds.learn(
            |chosen| stages::tagger(&examples, chosen),
            |learner, index| tagger::priors(&learner.table, &examples[index].view),
        );
        writer.table("tagger", least, tagger.features());

        progress("arcs");
        let (arcs, graphs) = folds.learn(
            |chosen| ArcLearner::learn(&examples, chosen, &priors, model.relations.len() - 1),
            |learner, index| {
                let scene = Scene::of_priors(&examples[index].view, &priors[index]);
                learner.tables().graph(&scene, &priors[index]).pruned(LEAST_LINK)
            },
        );
        writer.table("senses", least, arcs.senses.features());
        writer.table("arcs", least, arcs.arcs.features());

        progress("arcs in context");
        let context = stages::context(&examples, &graphs.iter().collect::<Vec<_>>(), &model.relations);
        writer.table("context", least / 2.0, context.features());

        progress("punctuation");
        let main = self.sentences.iter().filter(|sentence| !sentence.is_extra);
        let trees: Vec<&[Word]> = main.map(|sentence| &sentence.gold[..]).collect();
        writer.table("punctuation", least, stages::punctuation(&trees, &self.glossary.atoms).features());
        writer.text()
    }

    /// `root`, and as many other relations as have lanes, commonest first.
    fn relations(&self) -> Vec<String> {
        let mut counts = IndexMap::from([("root", usize::MAX)]);
        for word in self.sentences.iter().flat_map(|sentence| &sentence.gold) {
            if !word.is_mark && word.relation != "root" && !word.relation.is_empty() {
                *counts.entry(word.relation.as_str()).or_default() += 1;
            }
        }
        counts.sort_by(|_, left, _, right| right.cmp(left));
        counts.into_keys().take(LANES).map(str::to_owned).collect()
    }

    fn examples(&self, model: &Model) -> Vec<Example> {
        let of_sentence = |(number, sentence): (usize, &Annotated)| {
            sentence.inputs.each_ref().map(|input| {
                let mut example = Example::new(&self.glossary, model, number, input, &sentence.gold);
                example.view.source = if sentence.is_extra { source::EXTRA } else { example.view.source };
                example
            })
        };
        self.sentences.par_iter().enumerate().flat_map_iter(of_sentence).collect()
    }
}

/// The fold of each example.
struct Folds(Vec<usize>, usize);

impl Folds {
    /// Neighbouring sentences share their words, so a fold takes long runs of them.
    fn new(examples: &[Example]) -> Self {
        let count = knob("FOLDS", 4.0) as usize;
        let run = (examples.len() / (8 * count)).max(1);
        Self(examples.iter().map(|example| example.sentence / run % count).collect(), count)
    }

    /// What `learn` makes of all examples, and for each example what `apply` gives when its fold was left out.
    fn learn<Learned: Send, Output: Send>(
        &self,
        learn: impl Fn(&[usize]) -> Learned + Sync,
        apply: impl Fn(&Learned, usize) -> Output + Sync,
    ) -> (Learned, Vec<Output>) {
        let all: Vec<usize> = (0..self.0.len()).collect();
        let without = |fold: usize| {
            let (left_out, chosen): (Vec<usize>, _) = all.iter().partition(|&&index| self.0[index] == fold);
            let learned = learn(&chosen);
            left_out.into_iter().map(|index| (index, apply(&learned, index))).collect::<Vec<_>>()
        };
        let (learned, mut outputs): (_, Vec<_>) =
            rayon::join(|| learn(&all), || (0..self.1).into_par_iter().flat_map_iter(without).collect());
        outputs.sort_by_key(|&(index, _)| index);
        (learned, outputs.into_iter().map(|(_, output)| output).collect())
    }
}
