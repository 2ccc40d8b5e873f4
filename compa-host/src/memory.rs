//! A host whose files are in memory.

use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::files::{Files, without_detours};
use crate::host::{Host, Job};
use crate::system::System;

/// A host that never touches the disk or the environment. Its clones share their files.
///
/// It has the system's threads, where there are any. It also has the system's clock, which a browser
/// lacks: there, give it another by [`Memory::with_clock`].
#[derive(Clone, Debug)]
pub struct Memory {
    files: Arc<Mutex<BTreeMap<PathBuf, Vec<u8>>>>,
    clock: fn() -> Duration,
}

impl Default for Memory {
    fn default() -> Self {
        Self { files: Arc::default(), clock: System.clock() }
    }
}

impl Memory {
    /// A host without files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a file, or replaces the one at this path.
    pub fn insert(&self, path: impl AsRef<Path>, contents: impl Into<Vec<u8>>) {
        self.files().insert(without_detours(path.as_ref()), contents.into());
    }

    /// Measures time by a function that gives the time since some fixed moment.
    #[must_use]
    pub fn with_clock(self, clock: fn() -> Duration) -> Self {
        Self { clock, ..self }
    }

    fn files(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Vec<u8>>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The files and folders directly in `folder`. A folder exists by having a file somewhere in it.
    fn entries(&self, folder: &Path) -> BTreeSet<PathBuf> {
        let short = without_detours(folder);
        let first_step = |path: &PathBuf| Some(folder.join(path.strip_prefix(&short).ok()?.iter().next()?));
        self.files().keys().filter_map(first_step).collect()
    }
}

impl Files for Memory {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let missing = || io::Error::new(io::ErrorKind::NotFound, "there is no such file");
        self.files().get(&without_detours(path)).cloned().ok_or_else(missing)
    }

    fn is_file(&self, path: &Path) -> bool {
        self.files().contains_key(&without_detours(path))
    }

    fn folders(&self, folder: &Path) -> Vec<PathBuf> {
        self.entries(folder).into_iter().filter(|path| !self.is_file(path)).collect()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        without_detours(path)
    }
}

impl Host for Memory {
    fn clock(&self) -> fn() -> Duration {
        self.clock
    }

    fn exists(&self, path: &Path) -> bool {
        self.is_file(path) || !self.entries(path).is_empty()
    }

    fn files_in(&self, folder: &Path) -> Vec<PathBuf> {
        self.entries(folder).into_iter().filter(|path| self.is_file(path)).collect()
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.insert(path, bytes);
        Ok(())
    }

    fn threads(&self) -> usize {
        System.threads()
    }

    fn spawn(&self, job: Job) -> io::Result<()> {
        System.spawn(job)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folders_are_made_by_the_files_in_them() {
        let memory = Memory::new();
        ["a/b/c.gf", "./a/d.gf", "a/b/../e/f.gf", "g.cp"]
            .into_iter()
            .for_each(|path| memory.insert(path, path));
        assert_eq!(memory.folders("a".as_ref()), [Path::new("a/b"), Path::new("a/e")]);
        assert_eq!(memory.files_in("a".as_ref()), [Path::new("a/d.gf")]);
        assert_eq!(memory.read("a/b/../../g.cp".as_ref()).unwrap(), b"g.cp");
        assert_eq!(["a/b", "a/d.gf", "b"].map(|path| memory.is_folder(path.as_ref())), [true, false, false]);
    }
}
