//! Which differences of spelling a grammar overlooks.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};
use unicode_normalization::{
    IsNormalized, UnicodeNormalization, char::canonical_combining_class, is_nfc_quick,
};

/// Says when two spellings are the same word. By default, only when Unicode calls them
/// equivalent, as a precomposed letter is to that letter with a combining mark.
///
/// ```
/// let spelling = idl_pmcfg::Spelling::default().folding_case().with_same_letters("uv").ignoring('\u{304}');
/// assert_eq!(spelling.fold("Vīvō"), "uiuo");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Spelling {
    folds_case: bool,
    /// A letter, and the one that stands for it.
    replacements: Vec<(char, char)>,
    ignored_marks: Vec<char>,
}

impl Spelling {
    /// Makes capital and small letters the same.
    #[must_use]
    pub fn folding_case(mut self) -> Self {
        self.folds_case = true;
        self
    }

    /// Makes the given letters the same as each other, and likewise their capitals. The letters are
    /// bare ones: marks on them are kept or ignored as on any other.
    #[must_use]
    pub fn with_same_letters(mut self, letters: &str) -> Self {
        self.join(letters.chars().map(|letter| only(letter.to_lowercase()).unwrap_or(letter)));
        self.join(letters.chars().filter_map(|letter| only(letter.to_uppercase())));
        self
    }

    /// Ignores a combining mark, whether it stands alone or is part of a precomposed letter. Any
    /// other character can be ignored in the same way.
    #[must_use]
    pub fn ignoring(mut self, mark: char) -> Self {
        self.ignored_marks.push(mark);
        self
    }

    /// Whether capital and small letters are the same.
    pub fn folds_case(&self) -> bool {
        self.folds_case
    }

    /// The spelling that stands for all spellings of `word`.
    pub fn fold<'a>(&self, word: &'a str) -> Cow<'a, str> {
        let is_exact = !self.folds_case && self.replacements.is_empty() && self.ignored_marks.is_empty();
        let folded = |letter| self.fold_letter(letter);
        if is_exact && (word.is_ascii() || is_nfc_quick(word.chars()) == IsNormalized::Yes) {
            Cow::Borrowed(word)
        } else if !word.is_ascii() {
            word.nfd().filter_map(folded).nfc().collect()
        } else if word.chars().all(|letter| folded(letter) == Some(letter)) {
            Cow::Borrowed(word)
        } else {
            word.chars().filter_map(folded).collect()
        }
    }

    fn fold_letter(&self, letter: char) -> Option<char> {
        let letter = match letter {
            _ if !self.folds_case => letter,
            _ if letter.is_ascii() => letter.to_ascii_lowercase(),
            // Both small sigmas have one capital.
            'ς' => 'σ',
            _ => only(letter.to_lowercase()).unwrap_or(letter),
        };
        (!self.ignored_marks.contains(&letter)).then(|| self.representative(letter))
    }

    fn representative(&self, letter: char) -> char {
        self.replacements.iter().find(|(from, _)| *from == letter).map_or(letter, |&(_, to)| to)
    }

    fn join(&mut self, mut letters: impl Iterator<Item = char>) {
        let Some(first) = letters.next().map(|letter| self.representative(letter)) else { return };
        for letter in letters {
            let old = self.representative(letter);
            if old != first {
                self.replacements.iter_mut().filter(|(_, to)| *to == old).for_each(|(_, to)| *to = first);
                self.replacements.push((old, first));
            }
        }
    }
}

fn only(mut letters: impl Iterator<Item = char>) -> Option<char> {
    letters.next().filter(|_| letters.next().is_none())
}

/// Whether a word can be cut at `offset`, so that folding the halves is the same as folding the whole.
pub(crate) fn is_letter_boundary(word: &str, offset: usize) -> bool {
    let stands_alone = |letter: char| {
        letter.is_ascii()
            || (canonical_combining_class(letter) == 0
                && is_nfc_quick(std::iter::once(letter)) == IsNormalized::Yes)
    };
    word.get(offset..).is_some_and(|rest| rest.chars().next().is_none_or(stands_alone))
}
