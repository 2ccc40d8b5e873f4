//! One sentence of running text, and where it comes from.

use std::ops::Range;

/// A sentence that starts later than this in its line is quoted without what comes before it.
pub(super) const LONGEST_LEAD: usize = 200;

/// A sentence, with its place in its file and in its work.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Passage {
    /// On one line, without the editor's apparatus, and with broken words whole.
    pub text: String,
    /// Such as `IV.2`.
    pub citation: Option<String>,
    /// The last speaker's label.
    pub speaker: Option<String>,
    /// The lines that it is typed on, up to its end.
    pub source: String,
    /// The number of the first of them, from 1.
    pub line: usize,
    /// How many characters of that line come before the source.
    pub skipped_columns: usize,
    /// For each stretch that was taken over whole: where it starts in the text, and in the source.
    pub(super) stretches: Vec<(usize, usize)>,
    /// Where it stands in all the text that has been read.
    pub(crate) bytes: Range<usize>,
}

impl Passage {
    /// A sentence that has a line to itself.
    pub fn of_line(text: String, line: usize) -> Self {
        let stretches = vec![(0, text.len() - text.trim_start().len())];
        Self { text: text.trim().to_owned(), source: text, line, stretches, ..Self::default() }
    }

    /// Where some bytes of the text are in the source.
    pub fn in_source(&self, bytes: Range<usize>) -> Range<usize> {
        let place = |at: usize, inside: usize| {
            let stretch =
                self.stretches.iter().rfind(|stretch| stretch.0 <= inside).copied().unwrap_or_default();
            self.source.floor_char_boundary(stretch.1 + at - stretch.0)
        };
        place(bytes.start, bytes.start)..place(bytes.end, bytes.end.saturating_sub(1).max(bytes.start))
    }
}
