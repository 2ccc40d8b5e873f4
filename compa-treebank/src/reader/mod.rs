//! What a reader is told of each word, in the terms that a grammar's flags supply.
//!
//! `dictionary` has what holds for an entry or one of its forms, with the `glosses`. `paradigm` lays out all its forms.
//! `jobs` words what it does in a tree, and `notes` puts these together for a sentence.

pub(crate) mod dictionary;
pub(crate) mod glosses;
pub(crate) mod jobs;
pub(crate) mod notes;
pub(crate) mod paradigm;
