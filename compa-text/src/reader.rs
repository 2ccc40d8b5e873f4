//! Reads sentences as a grammar says that they are written.

use std::ops::Range;

use idl_pmcfg::{Capitalisation, Grammar, Lattice, Literal, Reading, Spacing};

use crate::letters::{is_all_capitals, is_punctuation};
use crate::sentence::{Sentence, Token, TokenKind};
use crate::tokens::{is_reference, tokens};
use crate::vocabulary::Vocabulary;
use crate::word::{Seam, Stretch, TokenReadings};

/// Turns text into a grammar's words. Threads can share one.
pub struct Reader<'g> {
    pub(crate) grammar: &'g Grammar,
    vocabulary: Vocabulary<'g>,
}

impl<'g> Reader<'g> {
    /// A reader that follows the grammar's text flags.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, vocabulary: Vocabulary::new(grammar) }
    }

    /// Reads one sentence as typed.
    pub fn read(&self, text: &str) -> Sentence {
        let mut sentence = Sentence { text: text.to_owned(), ..Sentence::default() };
        let is_number = |word: &str| {
            self.grammar.literals().iter().any(|&literal| literal != Literal::String && literal.accepts(word))
        };
        for bytes in tokens(text, |word| is_number(word) || !self.vocabulary.known_spellings(word).is_empty())
        {
            let token = &text[bytes.clone()];
            let readings = match sentence.lattice.len() {
                // The parser will refuse this sentence, so more readings would only take up memory.
                length if length > Lattice::MAX_POSITIONS => {
                    TokenReadings { stretches: Vec::new(), ..self.vocabulary.whole(token) }
                }
                length => self.vocabulary.analyse(token, capitalisation(token, length)),
            };
            self.append(&mut sentence, bytes, readings);
        }
        sentence
    }

    /// Reads a sentence that is already cut into tokens, and cuts it no further. A token that is one
    /// of the grammar's enclitics, with or without a hyphen before it, is also read as that.
    pub fn read_tokens(&self, tokens: &[&str]) -> Sentence {
        let mut sentence = Sentence { text: tokens.join(" "), ..Sentence::default() };
        let mut start = 0;
        for token in tokens {
            let mut readings = self.vocabulary.whole(token);
            if let Some(enclitic) = self.vocabulary.enclitic(token.strip_prefix('-').unwrap_or(token)) {
                readings.add(Stretch::known(0..token.len(), vec![enclitic.word.clone()]));
                readings.kind = TokenKind::Known;
            }
            let length = sentence.lattice.len();
            if length > Lattice::MAX_POSITIONS {
                readings.stretches.clear();
            } else if readings.kind == TokenKind::Unknown {
                self.vocabulary.add_guesses(token, capitalisation(token, length), &mut readings);
            }
            self.append(&mut sentence, start..start + token.len(), readings);
            start += token.len() + 1;
        }
        sentence
    }

    /// Adds a token to the sentence, and its readings to the lattice.
    fn append(&self, sentence: &mut Sentence, bytes: Range<usize>, readings: TokenReadings) {
        let text = sentence.text[bytes.clone()].to_owned();
        let first = sentence.lattice.len();
        if readings.kind == TokenKind::Unknown && (is_punctuation(&text) || is_reference(&text)) {
            sentence.tokens.push(Token { text, bytes, positions: first..first, kind: TokenKind::Ignored });
            return;
        }
        // Punctuation that touches a word may be bound to it or not, so a word may cover this joint.
        let touches = |last: &Token| last.bytes.end == bytes.start && last.kind != TokenKind::Ignored;
        if self.grammar.uses_spacing(Spacing::Bind) && sentence.tokens.last().is_some_and(touches) {
            sentence.lattice.push_joint();
        }
        let segments = push_segments(&mut sentence.lattice, &text, &readings);
        for stretch in readings.stretches {
            let mut inside = segments.iter().filter(|(offset, _)| stretch.bytes.contains(offset));
            let Some(&(_, start)) = inside.next() else { continue };
            let end = inside.next_back().map_or(start, |&(_, last)| last) + 1;
            let may_cover_joint = start > 0
                && sentence.lattice.is_joint(start - 1)
                && (stretch.bytes.start == 0
                    || self.vocabulary.enclitic(&text[stretch.bytes.clone()]).is_some());
            for start in start - usize::from(may_cover_joint)..=start {
                self.add_readings(&mut sentence.lattice, start..end, &stretch);
            }
            sentence.guesses.extend(stretch.guesses.into_iter().map(|guess| (start..end, guess)));
        }
        let added = sentence.guesses.partition_point(|(span, _)| span.end <= first);
        sentence.guesses[added..].sort_by_key(|(span, _)| span.end);
        let positions = first..sentence.lattice.len();
        sentence.tokens.push(Token { text, bytes, positions, kind: readings.kind });
    }

    fn add_readings(&self, lattice: &mut Lattice, span: Range<usize>, stretch: &Stretch) {
        for spelling in &stretch.spellings {
            lattice.add_word(self.grammar, span.clone(), spelling);
        }
        for guess in &stretch.guesses {
            let mut reading = Reading::new(span.clone(), guess.entry, guess.field);
            reading.guessed = true;
            lattice.add_reading(reading);
        }
    }
}

/// Gives each stretch between a token's cuts a position. Returns their offsets and positions.
fn push_segments(lattice: &mut Lattice, token: &str, readings: &TokenReadings) -> Vec<(usize, usize)> {
    let mut segments = Vec::new();
    let mut start = 0;
    for (&end, &cut) in readings.cuts.iter().chain([(&token.len(), &Seam::Enclitic)]) {
        segments.push((start, lattice.push(&token[start..end])));
        if cut == Seam::Joint {
            lattice.push_joint();
        }
        start = end;
    }
    segments
}

fn capitalisation(token: &str, position: usize) -> Capitalisation {
    match token.chars().find(|letter| letter.is_alphabetic()) {
        Some(first) if first.is_lowercase() => Capitalisation::Small,
        Some(first) if first.is_uppercase() && position > 0 && !is_all_capitals(token) => {
            Capitalisation::Capital
        }
        _ => Capitalisation::Uninformative,
    }
}
