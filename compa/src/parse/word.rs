//! A word of a dependency tree.

use super::findings::Findings;

/// A word or a punctuation mark, as Universal Dependencies describes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word(pub(super) compa_treebank::Word);

impl Word {
    pub(super) fn all(findings: &Findings, tree: Option<&idl_pmcfg::Tree>) -> Vec<Self> {
        findings.words(tree).into_iter().map(Self).collect()
    }

    /// As typed.
    pub fn form(&self) -> &str {
        &self.0.form
    }

    /// The dictionary form.
    pub fn lemma(&self) -> &str {
        &self.0.lemma
    }

    /// The universal part of speech, such as `NOUN`.
    pub fn upos(&self) -> &str {
        &self.0.upos
    }

    /// Its category in the grammar, or `_`.
    pub fn category(&self) -> &str {
        &self.0.category
    }

    /// Its features as CoNLL-U spells them, such as `Case=Acc|Number=Sing`, or `_`.
    pub fn feats(&self) -> &str {
        &self.0.feats
    }

    /// The number of its head among the words, from 0. The root has none.
    pub fn head(&self) -> Option<usize> {
        self.0.head
    }

    /// Its relation to its head, such as `obj`.
    pub fn relation(&self) -> &str {
        &self.0.relation
    }

    /// The probability that both its head and its relation are right, if the weights rank dependencies.
    pub fn confidence(&self) -> Option<f64> {
        self.0.confidence()
    }

    /// The number of its token. A word and its enclitic share one.
    pub fn token(&self) -> usize {
        self.0.token
    }

    /// Whether the lexicon lacks it, so that its reading is a guess.
    pub fn is_guessed(&self) -> bool {
        self.0.guessed
    }
}
