//! The sentence as the sieve reads it. Joints are not counted as positions here: they lie between them.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::{ExprKind, Grammar, Lattice, Literal};

/// A word at some place in the sentence.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Word {
    /// As the grammar spells it, which is what a `pre` looks at.
    pub(super) text: Rc<str>,
    pub(super) kind: WordKind,
    pub(super) span: Range<usize>,
    /// Whether a joint before it, and one after it, needs no mark.
    pub(super) takes_joint: [bool; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum WordKind {
    OfGrammar,
    Literal(Literal),
    /// The reading with this number, which fills a cell without being spelled like it.
    Guessed(usize),
}

pub(super) struct Page<'p> {
    pub(super) grammar: &'p Grammar,
    pub(super) lattice: &'p Lattice,
    /// For each position of the lattice, and for its end: how many before it are not joints.
    ranks: Vec<usize>,
    /// For each position of the page, and for its end: whether a joint comes just before it.
    follows_joint: Vec<bool>,
    /// The spans of each folded word, in the lattice.
    words: FxHashMap<&'p str, Vec<Range<usize>>>,
    literals: Vec<Word>,
}

impl<'p> Page<'p> {
    pub(super) fn new(grammar: &'p Grammar, lattice: &'p Lattice) -> Self {
        let (mut ranks, mut follows_joint) = (vec![0], vec![false]);
        for position in 0..lattice.len() {
            match follows_joint.last_mut() {
                Some(last) if lattice.is_joint(position) => *last = true,
                _ => follows_joint.push(false),
            }
            ranks.push(follows_joint.len() - 1);
        }
        let mut words = FxHashMap::<_, Vec<_>>::default();
        lattice.words().for_each(|(span, text)| words.entry(text).or_default().push(span));
        let mut page = Self { grammar, lattice, ranks, follows_joint, words, literals: Vec::new() };
        let literals = lattice.literals(grammar.literals()).into_iter();
        page.literals = widest(
            literals.map(|found| page.word(found.text.into(), WordKind::Literal(found.kind), &found.span)),
        );
        page
    }

    pub(super) fn len(&self) -> usize {
        self.follows_joint.len() - 1
    }

    pub(super) fn has_joint_before(&self, position: usize) -> bool {
        self.follows_joint[position]
    }

    /// The positions of the page among some of the lattice.
    pub(super) fn positions(&self, in_lattice: &[usize]) -> Vec<usize> {
        in_lattice.iter().filter(|&&at| !self.lattice.is_joint(at)).map(|&at| self.ranks[at]).collect()
    }

    fn word(&self, text: Rc<str>, kind: WordKind, span: &Range<usize>) -> Word {
        let takes_joint = [span.start, span.end - 1].map(|position| self.lattice.is_joint(position));
        Word { text, kind, span: self.ranks[span.start]..self.ranks[span.end], takes_joint }
    }

    /// Wherever a word of the grammar is typed.
    pub(super) fn words(&self, text: &str) -> Vec<Word> {
        let Some(spans) = self.words.get(&*self.grammar.spelling().fold(text)) else { return Vec::new() };
        let text: Rc<str> = text.into();
        widest(spans.iter().map(|span| self.word(text.clone(), WordKind::OfGrammar, span)))
    }

    pub(super) fn literals(&self, kind: Literal) -> Vec<Word> {
        self.literals.iter().filter(|word| word.kind == WordKind::Literal(kind)).cloned().collect()
    }

    /// The word of a reading that is not spelled as its cell is. It keeps a capital only if that has one.
    pub(super) fn guessed(&self, number: usize) -> Word {
        let reading = &self.lattice.readings()[number];
        let (cell, typed) = (
            self.grammar.lexicon().entry(reading.entry).forms(reading.field),
            self.lattice.typed(reading.span.clone()),
        );
        let is_name =
            |kind: &ExprKind| matches!(kind, ExprKind::Word(word) if word.starts_with(char::is_uppercase));
        let is_name = cell.parts().chain([&cell]).any(|form| is_name(form.kind()));
        let text = if is_name { typed } else { typed.to_lowercase() };
        self.word(text.into(), WordKind::Guessed(number), &reading.span)
    }

    /// Wherever the same word is found.
    pub(super) fn again(&self, word: &Word) -> Vec<Word> {
        match word.kind {
            WordKind::OfGrammar => self.words(&word.text),
            WordKind::Literal(kind) => {
                self.literals(kind).into_iter().filter(|other| other.text == word.text).collect()
            }
            WordKind::Guessed(number) => {
                let (readings, spelling) = (self.lattice.readings(), self.grammar.spelling());
                let cell = |number: usize| (readings[number].entry, readings[number].field);
                let alike = (0..readings.len()).filter(|&other| cell(other) == cell(number));
                let alike = alike.map(|other| self.guessed(other));
                alike.filter(|other| spelling.fold(&other.text) == spelling.fold(&word.text)).collect()
            }
        }
    }
}

/// Of words that differ only in the joints that they take, one that takes all those.
fn widest(words: impl Iterator<Item = Word>) -> Vec<Word> {
    let mut kept = indexmap::IndexMap::<_, Word, rustc_hash::FxBuildHasher>::default();
    for word in words {
        let [before, after] = word.takes_joint;
        let known = kept.entry((word.span.clone(), word.kind, word.text.clone())).or_insert(word);
        known.takes_joint = [known.takes_joint[0] || before, known.takes_joint[1] || after];
    }
    kept.into_values().collect()
}
