//! A scripted editor.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use lsp_server::{Connection, Message, Notification, Request, Response};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde_json::{Value, json};
use tempfile::TempDir;

pub(crate) struct Client {
    connection: Connection,
    server: JoinHandle<io::Result<()>>,
    folder: TempDir,
    version: i32,
}

/// The text without its `‸`, and the position of that mark.
pub(crate) fn marked(text: &str) -> (String, Value) {
    let (before, after) = text.split_once('‸').unwrap();
    let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
    ([before, after].concat(), json!({ "line": before.matches('\n').count(), "character": column }))
}

/// `line:start-end`, counted from 0.
pub(crate) fn place(range: &Value) -> String {
    format!("{}:{}-{}", range["start"]["line"], range["start"]["character"], range["end"]["character"])
}

impl Client {
    /// Starts a server in a new folder that holds `files`.
    pub(crate) fn new(files: &[(&str, &str)]) -> Self {
        Self::able(files, json!({}))
    }

    /// The same, for an editor with these capabilities.
    pub(crate) fn able(files: &[(&str, &str)], capabilities: Value) -> Self {
        let client = Self::uninitialized(files);
        let parameters = json!({
            "capabilities": capabilities,
            "rootUri": client.uri(""),
            "initializationOptions": { "path": ["library"] },
            "trace": "unheard of",
        });
        assert_eq!(client.ask("initialize", parameters)["serverInfo"]["name"], "compa");
        client.tell("initialized", json!({}));
        client
    }

    pub(crate) fn uninitialized(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let (connection, other_end) = Connection::memory();
        let server = thread::spawn(|| compa_lsp::serve(other_end, Default::default()));
        Self { connection, server, folder, version: 0 }
    }

    pub(crate) fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    pub(crate) fn uri(&self, name: &str) -> String {
        const ESCAPED: &AsciiSet = &CONTROLS.add(b' ');
        let path = self.path(name).to_str().unwrap().replace('\\', "/");
        format!("file:///{}", utf8_percent_encode(path.trim_matches('/'), ESCAPED))
    }

    pub(crate) fn tell(&self, method: &str, parameters: Value) {
        self.connection.sender.send(Notification::new(method.into(), parameters).into()).unwrap();
    }

    pub(crate) fn receive<T>(&self, mut pick: impl FnMut(Message) -> Option<T>) -> T {
        const PATIENCE: Duration = Duration::from_secs(300);
        std::iter::repeat_with(|| self.connection.receiver.recv_timeout(PATIENCE).unwrap())
            .find_map(&mut pick)
            .unwrap()
    }

    pub(crate) fn request(&self, method: &str, parameters: Value) -> Response {
        self.connection.sender.send(Request::new(1.into(), method.into(), parameters).into()).unwrap();
        self.receive(|message| if let Message::Response(response) = message { Some(response) } else { None })
    }

    pub(crate) fn ask(&self, method: &str, parameters: Value) -> Value {
        let response = self.request(method, parameters);
        assert!(response.error.is_none(), "{response:?}");
        response.result.unwrap_or_default()
    }

    pub(crate) fn ask_at(&self, method: &str, name: &str, position: &Value) -> Value {
        let context = json!({ "includeDeclaration": true });
        let parameters =
            json!({ "textDocument": { "uri": self.uri(name) }, "position": position, "context": context });
        self.ask(&format!("textDocument/{method}"), parameters)
    }

    /// Opens a file, or replaces its text, and returns its diagnostics.
    pub(crate) fn open(&mut self, name: &str, text: &str) -> Vec<String> {
        self.version += 1;
        let document =
            json!({ "uri": self.uri(name), "languageId": "compa", "version": self.version, "text": text });
        self.tell("textDocument/didOpen", json!({ "textDocument": document }));
        self.diagnostics(name, Some(self.version))
    }

    pub(crate) fn edit(&mut self, name: &str, change: Value) -> Vec<String> {
        self.version += 1;
        let document = json!({ "uri": self.uri(name), "version": self.version });
        self.tell("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
        self.diagnostics(name, Some(self.version))
    }

    /// The next diagnostics of a file, each as its place and code.
    pub(crate) fn diagnostics(&self, name: &str, version: Option<i32>) -> Vec<String> {
        self.receive(|message| {
            let Message::Notification(Notification { params, .. }) = message else { return None };
            let describe = |found: &Value| {
                format!("{} {}", place(&found["range"]), found["code"].as_str().unwrap_or_default())
            };
            let is_wanted =
                params["uri"] == self.uri(name) && version.is_none_or(|version| params["version"] == version);
            is_wanted.then(|| params["diagnostics"].as_array().unwrap().iter().map(describe).collect())
        })
    }

    /// Opens `text`, and asks about the place of its `‸`.
    pub(crate) fn at_mark(&mut self, method: &str, name: &str, text: &str) -> Value {
        let (text, position) = marked(text);
        self.open(name, &text);
        self.ask_at(method, name, &position)
    }

    /// Each location as `file:line:start-end`.
    pub(crate) fn places(&self, locations: &Value) -> Vec<String> {
        let describe = |at: &Value| {
            format!(
                "{}:{}",
                at["uri"].as_str().unwrap().replace(&format!("{}/", self.uri("")), ""),
                place(&at["range"])
            )
        };
        locations.as_array().unwrap().iter().map(describe).collect()
    }

    pub(crate) fn leave(self, politely: bool) -> io::Result<()> {
        if politely {
            self.ask("shutdown", Value::Null);
        }
        self.tell("exit", Value::Null);
        self.server.join().unwrap()
    }
}
