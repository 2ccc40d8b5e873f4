//! The work of a [`Project`] as plain functions, for a program that runs on an operating system.

use std::io;
use std::path::Path;

use compa_host::{Disk, Files, System, write_atomically};
use compa_typeck::{Checked, Index, ParseCache};
use idl_pmcfg::Grammar;

use crate::compile::Compiled;
use crate::error::Error;
use crate::options::Options;
use crate::project::Project;

fn project<'a>(options: &'a Options, files: &'a dyn Files) -> Project<'a> {
    Project::new(&System, options).with_files(files).as_part_of_caller()
}

/// Opens a `.cpg` file, or compiles a `.cp`, `.gf` or `.idlp` file unless the cache has it.
///
/// A `.cpg` file of another release is compiled again from the sources that it carries.
///
/// # Errors
/// If the file cannot be read, is damaged, has errors, or is a GF module without a grammar.
pub fn open(path: &Path, options: &Options) -> Result<Grammar, Error> {
    project(options, &Disk).open(path)
}

/// Compiles a `.cp`, `.gf` or `.idlp` file, or the sources that a `.cpg` file carries.
///
/// Words and rules that are unchanged since the cached build are not evaluated again.
///
/// # Errors
/// Only if `path` itself cannot be read. All other faults are diagnostics.
pub fn compile(path: &Path, options: &Options, files: &dyn Files) -> Result<Compiled, Error> {
    project(options, files).compile(path)
}

/// Compiles a source file as [`compile`] does, but takes what is unchanged from an `earlier` outcome and
/// leaves the cache alone. An editor should pass the latest outcome that has a grammar.
///
/// # Errors
/// Only if `path` itself cannot be read.
pub fn recompile(
    path: &Path,
    options: &Options,
    files: &dyn Files,
    earlier: Option<&Compiled>,
) -> Result<Compiled, Error> {
    project(options, files).recompile(path, earlier.and_then(|it| Some((it, it.grammar.as_ref()?))))
}

/// Checks a `.cp` or `.gf` file without evaluating it, and indexes its names. `cursor` is a byte offset
/// into a name in the file's decoded text, for which completions are wanted. `trees` serves the next call
/// for the same file.
///
/// # Errors
/// Only if `path` itself cannot be read.
pub fn index(
    path: &Path,
    options: &Options,
    files: &dyn Files,
    cursor: Option<usize>,
    trees: &ParseCache,
) -> Result<(Checked, Index), Error> {
    project(options, files).index(path, cursor, trees, None)
}

/// Writes a `.cpg` file, as [`write_atomically`] does.
///
/// # Errors
/// If the file cannot be written.
pub fn save(grammar: &Grammar, path: &Path) -> io::Result<()> {
    write_atomically(path, &grammar.to_bytes())
}
