//! Evaluates a field's expression over known positions: the rows that it has there, given those of the children.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::page::{Page, Word};
use super::row::{Atom, Guard, Row, Symbol, blocks, extent};
use super::traits::KnownTraits;
use crate::parse::budget::Budget;
use crate::{Expr, ExprKind, Limit, Spacing, deep};

/// An argument and one of its fields.
pub(super) type Slot = (u32, u32);

/// A row, with the children's fields without words that it uses. Positions cannot tell that of those.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Draft {
    pub(super) row: Row,
    /// Sorted.
    pub(super) wordless: SmallVec<[Slot; 2]>,
}

type Drafts = IndexSet<Draft, FxBuildHasher>;

impl Draft {
    fn of(row: Row) -> Self {
        Self { row, wordless: SmallVec::new() }
    }

    fn locked(self) -> Option<Self> {
        Some(Self { row: self.row.locked()?, ..self })
    }

    /// A row that is made of this one and another.
    fn with(&self, other: &Self, atoms: Vec<Atom>) -> Self {
        let mut wordless: SmallVec<_> = self.wordless.iter().chain(&other.wordless).copied().collect();
        crate::sort::sort(&mut wordless);
        wordless.dedup();
        Self { row: Row(atoms), wordless }
    }
}

/// One field of one node.
pub(super) struct Speller<'s> {
    pub(super) page: &'s Page<'s>,
    pub(super) traits: &'s mut KnownTraits,
    pub(super) budget: &'s mut Budget,
    /// The memory that is in use besides this.
    pub(super) other_bytes: usize,
    /// Ascending.
    pub(super) positions: &'s [usize],
    /// Those of them that no child has, for the rule's own words and for copies.
    pub(super) free: &'s [usize],
    pub(super) children: &'s [(Slot, &'s Row)],
}

fn count_within(positions: &[usize], span: &Range<usize>) -> usize {
    positions.partition_point(|&at| at < span.end) - positions.partition_point(|&at| at < span.start)
}

impl Speller<'_> {
    /// The rows of the whole field.
    pub(super) fn spell(&mut self, expr: &Expr) -> Result<Vec<Draft>, Limit> {
        let drafts = self.rows(expr, true)?;
        Ok(drafts.into_iter().filter(|draft| draft.row.size() == self.positions.len()).collect())
    }

    /// If `is_tight`, no other part of the field can stand among the words of `expr`.
    fn rows(&mut self, expr: &Expr, is_tight: bool) -> Result<Drafts, Limit> {
        let only = |row| Drafts::from_iter([Draft::of(row)]);
        let mut all = only(Row::default());
        match expr.kind() {
            ExprKind::Word(word) => all = self.on_free_positions(self.page.words(word)),
            &ExprKind::Literal(kind) => all = self.on_free_positions(self.page.literals(kind)),
            ExprKind::Spacing(Spacing::Bind) => all = only(Row::of(Symbol::Bind)),
            ExprKind::Spacing(mark) if mark.joins() && self.page.lattice.has_joints() => {
                all = only(Row::of(Symbol::SoftMark));
            }
            ExprKind::Empty | ExprKind::Spacing(_) | ExprKind::Mark(_) | ExprKind::Punctuation(_) => {}
            &ExprKind::Argument { argument, field } => all = self.argument((argument, field), is_tight)?,
            ExprKind::Nothing | ExprKind::Choice(_) => {
                all.clear();
                for part in expr.parts() {
                    all.extend(deep(|| self.rows(part, is_tight))?);
                }
            }
            ExprKind::Concat(parts) => {
                for part in parts {
                    let next = if all.is_empty() { break } else { deep(|| self.rows(part, is_tight))? };
                    all = self.concat(&all, &next, is_tight)?;
                }
            }
            ExprKind::Interleave(parts) => {
                for part in parts {
                    let next = if all.is_empty() { break } else { deep(|| self.rows(part, false))? };
                    all = self.interleave(&all, &next)?;
                }
            }
            ExprKind::Lock(body) => {
                all = deep(|| self.rows(body, true))?.into_iter().filter_map(Draft::locked).collect()
            }
            ExprKind::Ordered { parts, before } => all = self.ordered(parts, before, is_tight)?,
            ExprKind::Case { .. } => unreachable!("the children's features have decided these"),
            ExprKind::Pre { .. } => all = deep(|| self.pre(expr))?,
        }
        Ok(all)
    }

    fn spend(&mut self, work: usize, drafts: &Drafts) -> Result<(), Limit> {
        let each = || size_of::<Draft>() + drafts.last().map_or(0, |last| size_of_val(&last.row.0[..]));
        self.budget.spend(work, || self.other_bytes + 2 * drafts.len() * each())
    }

    fn on_free_positions(&self, words: Vec<Word>) -> Drafts {
        let free = words.into_iter().filter(|word| count_within(self.free, &word.span) == word.span.len());
        free.map(|word| Draft::of(Row::of(Symbol::Word(word)))).collect()
    }

    /// The child's own row where it stands, and every copy of it.
    fn argument(&mut self, slot: Slot, is_tight: bool) -> Result<Drafts, Limit> {
        let Some(&(_, row)) = self.children.iter().find(|child| child.0 == slot) else {
            return Ok(Drafts::default());
        };
        let mut all = self.copies(row, is_tight)?;
        let mut own = Draft::of(row.clone());
        if row.size() == 0 {
            all.shift_remove(&own);
            own.wordless.push(slot);
        }
        if row.0.iter().filter_map(Atom::span).all(|span| count_within(self.positions, &span) == span.len()) {
            all.insert(own);
        }
        Ok(all)
    }

    fn copies(&mut self, row: &Row, is_tight: bool) -> Result<Drafts, Limit> {
        let mut all = Drafts::from_iter([Draft::default()]);
        for atom in &row.0 {
            let again = match &atom.symbol {
                Symbol::Word(_) if self.free.is_empty() => return Ok(Drafts::default()),
                Symbol::Word(word) => self.on_free_positions(self.page.again(word)),
                Symbol::Pre(guard, _) => self.pre(&guard.pre)?,
                mark => Drafts::from_iter([Draft::of(Row::of(mark.clone()))]),
            };
            let as_locked = |mut draft: Draft| {
                draft.row.0[0].is_locked = atom.is_locked;
                draft
            };
            all = self.concat(&all, &again.into_iter().map(as_locked).collect(), is_tight)?;
        }
        Ok(all)
    }

    fn pre(&mut self, pre: &Expr) -> Result<Drafts, Limit> {
        // Which arguments are used depends on the form, so all copies of such a `pre` take the same.
        let has_arguments = !self.traits.of(pre).uses.is_empty();
        let mut all = Drafts::default();
        for (case, form) in pre.parts().enumerate() {
            for mut draft in self.rows(form, true)? {
                let guard = Guard { pre: pre.clone(), case };
                if has_arguments {
                    draft.row.0.push(Atom { symbol: Symbol::Guard(guard), is_locked: false });
                    all.extend(draft.locked());
                } else {
                    all.extend(draft.row.locked().map(|form| Draft::of(Row::of(Symbol::Pre(guard, form)))));
                }
            }
        }
        Ok(all)
    }

    fn concat(&mut self, firsts: &Drafts, seconds: &Drafts, is_tight: bool) -> Result<Drafts, Limit> {
        let mut all = Drafts::default();
        for first in firsts {
            self.spend(seconds.len(), &all)?;
            all.extend(seconds.iter().filter_map(|second| self.followed(first, second, is_tight)));
        }
        Ok(all)
    }

    fn followed(&self, first: &Draft, second: &Draft, is_tight: bool) -> Option<Draft> {
        if let (Some(left), Some(right)) = (extent(&first.row.0), extent(&second.row.0)) {
            let between = left.end..right.start;
            (left.end <= right.start && !(is_tight && count_within(self.positions, &between) > 0))
                .then_some(())?;
        }
        Some(first.with(second, [&first.row.0[..], &second.row.0].concat()))
    }

    fn interleave(&mut self, firsts: &Drafts, seconds: &Drafts) -> Result<Drafts, Limit> {
        let mut all = Drafts::default();
        for (first, second) in
            firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)))
        {
            // The atoms so far, and what is left of each side.
            let mut open = vec![(Vec::new(), [&first.row.0[..], &second.row.0])];
            while let Some((atoms, [left, right])) = open.pop() {
                self.spend(1, &all)?;
                if left.is_empty() || right.is_empty() {
                    all.insert(first.with(second, [&atoms[..], left, right].concat()));
                    continue;
                }
                for (taken, other) in [(left, right), (right, left)] {
                    let block = blocks(taken).next().unwrap_or_default();
                    if extent(block).zip(extent(other)).is_none_or(|(own, other)| own.end <= other.start) {
                        open.push(([&atoms[..], block].concat(), [&taken[block.len()..], other]));
                    }
                }
            }
        }
        Ok(all)
    }

    /// Takes the parts one by one, in each order that `before` allows.
    fn ordered(&mut self, parts: &[Expr], before: &[(u32, u32)], is_tight: bool) -> Result<Drafts, Limit> {
        let rows: Vec<Drafts> =
            parts.iter().map(|part| deep(|| self.rows(part, true))).collect::<Result<_, _>>()?;
        let mut begun = IndexSet::<(Vec<bool>, Draft), FxBuildHasher>::default();
        begun.insert((vec![false; parts.len()], Draft::default()));
        for _ in parts {
            for (is_taken, start) in std::mem::take(&mut begun) {
                let is_ready = |&part: &usize| {
                    !is_taken[part]
                        && before.iter().all(|pair| pair.1 as usize != part || is_taken[pair.0 as usize])
                };
                for part in (0..parts.len()).filter(is_ready) {
                    self.budget
                        .spend(rows[part].len(), || self.other_bytes + 256 * parts.len() * begun.len())?;
                    let mut with_part = is_taken.clone();
                    with_part[part] = true;
                    let longer = rows[part].iter().filter_map(|next| self.followed(&start, next, is_tight));
                    begun.extend(longer.map(|draft| (with_part.clone(), draft)));
                }
            }
        }
        Ok(begun.into_iter().map(|(_, draft)| draft).collect())
    }
}
