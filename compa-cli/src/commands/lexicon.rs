//! `compa lexicon`

use compa::Lookup;

use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  compa lexicon latin.cp rosa amo
  compa lexicon latin.cp --word virumque
  compa lexicon latin.cp --features > forms.tsv";

/// Print inflection tables, or the analyses of a word form
///
/// Each line is a name, a category, a field and a form, with tabs between.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// The words to print, by their names in the grammar [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,

    /// Print only the cells and rules that hold this form
    #[arg(long, value_name = "FORM")]
    word: Option<String>,

    /// Add a line for each inherent feature, such as a noun's gender
    #[arg(long)]
    features: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let grammar = arguments.grammar.open()?;
    let lookup = Lookup::all().names(arguments.names).features(arguments.features);
    let mut tables = grammar.look_up(&arguments.word.iter().fold(lookup, Lookup::form))?.peekable();
    if let (Some(word), None) = (&arguments.word, tables.peek()) {
        terminal::note(grammar.unknown_form_message(word));
        return Ok(Outcome::Faults);
    }
    terminal::print_each(tables.map(Ok::<_, Failure>))?;
    Ok(Outcome::Success)
}
