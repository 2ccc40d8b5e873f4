//! The features by which the second stage scores senses and arcs.

use super::atom::Atom;
use super::feature::{FeatureSink, features};
use super::scene::{Bearing, Scene};
use super::sense::{Sense, WordRole};
use super::templates::arcs::*;
use super::templates::senses::{SENSE_CLASS, SENSE_GUESS, SENSE_WORD, TAGGER_BELIEF};

impl Scene<'_> {
    /// What makes this sense likelier or less likely than the tagger had it.
    pub(crate) fn describe_sense(&self, sink: &mut impl FeatureSink, sense: &Sense, prior: f32) {
        let source = self.view.source;
        features!(sink, prior.ln() / 4.0 => TAGGER_BELIEF(source));
        features!(
            sink,
            SENSE_CLASS(sense.class),
            SENSE_GUESS(sense.guess),
            SENSE_WORD(sense.word, sense.kind)
        );
    }

    pub(crate) fn describe_dependent(&self, sink: &mut impl FeatureSink, index: usize, dependent: &Sense) {
        let (typed, source) = (&self.view.words[index], self.view.source);
        let (previous, next, opener) =
            (self.word_at(index.wrapping_sub(1)), self.word_at(index + 1), self.opener(index));
        let partner = self.partner(index, dependent);
        features!(
            sink,
            SOURCE(source),
            KIND_PARTNER(dependent.kind, partner),
            CLASS_BY_SOURCE(dependent.class, source),
            WORD_BY_SOURCE(dependent.word, source),
            CASE(dependent.case),
            LEMMA(dependent.lemma),
            LEMMA_CLASS(dependent.lemma, dependent.class),
            SUBTYPE(dependent.kind, dependent.subtype),
            GENDER(dependent.class, dependent.gender),
            VOICE_TENSE(dependent.class, dependent.voice, dependent.tense),
            CATEGORY(dependent.lexical, dependent.kind),
            CLASS_MARKS(dependent.class, typed.before, typed.after),
            KIND_PREVIOUS(dependent.kind, previous),
            KIND_NEXT(dependent.kind, next),
            CLASS_OPENER(dependent.class, opener),
            WORD_MARK(dependent.word, typed.before),
            WORD_NEXT(dependent.word, next),
            CAPITAL(dependent.class, typed.capital),
            ENDING(dependent.kind, typed.last3),
        );
    }

    pub(crate) fn describe_head(&self, sink: &mut impl FeatureSink, index: usize, head: &Sense) {
        let (source, opener, partner) = (self.view.source, self.opener(index), self.partner(index, head));
        features!(
            sink,
            HEAD_KIND(head.kind, source),
            HEAD_CLASS(head.class),
            HEAD_LEMMA(head.lemma),
            HEAD_CATEGORY(head.lexical, head.voice),
            HEAD_OPENER(head.kind, opener),
            HEAD_PARTNER(head.kind, partner)
        );
    }

    pub(crate) fn describe_root(&self, sink: &mut impl FeatureSink, index: usize, root: &Sense) {
        let (typed, size, source) = (&self.view.words[index], self.senses.len(), self.view.source);
        let verbs_before = Atom::count(self.count(WordRole::Finite, 0, index), 2);
        let verbs_after = Atom::count(self.count(WordRole::Finite, index + 1, size), 2);
        let openers = self.count(WordRole::Subordinator, 0, index) + self.count(WordRole::Relative, 0, index);
        let (openers, opener, segment) =
            (Atom::count(openers, 2), self.opener(index), Atom::count(typed.segment, 3));
        let copula = Atom::flag(self.senses.iter().any(|sense| sense.upos == const { Atom::new("AUX") }));
        let (previous, next) = (self.kind_at(index.wrapping_sub(1)), self.kind_at(index + 1));
        features!(
            sink,
            ROOT_CLASS(root.class, source),
            ROOT_LEMMA(root.lemma),
            ROOT_TAG(root.tag),
            ROOT_AMONG_VERBS(root.kind, verbs_before, verbs_after),
            ROOT_AFTER_CLAUSES(root.kind, verbs_before, openers),
            ROOT_OPENER(root.class, opener),
            ROOT_COPULA(root.class, copula),
            ROOT_MARKS(root.kind, segment, typed.after),
            ROOT_NEIGHBOURS(root.kind, previous, next),
        );
    }

    /// The surroundings of a link, which are the same for all senses of its words.
    pub(crate) fn describe_link(&self, sink: &mut impl FeatureSink, head_at: usize, dependent_at: usize) {
        let (head, dependent) = (self.senses[head_at], self.senses[dependent_at]);
        let (typed_head, typed_dependent) = (&self.view.words[head_at], &self.view.words[dependent_at]);
        let Bearing { side, offset, marks, verbs, coordinators, .. } = self.bearing(head_at, dependent_at);
        let between = |role| self.count(role, head_at.min(dependent_at) + 1, head_at.max(dependent_at));
        let openers = Atom::count(between(WordRole::Subordinator) + between(WordRole::Relative), 2);
        let (nouns, adpositions) =
            (Atom::count(between(WordRole::Noun), 3), Atom::count(between(WordRole::Adposition), 1));
        let (alike, verbals) =
            (Atom::count(between(head.role), 2), Atom::count(between(WordRole::NonFinite), 1));
        let (before_head, after_head) = (self.kind_at(head_at.wrapping_sub(1)), self.kind_at(head_at + 1));
        let (before_dependent, after_dependent) =
            (self.kind_at(dependent_at.wrapping_sub(1)), self.kind_at(dependent_at + 1));
        let (head_opener, dependent_opener) = (self.opener(head_at), self.opener(dependent_at));
        let same_ending = Atom::flag(typed_head.last2 == typed_dependent.last2);
        features!(
            sink,
            OFFSET(offset),
            MARKS_BETWEEN(side, marks, verbs),
            CLAUSES_BETWEEN(side, verbs, openers, coordinators),
            COORDINATORS_BETWEEN(dependent.kind, side, marks, coordinators),
            OPENERS_BETWEEN(dependent.kind, head.kind, side, openers, verbs),
            ALIKE_BETWEEN(dependent.kind, head.kind, side, alike, verbals),
            NOUNS_BETWEEN(dependent.upos, head.upos, side, nouns, adpositions),
            BEFORE_DEPENDENT(dependent.upos, head.upos, side, before_dependent),
            AFTER_DEPENDENT(dependent.upos, head.upos, side, after_dependent),
            BEFORE_HEAD(dependent.upos, head.upos, side, before_head),
            AFTER_HEAD(dependent.upos, head.upos, side, after_head),
            BOTH_OPENERS(dependent.kind, head.kind, side, dependent_opener, head_opener),
            DEPENDENT_MARKS(dependent.upos, side, typed_dependent.before, typed_dependent.after),
            HEAD_MARKS(head.upos, side, typed_head.before, typed_head.after),
            SAME_ENDING(dependent.upos, head.upos, same_ending),
            WORD_ACROSS_MARKS(dependent.word, side, marks, verbs),
            BOTH_CAPITALS(dependent.upos, head.upos, offset, typed_dependent.capital, typed_head.capital),
        );
        if self.hosts_conjunction(dependent_at) {
            features!(sink, HOST_SIDE(side), HOST_UPOS(dependent.upos, head.upos, side));
        }
        if let Some(host) = dependent_at.checked_sub(1).filter(|&host| self.hosts_conjunction(host)) {
            let (host, is_host) = (self.senses[host], Atom::flag(host == head_at));
            let is_inflected = Atom::flag(host.tag != host.upos);
            features!(
                sink,
                HOST_WORD(is_host, host.word),
                HOST_INFLECTED(is_host, is_inflected),
                HOST_CONJUNCTION(is_host, is_inflected, dependent.word)
            );
        }
    }

    pub(crate) fn describe_arc(
        &self,
        sink: &mut impl FeatureSink,
        head: &Sense,
        dependent: &Sense,
        bearing: Bearing,
        rivals: [u8; 2],
    ) {
        let Bearing { side, offset, marks, verbs, coordinators, follower } = bearing;
        let (agreement, source) = (dependent.agreement(head), self.view.source);
        let [nearer, farther] = rivals.map(|count| Atom::count(count.into(), 2));
        features!(
            sink,
            AGREEMENT_OFFSET(agreement, offset),
            AGREEMENT_MARKS(agreement, marks, nearer),
            CLASSES(dependent.class, head.class),
            CLASS_OFFSET(dependent.class, head.kind, offset),
            KINDS_BY_SOURCE(dependent.kind, head.kind, side, source),
            KINDS_AGREEMENT(dependent.kind, head.kind, agreement, side),
            KINDS_ACROSS_MARKS(dependent.kind, head.kind, side, marks, verbs),
            RIVALS(dependent.upos, head.upos, agreement, nearer, farther),
            AGREEMENT_COORDINATORS(dependent.upos, head.upos, agreement, side, coordinators),
            CASE_UNDER_VERB(dependent.case, head.kind, head.voice, head.person, agreement),
            CLASS_UNDER_CATEGORY(dependent.class, head.lexical, head.voice),
            CATEGORY_UNDER_CLASS(dependent.lexical, head.class),
            CLASS_UNDER_LEMMA(dependent.class, head.lemma),
            LEMMA_UNDER_KIND(dependent.lemma, head.kind, side),
            WORD_OFFSET(dependent.word, offset),
            LEMMAS(dependent.lemma, head.lemma),
            WORD_UNDER_CLASS(dependent.word, head.class, nearer),
        );
        // Such a word may stand by a modifier of its head, however far away the head is.
        if let Some(follower) =
            follower.filter(|_| matches!(dependent.role, WordRole::Adposition | WordRole::Coordinator))
        {
            let modifies = |other: &Sense| other.role != WordRole::Noun && other.concords(head);
            let bridge = Atom::flag(self.view.words[follower].senses.iter().any(modifies));
            features!(
                sink,
                BRIDGE(dependent.upos, bridge),
                BRIDGE_SIDE(dependent.upos, bridge, head.upos, side)
            );
        }
        if dependent.kind == head.kind {
            let same_class = Atom::flag(dependent.class == head.class);
            let (same_tense, same_voice) =
                (Atom::flag(dependent.tense == head.tense), Atom::flag(dependent.voice == head.voice));
            features!(sink, SAME_KIND(dependent.kind, side, same_class, same_tense, same_voice));
        }
    }
}
