//! `compa eval`

use std::fmt::Write;
use std::path::PathBuf;

use compa_text::Reader;
use compa_treebank::{Analyzer, Block, Comparison, Counts, Tally, Word};
use idl_pmcfg::{Grammar, Parser};
use serde_json::json;

use crate::batch::{self, Jobs};
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::search::Search;
use crate::terminal::{self, Output};
use crate::treebank::{located, treebank};

const EXAMPLES: &str = "\
Examples:
  compa eval latin.cp heldout.conllu
  compa eval latin.cp heldout.conllu --use-tags --weights new.weights
  compa eval latin.cp perseus.conllu --list underivable";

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
    let grammar = &arguments.grammar.open()?;
    let (analyzer, reader) = (&arguments.analyzer(grammar)?, &Reader::new(grammar));
    let options = &arguments.search.options(grammar)?;
    let (mut output, mut tally, progress) = (Output::new(), Tally::default(), terminal::progress_bar(None));
    for path in &arguments.treebanks {
        let new_worker = || {
            let mut parser = Parser::new(grammar);
            move |block: Result<Block>| {
                let input = analyzer.read_block(reader, block?, arguments.use_tags);
                let comparison = analyzer.compare(&mut parser, &input, options);
                let comparison = comparison.map_err(|error| Failure::new(located(path.display(), &error)))?;
                let place = format!("{}:{}", path.display(), input.block().map_or(0, |block| block.line));
                let listed = arguments.list.and_then(|listing| listing.entry(&place, &comparison));
                Ok((comparison.tally, listed))
            }
        };
        batch::run(treebank(path)?, arguments.jobs.threads(), new_worker, |results: Vec<Result<_>>| {
            for result in results {
                let (counts, listed): (Tally, Option<String>) = result?;
                tally += counts;
                progress.inc(1);
                if let Some(listed) = listed {
                    progress.suspend(|| writeln!(output, "{listed}").and_then(|()| output.flush()))?;
                }
            }
            Ok(())
        })?;
    }
    progress.finish_and_clear();
    if tally.sentences == 0 {
        return Err(Failure::new("the treebank has no sentences"));
    }
    match arguments.format {
        Format::Text => print_text(&tally, arguments.top, &mut output)?,
        Format::Json => print_json(&tally, arguments.top, &mut output)?,
    }
    output.flush()?;
    Ok(Outcome::Success)
}

impl Arguments {
    fn analyzer<'g>(&self, grammar: &'g Grammar) -> Result<Analyzer<'g>> {
        let Some(path) = &self.weights else { return Analyzer::new(grammar).map_err(Failure::new) };
        let bytes = compa_project::Files::read(&compa_project::Disk, path)
            .map_err(|error| Failure::of_file("read", path, &error))?;
        let text = compa_text::decode(&bytes)
            .map_err(|error| Failure::new(format_args!("{}: {error}", path.display())))?;
        Analyzer::with_weights(grammar, &path.display().to_string(), &text).map_err(Failure::new)
    }
}

impl Listing {
    fn entry(self, place: &str, comparison: &Comparison) -> Option<String> {
        let Comparison { gold, found, tally, .. } = comparison;
        let words: Vec<usize> = match self {
            Self::Unparsed if tally.parsed > 0 => return None,
            Self::Underivable | Self::Unparsed => comparison.underivable.clone(),
            Self::Errors => comparison.mistakes().collect(),
        };
        let forms: Vec<&str> = gold.iter().map(|word| word.form.as_str()).collect();
        let arc = |word: &Word| match word.head {
            Some(head) => format!("{} of {} {}", word.relation, head + 1, forms[head]),
            None => word.relation.clone(),
        };
        let mut entry = format!("{place}: {}\n", forms.join(" "));
        for &word in &words {
            let instead = matches!(self, Self::Errors).then(|| format!(", not {}", arc(&found[word])));
            let _ = writeln!(
                entry,
                "  {} {}: {}{}",
                word + 1,
                forms[word],
                arc(&gold[word]),
                instead.unwrap_or_default()
            );
        }
        (!words.is_empty() || matches!(self, Self::Unparsed)).then_some(entry)
    }
}

/// Each score's key for programs, its name for people, and its percentage.
fn scores(tally: &Tally) -> [(&'static str, &'static str, f64); 6] {
    let percent = |part: usize, whole: usize| (1000.0 * part as f64 / whole as f64).round() / 10.0;
    [
        ("known", "known words", percent(tally.words - tally.unknown, tally.words)),
        ("parsed", "full parses", percent(tally.parsed, tally.sentences)),
        ("gold_in_forest", "gold in forest", percent(tally.derivable, tally.sentences)),
        ("UPOS", "UPOS", percent(tally.right_upos, tally.words)),
        ("UAS", "UAS", percent(tally.right_heads, tally.words)),
        ("LAS", "LAS", percent(tally.right_arcs, tally.words)),
    ]
}

fn print_text(tally: &Tally, top: usize, output: &mut Output) -> Result<()> {
    writeln!(output, "{:<15}{:>7}\n{:<15}{:>7}", "sentences", tally.sentences, "words", tally.words)?;
    scores(tally).iter().try_for_each(|(_, name, percent)| writeln!(output, "{name:<15}{percent:>7.1}%"))?;
    for (title, counts) in
        [("commonest errors", &tally.errors), ("commonest underivable arcs", &tally.underivable)]
    {
        for (rank, (description, count)) in counts.commonest().into_iter().take(top).enumerate() {
            if rank == 0 {
                writeln!(output, "\n{title}")?;
            }
            writeln!(output, "{count:>7}  {description}")?;
        }
    }
    Ok(())
}

fn print_json(tally: &Tally, top: usize, output: &mut Output) -> Result<()> {
    let commonest = |counts: &Counts| -> Vec<_> {
        counts
            .commonest()
            .into_iter()
            .take(top)
            .map(|(kind, count)| json!({ "kind": kind, "count": count }))
            .collect()
    };
    let (errors, underivable) = (commonest(&tally.errors), commonest(&tally.underivable));
    let mut report = json!({ "sentences": tally.sentences, "words": tally.words, "errors": errors, "underivable": underivable });
    scores(tally).into_iter().for_each(|(key, _, percent)| report[key] = percent.into());
    writeln!(output, "{report}")
}
