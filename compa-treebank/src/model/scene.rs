//! What stands around a word and between two words, when each has its likeliest sense.

use super::atom::Atom;
use super::graph::ArcGraph;
use super::math::highest;
use super::sense::{Sense, WordRole};
use super::tagger::Priors;
use super::view::ModelView;

/// A sentence with one sense chosen for each word, to describe the surroundings of arcs.
pub(crate) struct Scene<'a> {
    pub(crate) view: &'a ModelView,
    pub(crate) senses: Vec<&'a Sense>,
    /// For each place between words, how many of each role come before it.
    roles_before: Vec<[u16; WordRole::COUNT]>,
}

/// Where a head stands from its dependent.
#[derive(Clone, Copy)]
pub(crate) struct Bearing {
    pub(crate) side: Atom,
    /// The side and distance.
    pub(crate) offset: Atom,
    /// How many punctuated places are between.
    pub(crate) marks: Atom,
    /// How many finite verbs are between.
    pub(crate) verbs: Atom,
    pub(crate) coordinators: Atom,
    /// The word after the dependent, unless that is the head.
    pub(crate) follower: Option<usize>,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(view: &'a ModelView, chosen: impl Iterator<Item = usize>) -> Self {
        let senses: Vec<_> = view.words.iter().zip(chosen).map(|(word, sense)| &word.senses[sense]).collect();
        let mut roles_before = vec![[0; WordRole::COUNT]];
        for (index, sense) in senses.iter().enumerate() {
            roles_before.push(roles_before[index]);
            roles_before[index + 1][sense.role as usize] += 1;
        }
        Self { view, senses, roles_before }
    }

    pub(crate) fn of_priors(view: &'a ModelView, priors: &Priors) -> Self {
        Self::new(view, priors.iter().map(|priors| highest(priors)))
    }

    pub(crate) fn count(&self, role: WordRole, from: usize, to: usize) -> usize {
        usize::from(self.roles_before[to][role as usize] - self.roles_before[from][role as usize])
    }

    /// Whether a postposed conjunction follows the word at `index`, and so counts as standing before it.
    pub(crate) fn hosts_conjunction(&self, index: usize) -> bool {
        self.view.words.get(index + 1).is_some_and(|next| next.may_be_postposed)
            && self.senses[index + 1].role == WordRole::Coordinator
    }

    /// The function word or part of speech at `index`, which may be outside the sentence.
    pub(crate) fn word_at(&self, index: usize) -> Atom {
        self.senses.get(index).map_or(Atom::NONE, |sense| sense.word)
    }

    pub(crate) fn kind_at(&self, index: usize) -> Atom {
        self.senses.get(index).map_or(Atom::NONE, |sense| sense.kind)
    }

    pub(crate) fn bearing(&self, head: usize, dependent: usize) -> Bearing {
        let (first, last) = (head.min(dependent), head.max(dependent));
        let side = if head < dependent { b'<' } else { b'>' };
        let distance = b"012345566667777777778"[(last - first).min(20)];
        let from = (first + 1 + usize::from(self.hosts_conjunction(first))).min(last);
        let coordinators =
            self.count(WordRole::Coordinator, from, last) + usize::from(self.hosts_conjunction(last));
        let marks = self.view.words[last].segment - self.view.words[first].segment;
        Bearing {
            side: Atom::from_bytes(&[side]),
            offset: Atom::from_bytes(&[side, distance]),
            marks: if self.view.punctuated { Atom::count(marks, 3) } else { Atom::NONE },
            verbs: Atom::count(self.count(WordRole::Finite, first + 1, last), 2),
            coordinators: Atom::count(coordinators, 2),
            follower: Some(dependent + 1).filter(|&next| next != head && next < self.senses.len()),
        }
    }

    /// The nearest word before `index` that opens a clause or conjunct, unless a verb or mark comes first.
    pub(crate) fn opener(&self, index: usize) -> Atom {
        let segment = self.view.words[index].segment;
        let before = (0..index).rev().take_while(|&other| self.view.words[other].segment == segment);
        let senses =
            before.map(|other| self.senses[other]).take_while(|sense| sense.role != WordRole::Finite);
        let opens = |sense: &&Sense| {
            matches!(sense.role, WordRole::Subordinator | WordRole::Relative | WordRole::Coordinator)
        };
        senses
            .filter(opens)
            .min_by_key(|sense| sense.role == WordRole::Coordinator)
            .map_or(Atom::NONE, |sense| sense.kind)
    }

    /// Whether a word nearby is the noun to this modifier or the modifier to this noun:
    /// 2 in its chosen sense, 1 in another, or 0.
    pub(crate) fn partner(&self, index: usize, sense: &Sense) -> Atom {
        const REACH: usize = 8;
        let wanted = match sense.role {
            _ if sense.concord == Atom::NONE => return Atom::NONE,
            WordRole::Noun => WordRole::Modifier,
            _ => WordRole::Noun,
        };
        let fits = |other: &Sense| other.role == wanted && other.concords(sense);
        let near = (index.saturating_sub(REACH)..self.senses.len().min(index + REACH + 1))
            .filter(|&word| word != index);
        let strength = |word: usize| {
            usize::from(fits(self.senses[word])) + usize::from(self.view.words[word].senses.iter().any(fits))
        };
        Atom::count(near.map(strength).max().unwrap_or(0), 2)
    }

    /// The sense of `word` that an arc's index stands for.
    pub(crate) fn sense(&self, graph: &ArcGraph, word: usize, index: usize) -> &'a Sense {
        &self.view.words[word].senses[graph.nodes[word].senses[index]]
    }
}
