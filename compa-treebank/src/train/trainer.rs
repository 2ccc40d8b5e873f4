//! The order of training: each stage learns from what the stages before it make of the treebank.

use compa_text::Reader;
use idl_pmcfg::Grammar;
use indexmap::IndexMap;
use rayon::prelude::*;

use super::example::Example;
use super::folds::Folds;
use super::gradients::{self, ArcLearner};
use super::rules::{self, Lesson};
use super::tagged::{Analysed, TaggedText};
use super::{doubts, forms, guessed, scorer};
use crate::analyzer::Analyzer;
use crate::conllu::block::Block;
use crate::conllu::read::ConlluError;
use crate::glossary::Glossary;
use crate::gold::gold_words;
use crate::input::Input;
use crate::layout::ViewLayout;
use crate::model::arcs::EVERY_LINK;
use crate::model::atom::Atoms;
use crate::model::context::LEAST_LINK;
use crate::model::scene::Scene;
use crate::model::stages::{MAX_RANKED_WORDS, Model};
use crate::model::table::LANES;
use crate::model::view::source;
use crate::model::{tagger, templates};
use crate::scores::Scores;
use crate::ud::word::Word;
use crate::weights::write::WeightsWriter;

/// Smaller weights, in nats, are left out of the file. They change little, and would double its size.
const LEAST_WEIGHT: f32 = 0.1;
/// The costs of rules are learned by parsing, from sentences of at most this many words.
const LONGEST_PARSED: usize = 25;
/// With fewer tagged words than this, no model of forms is learned.
const FEWEST_WORDS_FOR_FORMS: usize = 5_000;
/// With less text that has tags but no trees, the neural scorer would do worse than the log-linear stages.
const FEWEST_WORDS_FOR_SCORER: usize = 200_000;
/// Doubts are learned from about so many sentences, of at most so many words.
const MOST_SPOILED: usize = 8_000;
const LONGEST_SPOILED: usize = 18;

/// Gathers annotated sentences and learns weights from them. The same sentences always give the same weights.
pub struct Trainer<'g> {
    glossary: Glossary<'g>,
    reader: Reader<'g>,
    sentences: Vec<Annotated>,
    /// The same sentences, and those that have only tags.
    tagged: TaggedText,
    /// The numbers of the latter.
    without_trees: Vec<usize>,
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
        let glossary = Glossary::new(grammar, None, Atoms::remembering());
        Self {
            glossary,
            reader: Reader::new(grammar),
            sentences: Vec::new(),
            tagged: TaggedText::default(),
            without_trees: Vec::new(),
        }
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
            self.tagged.add(&block);
        }
        Ok(())
    }

    /// Adds a sentence that has lemmas and tags, and needs no tree. It teaches which senses and forms to expect.
    pub fn add_tagged(&mut self, block: &Block) {
        self.without_trees.push(self.tagged.add(block));
    }

    /// How many sentences it will learn from.
    pub fn sentences(&self) -> usize {
        self.sentences.len()
    }

    /// The text of a weights file, with `notice` as a comment at its top. `progress` hears each step's name.
    pub fn train(&self, notice: &str, mut progress: impl FnMut(&str)) -> String {
        let words: usize =
            self.without_trees.iter().map(|&sentence| self.tagged.sentences[sentence].len()).sum();
        self.learn(notice, words >= FEWEST_WORDS_FOR_SCORER, &mut progress)
    }

    pub(super) fn learn(&self, notice: &str, wants_scorer: bool, progress: &mut dyn FnMut(&str)) -> String {
        let mut model = Model::new(self.relations(), self.glossary.notions.clone());
        model.relations = model.relation_names.iter().map(|name| self.glossary.atoms.of(name)).collect();
        let examples = self.examples(&model);
        let relations = model.relation_names.clone();
        let mut writer = WeightsWriter::new(notice, &relations, &model.notions, &self.glossary.atoms);
        self.learn_stages(model, &examples, &mut writer, progress);
        let teacher = writer.text();
        let wants_forms = self.tagged.sentences.iter().map(Vec::len).sum::<usize>() >= FEWEST_WORDS_FOR_FORMS;
        if !wants_forms && !wants_scorer {
            return teacher;
        }
        let words = self.tagged.analysed(&self.glossary, &self.reader);
        if wants_scorer
            && let Some((teacher, _)) =
                Analyzer::with_weights(self.glossary.grammar, "", &teacher).ok().and_then(|it| it.weights)
            && teacher.knows_arcs()
        {
            progress("trees for the tagged text");
            let sentences =
                self.without_trees.iter().map(|&sentence| &self.tagged.sentences[sentence][..]).collect();
            let guessed = guessed::guess_trees(&teacher, &words, sentences);
            progress("the neural scorer");
            scorer::learn(&examples, (&words, guessed), relations.len() - 1, &mut writer);
        }
        if wants_forms {
            self.learn_to_proofread(&words, &mut writer, progress);
        }
        writer.text()
    }

    /// The log-linear tables.
    fn learn_stages(
        &self,
        mut model: Model,
        examples: &[Example],
        writer: &mut WeightsWriter<'_>,
        progress: &mut dyn FnMut(&str),
    ) {
        let indices = || (0..examples.len()).into_par_iter();

        progress("readings");
        let taggers = Folds::learn(examples, |chosen| gradients::tagger(examples, chosen));
        writer.table(templates::tagger::TABLE, LEAST_WEIGHT, taggers.whole.features());
        let priors: Vec<_> = indices()
            .map(|index| tagger::priors(&taggers.without(index).table, &examples[index].view))
            .collect();

        progress("arcs");
        let arcs = Folds::learn(examples, |chosen| {
            ArcLearner::learn(examples, chosen, &priors, model.relations.len() - 1)
        });
        writer.table(templates::senses::TABLE, LEAST_WEIGHT, arcs.whole.senses.features());
        writer.table(templates::arcs::TABLE, LEAST_WEIGHT, arcs.whole.arcs.features());
        let graph = |index: usize| {
            arcs.without(index).tables().graph(
                &Scene::of_priors(&examples[index].view, &priors[index]),
                &priors[index],
                EVERY_LINK,
            )
        };

        progress("arcs in context");
        let graphs: Vec<_> = indices().map(|index| graph(index).pruned(LEAST_LINK)).collect();
        let context = gradients::context(examples, &graphs, &model.relations);
        writer.table(templates::context::TABLE, LEAST_WEIGHT / 2.0, context.features());
        model.context = context.table;

        progress("punctuation");
        let main = self.sentences.iter().filter(|sentence| !sentence.is_extra);
        let trees: Vec<&[Word]> = main.map(|sentence| &sentence.gold[..]).collect();
        writer.table(
            templates::punctuation::TABLE,
            LEAST_WEIGHT,
            gradients::punctuation(&trees, &self.glossary.atoms).features(),
        );

        progress("rules and gaps");
        let scores = |sentence: usize| {
            let (index, layout) =
                (2 * sentence, ViewLayout::new(&self.glossary, &self.sentences[sentence].inputs[0]));
            Scores::of_beliefs(&layout, model.in_context(&layout.view, priors[index].clone(), graph(index)))
        };
        let lessons = self
            .sentences
            .iter()
            .enumerate()
            .filter(|(_, sentence)| !sentence.is_extra && sentence.gold.len() <= LONGEST_PARSED);
        let lessons = lessons.map(|(number, sentence)| Lesson {
            number,
            input: &sentence.inputs[0],
            gold: &sentence.gold,
        });
        let rules = rules::learn(&self.glossary, &model, &lessons.collect::<Vec<_>>(), scores);
        let rules = rules.iter().map(|((template, atoms), cost)| (*template, &atoms[..], &cost[..]));
        writer.table(templates::rules::TABLE, LEAST_WEIGHT, rules);
    }

    fn learn_to_proofread(
        &self,
        words: &[Analysed],
        writer: &mut WeightsWriter<'_>,
        progress: &mut dyn FnMut(&str),
    ) {
        let lengths = self.tagged.sentences.iter().map(Vec::len).enumerate();
        let short: Vec<usize> =
            lengths.filter(|&(_, length)| length <= LONGEST_SPOILED).map(|(number, _)| number).collect();
        let every = (short.len() / MOST_SPOILED).max(5);
        let held_out: Vec<usize> = short.into_iter().step_by(every).collect();

        progress("forms");
        let chosen = self
            .tagged
            .sentences
            .iter()
            .enumerate()
            .filter(|(number, _)| held_out.binary_search(number).is_err());
        forms::learn(words, chosen.map(|(_, sentence)| &sentence[..]), writer);

        progress("doubts");
        let Ok(analyzer) = Analyzer::with_weights(self.glossary.grammar, "", &writer.text()) else { return };
        let sentences: Vec<_> = held_out.iter().map(|&sentence| self.tagged.forms(sentence)).collect();
        let doubts = doubts::learn(&analyzer, &self.reader, &sentences, &self.glossary.atoms);
        writer.table(templates::doubts::TABLE, LEAST_WEIGHT / 4.0, doubts.features());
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

    /// Two for each sentence, as it has two inputs.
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
