//! The names by which flags speak of accents.

pub(crate) const MARKS: &[(&str, char)] = &[
    ("acute", '\u{301}'),
    ("breve", '\u{306}'),
    ("caron", '\u{30c}'),
    ("cedilla", '\u{327}'),
    ("circumflex", '\u{302}'),
    ("diaeresis", '\u{308}'),
    ("dot_above", '\u{307}'),
    ("dot_below", '\u{323}'),
    ("grave", '\u{300}'),
    ("iota_subscript", '\u{345}'),
    ("macron", '\u{304}'),
    ("ogonek", '\u{328}'),
    ("perispomeni", '\u{342}'),
    ("ring", '\u{30a}'),
    ("rough_breathing", '\u{314}'),
    ("smooth_breathing", '\u{313}'),
    ("tilde", '\u{303}'),
];

/// The character with this name, or with a code such as `U+0331`.
pub(crate) fn mark(item: &str) -> Option<char> {
    match item.strip_prefix("U+") {
        Some(code) => char::from_u32(u32::from_str_radix(code, 16).ok()?),
        None => MARKS.iter().find(|(name, _)| *name == item).map(|&(_, mark)| mark),
    }
}
