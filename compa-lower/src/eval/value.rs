//! Values and environments. All of them live in an arena and own nothing.

use std::cell::Cell;

use compa_syntax::{Name, Span};
use compa_typeck::{Case, ConstructorId, ParamId, Pattern, Primitive, Slot, Term, Type, TypeKind};
use idl_pmcfg::Spacing;

use crate::shape::{Cells, Shape};

/// A value whose outermost form is known.
#[derive(Clone, Copy)]
pub(crate) enum Value<'a> {
    /// Words that are parted by spaces.
    Text(&'a str),
    Mark(Spacing),
    /// A string of one of the rule's arguments.
    Field {
        argument: u32,
        field: u32,
    },
    Compound(&'a Compound<'a>),
    /// GF's `nonExist`. Unlike `variants {}`, it can be told from other strings by a `case`.
    NonExistent,
    Int(i64),
    Param(ParamId, u32),
    /// A record of parameters, by its number among the values of its type.
    Numbered(Type, u32),
    /// A record, a table or a feature of one of the rule's arguments. A feature stays so until it is read.
    Argument(&'a ArgumentPart<'a>),
    Record(&'a Record<'a>),
    Extended(&'a Extended<'a>),
    Cases(&'a Cases<'a>),
    Rows(&'a Rows<'a>),
    Mapped(&'a Mapped<'a>),
    /// A record or table, all of whose strings have a mark with this label.
    Marked(&'a (&'a str, Value<'a>)),
    Function {
        missing: u32,
        body: &'a Term,
        env: Env<'a>,
    },
    Builtin(&'a Builtin<'a>),
    Type(Type),
    Pattern(&'a Pattern, Env<'a>),
    Prefixes(&'a [&'a str]),
    /// Nothing can be done with a `Float`.
    Float,
}

impl Value<'_> {
    /// The value with this number in a parameter type.
    #[inline]
    pub(crate) fn numbered(ty: Type, number: u32) -> Self {
        match ty.kind() {
            TypeKind::Param(param, _) => Self::Param(*param, number),
            TypeKind::Ints(_) => Self::Int(number.into()),
            _ => Self::Numbered(ty, number),
        }
    }
}

/// A string that is more than plain text.
pub(crate) struct Compound<'a> {
    pub(crate) operator: Operator<'a>,
    pub(crate) parts: &'a [Value<'a>],
    /// The number of operators and operands when it is written out.
    pub(crate) size: usize,
    pub(crate) depth: usize,
    pub(crate) has_cases: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Operator<'a> {
    Concat,
    Interleave,
    Either,
    Lock,
    /// Its one part has a mark with this label.
    Marked(&'a str),
    /// One of these signs, before its one part.
    Punctuation(&'a str),
    /// The prefixes that select each part. The last part has none: it is for all other words.
    Pre(&'a [&'a [&'a str]]),
    /// It has a part for each value of this feature of this argument.
    Case {
        argument: u32,
        feature: u32,
    },
}

/// The cells of one of the rule's arguments that begin at `first`.
#[derive(Clone, Copy)]
pub(crate) struct ArgumentPart<'a> {
    pub(crate) argument: u32,
    pub(crate) first: Cells,
    pub(crate) shape: &'a Shape,
}

pub(crate) struct Record<'a> {
    pub(crate) written: &'a [(Name, Term)],
    pub(crate) values: &'a [Thunk<'a>],
}

impl<'a> Record<'a> {
    #[inline]
    pub(crate) fn field(&self, label: Name) -> Option<&'a Thunk<'a>> {
        self.values.get(self.written.iter().position(|field| field.0 == label)?)
    }
}

pub(crate) struct Extended<'a> {
    pub(crate) base: Value<'a>,
    pub(crate) update: Value<'a>,
    pub(crate) labels: &'a [Name],
}

/// A table by cases. A row is computed when it is first selected.
pub(crate) struct Cases<'a> {
    pub(crate) cases: &'a [Case],
    pub(crate) at: At<'a>,
    pub(crate) rows: Cell<&'a [Thunk<'a>]>,
}

/// `table P [a; b]`
pub(crate) struct Rows<'a> {
    pub(crate) key: Type,
    pub(crate) rows: &'a [Thunk<'a>],
}

/// A record or table that `Predef.mapStr` was applied to.
#[derive(Clone, Copy)]
pub(crate) struct Mapped<'a> {
    pub(crate) ty: Type,
    pub(crate) function: Value<'a>,
    pub(crate) inner: Value<'a>,
}

/// A constructor or an operation of `Predef`, with too few arguments so far.
pub(crate) struct Builtin<'a> {
    pub(crate) operation: Operation,
    pub(crate) arguments: &'a [Thunk<'a>],
}

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Constructor(ConstructorId),
    Primitive(Primitive),
}

/// A value that is computed when it is first needed.
pub(crate) type Thunk<'a> = Cell<State<'a>>;

#[derive(Clone, Copy)]
pub(crate) enum State<'a> {
    Ready(Value<'a>),
    Pending(&'a Term, Env<'a>),
    /// Another thunk, which is not itself an alias.
    Alias(&'a Thunk<'a>),
    /// A `|` that a `let` of GF binds. It is never remembered, since each use chooses for itself.
    Unchosen(&'a Term, Env<'a>),
    Unset,
}

impl<'a> State<'a> {
    /// Shares the work of `thunk`.
    #[inline]
    pub(crate) fn sharing(thunk: &'a Thunk<'a>) -> Self {
        match thunk.get() {
            Self::Pending(..) => Self::Alias(thunk),
            other => other,
        }
    }
}

pub(crate) type Env<'a> = &'a Frame<'a>;

/// The variables that one function, `let` or case binds.
pub(crate) struct Frame<'a> {
    pub(crate) outer: Option<Env<'a>>,
    pub(crate) first: Slot,
    pub(crate) variables: &'a [Thunk<'a>],
    /// The innermost call on the way here that is written in the rule itself.
    pub(crate) call: Option<&'a Span>,
    /// A hash of all calls on the way here.
    pub(crate) calls: u32,
    /// Whether the way here leads through a row of a table of GF, which chooses among strings for itself.
    pub(crate) is_in_row: bool,
}

impl<'a> Frame<'a> {
    pub(crate) fn empty() -> Self {
        Self { outer: None, first: 0, variables: &[], call: None, calls: 0, is_in_row: false }
    }

    #[inline]
    pub(crate) fn with(&'a self, variables: &'a [Thunk<'a>]) -> Self {
        Self { outer: Some(self), first: self.first + self.variables.len() as Slot, variables, ..*self }
    }

    #[inline]
    pub(crate) fn variable(&self, slot: Slot) -> &'a Thunk<'a> {
        let mut frame = self;
        while let (true, Some(outer)) = (slot < frame.first, frame.outer) {
            frame = outer;
        }
        &frame.variables[(slot - frame.first) as usize]
    }
}

/// Where evaluation is: in the source, and in which call.
#[derive(Clone, Copy)]
pub(crate) struct At<'a> {
    pub(crate) span: &'a Span,
    pub(crate) env: Env<'a>,
}
