//! Parses variations of one sentence, within a budget for each kind of cause.

use std::ops::Range;

use compa_text::{Reader, Sentence};
use idl_pmcfg::{Grammar, Lattice, Options, Parse, Status, Tree};

/// Parses a sentence as the caller does: under the grammar's weights, if it has any.
pub type Search<'a> = &'a mut dyn FnMut(Sentence, &Options) -> Parse;

/// Longer sentences seldom have just one fault, and cost too much to try.
const MOST_TOKENS: usize = 40;
/// In items and edges of the chart.
const WORK_OF_ONE_KIND: usize = 500_000;
/// What a trial counts for even if its chart stays empty.
const WORK_TO_START: usize = 2_000;
const MEMORY_OF_ONE_TRIAL: usize = 12 << 20;
const TREES_LOOKED_AT: usize = 200;

pub(crate) struct Trials<'a, 'g> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) sentence: &'a Sentence,
    reader: &'a Reader<'g>,
    search: Search<'a>,
    options: Options,
    work_left: usize,
}

impl<'a, 'g> Trials<'a, 'g> {
    pub(crate) fn new(
        grammar: &'a Grammar,
        reader: &'a Reader<'g>,
        search: Search<'a>,
        sentence: &'a Sentence,
        options: &Options,
    ) -> Option<Self> {
        let mut options = options.clone();
        (options.forest, options.count) = (false, false);
        options.fragments = false;
        options.max_memory = Some(options.max_memory.unwrap_or(usize::MAX).min(MEMORY_OF_ONE_TRIAL));
        let trials = Self { grammar, sentence, reader, search, options, work_left: 0 };
        (sentence.tokens.len() <= MOST_TOKENS).then_some(trials)
    }

    pub(crate) fn with_new_budget(&mut self) -> &mut Self {
        self.work_left = WORK_OF_ONE_KIND;
        self
    }

    fn parse(&mut self, sentence: Sentence, options: &Options) -> Option<Parse> {
        self.work_left = self.work_left.checked_sub(WORK_TO_START)?;
        let parse = (self.search)(sentence, options);
        self.work_left = self.work_left.saturating_sub(parse.stats.items + parse.stats.edges);
        (parse.status == Status::Parsed).then_some(parse)
    }

    /// The first few trees of the sentence as this lattice reads it, with or without regard to order.
    pub(crate) fn trees(&mut self, lattice: &Lattice, unordered: bool) -> Vec<Tree> {
        let mut options = self.options.clone();
        options.unordered |= unordered;
        options.forest = true;
        let mut sentence = self.sentence.clone();
        sentence.lattice.clone_from(lattice);
        match self.parse(sentence, &options) {
            Some(Parse { forest: Some(forest), .. }) => forest
                .trees_within(4 * MEMORY_OF_ONE_TRIAL)
                .map_while(Result::ok)
                .take(TREES_LOOKED_AT)
                .collect(),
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
        self.parse(self.reader.read(&text), &self.options.clone()).map(|_| text)
    }

    pub(crate) fn bytes(&self, positions: &[usize]) -> Vec<Range<usize>> {
        self.sentence.pieces(positions).map(|piece| piece.bytes).collect()
    }
}

/// Less for a word that is likelier at fault: one that joined no phrase, or heads or borders a fragment.
pub(crate) fn innocence(span: &Range<usize>, fragments: &[Tree]) -> (bool, usize) {
    let holds = |fragment: &&Tree| fragment.positions().contains(&span.start);
    fragments.iter().find(holds).map_or((false, 0), |fragment| {
        let positions = fragment.positions();
        let exposed = [fragment.head, positions.first().copied(), positions.last().copied()];
        (!exposed.into_iter().flatten().any(|position| span.contains(&position)), positions.len())
    })
}
