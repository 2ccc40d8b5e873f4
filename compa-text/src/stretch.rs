//! A part of a token, with what it can be read as.

use std::ops::Range;

use idl_pmcfg::{Guess, Literal};

use crate::spelling::search::Respelling;

/// A stretch of a token that can be read as one word.
#[derive(Clone, Default)]
pub(crate) struct Stretch {
    pub(crate) bytes: Range<usize>,
    pub(crate) spellings: Vec<String>,
    /// The words that the rules of spelling add to those.
    pub(crate) respellings: Vec<Respelling>,
    /// It is one of two words that are fused, and so may lack some of its letters.
    pub(crate) is_fused: bool,
    pub(crate) literals: Vec<Literal>,
    pub(crate) guesses: Vec<Guess>,
    /// It needs no mark of the `BIND` family to be written on to what comes before it.
    pub(crate) is_free: bool,
}

impl Stretch {
    pub(crate) fn free(bytes: Range<usize>, spellings: Vec<String>) -> Self {
        Self { bytes, spellings, is_free: true, ..Self::default() }
    }

    pub(crate) fn is_readable(&self) -> bool {
        !(self.spellings.is_empty()
            && self.respellings.is_empty()
            && self.literals.is_empty()
            && self.guesses.is_empty())
    }
}
