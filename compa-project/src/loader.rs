//! Gives the checker its files, as text.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use compa_host::Files;
use compa_syntax::SourceFile;

use crate::kind::Kind;
use crate::options::Options;
use crate::pragmas;
use crate::search::ModuleFinder;

#[derive(Clone, Copy)]
pub(crate) struct Loader<'a> {
    pub(crate) options: &'a Options,
    pub(crate) files: &'a dyn Files,
}

impl Loader<'_> {
    pub(crate) fn finder(&self) -> ModuleFinder<'_> {
        ModuleFinder { options: self.options, files: self.files }
    }
}

impl compa_typeck::Files for Loader<'_> {
    fn read(&self, path: &Path) -> io::Result<String> {
        let bytes = self.files.read(path)?;
        let invalid = |error| io::Error::new(io::ErrorKind::InvalidData, error);
        if Kind::of(path) != Some(Kind::Gf) {
            return compa_text::decode(&bytes).map_err(invalid);
        }
        let mut transcoded = Vec::new();
        if let Some(encoding) = pragmas::encoding(&bytes) {
            encoding.transcode(&bytes[..]).read_to_end(&mut transcoded)?;
        }
        // GF matches patterns against letters as they are written, and its libraries rely on that.
        compa_text::decode_exactly(if transcoded.is_empty() { &bytes } else { &transcoded }).map_err(invalid)
    }

    fn read_for(&self, path: &Path, root: &SourceFile) -> io::Result<String> {
        let text = self.read(path)?;
        // The library's own modules build from source, whatever their paths say.
        let is_cut = pragmas::wants_only_the_present(root.text())
            && self.finder().is_of_library(path)
            && !self.finder().is_of_library(root.path());
        Ok(if is_cut { pragmas::without_other_tenses(&text) } else { text })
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
