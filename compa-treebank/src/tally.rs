//! The counts from which a grammar's scores are worked out.

use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Counts over some sentences. Relations are compared without subtypes, and punctuation counts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// All sentences.
    pub sentences: usize,
    /// Those with a full parse.
    pub parsed: usize,
    /// Those whose tree in the treebank the grammar derives.
    pub derivable: usize,
    /// All words.
    pub words: usize,
    /// Those that the lexicon lacks.
    pub unknown: usize,
    /// Those with the right part of speech.
    pub right_upos: usize,
    /// Those with the right lemma, in the grammar's plainest spelling and without a number at its end.
    pub right_lemmas: usize,
    /// Those with the right case, number, person, mood, tense and voice.
    pub right_features: usize,
    /// Those with the right head.
    pub right_heads: usize,
    /// Those with the right head and relation.
    pub right_arcs: usize,
    /// The words that have a confidence, by the fifth of the scale that it is in.
    pub calibration: [Calibration; 5],
    /// How often each kind of mistake is in the first trees, as in `obj as nsubj` or `obl, wrong head`.
    pub errors: Counts,
    /// How often each kind of arc of the treebank could not be derived, as in `obl: NOUN under ADJ`.
    pub underivable: Counts,
}

/// Some words of about the same confidence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Calibration {
    /// How many they are.
    pub words: usize,
    /// The sum of their confidences, in thousandths.
    pub thousandths: usize,
    /// Those with the right head and relation.
    pub right: usize,
}

impl Tally {
    pub(crate) fn add_confidence(&mut self, thousandths: u16, is_right: bool) {
        let band = &mut self.calibration[usize::from(thousandths.min(999)) / 200];
        *band += Calibration { words: 1, thousandths: thousandths.into(), right: is_right.into() };
    }
}

impl std::ops::AddAssign for Calibration {
    fn add_assign(&mut self, other: Self) {
        self.words += other.words;
        self.thousandths += other.thousandths;
        self.right += other.right;
    }
}

/// How often each of some descriptions applies.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Counts(BTreeMap<String, usize>);

impl Counts {
    /// The descriptions with their counts, commonest first.
    pub fn commonest(&self) -> Vec<(&str, usize)> {
        let mut counts: Vec<_> =
            self.0.iter().map(|(description, &count)| (description.as_str(), count)).collect();
        counts.sort_by_key(|&(_, count)| Reverse(count));
        counts
    }

    pub(crate) fn add(&mut self, counts: impl IntoIterator<Item = (String, usize)>) {
        counts.into_iter().for_each(|(description, count)| *self.0.entry(description).or_default() += count);
    }
}

impl std::ops::AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.sentences += other.sentences;
        self.parsed += other.parsed;
        self.derivable += other.derivable;
        self.words += other.words;
        self.unknown += other.unknown;
        self.right_upos += other.right_upos;
        self.right_lemmas += other.right_lemmas;
        self.right_features += other.right_features;
        self.calibration.iter_mut().zip(other.calibration).for_each(|(own, other)| *own += other);
        self.right_heads += other.right_heads;
        self.right_arcs += other.right_arcs;
        self.errors.add(other.errors.0);
        self.underivable.add(other.underivable.0);
    }
}
