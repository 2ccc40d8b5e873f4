//! The parser's input: a row of positions, and the words that may be read over them.

use std::ops::Range;

use crate::{EntryId, Grammar};

/// A sentence, with every way of reading its words.
///
/// A token is one position, or several if it may be split. A word covers a span of positions. A
/// *joint* is a position inside a token that only `BIND`, or a word that spans it, can cover.
#[derive(Clone, Debug, Default)]
pub struct Lattice {
    /// The texts of all positions and words, one after another.
    texts: String,
    /// The text of each position. A joint has none.
    positions: Vec<Option<Range<usize>>>,
    /// The span and the folded text of each word.
    words: Vec<(Range<usize>, Range<usize>)>,
    readings: Vec<Reading>,
}

/// One way to read a word: as a field of an entry of the lexicon.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Reading {
    /// The positions of the word.
    pub span: Range<usize>,
    /// The entry.
    pub entry: EntryId,
    /// The field of the entry's category.
    pub field: u32,
    /// The word is not in the lexicon, and `entry` only stands in for words of its kind.
    pub guessed: bool,
    /// The word fills the field alone, and is not just one of several that do.
    pub whole: bool,
}

impl Reading {
    /// Reads `span` as the whole of an entry's field, however either is spelled.
    pub fn new(span: Range<usize>, entry: EntryId, field: u32) -> Self {
        Self { span, entry, field, guessed: false, whole: true }
    }
}

impl Lattice {
    /// The most positions that the parser takes.
    pub const MAX_POSITIONS: usize = 4096;

    /// A lattice without positions.
    pub fn new() -> Self {
        Self::default()
    }

    /// One position for each word, read as it is spelled.
    pub fn from_words(grammar: &Grammar, words: &[&str]) -> Self {
        let mut lattice = Self::new();
        for word in words {
            let position = lattice.push(word);
            lattice.add_word(grammar, position..position + 1, word);
        }
        lattice
    }

    /// The number of positions.
    pub fn len(&self) -> usize {
        self.positions.len()
    }

    /// Whether there are no positions.
    pub fn is_empty(&self) -> bool {
        self.positions.is_empty()
    }

    /// Appends a position and returns its number. Literals, copies and `pre` look at its text.
    pub fn push(&mut self, text: &str) -> usize {
        let text = self.store(text);
        self.positions.push(Some(text));
        self.len() - 1
    }

    /// Appends a joint and returns its number.
    pub fn push_joint(&mut self) -> usize {
        self.positions.push(None);
        self.len() - 1
    }

    /// Whether a position is a joint.
    pub fn is_joint(&self, position: usize) -> bool {
        matches!(self.positions.get(position), Some(None))
    }

    /// The text of a position. That of a joint is empty.
    pub fn text(&self, position: usize) -> &str {
        self.positions.get(position).cloned().flatten().map_or("", |text| &self.texts[text])
    }

    /// Lets `span` be read as `word`, in the grammar's rules and in its lexicon. Returns whether the
    /// grammar knows the word.
    ///
    /// # Panics
    /// If the span is empty or reaches past the last position.
    pub fn add_word(&mut self, grammar: &Grammar, span: Range<usize>, word: &str) -> bool {
        self.assert_inside(&span);
        let before = self.readings.len();
        grammar.lexicon().lookup(word, |hit| {
            self.readings
                .push(Reading { whole: hit.whole, ..Reading::new(span.clone(), hit.entry, hit.field) });
        });
        let known = self.readings.len() > before || grammar.knows_word(word);
        if known {
            let text = self.store(&grammar.spelling().fold(word));
            self.words.push((span, text));
        }
        known
    }

    /// Adds one reading.
    ///
    /// # Panics
    /// If its span is empty or reaches past the last position.
    pub fn add_reading(&mut self, reading: Reading) {
        self.assert_inside(&reading.span);
        self.readings.push(reading);
    }

    /// All readings. Trees and scorers refer to a reading by its index here.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }

    /// Keeps only some of the readings.
    pub fn retain_readings(&mut self, keep: impl FnMut(&Reading) -> bool) {
        self.readings.retain(keep);
    }

    /// The span and the folded text of each word that the grammar knows.
    pub(crate) fn words(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        self.words.iter().map(|(span, text)| (span.clone(), &self.texts[text.clone()]))
    }

    /// The end and the text of the token that starts at `position`, if one does.
    pub(crate) fn token_at(&self, position: usize) -> Option<(usize, String)> {
        let inside =
            self.is_joint(position) || position.checked_sub(1).is_some_and(|before| self.is_joint(before));
        (!inside).then(|| self.rest_of_token(position))
    }

    /// What is written from the word after `position` to the end of that word's token.
    pub(crate) fn text_after(&self, position: usize) -> String {
        self.rest_of_token(position + 1 + usize::from(self.is_joint(position + 1))).1
    }

    fn rest_of_token(&self, mut position: usize) -> (usize, String) {
        let mut text = self.text(position).to_owned();
        while self.is_joint(position + 1) {
            position += 2;
            text.push_str(self.text(position));
        }
        (self.len().min(position + 1), text)
    }

    fn store(&mut self, text: &str) -> Range<usize> {
        let start = self.texts.len();
        self.texts.push_str(text);
        start..self.texts.len()
    }

    fn assert_inside(&self, span: &Range<usize>) {
        assert!(
            !span.is_empty() && span.end <= self.len(),
            "{span:?} is not a span of {} positions",
            self.len()
        );
    }
}
