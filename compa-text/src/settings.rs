//! The flags by which a grammar says how its language is written.

use idl_pmcfg::{Grammar, Setting, Spelling};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::letters::{is_letter, is_punctuation};
use crate::spelling::accents::{MARKS, mark};
use crate::spelling::rule::Rules;

const FOLD_CASE: &str = "fold_case";
const SAME_LETTERS: &str = "same_letters";
const IGNORE_MARKS: &str = "ignore_marks";
pub(crate) const ENCLITICS: &str = "enclitics";
pub(crate) const GUESS: &str = "guess";
pub(crate) const SENTENCE_ENDS: &str = "sentence_ends";
pub(crate) const ABBREVIATIONS: &str = "abbreviations";
pub(crate) const DIGITS: &str = "digits";
pub(crate) const APPARATUS: &str = "apparatus";
const APPARATUS_KINDS: [&str; 3] = ["numbers", "speakers", "headings"];

/// The names of the flags that this crate reads.
pub const SETTING_NAMES: &[&str] =
    &[FOLD_CASE, SAME_LETTERS, IGNORE_MARKS, ENCLITICS, GUESS, SENTENCE_ENDS, ABBREVIATIONS];

/// The items of every flag with this name.
pub(crate) fn items<'a>(settings: &'a [Setting], name: &'a str) -> impl Iterator<Item = &'a str> {
    settings
        .iter()
        .filter(move |setting| setting.name == name)
        .flat_map(|setting| setting.value.split_whitespace())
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

/// The flags that came after the first release. A grammar may have had one of its own by such a name, so a faulty
/// one is no error, and only has no effect.
#[doc(hidden)]
pub const LATER_SETTING_NAMES: [&str; 4] = ["spelling", "rules_out", DIGITS, APPARATUS];

/// Each of those flags that is faulty, with what is wrong.
#[doc(hidden)]
pub fn faulty_settings(grammar: &Grammar) -> impl Iterator<Item = (&Setting, String)> {
    let fault = move |setting: &Setting| match (setting.name.as_str(), setting.value.as_str()) {
        (DIGITS, word) => (!grammar.knows_word(word)).then(|| format!("`{word}` is no word of the grammar")),
        (APPARATUS, kinds) => kinds
            .split_whitespace()
            .find(|kind| !APPARATUS_KINDS.contains(kind))
            .map(|kind| format!("`{kind}` is not one of {}", APPARATUS_KINDS.join(", "))),
        _ => Rules::default().add(grammar, setting).err(),
    };
    grammar.settings().iter().filter_map(move |setting| Some((setting, fault(setting)?)))
}

/// Each name in a `guess` flag that is no category of the grammar, with its flag.
pub fn unknown_categories(grammar: &Grammar) -> impl Iterator<Item = (&Setting, &str)> {
    let flags = grammar.settings().iter().filter(|setting| setting.name == GUESS);
    let names = flags.flat_map(|setting| setting.value.split_whitespace().map(move |name| (setting, name)));
    names.filter(|(_, name)| grammar.find_category(name).is_none())
}
