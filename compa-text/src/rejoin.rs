//! Undoes those cuts at punctuation that go through a literal or a bound word, as in `O'Neil` and `2.5th`.

use std::ops::Range;

use crate::letters::{is_punctuation, sets_off};
use crate::spelling::search::Reach;
use crate::vocabulary::Vocabulary;

/// The longest word or number that is looked for across the punctuation inside a token.
const MOST_BYTES_ACROSS: usize = 64;

impl Vocabulary<'_> {
    /// `tokens` are those of `text` between two spaces.
    pub(crate) fn rejoin(&self, text: &str, tokens: &mut Vec<Range<usize>>) {
        if self.has_joints {
            self.bound_across(text, tokens).into_iter().for_each(|stretch| join(tokens, stretch));
        }
        if self.takes_strings() {
            self.unknown_names(text, tokens).into_iter().for_each(|stretch| join(tokens, stretch));
        }
    }

    fn is_word_or_words(&self, token: &str) -> bool {
        self.is_number(token) || self.is_word(token) || !self.parts(token, &[], Reach::Always).is_empty()
    }

    /// The numbers that reach over a cut. So do words, if that leaves known words or saves unknown letters.
    fn bound_across(&self, text: &str, tokens: &[Range<usize>]) -> Vec<Range<usize>> {
        let is_unknown = |token: &&Range<usize>| {
            let typed = &text[token.start..token.end];
            !is_punctuation(typed) && !self.is_word_or_words(typed)
        };
        let unknown: Vec<_> = tokens.iter().filter(|token| tokens.len() > 1 && is_unknown(token)).collect();
        let chunk_end = tokens.last().map_or(0, |last| last.end);
        let mut found = Vec::new();
        for token in tokens {
            for start in token.start.max(token.end.saturating_sub(MOST_BYTES_ACROSS))..token.end {
                let next_unknown = unknown.get(unknown.partition_point(|other| other.end <= start));
                let is_better = |end: usize| {
                    let last = &tokens[tokens.partition_point(|other| other.end < end)];
                    next_unknown.is_some_and(|other| other.start < end)
                        || self.is_word_or_words(&text[token.start..last.end])
                };
                let stays_whole = |&end: &usize| {
                    text.get(start..end).is_some_and(|typed| {
                        self.is_number(typed) || (!self.known_spellings(typed).is_empty() && is_better(end))
                    })
                };
                let ends = token.end + 1..=chunk_end.min(start + MOST_BYTES_ACROSS);
                found.extend(ends.rev().find(stays_whole).map(|end| start..end));
            }
        }
        found
    }

    /// Each run of unknown tokens, without the punctuation that sets it off. A sign between it and a known word is
    /// its own only if the two may be bound.
    fn unknown_names(&self, text: &str, tokens: &[Range<usize>]) -> Vec<Range<usize>> {
        let marked: Vec<_> =
            tokens.iter().map(|token| (token, self.is_word_or_words(&text[token.clone()]))).collect();
        let mut found = Vec::new();
        for run in marked.split(|&(_, is_known)| is_known).filter(|run| !run.is_empty()) {
            let room = run[0].0.start..run[run.len() - 1].0.end;
            let is_edge = |token: &Range<usize>, is_beside_word: bool| {
                let typed = &text[token.clone()];
                !is_punctuation(typed) || !(typed.contains(sets_off) || (is_beside_word && !self.has_joints))
            };
            let first = run.iter().find(|each| is_edge(each.0, room.start > tokens[0].start));
            let last = run.iter().rfind(|each| is_edge(each.0, room.end < tokens[tokens.len() - 1].end));
            let name = first.zip(last).map(|(first, last)| first.0.start..last.0.end);
            let name = name.filter(|name| text.get(name.clone()).is_some_and(|typed| !is_punctuation(typed)));
            found.extend(name.map(|name| self.completed(text, name, room)));
        }
        found
    }

    /// A name with those marks beside it, within `room`, that match its brackets or end an abbreviation.
    pub(crate) fn completed(&self, text: &str, mut name: Range<usize>, room: Range<usize>) -> Range<usize> {
        for (open, close) in [('(', ')'), ('[', ']'), ('{', '}')] {
            let [opened, closed] = [open, close].map(|bracket| text[name.clone()].matches(bracket).count());
            let after = text[name.end..room.end].chars().take(opened.saturating_sub(closed));
            name.end += after.take_while(|&letter| letter == close).count();
            let before = text[room.start..name.start].chars().rev().take(closed.saturating_sub(opened));
            name.start -= before.take_while(|&letter| letter == open).count();
        }
        let typed = &text[name.clone()];
        let is_initials = typed.contains('.')
            && typed
                .split('.')
                .all(|part| part.chars().count() <= 2 && part.starts_with(char::is_alphabetic));
        if text[name.end..room.end].starts_with('.')
            && (is_initials || self.is_abbreviation(&text[name.start..=name.end]))
        {
            name.end += 1;
        }
        name
    }
}

/// Makes one token of those that a stretch touches.
fn join(tokens: &mut Vec<Range<usize>>, stretch: Range<usize>) {
    let first = tokens.partition_point(|token| token.end <= stretch.start);
    let last = tokens.partition_point(|token| token.end < stretch.end);
    tokens[first].end = tokens[last].end;
    tokens.drain(first + 1..last + 1);
}
