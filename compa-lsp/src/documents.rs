//! The files that are open in the editor, laid over those on disk.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use compa_project::{Disk, Files};
use compa_typeck::ParseCache;

use crate::positions::Lines;
use crate::protocol::{About, Edited, Opened, OpenedDocument};
use crate::uri::Uri;

#[derive(Clone)]
pub(crate) struct Document {
    pub(crate) uri: Uri,
    pub(crate) path: PathBuf,
    pub(crate) identity: PathBuf,
    pub(crate) version: i32,
    pub(crate) text: Arc<String>,
    /// The syntax trees of this file and of those that it imports.
    pub(crate) trees: Arc<ParseCache>,
}

/// The open files, by identity. Each method that changes one returns its identity.
#[derive(Clone, Default)]
pub(crate) struct Documents(BTreeMap<PathBuf, Document>);

impl Documents {
    pub(crate) fn get(&self, identity: &Path) -> Option<&Document> {
        self.0.get(identity)
    }

    pub(crate) fn by_uri(&self, uri: &Uri) -> Option<&Document> {
        self.0.values().find(|document| document.uri == *uri)
    }

    pub(crate) fn by_path(&self, path: &Path) -> Option<&Document> {
        self.get(&self.identity(path))
    }

    /// These files, with another text for one of them.
    pub(crate) fn with_text(&self, document: &Document, text: String) -> Self {
        let mut changed = self.clone();
        changed.0.insert(document.identity.clone(), Document { text: text.into(), ..document.clone() });
        changed
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.values().map(|document| document.path.as_path())
    }

    pub(crate) fn open(&mut self, opened: Opened) -> Option<PathBuf> {
        let OpenedDocument { uri, version, text } = opened.text_document;
        let path = uri.path()?;
        let identity = self.identity(&path);
        self.0.insert(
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

    pub(crate) fn edit(&mut self, edit: Edited) -> Option<PathBuf> {
        let document = self.0.values_mut().find(|document| document.uri == edit.text_document.uri)?;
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

    pub(crate) fn close(&mut self, closed: About) -> Option<PathBuf> {
        let identity = self.by_uri(&closed.text_document.uri)?.identity.clone();
        self.0.remove(&identity).map(|_| identity)
    }
}

impl Files for Documents {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.by_path(path).map_or_else(|| Disk.read(path), |document| Ok(document.text.as_bytes().into()))
    }

    fn is_file(&self, path: &Path) -> bool {
        Disk.is_file(path) || self.by_path(path).is_some()
    }

    /// A file that has never been saved is known by its folder.
    fn identity(&self, path: &Path) -> PathBuf {
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) if !path.exists() => Disk.identity(folder).join(name),
            _ => Disk.identity(path),
        }
    }
}
