//! Gives the checker its files, as text.

use std::io;
use std::path::{Path, PathBuf};

use compa_syntax::SourceFile;

use crate::search::Search;
use crate::{Files, Options};

/// The kinds of file that hold a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A `.cp` source.
    Compa,
    /// A `.gf` source.
    Gf,
    /// An `.idlp` source.
    Idlp,
    /// A `.cpg` file.
    Compiled,
}

impl Kind {
    /// The kind that a file's ending names, in either case.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "cp" => Some(Self::Compa),
            "gf" => Some(Self::Gf),
            "idlp" => Some(Self::Idlp),
            "cpg" => Some(Self::Compiled),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Loader<'a> {
    pub(crate) options: &'a Options,
    pub(crate) files: &'a dyn Files,
}

impl Loader<'_> {
    fn search(&self) -> Search<'_> {
        Search { options: self.options, files: self.files }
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
        self.search().find(Path::new(&format!("{name}.gf")), importers)
    }

    fn find_include(&self, written: &Path, including: &SourceFile) -> PathBuf {
        let beside = including.path().parent().unwrap_or(Path::new("")).join(written);
        if Kind::of(written) != Some(Kind::Gf) || self.files.is_file(&beside) {
            return beside;
        }
        self.search().find(written, &[including]).unwrap_or(beside)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.files.identity(path)
    }
}
