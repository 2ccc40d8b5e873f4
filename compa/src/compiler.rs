//! From files, text or bytes to a grammar.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use compa_host::{Host, Memory, System};
use compa_project::{Compiled, Kind, Project};

use crate::diagnostics::Diagnostics;
use crate::error::{Error, ErrorKind, Result};
use crate::generation::Snippet;
use crate::grammar::Grammar;
use crate::lexicon::Table;

/// What messages call a compiled grammar that came as bytes.
const NAME_OF_BYTES: &str = "<bytes>.cpg";

impl Grammar {
    /// Opens a `.cp`, `.gf` or `.idlp` source, or a compiled `.cpg`, as the command does: with the
    /// libraries of `GF_LIB_PATH`, and from the user's build cache if it is there.
    ///
    /// # Errors
    /// If the file cannot be read, is damaged or has errors. [`Error::diagnostics`] lists those.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Compiler::new().open(path)
    }

    /// Compiles the text of one `.cp` file, which messages call `grammar.cp`. It reads nothing from disk.
    ///
    /// # Errors
    /// If the text has errors.
    pub fn from_source(text: &str) -> Result<Self> {
        Self::from_sources([("grammar.cp", text)])
    }

    /// Compiles the first of some files, each given by its path and contents. It may include or open the
    /// others, and nothing is read from disk.
    ///
    /// # Errors
    /// If there are no files, or they have errors.
    pub fn from_sources(
        files: impl IntoIterator<Item = (impl AsRef<Path>, impl Into<Vec<u8>>)>,
    ) -> Result<Self> {
        let (memory, mut root) = (Memory::new(), None);
        for (path, contents) in files {
            root.get_or_insert_with(|| path.as_ref().to_owned());
            memory.insert(path, contents);
        }
        Compiler::with_host(memory).open(root.ok_or_else(|| Error::request("there is no source to compile"))?)
    }

    /// Opens what [`Grammar::to_bytes`] gave, or the contents of a `.cpg` file of any release.
    ///
    /// # Errors
    /// If the bytes are anything else.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>) -> Result<Self> {
        Compiler::new().open_bytes(bytes)
    }
}

/// Opens and checks grammars. Each keeps the compiler's [`Host`], for its clock, files and threads.
#[derive(Clone)]
pub struct Compiler {
    host: Arc<dyn Host>,
    options: compa_project::Options,
}

impl Default for Compiler {
    fn default() -> Self {
        Self::with_host(System)
    }
}

impl Compiler {
    /// A compiler on the operating system.
    pub fn new() -> Self {
        Self::default()
    }

    /// A compiler on another host, such as [`Memory`].
    pub fn with_host(host: impl Host + 'static) -> Self {
        Self { options: compa_project::Options::from_host(&host), host: Arc::new(host) }
    }

    /// A compiler on the operating system, for the functions of `compa-lsp` that take these options.
    #[doc(hidden)]
    pub fn with_project_options(options: compa_project::Options) -> Self {
        Self { options, host: Arc::new(System) }
    }

    /// Also looks for GF modules in these folders.
    #[must_use]
    pub fn search_path(mut self, folders: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.options.search_path.extend(folders.into_iter().map(Into::into));
        self
    }

    /// Also looks in these folders for GF libraries, as it does in those of `GF_LIB_PATH`.
    #[must_use]
    pub fn libraries(mut self, folders: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.options.libraries.extend(folders.into_iter().map(Into::into));
        self
    }

    /// Keeps builds in this folder of the disk, or nowhere, instead of in the host's cache folder.
    #[must_use]
    pub fn cache(mut self, folder: Option<PathBuf>) -> Self {
        self.options.cache = folder;
        self
    }

    /// Opens a grammar, as [`Grammar::open`] does. It does not look for warnings.
    ///
    /// # Errors
    /// If the file cannot be read, is damaged, has errors, or is a GF module without a grammar.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Grammar> {
        let core = self.project().open(path.as_ref()).map_err(unopened)?;
        Ok(self.grammar_of(core, path.as_ref()))
    }

    /// Opens the contents of a `.cpg` file.
    ///
    /// # Errors
    /// If the bytes are anything else.
    pub fn open_bytes(&self, bytes: impl Into<Vec<u8>>) -> Result<Grammar> {
        let name = Path::new(NAME_OF_BYTES);
        let core = self.project().open_stored(name, bytes.into()).map_err(unopened)?;
        Ok(self.grammar_of(core, name))
    }

    /// Compiles a source, or the sources that a `.cpg` carries, and finds every error and warning.
    ///
    /// # Errors
    /// Only if `path` itself cannot be read. All other faults are diagnostics.
    pub fn compile(&self, path: impl AsRef<Path>) -> Result<Build> {
        Ok(self.finish(path.as_ref(), self.project().compile(path.as_ref()).map_err(unopened)?))
    }

    /// Compiles a source again after an edit, and takes what is unchanged from an `earlier` build.
    /// It leaves the cache alone.
    ///
    /// # Errors
    /// Only if `path` itself cannot be read.
    pub fn recompile(&self, path: impl AsRef<Path>, earlier: Option<&Build>) -> Result<Build> {
        self.recompile_in(self.project(), path.as_ref(), earlier)
    }

    /// The value of an expression in the scope of a module, which may be a resource. It is shown as a word is: the
    /// table's category is the type, and a value that is one string or parameter has an empty path.
    ///
    /// # Errors
    /// If the module or the expression has errors, or the value is a function.
    pub fn compute(&self, path: impl AsRef<Path>, expression: impl AsRef<[u8]>) -> Result<Table> {
        let (path, typed) = (path.as_ref(), Snippet::new("expression", expression.as_ref())?);
        if Kind::of(path) == Some(Kind::Idlp) {
            return Err(Error::request("an .idlp file has no opers"));
        }
        let build = self.finish(path, self.project().compute(path, typed.text()).map_err(unopened)?);
        let grammar = build.grammar().map_err(|error| {
            Error::request("the expression cannot be computed").with_diagnostics(error.diagnostics().clone())
        })?;
        let mut table = grammar.only_word().ok_or_else(|| Error::request("the expression has no value"))?;
        for cell in table.forms.iter_mut().chain(&mut table.features) {
            cell.path =
                cell.path[compa_typeck::VALUE_FIELD.len()..].trim_start_matches([' ', '.']).to_owned();
        }
        Ok(table)
    }

    pub(crate) fn recompile_in(
        &self,
        project: Project<'_>,
        path: &Path,
        earlier: Option<&Build>,
    ) -> Result<Build> {
        let earlier = earlier.and_then(|build| Some((&build.compiled, build.grammar.as_ref()?.core())));
        Ok(self.finish(path, project.recompile(path, earlier).map_err(unopened)?))
    }

    pub(crate) fn host(&self) -> &dyn Host {
        &*self.host
    }

    pub(crate) fn project(&self) -> Project<'_> {
        Project::new(&*self.host, &self.options)
    }

    pub(crate) fn grammar_of(&self, core: idl_pmcfg::Grammar, path: &Path) -> Grammar {
        Grammar::new(core, self.host.clone(), path)
    }

    fn finish(&self, path: &Path, mut compiled: Compiled) -> Build {
        let grammar = compiled.grammar.take().map(|core| self.grammar_of(core, path));
        Build { path: path.to_owned(), diagnostics: diagnostics_of(&mut compiled), grammar, compiled }
    }
}

impl fmt::Debug for Compiler {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Compiler").field("options", &self.options).finish_non_exhaustive()
    }
}

/// What compiling gave: errors and warnings, and a grammar unless there are errors.
pub struct Build {
    path: PathBuf,
    diagnostics: Diagnostics,
    pub(crate) grammar: Option<Grammar>,
    /// The sources, and what a later build needs in order to reuse this one.
    pub(crate) compiled: Compiled,
}

impl Build {
    /// The errors and warnings.
    pub fn diagnostics(&self) -> &Diagnostics {
        &self.diagnostics
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.error_count() > 0
    }

    /// The grammar.
    ///
    /// # Errors
    /// If there are errors, or the file is a GF module other than a complete concrete one.
    pub fn grammar(&self) -> Result<Grammar> {
        match &self.grammar {
            _ if self.has_errors() => Err(invalid(&self.path, self.diagnostics.clone())),
            Some(grammar) => Ok(grammar.clone()),
            None => Err(unopened(compa_project::Error::NotConcrete(self.path.clone()))),
        }
    }
}

impl fmt::Debug for Build {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = out.debug_struct("Build");
        fields.field("diagnostics", &self.diagnostics).field("grammar", &self.grammar).finish_non_exhaustive()
    }
}

fn diagnostics_of(compiled: &mut Compiled) -> Diagnostics {
    Diagnostics::new(compiled.sources.clone(), std::mem::take(&mut compiled.diagnostics))
}

fn invalid(path: &Path, diagnostics: Diagnostics) -> Error {
    Error::new(ErrorKind::Grammar, format_args!("{} has errors", path.display()))
        .with_diagnostics(diagnostics.without_warnings())
}

pub(crate) fn unopened(error: compa_project::Error) -> Error {
    match error {
        compa_project::Error::Invalid { path, mut compiled } => invalid(&path, diagnostics_of(&mut compiled)),
        compa_project::Error::Unreadable { .. } => Error::new(ErrorKind::Read, error),
        _ => Error::new(ErrorKind::Grammar, error),
    }
}
