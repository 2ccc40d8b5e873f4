//! What a grammar means, by brute force and straight from `docs/language.md` and `docs/text.md`.
//! Nothing in this folder uses the product's code.
//!
//! `instances` evaluates each rule under every choice. `plan` finds which fields of which arguments
//! that uses, and `phrases` lists trees with their `strings`. `writing` resolves `pre` and the marks,
//! `reading` cuts typed text into words, and `answers` puts all that together.

pub(crate) mod answers;
pub(crate) mod features;
mod instances;
mod phrases;
mod plan;
pub(crate) mod reading;
mod strings;
pub(crate) mod writing;
