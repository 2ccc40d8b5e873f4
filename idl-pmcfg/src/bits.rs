//! The set bits of a machine word.

/// The places of a word's set bits, ascending.
#[inline]
pub(crate) fn ones(bits: u64) -> Ones {
    Ones(bits)
}

pub(crate) struct Ones(u64);

impl Iterator for Ones {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if self.0 == 0 {
            return None;
        }
        let place = self.0.trailing_zeros() as usize;
        self.0 &= self.0 - 1;
        Some(place)
    }
}
