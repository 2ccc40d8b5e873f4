//! Numbers with types of their own, so that one kind cannot be taken for another.

/// Declares types that each name a place in one list.
macro_rules! ids {
    ($($(#[$doc:meta])* $visibility:vis struct $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            $visibility const fn at(index: usize) -> Self {
                Self(index as u32)
            }

            $visibility fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

pub(crate) use ids;
