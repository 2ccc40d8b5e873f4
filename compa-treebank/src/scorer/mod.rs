//! The neural scorer: how likely each sense, head and relation is, judged from the whole sentence.
//!
//! It knows more words than the log-linear stages, but needs far more text to learn from. `joint` combines the two.
//! In reading order:
//!
//! - `words`: describes each word by rows of numbers, one for each of its features.
//! - `network`: the layers, and their sizes.
//! - `encoder`: reads the words from both sides, so that each knows its context.
//! - `judge`: scores senses, heads and relations from that.
//! - `model`: asks all this about one sentence. `gradient` and `train` learn its weights.

mod encoder;
mod gradient;
mod judge;
pub(crate) mod model;
pub(crate) mod network;
pub(crate) mod train;
pub(crate) mod words;
