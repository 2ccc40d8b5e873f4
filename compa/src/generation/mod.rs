//! From a grammar to sentences.

mod expression;
mod generate;
mod linearize;
mod realize;
mod snippet;

pub use expression::Expression;
pub use generate::{MAX_SENTENCE_WORDS, Sentence};
pub use linearize::Linearization;
pub use realize::Realization;
pub use snippet::MAX_SNIPPET_BYTES;
