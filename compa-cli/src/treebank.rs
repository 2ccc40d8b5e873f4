//! The CoNLL-U files that `train` and `eval` read.

use std::fmt::Display;
use std::path::Path;

use compa_treebank::{Block, Blocks, ConlluError};

use crate::failure::{Failure, Result};

/// The sentences of a file.
pub(crate) fn treebank(path: &Path) -> Result<impl Iterator<Item = Result<Block>> + Send + use<>> {
    let (blocks, path) = (Blocks::new(crate::input::open(path)?), path.to_owned());
    Ok(blocks.map(move |block| block.map_err(|error| Failure::new(located(path.display(), &error)))))
}

pub(crate) fn located(file: impl Display, error: &ConlluError) -> String {
    format!("{file}:{}: {}", error.line, error.message)
}
