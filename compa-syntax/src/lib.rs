//! The text of COMPĀ and GF grammars: sources, diagnostics, and the way from text to a syntax tree.

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

// Only for the checker, which is released together with this crate.
#[doc(hidden)]
pub mod ast;
mod codes;
mod diagnostic;
mod dialect;
mod interner;
// Only for the compiler and its editor, which are released together with this crate.
#[doc(hidden)]
pub mod lease;
mod limits;
mod name;
mod parse;
mod source;
mod suggest;

pub use diagnostic::{Diagnostic, Label, Severity};
pub use dialect::Dialect;
pub use interner::Interner;
pub use limits::{MAX_NESTING, MAX_SOURCE_BYTES};
pub use name::Name;
pub use parse::{is_code, parse_expression, parse_module};
pub use source::{FileId, Position, SourceFile, SourceMap, Span};
pub use suggest::{did_you_mean, nearest, quoted_list};
