//! `compa eval`

use std::io::Write;
use std::path::PathBuf;

use compa::{Input, Mistakes, Scores};

use crate::failure::{Failure, Outcome, Result};
use crate::grammar::{GrammarFile, warn_about_weights};
use crate::search::{Jobs, Search};
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  compa eval latin.cp heldout.conllu
  compa eval latin.cp heldout.conllu --use-tags --weights new.weights
  compa eval latin.cp perseus.conllu --list underivable
  compa eval latin.cp tagged.conllu --lexicon --top 100";

/// Score a grammar against a treebank
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// CoNLL-U files with trees
    #[arg(value_name = "TREEBANK", required = true)]
    treebanks: Vec<PathBuf>,

    /// Let the parser see the treebank's LEMMA, UPOS and FEATS
    #[arg(long)]
    use_tags: bool,

    /// Parse nothing, but check that each word's lemma and features are among its readings; this needs no trees
    #[arg(long, conflicts_with_all = ["use_tags", "weights", "list", "format"])]
    lexicon: bool,

    /// Rank by this file, not by the grammar's own weights
    #[arg(long, value_name = "FILE")]
    weights: Option<PathBuf>,

    /// Before the scores, print each sentence of this kind
    #[arg(long, value_name = "WHAT", conflicts_with = "format")]
    list: Option<Listing>,

    /// How many of the commonest errors to print
    #[arg(long, value_name = "N", default_value = "10")]
    top: usize,

    /// How to print the scores
    #[arg(short, long, default_value = "text")]
    format: Format,

    #[command(flatten)]
    jobs: Jobs,

    #[command(flatten)]
    search: Search,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Listing {
    /// With the arcs of its tree that the grammar cannot derive
    Underivable,
    /// The same, but only if it has no full parse at all
    Unparsed,
    /// With the arcs that the first tree has wrong
    Errors,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let mut grammar = arguments.grammar.open()?;
    if arguments.lexicon {
        let coverage = grammar.coverage(arguments.treebanks.iter().map(Input::file))?;
        let mut output = terminal::output();
        write!(output, "{}", coverage.text(arguments.top))?;
        output.flush()?;
        return Ok(Outcome::Success);
    }
    if let Some(path) = &arguments.weights {
        grammar = grammar.with_weights_file(path)?;
    }
    warn_about_weights(&grammar);
    let options = arguments.search.options(arguments.jobs).use_tags(arguments.use_tags);
    let listed = arguments.list.map(|listing| match listing {
        Listing::Underivable => Mistakes::Underivable,
        Listing::Unparsed => Mistakes::Unparsed,
        Listing::Errors => Mistakes::Errors,
    });
    let (mut output, mut scores, progress) =
        (terminal::output(), Scores::default(), terminal::progress_bar(None));
    for path in &arguments.treebanks {
        for comparison in grammar.evaluate(Input::file(path), &options)? {
            let comparison = comparison?;
            scores.add(&comparison);
            progress.inc(1);
            if let Some(mistakes) = listed.and_then(|kind| comparison.describe(kind)) {
                progress.suspend(|| writeln!(output, "{mistakes}").and_then(|()| output.flush()))?;
            }
        }
    }
    progress.finish_and_clear();
    if scores.sentences() == 0 {
        return Err(Failure::new("the treebank has no sentences"));
    }
    match arguments.format {
        Format::Text => write!(output, "{}", scores.text(arguments.top))?,
        Format::Json => write!(output, "{}", scores.json(arguments.top))?,
    }
    output.flush()?;
    Ok(Outcome::Success)
}
