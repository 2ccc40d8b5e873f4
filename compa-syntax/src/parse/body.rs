//! Cuts a module's body into declarations, also when its brackets or semicolons are amiss.

use super::brackets::{Brackets, extent};
use super::build::Piece;
use super::keywords::is_section;
use super::lexer::{Lexeme, Token, without_last_semicolons};
use super::parser::Parser;
use crate::ast::{Declaration, DeclarationKind, Ident};
use crate::limits::MAX_ERRORS;
use crate::{Diagnostic, Span, codes};

/// What the parser has made of one declaration.
struct Reading {
    kind: Option<DeclarationKind>,
    faults: Vec<Diagnostic>,
}

impl Parser<'_> {
    /// Reads all that follows the module's opening `brace`.
    pub(super) fn body(&mut self, brace: Lexeme, lexemes: &[Lexeme]) -> Vec<Declaration> {
        let (mut rest, closer) = match without_last_semicolons(lexemes).split_last() {
            Some((&last, inside)) if last.token == Token::CloseBrace && !lacks_own_closer(lexemes) => {
                (inside, Some(last))
            }
            _ => (lexemes, None),
        };
        let mut declarations: Vec<Declaration> = Vec::new();
        let mut section = None;
        while let Some(&first) = rest.first() {
            if self.diagnostics.len() >= MAX_ERRORS {
                let message = "there are too many syntax errors to read on";
                self.diagnostics.push(Diagnostic::error(codes::TOO_LARGE, self.span(first), message));
                declarations.push(self.unreadable(rest, true));
                return declarations;
            }
            let taken = match first.token {
                Token::Semicolon => 1,
                Token::Cat | Token::Fun if section == Some(Token::Printname) => 1,
                keyword if is_section(keyword) => {
                    section = Some(keyword);
                    1
                }
                _ => self.declaration(&mut section, rest, closer, &mut declarations),
            };
            rest = &rest[taken..];
        }
        if closer.is_none() && declarations.last().is_none_or(|last| !last.damaged) {
            let end = lexemes.last().unwrap_or(&brace).end;
            let fault = Diagnostic::error(
                codes::UNCLOSED,
                self.build.span(end, end),
                "expected `}` to end the module",
            );
            self.diagnostics.push(fault.with_related(self.span(brace), "it begins here"));
        }
        declarations
    }

    /// Reads the declaration at the start of `rest`, and returns the number of its tokens.
    fn declaration(
        &mut self,
        section: &mut Option<Token>,
        rest: &[Lexeme],
        closer: Option<Lexeme>,
        declarations: &mut Vec<Declaration>,
    ) -> usize {
        let (mut length, balanced) = extent(rest);
        let mut next = if balanced { None } else { self.next_by_layout(rest, balanced) };
        let own = without_last_semicolons(&rest[..next.map_or(length, |next| next.min(length))]);
        let mut reading = self.item(*section, own, rest.get(own.len()).copied().or(closer));
        if !reading.faults.is_empty() {
            if let Some((meant, fault)) = self.misspelt_section(rest) {
                *section = Some(meant);
                self.diagnostics.push(fault);
                return 1;
            }
            if !balanced {
                reading.kind = self.with_brackets_closed(*section, own).or(reading.kind);
            } else if let Some(start) = self.next_by_layout(own, balanced) {
                (next, reading) = (Some(start), self.item(*section, &own[..start], Some(own[start])));
            }
        }
        if let Some(next) = next {
            if reading.faults.is_empty() {
                self.diagnostics.push(self.missing_semicolon(rest[next.min(own.len()) - 1]));
            }
            length = next;
        }
        declarations.push(self.accept(reading, *section, without_last_semicolons(&rest[..length])));
        length
    }

    fn accept(&mut self, reading: Reading, section: Option<Token>, lexemes: &[Lexeme]) -> Declaration {
        let damaged = !reading.faults.is_empty();
        // All that comes before the first section is one fault.
        if section.is_some() || self.diagnostics.is_empty() {
            self.diagnostics.extend(reading.faults);
        }
        match reading.kind {
            Some(kind) => Declaration { kind, span: self.span_of_all(lexemes), damaged },
            None => self.unreadable(lexemes, !matches!(section, Some(Token::Lin | Token::Oper))),
        }
    }

    fn span_of_all(&self, lexemes: &[Lexeme]) -> Span {
        self.span(lexemes[0]).to(self.span(lexemes[lexemes.len() - 1]))
    }

    /// What a declaration would be if its open brackets were closed. An editor can then help to finish it.
    fn with_brackets_closed(
        &mut self,
        section: Option<Token>,
        lexemes: &[Lexeme],
    ) -> Option<DeclarationKind> {
        let end = lexemes.last()?.end;
        let closers =
            Brackets::after(lexemes).open.into_iter().rev().filter_map(|opener| opener.token.closer());
        let closers =
            closers.flat_map(|closer| [Some(closer), (closer == Token::In).then_some(Token::Skip)]).flatten();
        let closed: Vec<Lexeme> =
            lexemes.iter().copied().chain(closers.map(|token| Lexeme { token, start: end, end })).collect();
        self.item(section, &closed, None).kind
    }

    fn item(&mut self, section: Option<Token>, lexemes: &[Lexeme], terminator: Option<Lexeme>) -> Reading {
        if section.is_none() {
            return Reading { kind: None, faults: vec![self.no_section(lexemes[0])] };
        }
        match self.piece(section, lexemes, terminator) {
            (Some(Piece::Declaration(kind)), faults) => Reading { kind: Some(kind), faults },
            (_, faults) => Reading { kind: None, faults },
        }
    }

    /// Where the next declaration seems to start: on a new line, and not further right than this one.
    fn next_by_layout(&self, lexemes: &[Lexeme], balanced: bool) -> Option<usize> {
        let text = self.build.text;
        let column = |lexeme: Lexeme| {
            text[..lexeme.start as usize].bytes().rev().take_while(|&byte| byte != b'\n').count()
        };
        let starts_line =
            |at: usize| text[lexemes[at - 1].end as usize..lexemes[at].start as usize].contains('\n');
        let has_head = |at: usize| {
            let mut line = (at + 1..lexemes.len()).take_while(|&later| !starts_line(later));
            line.any(|later| matches!(lexemes[later].token, Token::Colon | Token::Equals))
        };
        let own_column = column(lexemes[0]);
        let mut brackets = Brackets::default();
        (1..lexemes.len()).find(|&at| {
            brackets.pass(lexemes[at - 1]);
            let token = lexemes[at].token;
            (!balanced || brackets.open.is_empty())
                && starts_line(at)
                && column(lexemes[at]) <= own_column
                && lexemes[at - 1].token != Token::Comma
                && (is_section(token) || token == Token::Name && has_head(at))
        })
    }

    /// A declaration of the first name in `lexemes`, or of all, so that their uses raise no further errors.
    fn unreadable(&mut self, lexemes: &[Lexeme], all_names: bool) -> Declaration {
        let names = lexemes.iter().filter(|lexeme| lexeme.token == Token::Name);
        let names = names.take(if all_names { usize::MAX } else { 1 });
        let names: Vec<Ident> = names.map(|lexeme| self.build.ident(lexeme.start, lexeme.end)).collect();
        Declaration {
            kind: DeclarationKind::Unreadable(names),
            span: self.span_of_all(lexemes),
            damaged: true,
        }
    }
}

/// Whether the file's last `}` belongs to a declaration that ends in `;`, and so not to the module.
fn lacks_own_closer(lexemes: &[Lexeme]) -> bool {
    lexemes.last().is_some_and(|last| last.token == Token::Semicolon)
        && Brackets::after(lexemes).are_balanced()
}
