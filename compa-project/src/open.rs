//! The ways to get from a path to a grammar.

use std::path::Path;

use compa_lower::Earlier;
use idl_pmcfg::{Grammar, Source, StoredError};

use crate::cache::{Cache, Cached};
use crate::carried::Carried;
use crate::compile::{Compilation, Warnings};
use crate::loader::{Kind, Loader};
use crate::observe::Observer;
use crate::{Compiled, Disk, Error, Files, Options};

/// Opens a `.cpg` file, or compiles a `.cp`, `.gf` or `.idlp` file unless the cache has it.
///
/// A `.cpg` file of another release is compiled again from the sources that it carries.
///
/// # Errors
/// If the file cannot be read, is damaged, has errors, or is a GF module without a grammar.
pub fn open(path: &Path, options: &Options) -> Result<Grammar, Error> {
    let mut compiled = if kind_of(path, &Disk)? == Kind::Compiled {
        match Grammar::open(path) {
            Ok(grammar) => return Ok(grammar),
            Err(StoredError::OtherVersion { sources, .. }) => {
                compile_carried(path, &sources, Warnings::Unwanted)?
            }
            Err(cause) => return Err(stored_error(path, cause)),
        }
    } else {
        let cache = Cache::of(path, options);
        match cache.as_ref().and_then(Cache::load) {
            Some(cached) if cached.observations.still_hold(&Disk) => return Ok(cached.grammar),
            cached => {
                compile_and_keep(path, Loader { options, files: &Disk }, cache, cached, Warnings::Unwanted)?
            }
        }
    };
    match compiled.grammar.take() {
        Some(grammar) => Ok(grammar),
        None if compiled.has_errors() => {
            Err(Error::Invalid { path: path.into(), compiled: Box::new(compiled) })
        }
        None => Err(Error::NotConcrete(path.into())),
    }
}

/// Compiles a `.cp`, `.gf` or `.idlp` file, or the sources that a `.cpg` file carries.
///
/// Words and rules that are unchanged since the cached build are not evaluated again.
///
/// # Errors
/// Only if `path` itself cannot be read. All other faults are diagnostics.
pub fn compile(path: &Path, options: &Options, files: &dyn Files) -> Result<Compiled, Error> {
    if kind_of(path, files)? != Kind::Compiled {
        let cache = Cache::of(path, options);
        let cached = cache.as_ref().and_then(Cache::load);
        return compile_and_keep(path, Loader { options, files }, cache, cached, Warnings::Wanted);
    }
    match Grammar::open(path) {
        Ok(grammar) => compile_carried(path, grammar.sources(), Warnings::Wanted),
        Err(StoredError::OtherVersion { sources, .. }) => compile_carried(path, &sources, Warnings::Wanted),
        Err(cause) => Err(stored_error(path, cause)),
    }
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
    compile_source(path, Loader { options, files }, earlier.and_then(Compiled::as_earlier), Warnings::Wanted)
}

fn kind_of(path: &Path, files: &dyn Files) -> Result<Kind, Error> {
    Kind::of(path).ok_or_else(|| match (files.is_file(path), path.metadata()) {
        (false, Err(cause)) => Error::Unreadable { path: path.into(), cause },
        _ => Error::UnknownKind(path.into()),
    })
}

fn compile_and_keep(
    path: &Path,
    loader: Loader,
    cache: Option<Cache>,
    cached: Option<Cached>,
    warnings: Warnings,
) -> Result<Compiled, Error> {
    let Some(cache) = cache else { return compile_source(path, loader, None, warnings) };
    let observer = Observer::new(loader.files);
    let compiled = compile_source(
        path,
        Loader { files: &observer, ..loader },
        cached.as_ref().map(Cached::earlier),
        warnings,
    )?;
    if let Some(grammar) = &compiled.grammar {
        cache.store(grammar, observer.finish(), &compiled.fingerprints, cached.as_ref());
    }
    Ok(compiled)
}

fn compile_carried(path: &Path, sources: &[Source], warnings: Warnings) -> Result<Compiled, Error> {
    let carried = Carried(sources);
    if Kind::of(carried.root()).is_none_or(|kind| kind == Kind::Compiled) {
        return Err(Error::WithoutSources(path.into()));
    }
    let options = carried.options();
    Compilation { loader: Loader { options: &options, files: &carried }, earlier: None, warnings }
        .run(carried.root())
        .map_err(|cause| Error::Unreadable { path: path.into(), cause })
}

fn compile_source(
    path: &Path,
    loader: Loader,
    earlier: Option<Earlier>,
    warnings: Warnings,
) -> Result<Compiled, Error> {
    Compilation { loader, earlier, warnings }
        .run(path)
        .map_err(|cause| Error::Unreadable { path: path.into(), cause })
}

fn stored_error(path: &Path, cause: StoredError) -> Error {
    match cause {
        StoredError::Io(cause) => Error::Unreadable { path: path.into(), cause },
        _ => Error::Stored { path: path.into(), cause },
    }
}
