//! The terms of Universal Dependencies (UD): words, tags, relations and trees. None needs a grammar.

pub(crate) mod guidelines;
pub(crate) mod heads;
pub(crate) mod relation;
pub(crate) mod tags;
pub(crate) mod word;
