//! Ranked search, for grammars with weights: a scorer's costs order the agenda, and beams prune it.
//!
//! - `estimates`: what each word may cost under each head, and so what the rest of a sentence will cost.
//! - `costs`: the costs of items, and which of them are within the beam.
//! - `pair_tables`, `side_index` and `join`: a short cut for rules that join a head and one dependent.
//! - `search`: the passes, and the loop of one.

mod costs;
mod estimates;
mod join;
mod pair_tables;
mod search;
mod side_index;

pub(crate) use search::{RankedMemory, RankedSearch};
