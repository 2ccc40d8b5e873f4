//! How the checker asks for the text of a file.

use std::io;
use std::path::{Path, PathBuf};

use compa_syntax::SourceFile;

/// Where source files come from: a disk, an editor or a compiled grammar.
pub trait SourceProvider: Sync {
    /// The text of a file.
    fn read(&self, path: &Path) -> io::Result<String>;

    /// The text of a file that the grammar `root` needs. Its path may ask for a part of a library only.
    fn read_for(&self, path: &Path, _root: &SourceFile) -> io::Result<String> {
        self.read(path)
    }

    /// The file that holds the GF module `name`, or else the folders that were searched. `importers` are
    /// the files that led to it, from the root to the one that names it.
    fn find_module(&self, name: &str, importers: &[&SourceFile]) -> Result<PathBuf, Vec<PathBuf>>;

    /// The file that `include "written"` means in the file `including`.
    fn find_include(&self, written: &Path, including: &SourceFile) -> PathBuf {
        including.path().parent().unwrap_or(Path::new("")).join(written)
    }

    /// One spelling for all paths that lead to the same file, so that it is read once.
    fn identity(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}
