//! Gathers the lines of running text into sentences.

use std::collections::VecDeque;

use compa_text::{Reader, is_blank};

use super::excerpt::Excerpt;
use crate::error::Result;
use crate::grammar::Grammar;

/// Running text in which no line ends a sentence is cut up whenever this much has gathered.
const LONGEST_PASSAGE: usize = 1 << 16;

pub(super) struct RunningText<Lines> {
    lines: Lines,
    grammar: Grammar,
    passage: String,
    file: String,
    /// The number of the line with which the passage begins.
    line: usize,
    ready: VecDeque<Result<Placed>>,
}

/// A sentence on one line, and where it stands.
type Placed = (String, Box<Excerpt>);

impl<Lines: Iterator<Item = Result<String>>> RunningText<Lines> {
    pub(super) fn new(file: String, lines: Lines, grammar: &Grammar) -> Self {
        Self {
            lines,
            grammar: grammar.clone(),
            passage: String::new(),
            file,
            line: 1,
            ready: VecDeque::new(),
        }
    }

    /// Reads up to a line that ends a sentence, and cuts up what has gathered.
    fn read_passage(&mut self, reader: &Reader<'_>) {
        let (mut fault, mut is_unfinished) = (None, false);
        for line in self.lines.by_ref() {
            let line = match line {
                Ok(line) => line,
                Err(error) => {
                    fault = Some(Err(error));
                    self.passage.push('\n');
                    break;
                }
            };
            self.passage.extend([&line, "\n"]);
            let is_empty = is_blank(&line);
            if reader.ends_sentence(&line) || (is_empty && !is_blank(&self.passage)) {
                break;
            }
            if self.passage.len() > LONGEST_PASSAGE && !is_empty {
                is_unfinished = true;
                break;
            }
        }
        let mut sentences = reader.split(&self.passage);
        let rest = if is_unfinished && sentences.len() > 1 { sentences.pop() } else { None };
        let offset = |part: &str| part.as_ptr().addr() - self.passage.as_ptr().addr();
        let (mut counted, mut line) = (0, self.line);
        let mut line_at = |offset: usize| {
            line += self.passage[std::mem::replace(&mut counted, offset)..offset].matches('\n').count();
            line
        };
        for sentence in sentences {
            let place = Excerpt::new(&self.file, line_at(offset(sentence)), &self.passage, sentence);
            self.ready.push_back(Ok((sentence.replace('\n', " "), place)));
        }
        self.ready.extend(fault);
        let done = rest.map_or(self.passage.len(), offset);
        self.line = line_at(done);
        self.passage.drain(..done);
    }
}

impl<Lines: Iterator<Item = Result<String>>> Iterator for RunningText<Lines> {
    type Item = Result<Placed>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty() {
            self.grammar.clone().with_reader(|reader| self.read_passage(reader));
        }
        self.ready.pop_front()
    }
}
