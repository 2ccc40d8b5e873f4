//! What an editor needs to know about the names in a grammar.

use compa_syntax::ast::Ident;
use compa_syntax::{FileId, Name, Span};

use crate::Type;

/// What kind of thing a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum SymbolKind {
    /// An argument or another local variable.
    Variable,
    /// A field of a record.
    Field,
    /// A value of a parameter type.
    Constructor,
    /// A parameter type or a built-in type.
    Type,
    /// A category.
    Category,
    /// An oper.
    Oper,
    /// A rule, a lin or an abstract function.
    Rule,
    /// A module.
    Module,
}

/// One place where a name is used or declared.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// The name.
    pub name: Name,
    /// The place.
    pub span: Span,
    /// What the name stands for.
    pub kind: SymbolKind,
    /// Where that is declared. Built-in types and the fields of values are declared nowhere.
    pub definition: Option<Span>,
    /// The type of the value, or the type itself if the name stands for one.
    pub ty: Option<Type>,
    /// Whether the name stands for a type.
    pub is_type: bool,
}

impl Occurrence {
    pub(crate) fn new(ident: Ident, kind: SymbolKind, definition: Option<Span>) -> Self {
        Self { name: ident.name, span: ident.span, kind, definition, ty: None, is_type: false }
    }
}

/// A name that could stand at the cursor.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Completion {
    /// The name.
    pub name: Name,
    /// What it stands for.
    pub kind: SymbolKind,
    /// Its type, if that is at hand.
    pub ty: Option<Type>,
    /// Whether the type that is needed there calls for it.
    pub is_expected: bool,
}

/// The names of a grammar.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Index {
    /// In source order. A name in a functor occurs once for each instance.
    pub occurrences: Vec<Occurrence>,
    /// What could replace the name at the cursor, the expected ones first.
    pub completions: Vec<Completion>,
}

#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub(crate) file: FileId,
    pub(crate) offset: u32,
}

impl Cursor {
    pub(crate) fn is_in(self, span: Span) -> bool {
        span.contains(Span { file: self.file, start: self.offset, end: self.offset })
    }
}
