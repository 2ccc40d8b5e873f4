//! `compa proofread`

use std::io::Write;

use compa::terminal::counted;
use compa::{FaultSeverity, Status};

use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::input::Input;
use crate::search::{Jobs, Limits};
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  compa proofread latin.cp \"Puella bonus rosam amat.\"
  compa proofread latin.cp --split -i composition.txt
  compa proofread latin.cp -i sentences.txt --format json

Exit status: 1 if it found a fault.";

/// Say what is wrong with sentences, and what to write instead
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    #[command(flatten)]
    input: Input,

    /// How to print the faults: underlined, or as one object for each sentence
    #[arg(short, long, default_value = "text", value_parser = ["text", "json"])]
    format: String,

    /// Check phrases of this category, not of the grammar's start category
    #[arg(long, value_name = "CAT")]
    cat: Option<String>,

    #[command(flatten)]
    jobs: Jobs,

    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let (grammar, is_json) = (arguments.grammar.open_to_rank()?, arguments.format == "json");
    let options = arguments.limits.options(arguments.cat.as_deref());
    let options = arguments.jobs.threads().into_iter().fold(options, compa::Options::threads);
    let (mut output, mut score) = (terminal::output(), Score::default());
    for review in grammar.proofread_all(arguments.input.sentences()?, &options)? {
        match review.inspect(|review| score.add(review)) {
            Ok(review) if is_json => output.write_all(review.json().as_bytes())?,
            Ok(review) => review.write(terminal::stdout_palette().coloured, &mut output)?,
            Err(unreadable) => {
                score.unreadable += 1;
                // In JSON the line keeps its place, so that results can be paired with lines.
                if is_json {
                    output.write_all(compa::terminal::unreadable_review(&unreadable).as_bytes())?;
                }
                Failure::from(unreadable).report();
            }
        }
        output.flush()?;
    }
    if !is_json {
        terminal::note(score.summary());
    }
    if score.unreadable > 0 {
        let parts = counted(score.unreadable, "part", "parts");
        return Err(Failure::new(format_args!("{parts} of the input could not be read")));
    }
    Ok(Outcome::success_if(score.errors + score.doubts == 0))
}

#[derive(Default)]
struct Score {
    sentences: usize,
    errors: usize,
    doubts: usize,
    unchecked: usize,
    unreadable: usize,
}

impl Score {
    fn add(&mut self, review: &compa::Review) {
        let errors = review.faults().iter().filter(|fault| fault.severity == FaultSeverity::Error).count();
        self.sentences += 1;
        self.errors += errors;
        self.doubts += review.faults().len() - errors;
        if review.faults().is_empty() && matches!(review.status(), Status::Undecided(_)) {
            self.unchecked += 1;
        }
    }

    fn summary(&self) -> String {
        let sentences = counted(self.sentences, "sentence", "sentences");
        let found = match (self.errors, self.doubts) {
            (0, 0) => "no fault found".to_owned(),
            (errors, doubts) => {
                format!("{}, {}", counted(errors, "error", "errors"), counted(doubts, "doubt", "doubts"))
            }
        };
        let unchecked = if self.unchecked > 0 {
            format!(", {} not checked to the end", self.unchecked)
        } else {
            String::new()
        };
        format!("{sentences}: {found}{unchecked}")
    }
}
