//! One error or warning, as a line of text and as JSON.

use std::fmt;

use compa_syntax::{Severity, SourceMap};
use serde::Serialize;

use crate::place::Place;
use crate::terminal::{visible, visible_json};

/// An error or warning. It is displayed as one line: `file:line:column: error[code]: message (help)`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// The code of its kind, such as `E0201`.
    pub code: &'static str,
    /// What is wrong, in one line.
    pub message: String,
    /// What to do about it.
    pub help: Option<String>,
    /// Where the fault is.
    pub place: Place,
    /// Remarks on the place of the fault, and then on related places.
    pub labels: Vec<Label>,
}

/// A remark on a piece of source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The piece.
    pub place: Place,
    /// The remark, which may be empty.
    pub message: String,
}

impl Diagnostic {
    pub(crate) fn new(sources: &SourceMap, found: &compa_syntax::Diagnostic) -> Self {
        let label = |label: &compa_syntax::Label| Label {
            place: Place::new(sources, label.span),
            message: label.message.clone(),
        };
        Self {
            severity: found.severity,
            code: found.code,
            message: found.message.clone(),
            help: found.help.clone(),
            place: Place::new(sources, found.span()),
            labels: found.labels.iter().map(label).collect(),
        }
    }

    pub(super) fn json(&self) -> String {
        let object = DiagnosticObject {
            severity: self.severity.as_str(),
            code: self.code,
            remark: Remark::new(&self.message, &self.place),
            help: self.help.as_deref(),
            labels: self.labels.iter().map(|label| Remark::new(&label.message, &label.place)).collect(),
        };
        let json = serde_json::to_string(&object).expect("strings and numbers can be written as JSON");
        visible_json(&json).into_owned()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { severity, code, message, help, place, .. } = self;
        let help = help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
        let line = format!("{place}: {}[{code}]: {message}{help}", severity.as_str()).replace('\n', " ");
        out.write_str(&visible(&line))
    }
}

#[derive(Serialize)]
struct DiagnosticObject<'a> {
    severity: &'a str,
    code: &'a str,
    #[serde(flatten)]
    remark: Remark<'a>,
    help: Option<&'a str>,
    labels: Vec<Remark<'a>>,
}

#[derive(Serialize)]
struct Remark<'a> {
    message: &'a str,
    file: String,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl<'a> Remark<'a> {
    fn new(message: &'a str, place: &Place) -> Self {
        let &Place { line, column, end_line, end_column, .. } = place;
        Self { message, file: place.file.display().to_string(), line, column, end_line, end_column }
    }
}
