//! Sets of sentence positions, held in `N` machine words.

use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr, BitOrAssign, Range, Sub};

#[derive(Clone, Copy, Debug, Eq)]
pub(crate) struct Positions<const N: usize>([u64; N]);

/// The places of a word's set bits, ascending.
#[inline]
pub(crate) fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(place)
    })
}

impl<const N: usize> Positions<N> {
    pub(crate) const NONE: Self = Self([0; N]);
    pub(crate) const ALL: Self = Self([u64::MAX; N]);

    /// The positions before `end`.
    #[inline]
    pub(crate) fn below(end: usize) -> Self {
        Self(std::array::from_fn(|word| match end.saturating_sub(word * 64) {
            bits @ 0..64 => (1 << bits) - 1,
            _ => u64::MAX,
        }))
    }

    #[inline]
    pub(crate) fn span(span: Range<usize>) -> Self {
        Self::below(span.end) - Self::below(span.start)
    }

    #[inline]
    pub(crate) fn only(position: usize) -> Self {
        let mut set = Self::NONE;
        set.insert(position);
        set
    }

    #[inline]
    pub(crate) fn insert(&mut self, position: usize) {
        self.0[position / 64] |= 1 << (position % 64);
    }

    #[inline]
    pub(crate) fn contains(&self, position: usize) -> bool {
        self.0.get(position / 64).is_some_and(|word| word >> (position % 64) & 1 == 1)
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub(crate) fn meets(&self, other: &Self) -> bool {
        !(*self & *other).is_empty()
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub(crate) fn first(&self) -> Option<usize> {
        let word = self.0.iter().position(|&word| word != 0)?;
        Some(word * 64 + self.0[word].trailing_zeros() as usize)
    }

    #[inline]
    pub(crate) fn last(&self) -> Option<usize> {
        let word = self.0.iter().rposition(|&word| word != 0)?;
        Some(word * 64 + 63 - self.0[word].leading_zeros() as usize)
    }

    /// The position that directly follows each member.
    #[inline]
    pub(crate) fn successors(&self) -> Self {
        Self(std::array::from_fn(|word| {
            self.0[word] << 1 | if word > 0 { self.0[word - 1] >> 63 } else { 0 }
        }))
    }

    /// The position that directly precedes each member.
    #[inline]
    pub(crate) fn predecessors(&self) -> Self {
        Self(std::array::from_fn(|word| {
            self.0[word] >> 1 | self.0.get(word + 1).map_or(0, |next| next << 63)
        }))
    }

    /// The position after the first run of members.
    #[inline]
    pub(crate) fn frontier(&self) -> Option<usize> {
        let mut word = self.0.iter().position(|&word| word != 0)?;
        let mut filled = self.0[word] | (self.0[word] - 1);
        while filled == u64::MAX && word + 1 < N {
            word += 1;
            filled = self.0[word];
        }
        Some(word * 64 + filled.trailing_ones() as usize)
    }

    #[inline]
    pub(crate) fn gaps(&self) -> usize {
        (*self - self.successors()).len().saturating_sub(1)
    }

    /// The non-members between the first member and the last.
    #[inline]
    pub(crate) fn holes(&self) -> Self {
        match (self.first(), self.last()) {
            (Some(first), Some(last)) => Self::span(first..last) - *self,
            _ => Self::NONE,
        }
    }

    #[inline]
    pub(crate) fn is_interval(&self) -> bool {
        self.frontier().is_none_or(|frontier| self.last() == Some(frontier - 1))
    }

    /// Whether every member comes before every member of `later`.
    #[inline]
    pub(crate) fn precedes(&self, later: &Self) -> bool {
        match (self.last(), later.first()) {
            (Some(last), Some(first)) => last < first,
            _ => true,
        }
    }

    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = usize> {
        let (mut word, mut bits) = (0, self.0[0]);
        std::iter::from_fn(move || {
            while bits == 0 {
                word += 1;
                bits = *self.0.get(word)?;
            }
            let position = word * 64 + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some(position)
        })
    }

    /// A number that other sets seldom share, and never if they are one word wide.
    #[inline]
    pub(crate) fn digest(&self) -> u64 {
        self.0
            .iter()
            .fold(0, |digest: u64, word| digest.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29) ^ word)
    }

    #[inline]
    pub(crate) fn words(&self) -> &[u64; N] {
        &self.0
    }
}

impl<const N: usize> Default for Positions<N> {
    fn default() -> Self {
        Self::NONE
    }
}

impl<const N: usize> PartialEq for Positions<N> {
    /// The derived comparison calls `memcmp`, which is slow for a few words.
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        (0..N).fold(0, |differing, word| differing | (self.0[word] ^ other.0[word])) == 0
    }
}

impl<const N: usize> Hash for Positions<N> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|&word| state.write_u64(word));
    }
}

impl<const N: usize> BitOr for Positions<N> {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl<const N: usize> BitOrAssign for Positions<N> {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl<const N: usize> BitAnd for Positions<N> {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

impl<const N: usize> Sub for Positions<N> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & !other.0[word]))
    }
}

#[cfg(test)]
mod tests {
    use super::Positions;

    #[test]
    fn agrees_with_sorted_lists_across_word_borders() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let start = [0, 58, 120][random.usize(..3)];
            let members: Vec<usize> = (start..(start + 12).min(128)).filter(|_| random.u8(..4) > 0).collect();
            let set = members.iter().fold(Positions::<2>::NONE, |set, &member| set | Positions::only(member));
            let breaks: Vec<_> = members.windows(2).filter(|pair| pair[1] > pair[0] + 1).collect();
            let holes: Vec<_> = breaks.iter().flat_map(|pair| pair[0] + 1..pair[1]).collect();
            let run_end = breaks.first().map(|pair| pair[0]).or(members.last().copied());

            assert_eq!(set.iter().collect::<Vec<_>>(), members);
            assert_eq!((set.first(), set.last()), (members.first().copied(), members.last().copied()));
            assert_eq!((set.gaps(), set.is_interval()), (breaks.len(), breaks.is_empty()));
            assert_eq!(set.holes().iter().collect::<Vec<_>>(), holes);
            assert_eq!(set.frontier(), run_end.map(|last| last + 1));
            assert_eq!(set.predecessors().successors(), set - Positions::only(0));
        }
    }
}
