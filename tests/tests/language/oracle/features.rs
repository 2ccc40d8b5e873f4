//! The features of the language that a sentence can show at work.

use std::ops::{BitOr, BitOrAssign};

macro_rules! features {
    ($($name:ident),* $(,)?) => {
        #[derive(Clone, Copy, Debug)]
        pub(crate) enum Feature { $($name),* }

        pub(crate) const FEATURES: &[Feature] = &[$(Feature::$name),*];
    };
}

features! {
    Agreement, Table, For, Skip, Interleave, Either, Lock, Copying, Erasing, If, Variants, NonExist, Linref,
    Cycle, Gf, Pre, EmptyPre, CopiedPre, NestedPre, FinalPre, PreBeforeOtherSpelling, PreInWord,
    PreWithArgument, Bind, DoubleBind, SoftBind, SoftSpace, Capitals, Literal, BoundLiteral,
    LiteralWithPunctuation, OtherSpelling, Enclitic, IgnoredPunctuation,
}

/// A set of features. It takes no part in telling two things apart.
#[derive(Clone, Copy, Default)]
pub(crate) struct Features(u64);

impl Features {
    pub(crate) fn has(self, feature: Feature) -> bool {
        self.0 >> feature as u32 & 1 == 1
    }
}

impl Feature {
    pub(crate) fn when(self, holds: bool) -> Features {
        Features(u64::from(holds) << self as u32)
    }
}

impl From<Feature> for Features {
    fn from(feature: Feature) -> Self {
        feature.when(true)
    }
}

impl<T: Into<Self>> BitOr<T> for Features {
    type Output = Self;

    fn bitor(self, other: T) -> Self {
        Self(self.0 | other.into().0)
    }
}

impl<T: Into<Self>> BitOrAssign<T> for Features {
    fn bitor_assign(&mut self, other: T) {
        *self = *self | other;
    }
}
