//! The conversation with the editor.

use std::io;
use std::ops::ControlFlow;
use std::path::PathBuf;

use compa_project::Options;
use crossbeam_channel::select;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{
    CompletionOptions, DocumentSymbolParams, InitializeParams, OneOf, ReferenceParams, ServerCapabilities,
    TextDocumentPositionParams, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::from_value;

use crate::workspace::Workspace;
use crate::{completion, hover, navigation, outline};

pub(crate) struct Server {
    connection: Connection,
    workspace: Workspace,
}

fn capabilities() -> ServerCapabilities {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    ServerCapabilities {
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(vec![".".into(), "!".into()]),
            ..Default::default()
        }),
        ..Default::default()
    }
}

impl Server {
    pub(crate) fn start(connection: Connection, mut options: Options) -> io::Result<Self> {
        let (id, parameters) = connection.initialize_start().map_err(io::Error::other)?;
        let parameters: InitializeParams = from_value(parameters)?;
        #[allow(deprecated, reason = "older editors send nothing else")]
        let folders = parameters
            .workspace_folders
            .into_iter()
            .flatten()
            .map(|folder| folder.uri)
            .chain(parameters.root_uri);
        let mut folders: Vec<PathBuf> = folders.filter_map(|uri| uri.to_file_path().ok()).collect();
        folders.dedup();
        let extra = parameters
            .initialization_options
            .and_then(|given| from_value::<Vec<PathBuf>>(given.get("path")?.clone()).ok());
        let base = folders.first().cloned().unwrap_or_default();
        options.search_path.extend(extra.into_iter().flatten().map(|folder| base.join(folder)));

        let information = serde_json::json!({ "name": "compa", "version": env!("CARGO_PKG_VERSION") });
        let reply = serde_json::json!({ "capabilities": capabilities(), "serverInfo": information });
        connection.initialize_finish(id, reply).map_err(io::Error::other)?;
        Ok(Self { connection, workspace: Workspace::new(options, folders)? })
    }

    pub(crate) fn run(mut self) -> io::Result<()> {
        loop {
            // Edits that have piled up are all applied before anything is compiled.
            let has_worked = self.connection.receiver.is_empty() && self.workspace.work().is_some();
            for found in std::mem::take(&mut self.workspace.outbox) {
                self.send(Notification::new(notification::PublishDiagnostics::METHOD.into(), found).into())?;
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
            Some(Message::Notification(notice)) if notice.method != notification::Exit::METHOD => {
                self.notice(notice)
            }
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
            request::HoverRequest::METHOD => respond(request, |at: TextDocumentPositionParams| {
                let analysis = workspace.analysis(&at.text_document.uri)?;
                let documents = workspace.documents.clone();
                hover::hover(&analysis, || workspace.built(&at.text_document.uri), &documents, at.position)
            }),
            request::GotoDefinition::METHOD => respond(request, |at: TextDocumentPositionParams| {
                let analysis = workspace.analysis(&at.text_document.uri)?;
                Some(navigation::definitions(&analysis, &workspace.documents, at.position))
            }),
            request::References::METHOD => respond(request, |asked: ReferenceParams| {
                let at = asked.text_document_position;
                let analysis = workspace.analysis(&at.text_document.uri)?;
                Some(workspace.project().references(
                    &analysis,
                    at.position,
                    asked.context.include_declaration,
                ))
            }),
            request::Completion::METHOD => respond(request, |at: TextDocumentPositionParams| {
                let document = workspace.documents.by_uri(&at.text_document.uri)?;
                Some(completion::complete(workspace.project(), document, at.position))
            }),
            request::DocumentSymbolRequest::METHOD => respond(request, |asked: DocumentSymbolParams| {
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
            notification::DidOpenTextDocument::METHOD => {
                from_value(params).ok().and_then(|opened| documents.open(opened))
            }
            notification::DidChangeTextDocument::METHOD => {
                from_value(params).ok().and_then(|edit| documents.edit(edit))
            }
            notification::DidCloseTextDocument::METHOD => {
                from_value(params).ok().and_then(|closed| documents.close(closed))
            }
            notification::DidSaveTextDocument::METHOD | notification::DidChangeWatchedFiles::METHOD => {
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
