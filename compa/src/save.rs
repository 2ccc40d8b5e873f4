//! Saves a compiled grammar, and never over a file that it was made from.

use std::path::Path;

use compa_project::Kind;

use crate::error::{Error, ErrorKind, Result};
use crate::grammar::Grammar;

impl Grammar {
    /// The contents of a `.cpg` file: the whole grammar, with its weights and its sources.
    pub fn to_bytes(&self) -> Vec<u8> {
        self.core().to_bytes()
    }

    /// Writes a `.cpg` file. Whatever happens, the file holds either its old contents or all of the new.
    ///
    /// # Errors
    /// If it cannot be written, is named as a source is, or is one of the grammar's own files.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let target = path.as_ref();
        let refuse = |what| {
            Err(Error::new(ErrorKind::Write, format_args!("{} is {what}", target.display()))
                .with_help("a compiled grammar's name ends in .cpg".to_owned()))
        };
        let weights = self.weights_file();
        if Kind::of(target).is_some_and(|kind| kind != Kind::Compiled) {
            refuse("the name of a source file")
        } else if self.is_among(target, self.source_paths().chain(weights.as_deref()).chain([self.path()])) {
            refuse("one of the grammar's own files")
        } else {
            self.write_file(target, &self.to_bytes())
        }
    }

    /// Whether `target` leads to the same file as one of `files`.
    pub(crate) fn is_among<'a>(&self, target: &Path, mut files: impl Iterator<Item = &'a Path>) -> bool {
        let target = self.host().identity(target);
        files.any(|file| self.host().identity(file) == target)
    }

    pub(crate) fn write_file(&self, target: &Path, bytes: &[u8]) -> Result<()> {
        self.host().write(target, bytes).map_err(|cause| Error::writing(target.display(), &cause))
    }
}
