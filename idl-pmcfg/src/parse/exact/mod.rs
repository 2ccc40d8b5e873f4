//! Exact search, for grammars without weights: the best tree has the fewest gaps, and then the fewest nodes.
//!
//! `costs` orders the agenda so, and `search` runs the passes.

mod costs;
mod forecast;
mod search;

pub(crate) use search::{ExactMemory, ExactSearch};
