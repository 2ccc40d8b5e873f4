//! A term or an expression on the command line, which errors can point into as into a file.

use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;

use compa_syntax::{Diagnostic, FileId, SourceMap, Span};

use crate::diagnostics::{self, MessageFormat};
use crate::failure::{Failure, Result};

const LARGEST_BYTES: u64 = 1 << 20;

pub(crate) struct Argument {
    pub(crate) file: FileId,
    sources: SourceMap,
    what: &'static str,
}

impl Argument {
    /// `what` is `term` or `expression`. For `-` the text is that of standard input.
    pub(crate) fn read(what: &'static str, typed: &str) -> Result<Self> {
        let mut bytes = Vec::new();
        if typed == "-" {
            let read = io::stdin().take(LARGEST_BYTES + 1).read_to_end(&mut bytes);
            read.map_err(|error| Failure::of_file("read", Path::new("standard input"), &error))?;
        } else {
            bytes.extend(typed.bytes());
        }
        if bytes.len() as u64 > LARGEST_BYTES {
            return Err(Failure::new(format_args!("the {what} is larger than {} MB", LARGEST_BYTES >> 20)));
        }
        let text = compa_text::decode(&bytes)
            .map_err(|error| Failure::new(format_args!("cannot read the {what}: {error}")))?;
        let mut sources = SourceMap::new();
        Ok(Self { file: sources.add(format!("<{what}>"), text), sources, what })
    }

    pub(crate) fn text(&self) -> &str {
        self.sources[self.file].text()
    }

    pub(crate) fn span(&self, bytes: Range<usize>) -> Span {
        Span::new(self.file, bytes)
    }

    /// Prints the errors, and gives the failure that they amount to.
    pub(crate) fn refuse(&self, errors: &[Diagnostic]) -> Failure {
        let printed = diagnostics::print(&self.sources, errors, MessageFormat::Human);
        printed.err().unwrap_or_else(|| Failure::new(format_args!("the {} cannot be used", self.what)))
    }
}
