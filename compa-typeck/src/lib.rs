//! Finds a grammar's modules, resolves its names and checks its types.
//!
//! [`check`] turns source files into a [`Program`]: a typed tree in which names, overloads, inheritance
//! and functors have all been resolved.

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
pub use primitive::Primitive;
pub use program::{
    Argument, Category, CategoryId, Constructor, ConstructorId, Flag, Global, GlobalId, Include,
    LiteralCategory, Param, ParamId, Program, Rule,
};
pub use term::{Case, Pattern, PreCase, Slot, Term, TermKind, Test};
pub use types::{Field, RecordType, StringKind, Type, TypeKind};
