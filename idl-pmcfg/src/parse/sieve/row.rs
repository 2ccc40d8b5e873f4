//! The string of a field, with its locks and with the place of each word.

use std::ops::Range;

use super::page::{Page, Word};
use crate::expr::case_before;
use crate::{Expr, ExprKind};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Word(Word),
    /// `BIND`, which needs a joint.
    Bind,
    /// A mark that only allows one.
    SoftMark,
    /// The next word must be one before which a `pre` takes this case.
    Guard(Guard),
    /// A form and its guard. A copy may take another.
    Pre(Guard, Row),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Guard {
    pub(super) pre: Expr,
    pub(super) case: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Atom {
    pub(super) symbol: Symbol,
    /// Nothing may come between this atom and the one before.
    pub(super) is_locked: bool,
}

/// Its words are in the order of the sentence.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Row(pub(super) Vec<Atom>);

impl Guard {
    fn allows(&self, next: Option<&str>) -> bool {
        matches!(self.pre.kind(), ExprKind::Pre { cases, .. } if case_before(cases, next) == self.case)
    }
}

impl Atom {
    pub(super) fn span(&self) -> Option<Range<usize>> {
        match &self.symbol {
            Symbol::Word(word) => Some(word.span.clone()),
            Symbol::Pre(_, form) => extent(&form.0),
            _ => None,
        }
    }
}

/// From the first word of some atoms to their last, if they have any.
pub(super) fn extent(atoms: &[Atom]) -> Option<Range<usize>> {
    Some(atoms.iter().find_map(Atom::span)?.start..atoms.iter().rev().find_map(Atom::span)?.end)
}

/// The stretches of a row that nothing may interrupt.
pub(super) fn blocks(atoms: &[Atom]) -> impl Iterator<Item = &[Atom]> {
    atoms.chunk_by(|_, next| next.is_locked)
}

impl Row {
    pub(super) fn of(symbol: Symbol) -> Self {
        Self(vec![Atom { symbol, is_locked: false }])
    }

    /// The number of positions that it covers.
    pub(super) fn size(&self) -> usize {
        self.0.iter().filter_map(Atom::span).map(|span| span.len()).sum()
    }

    /// The row as one block, unless it has a gap.
    pub(super) fn locked(mut self) -> Option<Self> {
        self.0.iter_mut().skip(1).for_each(|atom| atom.is_locked = true);
        (extent(&self.0).map_or(0, |extent| extent.len()) == self.size()).then_some(self)
    }

    /// Checks all that is decided within each block, and forgets it. That leaves few distinct rows, but none
    /// that could be copied. There is no result if a check fails.
    pub(super) fn settled(&self, page: &Page) -> Option<Self> {
        let mut atoms = Vec::new();
        for block in blocks(&self.0) {
            let mut settling = Settling { page, words: None, waiting: Vec::new() };
            settling.read(block)?;
            let symbols = settling.finish()?.into_iter().enumerate();
            atoms.extend(symbols.map(|(index, symbol)| Atom { symbol, is_locked: index > 0 }));
        }
        Some(Self(atoms))
    }

    /// Whether a row without gaps is right as the last step of an analysis. Where it does not reach the end of
    /// the sentence, any word may follow.
    pub(super) fn is_right(&self, page: &Page) -> bool {
        let Some(row) = self.clone().locked().and_then(|row| row.settled(page)) else { return false };
        let is_last = extent(&row.0).map_or(0, |extent| extent.end) == page.len();
        let suits_the_end = |atom: &Atom| match &atom.symbol {
            Symbol::Guard(guard) => guard.allows(None),
            Symbol::Bind => page.has_joint_before(page.len()),
            _ => true,
        };
        !is_last || row.0.iter().all(suits_the_end)
    }
}

/// A block that is being read from left to right.
struct Settling<'s> {
    page: &'s Page<'s>,
    /// All words so far as one, with the text of the first.
    words: Option<Word>,
    /// The distinct marks and guards since the last word.
    waiting: Vec<Symbol>,
}

impl Settling<'_> {
    fn read(&mut self, atoms: &[Atom]) -> Option<()> {
        for atom in atoms {
            match &atom.symbol {
                Symbol::Word(word) => self.add_word(word)?,
                Symbol::Pre(guard, form) => {
                    self.read(&form.0)?;
                    self.wait(Symbol::Guard(guard.clone()));
                }
                other => self.wait(other.clone()),
            }
        }
        Some(())
    }

    fn wait(&mut self, symbol: Symbol) {
        if !self.waiting.contains(&symbol) {
            self.waiting.push(symbol);
        }
    }

    /// Spends the waiting marks on the place before `position`, and tells whether they take a joint there.
    fn take_marks(&mut self, position: usize) -> Option<bool> {
        let (count, has_joint) = (self.waiting.len(), self.page.has_joint_before(position));
        (has_joint || !self.waiting.contains(&Symbol::Bind)).then_some(())?;
        self.waiting.retain(|symbol| matches!(symbol, Symbol::Guard(_)));
        Some(has_joint && self.waiting.len() < count)
    }

    fn add_word(&mut self, word: &Word) -> Option<()> {
        let takes_joint = self.take_marks(word.span.start)? || word.takes_joint[0];
        let allows = |symbol| matches!(symbol, Symbol::Guard(guard) if guard.allows(Some(&word.text)));
        self.waiting.drain(..).all(allows).then_some(())?;
        let Some(words) = &mut self.words else {
            self.words = Some(Word { takes_joint: [takes_joint, word.takes_joint[1]], ..word.clone() });
            return Some(());
        };
        (takes_joint || words.takes_joint[1] || !self.page.has_joint_before(word.span.start)).then_some(())?;
        (words.span.end, words.takes_joint[1]) = (word.span.end, word.takes_joint[1]);
        Some(())
    }

    fn finish(mut self) -> Option<Vec<Symbol>> {
        if let Some(mut words) = self.words.take() {
            words.takes_joint[1] |= self.take_marks(words.span.end)?;
            self.waiting.insert(0, Symbol::Word(words));
        }
        Some(self.waiting)
    }
}
