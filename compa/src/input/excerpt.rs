//! Where a sentence stands in its file.

use std::ops::Range;

use compa_text::Passage;

#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    pub(crate) file: String,
    pub(crate) passage: Passage,
}

impl Excerpt {
    pub(crate) fn new(file: &str, passage: Passage) -> Box<Self> {
        Box::new(Self { file: file.to_owned(), passage })
    }

    /// The lines and columns of some bytes of the sentence.
    pub(crate) fn place_of(&self, bytes: Range<usize>) -> Range<(usize, usize)> {
        let Passage { source, line, skipped_columns, .. } = &self.passage;
        let typed = self.passage.in_source(bytes);
        let place = |before: &str| match before.rsplit_once('\n') {
            Some((_, last)) => (line + before.matches('\n').count(), last.chars().count() + 1),
            None => (*line, skipped_columns + before.chars().count() + 1),
        };
        place(&source[..typed.start])..place(&source[..typed.end])
    }

    /// The citation and the speaker, as far as it has them, each with its name in the output.
    pub(crate) fn labels(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let labels = [("citation", &self.passage.citation), ("speaker", &self.passage.speaker)];
        labels.into_iter().filter_map(|(name, label)| Some((name, label.as_deref()?)))
    }
}
