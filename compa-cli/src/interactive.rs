//! The prompt of `compa parse` on a terminal.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use clap::{Args, FromArgMatches};
use compa_project::Kind;
use idl_pmcfg::Grammar;
use rustyline::error::ReadlineError;
use rustyline::{Behavior, Config, DefaultEditor};

use crate::commands::parse::{Arguments, Settings};
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::terminal::note;

const HELP: &str = "\
Type a sentence. The grammar is read again whenever one of its files has changed.
  Enter         parse the last sentence again
  :set OPTIONS  replace the options, as in `:set --trees 3 --count --cat NP`; `:set --help` lists them
  :quit         leave, as does Ctrl-D";

pub(crate) fn run(mut arguments: Arguments) -> Result<Outcome> {
    let mut loaded = Loaded::open(&arguments.grammar)?;
    let config = Config::builder().auto_add_history(true).behavior(Behavior::PreferTerm).build();
    let mut editor = DefaultEditor::with_config(config).map_err(Failure::new)?;
    let history = arguments.grammar.options().cache.filter(|folder| std::fs::create_dir_all(folder).is_ok());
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
            ref words => {
                if !words.is_empty() {
                    sentence.clone_from(&line);
                }
                loaded.refresh(&arguments.grammar);
                let items = arguments.input.typed(sentence.as_bytes(), &loaded.grammar);
                if let Err(failure) = arguments.parse(&loaded.grammar, items, None) {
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
    grammar: Arc<Grammar>,
    stamps: Vec<(PathBuf, Option<(SystemTime, u64)>)>,
}

impl Loaded {
    fn open(file: &GrammarFile) -> Result<Self> {
        let grammar = file.open()?;
        let is_compiled = Kind::of(&file.file) == Some(Kind::Compiled);
        let sources =
            grammar.sources().iter().filter(|_| !is_compiled).map(|source| Path::new(source.path()));
        let stamps =
            sources.chain([file.file.as_path()]).map(|path| (path.to_owned(), stamp(path))).collect();
        Ok(Self { grammar: Arc::new(grammar), stamps })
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
            Err(failure) => {
                failure.with_help("until that is mended, the last good grammar is used".to_owned()).report()
            }
        }
    }
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
