//! Prints a grammar's errors and warnings, for people or for programs.

use std::collections::HashMap;
use std::fmt::{Debug, Display};
use std::io::{self, Write};

use ariadne::{Color, Config, Report, ReportKind};
use compa_syntax::{Diagnostic, FileId, Label, SourceMap, Span};
use serde::Serialize;

use crate::failure::Result;
use crate::terminal::{self, Output, Palette};

/// After this many, each diagnostic gets one line.
const MOST_WITH_SOURCE: usize = 100;
/// Longer source lines would fill the screen, so they are not quoted.
const LONGEST_QUOTED_LINE: usize = 600;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum MessageFormat {
    /// With the source lines, on standard error
    Human,
    /// `file:line:column: message`, on standard error
    Short,
    /// One object a line, on standard output
    Json,
}

pub(crate) fn print<'a>(
    sources: &SourceMap,
    diagnostics: impl IntoIterator<Item = &'a Diagnostic>,
    format: MessageFormat,
) -> Result<()> {
    let mut output = Output::new();
    let mut cache = Cache { sources, indexed: HashMap::new() };
    for (number, diagnostic) in diagnostics.into_iter().enumerate() {
        match format {
            MessageFormat::Json => writeln!(output, "{}", json(sources, diagnostic))?,
            MessageFormat::Human if number < MOST_WITH_SOURCE && is_quotable(sources, diagnostic) => {
                print_with_source(&mut cache, diagnostic);
            }
            _ => terminal::note(short(sources, diagnostic)),
        }
    }
    output.flush()
}

fn short(sources: &SourceMap, diagnostic: &Diagnostic) -> String {
    let Place { file, line, column, .. } = Place::new(sources, diagnostic.span());
    let Diagnostic { severity, code, message, help, .. } = diagnostic;
    let help = help.as_ref().map(|help| format!(" ({help})")).unwrap_or_default();
    format!("{file}:{line}:{column}: {}[{code}]: {message}{help}", severity.as_str()).replace('\n', " ")
}

#[derive(Serialize)]
struct Place {
    file: String,
    line: usize,
    column: usize,
    end_line: usize,
    end_column: usize,
}

impl Place {
    fn new(sources: &SourceMap, span: Span) -> Self {
        let file = &sources[span.file];
        let (start, end) = (file.position(span.start), file.position(span.end));
        let file = file.path().display().to_string();
        Self { file, line: start.line, column: start.column, end_line: end.line, end_column: end.column }
    }
}

fn json(sources: &SourceMap, diagnostic: &Diagnostic) -> String {
    #[derive(Serialize)]
    struct Remark<'a> {
        message: &'a str,
        #[serde(flatten)]
        place: Place,
    }
    #[derive(Serialize)]
    struct Object<'a> {
        severity: &'a str,
        code: &'a str,
        #[serde(flatten)]
        remark: Remark<'a>,
        help: Option<&'a str>,
        labels: Vec<Remark<'a>>,
    }
    let remark = |message, span| Remark { message, place: Place::new(sources, span) };
    let object = Object {
        severity: diagnostic.severity.as_str(),
        code: diagnostic.code,
        remark: remark(&diagnostic.message, diagnostic.span()),
        help: diagnostic.help.as_deref(),
        labels: diagnostic.labels.iter().map(|label| remark(&label.message, label.span)).collect(),
    };
    serde_json::to_string(&object).expect("strings and numbers can be written as JSON")
}

fn is_quotable(sources: &SourceMap, diagnostic: &Diagnostic) -> bool {
    diagnostic.labels.iter().all(|&Label { span, .. }| {
        let file = &sources[span.file];
        let is_short = |offset| file.line_range(file.position(offset).line).len() <= LONGEST_QUOTED_LINE;
        !file.text().trim_end().is_empty() && is_short(span.start) && is_short(span.end)
    })
}

fn print_with_source(cache: &mut Cache<'_>, diagnostic: &Diagnostic) {
    let (kind, colour) = if diagnostic.is_error() {
        (ReportKind::Error, Color::Red)
    } else {
        (ReportKind::Warning, Color::Yellow)
    };
    let labels = diagnostic.labels.iter().zip(0..).map(|(label, order)| {
        ariadne::Label::new(cache.characters(label.span))
            .with_message(if label.message.is_empty() { "here" } else { &label.message })
            .with_color(if order == 0 { colour } else { Color::Cyan })
            .with_priority(-order)
    });
    let mut report = Report::build(kind, cache.characters(diagnostic.span()))
        .with_config(Config::new().with_color(Palette::for_stderr().coloured))
        .with_code(diagnostic.code)
        .with_message(&diagnostic.message)
        .with_labels(labels);
    report.with_helps(&diagnostic.help);
    // ariadne writes letter by letter, and there is nowhere to report a closed standard error.
    let mut stream = io::BufWriter::new(io::stderr().lock());
    let _ = report.finish().write(cache, &mut stream).and_then(|()| stream.flush());
}

/// Indexes only the files that are quoted: a dictionary may be among the others.
struct Cache<'a> {
    sources: &'a SourceMap,
    indexed: HashMap<FileId, ariadne::Source<&'a str>>,
}

impl Cache<'_> {
    /// The span in characters, at least one long and not past the file's last visible one.
    fn characters(&self, span: Span) -> (FileId, std::ops::Range<usize>) {
        let text = self.sources[span.file].text().trim_end();
        let count = |offset: usize| text[..text.floor_char_boundary(offset)].chars().count();
        let start = count(span.range().start.min(text.len().saturating_sub(1)));
        (span.file, start..count(span.range().end).max(start + 1))
    }
}

impl<'a> ariadne::Cache<FileId> for Cache<'a> {
    type Storage = &'a str;

    fn fetch(&mut self, file: &FileId) -> Result<&ariadne::Source<&'a str>, impl Debug> {
        let sources = self.sources;
        Ok::<_, ()>(self.indexed.entry(*file).or_insert_with(|| sources[*file].text().into()))
    }

    fn display<'b>(&self, file: &'b FileId) -> Option<impl Display + 'b> {
        Some(self.sources[*file].path().display().to_string())
    }
}
