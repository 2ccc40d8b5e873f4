//! The prompt of `compa parse` on a terminal.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use clap::{Args, FromArgMatches};
use compa::{Grammar, Host, System};
use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};

use super::compute::print_value;
use super::parse::{Arguments, Settings};
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::terminal::note;

const HELP: &str = "\
Type a sentence. The grammar is read again whenever one of its files has changed.
  Enter         parse the last sentence again
  :set OPTIONS  replace the options, as in `:set --trees 3 --count --cat NP`; `:set --help` lists them
  :compute EXPR evaluate an oper, as in `:compute mkN \"rosa\"`; `:cc` is short for it
  :quit         leave, as does Ctrl-D";

pub(crate) fn run(mut arguments: Arguments) -> Result<Outcome> {
    let mut loaded = Loaded::open(&arguments.grammar)?;
    let config = Config::builder().auto_add_history(true).behavior(Behavior::PreferTerm).build();
    let mut editor = DefaultEditor::with_config(config).map_err(Failure::new)?;
    let history = System.cache_folder().filter(|folder| System.create_folder(folder).is_ok());
    let history = history.map(|folder| folder.join("history"));
    // The prompt is of use even where history cannot be kept.
    history.iter().for_each(|file| _ = editor.load_history(file));
    note(format_args!("{}: type a sentence, or :help", arguments.grammar.file.display()));
    let mut sentence = String::new();
    loop {
        let line = match editor.readline("> ") {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(Outcome::Success),
            Err(error) => return Err(Failure::new(error)),
        };
        history.iter().for_each(|file| _ = editor.append_history(file));
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [":quit" | ":q"] => return Ok(Outcome::Success),
            [":help" | ":h" | ":?"] => note(HELP),
            [":set", ref options @ ..] => match settings(options) {
                Ok(settings) => arguments.settings = settings,
                Err(error) => note(error.to_string().trim_end()),
            },
            [command @ (":compute" | ":cc"), ..] => {
                let expression = &line.trim_start()[command.len()..];
                if let Err(failure) = print_value(&arguments.grammar, expression.trim().as_bytes()) {
                    failure.report();
                }
            }
            ref words => {
                if !words.is_empty() {
                    sentence.clone_from(&line);
                }
                loaded.refresh(&arguments.grammar);
                let input = arguments.input.typed([sentence.as_bytes()]);
                if let Err(failure) = arguments.parse(&loaded.grammar, input, None) {
                    failure.report();
                }
            }
        }
    }
}

fn settings(options: &[&str]) -> Result<Settings, clap::Error> {
    let command = Settings::augment_args(clap::Command::new(":set").no_binary_name(true));
    Settings::from_arg_matches(&command.try_get_matches_from(options)?)
}

/// A grammar, and the state of its files when it was read.
struct Loaded {
    grammar: Grammar,
    stamps: Vec<(PathBuf, Option<(SystemTime, u64)>)>,
}

impl Loaded {
    fn open(file: &GrammarFile) -> Result<Self> {
        let grammar = file.open_to_rank()?;
        // Weights that are missing now may be trained while the prompt is open.
        let files = grammar.files().into_iter().map(Path::to_owned).chain(grammar.weights_file());
        let stamps = files.map(|path| (path.clone(), stamp(&path))).collect();
        Ok(Self { grammar, stamps })
    }

    fn refresh(&mut self, file: &GrammarFile) {
        if self.stamps.iter().all(|(path, then)| stamp(path) == *then) {
            return;
        }
        match Self::open(file) {
            Ok(loaded) => {
                *self = loaded;
                note(format_args!("reloaded {}", file.file.display()));
            }
            Err(failure) => failure.with_help("until that is mended, the last good grammar is used").report(),
        }
    }
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
