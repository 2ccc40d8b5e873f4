//! Matches the brackets in a row of tokens.

use super::lexer::{Lexeme, Token};
use crate::Span;

/// The brackets that are open at some token. `let` and `in` count as a pair.
#[derive(Default)]
pub(super) struct Brackets {
    pub(super) open: Vec<Lexeme>,
    mismatched: bool,
}

impl Brackets {
    pub(super) fn after(lexemes: &[Lexeme]) -> Self {
        let mut brackets = Self::default();
        lexemes.iter().for_each(|&lexeme| brackets.pass(lexeme));
        brackets
    }

    pub(super) fn pass(&mut self, lexeme: Lexeme) {
        if lexeme.token.closer().is_some() {
            self.open.push(lexeme);
        } else if lexeme.token.is_closer() {
            self.mismatched |= self.open.pop().and_then(|opener| opener.token.closer()) != Some(lexeme.token);
        }
    }

    pub(super) fn are_balanced(&self) -> bool {
        self.open.is_empty() && !self.mismatched
    }
}

/// Whether the tokens in `span` could be one value: their brackets match, and none was lost in a string.
pub(super) fn is_whole_value(lexemes: &[Lexeme], span: Span) -> bool {
    let from = lexemes.partition_point(|lexeme| lexeme.start < span.start);
    let inside = &lexemes[from..lexemes.partition_point(|lexeme| lexeme.start < span.end).max(from)];
    Brackets::after(inside).are_balanced()
        && inside.iter().all(|lexeme| lexeme.token != Token::UnclosedString)
}

/// The number of tokens before the first `;` outside brackets, and whether their brackets match.
pub(super) fn extent(lexemes: &[Lexeme]) -> (usize, bool) {
    let mut brackets = Brackets::default();
    let end = lexemes.iter().position(|&lexeme| {
        brackets.pass(lexeme);
        lexeme.token == Token::Semicolon && brackets.open.is_empty()
    });
    (end.unwrap_or(lexemes.len()), brackets.are_balanced())
}
