//! A sentence as the model sees it: words, what each may be, and the punctuation between them.

use super::atom::{Atom, Atoms};
use super::sense::{Sense, WordRole};

/// Where a view's senses come from. A few features tell these apart.
pub(crate) mod source {
    use super::Atom;

    /// The grammar's readings of the words.
    pub(crate) const WORDS: Atom = Atom::new("words");
    /// Tags that came with the input.
    pub(crate) const TAGS: Atom = Atom::new("tags");
    /// A treebank that helps in training, but whose conventions are not to be followed.
    pub(crate) const EXTRA: Atom = Atom::new("(extra)");
    /// Tagged text, whose trees a model has guessed.
    pub(crate) const GUESSED: Atom = Atom::new("(guess)");
}

/// The mark between two words that have no punctuation between them.
pub(crate) const NO_MARK: Atom = Atom::NONE;

#[derive(Clone)]
pub(crate) struct ModelView {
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
    /// It is spelled like a conjunction that follows the first word of what it joins.
    pub(crate) may_be_postposed: bool,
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

/// How a word is written.
pub(crate) struct Spelled<'a> {
    pub(crate) typed: &'a str,
    /// In the grammar's plainest spelling.
    pub(crate) folded: &'a str,
    pub(crate) may_be_postposed: bool,
}

impl ModelView {
    pub(crate) fn new(source: Atom) -> Self {
        Self { words: Vec::new(), source, punctuated: false }
    }

    pub(crate) fn push_word(&mut self, spelled: Spelled<'_>, senses: Vec<Sense>, atoms: &Atoms) {
        let Spelled { typed, folded, may_be_postposed } = spelled;
        self.push(ViewWord {
            form: atoms.of(folded),
            last2: atoms.of(last_letters(folded, 2)),
            last3: atoms.of(last_letters(folded, 3)),
            capital: Atom::flag(typed.starts_with(char::is_uppercase)),
            may_be_postposed,
            classes: summary(&senses),
            before: NO_MARK,
            after: NO_MARK,
            segment: 0,
            senses,
        });
    }

    /// Adds a word, whatever place it had before.
    pub(crate) fn push(&mut self, word: ViewWord) {
        let (before, segment) = self.words.last().map_or((const { Atom::new("start") }, 0), |previous| {
            (previous.after, previous.segment + usize::from(previous.after != NO_MARK))
        });
        self.words.push(ViewWord { before, after: NO_MARK, segment, ..word });
    }

    /// Adds punctuation. Of several marks in a row the first counts.
    pub(crate) fn push_mark(&mut self, mark: Atom) {
        self.punctuated = true;
        if let Some(word) = self.words.last_mut().filter(|word| word.after == NO_MARK) {
            word.after = mark;
        }
    }
}

impl ViewWord {
    /// Makes it another word in the same place.
    pub(crate) fn respell(&mut self, folded: &str, senses: Vec<Sense>, atoms: &Atoms) {
        [self.form, self.last2, self.last3] =
            [folded, last_letters(folded, 2), last_letters(folded, 3)].map(|text| atoms.of(text));
        if !senses.is_empty() {
            (self.classes, self.senses) = (summary(&senses), senses);
        }
    }
}

fn last_letters(word: &str, count: usize) -> &str {
    &word[word.char_indices().rev().nth(count - 1).map_or(0, |(start, _)| start)..]
}

/// The class that all the senses have, or else their kind, or else the initials of their roles.
fn summary(senses: &[Sense]) -> Atom {
    let shared = |part: fn(&Sense) -> Atom| {
        senses.first().map(part).filter(|&first| senses.iter().all(|sense| part(sense) == first))
    };
    shared(|sense| sense.class).or_else(|| shared(|sense| sense.kind)).unwrap_or_else(|| {
        let has = |role: &usize| senses.iter().any(|sense| sense.role as usize == *role);
        let initials: Vec<u8> =
            (0..WordRole::COUNT).filter(has).map(|role| b"fvnmacsro"[role]).take(8).collect();
        Atom::from_bytes(&initials)
    })
}
