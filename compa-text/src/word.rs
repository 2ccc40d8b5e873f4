//! Finds the ways to read one token: whole, in parts, or by a guess.

use idl_pmcfg::Capitalisation;

use crate::letters::is_punctuation;
use crate::sentence::TokenKind;
use crate::stretch::Stretch;
use crate::vocabulary::{MAX_SPLIT_BYTES, Vocabulary};

/// All ways to read a token.
pub(crate) struct TokenReadings {
    pub(crate) kind: TokenKind,
    pub(crate) stretches: Vec<Stretch>,
}

impl Vocabulary<'_> {
    /// Reads a token as one word.
    pub(crate) fn whole(&self, token: &str) -> TokenReadings {
        let mut whole = Stretch::free(0..token.len(), self.known_spellings(token));
        if !whole.spellings.is_empty() || !is_punctuation(token) {
            whole.literals.extend(self.grammar.literals().iter().filter(|literal| literal.accepts(token)));
        }
        let kind = if whole.is_readable() { TokenKind::Known } else { TokenKind::Unknown };
        TokenReadings { kind, stretches: vec![whole] }
    }

    /// Reads a token in every way.
    pub(crate) fn analyse(&self, token: &str, capitalisation: Capitalisation) -> TokenReadings {
        let mut readings = self.whole(token);
        readings
            .stretches
            .extend(self.parts(token, if is_punctuation(token) { &[] } else { self.grammar.literals() }));
        if readings.stretches.len() > 1 {
            readings.kind = TokenKind::Known;
        }
        if readings.kind == TokenKind::Unknown && token.len() <= MAX_SPLIT_BYTES {
            self.add_guesses(token, capitalisation, &mut readings);
            for enclitic in self.final_enclitics(token, 1) {
                if self.add_guesses(&token[..enclitic.bytes.start], capitalisation, &mut readings) {
                    readings.stretches.push(enclitic);
                }
            }
        }
        readings
    }

    /// Adds the guesses for a word that the token starts with, and tells whether there are any.
    pub(crate) fn add_guesses(
        &self,
        word: &str,
        capitalisation: Capitalisation,
        readings: &mut TokenReadings,
    ) -> bool {
        let guesses = self.guess(word, capitalisation);
        if guesses.is_empty() {
            return false;
        }
        readings.kind = TokenKind::Guessed;
        readings.stretches.push(Stretch { guesses, ..Stretch::free(0..word.len(), Vec::new()) });
        true
    }
}
