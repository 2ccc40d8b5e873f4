//! Tells an editor's numbers and speakers' labels from the author's words, and remembers the last of each.

use std::collections::BTreeSet;

use super::numbers::{Number, number};
use crate::letters::{is_all_capitals, is_letter, is_space, sets_off};
use crate::reader::Reader;
use crate::settings::{APPARATUS, items};

/// How many words of headings are kept, since they may be the persons of a play.
const MOST_NAMES: usize = 500;

/// Where some text begins.
#[derive(Clone, Copy)]
pub(super) struct Spot<'t> {
    /// The line up to there, and from there on.
    pub(super) before: &'t str,
    pub(super) rest: &'t str,
    pub(super) starts_sentence: bool,
    pub(super) starts_paragraph: bool,
    /// How many lines with words there have been before this one.
    pub(super) verse: i64,
}

#[derive(Clone, Copy)]
enum Rank {
    Chapter,
    Section,
    Line,
    /// Of a footnote, or in a table of contents.
    Other,
}

#[derive(Default)]
pub(super) struct Apparatus {
    /// Each with its value.
    chapter: Option<(String, u32)>,
    section: Option<(String, u32)>,
    /// What a line's number is more than its [`Spot::verse`].
    pub(super) line_offset: Option<i64>,
    pub(super) speaker: Option<String>,
    names: BTreeSet<String>,
}

pub(super) fn is_declared(reader: &Reader<'_>, kind: &str) -> bool {
    items(reader.grammar.settings(), APPARATUS).any(|own| own == kind)
}

impl Apparatus {
    /// The chapter and the section.
    pub(super) fn place(&self) -> Vec<String> {
        [&self.chapter, &self.section].into_iter().flatten().map(|(label, _)| label.clone()).collect()
    }

    pub(super) fn note_heading(&mut self, line: &str) {
        let room = MOST_NAMES.saturating_sub(self.names.len());
        self.names.extend(line.split(|letter| !is_letter(letter)).take(room).map(str::to_owned));
    }

    /// Takes note of a number that stands here, if it is the editor's, and gives its length.
    pub(super) fn take_number(&mut self, reader: &Reader<'_>, spot: Spot<'_>) -> Option<usize> {
        let found = number(spot.rest)?;
        let vocabulary = &reader.vocabulary;
        let is_read =
            |word: &str| vocabulary.is_word(word) || vocabulary.is_number(word) || vocabulary.takes_strings();
        if !is_declared(reader, "numbers") && (is_read(found.label) || (found.is_roman && !found.is_set_off))
        {
            return None;
        }
        let noted = Some((found.label.to_owned(), found.value));
        match self.rank(reader, &found, spot)? {
            Rank::Chapter => (self.chapter, self.section, self.line_offset) = (noted, None, None),
            Rank::Section => self.section = noted,
            Rank::Line => self.line_offset = Some(i64::from(found.value) - spot.verse),
            Rank::Other => {}
        }
        Some(found.length)
    }

    fn rank(&self, reader: &Reader<'_>, found: &Number<'_>, spot: Spot<'_>) -> Option<Rank> {
        let (touching, after) =
            (&spot.rest[found.length..], spot.rest[found.length..].trim_start_matches(is_space));
        let (starts_line, ends_line) = (spot.before.trim_start().is_empty(), after.is_empty());
        let follows =
            |last: &Option<(String, u32)>| found.value == last.as_ref().map_or(1, |last| last.1 + 1);
        let is_in_step = self.line_offset.is_some_and(|offset| offset + spot.verse == i64::from(found.value));
        let before_capital = after.chars().find(|&letter| is_letter(letter)).is_some_and(char::is_uppercase);
        if found.is_set_off {
            // Editors also put brackets round letters that they supply, as in `<di>uus` and `<vi>`.
            let is_word = found.is_roman && (touching.starts_with(is_letter) || !spot.starts_sentence);
            let is_note = spot.before.ends_with(|last| !is_space(last))
                || !(spot.starts_sentence || follows(&self.section));
            return (!is_word).then_some(match () {
                () if ends_line && !starts_line && is_in_step => Rank::Line,
                () if is_note => Rank::Other,
                () if found.is_roman => Rank::Chapter,
                () => Rank::Section,
            });
        }
        if touching.starts_with(|next: char| !is_space(next) && !next.is_uppercase()) {
            return None;
        }
        if found.is_roman {
            let is_initial = reader.vocabulary.is_abbreviation(&spot.rest[..found.length]);
            let is_next = follows(&self.chapter);
            let opens = if found.has_stop {
                !is_initial || is_next
            } else {
                spot.starts_paragraph && starts_line && is_next && before_capital
            };
            let is_label = (starts_line && ends_line) || (spot.starts_sentence && opens && !ends_line);
            return (is_label && found.label.starts_with(char::is_uppercase)).then_some(Rank::Chapter);
        }
        let is_far_right = spot.before.ends_with('\t')
            || spot.before.chars().rev().take_while(|&it| is_space(it)).count() > 1;
        let follows_sign = spot.before.trim_end().ends_with(sets_off);
        let has_no_word = |text: &str| text.chars().take(80).all(|letter| !letter.is_alphabetic());
        Some(match () {
            () if starts_line && ends_line && spot.starts_sentence => Rank::Chapter,
            () if has_no_word(spot.before) && has_no_word(after) && spot.starts_sentence => Rank::Other,
            () if is_in_step && (starts_line || ends_line) => Rank::Line,
            () if ends_line
                && !found.has_stop
                && (is_far_right || follows_sign || found.value == spot.verse as u32 + 1) =>
            {
                if follows(&self.section) && !is_far_right { Rank::Section } else { Rank::Line }
            }
            () if follows(&self.section)
                && (spot.starts_sentence || self.section.is_some() || follows_sign) =>
            {
                Rank::Section
            }
            () if starts_line
                && (touching.starts_with('\t') || touching.starts_with("  "))
                && found.value.is_multiple_of(5) =>
            {
                Rank::Line
            }
            () if spot.starts_sentence
                && (found.has_stop || before_capital || after.starts_with(['|', '।', '॥'])) =>
            {
                Rank::Section
            }
            // A grammar that reads no numbers has no other use for this one.
            () if !is_declared(reader, "numbers") && (starts_line || ends_line || spot.starts_sentence) => {
                Rank::Other
            }
            () => return None,
        })
    }

    /// The same for a speaker's label, such as `DAV.`, `Dav.` or `DAVOS:`.
    pub(super) fn take_speaker(&mut self, reader: &Reader<'_>, spot: Spot<'_>) -> Option<usize> {
        let starts_line = spot.before.trim_start().is_empty();
        (spot.rest.starts_with(char::is_uppercase) && (spot.starts_sentence || starts_line)).then_some(())?;
        let (label, speech) = spot.rest.split_once(is_space)?;
        let name = label.strip_suffix(['.', ':']).unwrap_or(label);
        let is_label = match (is_all_capitals(name), name.len() < label.len()) {
            (true, true) => true,
            (true, false) => self.names.contains(name) && speech.trim_start().starts_with(char::is_uppercase),
            (false, true) => {
                starts_line
                    && spot.starts_sentence
                    && (2..=5).contains(&name.chars().count())
                    && !reader.vocabulary.is_word(name)
            }
            (false, false) => false,
        };
        let has_speech = speech
            .split(is_space)
            .filter(|word| !word.is_empty())
            .take(2)
            .any(|word| word.contains(char::is_lowercase));
        let is_label = is_label
            && has_speech
            && name.chars().all(is_letter)
            && !reader.vocabulary.is_abbreviation(label);
        (is_label && is_declared(reader, "speakers")).then(|| {
            self.speaker = Some(name.to_owned());
            label.len()
        })
    }
}
