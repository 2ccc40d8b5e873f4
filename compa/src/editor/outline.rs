//! The declarations of one file.

use std::ops::Range;
use std::path::Path;

use compa_syntax::ast::{Declaration, DeclarationKind, Definition, Ident};
use compa_syntax::{Dialect, FileId, Span, parse_module};

use super::documents::Workspace;
use super::positions::{Lines, Position, without_lone_returns};
use super::symbol_kind::SymbolKind;

/// A declared name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// The name.
    pub name: String,
    /// Its type, as it is written.
    pub detail: Option<String>,
    /// What it stands for.
    pub kind: SymbolKind,
    /// The whole declaration.
    pub range: Range<Position>,
    /// The name in it.
    pub name_range: Range<Position>,
    /// The values of a param.
    pub children: Vec<Symbol>,
}

impl Workspace {
    /// The params, categories, opers and rules that an open file declares.
    pub fn outline(&self, path: &Path) -> Vec<Symbol> {
        let (Some(document), Some(dialect)) = (self.document(path), Dialect::of(path)) else {
            return Vec::new();
        };
        let text = without_lone_returns(&document.text);
        let outliner = Outliner { text: &text, lines: Lines::new(text.as_str()) };
        document.trees.lease.enter(|| {
            let (module, _) = parse_module(&text, FileId::default(), dialect);
            let declarations = module.iter().flat_map(|module| &module.declarations);
            declarations.flat_map(|declaration| outliner.symbols(declaration)).collect()
        })
    }
}

struct Outliner<'a> {
    text: &'a str,
    lines: Lines<'a>,
}

impl Outliner<'_> {
    fn symbols(&self, declaration: &Declaration) -> Vec<Symbol> {
        let each = |names: &[Ident], kind, detail: Option<String>| {
            names
                .iter()
                .map(|&name| Symbol { detail: detail.clone(), ..self.symbol(name, declaration.span, kind) })
                .collect()
        };
        match &declaration.kind {
            DeclarationKind::Param(name, constructors) => {
                let values = constructors
                    .iter()
                    .map(|value| self.symbol(value.name, value.name.span, SymbolKind::Value));
                vec![Symbol {
                    children: values.collect(),
                    ..self.symbol(*name, declaration.span, SymbolKind::Param)
                }]
            }
            DeclarationKind::Cat(name, _) => each(&[*name], SymbolKind::Category, None),
            DeclarationKind::ListCat(element, _) => each(
                &[Ident { name: compa_syntax::ast::list_name(element.name), ..*element }],
                SymbolKind::Category,
                None,
            ),
            DeclarationKind::Lincat(source) => each(&source.names, SymbolKind::Category, None),
            DeclarationKind::Fun(names, ty) => each(names, SymbolKind::Rule, Some(self.on_one_line(ty.span))),
            DeclarationKind::Oper(source) => each(&source.names, SymbolKind::Oper, self.signature(source)),
            DeclarationKind::Lin(source) if source.arguments.is_empty() => {
                each(&source.names, SymbolKind::Word, self.signature(source))
            }
            DeclarationKind::Lin(source) => each(&source.names, SymbolKind::Rule, self.signature(source)),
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

    fn symbol(&self, ident: Ident, whole: Span, kind: SymbolKind) -> Symbol {
        let range =
            |span: Span| self.lines.position(span.start as usize)..self.lines.position(span.end as usize);
        Symbol {
            name: ident.name.to_string(),
            detail: None,
            kind,
            range: range(whole),
            name_range: range(ident.span),
            children: Vec::new(),
        }
    }
}
