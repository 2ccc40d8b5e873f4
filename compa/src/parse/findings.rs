//! All that is known about one sentence, in the engine's terms.

use std::sync::Arc;
use std::time::Duration;

use compa_explain::Cause;
use compa_text::{Sentence, TokenKind};
use compa_treebank::{Analysis, Input, Note, Word};
use idl_pmcfg::{Count, Limit, Parse, Status, Tree};

use super::cause::UnknownWord;
use super::mark::Mark;
use super::outline::Node;
use crate::error::Result;
use crate::grammar::Grammar;
use crate::input::{Excerpt, Item};
use crate::options::Options;
use crate::wording::describe_limit;

/// Each look-up searches the lexicon, and a sentence with more unknown words is in another language.
pub(crate) const MOST_WORDS_WITH_SUGGESTIONS: usize = 8;

/// What is wanted for each sentence.
#[derive(Clone)]
pub(crate) struct Request {
    pub(crate) grammar: Grammar,
    pub(crate) options: Options,
    /// The same, as the engine takes it.
    pub(crate) search: idl_pmcfg::Options,
}

impl Request {
    pub(crate) fn new(grammar: &Grammar, options: &Options) -> Self {
        Self { grammar: grammar.clone(), options: options.clone(), search: options.for_parsing(grammar) }
    }

    pub(crate) fn checked(grammar: &Grammar, options: &Options) -> Result<Self> {
        let mut request = Self::new(grammar, options);
        request.search.start = Some(options.start(grammar)?);
        grammar.check_weights().map(|()| request)
    }

    /// Finds the words of a sentence in the lexicon.
    pub(crate) fn read(&self, item: Item) -> Input {
        let mut input = self.read_with_all_guesses(item);
        if self.search.strict {
            input.sentence.keep_only_guessed_names(self.grammar.core());
        }
        input
    }

    pub(crate) fn read_with_all_guesses(&self, item: Item) -> Input {
        self.grammar.with_reader(|reader| match item {
            Item::Text(text, _) => Input::from(reader.read(text.trim())),
            Item::Block(block) => self
                .grammar
                .with_analyzer(|analyzer| analyzer.read_block(reader, *block, self.options.use_tags)),
        })
    }
}

pub(crate) struct Findings {
    pub(crate) request: Arc<Request>,
    pub(crate) place: Option<Box<Excerpt>>,
    pub(crate) input: Input,
    pub(crate) analysis: Analysis,
    pub(crate) distinct: Option<Distinct>,
    /// The likeliest first.
    pub(crate) causes: Vec<Cause>,
    pub(crate) elapsed: Duration,
}

/// Trees whose dependencies differ, best first.
pub(crate) struct Distinct {
    pub(crate) trees: Vec<Tree>,
    /// A limit ended the search for more.
    pub(crate) is_cut: bool,
}

impl Findings {
    pub(crate) fn core(&self) -> &idl_pmcfg::Grammar {
        self.request.grammar.core()
    }

    pub(crate) fn sentence(&self) -> &Sentence {
        &self.input.sentence
    }

    /// Its citation and its speaker, as far as it has them, each with its name in the output.
    pub(crate) fn labels(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.place.iter().flat_map(|place| place.labels())
    }

    pub(crate) fn parse(&self) -> &Parse {
        &self.analysis.parse
    }

    pub(crate) fn is_parsed(&self) -> bool {
        self.parse().status == Status::Parsed
    }

    /// A short sentence that even the widest beam cannot parse most likely has a fault.
    pub(super) fn may_have_a_cause(&self) -> bool {
        const LONGEST_SHORT_SENTENCE: usize = 16;
        match self.parse().status {
            Status::Rejected => self.has_start() && self.tokens(TokenKind::Unknown).is_empty(),
            Status::Undecided(Limit::Beam) => self.sentence().tokens.len() <= LONGEST_SHORT_SENTENCE,
            _ => false,
        }
    }

    fn has_start(&self) -> bool {
        self.request.search.start.or(self.core().start()).is_some()
    }

    pub(crate) fn term(&self, tree: &Tree) -> String {
        tree.term(self.core(), &self.sentence().lattice)
    }

    /// The marks that a tree needs, from the top down.
    pub(crate) fn marks(&self, tree: &Tree) -> Vec<Mark> {
        let located = |mark: idl_pmcfg::Mark<'_>| Mark {
            label: mark.label.to_owned(),
            rule: mark.node.name(self.core()).to_owned(),
            tokens: self.tokens_at(&mark.node.positions()).collect(),
        };
        tree.marks(self.core(), &self.sentence().lattice).into_iter().map(located).collect()
    }

    /// The same in one line, as in `poetic (accusativeOfRespect), archaic (amo)`, unless there are none.
    pub(crate) fn marks_in_a_line(&self, tree: &Tree) -> Option<String> {
        let marks: Vec<String> =
            self.marks(tree).iter().map(|mark| format!("{} ({})", mark.label, mark.rule)).collect();
        (!marks.is_empty()).then(|| marks.join(", "))
    }

    /// The dependencies of a tree, or else of the fragments joined.
    pub(crate) fn words(&self, tree: Option<&Tree>) -> Vec<Word> {
        self.request.grammar.with_analyzer(|analyzer| analyzer.words(&self.input, &self.analysis, tree))
    }

    /// The same, each with what a reader is told of it.
    pub(crate) fn notes(&self, tree: Option<&Tree>) -> Vec<Note> {
        self.request.grammar.with_analyzer(|analyzer| analyzer.notes(&self.input, &self.analysis, tree))
    }

    /// The number of analyses, unless it was not asked for or a limit left it open.
    pub(crate) fn known_count(&self) -> Option<Count> {
        let none = || (self.parse().status == Status::Rejected).then(|| Count::Finite(Default::default()));
        self.parse().count.clone().or_else(none)
    }

    /// A node's rule and category. A guess does not go by the name of the entry that stands in for it.
    pub(crate) fn label(&self, node: &Node<'_>) -> String {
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

    /// The tokens that have these positions of the lattice, each once.
    pub(crate) fn tokens_at(&self, positions: &[usize]) -> impl Iterator<Item = usize> {
        let mut last = None;
        let tokens = positions.iter().filter_map(|&position| self.sentence().token_at(position));
        tokens.filter(move |&token| last.replace(token) != Some(token))
    }

    /// Near known words are looked for only along with explanations.
    pub(crate) fn unknown_words(&self) -> Vec<UnknownWord> {
        let Request { grammar, options, .. } = &*self.request;
        let word = |(number, token): (usize, usize)| {
            let word = self.sentence().tokens[token].text.clone();
            let suggest = options.explain && number < MOST_WORDS_WITH_SUGGESTIONS;
            let nearest = suggest.then(|| grammar.with_reader(|reader| reader.nearest(&word)));
            UnknownWord { token, word, nearest: nearest.unwrap_or_default() }
        };
        self.tokens(TokenKind::Unknown).into_iter().enumerate().map(word).collect()
    }

    pub(crate) fn located_causes(&self) -> Vec<super::cause::Cause> {
        let locate = |cause| super::cause::Cause::new(cause, self.sentence(), &self.request.grammar);
        self.causes.iter().map(locate).collect()
    }

    /// The option that a line which is not one sentence calls for.
    pub(crate) fn input_hint(&self) -> Option<&'static str> {
        const TABS_OF_A_CONLLU_ROW: usize = 9;
        let text = &self.sentence().text;
        if text.matches('\t').count() == TABS_OF_A_CONLLU_ROW {
            return Some("this line looks like CoNLL-U, which --input-format conllu reads");
        }
        let holds_several = self.input.block().is_none()
            && self.request.grammar.with_reader(|it| it.declares_sentence_ends() && it.split(text).len() > 1);
        holds_several.then_some("this line holds several sentences; --split parses them one by one")
    }

    /// Names another code page if in that one a word that the lexicon lacks would be a known one.
    pub(crate) fn encoding_hint(&self) -> Option<String> {
        let lacking = self
            .sentence()
            .tokens
            .iter()
            .filter(|it| matches!(it.kind, TokenKind::Unknown | TokenKind::Guessed));
        let mut readings =
            lacking.take(MOST_WORDS_WITH_SUGGESTIONS).flat_map(|token| compa_text::misreadings(&token.text));
        let is_known = |(_, word): &(&str, String)| {
            let tokens = self.request.grammar.with_reader(|reader| reader.read(word).tokens);
            matches!(&tokens[..], [only] if only.kind == TokenKind::Known)
        };
        let (page, word) = readings.find(is_known).filter(|_| self.place.is_some())?;
        Some(format!("with --encoding {page}, one of these words would be `{word}`"))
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
                format!("undecided: {}", describe_limit(limit, &self.request.search).1)
            }
            _ if !self.has_start() => "no parse: the grammar has no start category".to_owned(),
            (_, 0, Some(cause)) => format!("no parse: {}", cause.message),
            (_, 0, None) => "no parse: the grammar has no analysis of these words".to_owned(),
            (_, 1, _) => format!("unknown word: {}", named()),
            _ => format!("unknown words: {}", named()),
        })
    }

    /// Roughly the memory that it holds. A forest is about as large as the chart that it was read from.
    pub(crate) fn bytes(&self) -> usize {
        const FOR_EACH_POSITION: usize = 4 << 10;
        let forest = self.parse().forest.as_ref().map_or(0, |_| self.parse().stats.bytes);
        let trees = self.distinct.as_ref().map_or(1, |distinct| 1 + distinct.trees.len());
        forest + self.sentence().text.len() + trees * FOR_EACH_POSITION * self.sentence().lattice.len()
    }
}

impl Drop for Findings {
    fn drop(&mut self) {
        let Parse { best, fragments, .. } = &mut self.analysis.parse;
        let others = self.distinct.iter_mut().flat_map(|distinct| &mut distinct.trees);
        best.iter_mut().chain(fragments).chain(others).for_each(dismantle);
    }
}

/// Frees a tree's nodes in a loop. Dropping them would recurse, and overflow a small stack on a deep tree.
pub(super) fn dismantle(tree: &mut Tree) {
    let mut open = std::mem::take(&mut tree.children);
    while let Some(child) = open.pop() {
        open.append(&mut child.map(|child| child.children).unwrap_or_default());
    }
}
