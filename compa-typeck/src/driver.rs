//! The entry point.

use std::io;
use std::path::{Path, PathBuf};

use compa_syntax::{Diagnostic, SourceFile, SourceMap};

use crate::Program;

/// Where source files come from: a disk, an editor or a compiled grammar.
pub trait Files: Sync {
    /// The text of a file.
    fn read(&self, path: &Path) -> io::Result<String>;

    /// The file that holds the GF module `name`, or else the folders that were searched. `importers` are
    /// the files that led to it, from the root to the one that names it.
    fn find_module(&self, name: &str, importers: &[&SourceFile]) -> Result<PathBuf, Vec<PathBuf>>;

    /// One spelling for all paths that lead to the same file, so that it is read once.
    fn identity(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}

/// The outcome of [`check`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Checked {
    /// Every file that was read. The root is the first.
    pub sources: SourceMap,
    /// The errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// The parts of the grammar that have no errors.
    pub program: Program,
}

/// Checks the `.cp` or `.gf` file `root` and all that it needs.
///
/// # Errors
/// Only if `root` itself cannot be read. Everything else is a diagnostic.
pub fn check(root: &Path, files: &dyn Files) -> io::Result<Checked> {
    files.read(root)?;
    Err(io::Error::other("the checker is not written yet"))
}
