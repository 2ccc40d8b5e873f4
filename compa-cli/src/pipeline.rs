//! From one sentence of the input to all that is known about it.

use std::borrow::Cow;
use std::time::{Duration, Instant};

use compa_explain::Cause;
use compa_text::{Reader, Sentence, TokenKind};
use compa_treebank::{Analysis, Analyzer, Input};
use idl_pmcfg::{Count, Forest, Grammar, Limit, Options, Parse, Parser, Status, Tree};

use crate::failure::{Failure, Result};
use crate::input::Item;
use crate::place::Places;
use crate::search::describe_limit;

/// `--trees all` lists this many in full. Of more, or infinitely many, it lists a sample.
const MOST_OF_ALL_TREES: usize = 10_000_000;
const SAMPLE_OF_ALL_TREES: usize = 100;
/// Each look-up searches the lexicon, and a sentence with more unknown words is in another language.
pub(crate) const MOST_WORDS_WITH_SUGGESTIONS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Trees {
    First(usize),
    All,
}

/// What is wanted for each sentence.
pub(crate) struct Request {
    pub(crate) options: Options,
    pub(crate) trees: Trees,
    pub(crate) count: bool,
    pub(crate) explain: bool,
    pub(crate) use_tags: bool,
}

/// Shared by all threads, each of which brings its own [`Parser`].
pub(crate) struct Pipeline<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) analyzer: Analyzer<'g>,
    pub(crate) places: Places<'g>,
    pub(crate) request: Request,
    reader: Reader<'g>,
}

impl<'g> Pipeline<'g> {
    pub(crate) fn new(grammar: &'g Grammar, mut request: Request) -> Result<Self> {
        request.options.forest |= request.count || !matches!(request.trees, Trees::First(0 | 1));
        let analyzer = Analyzer::new(grammar).map_err(Failure::new)?;
        Ok(Self { grammar, analyzer, places: Places::new(grammar), request, reader: Reader::new(grammar) })
    }

    /// Fails with the message of an unreadable item.
    pub(crate) fn answer(&'g self, parser: &mut Parser<'g>, item: Item) -> Result<Answer<'g>, String> {
        let started = Instant::now();
        let Request { options, trees, count, explain, use_tags } = &self.request;
        let input = match item {
            Item::Text(text) => Input::from(self.reader.read(text.trim())),
            Item::Block(block) => self.analyzer.read_block(&self.reader, *block, *use_tags),
            Item::Unreadable(message) => return Err(message),
        };
        let analysis = self.analyzer.parse(parser, &input, options);
        let forest = analysis.parse.forest.as_ref().filter(|_| *count || *trees == Trees::All);
        let count = forest.map(|forest| forest.count());
        let mut answer =
            Answer { pipeline: self, input, analysis, count, causes: Vec::new(), elapsed: started.elapsed() };
        if *explain && answer.may_have_a_cause() {
            answer.causes = self.causes(parser, &answer, started);
        }
        Ok(answer)
    }

    /// The trials share what is left of the sentence's time.
    fn causes(&self, parser: &mut Parser<'g>, answer: &Answer<'_>, started: Instant) -> Vec<Cause> {
        let search = &mut |sentence: Sentence, options: &Options| {
            let mut options = options.clone();
            options.timeout = options.timeout.map(|timeout| timeout.saturating_sub(started.elapsed()));
            self.analyzer.parse(parser, &Input::from(sentence), &options).parse
        };
        let (sentence, fragments) = (answer.sentence(), &answer.parse().fragments);
        compa_explain::explain(self.grammar, &self.reader, search, sentence, fragments, &self.request.options)
    }
}

pub(crate) struct Answer<'p> {
    pub(crate) pipeline: &'p Pipeline<'p>,
    pub(crate) input: Input,
    pub(crate) analysis: Analysis,
    /// Known if the sentence was parsed, and its count or all its trees were asked for.
    pub(crate) count: Option<Count>,
    /// The likeliest first.
    pub(crate) causes: Vec<Cause>,
    pub(crate) elapsed: Duration,
}

pub(crate) struct UnknownWord {
    pub(crate) token: usize,
    pub(crate) nearest: Vec<String>,
}

impl Answer<'_> {
    pub(crate) fn sentence(&self) -> &Sentence {
        &self.input.sentence
    }

    pub(crate) fn parse(&self) -> &Parse {
        &self.analysis.parse
    }

    pub(crate) fn is_parsed(&self) -> bool {
        self.parse().status == Status::Parsed
    }

    /// A short sentence that even the widest beam cannot parse most likely has a fault.
    fn may_have_a_cause(&self) -> bool {
        const LONGEST_SHORT_SENTENCE: usize = 16;
        match self.parse().status {
            Status::Rejected => self.tokens(TokenKind::Unknown).is_empty(),
            Status::Undecided(Limit::Beam) => self.sentence().tokens.len() <= LONGEST_SHORT_SENTENCE,
            _ => false,
        }
    }

    pub(crate) fn term(&self, tree: &Tree) -> String {
        tree.term(self.pipeline.grammar, &self.sentence().lattice)
    }

    /// The number of analyses, unless a limit left it open.
    pub(crate) fn written_count(&self) -> Option<String> {
        let none = || (self.parse().status == Status::Rejected).then(|| "0".to_owned());
        self.count.as_ref().map(Count::to_string).or_else(none)
    }

    /// A node's rule and category. A guess does not go by the name of the entry that stands in for it.
    pub(crate) fn label(&self, node: &crate::outline::Node<'_>) -> String {
        let is_guess = node.tree.is_some_and(|tree| self.is_guess(tree));
        format!("{} : {}", if is_guess { "(guessed)" } else { node.name }, node.category.name)
    }

    pub(crate) fn is_guess(&self, tree: &Tree) -> bool {
        tree.readings.iter().any(|&reading| self.sentence().lattice.readings()[reading].guessed)
    }

    pub(crate) fn tokens(&self, kind: TokenKind) -> Vec<usize> {
        let tokens = &self.sentence().tokens;
        (0..tokens.len()).filter(|&token| tokens[token].kind == kind).collect()
    }

    /// Near known words are looked for only along with explanations.
    pub(crate) fn unknown_words(&self) -> Vec<UnknownWord> {
        let word = |(number, token): (usize, usize)| {
            let suggest = self.pipeline.request.explain && number < MOST_WORDS_WITH_SUGGESTIONS;
            let nearest = suggest.then(|| self.pipeline.reader.nearest(&self.sentence().tokens[token].text));
            UnknownWord { token, nearest: nearest.unwrap_or_default() }
        };
        self.tokens(TokenKind::Unknown).into_iter().enumerate().map(word).collect()
    }

    /// The option that a line which is not one sentence calls for.
    pub(crate) fn input_hint(&self) -> Option<&'static str> {
        const TABS_OF_A_CONLLU_ROW: usize = 9;
        let (reader, text) = (&self.pipeline.reader, &self.sentence().text);
        if text.matches('\t').count() == TABS_OF_A_CONLLU_ROW {
            return Some("this line looks like CoNLL-U, which --input-format conllu reads");
        }
        let holds_several =
            self.input.block().is_none() && reader.declares_sentence_ends() && reader.split(text).len() > 1;
        holds_several.then_some("this line holds several sentences; --split parses them one by one")
    }

    /// Why the sentence was not parsed, in one line.
    pub(crate) fn verdict(&self) -> Option<String> {
        let tokens = &self.sentence().tokens;
        let unknown: Vec<&str> =
            self.tokens(TokenKind::Unknown).into_iter().map(|token| &*tokens[token].text).collect();
        let named = || compa_syntax::quoted_list(&unknown, "and");
        Some(match (self.parse().status, unknown.len(), self.causes.first()) {
            (Status::Parsed, ..) => return None,
            (Status::Undecided(limit), ..) => {
                format!("undecided: {}", describe_limit(limit, &self.pipeline.request.options).1)
            }
            (_, 0, Some(cause)) => format!("no parse: {}", cause.message),
            (_, 0, None) => "no parse: the grammar has no analysis of these words".to_owned(),
            (_, 1, _) => format!("unknown word: {}", named()),
            _ => format!("unknown words: {}", named()),
        })
    }

    /// The most trees that are listed, and whether those are only a sample of what was asked for.
    pub(crate) fn listing(&self) -> (usize, bool) {
        let count = match &self.count {
            Some(Count::Finite(count)) => usize::try_from(count).ok(),
            _ if self.parse().forest.is_none() => Some(self.parse().best.iter().count()),
            _ => None,
        };
        match (self.pipeline.request.trees, count) {
            (Trees::First(wanted), _) => (count.map_or(wanted, |count| count.min(wanted)), false),
            (Trees::All, Some(count)) if count <= MOST_OF_ALL_TREES => (count, false),
            (Trees::All, _) => (SAMPLE_OF_ALL_TREES, true),
        }
    }

    /// The trees that were asked for, best first. Each is built only when it is needed.
    pub(crate) fn trees(&self) -> impl Iterator<Item = Cow<'_, Tree>> {
        let Parse { best, forest, .. } = self.parse();
        let alone = best.iter().filter(|_| forest.is_none()).map(Cow::Borrowed);
        alone.chain(forest.iter().flat_map(Forest::trees).map(Cow::Owned)).take(self.listing().0)
    }

    /// The number of trees listed, if those are only a sample.
    pub(crate) fn sample(&self) -> Option<usize> {
        let (listed, is_sample) = self.listing();
        is_sample.then_some(listed)
    }
}
