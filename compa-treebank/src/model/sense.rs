//! What a word may be, in as much detail as the model tells apart.

use super::atom::{Atom, Atoms};
use super::notions::{Notion, Notions};
use crate::ud::tags::Tags;

/// One thing that a word may be. Readings that the model cannot tell apart share a sense.
/// The fields from `kind` to `subtype` hold the features that the [`Notion`] of their name lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sense {
    pub(crate) lemma: Atom,
    /// The lemma of a function word, and otherwise the part of speech.
    pub(crate) word: Atom,
    /// The category and inherent features in the grammar.
    pub(crate) lexical: Atom,
    /// Whether it is known, or how well its guess is supported.
    pub(crate) guess: Atom,
    pub(crate) upos: Atom,
    pub(crate) kind: Atom,
    pub(crate) class: Atom,
    pub(crate) tag: Atom,
    pub(crate) case: Atom,
    pub(crate) number: Atom,
    pub(crate) gender: Atom,
    pub(crate) person: Atom,
    pub(crate) concord: Atom,
    pub(crate) voice: Atom,
    pub(crate) tense: Atom,
    pub(crate) subtype: Atom,
    pub(crate) role: WordRole,
}

/// The parts that words play in the shape of a sentence, in any language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordRole {
    Finite,
    NonFinite,
    Noun,
    Modifier,
    Adposition,
    Coordinator,
    Subordinator,
    Relative,
    Other,
}

impl WordRole {
    pub(crate) const COUNT: usize = Self::Other as usize + 1;

    fn of(tags: &Tags, notions: &Notions) -> Self {
        match (tags.upos(), tags.feature("VerbForm")) {
            _ if notions.is_relative(tags) => Self::Relative,
            ("VERB" | "AUX", None | Some("Fin")) => Self::Finite,
            ("VERB" | "AUX", _) => Self::NonFinite,
            ("NOUN" | "PROPN" | "PRON", _) => Self::Noun,
            ("ADJ" | "DET" | "NUM", _) => Self::Modifier,
            ("ADP", _) => Self::Adposition,
            ("CCONJ", _) => Self::Coordinator,
            ("SCONJ", _) => Self::Subordinator,
            _ => Self::Other,
        }
    }
}

impl Sense {
    /// The sense of a word with these tags, as yet without a lemma.
    pub(crate) fn new(tags: &Tags, lexical: Atom, notions: &Notions, atoms: &Atoms) -> Self {
        let role = WordRole::of(tags, notions);
        let values = |notion| notions.list(notion).iter().filter_map(|name| tags.feature(name));
        let joined = |start: &str, notion| {
            let mut parts: Vec<&str> = values(notion).collect();
            parts.insert(0, start);
            parts.retain(|part| !part.is_empty());
            atoms.of(&parts.join("."))
        };
        // A feature with several values agrees with too much to be evidence.
        let single = |notion| {
            atoms.of(&values(notion).filter(|value| !value.contains(',')).collect::<Vec<_>>().join("."))
        };
        let is_declined_relative = role == WordRole::Relative && values(Notion::Case).next().is_some();
        let start = if is_declined_relative { "WH" } else { tags.upos() };
        Self {
            lemma: Atom::NONE,
            word: if notions.is_open(tags.upos()) { atoms.of(tags.upos()) } else { Atom::NONE },
            lexical,
            guess: Atom::NONE,
            upos: atoms.of(tags.upos()),
            kind: joined(start, Notion::Kind),
            class: joined(start, Notion::Class),
            tag: joined(tags.upos(), Notion::Tag),
            case: single(Notion::Case),
            number: single(Notion::Number),
            gender: single(Notion::Gender),
            person: single(Notion::Person),
            concord: single(Notion::Concord),
            voice: single(Notion::Voice),
            tense: joined("", Notion::Tense),
            subtype: joined("", Notion::Subtype),
            role,
        }
    }

    pub(crate) fn with_lemma(self, lemma: Atom) -> Self {
        Self { lemma, word: if self.word == Atom::NONE { lemma } else { self.word }, ..self }
    }

    /// A letter each for case, number, gender and person: capital if equal, small if not, `-` if one lacks it.
    #[inline(always)]
    pub(crate) fn agreement(&self, other: &Self) -> Atom {
        let compare = |mine: Atom, theirs: Atom, letter: u8| match () {
            () if mine == Atom::NONE || theirs == Atom::NONE => b'-',
            () if mine == theirs => letter,
            () => letter.to_ascii_lowercase(),
        };
        Atom::from_bytes(&[
            compare(self.case, other.case, b'C'),
            compare(self.number, other.number, b'N'),
            compare(self.gender, other.gender, b'G'),
            compare(self.person, other.person, b'P'),
        ])
    }

    #[inline(always)]
    pub(crate) fn inflection(&self) -> Inflection {
        Inflection { case: self.case, number: self.number, gender: self.gender, concord: self.concord }
    }

    /// See [`Inflection::concords`].
    #[inline(always)]
    pub(crate) fn concords(&self, other: &Self) -> bool {
        self.inflection().concords(&other.inflection())
    }
}

/// The features of a sense in which two words may agree.
#[derive(Clone, Copy)]
pub(crate) struct Inflection {
    case: Atom,
    number: Atom,
    gender: Atom,
    concord: Atom,
}

impl Inflection {
    #[cfg(test)]
    pub(crate) const NONE: Self =
        Self { case: Atom::NONE, number: Atom::NONE, gender: Atom::NONE, concord: Atom::NONE };

    /// Whether one could modify the other: both have one `concord`, and no number or gender against it.
    #[inline(always)]
    pub(crate) fn concords(&self, other: &Self) -> bool {
        let fits = |mine: Atom, theirs: Atom| mine == theirs || mine == Atom::NONE || theirs == Atom::NONE;
        self.concord == other.concord
            && self.concord != Atom::NONE
            && fits(self.number, other.number)
            && fits(self.gender, other.gender)
    }

    #[inline(always)]
    pub(crate) fn shares_case(&self, other: &Self) -> bool {
        self.case == other.case && self.case != Atom::NONE
    }

    #[inline(always)]
    pub(crate) fn shares_number(&self, other: &Self) -> bool {
        self.number == other.number && self.number != Atom::NONE
    }
}
