//! Sets of positions that lie side by side in one vector.

use super::set::{Positions, PositionsMut};
use super::width::Width;

/// A growing list of sets. It does not know their width, so that callers can pass a constant one.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct SetList(Vec<u64>);

/// A view of some consecutive sets.
#[derive(Clone, Copy)]
pub(crate) struct Sets<'a>(pub(crate) &'a [u64]);

impl<'a> Sets<'a> {
    pub(crate) const NONE: Self = Self(&[]);

    #[inline(always)]
    pub(crate) fn get(self, width: impl Width, index: usize) -> Positions<'a> {
        Positions(&self.0[index * width.words()..][..width.words()])
    }

    /// The `count` sets from number `first` on.
    #[inline(always)]
    pub(crate) fn slice(self, width: impl Width, first: usize, count: usize) -> Self {
        Self(&self.0[first * width.words()..][..count * width.words()])
    }
}

impl SetList {
    #[inline(always)]
    pub(crate) fn all(&self) -> Sets<'_> {
        Sets(&self.0)
    }

    #[inline(always)]
    pub(crate) fn get(&self, width: impl Width, index: usize) -> Positions<'_> {
        self.all().get(width, index)
    }

    #[inline(always)]
    pub(crate) fn get_mut(&mut self, width: impl Width, index: usize) -> PositionsMut<'_> {
        PositionsMut(&mut self.0[index * width.words()..][..width.words()])
    }

    /// The sets before number `index`, and that one to be written.
    #[inline(always)]
    pub(crate) fn split_at(&mut self, width: impl Width, index: usize) -> (Sets<'_>, PositionsMut<'_>) {
        let (before, rest) = self.0.split_at_mut(index * width.words());
        (Sets(before), PositionsMut(&mut rest[..width.words()]))
    }

    /// Overwrites the sets from number `index` on, and returns the number of the next.
    #[inline(always)]
    pub(crate) fn write(&mut self, width: impl Width, index: usize, sets: Sets, count: usize) -> usize {
        // Mostly there is one, and with a fixed width that needs no call of `memcpy`.
        if count == 1 {
            self.get_mut(width, index).assign(sets.get(width, 0));
        } else {
            self.0[index * width.words()..][..sets.0.len()].copy_from_slice(sets.0);
        }
        index + count
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, set: Positions) {
        self.0.extend_from_slice(set.0);
    }

    #[inline(always)]
    pub(crate) fn extend(&mut self, sets: Sets) {
        self.0.extend_from_slice(sets.0);
    }

    /// Appends empty sets until there are at least `count`.
    #[inline(always)]
    pub(crate) fn grow_to(&mut self, width: impl Width, count: usize) {
        if self.0.len() < count * width.words() {
            self.grow_to_words(count * width.words());
        }
    }

    #[inline(never)]
    fn grow_to_words(&mut self, words: usize) {
        self.0.resize(words, 0);
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}
