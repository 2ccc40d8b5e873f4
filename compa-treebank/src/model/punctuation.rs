//! Where punctuation hangs in a finished tree.

use super::atom::{Atom, Atoms};
use super::feature::{FeatureSink, features};
use super::math::softmax;
use super::table::WeightTable;
use super::templates::punctuation::*;
use crate::ud::heads::{ancestors, extents};
use crate::ud::relation::base_relation;
use crate::ud::word::Word;

/// A tree over the words that are not marks, which it numbers from 0.
pub(crate) struct Punctuator {
    words: Vec<MarkHost>,
    heads: Vec<usize>,
    extents: Vec<(usize, usize)>,
    marks: Vec<Mark>,
}

struct MarkHost {
    index: usize,
    upos: Atom,
    relation: Atom,
    /// How many marks come before it.
    marks_before: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    /// Its index among the words and marks.
    pub(crate) index: usize,
    form: Atom,
    /// How many words come before it.
    place: usize,
}

impl Punctuator {
    pub(crate) fn new(all: &[Word], atoms: &Atoms) -> Self {
        let (mut words, mut marks) = (Vec::new(), Vec::new());
        for (index, word) in all.iter().enumerate() {
            if word.is_mark {
                marks.push(Mark { index, form: atoms.of(&word.form), place: words.len() });
            } else {
                let (upos, relation) = (atoms.of(&word.upos), atoms.of(base_relation(&word.relation)));
                words.push(MarkHost { index, upos, relation, marks_before: marks.len() });
            }
        }
        let number = |index: usize| words.binary_search_by_key(&index, |word| word.index).ok();
        let heads: Vec<_> =
            words.iter().map(|word| all[word.index].head.and_then(number).unwrap_or(words.len())).collect();
        Self { words, extents: extents(&heads), heads, marks }
    }

    pub(crate) fn marks(&self) -> impl Iterator<Item = Mark> {
        self.marks.iter().copied()
    }

    /// A word's index among the words and marks.
    pub(crate) fn index(&self, word: usize) -> usize {
        self.words[word].index
    }

    pub(crate) fn by_convention(&self, mark: Mark) -> Option<usize> {
        if mark.place < self.words.len() {
            return self.largest_beside(mark, mark.place).or(Some(mark.place));
        }
        self.heads.iter().position(|&head| head == self.words.len())
    }

    /// The candidates with their probabilities, the likeliest first.
    pub(crate) fn by_likelihood(&self, table: &WeightTable<1>, mark: Mark) -> Vec<(usize, f32)> {
        let candidates = self.candidates(mark);
        let mut ranked: Vec<_> =
            candidates.iter().copied().zip(self.probabilities(table, mark, &candidates)).collect();
        ranked.sort_by(|one, other| other.1.total_cmp(&one.1));
        ranked
    }

    /// A head whose arc crosses nothing: the next word, or else the root.
    pub(crate) fn always_allowed(&self, mark: Mark) -> Option<usize> {
        if mark.place < self.words.len() { Some(mark.place) } else { self.by_convention(mark) }
    }

    /// The head of the largest phrase that has `word` and does not reach across the mark.
    fn largest_beside(&self, mark: Mark, word: usize) -> Option<usize> {
        self.words.get(word)?;
        ancestors(&self.heads, word).take_while(|&above| self.edge(mark, above) != AROUND).last()
    }

    /// The words on either side of the mark, and all above them.
    pub(crate) fn candidates(&self, mark: Mark) -> Vec<usize> {
        let beside =
            [mark.place.wrapping_sub(1), mark.place].into_iter().filter(|&word| word < self.heads.len());
        let mut candidates: Vec<usize> = beside.flat_map(|word| ancestors(&self.heads, word)).collect();
        candidates.sort_unstable();
        candidates.dedup();
        candidates
    }

    pub(crate) fn probabilities(&self, table: &WeightTable<1>, mark: Mark, candidates: &[usize]) -> Vec<f32> {
        let mut scores: Vec<f32> =
            candidates.iter().map(|&word| table.score(|sum| self.describe(sum, mark, word))).collect();
        softmax(&mut scores);
        scores
    }

    pub(crate) fn describe(&self, sink: &mut impl FeatureSink, mark: Mark, word: usize) {
        let (size, words, form) = (self.words.len(), &self.words, mark.form);
        let MarkHost { upos, relation, .. } = words[word];
        let (head, is_before) = (self.heads[word], word < mark.place);
        let (edge, head_edge) =
            (self.edge(mark, word), if head < size { self.edge(mark, head) } else { Atom::NONE });
        let (side, head_side) = (Atom::flag(is_before), Atom::flag(head < mark.place));
        let at = Atom::count(usize::from(mark.place > 0) + usize::from(mark.place == size), 2);
        let (start, end) = self.extents[word];
        let far_place = if is_before { start } else { end + 1 };
        let far_mark = self.marks.binary_search_by_key(&far_place, |other| other.place);
        let far_mark = far_mark.map_or(Atom::flag(far_place == 0), |other| self.marks[other].form);
        let (beside, across) =
            if is_before { (mark.place - 1, mark.place) } else { (mark.place, mark.place.wrapping_sub(1)) };
        let marks = Atom::count(words[word].marks_before.abs_diff(words[beside].marks_before), 2);
        let distance = Atom::count(word.abs_diff(beside).div_ceil(2), 4);
        let next = words.get(mark.place).map_or(Atom::NONE, |next| next.upos);
        let opposite = self.largest_beside(mark, across).map_or(Atom::NONE, |top| words[top].relation);
        features!(
            sink,
            EDGES(edge, head_edge),
            EDGES_FORM(edge, head_edge, form),
            EDGES_RELATION(edge, head_edge, relation),
            EDGES_OPPOSITE(edge, head_edge, opposite),
            EDGES_FAR_MARK(edge, head_edge, far_mark),
            EDGES_UPOS(edge, head_edge, upos, head_side),
            BOTH_RELATIONS(edge, relation, opposite),
            RELATION_SIDE(edge, relation, head_side),
            POSITION(at, relation),
            POSITION_FORM(at, relation, form),
            DISTANCE(side, marks, distance),
            NEXT_UPOS(side, edge, next),
        );
    }

    /// How the phrase of `word` lies to the mark.
    fn edge(&self, mark: Mark, word: usize) -> Atom {
        match self.extents[word] {
            (start, _) if start >= mark.place => const { Atom::new("begins") },
            (_, end) if end < mark.place => const { Atom::new("ends") },
            _ => AROUND,
        }
    }
}

const AROUND: Atom = Atom::new("around");
