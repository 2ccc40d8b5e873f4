//! Where source files come from.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

/// How many bytes a source file may have.
pub const MAX_FILE_SIZE: u64 = 128 << 20;

/// A file system. Every method defaults to the disk, so an editor overrides only what it has unsaved.
pub trait Files: Sync {
    /// The contents of a file.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let file = File::open(path)?;
        let mut bytes = Vec::with_capacity(file.metadata()?.len().min(MAX_FILE_SIZE) as usize + 1);
        if file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes)? as u64 > MAX_FILE_SIZE {
            return Err(io::Error::other(format!("it is larger than {} MiB", MAX_FILE_SIZE >> 20)));
        }
        Ok(bytes)
    }

    /// Whether there is a file at `path`.
    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    /// The folders directly in `folder`, sorted.
    fn folders(&self, folder: &Path) -> Vec<PathBuf> {
        entries(folder, Path::is_dir)
    }

    /// One spelling for all paths that lead to the same file.
    fn identity(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }
}

/// The files on disk.
#[derive(Clone, Copy, Debug, Default)]
pub struct Disk;

impl Files for Disk {}

/// The entries of a folder on disk that are of one kind, sorted.
pub(crate) fn entries(folder: &Path, is_of_kind: fn(&Path) -> bool) -> Vec<PathBuf> {
    let entries = fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten();
    let mut paths: Vec<PathBuf> =
        entries.map(|entry| folder.join(entry.file_name())).filter(|path| is_of_kind(path)).collect();
    paths.sort_unstable();
    paths
}

/// A path without its `.` and `..`, as if there were no links.
pub fn without_detours(path: &Path) -> PathBuf {
    let mut short = PathBuf::new();
    for step in path.components() {
        match step {
            Component::CurDir => {}
            Component::ParentDir if short.file_name().is_some() => _ = short.pop(),
            _ => short.push(step),
        }
    }
    short
}
