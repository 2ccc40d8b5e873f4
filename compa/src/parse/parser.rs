//! Parses sentences one at a time.

use std::fmt;
use std::sync::Arc;

use compa_explain::Explainer;

use super::answer::Answer;
use super::findings::{Distinct, Findings, Request};
use crate::error::Result;
use crate::grammar::Grammar;
use crate::input::Item;
use crate::options::Options;

impl Grammar {
    /// A parser with the default [`Options`].
    pub fn parser(&self) -> Parser {
        Parser::new(Request::new(self, &Options::new()))
    }

    /// A parser with other options.
    ///
    /// # Errors
    /// If the grammar has no such category, or no start category, or if its weights are damaged.
    pub fn parser_with(&self, options: &Options) -> Result<Parser> {
        Request::checked(self, options).map(Parser::new)
    }
}

/// Parses sentences with one grammar.
///
/// It keeps what it has worked out about the grammar, so use one for many sentences, and one for each
/// thread. Its answers never depend on the sentences before.
pub struct Parser {
    pub(crate) request: Arc<Request>,
    engine: Engine,
}

type CoreParser<'g> = idl_pmcfg::Parser<'g>;

self_cell::self_cell!(
    struct Engine {
        owner: Grammar,
        #[not_covariant]
        dependent: CoreParser,
    }
);

impl Parser {
    /// Parses one sentence, as it is typed: with capitals, punctuation and enclitics.
    pub fn parse(&mut self, sentence: &str) -> Answer {
        Answer::new(self.find(Item::typed(sentence.to_owned())), 1)
    }

    pub(crate) fn new(request: Request) -> Self {
        let engine = Engine::new(request.grammar.clone(), |grammar| CoreParser::new(grammar.core()));
        Self { request: Arc::new(request), engine }
    }

    pub(crate) fn find(&mut self, item: Item) -> Findings {
        self.find_as(self.request.clone(), item)
    }

    /// Parses by another request to the same grammar.
    pub(crate) fn find_as(&mut self, request: Arc<Request>, mut item: Item) -> Findings {
        let Request { grammar, options, search } = &*request;
        // The weights are read now if ever, so that this does not count as the sentence's time.
        let started = grammar.with_analyzer(|_| search.clock.now());
        let (place, input) = (item.take_place(), request.read(item));
        let mut analysis = self.with_engine(|analyzer, engine| analyzer.parse(engine, &input, search));
        let elapsed = || search.clock.now().saturating_sub(started);
        let distinct = options.distinct_trees(grammar).map(|count| {
            let (trees, is_cut) = self.with_engine(|analyzer, engine| {
                analyzer.distinct_trees(engine, (&input, &analysis), (search, elapsed()), count)
            });
            analysis.parse.best = trees.first().cloned();
            Distinct { trees, is_cut }
        });
        let elapsed = elapsed();
        let mut findings =
            Findings { request, place, input, analysis, distinct, causes: Vec::new(), elapsed };
        if findings.request.options.explain && findings.may_have_a_cause() {
            findings.causes = self.causes(&findings);
        }
        findings
    }

    pub(crate) fn with_engine<T>(
        &mut self,
        work: impl FnOnce(&compa_treebank::Analyzer<'_>, &mut CoreParser<'_>) -> T,
    ) -> T {
        self.engine
            .with_dependent_mut(|grammar, engine| grammar.with_analyzer(|analyzer| work(analyzer, engine)))
    }

    pub(crate) fn with_explainer<T>(&mut self, work: impl FnOnce(&mut Explainer<'_, '_, '_, '_>) -> T) -> T {
        let grammar = self.request.grammar.clone();
        self.with_engine(|analyzer, parser| {
            grammar.with_reader(|reader| {
                work(&mut Explainer { grammar: grammar.core(), reader, analyzer, parser })
            })
        })
    }

    /// The searches for them share what is left of the sentence's time.
    fn causes(&mut self, findings: &Findings) -> Vec<compa_explain::Cause> {
        let mut search = findings.request.search.clone();
        search.timeout = search.timeout.map(|timeout| timeout.saturating_sub(findings.elapsed));
        self.with_explainer(|explainer| {
            explainer.explain(findings.sentence(), &findings.parse().fragments, &search)
        })
    }
}

impl fmt::Debug for Parser {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Request { grammar, options, .. } = &*self.request;
        out.debug_struct("Parser").field("grammar", grammar).field("options", options).finish()
    }
}
