//! Reads an input one sentence at a time.

use std::io::Cursor;

use compa_text::{Lines, Passage, is_blank};
use compa_treebank::{Block, Blocks, ConlluError};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::detect::detect;
use super::excerpt::Excerpt;
use super::running_text::RunningText;
use super::source::{Input, InputFormat, Source, Stream};
use crate::error::{Error, ErrorKind, Result};
use crate::grammar::Grammar;

/// One sentence of the input.
pub(crate) enum Item {
    /// With its place, if it comes from a file.
    Text(String, Option<Box<Excerpt>>),
    Block(Box<Block>),
}

impl Item {
    /// A string of the caller's, with its accents composed as those of a file are.
    pub(crate) fn typed(sentence: String) -> Self {
        Self::Text(if is_nfc(&sentence) { sentence } else { sentence.nfc().collect() }, None)
    }

    pub(crate) fn take_place(&mut self) -> Option<Box<Excerpt>> {
        if let Self::Text(_, place) = self { place.take() } else { None }
    }

    /// Roughly the memory that it holds.
    pub(crate) fn bytes(&self) -> usize {
        const FOR_EACH_ROW: usize = 400;
        match self {
            Self::Text(text, _) => 3 * text.len(),
            Self::Block(block) => block.forms().map(|form| form.len() + FOR_EACH_ROW).sum(),
        }
    }
}

/// An error stands for a part that could not be read. The rest still follows.
pub(crate) type Items = Box<dyn Iterator<Item = Result<Item>> + Send>;

impl Grammar {
    /// How many answers an input will get: one for each sentence, and one for each part that cannot be read.
    ///
    /// # Errors
    /// If it is a file that cannot be opened.
    pub fn count_sentences(&self, input: Input) -> Result<usize> {
        input.items(self).map(Iterator::count)
    }
}

impl Input {
    pub(crate) fn items(self, grammar: &Grammar) -> Result<Items> {
        let Self { name, source, format, encoding } = self;
        let decoded = |stream: Stream| -> Stream {
            if let Some(encoding) = encoding { Box::new(encoding.transcode(stream)) } else { stream }
        };
        let read_as = |stream, format| read(name.clone(), decoded(stream), format, grammar);
        let read = |stream| match format {
            None | Some(InputFormat::RunningText) => {
                read_detected(name.clone(), decoded(stream), format, grammar.clone())
            }
            Some(format) => read_as(stream, format),
        };
        Ok(match source {
            Source::File(path) => {
                read(grammar.host().open(&path).map_err(|cause| Error::reading(&name, &cause))?)
            }
            Source::Stream(stream) => read(stream),
            Source::Texts(texts) => {
                // Collected, so that their number is known and no more threads are started than that.
                let format = format.unwrap_or(InputFormat::Lines);
                let items = texts.into_iter().flat_map(|text| read_as(Box::new(Cursor::new(text)), format));
                Box::new(items.collect::<Vec<_>>().into_iter())
            }
            Source::Sentences(sentences) => Box::new(sentences.map(|sentence| Ok(Item::typed(sentence)))),
        })
    }

    /// The sentences of a treebank, whatever its name.
    pub(crate) fn blocks(
        self,
        grammar: &Grammar,
    ) -> Result<impl Iterator<Item = Result<Block>> + Send + use<>> {
        Ok(self.format(InputFormat::Conllu).items(grammar)?.map(|item| match item? {
            Item::Block(block) => Ok(*block),
            Item::Text(..) => Err(Error::request("a treebank must be CoNLL-U, not plain sentences")),
        }))
    }
}

/// Waits for the first line only when the first sentence is asked for.
fn read_detected(name: String, stream: Stream, given: Option<InputFormat>, grammar: Grammar) -> Items {
    let items = move || {
        let (found, stream) = detect(stream);
        read(name, stream, given.filter(|_| found != InputFormat::Tei).unwrap_or(found), &grammar)
    };
    Box::new(std::iter::once_with(items).flatten())
}

fn read(name: String, stream: Stream, format: InputFormat, grammar: &Grammar) -> Items {
    if format == InputFormat::Conllu {
        return Box::new(Blocks::new(stream).map(move |block| match block {
            Ok(block) => Ok(Item::Block(Box::new(block))),
            Err(fault) => Err(located(&name, &fault)),
        }));
    }
    let placed = |place: Box<Excerpt>| Item::Text(place.passage.text.clone(), Some(place));
    if format != InputFormat::Lines {
        let sentences = RunningText::new(name, stream, format == InputFormat::Tei, grammar);
        return Box::new(sentences.map(move |found| found.map(placed)));
    }
    let filled =
        Lines::new(stream).zip(1..).filter(|(line, _)| !line.as_ref().is_ok_and(|line| is_blank(line)));
    Box::new(filled.map(move |(line, number)| match line {
        Ok(line) => Ok(placed(Excerpt::new(&name, Passage::of_line(line, number)))),
        Err(cause) => Err(Error::new(ErrorKind::Read, format_args!("{name}: {cause}"))),
    }))
}

pub(crate) fn located(file: &str, fault: &ConlluError) -> Error {
    Error::new(ErrorKind::Read, format_args!("{file}:{}: {}", fault.line, fault.message))
}
