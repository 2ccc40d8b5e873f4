//! Finds where a field that is used again may stand: on the same words, with the same locks.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::context::Context;
use super::item::ItemId;
use crate::Limit;
use crate::parse::plan::{Register, StepId};
use crate::parse::positions::{SetList, Sets};

/// An active item's step that matches the words of its register `source` again.
#[derive(Clone, Copy)]
pub(crate) struct CopyRequest {
    pub(crate) active: ItemId,
    pub(crate) step: StepId,
    pub(crate) source: Register,
    /// The positions that are locked to the next.
    pub(crate) locked: Register,
    /// The copy must be an interval.
    pub(crate) tight: bool,
}

/// Takes each copy: its positions, and those of them that are locked to the next.
type Found<'f> = &'f mut dyn FnMut(&mut Context, Sets);

/// A word of the original.
#[derive(Clone, Copy)]
struct Wanted {
    text: u32,
    is_locked_to_previous: bool,
}

#[derive(Default)]
pub(crate) struct CopyFinder {
    /// A number for the text of each position, once a copy has needed them. Equal texts have equal numbers.
    texts: Vec<u32>,
    /// The sentence can be read in one way only, as far as those texts tell.
    is_plain: bool,
    wanted: Vec<Wanted>,
    /// The position of each wanted word that has been found so far.
    chosen: Vec<usize>,
    copy: SetList,
}

impl CopyFinder {
    /// Whether two rows of positions hold the same words just if they have the same texts.
    pub(crate) fn can_go_by_text(&mut self, cx: &Context) -> bool {
        if self.texts.is_empty() {
            self.read(cx);
        }
        self.is_plain
    }

    /// The text of a position is its word or its literal, or else what is typed there.
    fn read(&mut self, cx: &Context) {
        let (lattice, literals) = (cx.lattice, cx.lattice.literals(cx.grammar.literals()));
        let mut words: Vec<Option<&str>> = vec![None; lattice.len()];
        self.is_plain =
            !lattice.has_joints() && lattice.readings().iter().all(|reading| reading.span.len() == 1);
        for (span, text) in
            lattice.words().chain(literals.iter().map(|found| (found.span.clone(), &*found.text)))
        {
            self.is_plain &= span.len() == 1 && *words[span.start].get_or_insert(text) == text;
        }
        let mut numbers = IndexSet::<String, FxBuildHasher>::default();
        for (position, word) in words.into_iter().enumerate() {
            let typed = || cx.grammar.spelling().fold(lattice.text(position)).to_lowercase();
            // Without order no word is the first, so a capital says nothing.
            let text = word.filter(|_| !cx.options.unordered).map_or_else(typed, String::from);
            self.texts.push(numbers.insert_full(text).0 as u32);
        }
    }

    pub(crate) fn find(&mut self, cx: &mut Context, request: CopyRequest, found: Found) -> Result<(), Limit> {
        let CopyRequest { active, step, .. } = request;
        let (source, locked) = (cx.register(active, request.source), cx.register(active, request.locked));
        self.wanted.clear();
        self.chosen.clear();
        if source.is_empty() {
            self.report(cx, found);
            return Ok(());
        }
        if self.texts.is_empty() {
            self.read(cx);
        }
        for position in source.iter() {
            let is_locked_to_previous = position > 0 && locked.contains(position - 1);
            self.wanted.push(Wanted { text: self.texts[position], is_locked_to_previous });
        }
        let first = match cx.required_end(active, step) {
            _ if cx.options.unordered => {
                crate::sort::sort_by(&mut self.wanted, |one, other| one.text.cmp(&other.text));
                None
            }
            Some(end) if request.tight => Some(end.saturating_sub(self.wanted.len())),
            _ => cx.required_start(active, step),
        };
        self.extend(cx, &request, first.map_or(0..cx.lattice.len(), |first| first..first + 1), found)
    }

    /// Tries each of some positions for the next wanted word.
    fn extend(
        &mut self,
        cx: &mut Context,
        request: &CopyRequest,
        candidates: Range<usize>,
        found: Found,
    ) -> Result<(), Limit> {
        let (word, length) = (self.wanted[self.chosen.len()], cx.lattice.len());
        cx.spend(candidates.len())?;
        for position in candidates.start..candidates.end.min(length) {
            if self.texts[position] != word.text
                || cx.work.chart.covered(cx.width, request.active).contains(position)
            {
                continue;
            }
            self.chosen.push(position);
            if let Some(next) = self.wanted.get(self.chosen.len()) {
                let onward = match cx.options.unordered {
                    true if next.text != word.text => 0..length,
                    false if next.is_locked_to_previous || request.tight => position + 1..position + 2,
                    _ => position + 1..length,
                };
                crate::deep(|| self.extend(cx, request, onward, found))?;
            } else {
                self.report(cx, found);
            }
            self.chosen.pop();
        }
        Ok(())
    }

    fn report(&mut self, cx: &mut Context, found: Found) {
        self.copy.clear();
        self.copy.grow_to(cx.width, 2);
        for (index, &position) in self.chosen.iter().enumerate() {
            self.copy.get_mut(cx.width, 0).insert(position);
            if self.wanted.get(index + 1).is_some_and(|next| next.is_locked_to_previous) {
                self.copy.get_mut(cx.width, 1).insert(position);
            }
        }
        found(cx, self.copy.all());
    }
}
