//! The model of forms: which form a word should have, judged from the other words alone.
//!
//! The parser's costs rank the trees of one sentence, and say nothing of whether its words are the right ones.
//! This model does. `features` describes words to the `network`, `train` fits that to tagged text, and `model` asks it.

pub(crate) mod features;
pub(crate) mod model;
pub(crate) mod network;
pub(crate) mod train;
