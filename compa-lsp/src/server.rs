//! The conversation with the editor.

use std::io;
use std::ops::ControlFlow;
use std::path::PathBuf;

use compa_project::Options;
use crossbeam_channel::select;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_value, json};

use crate::protocol::{About, At};
use crate::uri::Uri;
use crate::workspace::Workspace;
use crate::{completion, hover, navigation, outline};

pub(crate) struct Server {
    connection: Connection,
    workspace: Workspace,
}

fn capabilities() -> Value {
    const INCREMENTAL: u8 = 2;
    json!({
        "textDocumentSync": { "openClose": true, "change": INCREMENTAL, "save": true },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentSymbolProvider": true,
        "completionProvider": { "triggerCharacters": [".", "!"] },
    })
}

impl Server {
    pub(crate) fn start(connection: Connection, mut options: Options) -> io::Result<Self> {
        let (id, parameters) = connection.initialize_start().map_err(io::Error::other)?;
        let folders = parameters["workspaceFolders"].as_array().into_iter().flatten();
        let uris = folders.map(|folder| &folder["uri"]).chain([&parameters["rootUri"]]);
        let mut folders: Vec<PathBuf> =
            uris.filter_map(|uri| from_value::<Uri>(uri.clone()).ok()?.path()).collect();
        folders.dedup();
        let extra = from_value::<Vec<PathBuf>>(parameters["initializationOptions"]["path"].clone());
        let base = folders.first().cloned().unwrap_or_default();
        options.search_path.extend(extra.into_iter().flatten().map(|folder| base.join(folder)));

        let information = json!({ "name": "compa", "version": env!("CARGO_PKG_VERSION") });
        let reply = json!({ "capabilities": capabilities(), "serverInfo": information });
        connection.initialize_finish(id, reply).map_err(io::Error::other)?;
        Ok(Self { connection, workspace: Workspace::new(options, folders)? })
    }

    pub(crate) fn run(mut self) -> io::Result<()> {
        loop {
            // Edits that have piled up are all applied before anything is compiled.
            let has_worked = self.connection.receiver.is_empty() && self.workspace.work().is_some();
            for found in std::mem::take(&mut self.workspace.outbox) {
                self.send(Notification::new("textDocument/publishDiagnostics".into(), found).into())?;
            }
            if has_worked {
                continue;
            }
            select! {
                recv(self.workspace.outcomes()) -> built => self.workspace.accept(built.map_err(io::Error::other)?),
                recv(self.connection.receiver) -> message => {
                    if self.handle(message.ok())?.is_break() {
                        return Ok(());
                    }
                }
            }
        }
    }

    fn handle(&mut self, message: Option<Message>) -> io::Result<ControlFlow<()>> {
        match message {
            Some(Message::Request(request)) => {
                if self.connection.handle_shutdown(&request).map_err(io::Error::other)? {
                    return Ok(ControlFlow::Break(()));
                }
                let response = self.answer(request);
                self.send(response.into())?;
            }
            Some(Message::Notification(notice)) if notice.method != "exit" => self.notice(notice),
            Some(Message::Response(_)) => {}
            _ => return Err(io::Error::other("the editor left without saying `shutdown`")),
        }
        Ok(ControlFlow::Continue(()))
    }

    fn send(&self, message: Message) -> io::Result<()> {
        self.connection.sender.send(message).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }

    fn answer(&mut self, request: Request) -> Response {
        let workspace = &mut self.workspace;
        match request.method.as_str() {
            "textDocument/hover" => respond(request, |at: At| {
                let analysis = workspace.analysis(&at.text_document.uri)?;
                let documents = workspace.documents.clone();
                hover::hover(&analysis, || workspace.built(&at.text_document.uri), &documents, at.position)
            }),
            "textDocument/definition" => respond(request, |at: At| {
                let analysis = workspace.analysis(&at.text_document.uri)?;
                Some(navigation::definitions(&analysis, &workspace.documents, at.position))
            }),
            "textDocument/references" => {
                let with_declaration = request.params["context"]["includeDeclaration"] == true;
                respond(request, |at: At| {
                    let analysis = workspace.analysis(&at.text_document.uri)?;
                    Some(workspace.project().references(&analysis, at.position, with_declaration))
                })
            }
            "textDocument/completion" => respond(request, |at: At| {
                let document = workspace.documents.by_uri(&at.text_document.uri)?;
                Some(completion::complete(workspace.project(), document, at.position))
            }),
            "textDocument/documentSymbol" => respond(request, |asked: About| {
                Some(outline::outline(workspace.documents.by_uri(&asked.text_document.uri)?))
            }),
            method => Response::new_err(
                request.id,
                ErrorCode::MethodNotFound as i32,
                format!("`{method}` is not supported"),
            ),
        }
    }

    /// A notification gets no answer, so one that makes no sense is passed over.
    fn notice(&mut self, Notification { method, params }: Notification) {
        let documents = &mut self.workspace.documents;
        let changed = match method.as_str() {
            "textDocument/didOpen" => from_value(params).ok().and_then(|opened| documents.open(opened)),
            "textDocument/didChange" => from_value(params).ok().and_then(|edit| documents.edit(edit)),
            "textDocument/didClose" => from_value(params).ok().and_then(|closed| documents.close(closed)),
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" => {
                return self.workspace.follow_disk();
            }
            _ => None,
        };
        if let Some(identity) = changed {
            self.workspace.follow_change(identity);
        }
    }
}

fn respond<Parameters: DeserializeOwned, Answer: Serialize>(
    request: Request,
    answer: impl FnOnce(Parameters) -> Option<Answer>,
) -> Response {
    match from_value(request.params) {
        Ok(parameters) => Response::new_ok(request.id, answer(parameters)),
        Err(error) => Response::new_err(request.id, ErrorCode::InvalidParams as i32, error.to_string()),
    }
}
