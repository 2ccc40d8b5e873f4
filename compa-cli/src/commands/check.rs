//! `compa check`

use compa_project::Compiled;

use crate::diagnostics::MessageFormat;
use crate::failure::{Outcome, Result};
use crate::grammar::GrammarFile;
use crate::terminal::{self, counted};

/// Report every error and warning of a grammar
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  compa check latin.cp\n  compa check latin.cp --message-format short")]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// How to print errors and warnings
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let compiled = arguments.grammar.compile(arguments.message_format)?;
    if arguments.message_format == MessageFormat::Human {
        print_summary(&arguments.grammar, compiled);
    }
    Ok(Outcome::success_if(!compiled.has_errors()))
}

pub(super) fn print_summary(grammar: &GrammarFile, compiled: &Compiled) {
    let errors = compiled.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let warnings = counted(compiled.diagnostics.len() - errors, "warning", "warnings");
    let file = grammar.file.display();
    if compiled.diagnostics.is_empty() {
        terminal::note(format_args!("{file}: ok"));
    } else {
        terminal::note(format_args!("{file}: {}, {warnings}", counted(errors, "error", "errors")));
    }
}
