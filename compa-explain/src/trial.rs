//! Parses variations of one sentence, within a budget for all of them together.

use std::ops::Range;

use compa_text::{Reader, Sentence};
use idl_pmcfg::{Grammar, Lattice, Options, Parse, Parser, Status, Tree};

/// Longer sentences seldom have just one fault, and cost too much to try.
const MOST_TOKENS: usize = 40;
/// In items and edges of the chart.
const TOTAL_WORK: usize = 1_000_000;
/// What a trial counts for even if its chart stays empty.
const WORK_TO_START: usize = 2_000;
const MEMORY_OF_ONE_TRIAL: usize = 12 << 20;
const TREES_LOOKED_AT: usize = 200;

pub(crate) struct Trials<'a, 'g> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) sentence: &'a Sentence,
    reader: &'a Reader<'g>,
    parser: &'a mut Parser<'g>,
    options: Options,
    work_left: usize,
}

impl<'a, 'g> Trials<'a, 'g> {
    pub(crate) fn new(
        grammar: &'a Grammar,
        reader: &'a Reader<'g>,
        parser: &'a mut Parser<'g>,
        sentence: &'a Sentence,
        options: &Options,
    ) -> Option<Self> {
        let mut options = options.clone();
        options.forest = false;
        options.fragments = false;
        options.max_memory = Some(options.max_memory.unwrap_or(usize::MAX).min(MEMORY_OF_ONE_TRIAL));
        let trials = Self { grammar, sentence, reader, parser, options, work_left: TOTAL_WORK };
        (sentence.tokens.len() <= MOST_TOKENS).then_some(trials)
    }

    fn parse(&mut self, lattice: &Lattice, options: &Options) -> Option<Parse> {
        self.work_left = self.work_left.checked_sub(WORK_TO_START)?;
        let parse = self.parser.parse(lattice, options);
        self.work_left = self.work_left.saturating_sub(parse.stats.items + parse.stats.edges);
        (parse.status == Status::Parsed).then_some(parse)
    }

    /// The first few trees of a lattice, with or without regard to order.
    pub(crate) fn trees(&mut self, lattice: &Lattice, unordered: bool) -> Vec<Tree> {
        let mut options = self.options.clone();
        options.unordered |= unordered;
        options.forest = true;
        match self.parse(lattice, &options) {
            Some(Parse { forest: Some(forest), .. }) => forest.trees().take(TREES_LOOKED_AT).collect(),
            parse => parse.and_then(|parse| parse.best).into_iter().collect(),
        }
    }

    /// The tokens that take part in the parse, by number.
    pub(crate) fn words(&self) -> Vec<usize> {
        let tokens = &self.sentence.tokens;
        (0..tokens.len()).filter(|&token| !tokens[token].positions.is_empty()).collect()
    }

    /// These tokens as a sentence, if the grammar accepts it.
    pub(crate) fn accepted(&mut self, tokens: &[usize]) -> Option<String> {
        let words: Vec<&str> =
            tokens.iter().map(|&token| self.sentence.tokens[token].text.as_str()).collect();
        let text = words.join(" ");
        self.parse(&self.reader.read(&text).lattice, &self.options.clone()).map(|_| text)
    }

    pub(crate) fn bytes(&self, positions: &[usize]) -> Vec<Range<usize>> {
        self.sentence.pieces(positions).map(|piece| piece.bytes).collect()
    }
}
