//! `compa train`

use std::path::PathBuf;

use compa::{Input, Trainer};

use crate::failure::{Outcome, Result};
use crate::grammar::GrammarFile;
use crate::search::Jobs;
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  compa train latin.cp perseus.conllu
  compa train latin.cp perseus.conllu --extra proiel.conllu -o new.weights";

/// Learn weights that rank a grammar's parses, from a treebank
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// CoNLL-U files with trees
    #[arg(value_name = "TREEBANK", required = true)]
    treebanks: Vec<PathBuf>,

    /// Also learn from this treebank, but follow the others where their conventions differ
    #[arg(long, value_name = "TREEBANK")]
    extra: Vec<PathBuf>,

    /// Also learn from this CoNLL-U file, which has tags but needs no trees
    #[arg(long, value_name = "FILE")]
    tagged: Vec<PathBuf>,

    /// The file to write [default: the one that the grammar's `weights` flag names]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Replace that file even if it was written by hand
    #[arg(long)]
    force: bool,

    /// A line for the top of the file, such as a treebank's credit and licence
    #[arg(long, value_name = "TEXT")]
    notice: Vec<String>,

    #[command(flatten)]
    jobs: Jobs,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let grammar = arguments.grammar.open()?;
    let trainer = arguments.treebanks.iter().map(Input::file).fold(grammar.trainer(), Trainer::treebank);
    let trainer = arguments.extra.iter().map(Input::file).fold(trainer, Trainer::extra_treebank);
    let trainer = arguments.tagged.iter().map(Input::file).fold(trainer, Trainer::tagged_text);
    let trainer = arguments.notice.iter().fold(trainer, Trainer::notice);
    let trainer = arguments.jobs.threads().into_iter().fold(trainer, Trainer::threads);
    let progress = |step: &str| terminal::note(format_args!("learning {step}"));
    let target = trainer.train_and_save(arguments.output.as_deref(), arguments.force, progress)?;
    terminal::note(format_args!("wrote {}", target.display()));
    if grammar.weights_file().is_none() {
        let name = target.file_name().unwrap_or_default().display();
        terminal::note(format_args!("to use it, add `flags weights = \"{name}\";` to the grammar"));
    }
    Ok(Outcome::Success)
}
