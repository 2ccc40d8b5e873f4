//! The sources inside a `.cpg` file, as files to compile again.

use std::io;
use std::path::{Path, PathBuf};

use compa_host::{Files, without_detours};
use idl_pmcfg::Source;

use crate::kind::Kind;
use crate::options::Options;

pub(crate) struct Carried<'a>(pub(crate) &'a [Source]);

impl Carried<'_> {
    pub(crate) fn root(&self) -> &Path {
        Path::new(self.0.first().map_or("", Source::path))
    }

    /// Finds each module where it was found at first, and nothing outside.
    pub(crate) fn options(&self) -> Options {
        let folders = self.0.iter().filter_map(|source| Path::new(source.path()).parent());
        Options { search_path: folders.map(Path::to_owned).collect(), ..Options::default() }
    }

    /// Whether some grammar among the sources may use one of these words of the language.
    pub(crate) fn mentions(&self, keywords: &[&str]) -> bool {
        let grammars = self.0.iter().filter(|source| Kind::of(Path::new(source.path())).is_some());
        let lines = grammars.flat_map(|source| source.text().unwrap_or_default().lines());
        let mut words = lines
            .filter(|line| {
                !line.trim_start().starts_with("--") && keywords.iter().any(|word| line.contains(word))
            })
            .flat_map(|line| line.split(|letter: char| !letter.is_alphanumeric()));
        words.any(|word| keywords.contains(&word))
    }

    fn find(&self, path: &Path) -> Option<&Source> {
        let wanted = self.identity(path);
        self.0.iter().find(|source| self.identity(Path::new(source.path())) == wanted)
    }
}

impl Files for Carried<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let source = self.find(path).ok_or(io::ErrorKind::NotFound)?;
        Ok(source.text().map_err(io::Error::other)?.into())
    }

    fn is_file(&self, path: &Path) -> bool {
        self.find(path).is_some()
    }

    fn folders(&self, _: &Path) -> Vec<PathBuf> {
        Vec::new()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        without_detours(path)
    }
}
