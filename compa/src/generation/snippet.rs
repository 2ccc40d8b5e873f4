//! A term or an expression of the user's, which errors can point into as into a file.

use std::ops::Range;

use compa_syntax::{Diagnostic, FileId, SourceMap, Span};

use crate::diagnostics::Diagnostics;
use crate::error::{Error, ErrorKind, Result};

/// The size of the longest term, and of the longest IDL expression.
pub const MAX_SNIPPET_BYTES: usize = 1 << 20;

pub(crate) struct Snippet {
    pub(super) file: FileId,
    sources: SourceMap,
    what: &'static str,
}

impl Snippet {
    /// `what` is `term` or `expression`.
    pub(crate) fn new(what: &'static str, bytes: &[u8]) -> Result<Self> {
        if bytes.len() > MAX_SNIPPET_BYTES {
            let message = format!("the {what} is larger than {} MB", MAX_SNIPPET_BYTES >> 20);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let text = compa_text::decode(bytes)
            .map_err(|cause| Error::new(ErrorKind::Read, format_args!("cannot read the {what}: {cause}")))?;
        let mut sources = SourceMap::new();
        Ok(Self { file: sources.add(format!("<{what}>"), text), sources, what })
    }

    /// The same text on its line of a file. It ends that file.
    pub(super) fn on_line(&self, file: &str, line: usize) -> Self {
        let mut sources = SourceMap::new();
        Self { file: sources.add(file, "\n".repeat(line - 1) + self.text()), sources, what: self.what }
    }

    pub(crate) fn text(&self) -> &str {
        self.sources[self.file].text()
    }

    pub(super) fn span(&self, bytes: Range<usize>) -> Span {
        Span::new(self.file, bytes)
    }

    pub(super) fn refuse(&self, errors: Vec<Diagnostic>) -> Error {
        Error::request(format_args!("the {} cannot be used", self.what))
            .with_diagnostics(Diagnostics::new(self.sources.clone(), errors))
    }
}
