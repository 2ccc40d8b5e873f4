//! All that COMPĀ asks of its surroundings.

use std::ffi::OsString;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::files::Files;

/// The work of one thread.
pub type Job = Box<dyn FnOnce() + Send>;

/// What COMPĀ runs on. Beyond its [`Files`] and a clock, a host offers only what it overrides: by default
/// nothing can be written, no variable is set, no build is cached and no thread is started.
pub trait Host: Files + Send {
    /// A function that gives the time since some fixed moment. Time limits are measured by it.
    fn clock(&self) -> fn() -> Duration;

    /// A file as a stream, for those that may be too large to hold: texts, treebanks and compiled grammars.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        Ok(Box::new(io::Cursor::new(self.read(path)?)))
    }

    /// Whether there is anything at `path`, be it a file, a folder or a link that leads nowhere.
    fn exists(&self, path: &Path) -> bool {
        self.is_file(path)
    }

    /// Whether there is a folder at `path`.
    fn is_folder(&self, path: &Path) -> bool {
        self.exists(path) && !self.is_file(path)
    }

    /// The files directly in `folder`, sorted.
    fn files_in(&self, _folder: &Path) -> Vec<PathBuf> {
        Vec::new()
    }

    /// Writes a file, so that it holds either its old contents or all of the new.
    fn write(&self, _path: &Path, _bytes: &[u8]) -> io::Result<()> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }

    /// Makes a folder and those above it, unless they exist.
    fn create_folder(&self, _path: &Path) -> io::Result<()> {
        Ok(())
    }

    /// A variable of the environment, such as `GF_LIB_PATH`.
    fn variable(&self, _name: &str) -> Option<OsString> {
        None
    }

    /// A folder on disk in which builds are kept from one run to the next.
    fn cache_folder(&self) -> Option<PathBuf> {
        None
    }

    /// How many threads are worth starting for one piece of work.
    fn threads(&self) -> usize {
        1
    }

    /// Starts a thread with a stack of [`STACK_BYTES`](crate::STACK_BYTES). If this fails, the calling
    /// thread does the work.
    fn spawn(&self, _job: Job) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
