//! Finds the known words that an unknown one may be a slip for.

use std::cell::RefCell;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::reader::Reader;
use crate::vocabulary::MAX_SPLIT_BYTES;

const MOST_SUGGESTIONS: usize = 3;
/// Two slips in a shorter word leave too little of it.
const SHORTEST_WITH_TWO_SLIPS: usize = 5;

impl Reader<'_> {
    /// Up to three known words that are spelled most like `word`, nearest first. They differ from it
    /// by at most two letters left out, added, changed or swapped, not counting case and accents.
    pub fn nearest(&self, word: &str) -> Vec<String> {
        if word.len() > MAX_SPLIT_BYTES {
            return Vec::new();
        }
        let mut target = Vec::new();
        self.bare_letters(word, &mut target);
        let mut found = self.within(&target, 1);
        if found.is_empty() && target.len() >= SHORTEST_WITH_TWO_SLIPS {
            found = self.within(&target, 2);
        }
        // Slips are rarer at the start of a word, and a wrong letter is likelier than a missing one.
        let shared =
            |other: &str| word.chars().zip(other.chars()).take_while(|(left, right)| left == right).count();
        found.sort_by_cached_key(|(distance, other)| {
            (
                *distance,
                word.len() - shared(other),
                other.chars().count().abs_diff(target.len()),
                other.clone(),
            )
        });
        found.dedup();
        found.into_iter().take(MOST_SUGGESTIONS).map(|(_, word)| word).collect()
    }

    fn within(&self, target: &[char], limit: usize) -> Vec<(usize, String)> {
        let state = RefCell::new((Distances::new(target, limit), Vec::new()));
        let measure = |word: &str| {
            let (distances, letters) = &mut *state.borrow_mut();
            self.bare_letters(word, letters);
            distances.of(letters)
        };
        let mut found = Vec::new();
        let mut consider = |word: &str| {
            found.extend(
                measure(word)
                    .filter(|&distance| distance <= limit)
                    .map(|distance| (distance, word.to_owned())),
            );
        };
        self.grammar.rule_words().for_each(&mut consider);
        self.grammar.lexicon().search(|stem| measure(stem).is_some(), consider);
        found
    }

    fn bare_letters(&self, word: &str, letters: &mut Vec<char>) {
        let folded = self.grammar.spelling().fold(word);
        letters.clear();
        if folded.is_ascii() {
            letters.extend(folded.chars().map(|letter| letter.to_ascii_lowercase()));
        } else {
            letters.extend(
                folded.nfd().filter(|&letter| !is_combining_mark(letter)).flat_map(char::to_lowercase),
            );
        }
    }
}

/// Edit distances to one target. Rows are kept for the beginning that a word shares with the last one.
struct Distances<'a> {
    target: &'a [char],
    limit: usize,
    letters: Vec<char>,
    /// For each beginning of `letters`, its distance to each beginning of the target.
    rows: Vec<usize>,
}

impl<'a> Distances<'a> {
    fn new(target: &'a [char], limit: usize) -> Self {
        Self { target, limit, letters: Vec::new(), rows: (0..=target.len()).collect() }
    }

    /// The distance of `word`, unless no word that begins like it is within the limit.
    fn of(&mut self, word: &[char]) -> Option<usize> {
        let width = self.target.len() + 1;
        let shared = self.letters.iter().zip(word).take_while(|(left, right)| left == right).count();
        self.letters.truncate(shared);
        self.rows.truncate((shared + 1) * width);
        loop {
            if self.rows[self.rows.len() - width..].iter().all(|&distance| distance > self.limit) {
                return None;
            }
            match word.get(self.letters.len()) {
                Some(&letter) => self.push(letter),
                None => return self.rows.last().copied(),
            }
        }
    }

    fn push(&mut self, letter: char) {
        let width = self.target.len() + 1;
        self.rows.push(self.letters.len() + 1);
        for (place, &wanted) in self.target.iter().enumerate() {
            let here = self.rows.len();
            let changed = self.rows[here - width - 1] + usize::from(letter != wanted);
            let mut best = changed.min(self.rows[here - 1] + 1).min(self.rows[here - width] + 1);
            if place > 0 && self.target[place - 1] == letter && self.letters.last() == Some(&wanted) {
                best = best.min(self.rows[here - 2 * width - 2] + 1);
            }
            self.rows.push(best);
        }
        self.letters.push(letter);
    }
}
