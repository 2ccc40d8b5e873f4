//! How answers are to be written.

/// The formats of an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Trees to read, or why there is none.
    #[default]
    Text,
    /// One object a line.
    Json,
    /// Universal Dependencies.
    Conllu,
    /// Graphs for Graphviz.
    Dot,
    /// One picture of all the sentences.
    Svg,
    /// One line a word: its heading, gloss, parse and job.
    Reader,
}

/// What a picture shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// Arcs from each head word to its dependents.
    Dependencies,
    /// The tree of rules over the words.
    Constituents,
    /// All analyses in one graph, with their shared phrases. It is only for [`Format::Dot`], and needs
    /// [`Options::forest`](crate::Options::forest).
    Forest,
}

/// A format, with its details.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Style {
    pub(super) format: Format,
    pub(super) view: Option<View>,
    pub(super) phrase_features: bool,
    pub(super) confidence: bool,
    pub(super) stats: bool,
    pub(super) coloured: bool,
}

impl Style {
    /// A format as the command writes it to a file.
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// What DOT and SVG draw. By default SVG draws dependencies if the rules name their heads, and
    /// otherwise both draw constituents.
    pub fn view(self, view: View) -> Self {
        Self { view: Some(view), ..self }
    }

    /// In text, shows the features of phrases as well as of words.
    pub fn phrase_features(self, phrase_features: bool) -> Self {
        Self { phrase_features, ..self }
    }

    /// In CoNLL-U and JSON, gives the [confidence](crate::Word::confidence) of each word that has one.
    pub fn confidence(self, confidence: bool) -> Self {
        Self { confidence, ..self }
    }

    /// Adds the items, edges, time and memory that each sentence took.
    pub fn stats(self, stats: bool) -> Self {
        Self { stats, ..self }
    }

    /// In text, uses a terminal's colours.
    pub fn coloured(self, coloured: bool) -> Self {
        Self { coloured, ..self }
    }
}
