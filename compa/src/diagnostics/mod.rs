//! A grammar's errors and warnings, for people and for programs.

mod diagnostic;
mod list;
mod quoted;

pub use diagnostic::{Diagnostic, Label};
pub use list::{Diagnostics, MessageFormat};
pub(crate) use quoted::LONGEST_QUOTED_LINE;
