//! The first stage: how likely each sense is, from the words around it.

use super::atom::Atom;
use super::feature::{FeatureSink, features};
use super::math::softmax;
use super::sense::{Sense, WordRole};
use super::table::WeightTable;
use super::templates::tagger::*;
use super::view::{ModelView, ViewWord};

/// For each word, the probability of each of its senses.
pub(crate) type Priors = Vec<Vec<f32>>;

/// How far away a word that agrees or governs is looked for.
const REACH: usize = 6;

pub(crate) fn priors(table: &WeightTable<1>, view: &ModelView) -> Priors {
    (0..view.words.len()).map(|index| word_priors(table, view, index)).collect()
}

pub(crate) fn word_priors(table: &WeightTable<1>, view: &ModelView, index: usize) -> Vec<f32> {
    let senses = &view.words[index].senses;
    if senses.len() == 1 {
        return vec![1.0];
    }
    let mut scores: Vec<f32> =
        senses.iter().map(|sense| table.score(|sum| describe(sum, view, index, sense))).collect();
    softmax(&mut scores);
    scores
}

pub(crate) fn describe(sink: &mut impl FeatureSink, view: &ModelView, index: usize, sense: &Sense) {
    let typed = &view.words[index];
    let source = view.source;
    features!(
        sink,
        TAG(sense.tag),
        CLASS(sense.class),
        UPOS_BY_SOURCE(sense.upos, source),
        CASE_BY_SOURCE(sense.case, source),
        INFLECTION(sense.case, sense.number, sense.gender),
        CATEGORY_KIND(sense.lexical, sense.kind),
        LEMMA_UPOS(sense.lemma, sense.upos),
        LEMMA_NUMBER(sense.lemma, sense.kind, sense.number),
        LEMMA_CASE(sense.lemma, sense.case),
        TAG_FORM(sense.tag, typed.form),
        TAG_ENDING(sense.tag, typed.last2),
        KIND_GUESS(sense.kind, sense.guess),
        CAPITAL(sense.upos, sense.guess, typed.capital, typed.before),
        MARK_BEFORE(sense.class, typed.before),
        MARK_AFTER(sense.class, typed.after),
    );
    if sense.guess != Atom::NONE {
        features!(
            sink,
            GUESS(sense.guess),
            GUESSED_KIND_ENDING(sense.kind, typed.last3),
            GUESSED_CLASS_ENDING(sense.class, typed.last3)
        );
    }
    if let Some(previous) = index.checked_sub(1).map(|index| &view.words[index]) {
        features!(
            sink,
            CLASS_AFTER_CLASSES(sense.class, previous.classes),
            CASE_AFTER_FORM(sense.case, previous.form),
            WORD_AFTER_CLASSES(sense.word, previous.classes)
        );
    }
    if let Some(next) = view.words.get(index + 1) {
        features!(
            sink,
            CLASS_BEFORE_CLASSES(sense.class, next.classes),
            KIND_BEFORE_FORM(sense.kind, next.form),
            WORD_BEFORE_CLASSES(sense.word, next.classes)
        );
    }
    describe_company(sink, view, index, sense);
}

/// Whether words nearby could agree with this sense, govern it or compete with it.
fn describe_company(sink: &mut impl FeatureSink, view: &ModelView, index: usize, sense: &Sense) {
    let segment = view.words[index].segment;
    let near = index.saturating_sub(REACH)..view.words.len().min(index + REACH + 1);
    let neighbours = || {
        let others = near.clone().filter(|&other| other != index && view.words[other].segment == segment);
        others.map(|other| (other, &view.words[other]))
    };
    let always = |word: &ViewWord, role| word.senses.iter().all(|sense| sense.role == role);
    let verbs = Atom::count(neighbours().filter(|(_, word)| always(word, WordRole::Finite)).count(), 2);
    features!(sink, VERBS_NEARBY(sense.kind, verbs));
    if sense.case == Atom::NONE && sense.concord == Atom::NONE {
        return;
    }
    for (other, word) in neighbours() {
        let distance = Atom::count(other.abs_diff(index), 3);
        if let Some(partner) = word.senses.iter().find(|theirs| theirs.concords(sense)) {
            let share = word.senses.iter().filter(|theirs| theirs.concords(sense)).count() as f32;
            features!(sink, PARTNER_DISTANCE(sense.kind, partner.kind, distance));
            features!(sink, share / word.senses.len() as f32 => PARTNER_UPOS(sense.upos, partner.upos));
        } else if always(word, WordRole::Finite) {
            let verb = &word.senses[0];
            let agreement = sense.agreement(verb);
            features!(
                sink,
                VERB_AGREEMENT(sense.case, agreement, verb.person, verb.voice),
                VERB_CATEGORY(sense.case, verb.lexical)
            );
        } else if other < index && word.senses.iter().any(|sense| sense.role == WordRole::Adposition) {
            features!(sink, ADPOSITION(sense.case, word.form, distance));
        }
    }
}
