//! The names of a grammar, for an editor.

use std::path::Path;

use compa_typeck::{Checked, Index, ParseCache};

use crate::loader::Loader;
use crate::{Error, Files, Options};

/// Checks a `.cp` or `.gf` file without evaluating it, and indexes its names. `cursor` is a byte offset
/// into a name in the file's decoded text, for which completions are wanted. `trees` serves the next call
/// for the same file.
///
/// # Errors
/// Only if `path` itself cannot be read.
pub fn index(
    path: &Path,
    options: &Options,
    files: &dyn Files,
    cursor: Option<usize>,
    trees: &ParseCache,
) -> Result<(Checked, Index), Error> {
    compa_typeck::check_and_index(path, &Loader { options, files }, cursor, trees)
        .map_err(|cause| Error::Unreadable { path: path.into(), cause })
}
