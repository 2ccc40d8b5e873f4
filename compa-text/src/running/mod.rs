//! Running text as editors print it. The `splitter` cuts it into each `passage` of one sentence, and takes out the
//! `apparatus` of numbers and speakers. `tei` feeds it from XML.

mod apparatus;
mod numbers;
pub(crate) mod passage;
pub(crate) mod splitter;
pub(crate) mod tei;
