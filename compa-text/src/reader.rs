//! Reads sentences as a grammar says that they are written.

use std::collections::BTreeSet;
use std::ops::Range;

use idl_pmcfg::{Capitalisation, Grammar, Lattice, Literal, Reading, Spacing};

use crate::letters::{is_all_capitals, is_punctuation};
use crate::recent::Recent;
use crate::sentence::{Sentence, Token, TokenKind};
use crate::stretch::Stretch;
use crate::strings::Place;
use crate::tokens::is_reference;
use crate::vocabulary::Vocabulary;
use crate::word::TokenReadings;

/// Turns text into a grammar's words. Threads can share one.
pub struct Reader<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) vocabulary: Vocabulary<'g>,
    recent: Recent,
}

impl<'g> Reader<'g> {
    /// A reader that follows the grammar's text flags.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, vocabulary: Vocabulary::new(grammar), recent: Recent::default() }
    }

    /// Reads one sentence as typed.
    pub fn read(&self, text: &str) -> Sentence {
        let mut sentence = Sentence { text: text.to_owned(), ..Sentence::default() };
        for touching in self.vocabulary.tokens(text).chunk_by(|one, next| one.end == next.start) {
            let (first_token, mut strings) = (sentence.tokens.len(), Vec::new());
            for bytes in touching {
                let token = &text[bytes.clone()];
                if self.vocabulary.is_bind_sign(token) {
                    let positions = sentence.lattice.len()..sentence.lattice.len();
                    let (text, bytes) = (token.to_owned(), bytes.clone());
                    sentence.tokens.push(Token { text, bytes, positions, kind: TokenKind::Ignored });
                    continue;
                }
                let readings = match sentence.lattice.len() {
                    // The parser will refuse this sentence, so more readings would only take up memory.
                    length if length > Lattice::MAX_POSITIONS => {
                        TokenReadings { stretches: Vec::new(), ..self.vocabulary.whole(token) }
                    }
                    length => self.recent.analyse(&self.vocabulary, token, capitalisation(token, length)),
                };
                strings.extend(self.append(&mut sentence, bytes.clone(), readings));
            }
            self.vocabulary.add_strings(&mut sentence, first_token, strings);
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
                let spellings = &mut readings.stretches[0].spellings;
                spellings.extend((!spellings.contains(&enclitic.word)).then(|| enclitic.word.clone()));
                readings.kind = TokenKind::Known;
                if std::mem::take(&mut readings.is_far_fetched) {
                    readings.stretches[0].respellings.clear();
                }
            }
            let length = sentence.lattice.len();
            if length > Lattice::MAX_POSITIONS {
                readings.stretches.clear();
            } else if readings.kind == TokenKind::Unknown {
                self.vocabulary.add_guesses(token, capitalisation(token, length), &mut readings);
            } else {
                self.vocabulary.allow_for_a_name(token, capitalisation(token, length), &mut readings);
            }
            for place in self.append(&mut sentence, start..start + token.len(), readings) {
                sentence.lattice.add_literal(place.span, Literal::String, token);
            }
            start += token.len() + 1;
        }
        sentence
    }

    /// Adds a token to the sentence, and its readings to the lattice. The places of its strings are returned
    /// instead, since their texts depend on the tokens around it.
    fn append(&self, sentence: &mut Sentence, bytes: Range<usize>, readings: TokenReadings) -> Vec<Place> {
        let text = sentence.text[bytes.clone()].to_owned();
        let (first, mut strings) = (sentence.lattice.len(), Vec::new());
        if readings.kind == TokenKind::Unknown && (is_punctuation(&text) || is_reference(&text)) {
            sentence.lattice.push_punctuation(&text);
            sentence.tokens.push(Token { text, bytes, positions: first..first, kind: TokenKind::Ignored });
            return strings;
        }
        // Punctuation that touches a word may be bound to it or not, so a word may cover this joint.
        let touches = |last: &Token| last.bytes.end == bytes.start && last.kind != TokenKind::Ignored;
        let is_bound = matches!(&sentence.tokens[..], [.., word, sign]
            if word.kind != TokenKind::Ignored && self.vocabulary.is_bind_sign(&sign.text));
        if is_bound
            || (self.grammar.uses_spacing(Spacing::Bind) && sentence.tokens.last().is_some_and(touches))
        {
            sentence.lattice.push_joint();
        }
        let segments = self.push_segments(&mut sentence.lattice, &text, &readings.stretches);
        for stretch in readings.stretches {
            let mut inside = segments.iter().filter(|(offset, _)| stretch.bytes.contains(offset));
            let Some(&(_, start)) = inside.next() else { continue };
            let place = Place {
                bytes: bytes.start + stretch.bytes.start..bytes.start + stretch.bytes.end,
                span: start..inside.next_back().map_or(start, |&(_, last)| last) + 1,
                may_take_joint: stretch.is_free
                    && !(is_bound && start == first + 1)
                    && start > 0
                    && sentence.lattice.is_joint(start - 1),
            };
            for span in place.spans() {
                self.add_readings(&mut sentence.lattice, span, &stretch, &text[stretch.bytes.clone()]);
            }
            if let [only] = &stretch.respellings[..]
                && stretch.is_fused
            {
                sentence.restored.push((place.span.clone(), only.word.clone()));
            }
            sentence.guesses.extend(stretch.guesses.into_iter().map(|guess| (place.span.clone(), guess)));
            strings.extend(stretch.literals.contains(&Literal::String).then_some(place));
        }
        let added = sentence.guesses.partition_point(|(span, _)| span.end <= first);
        sentence.guesses[added..].sort_by_key(|(span, _)| span.end);
        let positions = first..sentence.lattice.len();
        sentence.tokens.push(Token { text, bytes, positions, kind: readings.kind });
        strings
    }

    /// Cuts a token wherever a stretch starts, and gives each segment a position. Returns their offsets and positions.
    fn push_segments(
        &self,
        lattice: &mut Lattice,
        token: &str,
        stretches: &[Stretch],
    ) -> Vec<(usize, usize)> {
        let cuts: BTreeSet<usize> =
            stretches.iter().map(|stretch| stretch.bytes.start).filter(|&at| at > 0).collect();
        let (mut segments, mut start) = (Vec::new(), 0);
        for end in cuts.into_iter().chain([token.len()]) {
            if start > 0 && self.vocabulary.has_joints {
                lattice.push_joint();
            }
            segments.push((start, lattice.push(&token[start..end])));
            start = end;
        }
        segments
    }

    fn add_readings(&self, lattice: &mut Lattice, span: Range<usize>, stretch: &Stretch, typed: &str) {
        let first = lattice.readings().len();
        for spelling in &stretch.spellings {
            lattice.add_word(self.grammar, span.clone(), spelling);
        }
        for respelling in &stretch.respellings {
            lattice.add_marked_word(self.grammar, span.clone(), &respelling.word, &respelling.marks);
        }
        if !stretch.respellings.is_empty() {
            let mut seen = BTreeSet::new();
            retain_from(lattice, first, |reading| seen.insert((reading.entry, reading.field, reading.whole)));
        }
        for &number in stretch.literals.iter().filter(|&&kind| kind != Literal::String) {
            lattice.add_literal(span.clone(), number, typed);
        }
        for guess in &stretch.guesses {
            let mut reading = Reading::new(span.clone(), guess.entry, guess.field);
            reading.guessed = true;
            lattice.add_reading(reading);
        }
        // A word that would be left with nothing is an exception to the rule.
        if let Some(is_ruled_out) = self.vocabulary.respeller.rules.exclusions_of(self.grammar, typed)
            && !lattice.readings()[first..].iter().all(&is_ruled_out)
        {
            retain_from(lattice, first, |reading| !is_ruled_out(reading));
        }
    }
}

/// Keeps the readings before the one with the number `first`, and some of the rest.
fn retain_from(lattice: &mut Lattice, first: usize, mut keep: impl FnMut(&Reading) -> bool) {
    let mut numbers = 0..;
    lattice.retain_readings(|reading| numbers.next() < Some(first) || keep(reading));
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
