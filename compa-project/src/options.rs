//! Where modules are looked for, and where builds are kept.

use std::env;
use std::path::PathBuf;

/// How a grammar is opened. The default has no folders and no cache.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Folders of GF modules, as given by `--path`.
    pub search_path: Vec<PathBuf>,
    /// Folders that hold GF libraries, as given by `GF_LIB_PATH`. The names in a `--# -path` line are
    /// also looked for in these.
    pub libraries: Vec<PathBuf>,
    /// The folder that builds are kept in, if any.
    pub cache: Option<PathBuf>,
}

impl Options {
    /// The libraries of `GF_LIB_PATH`, and the user's cache folder. `COMPA_CACHE` names another folder,
    /// or is `off`.
    pub fn from_environment() -> Self {
        let libraries = env::var_os("GF_LIB_PATH").unwrap_or_default();
        let libraries = env::split_paths(&libraries).filter(|folder| !folder.as_os_str().is_empty());
        Self { search_path: Vec::new(), libraries: libraries.collect(), cache: cache_folder() }
    }
}

fn cache_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    if let Some(chosen) = variable("COMPA_CACHE") {
        return (chosen.as_os_str() != "off").then_some(chosen);
    }
    let in_home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
    let caches = variable("XDG_CACHE_HOME")
        .or_else(|| variable("LOCALAPPDATA"))
        .or_else(|| Some(variable("HOME")?.join(in_home)));
    caches.filter(|folder| folder.is_absolute()).map(|folder| folder.join("compa"))
}
