//! The result for one sentence, as the library's users see it.

use std::fmt;
use std::io::Write;
use std::sync::Arc;

use idl_pmcfg::{Count, Stats, Status};

use super::cause::{Cause, UnknownWord};
use super::findings::Findings;
use super::listing::{Listed, Listing};
use super::note::Note;
use super::tree::{Tree, Which};
use super::word::Word;
use crate::error::{Error, Result};
use crate::report::{Format, Reporter, Style};

/// The result for one sentence: its trees, or why there is none. Its clones share it.
///
/// It is displayed as the command prints it for a reader.
#[derive(Clone)]
pub struct Answer {
    findings: Arc<Findings>,
    /// Its place in a batch, from 1, by which CoNLL-U names it.
    number: usize,
}

impl Answer {
    pub(crate) fn new(findings: Findings, number: usize) -> Self {
        Self { findings: Arc::new(findings), number }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.findings.bytes()
    }

    /// The sentence.
    pub fn text(&self) -> &str {
        &self.findings.sentence().text
    }

    /// Where it stands in its work, such as `IV.2`, if the numbers of running text or the markup of TEI say so.
    pub fn citation(&self) -> Option<&str> {
        self.findings.place.as_ref()?.passage.citation.as_deref()
    }

    /// Who says it, if a label in the text says so.
    pub fn speaker(&self) -> Option<&str> {
        self.findings.place.as_ref()?.passage.speaker.as_deref()
    }

    /// Its words and punctuation, as typed. Elsewhere they go by their numbers here, from 0.
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = &str> {
        self.findings.sentence().tokens.iter().map(|token| token.text.as_str())
    }

    /// The verdict. `Rejected` is exact: a search that a limit cut short is `Undecided`.
    pub fn status(&self) -> Status {
        self.findings.parse().status
    }

    /// Whether the sentence has a tree.
    pub fn is_parsed(&self) -> bool {
        self.findings.is_parsed()
    }

    /// Whether a beam or a limit cut the search. If so, a better tree may exist, and a count is a lower bound.
    pub fn is_pruned(&self) -> bool {
        self.findings.parse().pruned
    }

    /// Why the sentence was not parsed, in one line.
    pub fn message(&self) -> Option<String> {
        self.findings.verdict()
    }

    /// The dependencies of the best tree. A sentence that has none gets those of its fragments, joined.
    pub fn words(&self) -> Vec<Word> {
        Word::all(&self.findings, self.findings.parse().best.as_ref())
    }

    /// What a reader is told of each of those words: its heading, gloss, parse and job.
    pub fn notes(&self) -> Vec<Note> {
        Note::all(&self.findings, self.findings.parse().best.as_ref())
    }

    /// The best tree.
    pub fn best(&self) -> Option<Tree> {
        self.findings.parse().best.as_ref().map(|_| Tree::new(&self.findings, Which::Best))
    }

    /// The trees that [`Options::trees`](crate::Options::trees) asked for, best first. Each is built when
    /// it is needed, and they end early if keeping track of them would pass the limit of memory.
    pub fn trees(&self) -> impl Iterator<Item = Tree> {
        Listing::within(&self.findings, None).map(|listed| match listed {
            Listed::Best(_) => Tree::new(&self.findings, Which::Best),
            Listed::Built(built) => Tree::new(&self.findings, Which::Other(Arc::new(built))),
        })
    }

    /// The number of analyses. It is known for a rejected sentence, and for a parsed one if
    /// [`Options::count`](crate::Options::count) asked for it.
    pub fn count(&self) -> Option<Count> {
        self.findings.known_count()
    }

    /// Of a sentence that was not parsed: the best phrases that its words do make, left to right.
    pub fn fragments(&self) -> Vec<Tree> {
        let numbers = 0..self.findings.parse().fragments.len();
        numbers.map(|number| Tree::new(&self.findings, Which::Fragment(number))).collect()
    }

    /// The likely reasons why it was not parsed, the likeliest first.
    pub fn causes(&self) -> Vec<Cause> {
        self.findings.located_causes()
    }

    /// The words that the grammar has no reading of.
    pub fn unknown_words(&self) -> Vec<UnknownWord> {
        self.findings.unknown_words()
    }

    /// The work that it took.
    pub fn stats(&self) -> Stats {
        self.findings.parse().stats
    }

    /// As CoNLL-U: a sentence for each tree, or one for the fragments.
    pub fn conllu(&self) -> String {
        self.written_as(Format::Conllu)
    }

    /// As one line of JSON.
    pub fn json(&self) -> String {
        self.written_as(Format::Json)
    }

    /// As graphs for Graphviz.
    pub fn dot(&self) -> String {
        self.written_as(Format::Dot)
    }

    /// As an SVG picture.
    pub fn svg(&self) -> String {
        self.written_as(Format::Svg)
    }

    /// Writes it in any style, piece by piece, so that millions of trees need little memory.
    ///
    /// # Errors
    /// If the style's view does not fit its format, or `out` fails.
    pub fn write(&self, style: &Style, out: &mut dyn Write) -> Result<()> {
        Reporter::new(style, self.findings.core())?
            .write(&self.findings, self.number, out)
            .map_err(Error::of_output)
    }

    fn written_as(&self, format: Format) -> String {
        let mut bytes = Vec::new();
        self.write(&Style::new(format), &mut bytes)
            .expect("each format has a view, and memory takes any text");
        String::from_utf8(bytes).expect("every format is UTF-8")
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.written_as(Format::Text))
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Answer")
            .field("text", &self.text())
            .field("status", &self.status())
            .finish_non_exhaustive()
    }
}
