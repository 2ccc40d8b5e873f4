//! `compa check`

use crate::failure::{Outcome, Result};
use crate::grammar::{GrammarFile, MessageFormat};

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
    let build = arguments.grammar.compile(arguments.message_format)?;
    if arguments.message_format == MessageFormat::Human {
        arguments.grammar.sum_up(&build);
    }
    Ok(Outcome::success_if(!build.has_errors()))
}
