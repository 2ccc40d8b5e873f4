//! CoNLL-U, the file format of Universal Dependencies.

pub(crate) mod block;
pub(crate) mod read;
