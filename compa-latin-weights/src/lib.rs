//! The weights that rank the parses of COMPĀ's Latin grammar.
//!
//! Unlike the rest of COMPĀ they are **non-commercial and share-alike**, as are the corpora that they are
//! learned from. The file `LICENSE` has the terms and the credits.

/// The text of `latin.weights`.
pub const WEIGHTS: &str = include_str!(env!("LATIN_WEIGHTS"));

/// Their licence, in a few words.
pub const LICENCE: &str = "CC BY-NC-SA 4.0 (non-commercial and share-alike)";
