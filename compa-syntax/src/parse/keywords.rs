//! Decides which words are keywords.
//!
//! GF reserves its keywords. In a `.cp` file a word is a keyword only where the tokens on either side
//! show it to be one, since linguists call their arguments `case` and their words `in`.

use super::lexer::{Lexeme, Token};
use crate::Dialect;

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

/// Turns into keywords those names in `.cp` text that are used as such. `depth` is 0 for a module's body,
/// and 1 for an expression.
pub(super) fn reserve_by_context(lexemes: &mut [Lexeme], text: &str, mut depth: usize) {
    let spelled = |lexeme: &Lexeme| match lexeme.token {
        Token::Name => keyword(lexeme.text(text), Dialect::Compa).unwrap_or(Token::Name),
        token => token,
    };
    let mut open_lets = 0_usize;
    let mut before = Lexeme { token: Token::Semicolon, start: 0, end: 0 };
    for index in 0..lexemes.len() {
        let (own, word) = (lexemes[index], spelled(&lexemes[index]));
        if word != own.token {
            let [next, second] =
                [1, 2].map(|ahead| lexemes.get(index + ahead).map_or(Token::Semicolon, spelled));
            let is_infix = is_infix(word, next, second);
            let after = lexemes.get(index + 1).filter(|_| !is_infix).map_or(next, |next| next.token);
            let starts_item = before.token == Token::Semicolon || is_section(before.token);
            let is_keyword = if is_section(word) {
                // After an unclosed bracket, only the layout tells where declarations start.
                let starts_line = text[before.end as usize..own.start as usize].contains('\n');
                let may_start_section = depth == 0 && starts_item
                    || starts_line && (starts_item || before.token == Token::CloseBrace);
                is_section_keyword(before.token, word, after, may_start_section)
            } else {
                (depth > 0 || !starts_item)
                    && (word != Token::In || open_lets > 0)
                    && is_used_as_keyword(before.token, word, after)
            };
            if is_keyword {
                lexemes[index].token = word;
                open_lets = open_lets + usize::from(word == Token::Let) - usize::from(word == Token::In);
            }
        }
        // The label of a mark is no operand, so `case` and `let` may follow it. In a pattern, `@` follows a name.
        let is_label = matches!(&lexemes[..index], [.., other, at] if at.token == Token::At && other.token != Token::Name);
        before = if is_label && own.token == Token::Name {
            Lexeme { token: Token::At, ..own }
        } else {
            lexemes[index]
        };
        depth = (depth + usize::from(before.token.closer().is_some()))
            .saturating_sub(before.token.is_closer().into());
    }
}

/// Whether `next` goes on from an operand, which shows `word` to be a variable, as in `if case then`.
fn is_infix(word: Token, next: Token, second: Token) -> bool {
    use Token::*;
    matches!(word, Case | Pattern | Let)
        && match next {
            Then | Else | Do | And | Or => second != Equals,
            Of | Where => second == OpenBrace,
            In => !matches!(second, Dot | Of | Equals | Colon | Comma),
            _ => false,
        }
}

fn is_section_keyword(before: Token, word: Token, after: Token, may_start_section: bool) -> bool {
    use Token::*;
    match word {
        _ if before == Dot || matches!(after, Dot | Colon | Equals | OpenParenthesis | Comma) => false,
        Lin | Lincat | Param => true,
        Include => after == String,
        _ => may_start_section && matches!(after, Name | OpenBracket | Semicolon),
    }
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
        For | Do | If | Then | Else | And | Or | Not | Skip | Table => true,
        Case | Pattern => precedes_operand && !follows_operand,
        Let => matches!(after, Name | OpenBrace) && !follows_operand,
        In => follows_operand || before == Semicolon,
        Of | Where | Variants | Pre | Strs => after == OpenBrace,
        _ => false,
    }
}
