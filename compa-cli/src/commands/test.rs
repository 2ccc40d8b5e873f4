//! `compa test`

use std::io::Write;

use compa::Check;
use compa::terminal::{Role, visible};

use crate::failure::{Outcome, Result};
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
    let grammar = arguments.grammar.open_to_rank()?;
    let checks = grammar.test(!arguments.no_includes, &arguments.search.options(arguments.jobs))?;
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
