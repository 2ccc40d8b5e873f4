//! Gives the checker its files, as text.

use std::io;
use std::path::{Path, PathBuf};

use compa_host::Files;
use compa_syntax::SourceFile;

use crate::kind::Kind;
use crate::options::Options;
use crate::search::ModuleFinder;

#[derive(Clone, Copy)]
pub(crate) struct Loader<'a> {
    pub(crate) options: &'a Options,
    pub(crate) files: &'a dyn Files,
}

impl Loader<'_> {
    fn finder(&self) -> ModuleFinder<'_> {
        ModuleFinder { options: self.options, files: self.files }
    }
}

impl compa_typeck::Files for Loader<'_> {
    fn read(&self, path: &Path) -> io::Result<String> {
        let bytes = self.files.read(path)?;
        // GF matches patterns against letters as they are written, and its libraries rely on that.
        let decode =
            if Kind::of(path) == Some(Kind::Gf) { compa_text::decode_exactly } else { compa_text::decode };
        decode(&bytes).map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error))
    }

    fn find_module(&self, name: &str, importers: &[&SourceFile]) -> Result<PathBuf, Vec<PathBuf>> {
        self.finder().find(Path::new(&format!("{name}.gf")), importers)
    }

    fn find_include(&self, written: &Path, including: &SourceFile) -> PathBuf {
        let beside = including.path().parent().unwrap_or(Path::new("")).join(written);
        if Kind::of(written) != Some(Kind::Gf) || self.files.is_file(&beside) {
            return beside;
        }
        self.finder().find(written, &[including]).unwrap_or(beside)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.files.identity(path)
    }
}
