//! The flags by which a grammar says how its language is written.

use idl_pmcfg::{Grammar, Setting, Spelling};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::letters::{is_letter, is_punctuation};

const FOLD_CASE: &str = "fold_case";
const SAME_LETTERS: &str = "same_letters";
const IGNORE_MARKS: &str = "ignore_marks";
pub(crate) const ENCLITICS: &str = "enclitics";
pub(crate) const GUESS: &str = "guess";
pub(crate) const SENTENCE_ENDS: &str = "sentence_ends";
pub(crate) const ABBREVIATIONS: &str = "abbreviations";

/// The names of the flags that this crate reads.
pub const SETTING_NAMES: &[&str] =
    &[FOLD_CASE, SAME_LETTERS, IGNORE_MARKS, ENCLITICS, GUESS, SENTENCE_ENDS, ABBREVIATIONS];

const MARKS: &[(&str, char)] = &[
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

/// The items of every flag with this name.
pub(crate) fn items<'a>(settings: &'a [Setting], name: &'a str) -> impl Iterator<Item = &'a str> {
    settings
        .iter()
        .filter(move |setting| setting.name == name)
        .flat_map(|setting| setting.value.split_whitespace())
}

fn mark(item: &str) -> Option<char> {
    match item.strip_prefix("U+") {
        Some(code) => char::from_u32(u32::from_str_radix(code, 16).ok()?),
        None => MARKS.iter().find(|(name, _)| *name == item).map(|&(_, mark)| mark),
    }
}

/// The spelling that `fold_case`, `same_letters` and `ignore_marks` declare.
pub fn spelling(settings: &[Setting]) -> Spelling {
    let mut spelling = Spelling::default();
    if items(settings, FOLD_CASE).last() == Some("yes") {
        spelling = spelling.folding_case();
    }
    let spelling = items(settings, SAME_LETTERS).fold(spelling, Spelling::with_same_letters);
    items(settings, IGNORE_MARKS).filter_map(mark).fold(spelling, Spelling::ignoring)
}

/// Checks a flag's value, and says what is wrong with it. The answer is `None` if the name is not one
/// of [`SETTING_NAMES`].
pub fn check_setting(name: &str, value: &str) -> Option<Result<(), String>> {
    let each = |is_valid: &dyn Fn(&str) -> bool, expected: &str| {
        let invalid = value.split_whitespace().find(|item| !is_valid(item));
        invalid.map_or(Ok(()), |item| Err(format!("`{item}` in `{name}` is not {expected}")))
    };
    Some(match name {
        FOLD_CASE if matches!(value, "yes" | "no") => Ok(()),
        FOLD_CASE => Err(format!("`{name}` must be \"yes\" or \"no\", not \"{value}\"")),
        SAME_LETTERS => each(
            &|item| {
                item.chars().count() > 1 && !item.nfd().any(is_combining_mark) && item.chars().all(is_letter)
            },
            "two or more letters without marks, such as `uv`; marks go in `ignore_marks`",
        ),
        IGNORE_MARKS => {
            let names: Vec<&str> = MARKS.iter().map(|(name, _)| *name).collect();
            each(
                &|item| mark(item).is_some(),
                &format!("a code such as U+0304, or one of {}", names.join(", ")),
            )
        }
        ENCLITICS => {
            each(&|item| item.chars().all(is_letter), "letters alone; separate the items with spaces")
        }
        GUESS => each(&|item| !item.contains([',', ';']), "a category; separate the items with spaces"),
        SENTENCE_ENDS => each(&is_punctuation, "punctuation"),
        ABBREVIATIONS => each(
            &|item| !is_punctuation(item) && !item.ends_with(is_letter) && !item.ends_with(','),
            "a word with its stop, such as `Cn.`",
        ),
        _ => return None,
    })
}

/// Each name in a `guess` flag that is no category of the grammar, with its flag.
pub fn unknown_categories(grammar: &Grammar) -> impl Iterator<Item = (&Setting, &str)> {
    let flags = grammar.settings().iter().filter(|setting| setting.name == GUESS);
    let names = flags.flat_map(|setting| setting.value.split_whitespace().map(move |name| (setting, name)));
    names.filter(|(_, name)| grammar.find_category(name).is_none())
}
