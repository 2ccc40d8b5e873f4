//! The declarations of one file.

use compa_syntax::ast::{Declaration, DeclarationKind, Definition, Ident};
use compa_syntax::{Dialect, FileId, Span, parse_module};
use serde::Serialize;

use crate::documents::Document;
use crate::positions::Lines;
use crate::protocol::Range;

// The protocol's numbers for kinds of symbol.
const METHOD: u8 = 6;
const ENUM: u8 = 10;
const FUNCTION: u8 = 12;
const CONSTANT: u8 = 14;
const ENUM_MEMBER: u8 = 22;
const STRUCT: u8 = 23;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct DocumentSymbol {
    name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    detail: Option<String>,
    kind: u8,
    range: Range,
    selection_range: Range,
    #[serde(skip_serializing_if = "Option::is_none")]
    children: Option<Vec<DocumentSymbol>>,
}

pub(crate) fn outline(document: &Document) -> Vec<DocumentSymbol> {
    let module = Dialect::of(&document.path)
        .and_then(|dialect| parse_module(&document.text, FileId::default(), dialect).0);
    let outliner = Outliner { text: &document.text, lines: Lines::new(document.text.as_str()) };
    module
        .iter()
        .flat_map(|module| &module.declarations)
        .flat_map(|declaration| outliner.symbols(declaration))
        .collect()
}

struct Outliner<'a> {
    text: &'a str,
    lines: Lines<'a>,
}

impl Outliner<'_> {
    fn symbols(&self, declaration: &Declaration) -> Vec<DocumentSymbol> {
        let each = |names: &[Ident], kind, detail: Option<String>| {
            names
                .iter()
                .map(|&name| DocumentSymbol {
                    detail: detail.clone(),
                    ..self.symbol(name, declaration.span, kind)
                })
                .collect()
        };
        match &declaration.kind {
            DeclarationKind::Param(name, constructors) => {
                let values =
                    constructors.iter().map(|value| self.symbol(value.name, value.name.span, ENUM_MEMBER));
                vec![DocumentSymbol {
                    children: Some(values.collect()),
                    ..self.symbol(*name, declaration.span, ENUM)
                }]
            }
            DeclarationKind::Cat(name, _) => each(&[*name], STRUCT, None),
            DeclarationKind::ListCat(element, _) => {
                each(&[Ident { name: compa_syntax::ast::list_name(element.name), ..*element }], STRUCT, None)
            }
            DeclarationKind::Lincat(source) => each(&source.names, STRUCT, None),
            DeclarationKind::Fun(names, ty) => each(names, METHOD, Some(self.on_one_line(ty.span))),
            DeclarationKind::Oper(source) => each(&source.names, FUNCTION, self.signature(source)),
            DeclarationKind::Lin(source) if source.arguments.is_empty() => {
                each(&source.names, CONSTANT, self.signature(source))
            }
            DeclarationKind::Lin(source) => each(&source.names, METHOD, self.signature(source)),
            _ => Vec::new(),
        }
    }

    /// The written types of the arguments and of the result.
    fn signature(&self, source: &Definition) -> Option<String> {
        let types = source
            .arguments
            .iter()
            .filter_map(|argument| argument.ty.as_ref())
            .chain([source.ty.as_ref()?]);
        Some(types.map(|ty| self.on_one_line(ty.span)).collect::<Vec<_>>().join(" -> "))
    }

    fn on_one_line(&self, span: Span) -> String {
        self.text[span.range()].split_whitespace().collect::<Vec<_>>().join(" ")
    }

    fn symbol(&self, ident: Ident, whole: Span, kind: u8) -> DocumentSymbol {
        let range = |span: Span| Range {
            start: self.lines.position(span.start as usize),
            end: self.lines.position(span.end as usize),
        };
        DocumentSymbol {
            name: ident.name.to_string(),
            detail: None,
            kind,
            range: range(whole),
            selection_range: range(ident.span),
            children: None,
        }
    }
}
