//! Some letters, and what must stand around them.

use idl_pmcfg::Spelling;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::accents::mark;
use crate::letters::untypeset;

/// All its letters are decomposed, so that an accent is one by itself.
#[derive(Clone, Default)]
pub(super) struct Pattern {
    pub(super) letters: Vec<char>,
    /// Both begin next to the letters.
    before: Vec<Neighbour>,
    after: Vec<Neighbour>,
}

#[derive(Clone)]
enum Neighbour {
    Edge,
    OneOf(Vec<char>),
}

/// The letters of a flag, in which `{macron}` or `{U+002F}` stands for one.
pub(super) fn letters(text: &str) -> Result<Vec<char>, String> {
    let mut parts = text.split('{');
    let mut letters: Vec<char> = parts.next().unwrap_or_default().nfd().collect();
    for part in parts {
        let (name, rest) =
            part.split_once('}').ok_or_else(|| format!("the `{{` in `{text}` is not closed"))?;
        letters.push(
            mark(name)
                .ok_or_else(|| format!("`{name}` is not the name of an accent, or a code such as U+002F"))?,
        );
        letters.extend(rest.nfd());
    }
    Ok(letters)
}

/// What a typed character is compared as. An accent is kept even if the grammar ignores it.
pub(super) fn compared(spelling: &Spelling, typed: char) -> Vec<char> {
    let fold = |letter: char| spelling.fold(letter.encode_utf8(&mut [0; 4])).chars().next().unwrap_or(letter);
    match typed.is_ascii() {
        true => vec![fold(typed)],
        false => untypeset(typed.encode_utf8(&mut [0; 4])).nfd().map(fold).collect(),
    }
}

impl Pattern {
    /// `context` is as in `# [aeiou] _ s`, or empty.
    pub(super) fn new(spelling: &Spelling, typed: &str, context: &str) -> Result<Self, String> {
        let prepared = |text: &str| -> Result<Vec<char>, String> {
            Ok(letters(text)?.into_iter().flat_map(|letter| compared(spelling, letter)).collect())
        };
        let side = |text: &str| {
            let (letters, mut side) = (prepared(text)?, Vec::new());
            let mut letters =
                letters.into_iter().filter(|&letter| !letter.is_whitespace() && !is_combining_mark(letter));
            while let Some(letter) = letters.next() {
                side.push(match letter {
                    '#' => Neighbour::Edge,
                    '[' if letters.clone().any(|letter| letter == ']') => {
                        Neighbour::OneOf(letters.by_ref().take_while(|&letter| letter != ']').collect())
                    }
                    '[' => return Err(format!("the `[` in `{context}` is not closed")),
                    _ => Neighbour::OneOf(vec![letter]),
                });
            }
            Ok(side)
        };
        let lacks_place =
            || format!("`{context}` needs a `_` for the place of the letters, as in `# _ [aeiou]`");
        let (before, after) =
            if context.is_empty() { ("", "") } else { context.split_once('_').ok_or_else(lacks_place)? };
        let mut pattern = Self { letters: prepared(typed)?, before: side(before)?, after: side(after)? };
        pattern.before.reverse();
        if pattern.letters.is_empty() || typed.contains(char::is_whitespace) {
            return Err(format!("what is typed must be some letters without a space, not `{typed}`"));
        }
        Ok(pattern)
    }

    pub(super) fn matches(&self, word: &[char], at: usize) -> bool {
        word[at..].starts_with(&self.letters)
            && fits(&self.before, word[..at].iter().rev())
            && fits(&self.after, word[at + self.letters.len()..].iter())
    }
}

/// A context overlooks accents.
fn fits<'a>(context: &[Neighbour], letters: impl Iterator<Item = &'a char>) -> bool {
    let mut letters = letters.filter(|&&letter| letter.is_ascii() || !is_combining_mark(letter));
    context.iter().all(|wanted| match (wanted, letters.next()) {
        (Neighbour::Edge, found) => found.is_none(),
        (Neighbour::OneOf(choice), found) => found.is_some_and(|letter| choice.contains(letter)),
    })
}
