//! What the editor says that it can do. Values that the server does not know are passed over.

use serde_json::Value;

/// The highest kind of symbol, and of completion, that every editor knows.
const LAST_BASIC_KIND: u8 = 18;

/// The client's capabilities, from `initialize`.
#[derive(Default)]
pub(crate) struct Abilities(pub(crate) Value);

impl Abilities {
    fn get(&self, pointer: &str) -> &Value {
        self.0.pointer(pointer).unwrap_or(&Value::Null)
    }

    /// An editor that names no formats is from the time when every hover was Markdown.
    pub(crate) fn prefers_markdown(&self) -> bool {
        self.get("/textDocument/hover/contentFormat").as_array().is_none_or(|formats| {
            formats
                .iter()
                .find(|&it| it == "markdown" || it == "plaintext")
                .is_some_and(|it| it == "markdown")
        })
    }

    /// Nothing if the editor is silent about symbols.
    pub(crate) fn nests_symbols(&self) -> Option<bool> {
        let symbols = self.0.pointer("/textDocument/documentSymbol")?;
        Some(symbols["hierarchicalDocumentSymbolSupport"] == true)
    }

    pub(crate) fn shows_related_places(&self) -> bool {
        self.get("/textDocument/publishDiagnostics/relatedInformation") == true
    }

    pub(crate) fn can_watch_files(&self) -> bool {
        self.get("/workspace/didChangeWatchedFiles/dynamicRegistration") == true
    }

    pub(crate) fn knows_symbol_kind(&self, kind: u8) -> bool {
        self.knows_kind("/textDocument/documentSymbol/symbolKind/valueSet", kind)
    }

    pub(crate) fn knows_completion_kind(&self, kind: u8) -> bool {
        self.knows_kind("/textDocument/completion/completionItemKind/valueSet", kind)
    }

    fn knows_kind(&self, list: &str, kind: u8) -> bool {
        kind <= LAST_BASIC_KIND || self.get(list).as_array().is_some_and(|kinds| kinds.contains(&kind.into()))
    }
}
