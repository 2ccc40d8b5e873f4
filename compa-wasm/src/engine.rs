//! Answers the page's requests.

use std::collections::HashMap;
use std::time::Duration;

use compa::{Answer, Compiler, Grammar, Input, InputFormat, Memory, Note, Options, Parser, Tree, Trees};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::views;

pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A browser is slower than the command, and a phone is slower still.
const TIME_FOR_A_SENTENCE: Duration = Duration::from_secs(5);
/// Other requests wait meanwhile.
const TIME_FOR_RIVALS: Duration = Duration::from_secs(2);
const MEMORY_FOR_A_SENTENCE: usize = 300 << 20;
const RIVAL_TREES: usize = 5;
const SOURCE: &str = "grammar.cp";

/// A sentence is named by its text, so a request holds even if the engine has been started again since.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
pub(crate) enum Request {
    /// Starts on a text, and drops the last one of the same task.
    Begin {
        task: Task,
        text: String,
    },
    /// The result for its next sentence, or null.
    Next {
        task: Task,
    },
    Rivals {
        text: String,
    },
    /// `tree` counts among the rivals. Without it, the tree is the one that reading gave.
    Word {
        text: String,
        tree: Option<usize>,
        word: usize,
    },
    Files {
        text: String,
        tree: Option<usize>,
    },
    /// Makes this source the grammar, unless it has errors.
    Compile {
        source: String,
    },
    Try {
        text: String,
    },
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Task {
    Read,
    Check,
}

type Results = Box<dyn Iterator<Item = compa::Result<Value>>>;

pub(crate) struct Engine {
    host: Memory,
    /// With a parser for its best trees.
    grammar: Option<(Grammar, Parser)>,
    tasks: [Option<Results>; 2],
    /// For the sentences of the text that is being read. A second search might be cut short elsewhere, and number them otherwise.
    rivals: HashMap<String, Answer>,
}

fn options() -> Options {
    Options::new().timeout(Some(TIME_FOR_A_SENTENCE)).max_memory(Some(MEMORY_FOR_A_SENTENCE))
}

impl Engine {
    pub(crate) fn new(clock: fn() -> Duration) -> Self {
        Self {
            host: Memory::new().with_clock(clock),
            grammar: None,
            tasks: [None, None],
            rivals: HashMap::new(),
        }
    }

    /// The grammar is packed by Brotli, which saves a sixth of the download but which browsers cannot unpack for a page.
    pub(crate) fn open(&mut self, packed: Vec<u8>) -> Result<Value> {
        let mut compiled = Vec::new();
        brotli_decompressor::BrotliDecompress(&mut &packed[..], &mut compiled)?;
        self.adopt(Compiler::with_host(self.host.clone()).open_bytes(compiled)?)?;
        Ok(Value::Null)
    }

    pub(crate) fn answer(&mut self, request: Request) -> Result<Value> {
        Ok(match request {
            Request::Begin { task, text } => {
                if let Task::Read = task {
                    self.rivals.clear();
                }
                self.tasks[task as usize] = Some(self.begin(task, text)?);
                Value::Null
            }
            Request::Next { task } => {
                self.tasks[task as usize].iter_mut().flatten().next().transpose()?.unwrap_or_default()
            }
            Request::Rivals { text } => {
                self.rivals(&text)?.trees().map(|tree| views::words(&tree.notes())).collect()
            }
            Request::Word { text, tree, word } => {
                views::details(self.notes(&text, tree)?.get(word).ok_or("the sentence has no such word")?)
            }
            Request::Files { text, tree: Some(tree) } => {
                let tree = self.rival(&text, tree)?;
                json!({ "conllu": tree.conllu(), "svg": tree.svg() })
            }
            Request::Files { text, tree: None } => {
                let answer = self.parse(&text)?;
                json!({ "conllu": answer.conllu(), "svg": answer.svg() })
            }
            Request::Compile { source } => self.compile(source)?,
            Request::Try { text } => {
                let parser = self.grammar()?.parser_with(&options().count(true));
                let answer = parser?.parse(&text);
                json!({ "isParsed": answer.is_parsed(), "text": answer.to_string(), "svg": answer.svg() })
            }
        })
    }

    fn adopt(&mut self, grammar: Grammar) -> Result<()> {
        let parser = grammar.parser_with(&options().explain(false))?;
        self.grammar = Some((grammar, parser));
        Ok(())
    }

    fn grammar(&self) -> Result<&Grammar> {
        Ok(&self.grammar.as_ref().ok_or("there is no grammar yet")?.0)
    }

    fn begin(&self, task: Task, text: String) -> Result<Results> {
        let (grammar, input) =
            (self.grammar()?, Input::texts("the text", [text]).format(InputFormat::RunningText));
        Ok(match task {
            Task::Read => Box::new(grammar.parse_all(input, &options())?.map(|it| Ok(views::sentence(&it?)))),
            Task::Check => {
                Box::new(grammar.proofread_all(input, &options())?.map(|it| Ok(views::review(&it?))))
            }
        })
    }

    fn parse(&mut self, text: &str) -> Result<Answer> {
        Ok(self.grammar.as_mut().ok_or("there is no grammar yet")?.1.parse(text))
    }

    fn rivals(&mut self, text: &str) -> Result<&Answer> {
        if !self.rivals.contains_key(text) {
            let options =
                options().explain(false).trees(Trees::First(RIVAL_TREES)).timeout(Some(TIME_FOR_RIVALS));
            self.rivals.insert(text.to_owned(), self.grammar()?.parser_with(&options)?.parse(text));
        }
        Ok(&self.rivals[text])
    }

    fn rival(&mut self, text: &str, number: usize) -> Result<Tree> {
        Ok(self.rivals(text)?.trees().nth(number).ok_or("the sentence has no such tree")?)
    }

    fn notes(&mut self, text: &str, tree: Option<usize>) -> Result<Vec<Note>> {
        Ok(match tree {
            Some(number) => self.rival(text, number)?.notes(),
            None => self.parse(text)?.notes(),
        })
    }

    fn compile(&mut self, source: String) -> Result<Value> {
        self.grammar = None;
        self.host.insert(SOURCE, source);
        let build = Compiler::with_host(self.host.clone()).compile(SOURCE)?;
        let failure = build.grammar().map_err(Into::into).and_then(|grammar| self.adopt(grammar)).err();
        let diagnostics = Value::from_iter(build.diagnostics().iter().map(|it| views::diagnostic(&it)));
        Ok(json!({ "diagnostics": diagnostics, "failure": failure.map(|failure| failure.to_string()) }))
    }
}
