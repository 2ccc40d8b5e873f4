//! A review as JSON, and as the compiler shows an error: underlined, on the user's own text.

use std::collections::BTreeMap;
use std::fmt;
use std::io::{self, Write};
use std::ops::Range;

use ariadne::{Color, Config, Label, Report, ReportKind, Source};
use serde::Serialize;

use super::review::{Fault, FaultSeverity, Review};
use crate::diagnostics::LONGEST_QUOTED_LINE;
use crate::error::{Error, Result};
use crate::input::Excerpt;
use crate::terminal::{visible, visible_json};

#[derive(Serialize)]
struct ReviewObject<'a> {
    text: &'a str,
    tokens: Vec<&'a str>,
    faults: &'a [Fault],
    status: &'static str,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    guessed: &'a [usize],
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(flatten)]
    labels: BTreeMap<&'static str, &'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<String>,
}

impl Review {
    /// As one line of JSON.
    pub fn json(&self) -> String {
        let object = ReviewObject {
            text: &self.text,
            tokens: self.tokens().collect(),
            faults: &self.faults,
            status: self.status().name(),
            guessed: &self.guessed,
            line: self.place.as_ref().map(|place| place.passage.line),
            labels: self.place.iter().flat_map(|place| place.labels()).collect(),
            limit: self.limit.as_ref().map(|limit| limit.0),
            message: self.not_checked(),
        };
        visible_json(&serde_json::to_string(&object).expect("all keys are strings")).into_owned() + "\n"
    }

    /// Writes each fault with the lines that it is on. A word that was guessed gets a note.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, coloured: bool, out: &mut dyn Write) -> Result<()> {
        let page = Page { review: self, excerpt: &self.excerpt(), coloured };
        self.faults.iter().try_for_each(|fault| page.fault(fault, out)).map_err(Error::of_output)?;
        let guess = |&token: &usize| {
            let bytes = self.tokens[token].clone();
            (
                bytes.clone(),
                format!("`{}` is not in the lexicon, and was read by its ending", &self.text[bytes]),
            )
        };
        let mut notes =
            self.guessed.iter().map(guess).chain(self.not_checked().map(|why| (page.whole(), why)));
        notes.try_for_each(|(bytes, note)| page.line(bytes, "note", &note, out)).map_err(Error::of_output)
    }

    fn not_checked(&self) -> Option<String> {
        self.limit.as_ref().map(|(_, why)| format!("this sentence was not checked to the end: {why}"))
    }
}

impl fmt::Display for Review {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut bytes = Vec::new();
        self.write(false, &mut bytes).map_err(|_| fmt::Error)?;
        out.write_str(&String::from_utf8_lossy(&bytes))
    }
}

struct Page<'a> {
    review: &'a Review,
    excerpt: &'a Excerpt,
    coloured: bool,
}

impl Page<'_> {
    fn whole(&self) -> Range<usize> {
        0..self.review.text.len()
    }

    fn fault(&self, fault: &Fault, out: &mut dyn Write) -> io::Result<()> {
        let (Excerpt { file, passage }, tokens) = (self.excerpt, &self.review.tokens);
        let (text, line) = (&passage.source, passage.line);
        let bytes = fault.token.map_or(self.whole(), |token| tokens[token].clone());
        let (kind, name, colour) = match fault.severity {
            FaultSeverity::Error => (ReportKind::Error, "error", Color::Red),
            FaultSeverity::Doubt => (ReportKind::Custom("Doubt", Color::Yellow), "doubt", Color::Yellow),
        };
        if bytes.is_empty() || text.lines().any(|line| line.len() > LONGEST_QUOTED_LINE) {
            return self.line(bytes, name, &fault.message, out);
        }
        let file = visible(file).into_owned();
        let span = |bytes: &Range<usize>| {
            let typed = passage.in_source(bytes.clone());
            let [from, to] = [typed.start, typed.end].map(|at| text[..at].chars().count());
            (file.clone(), from..to)
        };
        let advice =
            if fault.suggestions.is_empty() { "here".to_owned() } else { fault.suggestions.join(", ") };
        let partner = |&token: &usize| {
            Label::new(span(&tokens[token])).with_message("because of this").with_color(Color::Cyan)
        };
        let mut report = Report::build(kind, span(&bytes))
            .with_config(Config::new().with_color(self.coloured))
            .with_message(visible(&fault.message))
            .with_label(Label::new(span(&bytes)).with_message(visible(&advice)).with_color(colour))
            .with_labels(fault.partners.iter().map(partner));
        report.with_notes(fault.note.as_deref().map(visible));
        let mut written = Vec::new();
        report.finish().write(
            (file.clone(), Source::from(visible(text)).with_display_line_offset(line - 1)),
            &mut written,
        )?;
        let mut written = String::from_utf8_lossy(&written).into_owned();
        // The heading counts columns in the quotation, which leaves out the start of a long line.
        let (own_line, column) = self.excerpt.place_of(bytes).start;
        if own_line == line {
            let heading = |column| format!("{file}:{line}:{column} ");
            written = written.replacen(&heading(column - passage.skipped_columns), &heading(column), 1);
        }
        // The heading of a custom kind is painted whatever the configuration says.
        let (heading, rest) = written.split_once(' ').unwrap_or_default();
        let is_painted_by_mistake = !self.coloured && fault.severity == FaultSeverity::Doubt;
        write!(out, "{} {rest}", if is_painted_by_mistake { "Doubt:" } else { heading })
    }

    /// As `file:line:column: kind: message`.
    fn line(&self, bytes: Range<usize>, kind: &str, message: &str, out: &mut dyn Write) -> io::Result<()> {
        let (file, (line, column)) = (&self.excerpt.file, self.excerpt.place_of(bytes).start);
        writeln!(out, "{}", visible(&format!("{file}:{line}:{column}: {kind}: {message}")))
    }
}
