//! From text to statements. A statement is one line, so a fault costs only its own line.

use std::fmt;

use compa_syntax::{Diagnostic, FileId, Span};
use logos::Logos;

use crate::codes;

/// The most daughters of one rule, and the most symbols on one side of a `<`.
const MOST_DAUGHTERS: usize = 32;
/// Reading stops after this many faulty lines: the file is probably something else.
const MOST_ERRORS: usize = 100;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[\s--\n]+")]
#[logos(skip r"--[^\n]*")]
enum Token {
    #[regex(r"[\p{XID_Start}_][\p{XID_Continue}']*")]
    Name,
    #[regex(r#""([^"\\\n]|\\[^\n])*""#)]
    Words,
    #[regex(r#""([^"\\\n]|\\[^\n])*"#)]
    OpenWords,
    #[token("[]")]
    Empty,
    #[token("->")]
    #[token("→")]
    Arrow,
    #[token("<")]
    #[token("≺")]
    Precedes,
    #[token(",")]
    Comma,
    #[token("|")]
    Or,
    #[token("\n")]
    #[token(";")]
    End,
    Unknown,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Symbol {
    Category(String),
    /// One or more words, with single spaces between them.
    Words(String),
}

impl Symbol {
    pub(crate) fn category(&self) -> Option<&str> {
        match self {
            Self::Category(name) => Some(name),
            Self::Words(_) => None,
        }
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Category(name) => formatter.write_str(name),
            Self::Words(words) => write!(formatter, "\"{words}\""),
        }
    }
}

/// A symbol where it is written.
#[derive(Clone)]
pub(crate) struct Mention {
    pub(crate) symbol: Symbol,
    pub(crate) span: Span,
}

/// `mother -> daughters`
pub(crate) struct Dominance {
    pub(crate) mother: String,
    pub(crate) daughters: Vec<Mention>,
    pub(crate) span: Span,
}

impl Dominance {
    /// The daughters that are categories.
    pub(crate) fn categories(&self) -> impl Iterator<Item = &str> {
        self.daughters.iter().filter_map(|daughter| daughter.symbol.category())
    }
}

/// `first < second`
pub(crate) struct Order {
    pub(crate) first: Mention,
    pub(crate) second: Mention,
}

#[derive(Default)]
pub(crate) struct Statements {
    pub(crate) rules: Vec<Dominance>,
    pub(crate) orders: Vec<Order>,
}

pub(crate) fn parse(file: FileId, text: &str, diagnostics: &mut Vec<Diagnostic>) -> Statements {
    let tokens = Token::lexer(text).spanned();
    let mut tokens: Vec<_> =
        tokens.map(|(token, range)| (token.unwrap_or(Token::Unknown), Span::new(file, range))).collect();
    tokens.push((Token::End, Span::new(file, text.len()..text.len())));
    let mut statements = Statements::default();
    let lines = tokens.split_inclusive(|&(token, _)| token == Token::End).filter(|line| line.len() > 1);
    let faults = lines.filter_map(|tokens| Line { text, tokens, next: 0 }.statement(&mut statements).err());
    diagnostics.extend(faults.take(MOST_ERRORS));
    statements
}

/// The tokens of one statement, of which the last is [`Token::End`].
struct Line<'a> {
    text: &'a str,
    tokens: &'a [(Token, Span)],
    next: usize,
}

impl Line<'_> {
    fn statement(&mut self, statements: &mut Statements) -> Result<(), Diagnostic> {
        if let [(Token::Name, mother), (Token::Arrow, _), ..] = *self.tokens {
            self.next = 2;
            self.rules(mother, &mut statements.rules)?;
            self.expect(Token::End, "`,`, `|` or the end of the line")
        } else {
            self.orders(&mut statements.orders)?;
            self.expect(Token::End, "`,`, `<` or the end of the line")
        }
    }

    fn rules(&mut self, mother: Span, rules: &mut Vec<Dominance>) -> Result<(), Diagnostic> {
        let mut start = mother;
        loop {
            let is_empty = self.eat(Token::Empty) || matches!(self.peek().0, Token::Or | Token::End);
            let mut daughters = if is_empty { Vec::new() } else { self.symbols()? };
            daughters.retain(|daughter| daughter.symbol != Symbol::Words(String::new()));
            let end = self.tokens[self.next - 1].1;
            let span = if start.start <= end.start { start.to(end) } else { end };
            rules.push(Dominance { mother: self.text[mother.range()].into(), daughters, span });
            if !self.eat(Token::Or) {
                return Ok(());
            }
            start = self.peek().1;
        }
    }

    fn orders(&mut self, orders: &mut Vec<Order>) -> Result<(), Diagnostic> {
        let mut firsts = self.symbols()?;
        if self.peek().0 == Token::Arrow {
            let span = self.tokens[0].1.to(self.tokens[self.next - 1].1);
            return Err(Diagnostic::error(codes::SYNTAX, span, "the left side of `->` must be one category"));
        }
        self.expect(Token::Precedes, "`->` or `<`")?;
        loop {
            let seconds = self.symbols()?;
            for first in &firsts {
                orders.extend(
                    seconds.iter().map(|second| Order { first: first.clone(), second: second.clone() }),
                );
            }
            if !self.eat(Token::Precedes) {
                return Ok(());
            }
            firsts = seconds;
        }
    }

    fn symbols(&mut self) -> Result<Vec<Mention>, Diagnostic> {
        let mut symbols = vec![self.symbol()?];
        while self.eat(Token::Comma) {
            if symbols.len() == MOST_DAUGHTERS {
                let message = format!("a list may have at most {MOST_DAUGHTERS} symbols");
                let error = Diagnostic::error(codes::TOO_LARGE, self.peek().1, message);
                return Err(error.with_help("group some of them under a category of their own"));
            }
            symbols.push(self.symbol()?);
        }
        Ok(symbols)
    }

    fn symbol(&mut self) -> Result<Mention, Diagnostic> {
        let (token, span) = self.peek();
        let written = &self.text[span.range()];
        let symbol = match token {
            Token::Name => Symbol::Category(written.into()),
            Token::Words => Symbol::Words(unquote(written)),
            _ => return Err(self.unexpected("a category or a word in quotes")),
        };
        self.next += 1;
        Ok(Mention { symbol, span })
    }

    fn peek(&self) -> (Token, Span) {
        self.tokens[self.next]
    }

    fn eat(&mut self, token: Token) -> bool {
        let found = self.peek().0 == token;
        // Not `+= usize::from(found)`: rustc 1.95 miscompiles that when it optimises a caller's `if`.
        if found {
            self.next += 1;
        }
        found
    }

    fn expect(&mut self, token: Token, expected: &str) -> Result<(), Diagnostic> {
        if self.eat(token) { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    fn unexpected(&self, expected: &str) -> Diagnostic {
        let (token, span) = self.peek();
        let error = |span, found: &str| {
            Diagnostic::error(codes::SYNTAX, span, format!("expected {expected}, found {found}"))
        };
        let found = format!("`{}`", self.text.get(span.range()).unwrap_or_default());
        match token {
            Token::OpenWords => Diagnostic::error(codes::SYNTAX, span, "this string is not closed")
                .with_help("end it with `\"` on the same line"),
            Token::End => error(self.tokens[self.next - 1].1, "the end of the line"),
            Token::Name | Token::Words => error(span, &found)
                .with_help("a rule is written `VP -> V, NP`, with commas, and a precedence `V < NP`"),
            _ => error(span, &found),
        }
    }
}

fn unquote(quoted: &str) -> String {
    let mut characters = quoted[1..quoted.len() - 1].chars();
    let unescaped: String = std::iter::from_fn(|| {
        characters.next().and_then(|c| if c == '\\' { characters.next() } else { Some(c) })
    })
    .collect();
    unescaped.split_whitespace().collect::<Vec<_>>().join(" ")
}
