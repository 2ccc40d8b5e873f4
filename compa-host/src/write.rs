//! Writes files so that no reader ever sees half of one.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use tempfile::NamedTempFile;

/// How the name of a file begins while it is being written.
pub(crate) const UNFINISHED_PREFIX: &str = ".compa-";

/// Writes a file. Whatever happens, it holds either its old contents or all of the new.
///
/// A symbolic link is followed, and a file that is replaced keeps its permissions.
///
/// # Errors
/// If the file cannot be written.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    // A device or a pipe must not be replaced by a file.
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, bytes);
    }
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let file = written_beside(&path, bytes)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_data()?;
    file.persist(path)?;
    Ok(())
}

/// A new file in the folder of `path`, which is removed unless it is persisted.
pub(crate) fn written_beside(path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| fs::File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(UNFINISHED_PREFIX).make_in(folder, create)?;
    file.as_file_mut().write_all(bytes)?;
    Ok(file)
}
