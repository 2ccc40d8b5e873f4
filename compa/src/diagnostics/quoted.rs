//! Writes a diagnostic with the lines of source that it points to.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::{Debug, Display};
use std::io::{self, Write};

use ariadne::{Color, Config, Report, ReportKind};
use compa_syntax::{Diagnostic, FileId, Label, SourceMap, Span};

use crate::terminal::visible;

/// Longer source lines would fill the screen, so they are not quoted.
pub(crate) const LONGEST_QUOTED_LINE: usize = 600;

pub(super) fn is_quotable(sources: &SourceMap, diagnostic: &Diagnostic) -> bool {
    diagnostic.labels.iter().all(|&Label { span, .. }| {
        let file = &sources[span.file];
        let is_short = |offset| file.line_range(file.position(offset).line).len() <= LONGEST_QUOTED_LINE;
        !file.text().trim_end().is_empty() && is_short(span.start) && is_short(span.end)
    })
}

/// Indexes only the files that are quoted: a dictionary may be among the others.
pub(super) struct Quoter<'a> {
    sources: &'a SourceMap,
    indexed: HashMap<FileId, ariadne::Source<Cow<'a, str>>>,
    coloured: bool,
}

impl<'a> Quoter<'a> {
    pub(super) fn new(sources: &'a SourceMap, coloured: bool) -> Self {
        Self { sources, indexed: HashMap::new(), coloured }
    }

    pub(super) fn write(&mut self, diagnostic: &Diagnostic, out: &mut dyn Write) -> io::Result<()> {
        let (kind, colour) = if diagnostic.is_error() {
            (ReportKind::Error, Color::Red)
        } else {
            (ReportKind::Warning, Color::Yellow)
        };
        let labels = diagnostic.labels.iter().zip(0..).map(|(label, order)| {
            ariadne::Label::new(self.characters(label.span))
                .with_message(visible(if label.message.is_empty() { "here" } else { &label.message }))
                .with_color(if order == 0 { colour } else { Color::Cyan })
                .with_priority(-order)
        });
        let mut report = Report::build(kind, self.characters(diagnostic.span()))
            .with_config(Config::new().with_color(self.coloured))
            .with_code(diagnostic.code)
            .with_message(visible(&diagnostic.message))
            .with_labels(labels);
        report.with_helps(diagnostic.help.as_deref().map(visible));
        report.finish().write(self, out)
    }

    /// The span in characters, at least one long and not past the file's last visible one.
    fn characters(&self, span: Span) -> (FileId, std::ops::Range<usize>) {
        let text = self.sources[span.file].text().trim_end();
        let count = |offset: usize| text[..text.floor_char_boundary(offset)].chars().count();
        let start = count(span.range().start.min(text.len().saturating_sub(1)));
        (span.file, start..count(span.range().end).max(start + 1))
    }
}

impl<'a> ariadne::Cache<FileId> for Quoter<'a> {
    type Storage = Cow<'a, str>;

    fn fetch(&mut self, file: &FileId) -> Result<&ariadne::Source<Cow<'a, str>>, impl Debug> {
        let sources = self.sources;
        Ok::<_, ()>(self.indexed.entry(*file).or_insert_with(|| visible(sources[*file].text()).into()))
    }

    fn display<'b>(&self, file: &'b FileId) -> Option<impl Display + 'b> {
        Some(visible(&self.sources[*file].path().to_string_lossy()).into_owned())
    }
}
