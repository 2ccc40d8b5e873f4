//! Between the values of [`compa::editor`] and their JSON in the protocol.

use std::ops::Range;

use compa::Severity;
use compa::editor::{Completion, Hover, Location, Position, Problem, Symbol, SymbolKind};
use serde_json::{Value, json};

use crate::abilities::Abilities;
use crate::files::EditorFiles;
use crate::uri::Uri;

pub(crate) fn read_position(position: &Value) -> Option<Position> {
    let number = |name: &str| Some(u32::try_from(position[name].as_u64()?).unwrap_or(u32::MAX));
    Some(Position { line: number("line")?, column: number("character")? })
}

pub(crate) fn read_range(range: &Value) -> Option<Range<Position>> {
    Some(read_position(&range["start"])?..read_position(&range["end"])?)
}

fn range(range: &Range<Position>) -> Value {
    let position = |at: Position| json!({ "line": at.line, "character": at.column });
    json!({ "start": position(range.start), "end": position(range.end) })
}

/// Writes answers in the forms that one editor takes.
pub(crate) struct Writer<'a> {
    pub(crate) abilities: &'a Abilities,
    pub(crate) files: &'a EditorFiles,
}

impl Writer<'_> {
    fn location(&self, location: &Location) -> Option<Value> {
        Some(json!({ "uri": self.files.uri(&location.path)?.as_str(), "range": range(&location.range) }))
    }

    pub(crate) fn locations(&self, locations: &[Location]) -> Value {
        locations.iter().filter_map(|location| self.location(location)).collect()
    }

    pub(crate) fn diagnostic(&self, problem: &Problem) -> Value {
        const ERROR: u8 = 1;
        const WARNING: u8 = 2;
        let mut diagnostic = json!({
            "range": range(&problem.location.range),
            "severity": if problem.severity == Severity::Error { ERROR } else { WARNING },
            "source": "compa",
            "message": problem.message,
        });
        if let Some(code) = problem.code {
            diagnostic["code"] = code.into();
        }
        if self.abilities.shows_related_places() {
            let remark = |(at, message): &(_, String)| {
                Some(json!({ "location": self.location(at)?, "message": message }))
            };
            diagnostic["relatedInformation"] = problem.related.iter().filter_map(remark).collect();
        }
        diagnostic
    }

    pub(crate) fn hover(&self, hover: &Hover) -> Value {
        let (kind, value) = if self.abilities.prefers_markdown() {
            ("markdown", &hover.markdown)
        } else {
            ("plaintext", &hover.text)
        };
        json!({ "contents": { "kind": kind, "value": value }, "range": range(&hover.range) })
    }

    pub(crate) fn completions(&self, completions: &[Completion]) -> Value {
        let item = |(place, completion): (usize, &Completion)| {
            let (best, basic) = completion_kinds(completion.kind);
            let kind = if self.abilities.knows_completion_kind(best) { best } else { basic };
            let mut item =
                json!({ "label": completion.name, "kind": kind, "sortText": format!("{place:06}") });
            if let Some(detail) = &completion.detail {
                item["detail"] = detail.as_str().into();
            }
            item
        };
        completions.iter().enumerate().map(item).collect()
    }

    pub(crate) fn symbols(&self, uri: &Uri, symbols: &[Symbol]) -> Value {
        let location = |symbol: &Symbol| json!({ "uri": uri.as_str(), "range": range(&symbol.range) });
        let flat = |symbol: &Symbol, parent: Option<&Symbol>| {
            let mut item =
                json!({ "name": symbol.name, "kind": self.kind(symbol), "location": location(symbol) });
            parent.inspect(|parent| item["containerName"] = parent.name.as_str().into());
            item
        };
        let mut items = Vec::new();
        for symbol in symbols {
            match self.abilities.nests_symbols() {
                Some(true) => items.push(self.nested(symbol)),
                Some(false) => {
                    items.push(flat(symbol, None));
                    items.extend(symbol.children.iter().map(|child| flat(child, Some(symbol))));
                }
                // With a location, a nested symbol is a valid flat one too.
                None => items.push_mut(self.nested(symbol))["location"] = location(symbol),
            }
        }
        items.into()
    }

    fn nested(&self, symbol: &Symbol) -> Value {
        let mut item = json!({
            "name": symbol.name,
            "kind": self.kind(symbol),
            "range": range(&symbol.range),
            "selectionRange": range(&symbol.name_range),
        });
        if let Some(detail) = &symbol.detail {
            item["detail"] = detail.as_str().into();
        }
        if symbol.kind == SymbolKind::Param {
            item["children"] = symbol.children.iter().map(|child| self.nested(child)).collect();
        }
        item
    }

    fn kind(&self, symbol: &Symbol) -> u8 {
        let (best, basic) = symbol_kinds(symbol.kind);
        if self.abilities.knows_symbol_kind(best) { best } else { basic }
    }
}

/// The protocol's number for a kind of completion, and the nearest one that every editor knows.
fn completion_kinds(kind: SymbolKind) -> (u8, u8) {
    const FUNCTION: u8 = 3;
    const FIELD: u8 = 5;
    const VARIABLE: u8 = 6;
    const CLASS: u8 = 7;
    const MODULE: u8 = 9;
    const VALUE: u8 = 12;
    const ENUM: u8 = 13;
    const ENUM_MEMBER: u8 = 20;
    const STRUCT: u8 = 22;
    match kind {
        SymbolKind::Field => (FIELD, FIELD),
        SymbolKind::Value => (ENUM_MEMBER, VALUE),
        SymbolKind::Param => (ENUM, ENUM),
        SymbolKind::Category => (STRUCT, CLASS),
        SymbolKind::Oper | SymbolKind::Rule | SymbolKind::Word => (FUNCTION, FUNCTION),
        SymbolKind::Module => (MODULE, MODULE),
        _ => (VARIABLE, VARIABLE),
    }
}

/// The same for a kind of symbol, which the protocol numbers otherwise.
fn symbol_kinds(kind: SymbolKind) -> (u8, u8) {
    const CLASS: u8 = 5;
    const METHOD: u8 = 6;
    const ENUM: u8 = 10;
    const FUNCTION: u8 = 12;
    const CONSTANT: u8 = 14;
    const ENUM_MEMBER: u8 = 22;
    const STRUCT: u8 = 23;
    match kind {
        SymbolKind::Param => (ENUM, ENUM),
        SymbolKind::Value => (ENUM_MEMBER, CONSTANT),
        SymbolKind::Category => (STRUCT, CLASS),
        SymbolKind::Rule => (METHOD, METHOD),
        SymbolKind::Word => (CONSTANT, CONSTANT),
        _ => (FUNCTION, FUNCTION),
    }
}
