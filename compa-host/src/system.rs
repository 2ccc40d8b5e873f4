//! The operating system as a host.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, Instant};
use std::{env, thread};

use crate::files::{Files, entries};
use crate::host::{Host, Job};
use crate::write::write_atomically;

/// The stack of each thread. Trees and expressions are walked recursively, and may be as deep as a
/// sentence is long. Only the part that is used takes up memory.
pub const STACK_BYTES: usize = 128 << 20;

/// The operating system: its disk, clock and environment, and a thread for each core.
#[derive(Clone, Copy, Debug, Default)]
pub struct System;

impl Files for System {}

impl Host for System {
    fn clock(&self) -> fn() -> Duration {
        static FIRST_READING: LazyLock<Instant> = LazyLock::new(Instant::now);
        || FIRST_READING.elapsed()
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + Send>> {
        // Unix would open a folder, and fail only when it is read.
        if path.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        Ok(Box::new(File::open(path)?))
    }

    fn exists(&self, path: &Path) -> bool {
        path.symlink_metadata().is_ok()
    }

    fn is_folder(&self, path: &Path) -> bool {
        Path::new(".").join(path).is_dir()
    }

    fn files_in(&self, folder: &Path) -> Vec<PathBuf> {
        entries(folder, Path::is_file)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        write_atomically(path, bytes)
    }

    fn create_folder(&self, path: &Path) -> io::Result<()> {
        fs::create_dir_all(path)
    }

    fn variable(&self, name: &str) -> Option<OsString> {
        env::var_os(name)
    }

    /// `compa` in the user's cache folder, unless `COMPA_CACHE` names another folder or is `off`.
    fn cache_folder(&self) -> Option<PathBuf> {
        let variable = |name| self.variable(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        if let Some(chosen) = variable("COMPA_CACHE") {
            return (chosen.as_os_str() != "off").then_some(chosen);
        }
        let in_home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
        let caches = variable("XDG_CACHE_HOME")
            .or_else(|| variable("LOCALAPPDATA"))
            .or_else(|| Some(variable("HOME")?.join(in_home)));
        caches.filter(|folder| folder.is_absolute()).map(|folder| folder.join("compa"))
    }

    /// One for each core, unless `RAYON_NUM_THREADS` says otherwise.
    fn threads(&self) -> usize {
        let chosen = self.variable("RAYON_NUM_THREADS").and_then(|number| number.to_str()?.parse().ok());
        chosen.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZero::get)
    }

    fn spawn(&self, job: Job) -> io::Result<()> {
        thread::Builder::new().stack_size(STACK_BYTES).spawn(job).map(drop)
    }
}
