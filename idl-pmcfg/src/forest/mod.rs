//! All analyses of a sentence, packed so that what they share is stored once.
//!
//! The forest is a graph of *vertices*, each with several *ways*, of which an analysis takes one. A
//! vertex is a node of the analyses, or a list of children. A node's way names a rule and leads to a
//! list. A list's way leads to one child and to the list of the others.

mod count;
mod graph;
mod identity;
mod trees;
mod view;

pub use count::Count;
pub use graph::Forest;
pub(crate) use graph::{Node, Source, SourceId, VertexId, Way};
pub(crate) use identity::declaration_key;
pub use view::{ForestNode, ForestWay};
