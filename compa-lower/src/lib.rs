//! Evaluates a checked COMPĀ or GF grammar, and lowers it to IDL-PMCFG rules and a lexicon.
//!
//! [`lower`] works in these steps:
//!
//! 1. Each category is laid out as a row of strings and a row of inherent features.
//! 2. Each rule is evaluated lazily on unknown arguments. Where a cell depends on a `for`, a `|` or a feature
//!    of an argument, every answer is tried for that cell alone. This gives a decision tree for each cell.
//! 3. Words are evaluated in parallel, straight into entries of the lexicon.
//! 4. The decision trees are multiplied out into rules. A feature that is only passed on splits nothing.

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod codes;
mod conditions;
mod context;
mod eval;
mod explore;
mod failure;
mod fingerprint;
mod fit;
mod forms_table;
mod instances;
mod layout;
mod limits;
mod linref;
mod lowering;
mod operators;
mod params;
mod plan;
mod reuse;
mod shape;
mod sheet;
mod walk;
mod warnings;
mod words;
mod workers;

pub use context::{origin_of, span_of};
pub use limits::{
    MAX_ALL_CATEGORIES_SIZE, MAX_CATEGORY_SIZE, MAX_DEPTH, MAX_EVALUATION_MEMORY, MAX_GRAMMAR_SIZE,
    MAX_RULES_PER_DECLARATION, MAX_STEPS, MAX_STRING_SIZE,
};
pub use lowering::{Lowered, lower};
pub use reuse::{Earlier, Fingerprint};
pub use warnings::warnings;
