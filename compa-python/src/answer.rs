//! The result for one sentence, as tuples in the order of the fields of `compa.results`.

use compa::{Format, Style};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::error::exception;

type Word = (usize, String, String, String, String, usize, String, Option<f64>, bool);
type Note = (String, String, Option<String>, String, Option<String>);
type Tree = (String, u64, Vec<Word>, Vec<String>);

#[pyclass(frozen, module = "compa._native")]
pub(crate) struct Answer(pub(crate) compa::Answer);

/// Words are numbered as in CoNLL-U: from 1, with 0 for the head of the root.
fn words(words: &[compa::Word]) -> Vec<Word> {
    let row = |(word, id): (&compa::Word, usize)| {
        let [form, lemma, upos, feats, relation] =
            [word.form(), word.lemma(), word.upos(), word.feats(), word.relation()].map(str::to_owned);
        let head = word.head().map_or(0, |head| head + 1);
        (id, form, lemma, upos, feats, head, relation, word.confidence(), word.is_guessed())
    };
    words.iter().zip(1..).map(row).collect()
}

#[pymethods]
impl Answer {
    fn text(&self) -> &str {
        self.0.text()
    }

    fn status(&self) -> &str {
        self.0.status().name()
    }

    fn is_pruned(&self) -> bool {
        self.0.is_pruned()
    }

    fn citation(&self) -> Option<&str> {
        self.0.citation()
    }

    fn speaker(&self) -> Option<&str> {
        self.0.speaker()
    }

    fn message(&self) -> Option<String> {
        self.0.message()
    }

    fn count(&self) -> Option<String> {
        self.0.count().map(|count| count.to_string())
    }

    fn words(&self) -> Vec<Word> {
        words(&self.0.words())
    }

    fn notes(&self) -> Vec<Note> {
        let row = |note: &compa::Note| {
            let [form, heading, parse] =
                [note.word().form(), note.heading(), note.parse()].map(str::to_owned);
            (form, heading, note.gloss().map(str::to_owned), parse, note.job().map(str::to_owned))
        };
        self.0.notes().iter().map(row).collect()
    }

    fn trees(&self, py: Python<'_>) -> PyResult<Vec<Tree>> {
        let row = |tree: compa::Tree| {
            py.check_signals()?;
            let marks = tree.marks().into_iter().map(|mark| mark.label).collect();
            Ok((tree.term(), tree.cost(), words(&tree.words()), marks))
        };
        self.0.trees().map(row).collect()
    }

    fn written(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let format = match format {
            "text" => Format::Text,
            "reader" => Format::Reader,
            "json" => Format::Json,
            "conllu" => Format::Conllu,
            "svg" => Format::Svg,
            _ => return Err(PyValueError::new_err(format!("there is no format {format:?}"))),
        };
        let mut bytes = Vec::new();
        py.detach(|| self.0.write(&Style::new(format), &mut bytes)).map_err(exception)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}
