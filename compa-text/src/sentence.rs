//! A sentence as it was typed, with all the ways to read it.

use std::ops::Range;

use idl_pmcfg::{Grammar, Guess, Lattice, Reading};

use crate::letters::{is_all_capitals, untypeset};

/// What a [`Reader`](crate::Reader) makes of one sentence.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sentence {
    /// The text as typed.
    pub text: String,
    /// Its words and punctuation, in order.
    pub tokens: Vec<Token>,
    /// What the parser reads.
    pub lattice: Lattice,
    pub(crate) guesses: Vec<(Range<usize>, Guess)>,
    /// The words that are fused in a token, as the grammar spells them.
    pub(crate) restored: Vec<(Range<usize>, String)>,
}

/// A word or a punctuation mark.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// The text as typed.
    pub text: String,
    /// Its place in the sentence's text.
    pub bytes: Range<usize>,
    /// Its positions in the lattice: several if it may be split, and none if it is ignored.
    pub positions: Range<usize>,
    /// What the grammar makes of it.
    pub kind: TokenKind,
}

/// What a grammar makes of a [`Token`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenKind {
    /// The grammar has the word, or all its parts, or takes it as a literal.
    Known,
    /// The word, or the part of it before an enclitic, has only guessed readings.
    Guessed,
    /// The word has no reading.
    Unknown,
    /// Punctuation that the grammar does not know, which the parser never sees.
    Ignored,
}

impl Sentence {
    /// The index of the token that has this position of the lattice.
    pub fn token_at(&self, position: usize) -> Option<usize> {
        let index = self.tokens.partition_point(|token| token.positions.end <= position);
        (index < self.tokens.len()).then_some(index)
    }

    /// Where in the text a span of the lattice is typed, such as `virum` in `virumque`.
    pub fn bytes(&self, span: Range<usize>) -> Range<usize> {
        let offset =
            |position: usize, end: usize| match self.token_at(position).map(|index| &self.tokens[index]) {
                Some(token) => {
                    let before =
                        (token.positions.start..end).map(|position| self.lattice.text(position).len());
                    token.bytes.start + before.sum::<usize>()
                }
                None => self.text.len(),
            };
        let start = offset(span.start, span.start);
        start..if span.is_empty() { start } else { offset(span.end - 1, span.end) }
    }

    /// The text, as typed, of the word at a span of the lattice. One that is fused with another, like the `est` of
    /// `factumst`, gets its letters back.
    pub fn word(&self, span: Range<usize>) -> String {
        let restored = self.restored.iter().find(|(own, _)| *own == span).map(|(_, word)| word.clone());
        restored.unwrap_or_else(|| span.map(|position| self.lattice.text(position)).collect())
    }

    /// Drops all guesses but those that take a word with a capital for a name. A token that is left without a
    /// reading becomes unknown.
    pub fn keep_only_guessed_names(&mut self, grammar: &Grammar) {
        let has_capital = |word: &str| word.starts_with(char::is_uppercase);
        let capitals: Vec<bool> =
            (0..self.lattice.len()).map(|at| has_capital(self.lattice.text(at))).collect();
        self.lattice.retain_readings(|reading| {
            let mut forms = grammar.lexicon().entry(reading.entry).words(reading.field);
            !reading.guessed || (capitals[reading.span.start] && forms.any(|(form, _)| has_capital(&form)))
        });
        for token in self.tokens.iter_mut().filter(|token| token.kind == TokenKind::Guessed) {
            let is_own = |reading: &Reading| reading.guessed && token.positions.contains(&reading.span.start);
            if !self.lattice.readings().iter().any(is_own) {
                token.kind = TokenKind::Unknown;
            }
        }
    }

    /// The guess behind a reading, with its prior cost, if the reading is guessed.
    pub fn guess(&self, reading: &Reading) -> Option<&Guess> {
        let first = self.guesses.partition_point(|(span, _)| span.end < reading.span.end);
        let ending_there = self.guesses[first..].iter().take_while(|(span, _)| span.end == reading.span.end);
        let mut guesses = ending_there.map(|(_, guess)| guess).filter(|_| reading.guessed);
        guesses.find(|guess| (guess.entry, guess.field) == (reading.entry, reading.field))
    }

    /// The lemma of a guessed reading, made by analogy with `model_lemma`, the lemma of the reading's
    /// entry. It keeps a capital only if that has one.
    pub fn guessed_lemma(&self, grammar: &Grammar, reading: &Reading, model_lemma: &str) -> Option<String> {
        let guess = self.guess(reading)?;
        let typed = self.word(reading.span.clone());
        let mut word = untypeset(&typed).into_owned();
        if !model_lemma.starts_with(char::is_uppercase) {
            word = word.to_lowercase();
        } else if is_all_capitals(&word) {
            word = word.chars().take(1).chain(word.to_lowercase().chars().skip(1)).collect();
        }
        Some(guess.inflect_like(grammar.lexicon().entry(guess.entry), &word, model_lemma))
    }
}
