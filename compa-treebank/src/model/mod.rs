//! The statistical model: log-linear, in three stages, and then one for punctuation.
//!
//! `view` and `sense` are a sentence as the model sees it. The stages are `tagger`, `arcs` and `context`,
//! and `stages` runs them. Each describes a choice by features, whose names are all in `templates`.
//! Weights may also have a neural `scorer`, which then does the work of the first stage.

mod arc_features;
pub(crate) mod arcs;
pub(crate) mod atom;
pub(crate) mod context;
pub(crate) mod feature;
pub(crate) mod graph;
pub(crate) mod likely_tree;
pub(crate) mod math;
pub(crate) mod notions;
pub(crate) mod punctuation;
pub(crate) mod scene;
pub(crate) mod sense;
pub(crate) mod spanning;
pub(crate) mod stages;
pub(crate) mod table;
pub(crate) mod tagger;
pub(crate) mod templates;
pub(crate) mod view;
