//! A grammar's rules of spelling: what `rule` reads from its flags, where each `pattern` matches, and the `search`
//! for the words that a token may stand for.

pub(crate) mod accents;
mod pattern;
pub(crate) mod rule;
pub(crate) mod search;
