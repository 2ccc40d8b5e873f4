//! Runs the compiler on files in memory.

use std::io;
use std::path::{Path, PathBuf};

use compa_project::{Files, Options};
use idl_pmcfg::Grammar;

struct Memory<'a>(&'a [(&'a str, String)]);

impl Files for Memory<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let file = self.0.iter().find(|(name, _)| path.ends_with(name));
        file.map(|(_, text)| text.clone().into_bytes()).ok_or(io::ErrorKind::NotFound.into())
    }

    fn is_file(&self, path: &Path) -> bool {
        self.0.iter().any(|(name, _)| path.ends_with(name))
    }

    fn folders(&self, _: &Path) -> Vec<PathBuf> {
        Vec::new()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.file_name().unwrap_or_default().into()
    }
}

/// Compiles the first of some files, each given by its name and its text.
pub(crate) fn compile(files: &[(&str, String)]) -> Result<Grammar, String> {
    let compiled = compa_project::compile(Path::new(files[0].0), &Options::default(), &Memory(files));
    let compiled = compiled.map_err(|error| error.to_string())?;
    let error = compiled.diagnostics.iter().find(|diagnostic| diagnostic.is_error());
    compiled.grammar.ok_or_else(|| format!("{error:?}"))
}
