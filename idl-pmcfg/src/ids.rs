//! Typed indices for the tables of the parser and the forest, so that one cannot be taken for another.

/// Declares an id. With `for Element`, it also indexes a `Vec<Element>`.
///
/// An id holds its index plus one, so that an `Option` of it takes four bytes too.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident $(for $element:ty)?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(std::num::NonZeroU32);

        impl $name {
            #[inline]
            pub(crate) const fn new(index: usize) -> Self {
                Self(std::num::NonZeroU32::MIN.saturating_add(index as u32))
            }

            #[inline]
            pub(crate) fn index(self) -> usize {
                self.0.get() as usize - 1
            }
        }

        $(
            impl std::ops::Index<$name> for Vec<$element> {
                type Output = $element;

                #[inline]
                fn index(&self, id: $name) -> &$element {
                    &self[id.index()]
                }
            }

            impl std::ops::IndexMut<$name> for Vec<$element> {
                #[inline]
                fn index_mut(&mut self, id: $name) -> &mut $element {
                    &mut self[id.index()]
                }
            }
        )?
    };
}

pub(crate) use id;
