//! A word of a dependency tree.

/// A word or punctuation mark of a dependency tree.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// The index of its token. A host and its enclitic share one.
    pub token: usize,
    /// As typed.
    pub form: String,
    /// The dictionary form.
    pub lemma: String,
    /// The universal part of speech.
    pub upos: String,
    /// Its category in the grammar, or `_`.
    pub category: String,
    /// The features as CoNLL-U spells them, or `_`.
    pub feats: String,
    /// The index of its head among the words. The root has none.
    pub head: Option<usize>,
    /// Its relation to its head.
    pub relation: String,
    /// The lexicon lacks the word, and its reading is a guess.
    pub guessed: bool,
    /// It is punctuation that the grammar does not see.
    pub(crate) is_mark: bool,
    /// The confidence, in thousandths.
    pub(crate) thousandths: Option<u16>,
}

impl Word {
    /// The probability that both its head and its relation are right, if the grammar has a model of dependencies.
    pub fn confidence(&self) -> Option<f64> {
        self.thousandths.map(|thousandths| f64::from(thousandths) / 1000.0)
    }

    pub(crate) fn set_confidence(&mut self, probability: f32) {
        self.thousandths = Some((1000.0 * probability.clamp(0.0, 1.0)).round() as u16);
    }
}
