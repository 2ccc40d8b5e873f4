//! The two languages that the parser reads.

use std::path::Path;

/// Which words are keywords.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Those of a `.cp` file.
    Compa,
    /// Those of a `.gf` file.
    Gf,
}

impl Dialect {
    /// The dialect that a file's ending selects, if it is `.cp` or `.gf`.
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "cp" => Some(Self::Compa),
            "gf" => Some(Self::Gf),
            _ => None,
        }
    }
}
