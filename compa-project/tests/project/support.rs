//! A scratch folder of grammar files.

use std::fs;
use std::path::PathBuf;

use compa_project::{Compiled, Disk, Options, compile, open};
use idl_pmcfg::Grammar;
use tempfile::TempDir;

pub(crate) const ABSTRACT: &str = "abstract Words = { cat N; fun rose, road : N; }";
pub(crate) const CONCRETE: &str = r#"concrete WordsLat of Words = open Endings in { lin rose = { s = "ros" + ending }; road = { s = "vi" + ending }; }"#;

pub(crate) fn endings(ending: &str) -> String {
    format!(r#"resource Endings = {{ oper ending : Str = "{ending}"; }}"#)
}

/// A grammar that includes `path`, and says `verb` after each of its nouns.
pub(crate) fn including(path: &str, verb: &str) -> String {
    format!(
        r#"concrete Main = {{ include "{path}"; lincat S = {{ s : Set }}; lin say (n : N) : S = {{ s = n.s || "{verb}" }}; }}"#
    )
}

pub(crate) struct Project {
    folder: TempDir,
    pub(crate) options: Options,
}

impl Project {
    pub(crate) fn new(files: &[(&str, &str)]) -> Self {
        let project = Self { folder: TempDir::new().unwrap(), options: Options::default() };
        files.iter().for_each(|(path, text)| project.write(path, text));
        project
    }

    pub(crate) fn path(&self, path: &str) -> PathBuf {
        self.folder.path().join(path)
    }

    pub(crate) fn write(&self, path: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), contents).unwrap();
    }

    #[track_caller]
    pub(crate) fn open(&self, path: &str) -> Grammar {
        open(&self.path(path), &self.options)
            .unwrap_or_else(|error| panic!("{error}: {:?}", self.diagnostics(path)))
    }

    #[track_caller]
    pub(crate) fn compile(&self, path: &str) -> Compiled {
        compile(&self.path(path), &self.options, &Disk).unwrap()
    }

    /// Each as its code and the source that it points at.
    #[track_caller]
    pub(crate) fn diagnostics(&self, path: &str) -> Vec<String> {
        let Compiled { sources, diagnostics, .. } = self.compile(path);
        diagnostics.iter().map(|each| format!("{} at {}", each.code, sources.text(each.span()))).collect()
    }

    /// The message that opening fails with, without the scratch folder.
    #[track_caller]
    pub(crate) fn failure(&self, path: &str) -> String {
        open(&self.path(path), &self.options)
            .unwrap_err()
            .to_string()
            .replace(self.path("").to_str().unwrap(), "")
    }
}
