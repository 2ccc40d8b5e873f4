//! From a grammar to sentences.

mod expression;
mod generate;
mod linearize;
mod realize;
mod snippet;
mod translate;

pub use expression::Expression;
pub use generate::{MAX_SENTENCE_WORDS, Sentence};
pub use linearize::Linearization;
pub use realize::Realization;
pub use snippet::MAX_SNIPPET_BYTES;
pub use translate::Translation;
pub(crate) use {linearize::is_comment, snippet::Snippet};
