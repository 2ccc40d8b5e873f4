//! Typed terms: the bodies of definitions.

use compa_syntax::{Name, Span};

use crate::{ConstructorId, GlobalId, Primitive, Slot, Type};

/// A checked expression. Lock fields have been erased.
#[derive(Clone, Debug)]
pub struct Term {
    /// The outermost form.
    pub kind: TermKind,
    /// Where it was written.
    pub span: Span,
}

/// The forms of [`Term`].
#[derive(Clone, Debug)]
pub enum TermKind {
    /// A local variable.
    Local(Slot),
    /// An oper or a lin.
    Global(GlobalId),
    /// A parameter constructor. One that takes arguments is a function.
    Constructor(ConstructorId),
    /// An operation of `Predef`.
    Primitive(Primitive),
    /// A literal, with one space between its words. `[]` is the empty one.
    String(Box<str>),
    /// A whole number.
    Int(i64),
    /// A decimal number.
    Float(f64),
    /// A type, passed as a value. It may mention local variables.
    Type(Type),
    /// A function of this many variables, at least one.
    Lambda(u32, Box<Term>),
    /// A function and at least one argument. There may be fewer or more than a `Lambda` binds.
    Apply(Box<Term>, Box<[Term]>),
    /// Values that are bound one by one, each in scope of the later ones, and the body.
    Let(Box<[Term]>, Box<Term>),
    /// A record, its fields in the order of [`RecordType::fields`](crate::RecordType::fields). By subtyping
    /// a value may have more fields than its type says.
    Record(Box<[(Name, Term)]>),
    /// `record.label`
    Project(Box<Term>, Name),
    /// `base ** update`
    Extend {
        /// Gives all other fields.
        base: Box<Term>,
        /// Gives the fields in `labels`. Any others that it has do not count.
        update: Box<Term>,
        /// The fields to take from `update`.
        labels: Box<[Name]>,
    },
    /// A table by cases, and its key type, which may be infinite (`Str`) or mention local variables.
    /// The first case that matches applies. `\\x => e` is a table of one case.
    Table(Type, Box<[Case]>),
    /// `table P [a; b]`: the key type, and one term for each of its values.
    Values(Type, Box<[Term]>),
    /// `table ! key`. `case key of {…}` is a selection from a [`TermKind::Table`].
    Select(Box<Term>, Box<Term>),
    /// `a ++ b ++ …`
    Concat(Box<[Term]>),
    /// `a + b + …`
    Glue(Box<[Term]>),
    /// `a || b || …`
    Interleave(Box<[Term]>),
    /// `a \/ b \/ …`, of strings: chosen anew wherever it ends up.
    Either(Box<[Term]>),
    /// `` `a ``
    Lock(Box<Term>),
    /// `@label a`, which marks every string of `a`.
    Marked(Name, Box<Term>),
    /// `@","`
    Punctuation(Box<str>),
    /// `a | b` or `variants {…}`, of any type: a choice for the whole rule. It may have no parts.
    Variants(Box<[Term]>),
    /// `for x : P do body`, which binds one variable. The term's span identifies the written loop.
    For(Type, Box<Term>),
    /// A condition. `and`, `or` and `not` have been spelled out with it.
    If {
        /// What must hold of the first term.
        test: Test,
        /// The tested term, the result if it holds, and the result if it does not.
        terms: Box<[Term; 3]>,
    },
    /// `skip`, of any type.
    Skip,
    /// `pre {…}`: the cases, and the form when none applies.
    Pre(Box<[PreCase]>, Box<Term>),
    /// `strs {…}`
    Strs(Box<[Term]>),
    /// `#pattern`, as a value. It binds no variables.
    Pattern(Box<Pattern>),
    /// Stands for a fault that has been reported.
    Error,
}

/// What [`TermKind::If`] asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// The string is not empty.
    NotEmpty,
    /// The parameter is this constructor, which has no arguments.
    Is(ConstructorId),
}

/// One branch of a table.
#[derive(Clone, Debug)]
pub struct Case {
    /// The keys that it is for.
    pub pattern: Pattern,
    /// How many variables the pattern binds. They take the next slots.
    pub variables: u32,
    /// The value.
    pub body: Term,
}

/// One branch of `pre`.
#[derive(Clone, Debug)]
pub struct PreCase {
    /// A list of strings or a pattern, which gives the beginnings of the next word.
    pub prefixes: Term,
    /// The form before those.
    pub form: Term,
}

/// A checked pattern.
#[derive(Clone, Debug)]
pub enum Pattern {
    /// `_`
    Any,
    /// A variable.
    Bind(Slot),
    /// `x@pattern`
    As(Slot, Box<Pattern>),
    /// A constructor with all its arguments.
    Constructor(ConstructorId, Box<[Pattern]>),
    /// Some of a record's fields. A tuple's are `p1`, `p2`, ….
    Record(Box<[(Name, Pattern)]>),
    /// Exactly this string.
    String(Box<str>),
    /// Exactly this number.
    Int(i64),
    /// `?`: any one character.
    Character,
    /// `["abc"]`: one of these characters.
    Characters(Box<str>),
    /// `a + b`, where `a` takes as little as it can. `a + b + c` is `(a + b) + c`.
    Sequence(Box<[Pattern; 2]>),
    /// `a*`
    Repeat(Box<Pattern>),
    /// `a | b | …`. All of them bind the same slots.
    Alternatives(Box<[Pattern]>),
    /// `-a`, which binds nothing.
    Not(Box<Pattern>),
    /// `#name`: a term whose value is a pattern.
    Macro(Box<Term>),
}
