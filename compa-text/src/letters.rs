//! What kind of thing a character is, and the spellings that a typed word may stand for.

use std::borrow::Cow;

use unicode_normalization::char::is_combining_mark;

/// The shapes of an apostrophe. After a consonant, editions of Greek also use a smooth breathing.
pub(crate) const APOSTROPHES: [char; 6] = ['\'', '’', 'ʼ', '᾽', '᾿', '´'];

/// Whether a character separates words.
pub(crate) fn is_space(letter: char) -> bool {
    letter.is_whitespace() || letter == '\u{200b}'
}

/// Soft hyphens, joiners and direction marks, which come along unseen with pasted text.
fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{ad}' | '\u{200c}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// Whether a text has nothing that can be seen.
pub fn is_blank(text: &str) -> bool {
    text.chars().all(|letter| is_space(letter) || is_invisible(letter))
}

/// Editors put these around letters that they supply or doubt.
fn is_editorial(letter: char) -> bool {
    matches!(letter, '[' | ']' | '<' | '>' | '⟨' | '⟩' | '(' | ')' | '{' | '}')
}

/// Whether a character belongs in a word. All others but spaces count as punctuation.
pub(crate) fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || (!letter.is_ascii() && (is_combining_mark(letter) || is_invisible(letter)))
}

pub(crate) fn is_punctuation(text: &str) -> bool {
    !text.contains(char::is_alphanumeric)
}

/// Whether a mark sets off words or ends sentences. Other signs, such as `+` and `#`, may be part of a name.
pub(crate) fn sets_off(letter: char) -> bool {
    ".,;:!?¡¿…'\"‘’‚“”„«»‹›()[]{}⟨⟩–—·\u{37e}\u{387}।॥。、，！？".contains(letter)
}

/// Whether a word has more than one capital and no small letter.
pub(crate) fn is_all_capitals(word: &str) -> bool {
    word.matches(char::is_uppercase).nth(1).is_some() && !word.contains(char::is_lowercase)
}

/// A word without what typesetting added: invisible characters, curly apostrophes and ligatures.
pub(crate) fn untypeset(word: &str) -> Cow<'_, str> {
    if word.is_ascii() {
        return Cow::Borrowed(word);
    }
    let mut plain = String::with_capacity(word.len());
    for letter in word.chars().filter(|&letter| !is_invisible(letter)) {
        match letter {
            _ if APOSTROPHES.contains(&letter) => plain.push('\''),
            '‐' | '‑' => plain.push('-'),
            'ſ' | 'ﬀ'..='ﬆ' => {
                unicode_normalization::char::decompose_compatible(letter, |part| plain.push(part))
            }
            _ => plain.push(letter),
        }
    }
    if let Some(rest) =
        plain.strip_suffix('\u{313}').filter(|rest| rest.ends_with(|it| !"αεηιουω".contains(it)))
    {
        plain = format!("{rest}'");
    }
    Cow::Owned(plain)
}

/// The word that is left if editorial brackets stand between its letters, as in `uir<um`.
pub(crate) fn without_brackets(text: &str) -> Option<String> {
    let is_inside = text.starts_with(is_letter) && text.ends_with(is_letter) && text.contains(is_editorial);
    is_inside.then(|| text.replace(is_editorial, ""))
}

/// A word as typed, and the other capitalisations that it may stand for.
pub(crate) fn capitalisations(word: &str) -> Vec<Cow<'_, str>> {
    let mut spellings = vec![Cow::Borrowed(word)];
    if let Some((start, first)) = word.char_indices().find(|(_, letter)| letter.is_alphabetic())
        && first.to_lowercase().ne([first])
    {
        let (before, rest) = (&word[..start], &word[start + first.len_utf8()..]);
        spellings.push(format!("{before}{}{rest}", first.to_lowercase()).into());
        if is_all_capitals(word) {
            let small = word.to_lowercase();
            let small_rest = &small[start + first.to_lowercase().map(char::len_utf8).sum::<usize>()..];
            spellings.push(format!("{before}{first}{small_rest}").into());
            spellings.push(small.into());
        }
    }
    spellings.dedup();
    spellings
}

/// What else a word may stand for because capitals lack some letters: `STRASSE` for `straße`, and `İ` for `i`.
pub(crate) fn lost_in_capitals(word: &str) -> Vec<String> {
    let mut spellings = Vec::from_iter(word.contains('İ').then(|| word.replace('İ', "I")));
    if word.contains("SS") && is_all_capitals(word) {
        let one_at = |(at, _)| [&word[..at], "ẞ", &word[at + 2..]].concat();
        spellings.extend(word.match_indices("SS").take(4).map(one_at).chain([word.replace("SS", "ẞ")]));
    }
    spellings
}

/// Whether a word is a number in the digits of any script, perhaps with stops or commas between them.
pub(crate) fn is_figures(word: &str) -> bool {
    word.split([',', '.']).all(|group| !group.is_empty() && group.chars().all(char::is_numeric))
}
