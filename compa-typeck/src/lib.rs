//! Finds a grammar's modules, resolves its names and checks its types.
//!
//! [`check`] turns source files into a [`Program`]: a typed tree in which names, overloads, inheritance
//! and functors have all been resolved. Its terms and types are for `compa-lower`, which is released together
//! with this crate, and are not part of the documented interface.

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod assemble;
mod check;
mod codes;
mod declare;
mod driver;
mod ids;
mod index;
mod load;
mod parse_cache;
mod primitive;
mod program;
mod provider;
mod purpose;
mod scope;
mod subtype;
mod term;
mod type_display;
mod types;
mod world;

#[doc(hidden)]
pub use assemble::{METAVARIABLE, VALUE_FIELD};
pub use driver::{Checked, check, check_and_index};
#[doc(hidden)]
pub use ids::Slot;
pub use ids::{CategoryId, ConstructorId, GlobalId, ParamId};
pub use index::{Completion, Index, Occurrence, SymbolKind};
pub use parse_cache::ParseCache;
#[doc(hidden)]
pub use primitive::Primitive;
pub use program::{
    Argument, Category, Constructor, Flag, Global, Include, LiteralCategory, Param, Program, Rule,
};
pub use provider::SourceProvider;
/// The earlier name of [`SourceProvider`].
pub use provider::SourceProvider as Files;
#[doc(hidden)]
pub use term::{Case, Pattern, PreCase, Term, TermKind, Test};
#[doc(hidden)]
pub use types::{Field, RecordType, StringKind, Type, TypeKind};
#[doc(hidden)]
pub use {driver::check_for, purpose::Purpose};
