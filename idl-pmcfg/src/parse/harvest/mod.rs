//! From the chart to a forest in which no node has one row of children twice.
//!
//! `lists` gathers the rows of children that a node may have, and `nodes` builds the forest from them.

mod lists;
mod nodes;

pub(crate) use nodes::{Harvested, harvest};
