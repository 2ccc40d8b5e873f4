//! Where sentences come from: arguments, a file or standard input; as lines, running text or CoNLL-U.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use compa_text::{DecodeError, Lines, Reader};
use compa_treebank::{Block, Blocks};
use idl_pmcfg::Grammar;

use crate::failure::{Failure, Result};

/// Running text in which no line ends a sentence is cut up whenever this much has gathered.
const LONGEST_PASSAGE: usize = 1 << 16;

pub(crate) enum Item {
    Text(String),
    Block(Box<Block>),
    /// A part of the input that could not be read, and why. The rest is still parsed.
    Unreadable(String),
}

pub(crate) type Items = Box<dyn Iterator<Item = Item> + Send>;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum InputFormat {
    Text,
    Conllu,
}

#[derive(clap::Args)]
pub(crate) struct Input {
    /// Sentences, each in quotes; without any, standard input is read
    #[arg(value_name = "SENTENCE")]
    sentences: Vec<OsString>,

    /// Read this file, one sentence a line; `-` is standard input
    #[arg(short, long, value_name = "FILE", conflicts_with = "sentences", help_heading = "Input")]
    input: Option<PathBuf>,

    /// What the input is [default: conllu if the file's name ends in .conllu]
    #[arg(long, value_name = "FORMAT", conflicts_with = "sentences", help_heading = "Input")]
    input_format: Option<InputFormat>,

    /// Read running text, and cut it into sentences by the grammar's rules
    #[arg(long, help_heading = "Input")]
    split: bool,
}

impl Input {
    pub(crate) fn is_from_arguments(&self) -> bool {
        !self.sentences.is_empty()
    }

    pub(crate) fn is_typed(&self) -> bool {
        !self.is_from_arguments() && self.input.is_none() && !self.is_conllu() && io::stdin().is_terminal()
    }

    pub(crate) fn is_conllu(&self) -> bool {
        let is_named_so = || {
            self.file().and_then(Path::extension).is_some_and(|ending| ending.eq_ignore_ascii_case("conllu"))
        };
        self.input_format.map_or_else(is_named_so, |format| format == InputFormat::Conllu)
    }

    fn file(&self) -> Option<&Path> {
        self.input.as_deref().filter(|&path| path != "-")
    }

    pub(crate) fn items(&self, grammar: &Arc<Grammar>) -> Result<Items> {
        if self.is_from_arguments() {
            let items =
                self.sentences.iter().flat_map(|sentence| self.typed(sentence.as_encoded_bytes(), grammar));
            return Ok(Box::new(items.collect::<Vec<_>>().into_iter()));
        }
        let (name, stream): (String, Box<dyn Read + Send>) = match self.file() {
            Some(path) => (path.display().to_string(), Box::new(open(path)?)),
            None => ("standard input".to_owned(), Box::new(io::stdin())),
        };
        if self.is_conllu() {
            return Ok(Box::new(Blocks::new(stream).map(move |block| match block {
                Ok(block) => Item::Block(Box::new(block)),
                Err(error) => Item::Unreadable(crate::treebank::located(&name, &error)),
            })));
        }
        Ok(self.sentences_of(Lines::new(stream).map(move |line| item(&name, line)), grammar))
    }

    /// The sentences of an argument, or of a line typed at the prompt.
    pub(crate) fn typed(&self, text: &[u8], grammar: &Arc<Grammar>) -> Items {
        let lines: Vec<Item> = Lines::new(text).map(|line| item("an argument", line)).collect();
        self.sentences_of(lines.into_iter(), grammar)
    }

    fn sentences_of(
        &self,
        lines: impl Iterator<Item = Item> + Send + 'static,
        grammar: &Arc<Grammar>,
    ) -> Items {
        if self.split {
            Box::new(RunningText {
                lines,
                grammar: grammar.clone(),
                passage: String::new(),
                ready: VecDeque::new(),
            })
        } else {
            Box::new(lines.filter(|item| !matches!(item, Item::Text(text) if text.trim().is_empty())))
        }
    }

    /// The number of sentences for a progress bar, if the input is a file that is quick to read twice.
    pub(crate) fn count(&self, grammar: &Arc<Grammar>) -> Option<u64> {
        const LARGEST_COUNTED_FILE: u64 = 32 << 20;
        let file = self.file()?.metadata().ok()?;
        (file.is_file() && file.len() <= LARGEST_COUNTED_FILE).then_some(())?;
        Some(self.items(grammar).ok()?.count() as u64)
    }
}

pub(crate) fn open(path: &Path) -> Result<File> {
    let opened = if path.is_dir() { Err(io::ErrorKind::IsADirectory.into()) } else { File::open(path) };
    opened.map_err(|error| Failure::of_file("read", path, &error))
}

fn item(name: &str, line: Result<String, DecodeError>) -> Item {
    line.map_or_else(|error| Item::Unreadable(format!("{name}: {error}")), Item::Text)
}

struct RunningText<Lines> {
    lines: Lines,
    grammar: Arc<Grammar>,
    passage: String,
    ready: VecDeque<Item>,
}

impl<Lines: Iterator<Item = Item>> RunningText<Lines> {
    /// Reads up to a line that ends a sentence, and cuts up what has gathered.
    fn read_passage(&mut self) {
        let reader = Reader::new(&self.grammar);
        let (mut fault, mut is_unfinished) = (None, false);
        for line in self.lines.by_ref() {
            let Item::Text(line) = line else {
                fault = Some(line);
                break;
            };
            self.passage.extend([&line, " "]);
            let is_blank = line.trim().is_empty();
            if reader.ends_sentence(&line) || (is_blank && !self.passage.trim().is_empty()) {
                break;
            }
            if self.passage.len() > LONGEST_PASSAGE && !is_blank {
                is_unfinished = true;
                break;
            }
        }
        let mut sentences = reader.split(&self.passage);
        let rest = if is_unfinished && sentences.len() > 1 { sentences.pop() } else { None };
        self.ready.extend(sentences.into_iter().map(|sentence| Item::Text(sentence.to_owned())).chain(fault));
        self.passage = rest.map(|rest| format!("{rest} ")).unwrap_or_default();
    }
}

impl<Lines: Iterator<Item = Item>> Iterator for RunningText<Lines> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        if self.ready.is_empty() {
            self.read_passage();
        }
        self.ready.pop_front()
    }
}
