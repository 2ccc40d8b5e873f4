//! Why a grammar could not be opened.

use std::io;
use std::path::PathBuf;

use idl_pmcfg::StoredError;

use crate::compile::Compiled;

/// Why a grammar could not be opened. Each message names the file and the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file could not be read, or is not text.
    #[error("cannot read {}: {cause}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What went wrong.
        cause: io::Error,
    },
    /// The file's ending is not that of a grammar.
    #[error("{} is not a grammar: its name must end in .cp, .gf, .idlp or .cpg", .0.display())]
    UnknownKind(PathBuf),
    /// A `.cpg` file is damaged.
    #[error("{}: {cause}", path.display())]
    Stored {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: StoredError,
    },
    /// A `.cpg` file must be compiled again, but a program made it without sources.
    #[error("{} carries no sources to compile", .0.display())]
    WithoutSources(PathBuf),
    /// The sources have errors, which the diagnostics describe.
    #[error("{} has errors", path.display())]
    Invalid {
        /// The file.
        path: PathBuf,
        /// The sources and their diagnostics.
        compiled: Box<Compiled>,
    },
    /// The file is a sound GF module, but not one that can be parsed with.
    #[error("{} is not a complete concrete module, so it has no grammar to build", .0.display())]
    NotConcrete(PathBuf),
}
