//! Lays out and writes pictures. Nothing here knows about sentences.

pub(crate) mod arcs;
pub(crate) mod branches;
pub(crate) mod dot;
pub(crate) mod idl_graph;
pub(crate) mod svg;
