//! A grammar's tests: its `-- accept:` and `-- reject:` comments, and the `.gftest` files of GF's library.

mod check;
pub(crate) mod expectation;
mod gftest;

pub use check::Check;
