//! Tells the stops that end a sentence.

use crate::letters::{is_letter, is_space};
use crate::reader::Reader;
use crate::settings::{SENTENCE_ENDS, items};

/// What ends a sentence in a grammar that does not say.
const USUAL_ENDS: [&str; 3] = [".", "?", "!"];

/// Quotation marks and brackets that may follow the end of a sentence. Languages differ in which way
/// their quotation marks point.
pub(crate) fn may_close(letter: char) -> bool {
    surely_closes(letter) || matches!(letter, '"' | '\'' | '“' | '‘' | '«' | '‹')
}

pub(crate) fn surely_closes(letter: char) -> bool {
    matches!(letter, ')' | ']' | '}' | '>' | '⟩' | '”' | '’' | '»' | '›')
}

impl Reader<'_> {
    /// Whether the grammar has a `sentence_ends` flag.
    pub fn declares_sentence_ends(&self) -> bool {
        items(self.grammar.settings(), SENTENCE_ENDS).next().is_some()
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
