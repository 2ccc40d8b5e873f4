//! Gathers the lines of running text into sentences.

use std::collections::VecDeque;

use compa_text::{Reader, is_blank};

use crate::error::Result;
use crate::grammar::Grammar;

/// Running text in which no line ends a sentence is cut up whenever this much has gathered.
const LONGEST_PASSAGE: usize = 1 << 16;

pub(super) struct RunningText<Lines> {
    lines: Lines,
    grammar: Grammar,
    passage: String,
    ready: VecDeque<Result<String>>,
}

impl<Lines: Iterator<Item = Result<String>>> RunningText<Lines> {
    pub(super) fn new(lines: Lines, grammar: &Grammar) -> Self {
        Self { lines, grammar: grammar.clone(), passage: String::new(), ready: VecDeque::new() }
    }

    /// Reads up to a line that ends a sentence, and cuts up what has gathered.
    fn read_passage(&mut self, reader: &Reader<'_>) {
        let (mut fault, mut is_unfinished) = (None, false);
        for line in self.lines.by_ref() {
            let Ok(line) = line else {
                fault = Some(line);
                break;
            };
            self.passage.extend([&line, " "]);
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
        self.ready.extend(sentences.into_iter().map(|sentence| Ok(sentence.to_owned())).chain(fault));
        self.passage = rest.map(|rest| format!("{rest} ")).unwrap_or_default();
    }
}

impl<Lines: Iterator<Item = Result<String>>> Iterator for RunningText<Lines> {
    type Item = Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.ready.is_empty() {
            self.grammar.clone().with_reader(|reader| self.read_passage(reader));
        }
        self.ready.pop_front()
    }
}
