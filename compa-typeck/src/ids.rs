//! The numbers by which terms and types name the parts of a program.

macro_rules! ids {
    ($($id:ident names $item:literal in $list:literal,)*) => {$(
        #[doc = concat!("Names a [`", $item, "`](crate::", $item, ") of one program, which it indexes.")]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(pub(crate) u32);

        impl $id {
            #[doc = concat!("Its place in [`Program::", $list, "`](crate::Program::", $list, ").")]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    ParamId names "Param" in "params",
    ConstructorId names "Constructor" in "constructors",
    GlobalId names "Global" in "globals",
    CategoryId names "Category" in "categories",
}

impl ConstructorId {
    /// `Predef.PTrue`, in every program.
    pub const PREDEF_TRUE: Self = Self(0);
    /// `Predef.PFalse`, in every program.
    pub const PREDEF_FALSE: Self = Self(1);
}

/// A local variable, named by the number of variables that were in scope where it was bound.
///
/// The body of a [`Global`](crate::Global) starts with none, so an environment is a stack and a slot is
/// an index into it.
pub type Slot = u32;
