//! What could be typed at the cursor.

use compa_syntax::Dialect;
use compa_typeck::{Completion, SymbolKind};
use lsp_types::{CompletionItem, CompletionItemKind, Position};

use crate::analysis::Project;
use crate::documents::Document;
use crate::positions::Lines;

/// Text that is put in at the cursor so that a name stands there: in an expression, as the pattern of a
/// row, as a field's label or a rule's category, and as an argument's category. The first that makes sense is used.
const FILLERS: [&str; 4] = ["x", "x => []", "x = []", "x) : S = []"];

pub(crate) fn complete(project: Project<'_>, document: &Document, position: Position) -> Vec<CompletionItem> {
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

fn item((place, completion): (usize, Completion)) -> CompletionItem {
    let kind = match completion.kind {
        SymbolKind::Field => CompletionItemKind::FIELD,
        SymbolKind::Constructor => CompletionItemKind::ENUM_MEMBER,
        SymbolKind::Type => CompletionItemKind::ENUM,
        SymbolKind::Category => CompletionItemKind::STRUCT,
        SymbolKind::Oper | SymbolKind::Rule => CompletionItemKind::FUNCTION,
        SymbolKind::Module => CompletionItemKind::MODULE,
        _ => CompletionItemKind::VARIABLE,
    };
    CompletionItem {
        label: completion.name.to_string(),
        kind: Some(kind),
        detail: completion.ty.map(|ty| ty.to_string()),
        sort_text: Some(format!("{place:06}")),
        ..Default::default()
    }
}
