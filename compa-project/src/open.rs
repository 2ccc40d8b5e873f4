//! Opening and writing grammars.

use std::io::{self, Write};
use std::path::Path;

use idl_pmcfg::Grammar;

use crate::{Disk, Error, Options, compile};

/// Opens a `.cpg` file, or compiles a `.cp`, `.gf` or `.idlp` file unless the cache has it.
///
/// # Errors
/// If the file cannot be read, is damaged, or has errors.
pub fn open(path: &Path, options: &Options) -> Result<Grammar, Error> {
    let mut compiled = compile(path, options, &Disk)?;
    compiled.grammar.take().ok_or_else(|| Error::Invalid { path: path.into(), compiled: Box::new(compiled) })
}

/// Writes a `.cpg` file. Whatever happens, `path` holds either its old contents or all of the new.
///
/// # Errors
/// If the file cannot be written.
pub fn save(grammar: &Grammar, path: &Path) -> io::Result<()> {
    let mut file = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
    file.write_all(&grammar.to_bytes())?;
    file.persist(path)?;
    Ok(())
}
