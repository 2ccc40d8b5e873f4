//! The best grammatical sentences among those of an IDL expression.

use std::fmt;
use std::time::Duration;

use compa_treebank::Input;
use idl_pmcfg::realize::{self, Judge};
use idl_pmcfg::{Cost, DeclarationId, Lattice, Parse, Status};

use super::expression::Expression;
use crate::error::Result;
use crate::grammar::Grammar;
use crate::input::Item;
use crate::options::Options;
use crate::parse::findings::{MOST_WORDS_WITH_SUGGESTIONS, Request};
use crate::parse::{Answer, Parser};
use crate::wording::{counted, describe_limit, suggesting};

impl Grammar {
    /// The `wanted` best sentences of the expression that the grammar accepts. The limits hold for the
    /// search as a whole.
    ///
    /// # Errors
    /// As for [`Grammar::parser_with`].
    pub fn realize(&self, expression: &Expression, wanted: usize, options: &Options) -> Result<Realization> {
        let mut request = Request::checked(self, &options.for_best_tree_only())?;
        request.search = options.for_generation(self)?;
        request.search.start = Some(options.start(self)?);
        let mut judge = TextJudge { grammar: self, parser: Parser::new(request.clone()) };
        let started = request.search.clock.now();
        let found = realize::realize(self.core(), &expression.0, wanted, &mut judge, &request.search);
        let elapsed = request.search.clock.now().saturating_sub(started);
        Ok(Realization { request, expression: expression.clone(), found, elapsed })
    }
}

/// What [`Grammar::realize`] found.
pub struct Realization {
    request: Request,
    expression: Expression,
    found: realize::Realization,
    elapsed: Duration,
}

impl Realization {
    /// `Parsed` if there is a sentence, and `Rejected` if there is known to be none.
    pub fn status(&self) -> Status {
        self.found.status
    }

    /// Whether the search ended before it could show that nothing better, or nothing more, is to be found.
    pub fn is_pruned(&self) -> bool {
        self.found.pruned
    }

    /// The sentences, distinct and best first.
    pub fn sentences(&self) -> impl ExactSizeIterator<Item = String> {
        self.found.best.iter().map(|candidate| candidate.tokens.join(" "))
    }

    /// The same sentences, each parsed for its best tree.
    pub fn answers(&self) -> impl Iterator<Item = Answer> {
        let mut parser = Parser::new(self.request.clone());
        self.sentences()
            .zip(1..)
            .map(move |(text, number)| Answer::new(parser.find(Item::Text(text, None)), number))
    }

    /// The expression's words that the grammar cannot read.
    pub fn unknown_words(&self) -> &[String] {
        &self.found.unknown
    }

    /// What a reader should be told, a line each: the unknown words, and why sentences may be missing.
    pub fn remarks(&self) -> Vec<String> {
        let unknown = self.found.unknown.iter().enumerate().map(|(number, word)| {
            let nearest =
                (number < MOST_WORDS_WITH_SUGGESTIONS).then(|| self.request.grammar.nearest_words(word));
            format!("unknown word: `{word}`{}", suggesting(nearest.unwrap_or_default()))
        });
        let verdict = match self.found.status {
            Status::Parsed if !self.found.pruned => None,
            Status::Parsed => {
                Some("pruned: the search may have missed other, or better, sentences".to_owned())
            }
            Status::Rejected => {
                Some("no parse: the grammar accepts no sentence of the expression".to_owned())
            }
            Status::Undecided(limit) => {
                Some(format!("undecided: {}", describe_limit(limit, &self.request.search).1))
            }
        };
        unknown.chain(verdict).collect()
    }

    /// The work that it took, in one line.
    pub fn stats(&self) -> String {
        let stats = self.found.stats;
        let (cuts, items) = (counted(stats.cuts, "cut", "cuts"), counted(stats.items, "item", "items"));
        let (width, judged) = (self.expression.width(), counted(stats.judged, "candidate", "candidates"));
        let milliseconds = self.elapsed.as_secs_f64() * 1000.0;
        format!("width {width}, {cuts} visited, {items}, {judged} parsed, time {milliseconds:.3} ms")
    }
}

impl fmt::Debug for Realization {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.found.fmt(out)
    }
}

/// Reads and ranks candidates exactly as a parser does.
struct TextJudge<'a> {
    grammar: &'a Grammar,
    parser: Parser,
}

impl TextJudge<'_> {
    fn input(&self, text: &str) -> Input {
        Input::from(self.grammar.with_reader(|reader| reader.read(text)))
    }
}

impl Judge for TextJudge<'_> {
    fn read(&mut self, token: &str) -> (Lattice, Vec<Cost>) {
        let input = self.input(token);
        let costs = self.grammar.with_analyzer(|analyzer| analyzer.reading_costs(&input));
        (input.sentence.lattice, costs)
    }

    fn parse(&mut self, tokens: &[&str], options: &idl_pmcfg::Options) -> Parse {
        let input = self.input(&tokens.join(" "));
        self.parser.with_engine(|analyzer, engine| analyzer.parse(engine, &input, options).parse)
    }

    fn is_weighted(&self) -> bool {
        self.grammar.with_analyzer(|analyzer| analyzer.has_weights())
    }

    fn rule_cost(&mut self, declaration: DeclarationId) -> Cost {
        self.grammar.with_analyzer(|analyzer| analyzer.rule_cost(declaration))
    }
}
