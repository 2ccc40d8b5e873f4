//! A grammar, and all that can be asked of it.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use compa::{Compiler, Example, Host, Input, InputFormat, Lookup, Memory, MessageFormat, Parser, System};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::answer::Answer;
use crate::error::{exception, written};
use crate::options::options;
use crate::stream::{Feed, Item, Stream};

const MOST_IDLE_PARSERS: usize = 8;

type Cells = Vec<(String, String)>;

#[pyclass(frozen, module = "compa._native")]
pub(crate) struct Grammar {
    grammar: compa::Grammar,
    /// Parsers that have worked out much of the grammar already, each with its options in print.
    idle: Mutex<Vec<(String, Parser)>>,
}

impl Grammar {
    fn opened(py: Python<'_>, open: impl FnOnce() -> compa::Result<compa::Grammar> + Send) -> PyResult<Self> {
        Ok(Self { grammar: py.detach(open).map_err(exception)?, idle: Mutex::default() })
    }

    fn idle(&self) -> MutexGuard<'_, Vec<(String, Parser)>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn answers(&self, input: Input, keywords: &Bound<'_, PyDict>) -> PyResult<Stream> {
        let options = options(keywords)?;
        let answers = keywords.py().detach(|| self.grammar.parse_all(input, &options)).map_err(exception)?;
        Stream::of(answers.map(|answer| answer.map(|answer| Item::Answer(Answer(answer)))))
    }
}

/// A grammar that was compiled in memory could read and write no file.
fn with_disk(grammar: &compa::Grammar) -> compa::Result<compa::Grammar> {
    compa::Grammar::from_bytes(grammar.to_bytes())
}

fn input_format(name: &str) -> PyResult<InputFormat> {
    match name {
        "lines" => Ok(InputFormat::Lines),
        "text" => Ok(InputFormat::RunningText),
        "conllu" => Ok(InputFormat::Conllu),
        "tei" => Ok(InputFormat::Tei),
        _ => Err(PyValueError::new_err(format!(
            "format: expected 'lines', 'text', 'conllu' or 'tei', not {name:?}"
        ))),
    }
}

#[pymethods]
impl Grammar {
    #[staticmethod]
    fn open(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        Self::opened(py, || compa::Grammar::open(path))
    }

    #[staticmethod]
    fn from_source(py: Python<'_>, text: &str) -> PyResult<Self> {
        Self::opened(py, || with_disk(&compa::Grammar::from_source(text)?))
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, bytes: &[u8]) -> PyResult<Self> {
        Self::opened(py, || compa::Grammar::from_bytes(bytes))
    }

    /// It comes from the build cache after the first time.
    #[staticmethod]
    fn example(py: Python<'_>, name: &str) -> PyResult<Self> {
        Self::opened(py, || {
            // The cache goes by a grammar's full path, which must not depend on the working folder.
            let memory = Memory::new();
            let root = Example::named(name)?.write_to(&memory, Path::new("/examples"))?;
            with_disk(&Compiler::with_host(memory).cache(System.cache_folder()).open(root)?)
        })
    }

    fn name(&self) -> &str {
        self.grammar.name()
    }

    fn categories(&self) -> Vec<&str> {
        self.grammar.categories().collect()
    }

    fn warnings(&self, py: Python<'_>) -> String {
        py.detach(|| written(&self.grammar.warnings(), MessageFormat::Short))
    }

    fn to_bytes(&self, py: Python<'_>) -> Vec<u8> {
        py.detach(|| self.grammar.to_bytes())
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        py.detach(|| self.grammar.save(path)).map_err(exception)
    }

    fn parse(&self, sentence: &str, keywords: &Bound<'_, PyDict>) -> PyResult<Answer> {
        let options = options(keywords)?;
        let key = format!("{options:?}");
        let parse = || {
            let found = self.idle().extract_if(.., |(own, _)| *own == key).next();
            let mut parser =
                found.map_or_else(|| self.grammar.parser_with(&options), |(_, parser)| Ok(parser))?;
            let answer = parser.parse(sentence);
            let mut idle = self.idle();
            idle.insert(0, (key, parser));
            idle.truncate(MOST_IDLE_PARSERS);
            Ok(Answer(answer))
        };
        keywords.py().detach(parse).map_err(exception)
    }

    fn batch(&self, keywords: &Bound<'_, PyDict>) -> PyResult<(Feed, Stream)> {
        let (sender, receiver) = crossbeam_channel::unbounded();
        Ok((Feed(sender), self.answers(Input::sentences(receiver), keywords)?))
    }

    fn parse_text(&self, text: String, format: &str, keywords: &Bound<'_, PyDict>) -> PyResult<Stream> {
        self.answers(Input::texts("the text", [text]).format(input_format(format)?), keywords)
    }

    fn parse_file(
        &self,
        path: PathBuf,
        format: Option<&str>,
        encoding: Option<&str>,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<Stream> {
        let input = format.map(input_format).transpose()?.into_iter().fold(Input::file(path), Input::format);
        self.answers(encoding.into_iter().try_fold(input, Input::encoding).map_err(exception)?, keywords)
    }

    fn proofread(&self, text: String, format: &str, keywords: &Bound<'_, PyDict>) -> PyResult<Stream> {
        let (input, options) =
            (Input::texts("the text", [text]).format(input_format(format)?), options(keywords)?);
        let reviews =
            keywords.py().detach(|| self.grammar.proofread_all(input, &options)).map_err(exception)?;
        let item = |review: compa::Review| {
            let start =
                |fault: &compa::Fault| review.place_of(fault.token.unwrap_or(0)).map(|place| place.start);
            Item::Review(review.json(), review.faults().iter().map(start).collect())
        };
        Stream::of(reviews.map(move |review| review.map(item)))
    }

    fn look_up(
        &self,
        names: Vec<String>,
        form: Option<String>,
    ) -> PyResult<Vec<(String, String, Cells, Cells)>> {
        let lookup = form.into_iter().fold(Lookup::all().names(names).features(true), Lookup::form);
        let cells = |cells: Vec<compa::Cell>| cells.into_iter().map(|cell| (cell.path, cell.value)).collect();
        let tables = self.grammar.look_up(&lookup).map_err(exception)?;
        Ok(tables
            .map(|table| (table.name, table.category, cells(table.forms), cells(table.features)))
            .collect())
    }

    /// Without a seed, every sentence up to the length.
    fn generate(
        &self,
        seed: Option<u64>,
        max_words: Option<usize>,
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<Stream> {
        let (grammar, options) = (self.grammar.clone(), options(keywords)?);
        Stream::new(move |outlet| {
            let item =
                |found: compa::Result<compa::Sentence>| found.map(|it| Item::Sentence(it.text, it.term));
            match seed {
                Some(seed) => outlet.send_all(grammar.generate(seed, max_words, &options)?.map(item)),
                None => outlet.send_all(grammar.generate_all(max_words.unwrap_or(0), &options)?.map(item)),
            }
            Ok(())
        })
    }

    fn orders(&self, term: String, keywords: &Bound<'_, PyDict>) -> PyResult<Stream> {
        let (grammar, options) = (self.grammar.clone(), options(keywords)?);
        Stream::new(move |outlet| {
            outlet.send_all(grammar.linearize(term, &options)?.orders().map(|order| order.map(Item::Text)));
            Ok(())
        })
    }
}
