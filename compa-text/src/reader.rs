//! Reads sentences as a grammar says that they are written.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use idl_pmcfg::{Capitalisation, CategoryId, Grammar, Guess, Guesser, Lattice, Literal, Reading, Spacing};
use unicode_normalization::char::is_combining_mark;

use crate::letters::{
    capitalisations, is_all_capitals, is_letter, is_punctuation, untypeset, without_brackets,
};
use crate::settings::{ENCLITICS, GUESS, items};
use crate::tokens::{is_reference, tokens};
use crate::word::{Analysis, Cut, MAX_SPLIT_BYTES, Piece};
use crate::{Sentence, Token, TokenKind};

/// Turns text into a grammar's words. Threads can share one.
pub struct Reader<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) has_joints: bool,
    pub(crate) enclitics: Vec<Enclitic>,
    guessed_categories: Vec<CategoryId>,
    guesser: OnceLock<Guesser<'g>>,
}

pub(crate) struct Enclitic {
    pub(crate) folded: String,
    /// The grammar's word for it: `-que` if there is one, and otherwise `que`.
    pub(crate) word: String,
}

impl<'g> Reader<'g> {
    /// A reader that follows the grammar's text flags.
    pub fn new(grammar: &'g Grammar) -> Self {
        let enclitic = |typed: &str| {
            let word =
                [format!("-{typed}"), typed.to_owned()].into_iter().find(|word| grammar.knows_word(word))?;
            Some(Enclitic { folded: grammar.spelling().fold(&typed.to_lowercase()).into_owned(), word })
        };
        let joining = [Spacing::Bind, Spacing::SoftBind, Spacing::SoftSpace];
        Self {
            grammar,
            has_joints: joining.into_iter().any(|mark| grammar.uses_spacing(mark)),
            enclitics: items(grammar.settings(), ENCLITICS).filter_map(enclitic).collect(),
            guessed_categories: items(grammar.settings(), GUESS)
                .filter_map(|name| grammar.find_category(name))
                .collect(),
            guesser: OnceLock::new(),
        }
    }

    /// Reads one sentence as typed.
    pub fn read(&self, text: &str) -> Sentence {
        let mut sentence = Sentence { text: text.to_owned(), ..Sentence::default() };
        let is_number = |word: &str| {
            self.grammar.literals().iter().any(|&literal| literal != Literal::String && literal.accepts(word))
        };
        for bytes in tokens(text, |word| is_number(word) || !self.known_spellings(word).is_empty()) {
            let token = &text[bytes.clone()];
            let analysis = match sentence.lattice.len() {
                // The parser will refuse this sentence, so more readings would only take up memory.
                length if length > Lattice::MAX_POSITIONS => {
                    Analysis { pieces: Vec::new(), ..self.whole(token) }
                }
                length => self.analyse(token, capitalisation(token, length)),
            };
            self.append(&mut sentence, bytes, analysis);
        }
        sentence
    }

    /// Reads a sentence that is already cut into tokens, and cuts it no further. A token that is one
    /// of the grammar's enclitics, with or without a hyphen before it, is also read as that.
    pub fn read_tokens(&self, tokens: &[&str]) -> Sentence {
        let mut sentence = Sentence { text: tokens.join(" "), ..Sentence::default() };
        let mut start = 0;
        for token in tokens {
            let mut analysis = self.whole(token);
            if let Some(enclitic) = self.enclitic(token.strip_prefix('-').unwrap_or(token)) {
                analysis.add(Piece::known(0..token.len(), vec![enclitic.word.clone()]));
                analysis.kind = TokenKind::Known;
            }
            let length = sentence.lattice.len();
            if length > Lattice::MAX_POSITIONS {
                analysis.pieces.clear();
            } else if analysis.kind == TokenKind::Unknown {
                self.add_guesses(token, capitalisation(token, length), &mut analysis);
            }
            self.append(&mut sentence, start..start + token.len(), analysis);
            start += token.len() + 1;
        }
        sentence
    }

    /// The words of the grammar that `word` may stand for.
    pub(crate) fn known_spellings(&self, word: &str) -> Vec<String> {
        let known = |word: &str| -> Vec<String> {
            let folds_case = self.grammar.spelling().folds_case();
            let spellings = if folds_case { vec![Cow::Borrowed(word)] } else { capitalisations(word) };
            spellings.into_iter().filter(|word| self.grammar.knows_word(word)).map(Cow::into_owned).collect()
        };
        let as_typed = known(word);
        if !as_typed.is_empty() {
            return as_typed;
        }
        let plain = untypeset(word);
        let has_no_brackets = |bare: &String| {
            !plain
                .matches(|letter| !is_letter(letter))
                .any(|mark| !bare.contains(mark) && self.grammar.knows_word(mark))
        };
        match without_brackets(&plain).filter(has_no_brackets) {
            Some(bare) => known(&bare),
            None if plain != word => known(&plain),
            None => as_typed,
        }
    }

    pub(crate) fn is_literal(&self, token: &str) -> bool {
        !is_punctuation(token) && self.grammar.literals().iter().any(|literal| literal.accepts(token))
    }

    pub(crate) fn enclitic(&self, typed: &str) -> Option<&Enclitic> {
        if self.enclitics.is_empty() || typed.starts_with(is_combining_mark) {
            return None;
        }
        let small = typed.to_lowercase();
        let folded = self.grammar.spelling().fold(&small);
        self.enclitics.iter().find(|enclitic| enclitic.folded == folded)
    }

    pub(crate) fn guess(&self, word: &str, capitalisation: Capitalisation) -> Vec<Guess> {
        let is_word =
            word.len() <= MAX_SPLIT_BYTES && !is_punctuation(word) && !word.contains(char::is_numeric);
        if self.guessed_categories.is_empty() || !is_word {
            return Vec::new();
        }
        let guesser =
            self.guesser.get_or_init(|| Guesser::new(self.grammar.lexicon(), &self.guessed_categories));
        guesser.guess(&untypeset(word), capitalisation)
    }

    /// Adds a token to the sentence, and its readings to the lattice.
    fn append(&self, sentence: &mut Sentence, bytes: Range<usize>, analysis: Analysis) {
        let text = sentence.text[bytes.clone()].to_owned();
        let first = sentence.lattice.len();
        if analysis.kind == TokenKind::Unknown && (is_punctuation(&text) || is_reference(&text)) {
            sentence.tokens.push(Token { text, bytes, positions: first..first, kind: TokenKind::Ignored });
            return;
        }
        // Punctuation that touches a word may be bound to it or not, so a word may cover this joint.
        let touches = |last: &Token| last.bytes.end == bytes.start && last.kind != TokenKind::Ignored;
        if self.grammar.uses_spacing(Spacing::Bind) && sentence.tokens.last().is_some_and(touches) {
            sentence.lattice.push_joint();
        }
        let segments = push_segments(&mut sentence.lattice, &text, &analysis);
        for piece in analysis.pieces {
            let mut inside = segments.iter().filter(|(offset, _)| piece.bytes.contains(offset));
            let Some(&(_, start)) = inside.next() else { continue };
            let end = inside.next_back().map_or(start, |&(_, last)| last) + 1;
            let may_cover_joint = start > 0
                && sentence.lattice.is_joint(start - 1)
                && (piece.bytes.start == 0 || self.enclitic(&text[piece.bytes.clone()]).is_some());
            for start in start - usize::from(may_cover_joint)..=start {
                self.add_readings(&mut sentence.lattice, start..end, &piece);
            }
            sentence.guesses.extend(piece.guesses.into_iter().map(|guess| (start..end, guess)));
        }
        let added = sentence.guesses.partition_point(|(span, _)| span.end <= first);
        sentence.guesses[added..].sort_by_key(|(span, _)| span.end);
        let positions = first..sentence.lattice.len();
        sentence.tokens.push(Token { text, bytes, positions, kind: analysis.kind });
    }

    fn add_readings(&self, lattice: &mut Lattice, span: Range<usize>, piece: &Piece) {
        for spelling in &piece.spellings {
            lattice.add_word(self.grammar, span.clone(), spelling);
        }
        for guess in &piece.guesses {
            let mut reading = Reading::new(span.clone(), guess.entry, guess.field);
            reading.guessed = true;
            lattice.add_reading(reading);
        }
    }
}

/// Gives each stretch between a token's cuts a position. Returns their offsets and positions.
fn push_segments(lattice: &mut Lattice, token: &str, analysis: &Analysis) -> Vec<(usize, usize)> {
    let mut segments = Vec::new();
    let mut start = 0;
    for (&end, &cut) in analysis.cuts.iter().chain([(&token.len(), &Cut::Enclitic)]) {
        segments.push((start, lattice.push(&token[start..end])));
        if cut == Cut::Joint {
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
