//! `compa compute`

use compa::Cell;

use crate::argument::typed_or_piped;
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  compa compute ParadigmsEng.gf 'mkN \"baby\"'
  compa compute ParadigmsEng.gf '(mkN \"baby\").s ! plural'";

/// Evaluate an oper, or any expression, in the scope of a module
///
/// Each line is a field and its value, with a tab between.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// The expression, or `-` for standard input
    expression: String,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    print_value(&arguments.grammar, &typed_or_piped(&arguments.expression)?).map(|()| Outcome::Success)
}

pub(crate) fn print_value(module: &GrammarFile, expression: &[u8]) -> Result<()> {
    let table = module.compiler().compute(&module.file, expression)?;
    terminal::print_each(
        table.forms.iter().chain(&table.features).map(|cell| Ok::<_, Failure>(line_of(cell))),
    )
}

/// A value that has no parts stands alone.
pub(crate) fn line_of(Cell { path, value, .. }: &Cell) -> String {
    if path.is_empty() { format!("{value}\n") } else { format!("{path}\t{value}\n") }
}
