//! Finds the ways to read one token: whole, bound together from several words, or with enclitics.

use std::collections::BTreeMap;
use std::ops::Range;

use idl_pmcfg::{Capitalisation, Guess};

use crate::sentence::TokenKind;
use crate::vocabulary::{MAX_SPLIT_BYTES, Vocabulary};

/// How many enclitics one token may have.
const MOST_ENCLITICS: usize = 2;

/// A stretch of a token that can be read as one word.
pub(crate) struct Stretch {
    pub(crate) bytes: Range<usize>,
    pub(crate) spellings: Vec<String>,
    pub(crate) guesses: Vec<Guess>,
}

impl Stretch {
    pub(crate) fn known(bytes: Range<usize>, spellings: Vec<String>) -> Self {
        Self { bytes, spellings, guesses: Vec::new() }
    }
}

/// Why a token may be cut at some place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Seam {
    /// The words on either side are bound.
    Joint,
    Enclitic,
}

/// All ways to read a token.
pub(crate) struct TokenReadings {
    pub(crate) kind: TokenKind,
    /// By byte offset.
    pub(crate) cuts: BTreeMap<usize, Seam>,
    pub(crate) stretches: Vec<Stretch>,
}

impl Vocabulary<'_> {
    /// Reads a token as one word.
    pub(crate) fn whole(&self, token: &str) -> TokenReadings {
        let spellings = self.known_spellings(token);
        let is_known = !spellings.is_empty() || self.is_literal(token);
        let kind = if is_known { TokenKind::Known } else { TokenKind::Unknown };
        TokenReadings {
            kind,
            cuts: BTreeMap::new(),
            stretches: vec![Stretch::known(0..token.len(), spellings)],
        }
    }

    /// Reads a token in every way.
    pub(crate) fn analyse(&self, token: &str, capitalisation: Capitalisation) -> TokenReadings {
        let mut readings = self.whole(token);
        if token.len() > MAX_SPLIT_BYTES {
            return readings;
        }
        if self.has_joints {
            self.add_bound_words(token, &mut readings);
        }
        let is_known = |host: &str| {
            let spellings = self.known_spellings(host);
            (!spellings.is_empty()).then(|| Stretch::known(0..host.len(), spellings))
        };
        if self.add_enclitics(token, MOST_ENCLITICS, &is_known, &mut readings) {
            readings.kind = TokenKind::Known;
        }
        if readings.kind == TokenKind::Unknown {
            self.add_guesses(token, capitalisation, &mut readings);
            if self.add_enclitics(token, 1, &|host| self.guessed(host, capitalisation), &mut readings) {
                readings.kind = TokenKind::Guessed;
            }
        }
        readings
    }

    pub(crate) fn add_guesses(
        &self,
        token: &str,
        capitalisation: Capitalisation,
        readings: &mut TokenReadings,
    ) {
        if let Some(stretch) = self.guessed(token, capitalisation) {
            readings.kind = TokenKind::Guessed;
            readings.stretches.push(stretch);
        }
    }

    fn guessed(&self, word: &str, capitalisation: Capitalisation) -> Option<Stretch> {
        let guesses = self.guess(word, capitalisation);
        (!guesses.is_empty()).then(|| Stretch { bytes: 0..word.len(), spellings: Vec::new(), guesses })
    }

    /// Adds each known word that is part of some way to cut the token into known words.
    fn add_bound_words(&self, token: &str, readings: &mut TokenReadings) {
        let mut is_reached = vec![false; token.len() + 1];
        is_reached[0] = true;
        let mut candidates = Vec::new();
        for (start, _) in token.char_indices() {
            if !is_reached[start] {
                continue;
            }
            let ends = (start + 1..=token.len()).filter(|&end| token.is_char_boundary(end));
            for end in ends.filter(|&end| end - start < token.len()) {
                let spellings = self.known_spellings(&token[start..end]);
                if !spellings.is_empty() {
                    is_reached[end] = true;
                    candidates.push(Stretch::known(start..end, spellings));
                }
            }
        }
        for stretch in candidates.into_iter().rev() {
            if stretch.bytes.end == token.len() || readings.cuts.contains_key(&stretch.bytes.end) {
                readings.cuts.extend((stretch.bytes.start > 0).then_some((stretch.bytes.start, Seam::Joint)));
                readings.stretches.push(stretch);
                readings.kind = TokenKind::Known;
            }
        }
    }

    /// Adds the readings of `word` as a host and at most `most` enclitics, and says if there are any.
    fn add_enclitics(
        &self,
        word: &str,
        most: usize,
        read_host: &dyn Fn(&str) -> Option<Stretch>,
        readings: &mut TokenReadings,
    ) -> bool {
        let mut is_split = false;
        let longest = self.enclitics.iter().map(|enclitic| enclitic.folded.len()).max().filter(|_| most > 0);
        // As typed, with its marks, an enclitic may be longer than when it is folded.
        let starts = word.char_indices().skip(1).map(|(start, _)| start);
        for start in starts.filter(|start| longest.is_some_and(|longest| word.len() - start <= 3 * longest)) {
            let (host, ending) = word.split_at(start);
            let Some(enclitic) = self.enclitic(ending) else { continue };
            let stretch = read_host(host);
            if self.add_enclitics(host, most - 1, read_host, readings) | stretch.is_some() {
                is_split = true;
                readings.cuts.entry(start).or_insert(Seam::Enclitic);
                let enclitic = Stretch::known(start..word.len(), vec![enclitic.word.clone()]);
                stretch.into_iter().chain([enclitic]).for_each(|stretch| readings.add(stretch));
            }
        }
        is_split
    }
}

impl TokenReadings {
    /// Adds a stretch, less the spellings that its bytes already have.
    pub(crate) fn add(&mut self, mut stretch: Stretch) {
        for other in self.stretches.iter().filter(|other| other.bytes == stretch.bytes) {
            stretch.spellings.retain(|spelling| !other.spellings.contains(spelling));
        }
        self.stretches.push(stretch);
    }
}
