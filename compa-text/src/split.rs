//! Cuts running text into sentences.

use std::ops::Range;

use crate::Reader;
use crate::letters::{is_letter, is_punctuation, is_space};
use crate::settings::{SENTENCE_ENDS, items};
use crate::tokens::chunks;

/// What ends a sentence in a grammar that does not say.
const USUAL_ENDS: [&str; 3] = [".", "?", "!"];

/// Quotation marks and brackets that may follow the end of a sentence. Languages differ in which way
/// their quotation marks point.
fn may_close(letter: char) -> bool {
    surely_closes(letter) || matches!(letter, '"' | '\'' | '“' | '‘' | '«' | '‹')
}

fn surely_closes(letter: char) -> bool {
    matches!(letter, ')' | ']' | '}' | '>' | '⟩' | '”' | '’' | '»' | '›')
}

impl Reader<'_> {
    /// Whether the grammar has a `sentence_ends` flag.
    pub fn declares_sentence_ends(&self) -> bool {
        items(self.grammar.settings(), SENTENCE_ENDS).next().is_some()
    }

    /// The sentences of running text, as slices of it. A sentence ends at a blank line, or at a
    /// space after one of the grammar's `sentence_ends` (by default `. ? !`) that does not belong to
    /// one of its `abbreviations`. A single line break, as in verse, ends nothing.
    pub fn split<'t>(&self, text: &'t str) -> Vec<&'t str> {
        let mut sentences = Vec::new();
        let mut open: Option<Range<usize>> = None;
        let (mut has_word, mut has_ended) = (false, false);
        for chunk in chunks(text) {
            let typed = &text[chunk.clone()];
            let is_end = self.ends_sentence(typed);
            let trails = is_punctuation(typed) && (is_end || typed.chars().all(surely_closes));
            let is_past = |open: &mut Range<usize>| {
                (has_ended && !trails) || text[open.end..chunk.start].matches('\n').nth(1).is_some()
            };
            if let Some(finished) = open.take_if(is_past) {
                sentences.push(&text[finished]);
                (has_word, has_ended) = (false, false);
            }
            open = Some(open.map_or(chunk.start, |open| open.start)..chunk.end);
            has_word |= !is_punctuation(typed);
            has_ended |= is_end && has_word;
        }
        sentences.extend(open.map(|last| &text[last]));
        sentences
    }

    /// Whether `text` stops at the end of a sentence, so that what follows it begins another.
    pub fn ends_sentence(&self, text: &str) -> bool {
        let last = text.split(is_space).rfind(|chunk| !chunk.is_empty()).unwrap_or_default();
        let last = last.trim_end_matches(may_close);
        let settings = self.grammar.settings();
        let usual = USUAL_ENDS.into_iter().filter(|_| !self.declares_sentence_ends());
        if !items(settings, SENTENCE_ENDS).chain(usual).any(|end| last.ends_with(end)) {
            return false;
        }
        !self.vocabulary.is_abbreviation(last.trim_start_matches(|letter| !is_letter(letter)))
    }
}
