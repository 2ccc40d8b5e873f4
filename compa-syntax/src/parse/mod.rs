//! From text to a syntax tree.
//!
//! A file is cut into its header and its declarations by brackets and semicolons, and the LALR parser reads
//! each piece apart. So one syntax error cannot spoil the declarations that follow it.

mod body;
mod build;
mod explain;
mod keywords;
mod lexer;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, missing_docs, unreachable_pub)]
    grammar,
    "/parse/grammar.rs"
);

use std::path::Path;

use crate::ast::{Expr, Header, Ident, Module, ModuleKind};
use crate::{Diagnostic, FileId, Name, Span, codes};
use build::{Builder, Piece};
use lexer::{Lexeme, Token};

/// How deep expressions, patterns and types may nest.
pub const MAX_NESTING: usize = 1000;

/// The size of the largest source file.
pub const MAX_SOURCE_BYTES: usize = 256 << 20;

/// Which words are keywords.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Those of a `.cp` file.
    Compa,
    /// Those of a `.gf` file.
    Gf,
}

impl Dialect {
    /// The dialect that a file's ending selects, if it is `.cp` or `.gf`.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "cp" => Some(Self::Compa),
            "gf" => Some(Self::Gf),
            _ => None,
        }
    }
}

/// Reads a file. There is no module only if its header cannot be made out.
pub fn parse_module(text: &str, file: FileId, dialect: Dialect) -> (Option<Module>, Vec<Diagnostic>) {
    if text.len() > MAX_SOURCE_BYTES {
        let message = format!("this file is larger than {} MB", MAX_SOURCE_BYTES >> 20);
        return (None, vec![Diagnostic::error(codes::TOO_LARGE, Span::new(file, 0..0), message)]);
    }
    let mut lexemes = lexer::lex(text);
    let body_start =
        lexemes.iter().position(|lexeme| lexeme.token == Token::OpenBrace).map(|brace| brace + 1);
    let header_end = body_start.unwrap_or(lexemes.len());
    let (header, body) = lexemes.split_at_mut(header_end);
    keywords::reserve_all(header, text, Dialect::Gf);
    match dialect {
        Dialect::Gf => keywords::reserve_all(body, text, dialect),
        Dialect::Compa => keywords::reserve_by_context(body, text, 0),
    }

    let mut parser = Parser::new(text, file, dialect);
    let header = parser.header(without_last_semicolons(header));
    let declarations =
        body_start.map_or_else(Vec::new, |start| parser.body(lexemes[start - 1], &lexemes[start..]));
    (header.map(|header| Module { header, declarations }), parser.diagnostics)
}

/// Reads one expression in the syntax of `.cp` files.
///
/// # Errors
/// The syntax errors, at least one.
pub fn parse_expression(text: &str, file: FileId) -> Result<Expr, Vec<Diagnostic>> {
    let mut lexemes = lexer::lex(text);
    keywords::reserve_by_context(&mut lexemes, text, 1);
    match Parser::new(text, file, Dialect::Compa).piece(Some(Token::ExpressionStart), &lexemes, None) {
        (Some(Piece::Expression(expr)), faults) if faults.is_empty() => Ok(expr),
        (_, faults) => Err(faults),
    }
}

/// Whether a name could be typed at the end of `text`, which is not so in a string or a comment.
pub fn is_code(text: &str) -> bool {
    let text = format!("{text} x");
    lexer::lex(&text).last().is_some_and(|last| last.token == Token::Name && last.end as usize == text.len())
}

fn without_last_semicolons(lexemes: &[Lexeme]) -> &[Lexeme] {
    &lexemes[..lexemes.iter().rposition(|lexeme| lexeme.token != Token::Semicolon).map_or(0, |last| last + 1)]
}

struct Parser<'a> {
    build: Builder<'a>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, file: FileId, dialect: Dialect) -> Self {
        let build = Builder { text, file, dialect, faults: Vec::new(), skipped: Vec::new() };
        Self { build, diagnostics: Vec::new() }
    }

    fn span(&self, lexeme: Lexeme) -> Span {
        self.build.span(lexeme.start, lexeme.end)
    }

    fn header(&mut self, lexemes: &[Lexeme]) -> Option<Header> {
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
    fn piece(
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
        let parsed = grammar::PieceParser::new().parse(&mut self.build, &mut recoveries, tokens);

        let mut faults = std::mem::take(&mut self.build.faults);
        let skipped = std::mem::take(&mut self.build.skipped);
        let mut errors: Vec<_> = recoveries.into_iter().map(|recovery| recovery.error).collect();
        // Once brackets have been skipped, the parser has lost its place and further errors mean nothing.
        let lost = skipped.iter().position(|&span| !body::is_whole_value(lexemes, span));
        errors.truncate(lost.map_or(usize::MAX, |lost| lost + 1));
        let piece = parsed.map_err(|error| errors.is_empty().then(|| errors.push(error))).ok();
        faults.extend(
            errors.iter().take(body::MAX_ERRORS).map(|error| self.explain(error, lexemes, terminator)),
        );
        (piece.map(|piece| *piece), faults)
    }
}
