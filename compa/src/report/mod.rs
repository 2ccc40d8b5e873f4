//! The formats in which an answer is written.

mod conllu;
mod dot;
mod figure;
mod forest;
mod json;
mod reader;
mod remarks;
mod reporter;
mod style;
mod svg;
mod text;
mod text_tree;

pub(crate) use conllu::conllu_of;
pub(crate) use reporter::{Reporter, svg_of};
pub use style::{Format, Style, View};
