//! From the chart to a forest in which every analysis occurs once.
//!
//! `lists` gathers the rows of children that a node may have, and `nodes` builds the forest from them.

mod lists;
mod nodes;

pub(crate) use nodes::harvest;
