//! The first stage: how likely each sense is, from the words around it.

use super::feature::{Atom, Sink, features};
use super::table::{Table, softmax};
use super::view::{Role, Sense, View, ViewWord};

/// For each word, the probability of each of its senses.
pub(crate) type Priors = Vec<Vec<f32>>;

/// How far away a word that agrees or governs is looked for.
const REACH: usize = 6;

pub(crate) fn priors(table: &Table<1>, view: &View) -> Priors {
    (0..view.words.len()).map(|index| word_priors(table, view, index)).collect()
}

pub(crate) fn word_priors(table: &Table<1>, view: &View, index: usize) -> Vec<f32> {
    let senses = &view.words[index].senses;
    if senses.len() == 1 {
        return vec![1.0];
    }
    let mut scores: Vec<f32> =
        senses.iter().map(|sense| table.score(|sum| describe(sum, view, index, sense))).collect();
    softmax(&mut scores);
    scores
}

pub(crate) fn describe(sink: &mut impl Sink, view: &View, index: usize, s: &Sense) {
    let w = &view.words[index];
    let source = view.source;
    features!(
        sink,
        [s.tag],
        [s.class],
        [s.upos, source],
        [s.case, source],
        [s.case, s.number, s.gender],
        [s.lexical, s.kind],
        [s.lemma, s.upos],
        [s.lemma, s.kind, s.number],
        [s.lemma, s.case],
        [s.tag, w.form],
        [s.tag, w.last2],
        [s.kind, s.guess],
        [s.upos, s.guess, w.capital, w.before],
        [s.class, w.before],
        [s.class, w.after],
    );
    if s.guess != Atom::NONE {
        features!(sink, [s.guess], [s.kind, w.last3], [s.class, w.last3]);
    }
    if let Some(previous) = index.checked_sub(1).map(|index| &view.words[index]) {
        features!(sink, [s.class, previous.classes], [s.case, previous.form], [s.word, previous.classes]);
    }
    if let Some(next) = view.words.get(index + 1) {
        features!(sink, [s.class, next.classes], [s.kind, next.form], [s.word, next.classes]);
    }
    describe_company(sink, view, index, s);
}

/// Whether words nearby could agree with this sense, govern it or compete with it.
fn describe_company(sink: &mut impl Sink, view: &View, index: usize, s: &Sense) {
    let segment = view.words[index].segment;
    let near = index.saturating_sub(REACH)..view.words.len().min(index + REACH + 1);
    let neighbours = || {
        let others = near.clone().filter(|&other| other != index && view.words[other].segment == segment);
        others.map(|other| (other, &view.words[other]))
    };
    let always = |word: &ViewWord, role| word.senses.iter().all(|sense| sense.role == role);
    let verbs = Atom::count(neighbours().filter(|(_, word)| always(word, Role::Finite)).count(), 2);
    features!(sink, [s.kind, verbs]);
    if s.case == Atom::NONE {
        return;
    }
    for (other, word) in neighbours() {
        let distance = Atom::count(other.abs_diff(index), 3);
        let first = &word.senses[0];
        if let Some(partner) = word.senses.iter().find(|sense| sense.concords(s)) {
            let share = word.senses.iter().filter(|sense| sense.concords(s)).count() as f32;
            features!(sink, [s.kind, partner.kind, distance]);
            features!(sink, share / word.senses.len() as f32 => [s.upos, partner.upos]);
        } else if always(word, Role::Finite) {
            let agreement = s.agreement(first);
            features!(sink, [s.case, agreement, first.person, first.voice], [s.case, first.lexical]);
        } else if other < index && word.senses.iter().any(|sense| sense.role == Role::Adposition) {
            features!(sink, [s.case, word.form, distance]);
        }
    }
}
