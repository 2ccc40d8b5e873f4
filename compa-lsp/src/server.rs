//! The conversation with the editor.

use std::collections::{BTreeMap, VecDeque};
use std::io;
use std::path::{Path, PathBuf};

use compa_project::{Compiled, Files, Options};
use compa_syntax::Dialect;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self, Notification as _};
use lsp_types::request::{self, Request as _};
use lsp_types::{
    CompletionOptions, InitializeParams, OneOf, PublishDiagnosticsParams, ServerCapabilities,
    TextDocumentPositionParams, TextDocumentSyncKind, TextDocumentSyncOptions, Url,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::diagnostics::{self, ByFile};
use crate::documents::Documents;
use crate::navigation::{self, Analysis, Project};
use crate::{completion, hover, outline};

/// What is known of one open file, taken as the root of a grammar.
#[derive(Default)]
struct Root {
    /// The identities of the files that it was last compiled from.
    reads: Vec<PathBuf>,
    diagnostics: ByFile,
    /// The latest outcome that has a grammar.
    last_built: Option<Compiled>,
    /// Made when it is first asked for, and dropped at the next edit.
    analysis: Option<Analysis>,
}

pub(crate) struct Server {
    connection: Connection,
    options: Options,
    folders: Vec<PathBuf>,
    documents: Documents,
    roots: BTreeMap<PathBuf, Root>,
    /// The roots to compile when the editor is quiet, the edited one first.
    stale: VecDeque<PathBuf>,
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
        let parameters: InitializeParams = serde_json::from_value(parameters)?;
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
            .and_then(|given| serde_json::from_value::<Vec<PathBuf>>(given.get("path")?.clone()).ok());
        let base = folders.first().cloned().unwrap_or_default();
        options.search_path.extend(extra.into_iter().flatten().map(|folder| base.join(folder)));

        let information = serde_json::json!({ "name": "compa", "version": env!("CARGO_PKG_VERSION") });
        let reply = serde_json::json!({ "capabilities": capabilities(), "serverInfo": information });
        connection.initialize_finish(id, reply).map_err(io::Error::other)?;
        Ok(Self {
            connection,
            options,
            folders,
            documents: Documents::default(),
            roots: BTreeMap::new(),
            stale: VecDeque::new(),
        })
    }

    pub(crate) fn run(mut self) -> io::Result<()> {
        loop {
            // Edits that have piled up are all applied before anything is compiled.
            while self.connection.receiver.is_empty()
                && let Some(root) = self.stale.pop_front()
            {
                self.compile(&root)?;
            }
            match self.connection.receiver.recv() {
                Ok(Message::Request(request)) => {
                    if self.connection.handle_shutdown(&request).map_err(io::Error::other)? {
                        return Ok(());
                    }
                    let response = self.answer(request);
                    self.send(response.into())?;
                }
                Ok(Message::Notification(notice)) if notice.method != notification::Exit::METHOD => {
                    self.notice(notice)?
                }
                Ok(Message::Response(_)) => {}
                _ => return Err(io::Error::other("the editor left without saying `shutdown`")),
            }
        }
    }

    fn send(&self, message: Message) -> io::Result<()> {
        self.connection.sender.send(message).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }

    fn answer(&mut self, request: Request) -> Response {
        match request.method.as_str() {
            request::HoverRequest::METHOD => respond(request, |at: TextDocumentPositionParams| {
                let root = self.analysed(&at.text_document.uri)?;
                let root = &self.roots[&root];
                hover::hover(root.analysis.as_ref()?, root.last_built.as_ref(), &self.documents, at.position)
            }),
            request::GotoDefinition::METHOD => respond(request, |at: TextDocumentPositionParams| {
                let root = self.analysed(&at.text_document.uri)?;
                Some(navigation::definitions(
                    self.roots[&root].analysis.as_ref()?,
                    &self.documents,
                    at.position,
                ))
            }),
            request::References::METHOD => respond(request, |asked: lsp_types::ReferenceParams| {
                let at = asked.text_document_position;
                let root = self.analysed(&at.text_document.uri)?;
                let analysis = self.roots[&root].analysis.as_ref()?;
                Some(self.project().references(analysis, at.position, asked.context.include_declaration))
            }),
            request::Completion::METHOD => respond(request, |at: TextDocumentPositionParams| {
                Some(completion::complete(
                    self.project(),
                    self.documents.by_uri(&at.text_document.uri)?,
                    at.position,
                ))
            }),
            request::DocumentSymbolRequest::METHOD => {
                respond(request, |asked: lsp_types::DocumentSymbolParams| {
                    Some(outline::outline(self.documents.by_uri(&asked.text_document.uri)?))
                })
            }
            method => Response::new_err(
                request.id,
                ErrorCode::MethodNotFound as i32,
                format!("`{method}` is not supported"),
            ),
        }
    }

    fn project(&self) -> Project<'_> {
        Project { options: &self.options, documents: &self.documents, folders: &self.folders }
    }

    /// Indexes the open file `uri` if need be, and returns its key among the roots.
    fn analysed(&mut self, uri: &Url) -> Option<PathBuf> {
        let document = self.documents.by_uri(uri)?;
        Dialect::of(&document.path)?;
        if self.roots.get(&document.identity)?.analysis.is_none() {
            self.roots.get_mut(&document.identity)?.analysis = self.project().analyse(&document.path);
        }
        Some(document.identity.clone())
    }

    /// A notification gets no answer, so one that makes no sense is passed over.
    fn notice(&mut self, notice: Notification) -> io::Result<()> {
        let Notification { method, params } = notice;
        let changed = match method.as_str() {
            notification::DidOpenTextDocument::METHOD => {
                serde_json::from_value(params).ok().and_then(|opened| self.documents.open(opened))
            }
            notification::DidChangeTextDocument::METHOD => {
                serde_json::from_value(params).ok().and_then(|edit| self.documents.edit(edit))
            }
            notification::DidCloseTextDocument::METHOD => {
                serde_json::from_value(params).ok().and_then(|closed| self.documents.close(closed))
            }
            notification::DidSaveTextDocument::METHOD | notification::DidChangeWatchedFiles::METHOD => {
                self.invalidate(|_| true);
                None
            }
            _ => None,
        };
        changed.map_or(Ok(()), |identity| self.follow_change(identity))
    }

    fn follow_change(&mut self, identity: PathBuf) -> io::Result<()> {
        // A root with errors may lack the very file that has now appeared.
        let is_new = !self.roots.contains_key(&identity);
        self.invalidate(|root| root.reads.contains(&identity) || is_new && !root.diagnostics.is_empty());
        self.stale.retain(|stale| *stale != identity);
        if self.documents.get(&identity).is_some() {
            self.roots.entry(identity.clone()).or_default().analysis = None;
            self.stale.push_front(identity);
            return Ok(());
        }
        let reported = self.roots.remove(&identity).map(|root| root.diagnostics).unwrap_or_default();
        reported.into_keys().try_for_each(|uri| self.publish(uri))
    }

    fn invalidate(&mut self, is_affected: impl Fn(&Root) -> bool) {
        for (identity, root) in &mut self.roots {
            // The index may be newer than `reads`.
            root.analysis = None;
            if is_affected(root) && !self.stale.contains(identity) {
                self.stale.push_back(identity.clone());
            }
        }
    }

    fn compile(&mut self, identity: &Path) -> io::Result<()> {
        let (Some(document), Some(root)) = (self.documents.get(identity), self.roots.get_mut(identity))
        else {
            return Ok(());
        };
        let outcome = compa_project::recompile(
            &document.path,
            &self.options,
            &self.documents,
            root.last_built.as_ref(),
        );
        let found = diagnostics::by_file(&outcome, document, &self.documents);
        let earlier = std::mem::replace(&mut root.diagnostics, found);
        let mut uris: Vec<Url> = earlier
            .into_keys()
            .chain(root.diagnostics.keys().cloned())
            .filter(|uri| *uri != document.uri)
            .collect();
        uris.sort();
        uris.dedup();
        uris.push(document.uri.clone());
        let compiled = outcome.ok();
        let read = compiled.iter().flat_map(|compiled| compiled.sources.files());
        root.reads = read.map(|(_, file)| self.documents.identity(file.path())).collect();
        uris.into_iter().try_for_each(|uri| self.publish(uri))?;
        // Freeing the earlier build takes a while, so it comes after the answer.
        if let (Some(root), Some(built)) =
            (self.roots.get_mut(identity), compiled.filter(|compiled| compiled.grammar.is_some()))
        {
            root.last_built = Some(built);
        }
        Ok(())
    }

    /// Sends what the roots have found in one file, each thing once. What a stale root has found may
    /// have moved or been mended, so it waits for that root's turn.
    fn publish(&self, uri: Url) -> io::Result<()> {
        let mut diagnostics: Vec<lsp_types::Diagnostic> = Vec::new();
        for (_, root) in self.roots.iter().filter(|(identity, _)| !self.stale.contains(identity)) {
            let known = diagnostics.len();
            for found in root.diagnostics.get(&uri).into_iter().flatten() {
                if !diagnostics[..known].contains(found) {
                    diagnostics.push(found.clone());
                }
            }
        }
        let version = self.documents.by_uri(&uri).map(|document| document.version);
        let parameters = PublishDiagnosticsParams { uri, diagnostics, version };
        self.send(Notification::new(notification::PublishDiagnostics::METHOD.into(), parameters).into())
    }
}

fn respond<Parameters: DeserializeOwned, Answer: Serialize>(
    request: Request,
    answer: impl FnOnce(Parameters) -> Option<Answer>,
) -> Response {
    match serde_json::from_value(request.params) {
        Ok(parameters) => Response::new_ok(request.id, answer(parameters)),
        Err(error) => Response::new_err(request.id, ErrorCode::InvalidParams as i32, error.to_string()),
    }
}
