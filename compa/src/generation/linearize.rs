//! The sentences of one term.

use std::fmt;

use compa_syntax::{Diagnostic, did_you_mean, quoted_list};
use idl_pmcfg::Count;
use idl_pmcfg::generate::{self, Term, TermFault};

use super::generate::failure;
use super::snippet::Snippet;
use crate::error::Result;
use crate::grammar::Grammar;
use crate::options::Options;

const UNREADABLE: &str = "E0711";
const UNKNOWN_NAME: &str = "E0712";
const ILL_TYPED: &str = "E0713";
const NO_SENTENCE: &str = "E0714";

impl Grammar {
    /// Fits a term, written as [`Tree::term`](crate::Tree::term) writes it, to the grammar. It may be of any
    /// category unless the options name one.
    ///
    /// # Errors
    /// If the term is faulty or has no sentence, with a diagnostic that points into it; or if a limit is
    /// reached.
    pub fn linearize(&self, term: impl AsRef<[u8]>, options: &Options) -> Result<Linearization> {
        Linearization::new(self, term.as_ref(), options)
    }
}

/// The sentences of one term. The time limit holds for each call, and for each sentence of a list.
pub struct Linearization {
    fitted: Fitted,
    search: idl_pmcfg::Options,
}

type CoreLinearization<'g> = generate::Linearization<'g>;

self_cell::self_cell!(
    struct Fitted {
        owner: Grammar,
        #[not_covariant]
        dependent: CoreLinearization,
    }
);

impl Linearization {
    fn new(grammar: &Grammar, term: &[u8], options: &Options) -> Result<Self> {
        let (search, typed) = (options.for_generation(grammar)?, Snippet::new("term", term)?);
        let fitted = Fitted::try_new(grammar.clone(), |grammar| {
            CoreLinearization::new(grammar.core(), &typed.text().parse::<Term>()?, &search)
        });
        match fitted {
            Ok(fitted) => Ok(Self { fitted, search }),
            Err(generate::Error::Term { span, fault }) => {
                let (code, help) = code_and_help(grammar.core(), &fault);
                let error = Diagnostic::error(code, typed.span(span), fault.to_string());
                Err(typed.refuse(vec![error.with_optional_help(help)]))
            }
            Err(cause) => Err(failure(cause, &search)),
        }
    }

    /// The sentence with the first of every choice, and all words in the order that the rules write them.
    pub fn plainest(&self) -> &str {
        self.fitted.with_dependent(|_, fitted| fitted.plainest())
    }

    /// All sentences, each once and the plainest first. They are found as they are asked for, and stop after
    /// an error.
    pub fn orders(&mut self) -> impl Iterator<Item = Result<String>> {
        type Orders<'a> = Box<dyn Iterator<Item = Result<String, generate::Error>> + 'a>;
        let orders = self.fitted.with_dependent_mut(|_, fitted| Box::new(fitted.orders()) as Orders<'_>);
        orders.map(|order| order.map_err(|cause| failure(cause, &self.search)))
    }

    /// The number of distinct sentences.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn count(&mut self) -> Result<Count> {
        let count = self.fitted.with_dependent_mut(|_, fitted| fitted.count());
        count.map(Count::Finite).map_err(|cause| failure(cause, &self.search))
    }
}

impl fmt::Debug for Linearization {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Linearization").field("plainest", &self.plainest()).finish_non_exhaustive()
    }
}

fn code_and_help(grammar: &idl_pmcfg::Grammar, fault: &TermFault) -> (&'static str, Option<String>) {
    match fault {
        TermFault::Expected(_) | TermFault::TooDeep => (UNREADABLE, None),
        TermFault::Unknown(name) if name.ends_with('?') => {
            (UNKNOWN_NAME, Some("a guessed word has no forms until the lexicon has it".to_owned()))
        }
        TermFault::Unknown(name) => {
            let rules = grammar.declarations().iter().map(|declaration| declaration.name.as_str());
            (
                UNKNOWN_NAME,
                did_you_mean(name, rules.chain(grammar.lexicon().entries().map(|entry| entry.name()))),
            )
        }
        TermFault::Arguments { types, .. } => {
            (ILL_TYPED, Some(format!("its type is {}", quoted_list(types, "or"))))
        }
        TermFault::Category(_) => (ILL_TYPED, None),
        _ => (NO_SENTENCE, None),
    }
}
