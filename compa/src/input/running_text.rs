//! Reads running text or TEI, a sentence at a time.

use compa_text::{Lines, Reader, Splitter, Tei};

use super::excerpt::Excerpt;
use super::source::Stream;
use crate::error::{Error, ErrorKind, Result};
use crate::grammar::Grammar;

pub(super) struct RunningText {
    /// There is none once it has ended.
    source: Option<Source>,
    splitter: Splitter,
    /// It is told after the sentences before it.
    fault: Option<Error>,
    grammar: Grammar,
    file: String,
}

enum Source {
    Plain(Lines<Stream>),
    Tei(Box<Tei<Stream>>),
}

impl RunningText {
    pub(super) fn new(file: String, stream: Stream, is_tei: bool, grammar: &Grammar) -> Self {
        let (source, splitter) = match is_tei {
            true => (Source::Tei(Box::new(Tei::new(stream))), Splitter::default()),
            false => (Source::Plain(Lines::new(stream).in_pieces()), Splitter::with_apparatus()),
        };
        Self { source: Some(source), splitter, fault: None, grammar: grammar.clone(), file }
    }

    fn read_on(&mut self, reader: &Reader<'_>) {
        let (splitter, file) = (&mut self.splitter, &self.file);
        let has_more = match &mut self.source {
            Some(Source::Plain(lines)) => match lines.next_piece() {
                Some(Ok((line, is_ended))) => {
                    splitter.push(reader, &line, is_ended);
                    true
                }
                Some(Err(cause)) => {
                    splitter.end_sentence();
                    splitter.push(reader, "", true);
                    self.fault = Some(Error::new(ErrorKind::Read, format_args!("{file}: {cause}")));
                    true
                }
                None => false,
            },
            Some(Source::Tei(tei)) => tei.feed(reader, splitter).unwrap_or_else(|(line, cause)| {
                self.fault = Some(Error::new(ErrorKind::Read, format_args!("{file}:{line}: {cause}")));
                false
            }),
            None => false,
        };
        if !has_more {
            splitter.end_sentence();
            self.source = None;
        }
    }
}

impl Iterator for RunningText {
    type Item = Result<Box<Excerpt>>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.splitter.ready.is_empty() && self.fault.is_none() && self.source.is_some() {
            self.grammar.clone().with_reader(|reader| self.read_on(reader));
        }
        let next = self.splitter.ready.pop_front().map(|passage| Ok(Excerpt::new(&self.file, passage)));
        next.or_else(|| self.fault.take().map(Err))
    }
}
