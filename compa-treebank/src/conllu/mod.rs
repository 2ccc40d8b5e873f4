//! CoNLL-U, the file format of Universal Dependencies.

pub(crate) mod block;
mod columns;
pub(crate) mod read;
mod spaces;
