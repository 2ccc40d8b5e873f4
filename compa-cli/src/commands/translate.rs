//! `compa translate`

use std::path::PathBuf;

use compa::{Answer, Grammar, Options, Trees};

use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::input::Input;
use crate::search::{Jobs, Search};
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  compa translate PhrasebookEng.gf PhrasebookFin.gf \"where is the airport?\"
  compa translate LangEng.gf LangSwe.gf --all --terms \"the cat eats the fish\"
  compa translate LangEng.gf LangGer.gf -i english.txt > german.txt";

/// Translate between two concrete modules of one abstract syntax
///
/// Each sentence gets one line, which is blank if it has no translation.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// The grammar to translate into
    #[arg(value_name = "INTO", value_hint = clap::ValueHint::FilePath)]
    into: PathBuf,

    #[command(flatten)]
    input: Input,

    /// Print each distinct translation, and then a blank line
    #[arg(long, help_heading = "Output")]
    all: bool,

    /// Print the term after each translation and a tab
    #[arg(long, help_heading = "Output")]
    terms: bool,

    /// Look at no more than N trees of a sentence
    #[arg(long, value_name = "N", default_value = "100", help_heading = "Output")]
    trees: std::num::NonZero<usize>,

    #[command(flatten)]
    jobs: Jobs,

    #[command(flatten)]
    search: Search,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let (from, into) =
        (arguments.grammar.open_to_rank()?, arguments.grammar.compiler().open(&arguments.into)?);
    let options = arguments.search.options(arguments.jobs).trees(Trees::First(arguments.trees.get()));
    let mut all_went_well = true;
    for answer in from.parse_all(arguments.input.sentences()?, &options)? {
        let lines =
            answer.map_err(Failure::from).and_then(|answer| arguments.lines(&answer, &into, &options));
        all_went_well &= lines.as_ref().inspect_err(|failure| failure.report()).is_ok();
        // Each is printed at once, since someone may be typing.
        terminal::print_each([Ok::<_, Failure>(lines.unwrap_or_else(|_| "\n".to_owned()))].into_iter())?;
    }
    Ok(Outcome::success_if(all_went_well))
}

impl Arguments {
    fn lines(&self, answer: &Answer, into: &Grammar, options: &Options) -> Result<String> {
        if !answer.is_parsed() {
            return Err(Failure::new(format_args!(
                "{}: {}",
                answer.text(),
                answer.message().unwrap_or_default()
            )));
        }
        let translations = answer.translations(into, options).map_err(|error| {
            Failure::from(error).with_help("both grammars must be of the same abstract syntax")
        })?;
        let lines =
            translations.iter().take(if self.all { usize::MAX } else { 1 }).map(|found| match self.terms {
                true => format!("{}\t{}\n", found.sentence, found.term),
                false => format!("{}\n", found.sentence),
            });
        Ok(lines.chain(self.all.then(|| "\n".to_owned())).collect())
    }
}
