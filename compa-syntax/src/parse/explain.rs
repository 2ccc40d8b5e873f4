//! The wording of syntax errors.

use lalrpop_util::ParseError;

use super::brackets::Brackets;
use super::keywords::keyword;
use super::lexer::{Lexeme, Token};
use super::parser::Parser;
use crate::{Diagnostic, Dialect, Span, codes, did_you_mean, nearest};

const SECTIONS: [&str; 10] =
    ["include", "param", "oper", "lincat", "lin", "flags", "lindef", "linref", "cat", "fun"];

/// Tokens that stand for a whole class when all of a few telling ones are expected: the class, the
/// telling tokens, and the other members.
const CLASSES: [(&str, &str, &str); 3] = [
    (
        "an expression",
        "skip table",
        "name string number decimal ( [ { < # @ ` \\ \\\\ case for if let lin lincat not pattern pre strs variants",
    ),
    ("a pattern", "_ ?", "name string number ( [ { < # -"),
    ("an operator", "! **", "name string number decimal skip ( [ { < @ . * + ++ || \\/ | -> and or where"),
];

/// "`;`, `}` or an operator", from the parser's quoted token names.
fn describe_expected(expected: &[String]) -> String {
    let mut tokens: Vec<String> =
        expected.iter().map(|quoted| quoted[1..quoted.len() - 1].replace("\\\\", "\\")).collect();
    if tokens.iter().any(|token| token == "\\/") {
        // Between types `=>` is an operator like the others.
        tokens.retain(|token| token != "=>");
    }
    if tokens.iter().any(|token| token == "@") && !tokens.iter().any(|token| token == "skip") {
        // A name in a pattern can go on in many ways, of which the ordinary ones say most.
        tokens.retain(|token| ["=>", "|", ")", ">", "}"].contains(&token.as_str()));
    }
    let mut classes = Vec::new();
    for (class, telling, members) in CLASSES {
        if telling.split(' ').all(|needed| tokens.iter().any(|token| token == needed)) {
            tokens
                .retain(|token| !telling.split(' ').chain(members.split(' ')).any(|member| member == token));
            classes.push(class.to_owned());
        }
    }
    let describe = |token: &String| match token.as_str() {
        "name" | "string" | "number" => Some(format!("a {token}")),
        "decimal" | "$" => None,
        _ => Some(format!("`{token}`")),
    };
    let mut all: Vec<String> = tokens.iter().filter_map(describe).chain(classes).collect();
    match all.pop() {
        Some(last) if all.is_empty() => last,
        Some(last) => format!("{} or {last}", all.join(", ")),
        None => "`;`".into(),
    }
}

impl Parser<'_> {
    pub(super) fn explain(
        &self,
        error: &ParseError<u32, Token, ()>,
        lexemes: &[Lexeme],
        terminator: Option<Lexeme>,
    ) -> Diagnostic {
        let (start, expected) = match error {
            ParseError::UnrecognizedToken { token, expected } => (token.0, &expected[..]),
            ParseError::ExtraToken { token } => (token.0, &[][..]),
            ParseError::UnrecognizedEof { expected, .. } => (u32::MAX, &expected[..]),
            ParseError::InvalidToken { .. } | ParseError::User { .. } => (u32::MAX, &[][..]),
        };
        let (before, rest) = lexemes.split_at(lexemes.partition_point(|lexeme| lexeme.start < start));
        if let Some(fault) = rest.first().and_then(|&found| self.unreadable_token(found)) {
            return fault;
        }
        let found = rest.first().copied().or(terminator);
        let end = before.last().map_or(0, |last| last.end);
        // What is missing at the end of a declaration is missing on its last line.
        let span = rest.first().map_or(self.build.span(end, end), |&found| self.span(found));
        let open = Brackets::after(before).open.pop();
        if let (Some(opener), [], Some(Token::Semicolon)) = (open, rest, found.map(|found| found.token))
            && let Some(closer) = expected_closer(expected)
        {
            return self.unclosed(opener, closer, span);
        }
        let found_text = found.map_or("the end of the text".into(), |found| self.describe(found));
        let expected_text = describe_expected(expected);
        let fault = Diagnostic::error(
            codes::UNEXPECTED_TOKEN,
            span,
            format!("expected {expected_text}, found {found_text}"),
        )
        .with_label(format!("expected {expected_text}"))
        .with_optional_help(found.and_then(|found| self.hint(before, found, expected)));
        match open {
            Some(opener)
                if found.is_none_or(|found| {
                    found.token.is_closer() && opener.token.closer() != Some(found.token)
                }) =>
            {
                fault.with_related(self.span(opener), "this is still open")
            }
            _ => fault,
        }
    }

    fn unclosed(&self, opener: Lexeme, closer: &str, span: Span) -> Diagnostic {
        let message = format!("expected `{closer}` to close `{}`", opener.text(self.build.text));
        Diagnostic::error(codes::UNCLOSED, span, message)
            .with_label(format!("expected `{closer}`"))
            .with_related(self.span(opener), "this is still open")
    }

    fn describe(&self, lexeme: Lexeme) -> String {
        const LONGEST_SHOWN: usize = 40;
        let text = lexeme.text(self.build.text);
        let shown = &text[..text.floor_char_boundary(LONGEST_SHOWN)];
        let is_keyword = !matches!(lexeme.token, Token::Name | Token::Underscore)
            && keyword(text, Dialect::Compa).is_some();
        format!(
            "{}`{shown}{}`",
            if is_keyword { "the keyword " } else { "" },
            if shown == text { "" } else { "…" }
        )
    }

    fn hint(&self, before: &[Lexeme], found: Lexeme, expected: &[String]) -> Option<String> {
        let expects = |token: &str| expected.iter().any(|quoted| quoted.trim_matches('"') == token);
        let text = self.build.text;
        let after_name = before.last().is_some_and(|last| last.token == Token::Name);
        let is_empty_table = matches!(before, [.., table, _, close] if table.token == Token::Table && close.token == Token::CloseBrace);
        Some(match found.token {
            _ if is_empty_table => "a table needs at least one row".into(),
            Token::Arrow | Token::Equals if expects("=>") && !expects("++") => {
                "the rows of a table are written with `=>`".into()
            }
            Token::TableArrow if expects("->") => "a function is `\\x -> …`, and a table `\\\\x => …`".into(),
            Token::Equals | Token::Colon if after_name && expects(";") => {
                format!("is a `;` missing before `{}`?", before.last()?.text(text))
            }
            Token::Comma if expects(";") => "items are separated by `;`".into(),
            Token::Question if expects("skip") => "arguments are not inferred, so write it out".into(),
            Token::Name if !expects("name") => {
                did_you_mean(found.text(text), expected.iter().map(|quoted| quoted.trim_matches('"')))?
            }
            Token::Name | Token::Underscore => return None,
            _ if expects("name")
                && !expects("skip")
                && keyword(found.text(text), Dialect::Compa).is_some() =>
            {
                format!("to use a keyword as a name, write `'{}'`", found.text(text))
            }
            _ => return None,
        })
    }

    fn unreadable_token(&self, found: Lexeme) -> Option<Diagnostic> {
        let span = self.span(found);
        let opening = |length| Span { end: span.start + length, ..span };
        Some(match found.token {
            Token::UnclosedString => {
                Diagnostic::error(codes::UNCLOSED, opening(1), "this string is not closed")
                    .with_label("it begins here")
                    .with_help("a string ends with `\"` on the same line")
            }
            Token::UnclosedComment => {
                Diagnostic::error(codes::UNCLOSED, opening(2), "this comment is not closed")
                    .with_label("it begins here")
                    .with_help("end it with `-}`")
            }
            Token::Invalid => {
                let character = self.build.text[span.start as usize..].chars().next()?;
                let shown = if character == '\'' { "'".into() } else { character.escape_debug().to_string() };
                let message = format!("unexpected character `{shown}` (U+{:04X})", u32::from(character));
                let is_quote = "“”„‘’«»'".contains(character);
                Diagnostic::error(codes::UNEXPECTED_CHARACTER, opening(character.len_utf8() as u32), message)
                    .with_optional_help(
                        is_quote.then(|| "strings stand between straight double quotes".into()),
                    )
            }
            _ => return None,
        })
    }

    fn expected_keyword(&self, what: &str, found: Lexeme) -> Diagnostic {
        self.unreadable_token(found).unwrap_or_else(|| {
            let message = format!("expected {what}, found {}", self.describe(found));
            Diagnostic::error(codes::UNEXPECTED_TOKEN, self.span(found), message)
        })
    }

    pub(super) fn no_header(&self, first: Option<&Lexeme>) -> Diagnostic {
        let fault = match first {
            Some(&first) => {
                self.expected_keyword("`concrete`, `abstract`, `resource`, `interface` or `instance`", first)
            }
            None => Diagnostic::error(
                codes::UNEXPECTED_TOKEN,
                self.build.span(0, 0),
                "this file holds no grammar",
            ),
        };
        let help =
            fault.help.clone().unwrap_or_else(|| "a grammar is written `concrete Name = { … }`".into());
        fault.with_help(help)
    }

    pub(super) fn no_section(&self, first: Lexeme) -> Diagnostic {
        self.expected_keyword("`include`, `param`, `lincat`, `lin`, `oper` or another section", first)
    }

    /// If a declaration starts with a word like a section's keyword, that section and the error.
    pub(super) fn misspelt_section(&self, lexemes: &[Lexeme]) -> Option<(Token, Diagnostic)> {
        let [first, second, ..] = *lexemes else { return None };
        if first.token != Token::Name || !matches!(second.token, Token::Name | Token::String) {
            return None;
        }
        let meant = nearest(first.text(self.build.text), SECTIONS)?;
        let section = keyword(meant, self.build.dialect)?;
        let message = format!("unknown section {}", self.describe(first));
        let fault = Diagnostic::error(codes::UNEXPECTED_TOKEN, self.span(first), message);
        Some((section, fault.with_help(format!("did you mean `{meant}`?"))))
    }

    pub(super) fn missing_semicolon(&self, last: Lexeme) -> Diagnostic {
        let span = self.build.span(last.end, last.end);
        Diagnostic::error(codes::UNEXPECTED_TOKEN, span, "expected `;` after this declaration")
            .with_label("expected `;`")
    }
}

fn expected_closer(expected: &[String]) -> Option<&str> {
    let mut tokens = expected.iter().map(|quoted| quoted.trim_matches('"'));
    tokens.find(|token| ["}", "]", ")", ">", "in"].contains(token))
}
