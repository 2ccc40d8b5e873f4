//! What kept the library from doing as it was asked.

use std::fmt::{self, Display};
use std::io;

use crate::diagnostics::Diagnostics;

/// The result of whatever can fail in this crate.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why something could not be done. A sentence that has no parse is no error, but an
/// [`Answer`](crate::Answer).
///
/// It is displayed as one line. Its `Debug` form, which `?` in `main` prints, has the diagnostics and the
/// help too.
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
    diagnostics: Diagnostics,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, or a part of the input, could not be read.
    Read,
    /// A file or the output could not be written, or must not be.
    Write,
    /// Nobody reads the output any more.
    ClosedOutput,
    /// The grammar or its weights have errors, or are damaged.
    Grammar,
    /// What was asked for does not fit the grammar: an unknown category or word, say, or a faulty term.
    Request,
    /// A limit was reached.
    Limit,
}

impl Error {
    /// Its kind.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The errors in the grammar, term or expression that it comes from. Other kinds have none.
    pub fn diagnostics(&self) -> &Diagnostics {
        &self.0.diagnostics
    }

    pub(crate) fn new(kind: ErrorKind, message: impl Display) -> Self {
        let (message, diagnostics) = (message.to_string(), Diagnostics::default());
        Self(Box::new(Details { kind, message, help: None, diagnostics }))
    }

    pub(crate) fn request(message: impl Display) -> Self {
        Self::new(ErrorKind::Request, message)
    }

    pub(crate) fn reading(file: impl Display, cause: &io::Error) -> Self {
        Self::new(ErrorKind::Read, format_args!("cannot read {file}: {}", reason(cause)))
    }

    pub(crate) fn writing(file: impl Display, cause: &io::Error) -> Self {
        Self::new(ErrorKind::Write, format_args!("cannot write {file}: {}", reason(cause)))
    }

    /// A failure to write to the stream that takes the results.
    #[doc(hidden)]
    pub fn of_output(cause: io::Error) -> Self {
        let mut error = Self::writing("the output", &cause);
        if cause.kind() == io::ErrorKind::BrokenPipe {
            error.0.kind = ErrorKind::ClosedOutput;
        }
        error
    }

    #[must_use]
    pub(crate) fn with_help(mut self, help: impl Into<Option<String>>) -> Self {
        self.0.help = help.into();
        self
    }

    #[must_use]
    pub(crate) fn with_diagnostics(mut self, diagnostics: Diagnostics) -> Self {
        self.0.diagnostics = diagnostics;
        self
    }
}

/// The system's message without its error number.
fn reason(error: &io::Error) -> String {
    let message = error.to_string();
    message.split(" (os error").next().unwrap_or_default().to_owned()
}

impl Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.message)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{self}")?;
        self.diagnostics().iter().try_for_each(|diagnostic| write!(out, "\n{diagnostic}"))?;
        self.help().map_or(Ok(()), |help| write!(out, "\nhelp: {help}"))
    }
}

impl std::error::Error for Error {}
