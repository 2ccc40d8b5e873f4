//! How a command ends: its exit status, and the message if it could not do its job.

use std::fmt::Display;
use std::io;
use std::path::Path;

use crate::terminal::{self, Palette, Role};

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
    },
}

impl Failure {
    pub(crate) fn new(message: impl Display) -> Self {
        Self::Error { message: message.to_string(), help: None }
    }

    /// `cannot read PATH: reason`, for `action` "read".
    pub(crate) fn of_file(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::new(format_args!("cannot {action} {}: {}", path.display(), reason(error)))
    }

    pub(crate) fn of_thread(error: &io::Error) -> Self {
        Self::new(format_args!("cannot start a thread: {}", reason(error)))
    }

    /// A failure to write to standard output.
    pub(crate) fn of_output(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(format_args!("cannot write the output: {}", reason(&error))),
        }
    }

    #[must_use]
    pub(crate) fn with_help(mut self, advice: impl Into<Option<String>>) -> Self {
        if let Self::Error { help, .. } = &mut self {
            *help = advice.into();
        }
        self
    }

    pub(crate) fn report(&self) {
        let Self::Error { message, help } = self else { return };
        let palette = Palette::for_stderr();
        terminal::note(format_args!("{} {message}", palette.paint(Role::Fault, "error:")));
        if let Some(help) = help {
            terminal::note(format_args!("{} {help}", palette.paint(Role::Name, "help:")));
        }
    }

    pub(crate) fn exit(self) -> ! {
        self.report();
        std::process::exit(if matches!(self, Self::ClosedPipe) { 0 } else { 2 })
    }
}

/// The system's message without its error number.
fn reason(error: &io::Error) -> String {
    let message = error.to_string();
    message.split(" (os error").next().unwrap_or_default().to_owned()
}
