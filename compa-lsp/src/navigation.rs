//! Definitions and references.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use compa_project::Files;
use compa_syntax::{Dialect, Span};
use compa_typeck::SymbolKind;

use crate::analysis::{Analysis, Project, is_same_field};
use crate::documents::Documents;
use crate::positions::Locator;
use crate::protocol::{Location, Position};

/// The most other grammars that are checked in search of references.
const MAX_SEARCHED_ROOTS: usize = 50;

/// The most files and folders of the workspace that are looked at in search of references.
const MAX_WALKED_ENTRIES: usize = 20_000;

fn in_order(mut locations: Vec<Location>) -> Vec<Location> {
    locations.sort_by(|left, right| (&left.uri, left.range.start).cmp(&(&right.uri, right.range.start)));
    locations.dedup();
    locations
}

pub(crate) fn definitions(analysis: &Analysis, documents: &Documents, position: Position) -> Vec<Location> {
    let locator = Locator::new(&analysis.sources, documents);
    let found = analysis.at(&locator, position);
    let mut spans: Vec<Span> =
        found.iter().flat_map(|occurrence| analysis.declarations(occurrence)).collect();
    // From a lin, the way leads on to its abstract function.
    if spans.iter().any(|&span| span != found[0].span) {
        spans.retain(|&span| span != found[0].span);
    }
    in_order(spans.into_iter().filter_map(|span| locator.location(span)).collect())
}

impl Project<'_> {
    /// The uses of the name at `position`, also in the files that import this one.
    pub(crate) fn references(
        self,
        analysis: &Analysis,
        position: Position,
        with_declaration: bool,
    ) -> Vec<Location> {
        let found = analysis.at(&Locator::new(&analysis.sources, self.documents), position);
        let Some(&sought) = found.first() else { return Vec::new() };
        let place = |span: Span| (self.documents.identity(analysis.sources[span.file].path()), span.start);
        let declared: Vec<(PathBuf, u32)> =
            found.iter().filter_map(|occurrence| occurrence.definition).map(place).collect();

        let mut covered = BTreeSet::new();
        let search = |analysis: &Analysis, covered: &mut BTreeSet<PathBuf>| -> Vec<Location> {
            let identities: Vec<PathBuf> =
                analysis.sources.files().map(|(_, file)| self.documents.identity(file.path())).collect();
            let is_sought = |span: Span| {
                declared
                    .iter()
                    .any(|(path, start)| *start == span.start && *path == identities[span.file.index()])
            };
            let uses = analysis
                .occurrences
                .iter()
                .filter(|other| other.definition.is_some_and(is_sought) || is_same_field(&sought, other));
            let uses = uses.filter(|other| with_declaration || other.definition != Some(other.span));
            let locator = Locator::new(&analysis.sources, self.documents);
            let locations = uses.filter_map(|other| locator.location(other.span)).collect();
            covered.extend(identities);
            locations
        };
        let mut locations = search(analysis, &mut covered);
        if !matches!(sought.kind, SymbolKind::Variable | SymbolKind::Field) {
            let mut searched = 0;
            for path in self.grammar_files() {
                if searched < MAX_SEARCHED_ROOTS
                    && !covered.contains(&self.documents.identity(&path))
                    && self.mentions(&path, sought.name.as_str())
                {
                    searched += 1;
                    locations.extend(
                        self.analyse(&path).map(|other| search(&other, &mut covered)).unwrap_or_default(),
                    );
                }
            }
        }
        in_order(locations)
    }

    fn mentions(self, path: &Path, name: &str) -> bool {
        self.documents
            .read(path)
            .ok()
            .and_then(|bytes| compa_text::decode(&bytes).ok())
            .is_some_and(|text| text.contains(name))
    }

    /// The open files, then those in their folders and in the workspace, the shallowest first.
    fn grammar_files(self) -> Vec<PathBuf> {
        let mut paths: Vec<PathBuf> = self.documents.paths().map(Path::to_owned).collect();
        let beside = self.documents.paths().filter_map(Path::parent);
        let mut folders: indexmap::IndexSet<PathBuf> =
            beside.map(Path::to_owned).chain(self.folders.iter().cloned()).collect();
        let mut next = 0;
        while let Some(folder) =
            folders.get_index(next).filter(|_| paths.len() + folders.len() < MAX_WALKED_ENTRIES)
        {
            next += 1;
            let mut entries: Vec<_> = fs::read_dir(folder).into_iter().flatten().flatten().collect();
            entries.sort_by_key(fs::DirEntry::file_name);
            for entry in
                entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
            {
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    folders.insert(entry.path());
                } else {
                    paths.push(entry.path());
                }
            }
        }
        paths.retain(|path| Dialect::of(path).is_some());
        paths
    }
}
