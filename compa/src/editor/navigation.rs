//! Definitions and references.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use compa_host::Files;
use compa_syntax::{Dialect, Span};
use compa_typeck::SymbolKind;
use indexmap::IndexSet;

use super::analysis::{Analysis, is_same_field};
use super::documents::Workspace;
use super::positions::{Location, Position};

/// The most other grammars that are checked in search of references.
const MAX_SEARCHED_ROOTS: usize = 50;

/// The most files and folders of the workspace that are looked at in search of references.
const MAX_WALKED_ENTRIES: usize = 20_000;

fn in_order(mut locations: Vec<Location>) -> Vec<Location> {
    locations.sort_by(|left, right| (&left.path, left.range.start).cmp(&(&right.path, right.range.start)));
    locations.dedup();
    locations
}

impl Analysis {
    /// Where the name at `position` is declared.
    pub fn definitions(&self, position: Position) -> Vec<Location> {
        let locator = self.locator();
        let found = self.at(&locator, position);
        let mut spans: Vec<Span> =
            found.iter().flat_map(|occurrence| self.declarations(occurrence)).collect();
        // From a lin, the way leads on to its abstract function.
        if spans.iter().any(|&span| span != found[0].span) {
            spans.retain(|&span| span != found[0].span);
        }
        in_order(spans.into_iter().filter_map(|span| locator.location(span)).collect())
    }

    /// The uses of the name at `position`, also in the files that import this one.
    pub fn references(&self, position: Position, with_declaration: bool) -> Vec<Location> {
        let (found, workspace) = (self.at(&self.locator(), position), &self.workspace);
        let Some(&sought) = found.first() else { return Vec::new() };
        let place = |span: Span| (workspace.identity(self.sources[span.file].path()), span.start);
        let declared: Vec<(PathBuf, u32)> =
            found.iter().filter_map(|occurrence| occurrence.definition).map(place).collect();

        let mut covered = BTreeSet::new();
        let search = |analysis: &Analysis, covered: &mut BTreeSet<PathBuf>| -> Vec<Location> {
            let identities: Vec<PathBuf> =
                analysis.sources.files().map(|(_, file)| workspace.identity(file.path())).collect();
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
            let locator = analysis.locator();
            let locations = uses.filter_map(|other| locator.location(other.span)).collect();
            covered.extend(identities);
            locations
        };
        let mut locations = search(self, &mut covered);
        if !matches!(sought.kind, SymbolKind::Variable | SymbolKind::Field) {
            let mut searched = 0;
            for path in workspace.grammar_files() {
                if searched < MAX_SEARCHED_ROOTS
                    && !covered.contains(&workspace.identity(&path))
                    && workspace.mentions(&path, sought.name.as_str())
                {
                    searched += 1;
                    locations.extend(
                        workspace
                            .analyse(&path)
                            .map(|other| search(&other, &mut covered))
                            .unwrap_or_default(),
                    );
                }
            }
        }
        in_order(locations)
    }
}

impl Workspace {
    fn mentions(&self, path: &Path, name: &str) -> bool {
        self.read(path)
            .ok()
            .and_then(|bytes| compa_text::decode(&bytes).ok())
            .is_some_and(|text| text.contains(name))
    }

    /// The open files, then those in their folders and in the workspace, the shallowest first.
    fn grammar_files(&self) -> Vec<PathBuf> {
        let host = self.compiler.host();
        let mut paths: Vec<PathBuf> = self.open_paths().map(Path::to_owned).collect();
        let beside = self.open_paths().filter_map(Path::parent);
        // By identity, since a link may lead back to a folder above it.
        let mut folders: IndexSet<PathBuf> =
            beside.chain(self.folders.iter().map(PathBuf::as_path)).map(|it| host.identity(it)).collect();
        let is_shown =
            |path: &PathBuf| path.file_name().is_some_and(|it| !it.as_encoded_bytes().starts_with(b"."));
        let mut next = 0;
        while let Some(folder) =
            folders.get_index(next).filter(|_| paths.len() + folders.len() < MAX_WALKED_ENTRIES)
        {
            next += 1;
            paths.extend(host.files_in(folder).into_iter().filter(is_shown));
            folders.extend(host.folders(folder).into_iter().filter(is_shown).map(|it| host.identity(&it)));
        }
        paths.retain(|path| Dialect::of(path).is_some());
        paths
    }
}
