//! `compa test`

use std::io::Write;
use std::path::PathBuf;

use compa::Check;
use compa::terminal::{Role, visible};

use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::search::{Jobs, Search};
use crate::terminal;

const NOTATION: &str = "\
The comments that are checked:
  -- accept: SENTENCE
  -- reject: SENTENCE
  -- reject strict: SENTENCE                it needs a mark, or has no analysis at all
  -- accept 2: SENTENCE                     it has exactly two analyses
  -- accept: SENTENCE  ==>  TERM ; TERM     these are all of its terms

Examples:
  compa test latin.cp
  compa test gf-rgl/src/english/unittest/*.gftest";

/// Check a grammar's own `-- accept:` and `-- reject:` comments, or run GF's .gftest files
#[derive(clap::Args)]
#[command(after_help = NOTATION)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// More .gftest files, if GRAMMAR is one
    #[arg(value_name = "FILE")]
    more: Vec<PathBuf>,

    /// Leave out the comments of the .cp files that it includes
    #[arg(long)]
    no_includes: bool,

    #[command(flatten)]
    jobs: Jobs,

    #[command(flatten)]
    search: Search,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let (grammar, options) = (&arguments.grammar, arguments.search.options(arguments.jobs));
    let files = Vec::from_iter([grammar.file.clone()].into_iter().chain(arguments.more));
    let is_gftest =
        |file: &PathBuf| file.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gftest"));
    let checks: Box<dyn Iterator<Item = Check>> = match &files[..] {
        _ if files.iter().all(is_gftest) => Box::new(grammar.compiler().test(&files, &options)?),
        [_] => Box::new(grammar.open_to_rank()?.test(!arguments.no_includes, &options)?),
        _ => return Err(Failure::new("expected one grammar, or only .gftest files")),
    };
    let (mut output, palette) = (terminal::output(), terminal::stdout_palette());
    let (mut passed, mut failed) = (0, 0);
    for Check { file, line, sentence, faults, .. } in checks {
        if faults.is_empty() {
            passed += 1;
            continue;
        }
        failed += 1;
        let (place, report) =
            (format!("{}:{line}:", file.display()), format!("{sentence}\n  {}", faults.join("\n  ")));
        writeln!(output, "{} {}", palette.paint(Role::Fault, &place), visible(&report))?;
        output.flush()?;
    }
    writeln!(output, "{passed} passed, {failed} failed")?;
    output.flush()?;
    Ok(Outcome::success_if(failed == 0))
}
