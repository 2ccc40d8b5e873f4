//! One analysis, as a term, as phrases and as dependencies.

use std::fmt;
use std::sync::Arc;

use super::findings::Findings;
use super::listing::Built;
use super::mark::Mark;
use super::note::Note;
use super::outline;
use super::word::Word;
use crate::report;

/// One analysis of a sentence, or of a fragment of one.
#[derive(Clone)]
pub struct Tree {
    findings: Arc<Findings>,
    which: Which,
}

#[derive(Clone)]
pub(super) enum Which {
    Best,
    Fragment(usize),
    Other(Arc<Built>),
}

impl Tree {
    pub(super) fn new(findings: &Arc<Findings>, which: Which) -> Self {
        Self { findings: findings.clone(), which }
    }

    fn core(&self) -> &idl_pmcfg::Tree {
        match &self.which {
            Which::Best => {
                self.findings.parse().best.as_ref().expect("it is handed out only if there is one")
            }
            Which::Fragment(number) => &self.findings.parse().fragments[*number],
            Which::Other(built) => &built.0,
        }
    }

    /// The tree with only its rule names, as in `mkS (mkNP lupus) ? uideo`.
    pub fn term(&self) -> String {
        self.findings.term(self.core())
    }

    /// Its cost. Among the trees of one sentence, less is better.
    pub fn cost(&self) -> u64 {
        self.core().cost
    }

    /// The marks that it needs, from the top down.
    pub fn marks(&self) -> Vec<Mark> {
        self.findings.marks(self.core())
    }

    /// All words and punctuation of the sentence, with the dependencies that this tree gives them.
    pub fn words(&self) -> Vec<Word> {
        Word::all(&self.findings, Some(self.core()))
    }

    /// What a reader is told of each of those words.
    pub fn notes(&self) -> Vec<Note> {
        Note::all(&self.findings, Some(self.core()))
    }

    /// This tree alone, as CoNLL-U.
    pub fn conllu(&self) -> String {
        report::conllu_of(&self.findings, self.core())
    }

    /// This tree alone, as an SVG picture.
    pub fn svg(&self) -> String {
        report::svg_of(&self.findings, self.core())
    }

    /// Its phrases and words, the root first. Each node is followed by the nodes of its arguments.
    pub fn nodes(&self) -> Vec<Node> {
        let field = |(path, positions): (&str, &[usize])| Field {
            path: path.to_owned(),
            tokens: self.findings.tokens_at(positions).collect(),
        };
        let owned = |node: &outline::Node<'_>| Node {
            rule: node.name.to_owned(),
            category: node.category.name.clone(),
            parent: node.parent,
            argument: node.argument.to_owned(),
            fields: node.fields().map(field).collect(),
            features: node.features().map(|(name, value)| (name.to_owned(), value.to_owned())).collect(),
            guessed: node.tree.is_some_and(|tree| self.findings.is_guess(tree)),
        };
        outline::nodes(self.findings.core(), self.core()).iter().map(owned).collect()
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Tree").field(&self.term()).finish()
    }
}

/// A phrase or a word of a [`Tree`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// The name of its rule or word, or `?` for an argument that has no words in the sentence.
    pub rule: String,
    /// Its category.
    pub category: String,
    /// The number of its parent among the nodes. The root has none.
    pub parent: Option<usize>,
    /// The name that the parent's rule gives it. It is empty at the root.
    pub argument: String,
    /// The fields that the sentence uses.
    pub fields: Vec<Field>,
    /// The name and value of each inherent feature, such as a noun's gender.
    pub features: Vec<(String, String)>,
    /// The lexicon lacks the word, and `rule` names the entry that it is guessed to be like.
    pub guessed: bool,
}

/// One string of a [`Node`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// Its labels and parameter values, as in `s Sg Nom`.
    pub path: String,
    /// The numbers of its tokens.
    pub tokens: Vec<usize>,
}
