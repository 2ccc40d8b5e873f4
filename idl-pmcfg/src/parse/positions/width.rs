//! How many machine words one set of positions takes.

/// A number of machine words, which the compiler may or may not know.
pub(crate) trait Width: Copy {
    fn words(self) -> usize;
}

/// A width that the compiler knows, so that it can do away with the loops over the words.
#[derive(Clone, Copy)]
pub(crate) struct Fixed<const WORDS: usize>;

/// A width that is known only when the sentence is.
#[derive(Clone, Copy)]
pub(crate) struct AnyWidth(usize);

impl<const WORDS: usize> Width for Fixed<WORDS> {
    #[inline(always)]
    fn words(self) -> usize {
        WORDS
    }
}

impl Width for AnyWidth {
    #[inline(always)]
    fn words(self) -> usize {
        self.0
    }
}

impl AnyWidth {
    /// The words of the widest set.
    pub(crate) const MAX_WORDS: usize = 64;

    /// The width for so many positions, unless they are too many.
    pub(crate) fn for_positions(count: usize) -> Option<Self> {
        [1, 2, 4, 16, Self::MAX_WORDS].into_iter().find(|words| count <= 64 * words).map(Self)
    }
}

/// Evaluates `body` with `fixed` bound to a [`Fixed`] width if the width is a common one, or else to itself.
///
/// What `body` calls with it is compiled four times, so this is only for the innermost loops.
macro_rules! with_width {
    ($width:expr, |$fixed:ident| $body:expr) => {{
        use $crate::parse::positions::width::{Fixed, Width};
        let any = $width;
        match any.words() {
            1 => {
                let $fixed = Fixed::<1>;
                $body
            }
            2 => {
                let $fixed = Fixed::<2>;
                $body
            }
            4 => {
                let $fixed = Fixed::<4>;
                $body
            }
            _ => {
                let $fixed = any;
                $body
            }
        }
    }};
}

pub(crate) use with_width;
