//! Cuts running text into sentences, line by line as it arrives.

use std::collections::VecDeque;
use std::ops::Range;

use super::apparatus::{Apparatus, Spot, is_declared};
use super::numbers::may_set_off;
use super::passage::{LONGEST_LEAD, Passage};
use crate::letters::{is_all_capitals, is_blank, is_letter, is_punctuation, is_space};
use crate::reader::Reader;
use crate::stops::{may_close, surely_closes};

/// Text in which nothing ends a sentence is cut whenever this much has gathered.
const LONGEST_SENTENCE: usize = 1 << 16;
const LONGEST_HEADING: usize = 100;
const HYPHENS: [char; 4] = ['-', '‐', '\u{ad}', '¬'];

/// Takes lines, and gives sentences.
#[doc(hidden)]
#[derive(Default)]
pub struct Splitter {
    /// The sentences that have ended.
    pub ready: VecDeque<Passage>,
    /// Without this, the text is taken to have none.
    apparatus: Option<Apparatus>,
    /// What markup says of the text to come.
    pub(super) citation: Option<String>,
    pub(super) speaker: Option<String>,
    open: Option<Open>,
    /// The last text that was read, and how many bytes came before it. All places count those too.
    source: String,
    dropped: usize,
    /// A place that only moves on, and how many characters of its line come before it.
    counted: (usize, usize),
    /// The number of the line at hand, from 0, and of those before it that have words.
    pub(super) line: usize,
    verse: i64,
    /// How many lines with words the paragraph has so far.
    paragraph: usize,
    has_seen_an_end: bool,
}

/// The sentence at hand.
#[derive(Default)]
struct Open {
    passage: Passage,
    place: Vec<String>,
    first_verse: i64,
    line_offset: Option<i64>,
    last_word: Range<usize>,
    has_word: bool,
    has_ended: bool,
    /// It ends here unless the next word has a small letter.
    may_end: bool,
    /// Some apparatus has been taken out since the last word.
    has_hole: bool,
}

impl Splitter {
    /// For text that may have an editor's apparatus.
    pub fn with_apparatus() -> Self {
        Self { apparatus: Some(Apparatus::default()), ..Self::default() }
    }

    /// Reads a line or, unless it `is_ended`, a part of one that ends at a space.
    pub fn push(&mut self, reader: &Reader<'_>, line: &str, is_ended: bool) {
        self.forget();
        let start = self.dropped + self.source.len();
        self.source.push_str(line);
        let is_heading = self.apparatus.is_some()
            && line.len() <= LONGEST_HEADING
            && is_all_capitals(line)
            && self.open.as_ref().is_none_or(|open| open.may_end)
            && is_declared(reader, "headings");
        let (mut at, mut has_words) = (0, false);
        while let Some(offset) = line[at..].find(|letter| !is_space(letter)) {
            at += offset;
            if let Some(length) = self.take_apparatus(reader, line, at, !has_words) {
                at += length;
                continue;
            }
            let chunk = line[at..].split(is_space).next().unwrap_or_default();
            let is_inside = |&(offset, letter): &(usize, char)| offset > 0 && may_set_off(letter);
            let note = chunk.char_indices().filter(is_inside).take(4).find_map(|(offset, _)| {
                let length = self.take_apparatus_inside(reader, line, at + offset)?;
                Some((offset, length))
            });
            let (kept, skipped) = note.unwrap_or((chunk.len(), 0));
            if !is_blank(chunk) {
                self.add_word(reader, start + at..start + at + kept, is_heading);
                has_words = true;
            }
            self.open.iter_mut().for_each(|open| open.has_hole |= skipped > 0);
            at += kept + skipped;
        }
        if !is_ended {
            return;
        }
        self.source.push('\n');
        (self.line, self.verse) = (self.line + 1, self.verse + i64::from(has_words && !is_heading));
        self.paragraph += usize::from(has_words);
        if is_heading {
            self.apparatus.iter_mut().for_each(|apparatus| apparatus.note_heading(line));
            self.end_sentence();
            self.paragraph = 0;
        } else if is_blank(line) {
            // A stanza has several lines. Text without capitals and stops has only blank lines to go by.
            let is_in_stanza = |open: &Open| {
                let text = &open.passage.text;
                (self.has_seen_an_end || text.starts_with(char::is_uppercase))
                    && text.split_whitespace().nth(2).is_some()
            };
            self.end_paragraph(self.paragraph > 1 && self.open.as_ref().is_some_and(is_in_stanza));
        } else if self.open.as_ref().is_some_and(|open| open.has_ended) {
            self.end_sentence();
        }
    }

    /// A sentence runs on into the next paragraph only if it stops at a comma, or `may_go_on` with a small letter.
    pub(super) fn end_paragraph(&mut self, may_go_on: bool) {
        let is_further_blank_line = std::mem::take(&mut self.paragraph) == 0 && !may_go_on;
        match &mut self.open {
            Some(open) if open.passage.text.ends_with(',') && self.has_seen_an_end => {}
            Some(open) if !open.has_ended && (may_go_on || (open.may_end && is_further_blank_line)) => {
                open.may_end = true
            }
            _ => self.end_sentence(),
        }
    }

    /// Ends the sentence at hand, whatever it stops with.
    pub fn end_sentence(&mut self) {
        let Some(Open { mut passage, mut place, first_verse, line_offset, .. }) = self.open.take() else {
            return;
        };
        let start = passage.bytes.start - self.dropped;
        let near = &self.source[self.source.ceil_char_boundary(start.saturating_sub(LONGEST_LEAD))..start];
        let whole_lead = if passage.bytes.start == near.len() { near.len() } else { 0 };
        let from = start - near.rfind('\n').map_or(whole_lead, |end| near.len() - end - 1);
        passage.source = self.source[from..passage.bytes.end - self.dropped].to_owned();
        passage.skipped_columns = self.count_columns(self.dropped + from);
        passage.stretches.iter_mut().for_each(|stretch| stretch.1 -= self.dropped + from);
        let number = line_offset.map(|offset| offset + first_verse).filter(|&number| number > 0);
        place.extend(number.map(|number| number.to_string()));
        passage.citation = passage.citation.or((!place.is_empty()).then(|| place.join(".")));
        self.ready.push_back(passage);
    }

    /// Drops the text that no sentence will quote.
    fn forget(&mut self) {
        let needed =
            self.open.as_ref().map_or(self.source.len(), |open| open.passage.bytes.start - self.dropped);
        let unneeded = self.source.floor_char_boundary(needed.saturating_sub(LONGEST_LEAD + 1));
        self.count_columns(self.dropped + unneeded);
        self.source.drain(..unneeded);
        self.dropped += unneeded;
    }

    /// How many characters of its line come before a place. Each is counted once, however long the line is.
    fn count_columns(&mut self, place: usize) -> usize {
        let (start, before) = self.counted;
        let text = self.text(start..place.max(start));
        let (before, last_line) = text.rsplit_once('\n').map_or((before, text), |(_, last)| (0, last));
        self.counted = (start + text.len(), before + last_line.chars().count());
        self.counted.1
    }

    fn take_apparatus(
        &mut self,
        reader: &Reader<'_>,
        line: &str,
        at: usize,
        is_first: bool,
    ) -> Option<usize> {
        let starts_sentence = self.open.as_ref().is_none_or(|open| open.has_ended || open.may_end);
        let (starts_paragraph, verse) = (is_first && self.paragraph == 0, self.verse);
        let spot = Spot { before: &line[..at], rest: &line[at..], starts_sentence, starts_paragraph, verse };
        let apparatus = self.apparatus.as_mut()?;
        if let Some(length) = apparatus.take_number(reader, spot) {
            if let Some(open) = &mut self.open {
                (open.has_hole, open.line_offset) = (true, open.line_offset.or(apparatus.line_offset));
            }
            return Some(length);
        }
        apparatus.take_speaker(reader, spot).inspect(|_| self.end_sentence())
    }

    /// The number of a footnote may touch the word before it.
    fn take_apparatus_inside(&mut self, reader: &Reader<'_>, line: &str, at: usize) -> Option<usize> {
        let (before, rest) = line.split_at(at);
        let spot = Spot { before, rest, starts_sentence: false, starts_paragraph: false, verse: self.verse };
        self.apparatus.as_mut()?.take_number(reader, spot)
    }

    fn add_word(&mut self, reader: &Reader<'_>, bytes: Range<usize>, is_heading: bool) {
        let word = self.text(bytes.clone()).to_owned();
        let is_end = !is_heading && reader.ends_sentence(&word);
        let trails = is_punctuation(&word) && (is_end || word.chars().all(surely_closes));
        let is_small = word.chars().find(|letter| letter.is_alphabetic()).is_some_and(char::is_lowercase);
        let is_over = |open: &Open| {
            ((open.has_ended || (open.may_end && !is_small)) && !trails)
                || bytes.end - open.passage.bytes.start > LONGEST_SENTENCE
        };
        if self.open.as_ref().is_some_and(is_over) {
            self.end_sentence();
        }
        let mut open = self.open.take().unwrap_or_else(|| self.begin(bytes.start));
        self.join(reader, &mut open, bytes, &word);
        open.has_word |= !is_punctuation(&word);
        // In `"Cur fugis?" inquit pater` the question is only a part of the sentence.
        let is_quoted_cry =
            word.ends_with(may_close) && word.trim_end_matches(may_close).ends_with(['?', '!']);
        open.may_end = (open.may_end && trails) || (is_end && is_quoted_cry && open.has_word);
        open.has_ended |= is_end && open.has_word && !open.may_end;
        self.has_seen_an_end |= is_end;
        self.open = Some(open);
    }

    fn text(&self, bytes: Range<usize>) -> &str {
        &self.source[bytes.start - self.dropped..bytes.end - self.dropped]
    }

    fn begin(&self, start: usize) -> Open {
        let (apparatus, citation) = (self.apparatus.as_ref(), self.citation.clone());
        let speaker = apparatus.and_then(|it| it.speaker.clone()).or(self.speaker.clone());
        let (line, bytes, stretches) = (self.line + 1, start..start, vec![(0, start)]);
        Open {
            passage: Passage { citation, speaker, line, bytes, stretches, ..Passage::default() },
            place: apparatus.map(Apparatus::place).unwrap_or_default(),
            line_offset: apparatus.and_then(|it| it.line_offset),
            first_verse: self.verse,
            last_word: start..start,
            ..Open::default()
        }
    }

    /// Appends a word, with the space before it unless it is the rest of a word that a line's end has broken.
    fn join(&self, reader: &Reader<'_>, open: &mut Open, bytes: Range<usize>, word: &str) {
        let (last, between) = (self.text(open.last_word.clone()), self.text(open.last_word.end..bytes.start));
        let (passage, vocabulary) = (&mut open.passage, &reader.vocabulary);
        let head =
            last.strip_suffix(HYPHENS).filter(|head| head.ends_with(is_letter) && between.contains('\n'));
        let goes_on =
            word.starts_with(char::is_lowercase) || (is_all_capitals(last) && word.starts_with(is_letter));
        let head = head.filter(|_| goes_on && !vocabulary.is_word(last));
        match head {
            // The word may have a hyphen of its own.
            Some(_)
                if vocabulary.is_word([last, word].concat().trim_matches(|letter| !is_letter(letter))) => {}
            Some(head) => passage.text.truncate(passage.text.len() - (last.len() - head.len())),
            None if open.has_hole => {
                passage.text.extend((between.ends_with(is_space) || !is_punctuation(word)).then_some(' '))
            }
            None => passage.text.push_str(&between.replace('\n', " ")),
        }
        if std::mem::take(&mut open.has_hole) || head.is_some() {
            passage.stretches.push((passage.text.len(), bytes.start));
        }
        passage.text.push_str(word);
        (passage.bytes.end, open.last_word) = (bytes.end, bytes);
    }
}

impl Reader<'_> {
    /// The sentences of running text, as slices of it. A sentence ends at a blank line, or at a
    /// space after one of the grammar's `sentence_ends` (by default `. ? !`) that does not belong to
    /// one of its `abbreviations`. A single line break, as in verse, ends nothing, and nor does the
    /// end of a stanza if a small letter follows.
    pub fn split<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut splitter = Splitter::default();
        text.split('\n').for_each(|line| splitter.push(self, line, true));
        splitter.end_sentence();
        splitter.ready.into_iter().map(|passage| &text[passage.bytes]).collect()
    }
}
