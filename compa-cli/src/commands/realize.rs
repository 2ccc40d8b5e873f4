//! `compa realize`

use std::io::Write;
use std::num::NonZero;

use compa::{Expression, Format, Status, Style};

use crate::argument::typed_or_piped;
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::search::Limits;
use crate::terminal;

const EXAMPLES: &str = r#"Examples:
  compa realize latin.cp '"aurea" || "purpuream" || "subnectit" || "fibula" || "vestem"'
  compa realize latin.cp '"arma" ++ ("virumque" \/ "virusque") ++ "cano"' -n 1 --trees
  compa realize piano.cp '("necessarily" \/ "must") || "we" ++ `("play" ++ "piano")' --stats"#;

/// Print the best grammatical sentences among those of an IDL expression
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// Words in quotes, joined by ++, || and \/, with ` for a lock; or `-` for standard input
    #[arg(value_name = "EXPR")]
    expression: String,

    /// The most sentences to print, best first
    #[arg(short = 'n', long, value_name = "N", default_value = "10")]
    number: NonZero<usize>,

    /// Print each sentence with its best tree
    #[arg(long)]
    trees: bool,

    /// Print the trees as `parse` does in this format
    #[arg(short, long, value_parser = ["text", "json", "conllu"])]
    format: Option<String>,

    /// Report the expression's width, the cuts visited and the candidates parsed
    #[arg(long)]
    stats: bool,

    /// Look for phrases of this category, not of the grammar's start category
    #[arg(long, value_name = "CAT")]
    cat: Option<String>,

    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let expression = Expression::new(typed_or_piped(&arguments.expression)?)?;
    let grammar = arguments.grammar.open_to_rank()?;
    let options = arguments.limits.options(arguments.cat.as_deref());
    let found = grammar.realize(&expression, arguments.number.get(), &options)?;
    if let Some(style) = arguments.style() {
        let mut output = terminal::output();
        found.answers().try_for_each(|answer| answer.write(&style, &mut output))?;
        output.flush()?;
    } else {
        terminal::print_each(found.sentences().map(|sentence| Ok::<_, Failure>(sentence + "\n")))?;
    }
    found.remarks().into_iter().for_each(terminal::note);
    if arguments.stats {
        terminal::note(format_args!("stats: {}", found.stats()));
    }
    Ok(Outcome::success_if(found.status() == Status::Parsed))
}

impl Arguments {
    /// How to print trees, if they are wanted.
    fn style(&self) -> Option<Style> {
        let format = match self.format.as_deref() {
            Some("json") => Format::Json,
            Some("conllu") => Format::Conllu,
            _ => self.trees.then_some(Format::Text)?,
        };
        Some(Style::new(format).coloured(terminal::stdout_palette().coloured))
    }
}
