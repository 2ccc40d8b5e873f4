//! Errors and warnings together with the sources that they point into.

use std::fmt;
use std::io::{self, Write};

use compa_syntax::SourceMap;

use super::diagnostic::Diagnostic;
use super::quoted::{Quoter, is_quotable};

/// After this many, each diagnostic gets one line.
const MOST_WITH_SOURCE: usize = 100;

/// How [`Diagnostics`] are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessageFormat {
    /// With the source lines, and the faults underlined.
    Human,
    /// As `Human`, in a terminal's colours.
    Coloured,
    /// One line each.
    Short,
    /// One JSON object a line.
    Json,
}

/// Errors and warnings, in source order.
#[derive(Clone, Default)]
pub struct Diagnostics {
    pub(crate) sources: SourceMap,
    pub(crate) list: Vec<compa_syntax::Diagnostic>,
}

impl Diagnostics {
    pub(crate) fn new(sources: SourceMap, list: Vec<compa_syntax::Diagnostic>) -> Self {
        Self { sources, list }
    }

    pub(crate) fn without_warnings(mut self) -> Self {
        self.list.retain(compa_syntax::Diagnostic::is_error);
        self
    }

    /// Each of them.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Diagnostic> {
        self.list.iter().map(|found| Diagnostic::new(&self.sources, found))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// How many are errors.
    pub fn error_count(&self) -> usize {
        self.list.iter().filter(|diagnostic| diagnostic.is_error()).count()
    }

    /// How many are warnings.
    pub fn warning_count(&self) -> usize {
        self.list.len() - self.error_count()
    }

    /// Writes them all, in many small pieces, so `out` should be buffered.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, format: MessageFormat, out: &mut dyn Write) -> io::Result<()> {
        let mut quoter = Quoter::new(&self.sources, format == MessageFormat::Coloured);
        self.list.iter().enumerate().try_for_each(|(number, found)| match format {
            MessageFormat::Json => writeln!(out, "{}", Diagnostic::new(&self.sources, found).json()),
            MessageFormat::Human | MessageFormat::Coloured
                if number < MOST_WITH_SOURCE && is_quotable(&self.sources, found) =>
            {
                quoter.write(found, out)
            }
            _ => writeln!(out, "{}", Diagnostic::new(&self.sources, found)),
        })
    }
}

impl fmt::Debug for Diagnostics {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.iter().map(|diagnostic| diagnostic.to_string())).finish()
    }
}
