//! What could be typed at the cursor.

use compa_syntax::Dialect;
use compa_typeck::{Completion, SymbolKind};
use serde_json::{Value, json};

use crate::analysis::Project;
use crate::documents::Document;
use crate::positions::Lines;
use crate::protocol::Position;

// The protocol's numbers for kinds of item.
const FIELD: u8 = 5;
const ENUM_MEMBER: u8 = 20;
const ENUM: u8 = 13;
const STRUCT: u8 = 22;
const FUNCTION: u8 = 3;
const MODULE: u8 = 9;
const VARIABLE: u8 = 6;

/// Text that is put in at the cursor so that a name stands there: in an expression, as the pattern of a
/// row, as a field's label or a rule's category, and as an argument's category. The first that makes sense is used.
const FILLERS: [&str; 4] = ["x", "x => []", "x = []", "x) : S = []"];

pub(crate) fn complete(project: Project<'_>, document: &Document, position: Position) -> Vec<Value> {
    let Some(dialect) = Dialect::of(&document.path) else { return Vec::new() };
    let (before, after) = document.text.split_at(Lines::new(document.text.as_str()).offset(position));
    let decode = if dialect == Dialect::Gf { compa_text::decode_exactly } else { compa_text::decode };
    let Ok(cursor) = decode(before.as_bytes()).map(|decoded| decoded.len()) else { return Vec::new() };
    if !compa_syntax::is_code(before) {
        return Vec::new();
    }
    let found = FILLERS.iter().find_map(|filler| {
        let files = project.documents.with_text(document, [before, filler, after].concat());
        let (_, index) =
            compa_project::index(&document.path, project.options, &files, Some(cursor), &document.trees)
                .ok()?;
        Some(index.completions).filter(|completions| !completions.is_empty())
    });
    found.into_iter().flatten().enumerate().map(item).collect()
}

fn item((place, completion): (usize, Completion)) -> Value {
    let kind = match completion.kind {
        SymbolKind::Field => FIELD,
        SymbolKind::Constructor => ENUM_MEMBER,
        SymbolKind::Type => ENUM,
        SymbolKind::Category => STRUCT,
        SymbolKind::Oper | SymbolKind::Rule => FUNCTION,
        SymbolKind::Module => MODULE,
        _ => VARIABLE,
    };
    let mut item =
        json!({ "label": completion.name.as_str(), "kind": kind, "sortText": format!("{place:06}") });
    if let Some(ty) = completion.ty {
        item["detail"] = ty.to_string().into();
    }
    item
}
