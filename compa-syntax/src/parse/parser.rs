//! Runs the LALR parser on one piece of a file, and collects its faults.

use super::brackets::is_whole_value;
use super::build::{Builder, Piece};
use super::grammar::PieceParser;
use super::lexer::{Lexeme, Token};
use crate::ast::{Header, Ident, ModuleKind};
use crate::limits::MAX_ERRORS;
use crate::{Diagnostic, Dialect, FileId, Name, Span};

pub(super) struct Parser<'a> {
    pub(super) build: Builder<'a>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str, file: FileId, dialect: Dialect) -> Self {
        let build = Builder { text, file, dialect, faults: Vec::new(), skipped: Vec::new() };
        Self { build, diagnostics: Vec::new() }
    }

    pub(super) fn span(&self, lexeme: Lexeme) -> Span {
        self.build.span(lexeme.start, lexeme.end)
    }

    pub(super) fn header(&mut self, lexemes: &[Lexeme]) -> Option<Header> {
        // Any other first token would be taken for the keyword of a section.
        let starts_well = lexemes.first().is_some_and(|first| {
            use Token::*;
            matches!(first.token, Abstract | Concrete | Resource | Interface | Instance | Incomplete)
        });
        let (piece, faults) = if starts_well {
            self.piece(None, lexemes, None)
        } else {
            (None, vec![self.no_header(lexemes.first())])
        };
        self.diagnostics.extend(faults);
        match piece {
            Some(Piece::Header(header)) => Some(header),
            _ => self.plain_header(lexemes),
        }
    }

    /// The header that was meant, if the faulty one is too short to name other modules.
    fn plain_header(&self, lexemes: &[Lexeme]) -> Option<Header> {
        let is_plain = self.build.dialect == Dialect::Compa
            && lexemes.len() <= 4
            && lexemes.last()?.token == Token::OpenBrace
            && lexemes.iter().all(|lexeme| !matches!(lexeme.token, Token::Abstract | Token::Resource));
        is_plain.then(|| Header {
            name: Ident { name: Name::new("Grammar"), span: self.span(lexemes[0]) },
            kind: ModuleKind::Concrete(None),
            ..*self.build.imports(Vec::new(), None, Vec::new())
        })
    }

    /// Runs the LALR parser on `first` and `lexemes`, which `terminator` follows in the file.
    pub(super) fn piece(
        &mut self,
        first: Option<Token>,
        lexemes: &[Lexeme],
        terminator: Option<Lexeme>,
    ) -> (Option<Piece>, Vec<Diagnostic>) {
        let start = lexemes.first().map_or(0, |lexeme| lexeme.start);
        let first = first.map(|token| Lexeme { token, start, end: start });
        let tokens = first.iter().chain(lexemes).map(|lexeme| match lexeme.token {
            Token::UnclosedComment | Token::UnclosedString => (lexeme.start, Token::Invalid, lexeme.end),
            token => (lexeme.start, token, lexeme.end),
        });
        let mut recoveries = Vec::new();
        let parsed = PieceParser::new().parse(&mut self.build, &mut recoveries, tokens);

        let mut faults = std::mem::take(&mut self.build.faults);
        let skipped = std::mem::take(&mut self.build.skipped);
        let mut errors: Vec<_> = recoveries.into_iter().map(|recovery| recovery.error).collect();
        // Once brackets have been skipped, the parser has lost its place and further errors mean nothing.
        let lost = skipped.iter().position(|&span| !is_whole_value(lexemes, span));
        errors.truncate(lost.map_or(usize::MAX, |lost| lost + 1));
        let piece = parsed.map_err(|error| errors.is_empty().then(|| errors.push(error))).ok();
        faults.extend(errors.iter().take(MAX_ERRORS).map(|error| self.explain(error, lexemes, terminator)));
        (piece.map(|piece| *piece), faults)
    }
}
