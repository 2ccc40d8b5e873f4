//! The parser's input: a row of positions, and the words that may be read over them.

use std::borrow::Cow;
use std::ops::Range;

use crate::{EntryId, Grammar, Literal, Punctuation};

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
    /// The span and the folded text of each word, and whether it is read so only with a mark.
    words: Vec<(Range<usize>, Range<usize>, bool)>,
    readings: Vec<Reading>,
    /// The span, the kind and the text of each literal that was added.
    literals: Vec<(Range<usize>, Literal, Range<usize>)>,
    /// The punctuation that has no position: the position after each sign, and its text. In order.
    signs: Vec<(usize, Range<usize>)>,
    has_joints: bool,
}

/// A literal that may be read in a lattice.
pub(crate) struct LiteralToken<'l> {
    pub(crate) span: Range<usize>,
    pub(crate) kind: Literal,
    pub(crate) text: Cow<'l, str>,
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
    /// The labels of its marks. A [strict](crate::Options::strict) search uses no reading that has any.
    pub marks: Vec<String>,
}

impl Reading {
    /// Reads `span` as the whole of an entry's field, however either is spelled.
    pub fn new(span: Range<usize>, entry: EntryId, field: u32) -> Self {
        Self { span, entry, field, guessed: false, whole: true, marks: Vec::new() }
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

    /// Appends a position with the text that is typed there, and returns its number.
    pub fn push(&mut self, text: &str) -> usize {
        let text = self.store(text);
        self.positions.push(Some(text));
        self.len() - 1
    }

    /// Appends a joint and returns its number.
    pub fn push_joint(&mut self) -> usize {
        self.positions.push(None);
        self.has_joints = true;
        self.len() - 1
    }

    /// Notes a sign after the last position. It takes none itself, but a rule may [ask for it](Punctuation).
    pub fn push_punctuation(&mut self, sign: &str) {
        let text = self.store(sign);
        self.signs.push((self.len(), text));
    }

    /// Whether a phrase from position `first` to `last` has the sign that a rule asks for.
    pub(crate) fn has_punctuation(&self, wanted: &Punctuation, first: usize, last: usize) -> bool {
        let place = if wanted.is_before { first } else { last + 1 };
        let from_there = &self.signs[self.signs.partition_point(|sign| sign.0 < place)..];
        let mut there = from_there.iter().take_while(|sign| sign.0 == place);
        place == 0
            || place == self.len()
            || there.any(|(_, text)| self.texts[text.clone()].contains(|sign| wanted.signs.contains(sign)))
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
        self.add_marked_word(grammar, span, word, &[])
    }

    /// The same, for a word that is read so only with these marks.
    ///
    /// # Panics
    /// As for [`add_word`](Self::add_word).
    pub fn add_marked_word(
        &mut self,
        grammar: &Grammar,
        span: Range<usize>,
        word: &str,
        marks: &[String],
    ) -> bool {
        self.assert_inside(&span);
        let before = self.readings.len();
        grammar.lexicon().lookup(word, |hit| {
            let mut reading =
                Reading { whole: hit.whole, ..Reading::new(span.clone(), hit.entry, hit.field) };
            if hit.marked {
                let labels = grammar.lexicon().entry(hit.entry).marks(hit.field, word);
                reading.marks.extend(labels.into_iter().map(str::to_owned));
            }
            reading.marks.extend(
                marks.iter().filter(|&label| !reading.marks.contains(label)).cloned().collect::<Vec<_>>(),
            );
            self.readings.push(reading);
        });
        let known = self.readings.len() > before || grammar.knows_word(word);
        if known {
            let text = self.store(&grammar.spelling().fold(word));
            self.words.push((span, text, !marks.is_empty()));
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

    /// Lets `span` be read as a literal with this text. Until one is added, each whole token may be read as a
    /// literal of any kind that [accepts](Literal::accepts) it.
    ///
    /// # Panics
    /// If the span is empty or reaches past the last position.
    pub fn add_literal(&mut self, span: Range<usize>, kind: Literal, text: &str) {
        self.assert_inside(&span);
        let text = self.store(text);
        self.literals.push((span, kind, text));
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
        self.allowed_words(false)
    }

    /// The same, but a strict search leaves out those that need a mark.
    pub(crate) fn allowed_words(&self, strict: bool) -> impl Iterator<Item = (Range<usize>, &str)> {
        self.words
            .iter()
            .filter(move |word| !(strict && word.2))
            .map(|(span, text, _)| (span.clone(), &self.texts[text.clone()]))
    }

    pub(crate) fn has_joints(&self) -> bool {
        self.has_joints
    }

    /// The literals of some kinds.
    pub(crate) fn literals(&self, kinds: &[Literal]) -> Vec<LiteralToken<'_>> {
        let mut found = Vec::new();
        for (span, kind, text) in self.literals.iter().filter(|literal| kinds.contains(&literal.1)) {
            found.push(LiteralToken {
                span: span.clone(),
                kind: *kind,
                text: self.texts[text.clone()].into(),
            });
        }
        let mut start = if self.literals.is_empty() && !kinds.is_empty() { 0 } else { self.len() };
        while start < self.len() {
            let mut end = start + 1;
            while self.is_joint(end) {
                end = self.len().min(end + 2);
            }
            let text = self.typed(start..end);
            for &kind in kinds.iter().filter(|kind| kind.accepts(&text)) {
                found.push(LiteralToken { span: start..end, kind, text: text.clone().into() });
            }
            start = end;
        }
        found
    }

    /// The texts of some positions, one after another.
    pub(crate) fn typed(&self, positions: impl IntoIterator<Item = usize>) -> String {
        positions.into_iter().map(|position| self.text(position)).collect()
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
