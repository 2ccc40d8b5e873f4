//! Finds the spans of one compilation in the editor.

use std::cell::OnceCell;
use std::path::{Component, PathBuf};

use compa_host::Files;
use compa_syntax::{FileId, SourceMap, Span};

use super::documents::Workspace;
use super::positions::{Lines, Location, Position};

pub(super) struct Locator<'a> {
    sources: &'a SourceMap,
    workspace: &'a Workspace,
    /// For each source, its path and its text as it was typed. `Predef` has neither.
    files: Vec<OnceCell<Option<(PathBuf, Lines<'a>)>>>,
}

impl<'a> Locator<'a> {
    pub(super) fn new(sources: &'a SourceMap, workspace: &'a Workspace) -> Self {
        Self { sources, workspace, files: sources.files().map(|_| OnceCell::new()).collect() }
    }

    fn file(&self, file: FileId) -> Option<&(PathBuf, Lines<'a>)> {
        let path = self.sources[file].path();
        let find = || match self.workspace.document(path) {
            Some(open) => Some((open.path.clone(), Lines::new(open.text.as_str()))),
            None => {
                let text = compa_text::decode_exactly(&self.workspace.read(path).ok()?).ok()?;
                // An editor would not take a path with `..` for the same file as its own.
                let has_dots = path.components().any(|step| step == Component::ParentDir);
                Some((if has_dots { self.workspace.identity(path) } else { path.into() }, Lines::new(text)))
            }
        };
        self.files[file.index()].get_or_init(find).as_ref()
    }

    pub(super) fn location(&self, span: Span) -> Option<Location> {
        let (path, lines) = self.file(span.file)?;
        let position = |offset| lines.position_of(&self.sources[span.file], offset);
        Some(Location { path: path.clone(), range: position(span.start)..position(span.end) })
    }

    /// The empty span at `position` of the root file.
    pub(super) fn in_root(&self, position: Position) -> Option<Span> {
        let (root, file) = self.sources.files().next()?;
        let offset = self.file(root)?.1.offset_in(file, position);
        Some(Span::new(root, offset..offset))
    }
}
