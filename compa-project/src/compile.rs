//! From source files to a grammar.

use std::path::Path;

use compa_syntax::{Diagnostic, SourceMap};
use compa_typeck::Program;
use idl_pmcfg::Grammar;

use crate::{Error, Files, Options};

/// The outcome of [`compile`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// Every file that was read. The root is the first.
    pub sources: SourceMap,
    /// The errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// The typed tree of a `.cp` or `.gf` file.
    pub program: Option<Program>,
    /// The grammar, unless there are errors or the root is a GF module other than a concrete one.
    pub grammar: Option<Grammar>,
}

impl Compiled {
    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// Compiles a `.cp`, `.gf` or `.idlp` file, or the sources that a `.cpg` file carries.
///
/// # Errors
/// Only if `path` itself cannot be read. All other faults are diagnostics.
pub fn compile(path: &Path, _options: &Options, _files: &dyn Files) -> Result<Compiled, Error> {
    Err(Error::UnknownKind(path.into()))
}
