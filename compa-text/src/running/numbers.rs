//! The shapes in which editors write the numbers of lines, verses and chapters.

use unicode_normalization::UnicodeNormalization;

const BRACKETS: [(char, char); 7] =
    [('[', ']'), ('(', ')'), ('{', '}'), ('<', '>'), ('⟨', '⟩'), ('⟦', '⟧'), ('（', '）')];
const LONGEST: usize = 40;

/// Such as `12`, `12a`, `IV.`, `3.14`, `[ 2 ]`, `§ 7` or `१२`.
pub(super) struct Number<'t> {
    /// Without its brackets and its stop.
    pub(super) label: &'t str,
    /// That of its last part.
    pub(super) value: u32,
    /// In bytes, with them.
    pub(super) length: usize,
    pub(super) is_roman: bool,
    /// It has brackets or `§`, or is raised.
    pub(super) is_set_off: bool,
    pub(super) has_stop: bool,
}

pub(super) fn is_raised(letter: char) -> bool {
    matches!(letter, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹')
}

pub(super) fn may_set_off(letter: char) -> bool {
    is_raised(letter) || BRACKETS.iter().any(|bracket| bracket.0 == letter)
}

/// The number that `text` begins with.
pub(super) fn number(text: &str) -> Option<Number<'_>> {
    let text = &text[..text.floor_char_boundary(LONGEST)];
    let opener =
        text.chars().next().filter(|&first| first == '§' || (may_set_off(first) && !is_raised(first)));
    let inside = opener.map_or(text, |opener| text[opener.len_utf8()..].trim_start());
    let is_small = inside.starts_with(is_raised);
    let is_in_label = |letter: char| {
        if is_small { is_raised(letter) } else { letter.is_alphanumeric() || ".:".contains(letter) }
    };
    let mut label =
        inside[..inside.len() - inside.trim_start_matches(is_in_label).len()].trim_end_matches(['.', ':']);
    // A verse's number may touch its first word, as in `2Sicut`.
    let after_digits = label.trim_start_matches(char::is_numeric);
    if after_digits.starts_with(char::is_uppercase) && after_digits.contains(char::is_lowercase) {
        label = &label[..label.len() - after_digits.len()];
    }
    let values: Vec<u32> =
        label.split(['.', ':']).map(|part| digits(part).or_else(|| roman(part))).collect::<Option<_>>()?;
    let mut rest = &inside[label.len()..];
    let has_stop = !is_small && (rest.starts_with('.') || (opener.is_none() && rest.starts_with(')')));
    rest = &rest[usize::from(has_stop)..];
    if let Some((_, closer)) = BRACKETS.into_iter().find(|bracket| Some(bracket.0) == opener) {
        rest = rest.trim_start().strip_prefix(closer)?;
    }
    let (length, is_roman) = (text.len() - rest.len(), !label.starts_with(char::is_numeric));
    Some(Number {
        label,
        value: *values.last()?,
        length,
        is_roman,
        is_set_off: opener.is_some() || is_small,
        has_stop,
    })
}

/// Up to five digits of any script, perhaps with one letter after them.
fn digits(text: &str) -> Option<u32> {
    let figures: Vec<char> =
        text.strip_suffix(|last: char| last.is_ascii_lowercase()).unwrap_or(text).nfkc().collect();
    // Unicode keeps the digits of each script in a row, from 0.
    let value = |digit: char| {
        ('\0'..digit).rev().take(60).take_while(|before| before.is_numeric()).count() as u32 % 10
    };
    let is_number = (1..=5).contains(&figures.len()) && figures.iter().all(|digit| digit.is_numeric());
    is_number.then(|| figures.into_iter().fold(0, |sum, digit| 10 * sum + value(digit)))
}

/// All in capitals, or all in small letters.
fn roman(text: &str) -> Option<u32> {
    const FIGURES: [(&str, u32); 13] = [
        ("M", 1000),
        ("CM", 900),
        ("D", 500),
        ("CD", 400),
        ("C", 100),
        ("XC", 90),
        ("L", 50),
        ("XL", 40),
        ("X", 10),
        ("IX", 9),
        ("V", 5),
        ("IV", 4),
        ("I", 1),
    ];
    let capitals = text.to_ascii_uppercase();
    let (mut rest, mut value) = (capitals.as_str(), 0);
    for (figure, worth) in FIGURES {
        for _ in 0..if figure.len() == 1 && "MCXI".contains(figure) { 4 } else { 1 } {
            if let Some(after) = rest.strip_prefix(figure) {
                (rest, value) = (after, value + worth);
            }
        }
    }
    (rest.is_empty() && value > 0 && (text == capitals || text == text.to_ascii_lowercase())).then_some(value)
}
