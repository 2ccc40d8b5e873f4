//! `compa train`

use std::path::{Path, PathBuf};

use compa_project::Kind;
use compa_treebank::Trainer;
use idl_pmcfg::Grammar;

use crate::batch::Jobs;
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::terminal::{self, counted};
use crate::treebank::{located, treebank};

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

    /// The file to write [default: the one that the grammar's `weights` flag names]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// A line for the top of the file, such as a treebank's credit and licence
    #[arg(long, value_name = "TEXT")]
    notice: Vec<String>,

    #[command(flatten)]
    jobs: Jobs,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let grammar = arguments.grammar.open()?;
    let named = named_weights(&grammar);
    let target = arguments.target(named.as_deref())?;
    let mut trainer = Trainer::new(&grammar);
    let mut notice = arguments.notice.clone();
    for (paths, is_extra) in [(&arguments.treebanks, false), (&arguments.extra, true)] {
        for path in paths {
            let sentences = counted(add_treebank(&mut trainer, path, is_extra)?, "sentence", "sentences");
            notice.push(format!(
                "Learned from {}: {sentences}.",
                path.file_name().unwrap_or_default().display()
            ));
        }
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.jobs.threads());
    let pool = pool.stack_size(crate::batch::STACK_BYTES).build().map_err(Failure::new)?;
    let text = pool.install(|| {
        trainer.train(&notice.join("\n"), |step| terminal::note(format_args!("learning {step}")))
    });
    compa_project::write_atomically(&target, text.as_bytes())
        .map_err(|error| Failure::of_file("write", &target, &error))?;
    terminal::note(format_args!("wrote {}", target.display()));
    if named.is_none() {
        let name = target.file_name().unwrap_or_default().display();
        terminal::note(format_args!("to use it, add `flags weights = \"{name}\";` to the grammar"));
    }
    Ok(Outcome::Success)
}

impl Arguments {
    /// Faults in it are found now, not after the training.
    fn target(&self, named: Option<&Path>) -> Result<PathBuf> {
        // The paths in a compiled grammar are those of wherever it was built.
        let named = named.filter(|_| Kind::of(&self.grammar.file) != Some(Kind::Compiled));
        let target = self
            .output
            .as_deref()
            .or(named)
            .map_or_else(|| self.grammar.file.with_extension("weights"), Path::to_owned);
        if Kind::of(&target).is_some()
            || target.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("conllu"))
        {
            return Err(Failure::new(format_args!(
                "{} is the name of a grammar or treebank",
                target.display()
            ))
            .with_help("give the weights a name that ends in .weights".to_owned()));
        }
        if target.is_dir() || !Path::new(".").join(&target).parent().is_some_and(Path::is_dir) {
            return Err(Failure::new(format_args!(
                "cannot write {}: it must be a file in a folder that exists",
                target.display()
            )));
        }
        Ok(target)
    }
}

/// The file that the `weights` flag names, which is relative to the file that has the flag.
fn named_weights(grammar: &Grammar) -> Option<PathBuf> {
    let flag = grammar.settings().iter().rfind(|setting| setting.name == "weights")?;
    let declaring = grammar.sources().get(flag.origin?.source as usize)?;
    Some(Path::new(declaring.path()).parent()?.join(&flag.value))
}

/// Returns how many sentences the trainer took.
fn add_treebank(trainer: &mut Trainer<'_>, path: &Path, is_extra: bool) -> Result<usize> {
    let before = trainer.sentences();
    for block in treebank(path)? {
        trainer.add(block?, is_extra).map_err(|error| Failure::new(located(path.display(), &error)))?;
    }
    match trainer.sentences() - before {
        0 => Err(Failure::new(format_args!("{} has no sentence to learn from", path.display()))),
        added => Ok(added),
    }
}
