//! A sentence as the model sees it: words, what each may be, and the punctuation between them.

use super::feature::{Atom, Atoms};
use crate::glossary::Glossary;
use crate::tags::Tags;

/// Where a view's senses come from. A few features tell these apart.
pub(crate) mod source {
    use super::Atom;

    /// The grammar's readings of the words.
    pub(crate) const WORDS: Atom = Atom::new("words");
    /// Tags that came with the input.
    pub(crate) const TAGS: Atom = Atom::new("tags");
    /// A treebank that helps in training, but whose conventions are not to be followed.
    pub(crate) const EXTRA: Atom = Atom::new("(extra)");
}

/// The mark between two words that have no punctuation between them.
pub(crate) const NO_MARK: Atom = Atom::NONE;

#[derive(Clone)]
pub(crate) struct View {
    pub(crate) words: Vec<ViewWord>,
    pub(crate) source: Atom,
    /// Without any punctuation, the lack of a mark says nothing.
    pub(crate) punctuated: bool,
}

#[derive(Clone)]
pub(crate) struct ViewWord {
    pub(crate) form: Atom,
    pub(crate) last2: Atom,
    pub(crate) last3: Atom,
    pub(crate) capital: Atom,
    /// It is spelled like one of the grammar's enclitics.
    pub(crate) may_be_enclitic: bool,
    /// The classes of all its senses.
    pub(crate) classes: Atom,
    /// The punctuation on either side.
    pub(crate) before: Atom,
    pub(crate) after: Atom,
    /// How many punctuated places come before it.
    pub(crate) segment: usize,
    /// Never empty.
    pub(crate) senses: Vec<Sense>,
}

/// One thing that a word may be. Readings that the model cannot tell apart share a sense.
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
    /// The part of speech and verb form.
    pub(crate) kind: Atom,
    /// The kind, case and mood.
    pub(crate) class: Atom,
    /// The part of speech and all features.
    pub(crate) tag: Atom,
    pub(crate) case: Atom,
    pub(crate) number: Atom,
    pub(crate) gender: Atom,
    pub(crate) person: Atom,
    pub(crate) voice: Atom,
    pub(crate) tense: Atom,
    /// What else marks its use, such as the type of pronoun and the degree.
    pub(crate) subtype: Atom,
    pub(crate) role: Role,
}

/// The parts that words play in the shape of a sentence, in any language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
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

impl Role {
    pub(crate) const COUNT: usize = Self::Other as usize + 1;

    fn of(tags: &Tags) -> Self {
        match (tags.upos(), tags.feature("VerbForm")) {
            _ if matches!(tags.feature("PronType"), Some("Rel" | "Int" | "Int,Rel")) => Self::Relative,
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
    pub(crate) fn new(tags: &Tags, lexical: Atom, atoms: &Atoms) -> Self {
        let role = Role::of(tags);
        let joined = |start: &str, names: &[&str]| {
            let parts = std::iter::once(start).chain(names.iter().filter_map(|name| tags.feature(name)));
            atoms.of(&parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("."))
        };
        // A feature with several values agrees with too much to be evidence.
        let single = |name| atoms.of(tags.feature(name).filter(|value| !value.contains(',')).unwrap_or(""));
        let start = if role == Role::Relative && tags.feature("Case").is_some() { "WH" } else { tags.upos() };
        let is_open = matches!(tags.upos(), "NOUN" | "PROPN" | "VERB" | "ADJ" | "NUM" | "X");
        Self {
            lemma: Atom::NONE,
            word: if is_open { atoms.of(tags.upos()) } else { Atom::NONE },
            lexical,
            guess: Atom::NONE,
            upos: atoms.of(tags.upos()),
            kind: joined(start, &["VerbForm"]),
            class: joined(start, &["VerbForm", "Case", "Mood"]),
            tag: joined(
                tags.upos(),
                &["VerbForm", "Case", "Mood", "Number", "Gender", "Person", "Tense", "Voice"],
            ),
            case: single("Case"),
            number: single("Number"),
            gender: single("Gender"),
            person: single("Person"),
            voice: single("Voice"),
            tense: joined("", &["Tense", "Aspect"]),
            subtype: joined("", &["PronType", "Poss", "Reflex", "Degree", "AdvType", "Polarity", "NumType"]),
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

    /// Whether both have one case, and no number or gender against it.
    pub(crate) fn concords(&self, other: &Self) -> bool {
        let fits = |mine: Atom, theirs: Atom| mine == theirs || mine == Atom::NONE || theirs == Atom::NONE;
        self.case == other.case
            && self.case != Atom::NONE
            && fits(self.number, other.number)
            && fits(self.gender, other.gender)
    }
}

impl View {
    pub(crate) fn new(source: Atom) -> Self {
        Self { words: Vec::new(), source, punctuated: false }
    }

    pub(crate) fn push_word(&mut self, typed: &str, senses: Vec<Sense>, glossary: &Glossary<'_>) {
        let (atoms, folded) = (&glossary.atoms, &*glossary.grammar.spelling().fold(typed));
        let last = |count: usize| {
            atoms.of(&folded[folded.char_indices().rev().nth(count - 1).map_or(0, |(start, _)| start)..])
        };
        let (before, segment) = self.words.last().map_or((const { Atom::new("start") }, 0), |previous| {
            (previous.after, previous.segment + usize::from(previous.after != NO_MARK))
        });
        self.words.push(ViewWord {
            form: atoms.of(folded),
            last2: last(2),
            last3: last(3),
            capital: Atom::flag(typed.starts_with(char::is_uppercase)),
            may_be_enclitic: glossary.is_enclitic(folded),
            classes: summary(&senses),
            before,
            after: NO_MARK,
            segment,
            senses,
        });
    }

    /// Adds punctuation. Of several marks in a row the first counts.
    pub(crate) fn push_mark(&mut self, mark: Atom) {
        self.punctuated = true;
        if let Some(word) = self.words.last_mut().filter(|word| word.after == NO_MARK) {
            word.after = mark;
        }
    }
}

/// The class that all the senses have, or else their kind, or else the initials of their roles.
fn summary(senses: &[Sense]) -> Atom {
    let shared = |part: fn(&Sense) -> Atom| {
        senses.first().map(part).filter(|&first| senses.iter().all(|sense| part(sense) == first))
    };
    shared(|sense| sense.class).or_else(|| shared(|sense| sense.kind)).unwrap_or_else(|| {
        let has = |role: &usize| senses.iter().any(|sense| sense.role as usize == *role);
        let initials: Vec<u8> = (0..Role::COUNT).filter(has).map(|role| b"fvnmacsro"[role]).take(8).collect();
        Atom::from_bytes(&initials)
    })
}
