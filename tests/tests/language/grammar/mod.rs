//! Small grammars as plain data: made up at random, printed as source text, and made smaller.

pub(crate) mod invent;
pub(crate) mod print;
pub(crate) mod shrink;
pub(crate) mod syntax;
