//! A grammar's own tests: its `-- accept:` and `-- reject:` comments.

mod check;
pub(crate) mod expectation;

pub use check::Check;
