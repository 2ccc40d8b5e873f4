//! A checked grammar, with all its modules flattened into one.

use std::ops::Index;

use compa_syntax::{FileId, Name, Span};

use crate::{CategoryId, ConstructorId, GlobalId, ParamId, Term, Type};

macro_rules! index_program {
    ($($id:ident gives $item:ident from $list:ident,)*) => {$(
        impl Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.index()]
            }
        }
    )*};
}

index_program! {
    ParamId gives Param from params,
    ConstructorId gives Constructor from constructors,
    GlobalId gives Global from globals,
    CategoryId gives Category from categories,
}

/// What a grammar's sources mean. If they have errors, it holds the parts that have none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Program {
    /// The name of the root module.
    pub name: Name,
    /// Where that name is declared.
    pub span: Span,
    /// Whether the root is a complete concrete module. Other kinds have no categories or rules.
    pub is_concrete: bool,
    /// The parameter types of all modules.
    pub params: Vec<Param>,
    /// Their constructors.
    pub constructors: Vec<Constructor>,
    /// The opers and lins of all modules.
    pub globals: Vec<Global>,
    /// The grammar's categories. Their names differ.
    pub categories: Vec<Category>,
    /// The grammar's rules and words, file by file in source order.
    pub rules: Vec<Rule>,
    /// The flags, repeats kept: those of the root file first, then those of included `.cp` files, or of a
    /// GF grammar's abstract module.
    pub flags: Vec<Flag>,
    /// The included files other than `.cp` ones, each once.
    pub includes: Vec<Include>,
    /// The files that are the user's own: the root and the `.cp` files that it includes.
    pub own_files: Vec<FileId>,
}

/// A parameter type. None contains itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Param {
    /// The name, without its module.
    pub name: Name,
    /// Where the name is declared.
    pub span: Span,
    /// The constructors, in the declared order.
    pub constructors: Vec<ConstructorId>,
}

/// A constructor of a parameter type.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constructor {
    /// The name, without its module.
    pub name: Name,
    /// Where the name is declared.
    pub span: Span,
    /// The type that it builds.
    pub param: ParamId,
    /// The types of its arguments: parameters, `Ints n`, and records of those.
    pub arguments: Vec<Type>,
}

/// A named value: an oper, one branch of an overloaded oper, or a lin.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Global {
    /// The name, without its module.
    pub name: Name,
    /// Where the name is declared.
    pub span: Span,
    /// The type.
    pub ty: Type,
    /// The value, which may mention the global itself. It is [`TermKind::Error`](crate::TermKind::Error) if
    /// the definition has a fault.
    pub body: Term,
}

/// A category of the grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Category {
    /// The name.
    pub name: Name,
    /// Where the name is declared.
    pub span: Span,
    /// Strings and finite parameter types, nested in records and tables with finite keys. It need not
    /// be a record.
    pub ty: Type,
    /// Its `lindef`, a function from a string.
    pub lindef: Option<GlobalId>,
    /// Its `linref`, a function to a string.
    pub linref: Option<GlobalId>,
    /// Which literals it stands for, if it is `String`, `Int` or `Float`. The type is then `{s : Str}`.
    pub literal: Option<LiteralCategory>,
    /// The place in [`Program::includes`] of the GF module that it comes from, unless the grammar
    /// declares it.
    pub include: Option<usize>,
}

/// GF's built-in categories.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralCategory {
    /// Any token.
    String,
    /// A whole number.
    Int,
    /// A decimal number.
    Float,
}

/// A rule or a word.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The name. Several rules may share one.
    pub name: Name,
    /// Where the name is declared.
    pub span: Span,
    /// The whole declaration.
    pub declaration: Span,
    /// The arguments, in order.
    pub arguments: Vec<Argument>,
    /// The category of the result.
    pub category: CategoryId,
    /// Applied to the arguments, if there are any, this gives the result.
    pub definition: GlobalId,
    /// The place in [`Program::includes`] of the GF module that the word comes from.
    pub include: Option<usize>,
    /// The result's own type, if it must be fitted to the category's by field and constructor name.
    /// Whether it can be has not been checked.
    pub fitted_from: Option<Type>,
}

/// An argument of a [`Rule`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Argument {
    /// The name. It is `_` if a GF lin gives none.
    pub name: Name,
    /// Where it is declared.
    pub span: Span,
    /// The category.
    pub category: CategoryId,
}

/// A `flags` setting.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Flag {
    /// The name.
    pub name: Name,
    /// The value, whether it was written as a string, a name or a number.
    pub value: String,
    /// The whole setting.
    pub span: Span,
    /// The value as written.
    pub value_span: Span,
}

/// An `include` of a GF module, or of a file that is not source code, such as a table of forms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Include {
    /// The quoted path in the including file.
    pub span: Span,
    /// The included file.
    pub file: FileId,
    /// For a GF module, every file that its words depend on. Otherwise empty: the file has been read
    /// but not looked at.
    pub module_files: Vec<FileId>,
}
