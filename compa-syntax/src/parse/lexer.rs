//! From text to tokens.

use logos::{FilterResult, Lexer, Logos};

/// A kind of token. Its text is found through its place.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\r\n\f\v\u{a0}\u{feff}]+")]
#[logos(skip r"--[^\n]*")]
#[rustfmt::skip]
pub(crate) enum Token {
    #[regex(r"[a-zA-Z_][a-zA-Z0-9_']*", rest_of_name)]
    #[regex(r"[^\x00-\x7f\u{a0}\u{feff}]", non_ascii_name)]
    #[regex(r"'([^'\\\n]|\\['\\])+'")]
    Name,
    #[token("\"", string)] String,
    #[regex(r"-?[0-9]+")] Int,
    #[regex(r"-?[0-9]+\.[0-9]+(e-?[0-9]+)?")] Float,

    #[token("(")] OpenParenthesis,
    #[token(")")] CloseParenthesis,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token(";")] Semicolon,
    #[token(":")] Colon,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token("=")] Equals,
    #[token("=>")] TableArrow,
    #[token("->")] Arrow,
    #[token("\\")] Backslash,
    #[token("\\\\")] TwoBackslashes,
    #[token("\\/")] Either,
    #[token("|")] Bar,
    #[token("||")] TwoBars,
    #[token("+")] Plus,
    #[token("++")] TwoPluses,
    #[token("*")] Star,
    #[token("**")] TwoStars,
    #[token("`")] Backtick,
    #[token("!")] Exclamation,
    #[token("?")] Question,
    #[token("#")] Hash,
    #[token("$")] Dollar,
    #[token("@")] At,
    #[token("-")] Minus,
    #[token("/")] Slash,

    // Words are read as names. Which of them are keywords depends on the dialect and on their neighbours.
    Underscore,
    Abstract, Concrete, Resource, Interface, Instance, Incomplete, Open, With, Of,
    Cat, Fun, Data, Def, Param, Oper, Lincat, Lindef, Linref, Lin, Printname, Flags, Include,
    Case, Let, In, Where, Table, Variants, Pre, Strs, Pattern,
    For, Do, If, Then, Else, And, Or, Not, Skip,

    #[token("{-", block_comment)] UnclosedComment,
    UnclosedString,
    Invalid,
    /// Tells the parser to read a lone expression.
    ExpressionStart,
}

/// A token and its place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lexeme {
    pub(crate) token: Token,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Lexeme {
    pub(crate) fn text(self, source: &str) -> &str {
        &source[self.start as usize..self.end as usize]
    }
}

pub(crate) fn lex(text: &str) -> Vec<Lexeme> {
    let lexeme = |(token, place): (Result<Token, ()>, logos::Span)| {
        let unreadable =
            if text.as_bytes()[place.start] == b'"' { Token::UnclosedString } else { Token::Invalid };
        Lexeme { token: token.unwrap_or(unreadable), start: place.start as u32, end: place.end as u32 }
    };
    Token::lexer(text).spanned().map(lexeme).collect()
}

pub(crate) fn without_last_semicolons(lexemes: &[Lexeme]) -> &[Lexeme] {
    &lexemes[..lexemes.iter().rposition(|lexeme| lexeme.token != Token::Semicolon).map_or(0, |last| last + 1)]
}

fn rest_of_name(lexer: &mut Lexer<'_, Token>) {
    let in_name = |character: char| character == '\'' || unicode_ident::is_xid_continue(character);
    let rest = lexer.remainder();
    lexer.bump(rest.find(|character| !in_name(character)).unwrap_or(rest.len()));
}

fn non_ascii_name(lexer: &mut Lexer<'_, Token>) -> bool {
    let starts_name = lexer.slice().chars().all(unicode_ident::is_xid_start);
    if starts_name {
        rest_of_name(lexer);
    }
    starts_name
}

/// Reads up to the closing quote, or fails at the end of the line.
fn string(lexer: &mut Lexer<'_, Token>) -> bool {
    let rest = lexer.remainder().as_bytes();
    let mut escaped = false;
    let end = rest.iter().position(|&byte| {
        let ends = byte == b'\n' || (byte == b'"' && !escaped);
        escaped = byte == b'\\' && !escaped;
        ends
    });
    let closed = end.is_some_and(|end| rest[end] == b'"');
    lexer.bump(end.unwrap_or(rest.len()) + usize::from(closed));
    closed
}

fn block_comment(lexer: &mut Lexer<'_, Token>) -> FilterResult<(), ()> {
    let rest = lexer.remainder();
    let end = rest.find("-}");
    lexer.bump(end.map_or(rest.len(), |end| end + "-}".len()));
    if end.is_some() { FilterResult::Skip } else { FilterResult::Emit(()) }
}

impl Token {
    /// The token that closes this one, if it is a bracket.
    pub(crate) fn closer(self) -> Option<Self> {
        match self {
            Self::OpenParenthesis => Some(Self::CloseParenthesis),
            Self::OpenBracket => Some(Self::CloseBracket),
            Self::OpenBrace => Some(Self::CloseBrace),
            Self::Less => Some(Self::Greater),
            Self::Let => Some(Self::In),
            _ => None,
        }
    }

    pub(crate) fn is_closer(self) -> bool {
        matches!(
            self,
            Self::CloseParenthesis | Self::CloseBracket | Self::CloseBrace | Self::Greater | Self::In
        )
    }
}
