//! Finds the ways to read one token: whole, in parts, or by a guess.

use idl_pmcfg::Capitalisation;

use crate::letters::is_punctuation;
use crate::sentence::TokenKind;
use crate::spelling::search::Reach;
use crate::stretch::Stretch;
use crate::vocabulary::{MAX_SPLIT_BYTES, Vocabulary};

/// All ways to read a token.
#[derive(Clone)]
pub(crate) struct TokenReadings {
    pub(crate) kind: TokenKind,
    pub(crate) stretches: Vec<Stretch>,
    /// They needed a rule of spelling that is only for unknown words.
    pub(crate) is_far_fetched: bool,
}

impl Vocabulary<'_> {
    /// Reads a token as one word.
    pub(crate) fn whole(&self, token: &str) -> TokenReadings {
        self.known(token, false)
    }

    /// What the lexicon and the literals make of a token. Some rules of spelling apply only if nothing else does.
    fn known(&self, token: &str, may_cut: bool) -> TokenReadings {
        let literals = if is_punctuation(token) { &[] } else { self.grammar.literals() };
        let within = |reach| {
            let (mut whole, halves) = self.stretch(token, 0..token.len(), reach);
            if !whole.spellings.is_empty() || !is_punctuation(token) {
                whole
                    .literals
                    .extend(self.grammar.literals().iter().filter(|literal| literal.accepts(token)));
            }
            let mut stretches = vec![whole];
            if may_cut {
                stretches.extend(self.parts(token, literals, reach).into_iter().chain(halves));
            }
            let kind = if stretches.iter().any(Stretch::is_readable) {
                TokenKind::Known
            } else {
                TokenKind::Unknown
            };
            TokenReadings { kind, stretches, is_far_fetched: reach == Reach::IfUnknown }
        };
        match within(Reach::Always) {
            readings if readings.kind == TokenKind::Unknown && self.respeller.has_liberties() => {
                within(Reach::IfUnknown)
            }
            readings => readings,
        }
    }

    /// Reads a token in every way.
    pub(crate) fn analyse(&self, token: &str, capitalisation: Capitalisation) -> TokenReadings {
        let mut readings = self.known(token, true);
        self.allow_for_a_name(token, capitalisation, &mut readings);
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

    /// An unknown name may look like an odd spelling of a known word, so it keeps its guesses.
    pub(crate) fn allow_for_a_name(
        &self,
        token: &str,
        capitalisation: Capitalisation,
        readings: &mut TokenReadings,
    ) {
        if readings.kind == TokenKind::Known
            && readings.is_far_fetched
            && capitalisation == Capitalisation::Capital
        {
            readings.stretches[0].guesses = self.guess(token, capitalisation);
        }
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
