//! Tells the kinds of grammar file apart.

use std::path::Path;

/// The kinds of file that hold a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A `.cp` source.
    Compa,
    /// A `.gf` source.
    Gf,
    /// An `.idlp` source.
    Idlp,
    /// A `.cpg` file.
    Compiled,
}

impl Kind {
    /// The kind that a file's ending names, in either case.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "cp" => Some(Self::Compa),
            "gf" => Some(Self::Gf),
            "idlp" => Some(Self::Idlp),
            "cpg" => Some(Self::Compiled),
            _ => None,
        }
    }
}
