//! Tests of the checker, through its public entry points.

mod leases;
mod limits;
mod programs;
mod properties;
mod snapshots;

use std::io;
use std::path::{Path, PathBuf};

use compa_syntax::SourceFile;
use compa_typeck::{Checked, SourceProvider};

/// Files in memory, each a name and a text.
struct Memory<'a>(&'a [(&'a str, &'a str)]);

impl SourceProvider for Memory<'_> {
    fn read(&self, path: &Path) -> io::Result<String> {
        let file = self.0.iter().find(|file| Path::new(file.0) == path);
        file.map(|file| file.1.to_owned()).ok_or_else(|| io::ErrorKind::NotFound.into())
    }

    fn find_module(&self, name: &str, _: &[&SourceFile]) -> Result<PathBuf, Vec<PathBuf>> {
        let path = PathBuf::from(format!("{name}.gf"));
        self.read(&path).map(|_| path).map_err(|_| vec![PathBuf::new()])
    }
}

/// Checks the first of `files`.
fn check(files: &[(&str, &str)]) -> Checked {
    compa_typeck::check(Path::new(files[0].0), &Memory(files)).unwrap()
}

fn codes(checked: &Checked) -> Vec<&'static str> {
    checked.diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}
