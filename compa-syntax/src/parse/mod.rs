//! From text to a syntax tree.
//!
//! A file is cut into its header and its declarations by brackets and semicolons, and the LALR parser reads
//! each piece apart. So one syntax error cannot spoil the declarations that follow it.

mod body;
mod brackets;
mod build;
mod explain;
mod grammar;
mod keywords;
mod lexer;
mod parser;

use crate::ast::{Expr, Module};
use crate::{Diagnostic, Dialect, FileId, MAX_SOURCE_BYTES, Span, codes};
use build::Piece;
use lexer::{Token, without_last_semicolons};
use parser::Parser;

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
