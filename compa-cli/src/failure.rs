//! How a command ends: its exit status, and the message if it could not do its job.

use std::fmt::Display;
use std::io;

use compa::terminal::Role;
use compa::{Diagnostics, ErrorKind};

use crate::terminal;

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

/// The end of a command that did its job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    /// All went well.
    Success,
    /// The grammar has errors, or a sentence was not fully parsed.
    Faults,
}

impl Outcome {
    pub(crate) fn success_if(all_went_well: bool) -> Self {
        if all_went_well { Self::Success } else { Self::Faults }
    }

    pub(crate) fn exit(self) -> ! {
        std::process::exit(i32::from(self == Self::Faults))
    }
}

/// What kept a command from its job.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Nobody reads the output any more, which is no fault.
    ClosedPipe,
    Error {
        message: String,
        help: Option<String>,
        diagnostics: Diagnostics,
    },
}

impl Failure {
    pub(crate) fn new(message: impl Display) -> Self {
        Self::Error { message: message.to_string(), help: None, diagnostics: Diagnostics::default() }
    }

    #[must_use]
    pub(crate) fn with_help(mut self, advice: &str) -> Self {
        if let Self::Error { help, .. } = &mut self {
            *help = Some(advice.to_owned());
        }
        self
    }

    pub(crate) fn report(&self) {
        let Self::Error { message, help, diagnostics } = self else { return };
        terminal::note_diagnostics(diagnostics, terminal::human_format());
        terminal::note_with_label(Role::Fault, "error:", message);
        if let Some(help) = help {
            terminal::note_with_label(Role::Name, "help:", help);
        }
    }

    pub(crate) fn exit(self) -> ! {
        self.report();
        std::process::exit(if matches!(self, Self::ClosedPipe) { 0 } else { 2 })
    }
}

impl From<compa::Error> for Failure {
    fn from(error: compa::Error) -> Self {
        if error.kind() == ErrorKind::ClosedOutput {
            return Self::ClosedPipe;
        }
        let (help, diagnostics) = (error.help().map(str::to_owned), error.diagnostics().clone());
        Self::Error { message: error.to_string(), help, diagnostics }
    }
}

/// The library does all the command's reading, so what is left to fail is its output.
impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        compa::Error::of_output(cause).into()
    }
}
