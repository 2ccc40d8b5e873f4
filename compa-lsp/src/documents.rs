//! The files that are open in the editor, laid over those on disk.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use compa_project::{Disk, Files};
use compa_typeck::ParseCache;
use lsp_types::{DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams, Url};

use crate::positions::Lines;

#[derive(Clone)]
pub(crate) struct Document {
    pub(crate) uri: Url,
    pub(crate) path: PathBuf,
    pub(crate) identity: PathBuf,
    pub(crate) version: i32,
    pub(crate) text: Arc<String>,
    /// The syntax trees of this file and of those that it imports.
    trees: Arc<ParseCache>,
}

/// The open files, by identity. Each method that changes one returns its identity.
#[derive(Clone, Default)]
pub(crate) struct Documents {
    open: BTreeMap<PathBuf, Document>,
    /// Those of the file that is being compiled.
    trees: Option<Arc<ParseCache>>,
}

impl Documents {
    pub(crate) fn get(&self, identity: &Path) -> Option<&Document> {
        self.open.get(identity)
    }

    pub(crate) fn by_uri(&self, uri: &Url) -> Option<&Document> {
        self.open.values().find(|document| document.uri == *uri)
    }

    pub(crate) fn by_path(&self, path: &Path) -> Option<&Document> {
        self.get(&self.identity(path))
    }

    /// These files, for compiling `root`, which may have another text than the editor's.
    pub(crate) fn rooted_at(&self, root: &Document) -> Self {
        let mut open = self.open.clone();
        open.insert(root.identity.clone(), root.clone());
        Self { open, trees: Some(root.trees.clone()) }
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.open.values().map(|document| document.path.as_path())
    }

    pub(crate) fn open(&mut self, opened: DidOpenTextDocumentParams) -> Option<PathBuf> {
        let lsp_types::TextDocumentItem { uri, version, text, .. } = opened.text_document;
        let path = Some(&uri).filter(|uri| uri.scheme() == "file")?.to_file_path().ok()?;
        let identity = self.identity(&path);
        self.open.insert(
            identity.clone(),
            Document {
                uri,
                path,
                identity: identity.clone(),
                version,
                text: text.into(),
                trees: Arc::default(),
            },
        );
        Some(identity)
    }

    pub(crate) fn edit(&mut self, edit: DidChangeTextDocumentParams) -> Option<PathBuf> {
        let document = self.open.values_mut().find(|document| document.uri == edit.text_document.uri)?;
        document.version = edit.text_document.version;
        for change in edit.content_changes {
            let replaced = change.range.map_or(0..document.text.len(), |range| {
                let lines = Lines::new(document.text.as_str());
                let start = lines.offset(range.start);
                start..lines.offset(range.end).max(start)
            });
            Arc::make_mut(&mut document.text).replace_range(replaced, &change.text);
        }
        Some(document.identity.clone())
    }

    pub(crate) fn close(&mut self, closed: DidCloseTextDocumentParams) -> Option<PathBuf> {
        let identity = self.by_uri(&closed.text_document.uri)?.identity.clone();
        self.open.remove(&identity).map(|_| identity)
    }
}

impl Files for Documents {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.by_path(path).map_or_else(|| Disk.read(path), |document| Ok(document.text.as_bytes().into()))
    }

    fn is_file(&self, path: &Path) -> bool {
        Disk.is_file(path) || self.by_path(path).is_some()
    }

    fn parse_cache(&self) -> Option<&ParseCache> {
        self.trees.as_deref()
    }

    /// A file that has never been saved is known by its folder.
    fn identity(&self, path: &Path) -> PathBuf {
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) if !path.exists() => Disk.identity(folder).join(name),
            _ => Disk.identity(path),
        }
    }
}
