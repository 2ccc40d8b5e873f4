//! Exact search, for grammars without weights: the best tree has the fewest gaps, and then the fewest nodes.
//!
//! `costs` orders the agenda so, `search` runs the passes, and `forecast` spares them items that no sentence can use.

mod costs;
mod forecast;
mod search;

pub(crate) use search::{ExactMemory, ExactSearch};
