//! Answers an editor that has been initialized.

use std::path::{Path, PathBuf};

use compa::editor::Workspace;
use compa::{Compiler, Files};
use serde_json::{Value, json};

use crate::abilities::Abilities;
use crate::checker::Checker;
use crate::files::{EditorFiles, OpenFile};
use crate::message::{Code, Fault, notification, request};
use crate::protocol::{Writer, read_position, read_range};
use crate::uri::Uri;

/// The files that a grammar can read, in any folder.
const WATCHED: &str = "**/*.{cp,gf,idlp,tsv,csv,weights}";

pub(crate) struct Session {
    abilities: Abilities,
    pub(crate) checker: Checker,
    /// The server's own requests that are yet to be sent.
    requests: Vec<Value>,
}

impl Session {
    /// `params` are those of `initialize`.
    pub(crate) fn new(compiler: Compiler, params: &Value) -> Self {
        let uris = list(&params["workspaceFolders"]).map(|folder| &folder["uri"]).chain([&params["rootUri"]]);
        let mut folders: Vec<PathBuf> = uris.filter_map(|uri| Uri::in_json(uri)?.path()).collect();
        folders.extend(params["rootPath"].as_str().filter(|_| folders.is_empty()).map(PathBuf::from));
        let base = folders.first().cloned().unwrap_or_default();
        let extra =
            list(&params["initializationOptions"]["path"]).filter_map(|it| Some(base.join(it.as_str()?)));
        let workspace = Workspace::new(compiler.search_path(extra)).with_folders(folders);
        Self {
            abilities: Abilities(params["capabilities"].clone()),
            checker: Checker::new(EditorFiles { workspace, open: Default::default() }),
            requests: Vec::new(),
        }
    }

    /// The answer to `initialize`.
    pub(crate) fn introduction() -> Value {
        const INCREMENTAL: u8 = 2;
        json!({
            "capabilities": {
                "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
                "hoverProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "documentSymbolProvider": true,
                "completionProvider": { "triggerCharacters": [".", "!"] },
            },
            "serverInfo": { "name": "compa", "version": env!("CARGO_PKG_VERSION") },
        })
    }

    fn writer(&self) -> Writer<'_> {
        Writer { abilities: &self.abilities, files: &self.checker.files }
    }

    /// The messages that the server has for the editor unasked.
    pub(crate) fn take_news(&mut self) -> Vec<Value> {
        let mut news = std::mem::take(&mut self.requests);
        for (path, problems) in std::mem::take(&mut self.checker.outbox) {
            let Some(uri) = self.checker.files.uri(&path) else { continue };
            let diagnostics: Value =
                problems.iter().map(|problem| self.writer().diagnostic(problem)).collect();
            let mut params = json!({ "uri": uri.as_str(), "diagnostics": diagnostics });
            if let Some(open) = self.checker.files.get(&path).filter(|open| open.version.is_i64()) {
                params["version"] = open.version.clone();
            }
            news.push(notification("textDocument/publishDiagnostics", params));
        }
        news
    }

    pub(crate) fn answer(&mut self, method: &str, params: &Value) -> Result<Value, Fault> {
        let missing =
            |what: &str| Fault::new(Code::InvalidParams, format!("`{what}` is missing or malformed"));
        let position = || read_position(&params["position"]).ok_or_else(|| missing("position"));
        let identity = self.checker.files.identity_in(params).unwrap_or_default();
        let answer = match method {
            "textDocument/hover" => {
                let position = position()?;
                let analysis = self.checker.analysis(&identity);
                let hover = analysis.and_then(|it| it.hover(position, || self.checker.built(&identity)));
                hover.map(|hover| self.writer().hover(&hover))
            }
            "textDocument/definition" => {
                let position = position()?;
                self.checker.analysis(&identity).map(|it| self.writer().locations(&it.definitions(position)))
            }
            "textDocument/references" => {
                let (position, with_declaration) =
                    (position()?, params["context"]["includeDeclaration"] == true);
                let analysis = self.checker.analysis(&identity);
                analysis.map(|it| self.writer().locations(&it.references(position, with_declaration)))
            }
            "textDocument/completion" => {
                let (position, EditorFiles { workspace, open }) = (position()?, &self.checker.files);
                open.get(&identity)
                    .map(|file| self.writer().completions(&workspace.complete(&file.path, position)))
            }
            "textDocument/documentSymbol" => {
                let EditorFiles { workspace, open } = &self.checker.files;
                open.get(&identity)
                    .map(|file| self.writer().symbols(&file.uri, &workspace.outline(&file.path)))
            }
            _ => return Err(Fault::new(Code::MethodNotFound, format!("`{method}` is not supported"))),
        };
        params["textDocument"]["uri"].as_str().ok_or_else(|| missing("textDocument"))?;
        Ok(answer.unwrap_or_default())
    }

    /// A notification gets no answer, so one that makes no sense is passed over.
    pub(crate) fn notice(&mut self, method: &str, params: &Value) -> Option<()> {
        let files = &mut self.checker.files;
        let changed = match method {
            "textDocument/didOpen" => open(files, &params["textDocument"])?,
            "textDocument/didChange" => {
                files.identity_in(params).filter(|it| edit(files, it, params).is_some())?
            }
            "textDocument/didClose" => files.identity_in(params).inspect(|it| files.workspace.close(it))?,
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                self.checker.follow_disk();
                return None;
            }
            "initialized" if self.abilities.can_watch_files() => {
                let options = json!({ "watchers": [{ "globPattern": WATCHED }] });
                let watch = json!({ "id": "files", "method": "workspace/didChangeWatchedFiles", "registerOptions": options });
                self.requests.push(request("client/registerCapability", json!({ "registrations": [watch] })));
                return None;
            }
            _ => return None,
        };
        if method == "textDocument/didClose" {
            self.checker.files.open.remove(&changed)?;
        }
        self.checker.follow_change(changed);
        Some(())
    }
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// Gives the file's identity.
fn open(files: &mut EditorFiles, document: &Value) -> Option<PathBuf> {
    let uri = Uri::in_json(&document["uri"])?;
    let path = uri.path()?;
    files.workspace.open(&path, document["text"].as_str()?);
    let identity = files.workspace.identity(&path);
    files.open.insert(identity.clone(), OpenFile { uri, path, version: document["version"].clone() });
    Some(identity)
}

/// Makes all of a message's changes, or none if one is malformed.
fn edit(files: &mut EditorFiles, identity: &Path, params: &Value) -> Option<()> {
    let changes = list(&params["contentChanges"]).map(|change| {
        let range = if change["range"].is_null() { None } else { Some(read_range(&change["range"])?) };
        Some((range, change["text"].as_str()?))
    });
    let (changes, file) = (changes.collect::<Option<Vec<_>>>()?, files.open.get_mut(identity)?);
    file.version = params["textDocument"]["version"].clone();
    changes.into_iter().for_each(|(range, text)| files.workspace.edit(&file.path, range, text));
    Some(())
}
