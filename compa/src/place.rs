//! Places in a grammar's sources, as messages name them.

use std::fmt;
use std::ops::Range;
use std::path::PathBuf;

use compa_syntax::{SourceMap, Span};

/// A stretch of a source file. Lines and columns count characters from 1.
///
/// It is displayed as `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The path by which the file was found.
    pub file: PathBuf,
    /// The bytes of the file's text, once that is in UTF-8 with `\n` for line ends.
    pub bytes: Range<usize>,
    /// The line of the first character.
    pub line: usize,
    /// The column of the first character.
    pub column: usize,
    /// The line of the character after the last.
    pub end_line: usize,
    /// The column of the character after the last.
    pub end_column: usize,
}

impl Place {
    pub(crate) fn new(sources: &SourceMap, span: Span) -> Self {
        let file = &sources[span.file];
        let (start, end) = (file.position(span.start), file.position(span.end));
        Self {
            file: file.path().to_owned(),
            bytes: span.range(),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}:{}", self.file.display(), self.line, self.column)
    }
}
