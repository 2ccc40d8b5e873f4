//! Where modules are looked for, and where builds are kept.

use std::ffi::OsStr;
use std::path::PathBuf;

use compa_host::{Host, System};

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
        Self::from_host(&System)
    }

    /// The libraries of the host's `GF_LIB_PATH`, and its cache folder.
    pub fn from_host(host: &dyn Host) -> Self {
        let libraries = split_folders(host.variable("GF_LIB_PATH").unwrap_or_default());
        let libraries = libraries.into_iter().filter(|folder| !folder.as_os_str().is_empty());
        Self { search_path: Vec::new(), libraries: libraries.collect(), cache: host.cache_folder() }
    }
}

/// The folders of a list that is written as `PATH` is.
pub(crate) fn split_folders(list: impl AsRef<OsStr>) -> Vec<PathBuf> {
    // The standard library panics on a platform that has no `PATH`, such as a browser.
    if cfg!(any(unix, windows)) {
        std::env::split_paths(&list).collect()
    } else {
        list.as_ref().to_string_lossy().split(':').map(PathBuf::from).collect()
    }
}
