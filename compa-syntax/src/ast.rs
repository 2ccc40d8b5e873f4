//! The syntax tree, shared by `.cp` and `.gf` files.

use crate::{Name, Span};

/// A name where it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ident {
    /// The name.
    pub name: Name,
    /// Where it is written.
    pub span: Span,
}

/// One file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Module {
    /// All that comes before the braces.
    pub header: Header,
    /// The declarations of all sections, in order.
    pub declarations: Vec<Declaration>,
}

/// What a module is, and which others it needs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Header {
    /// The module's name.
    pub name: Ident,
    /// The kind of module.
    pub kind: ModuleKind,
    /// Whether it is declared `incomplete`.
    pub incomplete: bool,
    /// The modules before `**`.
    pub extends: Vec<Inheritance>,
    /// The functor before `with`.
    pub functor: Option<Inheritance>,
    /// The pairs after `with`: an interface, and its instance.
    pub instances: Vec<(Ident, Ident)>,
    /// The modules after `open`.
    pub opens: Vec<Open>,
}

/// The kinds of module.
#[derive(Clone, Debug)]
pub enum ModuleKind {
    /// `abstract`
    Abstract,
    /// `concrete`, and its abstract module if it has one.
    Concrete(Option<Ident>),
    /// `resource`
    Resource,
    /// `interface`
    Interface,
    /// `instance`, and its interface.
    Instance(Inheritance),
}

/// `M`, `M [a, b]` or `M - [a, b]`.
#[derive(Clone, Debug)]
pub struct Inheritance {
    /// The module.
    pub module: Ident,
    /// Whether only the listed names are inherited, rather than all but those.
    pub only: bool,
    /// The names in brackets.
    pub listed: Vec<Ident>,
}

impl Inheritance {
    /// Whether the module's `name` is inherited.
    pub fn includes(&self, name: Name) -> bool {
        self.listed.iter().any(|listed| listed.name == name) == self.only
    }
}

/// `M` or `(Q = M)` after `open`.
#[derive(Clone, Copy, Debug)]
pub struct Open {
    /// If there is one, the module's names must be qualified.
    pub qualifier: Option<Ident>,
    /// The module.
    pub module: Ident,
}

/// One item of a section.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Declaration {
    /// What it declares.
    pub kind: DeclarationKind,
    /// All of it, without the section's keyword and the `;`.
    pub span: Span,
    /// A syntax error in it has been reported, so further faults may be mere consequences.
    pub damaged: bool,
}

/// The forms of [`Declaration`].
#[derive(Clone, Debug)]
pub enum DeclarationKind {
    /// `include "path"`: the path, and where it is written.
    Include(String, Span),
    /// `flags name = value`: the name, the value, and where the value is written.
    Flag(Ident, String, Span),
    /// `cat C`, and the types that a dependent category takes.
    Cat(Ident, Vec<Expr>),
    /// `cat [C] {n}`: the element category, and the least length.
    ListCat(Ident, u32),
    /// `fun f, g : T`
    Fun(Vec<Ident>, Expr),
    /// `param P = A | B C`. An interface may give no constructors.
    Param(Ident, Vec<Constructor>),
    /// `oper`
    Oper(Definition),
    /// `lincat`
    Lincat(Definition),
    /// `lindef`
    Lindef(Definition),
    /// `linref`
    Linref(Definition),
    /// `lin`. The type, if there is one, is the rule's category.
    Lin(Definition),
    /// `def`, `printname` or `data C = …`, which have no bearing on parsing.
    Ignored,
    /// What could not be read, and the names that it seems to declare.
    Unreadable(Vec<Ident>),
}

/// A constructor of a parameter type.
#[derive(Clone, Debug)]
pub struct Constructor {
    /// The name.
    pub name: Ident,
    /// The types of its arguments.
    pub arguments: Vec<Expr>,
}

/// `a, b : T = e` or `f x y = e`, at the top level, in a record or in a `let`.
#[derive(Clone, Debug)]
pub struct Definition {
    /// The names that are defined alike, at least one.
    pub names: Vec<Ident>,
    /// The arguments before `=`.
    pub arguments: Vec<Binder>,
    /// The type after `:`.
    pub ty: Option<Expr>,
    /// The value after `=`.
    pub value: Option<Expr>,
}

/// A variable where it is bound. Its name may be `_`.
#[derive(Clone, Debug)]
pub struct Binder {
    /// The variable.
    pub ident: Ident,
    /// Its type, if that is written.
    pub ty: Option<Expr>,
}

/// An expression or a type. None nests deeper than [`MAX_NESTING`](crate::MAX_NESTING).
#[derive(Clone, Debug)]
pub struct Expr {
    /// The outermost form.
    pub kind: ExprKind,
    /// Where it is written.
    pub span: Span,
    pub(crate) height: u16,
}

/// The operators that take any number of operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `|`, or `variants {…}`
    Variants,
    /// `\/`
    Either,
    /// `||`
    Interleave,
    /// `++`
    Concat,
    /// `or`
    Or,
    /// `and`
    And,
    /// `+`
    Glue,
    /// `*`, between types
    Product,
    /// `<a, b>`
    Tuple,
    /// `strs {…}`
    Strs,
}

/// The forms of [`Expr`].
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A name. `[C]` is the name `ListC`.
    Name(Name),
    /// A string, its escapes resolved. `[]` is the empty one.
    String(Box<str>),
    /// A whole number.
    Int(i64),
    /// A decimal number.
    Float(f64),
    /// An operator and its operands.
    Operation(Operator, Box<[Expr]>),
    /// `` `a ``
    Lock(Box<Expr>),
    /// `@label a`
    Marked(Name, Box<Expr>),
    /// `@","`
    Punctuation(Box<str>),
    /// `not a`
    Not(Box<Expr>),
    /// `if a then b else c`
    If(Box<[Expr; 3]>),
    /// `for x : P do e`
    For(Box<Binder>, Box<Expr>),
    /// `skip`
    Skip,
    /// `\x, y -> e`
    Lambda(Box<[Binder]>, Box<Expr>),
    /// `f a b`
    Apply(Box<Expr>, Box<[Expr]>),
    /// `let … in e`, or `e where {…}`
    Let(Box<[Definition]>, Box<Expr>),
    /// `{…}`: a record, or a record type.
    Record(Box<[Definition]>),
    /// `record.label`, or a qualified name.
    Project(Box<Expr>, Ident),
    /// `a ** b`
    Extend(Box<[Expr; 2]>),
    /// `\\x, y => e`
    TableLambda(Box<[Binder]>, Box<Expr>),
    /// `table {…}` or `table P {…}`
    Table(Option<Box<Expr>>, Box<[Case]>),
    /// `table P [a; b]`
    Values(Box<Expr>, Box<[Expr]>),
    /// `table ** {pattern => e}`
    Override(Box<Expr>, Box<[Case]>),
    /// `table ! key`
    Select(Box<[Expr; 2]>),
    /// `case e of {…}`
    Case(Box<Expr>, Box<[Case]>),
    /// `pre {"a" | "e" => x; _ => y}`
    Pre(Box<[Case]>),
    /// `pre {y; x / prefixes}`: the default, then pairs of a form and its prefixes.
    PreList(Box<Expr>, Box<[(Expr, Expr)]>),
    /// `#pattern`
    Pattern(Box<Pattern>),
    /// `lin C e`, or `lincat C T`
    Locked(Name, Box<Expr>),
    /// `<e : T>`
    Typed(Box<[Expr; 2]>),
    /// `(x, y : A) -> B`, or `A -> B` with no names.
    FunctionType(Box<[Ident]>, Box<[Expr; 2]>),
    /// `A => B`
    TableType(Box<[Expr; 2]>),
    /// `pattern T`
    PatternType(Box<Expr>),
    /// Stands for a fault that has been reported.
    Error,
}

/// `pattern => body`
#[derive(Clone, Debug)]
pub struct Case {
    /// The left side.
    pub pattern: Pattern,
    /// The right side.
    pub body: Expr,
}

/// A pattern.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// The outermost form.
    pub kind: PatternKind,
    /// Where it is written.
    pub span: Span,
    pub(crate) height: u16,
}

/// `name` or `Module.name`
#[derive(Clone, Copy, Debug)]
pub struct Path {
    /// The module, if it is written.
    pub qualifier: Option<Ident>,
    /// The name.
    pub ident: Ident,
}

/// The forms of [`Pattern`].
#[derive(Clone, Debug)]
pub enum PatternKind {
    /// `_`
    Any,
    /// A variable, or a constructor and its arguments.
    Name(Box<Path>, Box<[Pattern]>),
    /// `x@pattern`
    As(Ident, Box<Pattern>),
    /// `{a, b = p}`, or a tuple with the labels `p1`, `p2`, ….
    Record(Box<[(Vec<Ident>, Pattern)]>),
    /// A string.
    String(Box<str>),
    /// A whole number.
    Int(i64),
    /// `?`
    Character,
    /// `["abc"]`
    Characters(Box<str>),
    /// `a + b`
    Sequence(Box<[Pattern; 2]>),
    /// `a*`
    Repeat(Box<Pattern>),
    /// `a | b | …`
    Alternatives(Vec<Pattern>),
    /// `-a`
    Not(Box<Pattern>),
    /// `#name`
    Macro(Box<Path>),
}

/// The label of a tuple's component number `index`, counted from 0.
pub fn tuple_label(index: usize) -> Name {
    Name::new(&format!("p{}", index + 1))
}

/// The name that `[element]` stands for.
pub fn list_name(element: Name) -> Name {
    Name::new(&format!("List{element}"))
}
