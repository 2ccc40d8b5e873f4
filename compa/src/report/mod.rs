//! The formats in which an answer is written.

mod conllu;
mod dot;
mod figure;
mod forest;
mod json;
mod remarks;
mod reporter;
mod style;
mod svg;
mod text;
mod text_tree;

pub(crate) use reporter::Reporter;
pub use style::{Format, Style, View};
