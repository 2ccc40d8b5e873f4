//! Decides which words are keywords.
//!
//! GF reserves its keywords. In a `.cp` file a word is a keyword only where the tokens on either side
//! show it to be one, since linguists call their arguments `case` and their words `in`.

use super::Dialect;
use super::lexer::{Lexeme, Token};

/// The keyword that `word` can be in `dialect`.
pub(super) fn keyword(word: &str, dialect: Dialect) -> Option<Token> {
    Some(match word {
        "_" => Token::Underscore,
        "abstract" => Token::Abstract,
        "case" => Token::Case,
        "cat" => Token::Cat,
        "concrete" => Token::Concrete,
        "data" => Token::Data,
        "def" => Token::Def,
        "flags" => Token::Flags,
        "fun" => Token::Fun,
        "in" => Token::In,
        "incomplete" => Token::Incomplete,
        "instance" => Token::Instance,
        "interface" => Token::Interface,
        "let" => Token::Let,
        "lin" => Token::Lin,
        "lincat" => Token::Lincat,
        "lindef" => Token::Lindef,
        "linref" => Token::Linref,
        "of" => Token::Of,
        "open" => Token::Open,
        "oper" => Token::Oper,
        "param" => Token::Param,
        "pattern" => Token::Pattern,
        "pre" => Token::Pre,
        "printname" => Token::Printname,
        "resource" => Token::Resource,
        "strs" => Token::Strs,
        "table" => Token::Table,
        "variants" => Token::Variants,
        "where" => Token::Where,
        "with" => Token::With,
        _ if dialect == Dialect::Gf => return None,
        "and" => Token::And,
        "do" => Token::Do,
        "else" => Token::Else,
        "for" => Token::For,
        "if" => Token::If,
        "include" | "includecc" => Token::Include,
        "not" => Token::Not,
        "or" => Token::Or,
        "skip" => Token::Skip,
        "then" => Token::Then,
        _ => return None,
    })
}

/// Whether `token` is the keyword of a section.
pub(super) fn is_section(token: Token) -> bool {
    use Token::*;
    matches!(
        token,
        Cat | Fun | Data | Def | Param | Oper | Lincat | Lindef | Linref | Lin | Printname | Flags | Include
    )
}

/// Turns into keywords all names that are spelled like one.
pub(super) fn reserve_all(lexemes: &mut [Lexeme], text: &str, dialect: Dialect) {
    for lexeme in lexemes.iter_mut().filter(|lexeme| lexeme.token == Token::Name) {
        lexeme.token = keyword(lexeme.text(text), dialect).unwrap_or(Token::Name);
    }
}

/// Turns into keywords those names in a `.cp` module's body that are used as such.
pub(super) fn reserve_by_context(lexemes: &mut [Lexeme], text: &str) {
    let mut open_lets = 0_usize;
    for index in 0..lexemes.len() {
        let spelled = |lexeme: &Lexeme| match lexeme.token {
            Token::Name => keyword(lexeme.text(text), Dialect::Compa),
            _ => None,
        };
        let Some(word) = spelled(&lexemes[index]) else { continue };
        let before = index.checked_sub(1).map_or(Token::Semicolon, |before| lexemes[before].token);
        let after = match &lexemes[index + 1..] {
            [next, brace, ..] if spelled(next) == Some(Token::Of) && brace.token == Token::OpenBrace => {
                Token::Of
            }
            [next, ..] => spelled(next).filter(|&next| continues_operand(word, next)).unwrap_or(next.token),
            [] => Token::Semicolon,
        };
        if is_used_as_keyword(before, word, after) && (word != Token::In || open_lets > 0) {
            lexemes[index].token = word;
            open_lets = open_lets + usize::from(word == Token::Let) - usize::from(word == Token::In);
        }
    }
}

/// Whether `next` shows `word` to be a variable, as in `if case then`.
fn continues_operand(word: Token, next: Token) -> bool {
    use Token::*;
    matches!(word, Case | Pattern | Let) && matches!(next, Then | Else | Do | And | Or)
}

fn is_used_as_keyword(before: Token, word: Token, after: Token) -> bool {
    use Token::*;
    let follows_operand = matches!(
        before,
        Name | String | Int | Float | Skip | CloseParenthesis | CloseBracket | CloseBrace | Greater
    );
    let precedes_operand = matches!(
        after,
        Name | String | Int | Float | OpenParenthesis | OpenBracket | OpenBrace | Less | Backtick
    );
    match word {
        Underscore => true,
        _ if matches!(before, Dot | Table) || matches!(after, Dot | Colon | Equals) => false,
        // Only the name of a rule stands at the start of a declaration.
        Do | Then | Else | And | Or if before == Semicolon || is_section(before) => false,
        For | Do | If | Then | Else | And | Or | Not | Skip | Table => true,
        Case | Pattern => precedes_operand && !follows_operand,
        Let => matches!(after, Name | OpenBrace) && !follows_operand,
        In => follows_operand || before == Semicolon,
        Of | Where | Variants | Pre | Strs => after == OpenBrace,
        Include => after == String,
        Lin | Lincat | Param => !matches!(after, OpenParenthesis | Comma),
        Cat | Fun if before == Printname => true,
        _ if is_section(word) => {
            matches!(before, Semicolon | CloseBrace) && matches!(after, Name | OpenBracket | Semicolon)
                || is_section(before) && after == Name
        }
        _ => false,
    }
}
