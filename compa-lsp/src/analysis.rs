//! A checked file, with the names in it.

use std::path::{Path, PathBuf};

use compa_project::Options;
use compa_syntax::{Diagnostic, SourceMap, Span};
use compa_typeck::{Occurrence, Program, SymbolKind};

use crate::documents::Documents;
use crate::positions::Locator;
use crate::protocol::Position;

/// The names of one file and of all that it imports.
pub(crate) struct Analysis {
    pub(crate) sources: SourceMap,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) program: Program,
    pub(crate) occurrences: Vec<Occurrence>,
}

impl Analysis {
    /// The occurrences at `position` of the root file, all with one span. There are several if the name
    /// has several meanings.
    pub(crate) fn at(&self, locator: &Locator<'_>, position: Position) -> Vec<Occurrence> {
        let Some(cursor) = locator.in_root(position) else { return Vec::new() };
        let around = || {
            self.occurrences
                .iter()
                .filter(|occurrence| occurrence.span.contains(cursor) && !occurrence.span.range().is_empty())
        };
        let span = around().map(|occurrence| occurrence.span).next_back();
        around().filter(|occurrence| Some(occurrence.span) == span).copied().collect()
    }

    /// Where `occurrence` is declared. Record types have no names, so for a field these are the fields of
    /// the same name, and if possible of the same type.
    pub(crate) fn declarations(&self, occurrence: &Occurrence) -> Vec<Span> {
        if occurrence.kind != SymbolKind::Field || occurrence.definition.is_some() {
            return occurrence.definition.into_iter().collect();
        }
        let namesakes = |same_type: bool| -> Vec<Span> {
            let fields = self.occurrences.iter().filter(|other| is_same_field(occurrence, other));
            fields
                .filter(|other| !same_type || other.ty == occurrence.ty)
                .filter_map(|other| other.definition)
                .collect()
        };
        Some(namesakes(true)).filter(|spans| !spans.is_empty()).unwrap_or_else(|| namesakes(false))
    }
}

/// All that is needed to check a file.
#[derive(Clone, Copy)]
pub(crate) struct Project<'a> {
    pub(crate) options: &'a Options,
    pub(crate) documents: &'a Documents,
    pub(crate) folders: &'a [PathBuf],
}

impl Project<'_> {
    pub(crate) fn analyse(self, path: &Path) -> Option<Analysis> {
        let trees = self.documents.by_path(path).map(|open| open.trees.clone()).unwrap_or_default();
        let (checked, index) = compa_project::index(path, self.options, self.documents, None, &trees).ok()?;
        Some(Analysis {
            sources: checked.sources,
            diagnostics: checked.diagnostics,
            program: checked.program,
            occurrences: index.occurrences,
        })
    }
}

pub(crate) fn is_same_field(one: &Occurrence, other: &Occurrence) -> bool {
    one.kind == SymbolKind::Field && other.kind == SymbolKind::Field && one.name == other.name
}
