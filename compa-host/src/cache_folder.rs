//! The folder on disk that holds cached builds. Every failure here only means that a build is not kept.

use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{env, fs};

use crate::write::{UNFINISHED_PREFIX, written_beside};

/// How many bytes the cache may hold besides the latest build.
pub const MAX_CACHE_SIZE: u64 = 512 << 20;

/// How many files the cache may hold. A build is two.
pub const MAX_CACHE_FILES: usize = 128;

static PROGRAM: OnceLock<PathBuf> = OnceLock::new();

/// A folder of files that go by their names.
#[derive(Clone, Copy, Debug)]
pub struct CacheFolder<'a>(pub &'a Path);

impl CacheFolder<'_> {
    /// What tells one grammar's builds from all others: the running program, and the grammar's full path.
    /// The program's version alone would not tell two development builds apart.
    pub fn owner(grammar: &Path) -> Option<impl Hash> {
        let program = fs::metadata(PROGRAM.get().cloned().or_else(|| env::current_exe().ok())?).ok()?;
        Some((program.len(), program.modified().ok(), std::path::absolute(grammar).ok()?))
    }

    /// Names the file that holds this code, where that is a library which some other program has loaded.
    #[doc(hidden)]
    pub fn name_program(path: PathBuf) {
        _ = PROGRAM.set(path);
    }

    /// The contents of a file.
    pub fn read(self, name: &str) -> Option<Vec<u8>> {
        fs::read(self.0.join(name)).ok()
    }

    /// Writes a file whole, but does not wait for the disk.
    pub fn write(self, name: &str, bytes: &[u8]) -> Option<()> {
        let path = self.0.join(name);
        fs::create_dir_all(self.0).ok()?;
        written_beside(&path, bytes).ok()?.persist(path).ok().map(drop)
    }

    /// Removes a file.
    pub fn remove(self, name: &str) {
        _ = fs::remove_file(self.0.join(name));
    }

    /// Removes the oldest files until there is room for one more build. Those of other names stay.
    pub fn make_room(self, is_build: fn(&str) -> bool) {
        let is_own = |name: &str| name.starts_with(UNFINISHED_PREFIX) || is_build(name);
        let entries = fs::read_dir(self.0).into_iter().flatten().flatten();
        let own = entries.filter(|entry| entry.file_name().to_str().is_some_and(is_own));
        let dated = own.filter_map(|entry| {
            let metadata = entry.metadata().ok()?;
            Some((metadata.modified().ok()?, metadata.len(), entry.path()))
        });
        let mut files: Vec<_> = dated.collect();
        files.sort_unstable();
        let mut total = 0;
        for (newer, (_, size, path)) in files.iter().rev().enumerate() {
            total += size;
            if newer + 2 >= MAX_CACHE_FILES || total > MAX_CACHE_SIZE {
                _ = fs::remove_file(path);
            }
        }
    }
}
