//! What could be typed at the cursor.

use std::path::Path;

use compa_syntax::Dialect;
use compa_typeck::SymbolKind as Checked;

use super::documents::Workspace;
use super::positions::{Lines, Position};
use super::symbol_kind::SymbolKind;

/// Text that is put in at the cursor so that a name stands there: in an expression, as the pattern of a
/// row, as a field's label or a rule's category, and as an argument's category. The first that makes sense is used.
const FILLERS: [&str; 4] = ["x", "x => []", "x = []", "x) : S = []"];

/// A name that could be typed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The name.
    pub name: String,
    /// What it stands for.
    pub kind: SymbolKind,
    /// Its type, if it has one.
    pub detail: Option<String>,
}

impl Workspace {
    /// The names that could stand at `position` of an open file, the likeliest first.
    pub fn complete(&self, path: &Path, position: Position) -> Vec<Completion> {
        let (Some(document), Some(dialect)) = (self.document(path), Dialect::of(path)) else {
            return Vec::new();
        };
        let (before, after) = document.text.split_at(Lines::new(document.text.as_str()).offset(position));
        let decode = if dialect == Dialect::Gf { compa_text::decode_exactly } else { compa_text::decode };
        let decoded = decode(before.as_bytes()).ok().filter(|decoded| compa_syntax::is_code(decoded));
        let Some(cursor) = decoded.map(|decoded| decoded.len()) else { return Vec::new() };
        let found = FILLERS.iter().find_map(|filler| {
            let filled = self.with_text(document, [before, filler, after].concat());
            filled
                .analyse_around(&document.path, Some(cursor))
                .filter(|analysis| !analysis.completions.is_empty())
        });
        found.iter().flat_map(|analysis| &analysis.completions).map(owned).collect()
    }
}

fn owned(completion: &compa_typeck::Completion) -> Completion {
    let kind = match completion.kind {
        Checked::Field => SymbolKind::Field,
        Checked::Constructor => SymbolKind::Value,
        Checked::Type => SymbolKind::Param,
        Checked::Category => SymbolKind::Category,
        Checked::Oper => SymbolKind::Oper,
        Checked::Rule => SymbolKind::Rule,
        Checked::Module => SymbolKind::Module,
        _ => SymbolKind::Variable,
    };
    Completion { name: completion.name.to_string(), kind, detail: completion.ty.map(|ty| ty.to_string()) }
}
