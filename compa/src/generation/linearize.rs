//! The sentences of one term.

use std::fmt;

use compa_syntax::{Diagnostic, did_you_mean, quoted_list};
use compa_typeck::METAVARIABLE;
use idl_pmcfg::Count;
use idl_pmcfg::generate::{self, Term, TermFault};

use super::generate::failure;
use super::snippet::Snippet;
use crate::error::Result;
use crate::grammar::Grammar;
use crate::input::{Input, InputFormat, Item};
use crate::lexicon::Cell;
use crate::options::Options;

const UNREADABLE: &str = "E0711";
const UNKNOWN_NAME: &str = "E0712";
const ILL_TYPED: &str = "E0713";
const NO_SENTENCE: &str = "E0714";

impl Grammar {
    /// Fits a term, written as [`Tree::term`](crate::Tree::term) writes it, to the grammar. It may be of any
    /// category unless the options name one. In a GF grammar, a metavariable whose words are needed is printed as it
    /// stands, and a function without a lin as `[name]`.
    ///
    /// # Errors
    /// If the term is faulty or has no sentence, with a diagnostic that points into it; or if a limit is
    /// reached.
    pub fn linearize(&self, term: impl AsRef<[u8]>, options: &Options) -> Result<Linearization> {
        Linearization::new(self, term.as_ref(), None, options)
    }

    /// Linearizes each line of the input, but for blank ones and comments, which begin with `--` or `#`. The lines
    /// after a faulty one still follow.
    ///
    /// # Errors
    /// If the input is a file that cannot be opened, or the options do not fit the grammar.
    pub fn linearize_all(
        &self,
        terms: Input,
        options: &Options,
    ) -> Result<impl Iterator<Item = Result<Linearization>> + use<>> {
        options.for_generation(self)?;
        let (grammar, options) = (self.clone(), options.clone());
        Ok(terms.format(InputFormat::Lines).items(self)?.filter_map(move |item| match item {
            Ok(Item::Text(term, place)) if !is_comment(&term) => {
                let place = place.as_ref().map(|place| (place.file.as_str(), place.passage.line));
                Some(Linearization::new(&grammar, term.as_bytes(), place, &options))
            }
            other => other.err().map(Err),
        }))
    }
}

/// Whether a line of a file of terms or of tests says nothing.
pub(crate) fn is_comment(line: &str) -> bool {
    ["--", "#"].iter().any(|sign| line.trim_start().starts_with(sign))
}

/// The sentences of one term. The time limit holds for each call, and for each sentence of a list.
pub struct Linearization {
    fitted: Fitted,
    is_partial: bool,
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
    /// `place` is the file and the line that errors point to.
    fn new(grammar: &Grammar, term: &[u8], place: Option<(&str, usize)>, options: &Options) -> Result<Self> {
        let (search, typed) = (options.for_generation(grammar)?, Snippet::new("term", term)?);
        let fit = |grammar: Grammar, term: &Term| {
            Fitted::try_new(grammar, |grammar| CoreLinearization::new(grammar.core(), term, &search))
        };
        let fitted = typed.text().parse::<Term>().and_then(|term| match fit(grammar.clone(), &term) {
            Err(generate::Error::Term { fault: TermFault::Unknown(_) | TermFault::Needed, .. })
                if let Some(fuller) = grammar.for_partial_terms() =>
            {
                Ok((fit(fuller, &term.with_metavariables_as(METAVARIABLE))?, true))
            }
            fitted => Ok((fitted?, false)),
        });
        match fitted {
            Ok((fitted, is_partial)) => Ok(Self { fitted, is_partial, search }),
            Err(generate::Error::Term { span, fault }) => {
                let (code, help) = code_and_help(grammar.core(), &fault);
                let (typed, before) = match place {
                    Some((file, line)) => (typed.on_line(file, line), line - 1),
                    None => (typed, 0),
                };
                let span = typed.span(before + span.start..before + span.end);
                Err(typed
                    .refuse(vec![Diagnostic::error(code, span, fault.to_string()).with_optional_help(help)]))
            }
            Err(cause) => Err(failure(cause, &search)),
        }
    }

    /// Whether the sentence lacks words, for a metavariable or for a function without a lin.
    pub fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// All fields of the term's category that have a form, with the first `most` forms of each.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn table(&mut self, most: usize) -> Result<Vec<Cell>> {
        self.fitted.with_dependent_mut(|grammar, fitted| {
            let mut cells = Vec::new();
            for (field, path) in (0..).zip(&grammar.core().category(fitted.category()).fields) {
                let forms = fitted.strings_of(field, most).map_err(|cause| failure(cause, &self.search))?;
                cells.extend(forms.into_iter().map(|value| Cell { path: path.clone(), value }));
            }
            Ok(cells)
        })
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
