//! `compa linearize`

use compa_syntax::{Diagnostic, did_you_mean, quoted_list};
use idl_pmcfg::Grammar;
use idl_pmcfg::generate::{Error, Linearization, Term, TermFault};

use super::generate::{failure, print_lines};
use crate::argument::Argument;
use crate::failure::{Outcome, Result};
use crate::grammar::{GrammarFile, start_category};
use crate::search::Limits;

const UNREADABLE: &str = "E0711";
const UNKNOWN_NAME: &str = "E0712";
const ILL_TYPED: &str = "E0713";
const NO_SENTENCE: &str = "E0714";

const EXAMPLES: &str = "\
Examples:
  compa linearize pasture.cp 'clause (plain agnus) dormit'
  compa linearize pasture.cp 'clause (plain agnus) dormit' --all
  compa linearize pasture.cp 'clause (plain agnus) dormit' --count";

/// Print a term's plainest word order, all its orders, or their number
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// Rule names as `parse` prints them, or `-` for standard input
    term: String,

    /// Print all its sentences, each once and the plainest first
    #[arg(long)]
    all: bool,

    /// Print only the first N of them
    #[arg(short = 'n', long, value_name = "N")]
    number: Option<usize>,

    /// Print how many sentences it has
    #[arg(long, conflicts_with_all = ["all", "number"])]
    count: bool,

    /// Take the term to be of this category, if its names leave that open
    #[arg(long, value_name = "CAT")]
    cat: Option<String>,

    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let grammar = arguments.grammar.open()?;
    let mut options = arguments.limits.options();
    options.start = arguments.cat.as_deref().map(|name| start_category(&grammar, Some(name))).transpose()?;
    let typed = Argument::read("term", &arguments.term)?;
    let linearization =
        typed.text().parse().and_then(|term: Term| Linearization::new(&grammar, &term, &options));
    let mut linearization = linearization.map_err(|error| match error {
        Error::Term { span, fault } => {
            let (code, help) = code_and_help(&grammar, &fault);
            typed.refuse(&[
                Diagnostic::error(code, typed.span(span), fault.to_string()).with_optional_help(help)
            ])
        }
        _ => failure(error, &options),
    })?;
    if arguments.count {
        return print_lines([linearization.count().map(|count| count.to_string())].into_iter(), &options);
    }
    let number = arguments.number.unwrap_or(if arguments.all { usize::MAX } else { 1 });
    print_lines(linearization.orders().take(number), &options)
}

fn code_and_help(grammar: &Grammar, fault: &TermFault) -> (&'static str, Option<String>) {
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
