//! Reading and changing one set of positions.
//!
//! The loops here are plain and always inlined: where the width is [`Fixed`](super::Fixed), each becomes a
//! few instructions.

use std::ops::Range;

use super::width::{AnyWidth, Width};

/// A view of a set. Position `p` is bit `p % 64` of word `p / 64`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Positions<'a>(pub(crate) &'a [u64]);

/// A view through which a set is changed.
pub(crate) struct PositionsMut<'a>(pub(crate) &'a mut [u64]);

/// Word number `index` of the set of the positions in `span`.
#[inline(always)]
pub(crate) fn span_word(span: &Range<usize>, index: usize) -> u64 {
    let below = |end: usize| match end.saturating_sub(index * 64) {
        bits @ 0..64 => (1 << bits) - 1,
        _ => u64::MAX,
    };
    below(span.end) & !below(span.start)
}

impl<'a> Positions<'a> {
    #[inline(always)]
    pub(crate) fn none(width: impl Width) -> Self {
        Self(&[0; AnyWidth::MAX_WORDS][..width.words()])
    }

    #[inline(always)]
    pub(crate) fn all(width: impl Width) -> Self {
        Self(&[u64::MAX; AnyWidth::MAX_WORDS][..width.words()])
    }

    #[inline(always)]
    pub(crate) fn contains(self, position: usize) -> bool {
        position / 64 < self.0.len() && self.0[position / 64] >> (position % 64) & 1 == 1
    }

    /// Whether `combine` gives any bit for the words of this set and another.
    #[inline(always)]
    fn any_bit(self, other: Positions, combine: impl Fn(u64, u64) -> u64) -> bool {
        let (other, mut bits, mut index) = (&other.0[..self.0.len()], 0, 0);
        while index < other.len() {
            bits |= combine(self.0[index], other[index]);
            index += 1;
        }
        bits != 0
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.first().is_none()
    }

    #[inline(always)]
    pub(crate) fn meets(self, other: Positions) -> bool {
        self.any_bit(other, |own, other| own & other)
    }

    /// Not `==` on the words, which calls `memcmp` and is slow for a few of them.
    #[inline(always)]
    pub(crate) fn equals(self, other: Positions) -> bool {
        !self.any_bit(other, |own, other| own ^ other)
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        let mut count = 0;
        for word in self.0 {
            count += word.count_ones() as usize;
        }
        count
    }

    #[inline(always)]
    pub(crate) fn first(self) -> Option<usize> {
        let mut index = 0;
        while index < self.0.len() {
            if self.0[index] != 0 {
                return Some(index * 64 + self.0[index].trailing_zeros() as usize);
            }
            index += 1;
        }
        None
    }

    #[inline(always)]
    pub(crate) fn last(self) -> Option<usize> {
        let mut index = self.0.len();
        while index > 0 {
            index -= 1;
            if self.0[index] != 0 {
                return Some(index * 64 + 63 - self.0[index].leading_zeros() as usize);
            }
        }
        None
    }

    /// The positions from the first member to the last.
    #[inline(always)]
    pub(crate) fn extent(self) -> Range<usize> {
        match (self.first(), self.last()) {
            (Some(first), Some(last)) => first..last + 1,
            _ => 0..0,
        }
    }

    /// The position after the first run of members.
    #[inline(always)]
    pub(crate) fn frontier(self) -> Option<usize> {
        let mut index = self.first()? / 64;
        let mut filled = self.0[index] | (self.0[index] - 1);
        while filled == u64::MAX && index + 1 < self.0.len() {
            index += 1;
            filled = self.0[index];
        }
        Some(index * 64 + filled.trailing_ones() as usize)
    }

    /// Word number `index` of the set of the positions that directly follow a member.
    #[inline(always)]
    pub(crate) fn successors_word(self, index: usize) -> u64 {
        self.0[index] << 1 | if index > 0 { self.0[index - 1] >> 63 } else { 0 }
    }

    /// Word number `index` of the set of the positions that directly precede a member.
    #[inline(always)]
    pub(crate) fn predecessors_word(self, index: usize) -> u64 {
        self.0[index] >> 1 | if index + 1 < self.0.len() { self.0[index + 1] << 63 } else { 0 }
    }

    /// The number of runs of non-members between the first member and the last.
    #[inline(always)]
    pub(crate) fn gaps(self) -> usize {
        let (mut runs, mut carry) = (0, 0);
        for &word in self.0 {
            if word != 0 {
                runs += (word & !(word << 1 | carry)).count_ones() as usize;
            }
            carry = word >> 63;
        }
        runs.saturating_sub(1)
    }

    #[inline(always)]
    pub(crate) fn is_interval(self) -> bool {
        match (self.frontier(), self.last()) {
            (Some(frontier), Some(last)) => frontier == last + 1,
            _ => true,
        }
    }

    /// Whether every member comes before every member of `later`.
    #[inline(always)]
    pub(crate) fn precedes(self, later: Positions) -> bool {
        match (self.last(), later.first()) {
            (Some(last), Some(first)) => last < first,
            _ => true,
        }
    }

    /// The members, ascending.
    #[inline(always)]
    pub(crate) fn iter(self) -> Members<'a> {
        Members { words: self.0, index: 0, bits: self.0[0] }
    }

    /// A number that other sets seldom share, and never if they are one word wide.
    #[inline(always)]
    pub(crate) fn digest(self) -> u64 {
        let mut digest: u64 = 0;
        for word in self.0 {
            digest = digest.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29) ^ word;
        }
        digest
    }
}

pub(crate) struct Members<'a> {
    words: &'a [u64],
    index: usize,
    bits: u64,
}

impl Iterator for Members<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            self.index += 1;
            self.bits = *self.words.get(self.index)?;
        }
        let position = self.index * 64 + self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(position)
    }
}

impl PositionsMut<'_> {
    /// Replaces each word by what `new` makes of its index and its old value.
    #[inline(always)]
    pub(crate) fn update(&mut self, mut new: impl FnMut(usize, u64) -> u64) {
        let mut index = 0;
        while index < self.0.len() {
            self.0[index] = new(index, self.0[index]);
            index += 1;
        }
    }

    /// Becomes what `combine` makes of two sets, word by word.
    #[inline(always)]
    pub(crate) fn combine(&mut self, first: Positions, second: Positions, combine: impl Fn(u64, u64) -> u64) {
        let (first, second) = (&first.0[..self.0.len()], &second.0[..self.0.len()]);
        self.update(|index, _| combine(first[index], second[index]));
    }

    #[inline(always)]
    pub(crate) fn assign(&mut self, other: Positions) {
        self.0.copy_from_slice(other.0);
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.0.fill(0);
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, position: usize) {
        self.0[position / 64] |= 1 << (position % 64);
    }

    pub(crate) fn insert_span(&mut self, span: Range<usize>) {
        for index in span.start / 64..span.end.div_ceil(64) {
            self.0[index] |= span_word(&span, index);
        }
    }

    #[inline(always)]
    pub(crate) fn insert_all(&mut self, other: Positions) {
        let other = &other.0[..self.0.len()];
        self.update(|index, own| own | other[index]);
    }
}

#[cfg(test)]
mod tests {
    use super::{Positions, PositionsMut};

    #[test]
    fn agrees_with_sorted_lists_across_word_borders() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let start = [0, 58, 120][random.usize(..3)];
            let members: Vec<usize> = (start..(start + 12).min(128)).filter(|_| random.u8(..4) > 0).collect();
            let mut words = [0; 2];
            members.iter().for_each(|&member| PositionsMut(&mut words).insert_span(member..member + 1));
            let set = Positions(&words);
            let breaks: Vec<_> = members.windows(2).filter(|pair| pair[1] > pair[0] + 1).collect();
            let run_end = breaks.first().map(|pair| pair[0]).or(members.last().copied());

            assert_eq!((set.iter().collect::<Vec<_>>(), set.len()), (members.clone(), members.len()));
            assert_eq!((set.first(), set.last()), (members.first().copied(), members.last().copied()));
            assert_eq!((set.gaps(), set.is_interval()), (breaks.len(), breaks.is_empty()));
            assert_eq!(set.frontier(), run_end.map(|last| last + 1));
            let after = [0, 1].map(|index| set.successors_word(index));
            let before = [0, 1].map(|index| set.predecessors_word(index));
            for position in 0..127 {
                assert_eq!(Positions(&after).contains(position + 1), members.contains(&position));
                assert_eq!(Positions(&before).contains(position), members.contains(&(position + 1)));
            }
        }
    }
}
