//! Finds a grammar's modules, resolves its names and checks its types.
//!
//! [`check`] turns source files into a [`Program`]: a typed tree in which names, overloads, inheritance
//! and functors have all been resolved. Its terms and types are for `compa-lower`, which is released together
//! with this crate, and are not part of the documented interface.

mod assemble;
mod check;
mod codes;
mod declare;
mod driver;
mod index;
mod load;
mod parse_cache;
mod primitive;
mod program;
mod scope;
mod subtype;
mod term;
mod type_display;
mod types;
mod world;

pub use driver::{Checked, Files, check, check_and_index};
pub use index::{Completion, Index, Occurrence, SymbolKind};
pub use parse_cache::ParseCache;
#[doc(hidden)]
pub use primitive::Primitive;
pub use program::{
    Argument, Category, CategoryId, Constructor, ConstructorId, Flag, Global, GlobalId, Include,
    LiteralCategory, Param, ParamId, Program, Rule,
};
#[doc(hidden)]
pub use term::{Case, Pattern, PreCase, Slot, Term, TermKind, Test};
#[doc(hidden)]
pub use types::{Field, RecordType, StringKind, Type, TypeKind};
