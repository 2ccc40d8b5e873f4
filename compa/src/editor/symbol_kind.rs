//! The kinds of name, for an editor to choose icons by.

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A category.
    Category,
    /// A rule with arguments.
    Rule,
    /// A rule without arguments.
    Word,
    /// An oper.
    Oper,
    /// A param, or another type.
    Param,
    /// A value of a param.
    Value,
    /// A field of a record.
    Field,
    /// A module.
    Module,
    /// A local variable.
    Variable,
}
