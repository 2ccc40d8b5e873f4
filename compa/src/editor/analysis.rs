//! A checked file, with the names in it.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use compa_syntax::{Diagnostic, Dialect, SourceMap, Span};
use compa_typeck::{Completion, Occurrence, Program, SymbolKind};

use super::documents::{Trees, Workspace};
use super::locator::Locator;
use super::positions::Position;

/// The names and types of one file and of all that it imports, as they were when it was analysed.
pub struct Analysis {
    pub(super) root: PathBuf,
    pub(super) workspace: Workspace,
    pub(super) sources: SourceMap,
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) program: Program,
    pub(super) occurrences: Vec<Occurrence>,
    pub(super) completions: Vec<Completion>,
    /// Holds the names in the fields above, so it comes last.
    _trees: Arc<Trees>,
}

impl Workspace {
    /// Checks a `.cp` or `.gf` file without evaluating it, which is quick. Any other file gives nothing.
    pub fn analyse(&self, path: &Path) -> Option<Analysis> {
        self.analyse_around(path, None)
    }

    /// `cursor` is a byte of the decoded text, at which completions are wanted.
    pub(super) fn analyse_around(&self, path: &Path, cursor: Option<usize>) -> Option<Analysis> {
        Dialect::of(path)?;
        let trees = self.document(path).map(|open| open.trees.clone()).unwrap_or_default();
        let project = self.compiler.project().with_files(self);
        let (checked, index) = project.index(path, cursor, &trees.cache, Some(&trees.lease)).ok()?;
        Some(Analysis {
            root: path.into(),
            workspace: self.clone(),
            sources: checked.sources,
            diagnostics: checked.diagnostics,
            program: checked.program,
            occurrences: index.occurrences,
            completions: index.completions,
            _trees: trees,
        })
    }
}

impl Analysis {
    pub(super) fn locator(&self) -> Locator<'_> {
        Locator::new(&self.sources, &self.workspace)
    }

    /// The occurrences at `position` of the root file, all with one span. There are several if the name
    /// has several meanings.
    pub(super) fn at(&self, locator: &Locator<'_>, position: Position) -> Vec<Occurrence> {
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
    pub(super) fn declarations(&self, occurrence: &Occurrence) -> Vec<Span> {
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

impl fmt::Debug for Analysis {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Analysis").field("root", &self.root).finish_non_exhaustive()
    }
}

pub(super) fn is_same_field(one: &Occurrence, other: &Occurrence) -> bool {
    one.kind == SymbolKind::Field && other.kind == SymbolKind::Field && one.name == other.name
}
