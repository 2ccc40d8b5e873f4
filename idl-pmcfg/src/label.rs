//! How the names and the strings of a term are written, so that each reads back as one piece.

use std::borrow::Cow;

/// Whether a character ends a name that has no quotes.
pub(crate) fn ends_name(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '(' | ')' | '"')
}

/// A name as it stands, or in single quotes if it would be read as something else.
pub(crate) fn written_name(name: &str) -> Cow<'_, str> {
    let is_plain = !matches!(name, "" | "?") && !name.starts_with('\'') && !name.contains(ends_name);
    if is_plain { name.into() } else { in_quotes(name, '\'').into() }
}

/// A word as a string literal.
pub(crate) fn quoted(word: &str) -> String {
    in_quotes(word, '"')
}

fn in_quotes(text: &str, quote: char) -> String {
    format!("{quote}{}{quote}", text.replace('\\', "\\\\").replace(quote, &format!("\\{quote}")))
}

/// What stands in the quotes with which `text` begins, and the text after them. There is none if they are
/// not closed.
pub(crate) fn unquoted(text: &str) -> Option<(String, &str)> {
    let mut letters = text.chars();
    let (quote, mut inside) = (letters.next()?, String::new());
    loop {
        match letters.next()? {
            '\\' => inside.extend(letters.next()),
            letter if letter == quote => return Some((inside, letters.as_str())),
            letter => inside.push(letter),
        }
    }
}
