//! A file, a stream or some strings that hold sentences.

use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};

use compa_text::CodePage;

use crate::error::{Error, Result};

/// How the sentences of an [`Input`] are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// One sentence a line. Blank lines are skipped.
    Lines,
    /// Running text, which is cut into sentences by the grammar's rules and at blank lines. An editor's numbers are
    /// taken out. A file or stream that begins as XML does is read as [`Tei`](Self::Tei).
    RunningText,
    /// CoNLL-U, whose tokens and comments are kept.
    Conllu,
    /// TEI XML, whose text is read as running text, with its citations and without its notes.
    Tei,
}

impl InputFormat {
    /// CoNLL-U if the file's name ends in `.conllu`, `.conllup`, `.conll` or `.cupt`, and otherwise lines.
    pub fn of(path: &Path) -> Self {
        let ending = path.extension().unwrap_or_default();
        let is_conllu =
            ["conllu", "conllup", "conll", "cupt"].iter().any(|known| ending.eq_ignore_ascii_case(known));
        if is_conllu { Self::Conllu } else { Self::Lines }
    }
}

/// Sentences to work through. They are read as they are needed, so there can be any number.
///
/// Bytes may be in UTF-8, UTF-16 or Windows-1252, unless an [encoding](Self::encoding) is named, with any kind of line end.
pub struct Input {
    pub(super) name: String,
    pub(super) source: Source,
    /// Without one, a file is lines unless it begins like CoNLL-U or XML.
    pub(super) format: Option<InputFormat>,
    pub(super) encoding: Option<CodePage>,
}

pub(super) type Stream = Box<dyn Read + Send>;

pub(super) enum Source {
    File(PathBuf),
    Stream(Stream),
    Texts(Vec<Vec<u8>>),
    Sentences(Box<dyn Iterator<Item = String> + Send>),
}

impl Input {
    /// A file of the grammar's host, in the format that [its name](InputFormat::of) or its first line suggests.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        let format = Some(InputFormat::of(&path)).filter(|&format| format != InputFormat::Lines);
        Self { name: path.display().to_string(), format, source: Source::File(path), encoding: None }
    }

    /// A stream, which messages call `name`. A line is answered as soon as it has arrived.
    pub fn stream(name: impl Into<String>, stream: impl Read + Send + 'static) -> Self {
        Self {
            name: name.into(),
            source: Source::Stream(Box::new(stream)),
            format: Some(InputFormat::Lines),
            encoding: None,
        }
    }

    /// Some texts, which messages call `name`. Each is read as a file would be, and no sentence runs on
    /// from one into the next.
    pub fn texts(name: impl Into<String>, texts: impl IntoIterator<Item = impl Into<Vec<u8>>>) -> Self {
        let source = Source::Texts(texts.into_iter().map(Into::into).collect());
        Self { name: name.into(), source, format: None, encoding: None }
    }

    /// Strings that are one sentence each, whatever they hold, so that each gets exactly one answer.
    /// They have no format.
    pub fn sentences(sentences: impl IntoIterator<Item: Into<String>, IntoIter: Send + 'static>) -> Self {
        let source = Source::Sentences(Box::new(sentences.into_iter().map(|sentence| sentence.into())));
        Self { name: "the sentences".to_owned(), source, format: None, encoding: None }
    }

    /// Reads it in this format.
    #[must_use]
    pub fn format(self, format: InputFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Reads its bytes in the encoding of this name, such as `windows-1251`, `ISO-8859-7`, `KOI8-R` or `cp437`.
    ///
    /// # Errors
    /// If no encoding has that name.
    pub fn encoding(self, name: &str) -> Result<Self> {
        let unknown = || {
            Error::request(format_args!(
                "`{name}` is no encoding; some are windows-1251, ISO-8859-7, KOI8-R and cp437"
            ))
        };
        Ok(Self { encoding: Some(CodePage::named(name).ok_or_else(unknown)?), ..self })
    }

    /// What messages call it.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        if let Source::File(path) = &self.source { Some(path) } else { None }
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Input")
            .field("name", &self.name)
            .field("format", &self.format)
            .finish_non_exhaustive()
    }
}
