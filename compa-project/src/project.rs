//! The ways to get from a path to a grammar, on any host.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use compa_host::{Files, Host, on_threads};
use compa_lower::Earlier;
use compa_syntax::lease::Lease;
use compa_typeck::{Checked, Index, ParseCache, Purpose};
use idl_pmcfg::{Grammar, Source, StoredError};

use crate::cache::{Cache, Cached};
use crate::carried::Carried;
use crate::compile::{Compilation, Compiled, Warnings};
use crate::error::Error;
use crate::kind::Kind;
use crate::loader::Loader;
use crate::observe::Observer;
use crate::options::Options;

/// The words of the language for which a file of the first format may hold wrong rules.
const LOWERED_ANEW: [&str; 2] = ["pre", "linref"];

/// Where grammars come from. The functions of the same names say what its methods do.
#[derive(Clone, Copy)]
pub struct Project<'a> {
    host: &'a dyn Host,
    loader: Loader<'a>,
    /// Whether it starts its own threads, and frees the names of each compilation along with its typed tree.
    is_self_contained: bool,
    purpose: Purpose<'a>,
}

impl<'a> Project<'a> {
    /// The grammars among a host's files, compiled on its threads. No outcome has a typed tree.
    pub fn new(host: &'a dyn Host, options: &'a Options) -> Self {
        Self {
            host,
            loader: Loader { options, files: host },
            is_self_contained: true,
            purpose: Purpose::Parsing,
        }
    }

    /// Reads sources from `files` instead, as an editor does that has unsaved text.
    #[must_use]
    pub fn with_files(self, files: &'a dyn Files) -> Self {
        Self { loader: Loader { files, ..self.loader }, ..self }
    }

    /// Compiles in whatever pool of rayon the caller is in, and gives out the typed tree.
    pub(crate) fn as_part_of_caller(self) -> Self {
        Self { is_self_contained: false, ..self }
    }

    /// See [`open`](crate::open).
    pub fn open(self, path: &Path) -> Result<Grammar, Error> {
        if self.kind_of(path)? == Kind::Compiled {
            return self.open_stored(path, self.read_stored(path)?);
        }
        let cache = Cache::of(path, self.loader.options);
        match cache.as_ref().and_then(Cache::load) {
            Some(cached) if cached.observations.still_hold(self.loader.files) => Ok(cached.grammar),
            cached => grammar_of(path, self.compile_and_keep(path, cache, cached, Warnings::Unwanted)?),
        }
    }

    /// Opens the contents of a `.cpg` file, which errors call `name`.
    pub fn open_stored(self, name: &Path, bytes: Vec<u8>) -> Result<Grammar, Error> {
        let is_first_format = idl_pmcfg::format_version(&bytes) == Some(1);
        match Grammar::from_bytes(bytes) {
            Ok(old) if is_first_format && Carried(old.sources()).mentions(&LOWERED_ANEW) => {
                let compiled = self.compile_carried(name, old.sources(), Warnings::Unwanted);
                Ok(compiled.ok().and_then(|compiled| compiled.grammar).unwrap_or(old))
            }
            Ok(grammar) => Ok(grammar),
            Err(StoredError::OtherVersion { sources, .. }) => {
                grammar_of(name, self.compile_carried(name, &sources, Warnings::Unwanted)?)
            }
            Err(cause) => Err(Error::Stored { path: name.into(), cause }),
        }
    }

    /// See [`compile`](crate::compile()).
    pub fn compile(self, path: &Path) -> Result<Compiled, Error> {
        if self.kind_of(path)? != Kind::Compiled {
            let cache = Cache::of(path, self.loader.options);
            let cached = cache.as_ref().and_then(Cache::load);
            return self.compile_and_keep(path, cache, cached, Warnings::Wanted);
        }
        match Grammar::from_bytes(self.read_stored(path)?) {
            Ok(grammar) => self.compile_carried(path, grammar.sources(), Warnings::Wanted),
            Err(StoredError::OtherVersion { sources, .. }) => {
                self.compile_carried(path, &sources, Warnings::Wanted)
            }
            Err(cause) => Err(Error::Stored { path: path.into(), cause }),
        }
    }

    /// See [`recompile`](crate::recompile). The earlier outcome's grammar may have been taken out of it.
    pub fn recompile(self, path: &Path, earlier: Option<(&Compiled, &Grammar)>) -> Result<Compiled, Error> {
        let earlier = earlier.map(|(compiled, grammar)| compiled.as_earlier(grammar));
        self.run(path, self.loader, earlier, Warnings::Wanted).map_err(unreadable(path))
    }

    /// A grammar of these sources, which messages call `name`, that can also linearize metavariables and
    /// functions without a lin.
    pub fn for_partial_terms(self, name: &Path, sources: &[Source]) -> Result<Grammar, Error> {
        let project = Self { purpose: Purpose::PartialTerms, ..self };
        grammar_of(name, project.compile_carried(name, sources, Warnings::Unwanted)?)
    }

    /// A grammar whose one word is the value of `expression` in the scope of a module.
    pub fn compute(self, path: &Path, expression: &'a str) -> Result<Compiled, Error> {
        let project = Self { purpose: Purpose::Value(expression), ..self };
        match self.kind_of(path)? {
            Kind::Compiled => project.compile_carried(path, self.open(path)?.sources(), Warnings::Unwanted),
            _ => project.run(path, self.loader, None, Warnings::Unwanted).map_err(unreadable(path)),
        }
    }

    /// The file of a GF module that is named in `file`, which is no module itself.
    pub fn find_module(self, name: &str, file: &Path) -> Option<PathBuf> {
        self.loader.finder().find_near(Path::new(&format!("{name}.gf")), file)
    }

    /// See [`index`](crate::index). The names and types that it makes are held by `lease`, if there is one.
    pub fn index(
        self,
        path: &Path,
        cursor: Option<usize>,
        trees: &ParseCache,
        lease: Option<&Lease>,
    ) -> Result<(Checked, Index), Error> {
        let check = || compa_typeck::check_and_index(path, &self.loader, cursor, trees);
        self.in_parallel(|| lease.map_or_else(check, |lease| lease.enter(check))).map_err(unreadable(path))
    }

    fn kind_of(self, path: &Path) -> Result<Kind, Error> {
        Kind::of(path).ok_or_else(|| {
            let is_there = self.loader.files.is_file(path) || self.host.exists(path);
            match (!is_there).then(|| self.host.open(path)) {
                Some(Err(cause)) => unreadable(path)(cause),
                _ => Error::UnknownKind(path.into()),
            }
        })
    }

    /// Stops after the first bytes of a file that is no grammar, since a device may never end.
    fn read_stored(self, path: &Path) -> Result<Vec<u8>, Error> {
        const ENOUGH_TO_TELL: u64 = 8;
        let read = || {
            let (mut file, mut bytes) = (self.host.open(path)?, Vec::new());
            file.by_ref().take(ENOUGH_TO_TELL).read_to_end(&mut bytes)?;
            if !matches!(Grammar::from_bytes(bytes.clone()), Err(StoredError::NotAGrammar)) {
                file.read_to_end(&mut bytes)?;
            }
            Ok(bytes)
        };
        read().map_err(unreadable(path))
    }

    fn compile_and_keep(
        self,
        path: &Path,
        cache: Option<Cache>,
        cached: Option<Cached>,
        warnings: Warnings,
    ) -> Result<Compiled, Error> {
        let Some(cache) = cache else {
            return self.run(path, self.loader, None, warnings).map_err(unreadable(path));
        };
        let observer = Observer::new(self.loader.files);
        let (loader, earlier) =
            (Loader { files: &observer, ..self.loader }, cached.as_ref().map(Cached::earlier));
        let compiled = self.run(path, loader, earlier, warnings).map_err(unreadable(path))?;
        if let Some(grammar) = &compiled.grammar {
            cache.store(grammar, observer.finish(), &compiled.fingerprints, cached.as_ref());
        }
        Ok(compiled)
    }

    fn compile_carried(self, path: &Path, sources: &[Source], warnings: Warnings) -> Result<Compiled, Error> {
        let carried = Carried(sources);
        if Kind::of(carried.root()).is_none_or(|kind| kind == Kind::Compiled) {
            return Err(Error::WithoutSources(path.into()));
        }
        let loader = Loader { options: &carried.options(), files: &carried };
        self.run(carried.root(), loader, None, warnings).map_err(unreadable(path))
    }

    fn run(
        self,
        root: &Path,
        loader: Loader,
        earlier: Option<Earlier>,
        warnings: Warnings,
    ) -> io::Result<Compiled> {
        let compile = || Compilation { loader, earlier, warnings, purpose: self.purpose }.run(root);
        if !self.is_self_contained {
            return compile();
        }
        // SAFETY: of an outcome, only the typed tree has names and types, and it is dropped first.
        let lease = unsafe { Lease::new() };
        self.in_parallel(|| lease.enter(compile).map(|compiled| Compiled { program: None, ..compiled }))
    }

    fn in_parallel<T: Send>(self, job: impl FnOnce() -> T + Send) -> T {
        if self.is_self_contained { on_threads(self.host, self.host.threads(), job) } else { job() }
    }
}

fn grammar_of(path: &Path, mut compiled: Compiled) -> Result<Grammar, Error> {
    match compiled.grammar.take() {
        Some(grammar) => Ok(grammar),
        None if compiled.has_errors() => {
            Err(Error::Invalid { path: path.into(), compiled: Box::new(compiled) })
        }
        None => Err(Error::NotConcrete(path.into())),
    }
}

fn unreadable(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::Unreadable { path: path.into(), cause }
}
