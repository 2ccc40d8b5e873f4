//! Where a sentence stands in its file.

/// A sentence that starts later than this in its line is quoted without what comes before it.
const LONGEST_LEAD: usize = 200;

/// The lines that a sentence is typed on, up to its end.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    pub(crate) file: String,
    /// That of its first line, from 1.
    pub(crate) line: usize,
    pub(crate) text: String,
    /// Where the sentence starts in `text`.
    pub(crate) start: usize,
}

impl Excerpt {
    /// `sentence` is a part of `passage`, and starts on the line with the number `line`.
    pub(super) fn new(file: &str, line: usize, passage: &str, sentence: &str) -> Box<Self> {
        let start = sentence.as_ptr().addr() - passage.as_ptr().addr();
        let near = &passage[passage.ceil_char_boundary(start.saturating_sub(LONGEST_LEAD))..start];
        let lead =
            near.rfind('\n').map_or(if near.len() == start { start } else { 0 }, |end| near.len() - end - 1);
        let text = passage[start - lead..start + sentence.len()].to_owned();
        Box::new(Self { file: file.to_owned(), line, text, start: lead })
    }
}
