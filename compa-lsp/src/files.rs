//! The editor's names for its open files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use compa::Files;
use compa::editor::Workspace;
use serde_json::Value;

use crate::uri::Uri;

pub(crate) struct OpenFile {
    /// As the editor spelled it when it opened the file.
    pub(crate) uri: Uri,
    pub(crate) path: PathBuf,
    pub(crate) version: Value,
}

pub(crate) struct EditorFiles {
    pub(crate) workspace: Workspace,
    /// By identity, so that all spellings of a URI lead to one file.
    pub(crate) open: BTreeMap<PathBuf, OpenFile>,
}

impl EditorFiles {
    /// The identity of the file that a message is about.
    pub(crate) fn identity_in(&self, params: &Value) -> Option<PathBuf> {
        Some(self.workspace.identity(&Uri::in_json(&params["textDocument"]["uri"])?.path()?))
    }

    pub(crate) fn get(&self, path: &Path) -> Option<&OpenFile> {
        self.open.get(&self.workspace.identity(path))
    }

    pub(crate) fn uri(&self, path: &Path) -> Option<Uri> {
        self.get(path).map(|open| open.uri.clone()).or_else(|| Uri::of(&std::path::absolute(path).ok()?))
    }
}
