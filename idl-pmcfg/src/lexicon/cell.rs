//! The text in which a paradigm records one cell, with the stems left out.
//!
//! Words hold no white space, so white space is the punctuation. A tab ends each alternative, and a
//! space ends each of its pieces. A piece is `STEM:ENDING`, with the stem's number, or a mark's letter.
//! An alternative that is one word may begin with labels, each a piece after the letter `m`.
//! A cell with a `pre` begins with one more piece: the letter `r` and its recipe.

use std::fmt::Write;

use crate::Spacing;

/// Ends each cell where all those of a paradigm are one text.
pub(super) const END_OF_CELL: char = '\n';
pub(super) const END_OF_ALTERNATIVE: char = '\t';
const END_OF_PIECE: char = ' ';
const RECIPE: char = 'r';
const LABEL: char = 'm';

const MARKS: [(Spacing, &str); 5] = [
    (Spacing::Bind, "b"),
    (Spacing::SoftBind, "f"),
    (Spacing::SoftSpace, "s"),
    (Spacing::Capital, "c"),
    (Spacing::AllCapitals, "a"),
];

#[derive(Clone, Copy)]
pub(super) enum CellPiece<'a> {
    Word { stem: u32, ending: &'a str },
    Mark(Spacing),
}

impl<'a> CellPiece<'a> {
    pub(super) fn write(self, text: &mut String) {
        match self {
            Self::Word { stem, ending } => {
                match char::from_digit(stem, 10) {
                    Some(digit) => text.push(digit),
                    None => _ = write!(text, "{stem}"),
                }
                text.push(':');
                text.push_str(ending);
            }
            Self::Mark(mark) => text.extend(MARKS.iter().filter(|row| row.0 == mark).map(|row| row.1)),
        }
        text.push(END_OF_PIECE);
    }

    fn read(text: &'a str) -> Option<Self> {
        match text.split_once(':') {
            Some((stem, ending)) => Some(Self::Word { stem: stem.parse().ok()?, ending }),
            None => MARKS.iter().find(|row| row.1 == text).map(|row| Self::Mark(row.0)),
        }
    }
}

/// The pieces of each alternative of a cell.
pub(super) fn alternatives(cell: &str) -> impl Iterator<Item = impl Iterator<Item = CellPiece<'_>> + Clone> {
    cell.split_terminator(END_OF_ALTERNATIVE)
        .map(|alternative| alternative.split_terminator(END_OF_PIECE).filter_map(CellPiece::read))
}

/// The labels of each alternative of a cell.
pub(super) fn labels(cell: &str) -> impl Iterator<Item = impl Iterator<Item = &str>> {
    cell.split_terminator(END_OF_ALTERNATIVE).map(|alternative| {
        alternative.split_terminator(END_OF_PIECE).filter_map(|piece| piece.strip_prefix(LABEL))
    })
}

pub(super) fn write_label(label: &str, text: &mut String) {
    text.push(LABEL);
    text.extend(label.chars().map(|letter| if letter.is_whitespace() { '_' } else { letter }));
    text.push(END_OF_PIECE);
}

pub(super) fn write_recipe(recipe: &str, text: &mut String) {
    _ = write!(text, "{RECIPE}{recipe}{END_OF_PIECE}");
}

pub(super) fn recipe(cell: &str) -> Option<&str> {
    cell.strip_prefix(RECIPE)?.split(END_OF_PIECE).next()
}

pub(super) fn has_recipe(cell: &[u8]) -> bool {
    cell.first() == Some(&(RECIPE as u8))
}

/// Whether some alternative has no word. Only a word begins with a digit.
pub(super) fn may_be_wordless(cell: &[u8]) -> bool {
    let (mut begins_piece, mut has_word) = (true, false);
    for &byte in cell {
        has_word |= begins_piece && byte.is_ascii_digit();
        if byte == END_OF_ALTERNATIVE as u8 && !std::mem::take(&mut has_word) {
            return true;
        }
        begins_piece = matches!(byte as char, END_OF_ALTERNATIVE | END_OF_PIECE);
    }
    false
}
