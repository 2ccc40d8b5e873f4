//! `compa test`

use std::collections::BTreeSet;

use compa_project::Kind;
use idl_pmcfg::{Grammar, Parser, Status};

use crate::batch::{self, Jobs};
use crate::expectation::Expectation;
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::input::Item;
use crate::pipeline::{Answer, Pipeline, Request, Trees};
use crate::search::Search;
use crate::terminal::{Output, Palette, Role};

const NOTATION: &str = "\
The comments that are checked:
  -- accept: SENTENCE
  -- reject: SENTENCE
  -- accept 2: SENTENCE                     it has exactly two analyses
  -- accept: SENTENCE  ==>  TERM ; TERM     these are all of its terms

Example:
  compa test latin.cp";

/// Check a grammar's own `-- accept:` and `-- reject:` comments
#[derive(clap::Args)]
#[command(after_help = NOTATION)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// Leave out the comments of the .cp files that it includes
    #[arg(long)]
    no_includes: bool,

    #[command(flatten)]
    jobs: Jobs,

    #[command(flatten)]
    search: Search,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let grammar = &arguments.grammar.open()?;
    let examples = examples(grammar, !arguments.no_includes)?;
    let total = examples.len();
    if total == 0 {
        return Err(Failure::new(format_args!(
            "{} has no examples to check",
            arguments.grammar.file.display()
        ))
        .with_help(
            "add comments such as `-- accept: puella cantat` and `-- reject: puella cantant`".to_owned(),
        ));
    }
    let options = arguments.search.options(grammar)?;
    let pipeline = |trees, explain| {
        let request = Request { options: options.clone(), trees, count: false, explain, use_tags: false };
        Pipeline::new(grammar, request)
    };
    let checker =
        &Checker { quick: pipeline(Trees::First(1), false)?, thorough: pipeline(Trees::All, true)? };
    let new_worker = || {
        let mut parser = Parser::new(grammar);
        move |(place, expectation): (String, Expectation)| {
            let fault = checker.fault(&mut parser, &expectation)?;
            Some((place, expectation.sentence, fault))
        }
    };
    let (mut output, palette, mut failed) = (Output::new(), Palette::for_stdout(), 0);
    batch::run(examples.into_iter(), arguments.jobs.threads(), new_worker, |faults| {
        for (place, sentence, fault) in faults.into_iter().flatten() {
            failed += 1;
            writeln!(
                output,
                "{} {sentence}\n  {fault}",
                palette.paint(Role::Fault, format_args!("{place}:"))
            )?;
        }
        output.flush()
    })?;
    writeln!(output, "{} passed, {failed} failed", total - failed)?;
    output.flush()?;
    Ok(Outcome::success_if(failed == 0))
}

/// Each expectation with its `file:line`.
fn examples(grammar: &Grammar, with_includes: bool) -> Result<Vec<(String, Expectation)>> {
    let mut examples = Vec::new();
    let parts = grammar
        .sources()
        .iter()
        .skip(1)
        .filter(|source| with_includes && Kind::of(source.path().as_ref()) == Some(Kind::Compa));
    for source in grammar.sources().iter().take(1).chain(parts) {
        let lines = source.text().map_err(Failure::new)?.lines().zip(1..);
        let found = lines.filter_map(|(line, number)| Some((Expectation::read(line)?, number)));
        examples
            .extend(found.map(|(expectation, number)| (format!("{}:{number}", source.path()), expectation)));
    }
    Ok(examples)
}

struct Checker<'g> {
    /// Finds the best tree.
    quick: Pipeline<'g>,
    /// Finds all trees, or the cause of there being none.
    thorough: Pipeline<'g>,
}

impl<'g> Checker<'g> {
    fn fault(&'g self, parser: &mut Parser<'g>, expectation: &Expectation) -> Option<String> {
        let mut fault_by = |pipeline: &'g Pipeline<'g>| match pipeline
            .answer(parser, Item::Text(expectation.sentence.clone()))
        {
            Ok(answer) => (answer.parse().status, compare(&answer, expectation)),
            Err(message) => (Status::Parsed, Some(message)),
        };
        let needs_all = expectation.accept && (expectation.count.is_some() || expectation.terms.is_some());
        match fault_by(if needs_all { &self.thorough } else { &self.quick }) {
            (Status::Rejected, Some(_)) if !needs_all => fault_by(&self.thorough).1,
            (_, fault) => fault,
        }
    }
}

fn compare(answer: &Answer<'_>, expected: &Expectation) -> Option<String> {
    let parse = answer.parse();
    match (expected.accept, parse.status) {
        (true, Status::Parsed) => {}
        (false, Status::Rejected) => return None,
        (false, Status::Parsed) => {
            return Some(format!("expected no parse, found {}", answer.term(parse.best.as_ref()?)));
        }
        (true, _) => return Some(format!("expected a parse; {}", answer.verdict()?)),
        (false, _) => return Some(format!("expected no parse; {}", answer.verdict()?)),
    }
    let found = answer.written_count().unwrap_or_default();
    if let Some(count) = expected.count.as_ref().filter(|&count| *count != found) {
        let at_least = if parse.pruned { "at least " } else { "" };
        return Some(format!("expected the count {count}, found {at_least}{found}"));
    }
    compare_terms(answer, expected.terms.as_ref()?)
}

fn compare_terms(answer: &Answer<'_>, expected: &BTreeSet<String>) -> Option<String> {
    const MOST_NAMED: usize = 5;
    let found: BTreeSet<String> = answer.trees().map(|tree| answer.term(&tree)).collect();
    let missing = expected.difference(&found).take(MOST_NAMED).map(|term| format!("missing term: {term}"));
    let extra = found.difference(expected).take(MOST_NAMED).map(|term| format!("unexpected term: {term}"));
    Some(missing.chain(extra).collect::<Vec<_>>().join("\n  ")).filter(|fault| !fault.is_empty())
}
