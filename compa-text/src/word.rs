//! Finds the ways to read one token: whole, bound together from several words, or with enclitics.

use std::collections::BTreeMap;
use std::ops::Range;

use idl_pmcfg::{Capitalisation, Guess};

use crate::{Reader, TokenKind};

/// Longer tokens are only read whole, and never guessed.
pub const MAX_SPLIT_BYTES: usize = 256;

/// How many enclitics one token may have.
const MOST_ENCLITICS: usize = 2;

/// A stretch of a token that can be read as one word.
pub(crate) struct Piece {
    pub(crate) bytes: Range<usize>,
    pub(crate) spellings: Vec<String>,
    pub(crate) guesses: Vec<Guess>,
}

impl Piece {
    pub(crate) fn known(bytes: Range<usize>, spellings: Vec<String>) -> Self {
        Self { bytes, spellings, guesses: Vec::new() }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    /// The words on either side are bound.
    Joint,
    Enclitic,
}

/// All ways to read a token.
pub(crate) struct Analysis {
    pub(crate) kind: TokenKind,
    /// By byte offset.
    pub(crate) cuts: BTreeMap<usize, Cut>,
    pub(crate) pieces: Vec<Piece>,
}

impl Reader<'_> {
    /// Reads a token as one word.
    pub(crate) fn whole(&self, token: &str) -> Analysis {
        let spellings = self.known_spellings(token);
        let is_known = !spellings.is_empty() || self.is_literal(token);
        let kind = if is_known { TokenKind::Known } else { TokenKind::Unknown };
        Analysis { kind, cuts: BTreeMap::new(), pieces: vec![Piece::known(0..token.len(), spellings)] }
    }

    /// Reads a token in every way.
    pub(crate) fn analyse(&self, token: &str, capitalisation: Capitalisation) -> Analysis {
        let mut analysis = self.whole(token);
        if token.len() > MAX_SPLIT_BYTES {
            return analysis;
        }
        if self.has_joints {
            self.add_bound_words(token, &mut analysis);
        }
        let is_known = |host: &str| {
            let spellings = self.known_spellings(host);
            (!spellings.is_empty()).then(|| Piece::known(0..host.len(), spellings))
        };
        if self.add_enclitics(token, MOST_ENCLITICS, &is_known, &mut analysis) {
            analysis.kind = TokenKind::Known;
        }
        if analysis.kind == TokenKind::Unknown {
            self.add_guesses(token, capitalisation, &mut analysis);
            if self.add_enclitics(token, 1, &|host| self.guessed(host, capitalisation), &mut analysis) {
                analysis.kind = TokenKind::Guessed;
            }
        }
        analysis
    }

    pub(crate) fn add_guesses(&self, token: &str, capitalisation: Capitalisation, analysis: &mut Analysis) {
        if let Some(piece) = self.guessed(token, capitalisation) {
            analysis.kind = TokenKind::Guessed;
            analysis.pieces.push(piece);
        }
    }

    fn guessed(&self, word: &str, capitalisation: Capitalisation) -> Option<Piece> {
        let guesses = self.guess(word, capitalisation);
        (!guesses.is_empty()).then(|| Piece { bytes: 0..word.len(), spellings: Vec::new(), guesses })
    }

    /// Adds each known word that is part of some way to cut the token into known words.
    fn add_bound_words(&self, token: &str, analysis: &mut Analysis) {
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
                    candidates.push(Piece::known(start..end, spellings));
                }
            }
        }
        for piece in candidates.into_iter().rev() {
            if piece.bytes.end == token.len() || analysis.cuts.contains_key(&piece.bytes.end) {
                analysis.cuts.extend((piece.bytes.start > 0).then_some((piece.bytes.start, Cut::Joint)));
                analysis.pieces.push(piece);
                analysis.kind = TokenKind::Known;
            }
        }
    }

    /// Adds the readings of `word` as a host and at most `most` enclitics, and says if there are any.
    fn add_enclitics(
        &self,
        word: &str,
        most: usize,
        read_host: &dyn Fn(&str) -> Option<Piece>,
        analysis: &mut Analysis,
    ) -> bool {
        let mut is_split = false;
        let longest = self.enclitics.iter().map(|enclitic| enclitic.folded.len()).max().filter(|_| most > 0);
        // As typed, with its marks, an enclitic may be longer than when it is folded.
        let starts = word.char_indices().skip(1).map(|(start, _)| start);
        for start in starts.filter(|start| longest.is_some_and(|longest| word.len() - start <= 3 * longest)) {
            let (host, ending) = word.split_at(start);
            let Some(enclitic) = self.enclitic(ending) else { continue };
            let piece = read_host(host);
            if self.add_enclitics(host, most - 1, read_host, analysis) | piece.is_some() {
                is_split = true;
                analysis.cuts.entry(start).or_insert(Cut::Enclitic);
                let enclitic = Piece::known(start..word.len(), vec![enclitic.word.clone()]);
                piece.into_iter().chain([enclitic]).for_each(|piece| analysis.add(piece));
            }
        }
        is_split
    }
}

impl Analysis {
    /// Adds a piece, less the spellings that its stretch already has.
    pub(crate) fn add(&mut self, mut piece: Piece) {
        for other in self.pieces.iter().filter(|other| other.bytes == piece.bytes) {
            piece.spellings.retain(|spelling| !other.spellings.contains(spelling));
        }
        self.pieces.push(piece);
    }
}
