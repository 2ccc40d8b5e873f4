//! Places in a grammar's sources, as messages name them.

use std::fmt;
use std::sync::OnceLock;

use compa_syntax::{FileId, SourceMap};
use idl_pmcfg::{Grammar, Origin};
use serde::Serialize;

/// A line of one of a grammar's sources.
#[derive(Serialize)]
pub(crate) struct Place {
    file: String,
    line: usize,
    column: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// Finds places, and unpacks and indexes each source only when it is first needed.
pub(crate) struct Places<'g> {
    grammar: &'g Grammar,
    indexed: Vec<OnceLock<Option<(FileId, SourceMap)>>>,
}

impl<'g> Places<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, indexed: grammar.sources().iter().map(|_| OnceLock::new()).collect() }
    }

    pub(crate) fn find(&self, origin: Origin) -> Option<Place> {
        let source = self.grammar.sources().get(origin.source as usize)?;
        let index = || {
            let mut map = SourceMap::new();
            Some((map.add(source.path(), source.text().ok()?), map))
        };
        let (file, map) = self.indexed[origin.source as usize].get_or_init(index).as_ref()?;
        let position = map[*file].position(origin.start);
        Some(Place { file: source.path().to_owned(), line: position.line, column: position.column })
    }
}
