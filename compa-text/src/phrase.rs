//! The typed words at a set of positions, as trees and messages show them.

use std::ops::Range;

use crate::Sentence;

/// A token, or the part of one that a phrase holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// The index of the token.
    pub token: usize,
    /// Its positions in the lattice.
    pub positions: Range<usize>,
    /// Its place in the sentence's text.
    pub bytes: Range<usize>,
}

impl Sentence {
    /// The words at ascending positions. Neighbours within a token make one piece, and a joint alone none.
    pub fn pieces<'a>(&'a self, positions: &'a [usize]) -> impl Iterator<Item = Piece> + 'a {
        let runs = positions
            .chunk_by(|&left, &right| left + 1 == right && self.token_at(left) == self.token_at(right));
        runs.filter_map(|run| self.piece(run[0]..run[run.len() - 1] + 1))
    }

    fn piece(&self, positions: Range<usize>) -> Option<Piece> {
        let (token, bytes) = (self.token_at(positions.start)?, self.bytes(positions.clone()));
        (!bytes.is_empty()).then_some(Piece { token, positions, bytes })
    }

    /// The words at ascending positions, with `…` for each gap and `-` before the tail of a token.
    pub fn phrase(&self, positions: &[usize]) -> String {
        let mut phrase = String::new();
        let mut end = None;
        for piece in self.pieces(positions) {
            if let Some(end) = end.replace(piece.positions.end) {
                let has_gap = (end..piece.positions.start).any(|position| !self.lattice.is_joint(position));
                phrase.push_str(if has_gap { " … " } else { " " });
            }
            if piece.bytes.start > self.tokens[piece.token].bytes.start {
                phrase.push('-');
            }
            phrase.push_str(&self.text[piece.bytes]);
        }
        phrase
    }
}
