//! Parsing with a grammar's weights and tags.

use std::borrow::Cow;
use std::sync::OnceLock;

use compa_text::Reader;
use idl_pmcfg::{Cost, DeclarationId, Grammar, Options, Parse, Parser, Tree};

use crate::assemble::WordAssembler;
use crate::conllu::block::Block;
use crate::glossary::Glossary;
use crate::input::Input;
use crate::layout::ViewLayout;
use crate::model::atom::Atoms;
use crate::model::stages::{MAX_RANKED_WORDS, Model};
use crate::model::table::WeightTable;
use crate::reader::dictionary::Dictionary;
use crate::reader::jobs::Jobs;
use crate::rule_costs::RuleCosts;
use crate::scores::{Scores, WithoutArcs};
use crate::ud::word::Word;
use crate::weights::error::WeightsError;
use crate::weights::idle::IdleLines;
use crate::weights::unread::{LaterTables, Unread};

/// Ranks a grammar's parses by its weights, if it has any, and turns them into dependency trees.
/// Threads can share one.
pub struct Analyzer<'g> {
    pub(crate) glossary: Glossary<'g>,
    pub(crate) weights: Option<(Model, RuleCosts)>,
    idle_weights: Vec<WeightsError>,
    later: Option<(Unread<'g>, OnceLock<Result<LaterTables, WeightsError>>)>,
    reading_aids: OnceLock<(Dictionary<'g>, Jobs<'g>)>,
}

/// A parsed sentence.
#[non_exhaustive]
pub struct Analysis {
    /// What the parser found.
    pub parse: Parse,
    pub(crate) scores: Option<Scores>,
}

/// This tree, or else the fragments.
pub(crate) fn trees_to_join<'a>(analysis: &'a Analysis, tree: Option<&'a Tree>) -> Vec<&'a Tree> {
    tree.map_or_else(|| analysis.parse.fragments.iter().collect(), |tree| vec![tree])
}

impl<'g> Analyzer<'g> {
    /// Uses the weights that the grammar's `weights` flag names, if they are among its sources.
    /// Flags that [`check_settings`](crate::check_settings) faults are passed over.
    ///
    /// # Errors
    /// If the weights are damaged.
    pub fn new(grammar: &'g Grammar) -> Result<Self, WeightsError> {
        let flag = grammar.settings().iter().rfind(|setting| setting.name == "weights");
        let name = flag.and_then(|flag| std::path::Path::new(&flag.value).file_name());
        let is_named = |path: &str| name.is_some() && std::path::Path::new(path).file_name() == name;
        let Some(source) = grammar.sources().iter().rfind(|source| is_named(source.path())) else {
            return Ok(Self::without_weights(grammar));
        };
        let unreadable = |message| WeightsError { path: source.path().to_owned(), line: 1, message };
        Self::read(
            grammar,
            source.path(),
            source.text().map_err(|error| unreadable(error.to_string()))?,
            Cow::Borrowed,
        )
    }

    /// Uses the text of a weights file instead of the grammar's own. Errors name it by `path`.
    ///
    /// # Errors
    /// If the weights are damaged.
    pub fn with_weights(grammar: &'g Grammar, path: &str, text: &str) -> Result<Self, WeightsError> {
        Self::read(grammar, path, text, |rest| Cow::Owned(rest.to_owned()))
    }

    /// `keep` makes the part of the text that is left unread last as long as the analyzer.
    fn read<'t>(
        grammar: &'g Grammar,
        path: &str,
        text: &'t str,
        keep: impl FnOnce(&'t str) -> Cow<'g, str>,
    ) -> Result<Self, WeightsError> {
        let mut idle = IdleLines::new(grammar, path, text);
        let (model, unread) = Model::read(path, text, &mut idle)?;
        let glossary = Glossary::new(grammar, Some(&model.notions), Atoms::default());
        let rules = RuleCosts::new(&glossary, &model);
        let unread =
            unread.map(|(first_line, rest)| Unread { path: path.to_owned(), first_line, text: keep(rest) });
        let later = unread.map(|unread| (unread, OnceLock::new()));
        Ok(Self {
            glossary,
            weights: Some((model, rules)),
            idle_weights: idle.found,
            later,
            reading_aids: OnceLock::new(),
        })
    }

    /// Ignores the grammar's weights.
    pub fn without_weights(grammar: &'g Grammar) -> Self {
        Self {
            glossary: Glossary::new(grammar, None, Atoms::default()),
            weights: None,
            idle_weights: Vec::new(),
            later: None,
            reading_aids: OnceLock::new(),
        }
    }

    /// Whether it ranks by weights.
    pub fn has_weights(&self) -> bool {
        self.weights.is_some()
    }

    /// The first few lines of its weights that have no effect, since they name no known template or rule.
    pub fn idle_weights(&self) -> &[WeightsError] {
        &self.idle_weights
    }

    /// Reads the weights that only proofreading needs, which are otherwise left until then.
    ///
    /// # Errors
    /// If they are damaged. Proofreading then does without them.
    pub fn check_proofreading(&self) -> Result<(), WeightsError> {
        self.later_tables().map(drop).map_err(Clone::clone)
    }

    pub(crate) fn later_tables(&self) -> Result<Option<&LaterTables>, &WeightsError> {
        let both = self.later.as_ref().zip(self.weights.as_ref());
        both.map(|((unread, read), (model, _))| read.get_or_init(|| unread.read(model)).as_ref()).transpose()
    }

    /// The first stage of its `model`. Where that has a neural scorer only proofreading needs it, since the scorer
    /// would bend a wrong word to fit.
    pub(crate) fn tagger<'a>(&'a self, model: &'a Model) -> &'a WeightTable<1> {
        let later = model.scorer.as_ref().and_then(|_| self.later_tables().ok()?);
        later.map_or(&model.tagger, |later| &later.tagger)
    }

    /// Reads the words of a CoNLL-U sentence. With `use_tags` its lemmas, parts of speech and features
    /// steer the parse, and supply readings that the lexicon lacks.
    pub fn read_block(&self, reader: &Reader<'_>, block: Block, use_tags: bool) -> Input {
        Input::from_block(&self.glossary, reader, block, use_tags)
    }

    /// Parses a sentence, best tree first.
    pub fn parse(&self, parser: &mut Parser<'_>, input: &Input, options: &Options) -> Analysis {
        let lattice = &input.sentence.lattice;
        let (scores, search) = (self.scores(input), &self.glossary.search);
        let parse = match (&scores, self.weights.as_ref().map(|(_, rules)| rules)) {
            (Some(scores), Some(rules)) => {
                parser.parse_ranked(lattice, options, &mut scores.with(rules, search))
            }
            (_, None) if !input.use_tags => parser.parse(lattice, options),
            (_, rules) => parser.parse_ranked(
                lattice,
                options,
                &mut WithoutArcs { layout: ViewLayout::new(&self.glossary, input), rules, search },
            ),
        };
        Analysis { parse, scores }
    }

    /// What each use of a rule costs. Without weights it is 0.
    pub fn rule_cost(&self, declaration: DeclarationId) -> Cost {
        self.weights.as_ref().map_or(0, |(_, rules)| rules.cost(declaration))
    }

    /// What each reading of the input's lattice costs. There are none if the input is not ranked.
    pub fn reading_costs(&self, input: &Input) -> Vec<Cost> {
        let readings = 0..input.sentence.lattice.readings().len();
        self.scores(input)
            .map(|scores| readings.map(|reading| scores.reading(reading)).collect())
            .unwrap_or_default()
    }

    fn scores(&self, input: &Input) -> Option<Scores> {
        let is_ranked = (1..=MAX_RANKED_WORDS).contains(&input.sentence.lattice.len());
        let (model, rules) = self.weights.as_ref().filter(|(model, _)| is_ranked && model.knows_arcs())?;
        Some(Scores::new(model, &ViewLayout::new(&self.glossary, input)).with_risers(
            &self.glossary,
            rules,
            &input.sentence.lattice,
        ))
    }

    /// One dependency tree over all words and punctuation: that of `tree`, or else the analysis's
    /// fragments joined.
    pub fn words(&self, input: &Input, analysis: &Analysis, tree: Option<&Tree>) -> Vec<Word> {
        self.assembler(input, analysis.scores.as_ref()).words(&trees_to_join(analysis, tree))
    }

    pub(crate) fn reading_aids(&self) -> &(Dictionary<'g>, Jobs<'g>) {
        let grammar = self.glossary.grammar;
        self.reading_aids.get_or_init(|| (Dictionary::new(grammar), Jobs::read(grammar).0))
    }

    pub(crate) fn assembler<'a>(
        &'a self,
        input: &'a Input,
        scores: Option<&'a Scores>,
    ) -> WordAssembler<'a, 'g> {
        WordAssembler {
            glossary: &self.glossary,
            input,
            model: self.weights.as_ref().map(|(model, _)| model),
            scores,
        }
    }

    /// The [`words`](Self::words) as CoNLL-U. `id` is the `sent_id` unless the input had one.
    pub fn conllu(&self, input: &Input, analysis: &Analysis, tree: Option<&Tree>, id: &str) -> Block {
        let mut words = self.words(input, analysis, tree);
        words.iter_mut().for_each(|word| word.thousandths = None);
        crate::output::block(input, &analysis.parse, words, id)
    }

    /// The same, with the [`confidence`](Word::confidence) of each word in its MISC.
    #[doc(hidden)]
    pub fn conllu_with_confidence(
        &self,
        input: &Input,
        analysis: &Analysis,
        tree: Option<&Tree>,
        id: &str,
    ) -> Block {
        crate::output::block(input, &analysis.parse, self.words(input, analysis, tree), id)
    }
}
