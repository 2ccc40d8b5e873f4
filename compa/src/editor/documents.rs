//! The files that are open in the editor, laid over those of the host.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fmt, io};

use compa_host::Files;
use compa_syntax::lease::Lease;
use compa_typeck::ParseCache;

use super::positions::{Lines, Position};
use crate::compiler::Compiler;

/// After this many edits a file is parsed afresh, so that the half-typed names of its past are freed.
const EDITS_BETWEEN_CLEANINGS: u32 = 100;

/// The syntax trees of one file and of those that it imports, with the names in them.
pub(super) struct Trees {
    pub(super) cache: ParseCache,
    /// Last, so that it is dropped last.
    pub(super) lease: Lease,
}

impl Default for Trees {
    fn default() -> Self {
        // SAFETY: names and types stay in the cache, or in an `Analysis`, which keeps these trees alive and
        // gives out only copies of their texts.
        Self { cache: ParseCache::default(), lease: unsafe { Lease::new() } }
    }
}

#[derive(Clone)]
pub(super) struct Document {
    pub(super) path: PathBuf,
    pub(super) text: Arc<String>,
    pub(super) trees: Arc<Trees>,
    edits: u32,
}

/// The files of a [`Compiler`]'s host, with unsaved text in place of those that are open.
///
/// A clone is a cheap snapshot, which another thread can compile while the editing goes on.
#[derive(Clone)]
pub struct Workspace {
    pub(super) compiler: Compiler,
    pub(super) folders: Vec<PathBuf>,
    /// By identity.
    documents: BTreeMap<PathBuf, Document>,
}

impl Workspace {
    /// A workspace without open files.
    pub fn new(compiler: Compiler) -> Self {
        Self { compiler, folders: Vec::new(), documents: BTreeMap::new() }
    }

    /// Also looks for references in these folders, besides those of the open files.
    #[must_use]
    pub fn with_folders(mut self, folders: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        self.folders.extend(folders.into_iter().map(Into::into));
        self
    }

    /// Opens a file, which need not have been saved, or replaces its text.
    pub fn open(&mut self, path: &Path, text: impl Into<String>) {
        let document =
            Document { path: path.into(), text: Arc::new(text.into()), trees: Arc::default(), edits: 0 };
        self.documents.insert(self.identity(path), document);
    }

    /// Replaces a range of an open file, or all of it. A position outside the text means the nearest inside.
    pub fn edit(&mut self, path: &Path, range: Option<Range<Position>>, text: &str) {
        let identity = self.identity(path);
        let Some(document) = self.documents.get_mut(&identity) else { return };
        let replaced = range.map_or(0..document.text.len(), |range| {
            let lines = Lines::new(document.text.as_str());
            let start = lines.offset(range.start);
            start..lines.offset(range.end).max(start)
        });
        Arc::make_mut(&mut document.text).replace_range(replaced, text);
        document.edits = (document.edits + 1) % EDITS_BETWEEN_CLEANINGS;
        if document.edits == 0 {
            document.trees = Arc::default();
        }
    }

    /// Goes back to what the host has for this file.
    pub fn close(&mut self, path: &Path) {
        self.documents.remove(&self.identity(path));
    }

    pub(super) fn document(&self, path: &Path) -> Option<&Document> {
        self.documents.get(&self.identity(path))
    }

    pub(super) fn open_paths(&self) -> impl Iterator<Item = &Path> {
        self.documents.values().map(|document| document.path.as_path())
    }

    /// A snapshot with another text for one open file.
    pub(super) fn with_text(&self, document: &Document, text: String) -> Self {
        let mut changed = self.clone();
        let document = Document { text: text.into(), ..document.clone() };
        changed.documents.insert(self.identity(&document.path), document);
        changed
    }
}

impl Files for Workspace {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let saved = || self.compiler.host().read(path);
        self.document(path).map_or_else(saved, |document| Ok(document.text.as_bytes().into()))
    }

    fn is_file(&self, path: &Path) -> bool {
        self.compiler.host().is_file(path) || self.document(path).is_some()
    }

    fn folders(&self, folder: &Path) -> Vec<PathBuf> {
        self.compiler.host().folders(folder)
    }

    /// A file that has never been saved is known by its folder.
    fn identity(&self, path: &Path) -> PathBuf {
        let host = self.compiler.host();
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) if !host.is_file(path) => host.identity(folder).join(name),
            _ => host.identity(path),
        }
    }
}

impl fmt::Debug for Workspace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_set().entries(self.open_paths()).finish()
    }
}
