//! A quick first look at the sentence, which spares the chart most of its work.
//!
//! `graph` is the grammar simplified to a context-free one: the *outline*. `masks` says where in the
//! sentence each node of the outline may lie, and `solve` works that out.

mod graph;
mod masks;
mod solve;

pub(crate) use graph::{Kind, NodeId, Outline, Token};
pub(crate) use masks::{Masks, ReadingId, Set};
pub(crate) use solve::{Roots, find_contexts, read_words};
