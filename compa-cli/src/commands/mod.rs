//! The commands, one a file. Each has its `Arguments`, whose comments are its help, and its `run`.

pub(crate) mod build;
pub(crate) mod check;
pub(crate) mod completions;
pub(crate) mod compute;
pub(crate) mod eval;
pub(crate) mod generate;
pub(crate) mod lexicon;
pub(crate) mod linearize;
pub(crate) mod lsp;
pub(crate) mod new;
pub(crate) mod parse;
pub(crate) mod prompt;
pub(crate) mod proofread;
pub(crate) mod realize;
pub(crate) mod test;
pub(crate) mod train;
pub(crate) mod translate;
