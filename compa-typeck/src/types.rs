//! Types, in normal form and interned.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use compa_syntax::lease::LeasedInterner;
use compa_syntax::{MAX_NESTING, Name};

use crate::{ParamId, Slot};

/// The most parts that a type may have when its synonyms are written out.
pub(crate) const MAX_TYPE_SIZE: u32 = 100_000;

/// A type, with all type synonyms expanded. Copying, comparing and hashing take one step.
#[derive(Clone, Copy)]
pub struct Type(&'static Node);

struct Node {
    hash: u64,
    has_variables: bool,
    has_unknown: bool,
    /// The number of nodes when the type is written out, saturating.
    size: u32,
    height: u32,
    kind: TypeKind,
}

impl Borrow<TypeKind> for Node {
    fn borrow(&self) -> &TypeKind {
        &self.kind
    }
}

/// The forms of [`Type`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    /// `Str` or `Set`.
    String(StringKind),
    /// A declared parameter type, and its name.
    Param(ParamId, Name),
    /// `Ints n`: the numbers from 0 to n, both included.
    Ints(u32),
    /// A record. As a parameter type, its first field varies slowest.
    Record(RecordType),
    /// `key => value`
    Table(Type, Type),
    /// `argument -> result`
    Function(Type, Type),
    /// `(A : kind) -> result`, where the result mentions `A` as [`TypeKind::Bound`].
    Generic(Type, Type),
    /// The variable of an enclosing [`TypeKind::Generic`], counted outwards from 0.
    Bound(u32),
    /// The type that a local variable holds. See [`Type::substitute`].
    Local(Slot),
    /// `base ** update`, where one of them is still a variable.
    Extend(Type, Type),
    /// A name that stands in for a type while it is checked or shown. No [`Program`](crate::Program) has one.
    Placeholder(Name),
    /// `Int`
    Int,
    /// `Float`
    Float,
    /// `Strs`
    Strs,
    /// `pattern T`
    Pattern(Type),
    /// `Type` or `PType`.
    Sort,
    /// The type of `skip`, `variants {}` and `Predef.error`, which fit anywhere.
    Never,
    /// Stands for a fault that has been reported.
    Unknown,
}

/// What a string may hold. The difference matters only to the checker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum StringKind {
    /// `Str`: words in one order.
    Str,
    /// A `Str` in an included lincat. Rules may put a `Set` in it, and GF's opers may still read it.
    Included,
    /// `Set`: also interleaved, locked and alternative words.
    Set,
}

/// A field of a [`RecordType`].
pub type Field = (Name, Type);

/// The fields of a record type.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct RecordType {
    fields: Box<[Field]>,
    /// The labels of the lock fields, sorted. They tell categories of one shape apart and hold nothing.
    locks: Box<[Name]>,
}

/// GF's order of fields.
pub(crate) fn label_order(left: Name, right: Name) -> Ordering {
    (left.as_str() != "s", left).cmp(&(right.as_str() != "s", right))
}

pub(crate) fn is_lock(label: Name) -> bool {
    label.as_str().starts_with("lock_")
}

impl RecordType {
    /// The fields other than lock fields: `s` first, then in alphabetical order.
    pub fn fields(&self) -> &[Field] {
        &self.fields
    }

    /// The type of one field.
    pub fn field(&self, label: Name) -> Option<Type> {
        self.fields.iter().find(|field| field.0 == label).map(|field| field.1)
    }

    pub(crate) fn locks(&self) -> &[Name] {
        &self.locks
    }
}

impl Type {
    /// The type of this form.
    pub fn new(kind: TypeKind) -> Self {
        Self::intern(&kind)
    }

    fn intern(kind: &TypeKind) -> Self {
        static TYPES: LeasedInterner<Node> = LeasedInterner::new();
        let (node, has_gained_holder) = TYPES.intern(kind, |hash| Node {
            hash,
            has_variables: matches!(kind, TypeKind::Local(_) | TypeKind::Bound(_))
                || kind.parts().any(Self::has_variables),
            has_unknown: *kind == TypeKind::Unknown || kind.parts().any(Self::has_unknown),
            size: kind.parts().fold(1, |size, part| size.saturating_add(part.size())),
            height: kind.parts().map(|part| part.0.height).max().unwrap_or(0) + 1,
            kind: kind.clone(),
        });
        if has_gained_holder {
            kind.parts().for_each(|part| _ = Self::intern(part.kind()));
            kind.names().for_each(|name| _ = Name::new(name.as_str()));
        }
        Self(node)
    }

    /// The outermost form.
    #[inline]
    pub fn kind(self) -> &'static TypeKind {
        &self.0.kind
    }

    /// Whether it mentions a variable, so that [`Type::substitute`] may change it.
    #[inline]
    pub fn has_variables(self) -> bool {
        self.0.has_variables
    }

    /// The type with each [`TypeKind::Local`] replaced by what `value_of` gives for it.
    pub fn substitute(self, value_of: &mut dyn FnMut(Slot) -> Self) -> Self {
        self.replace_variables(0, &mut |variable, _| match variable.kind() {
            TypeKind::Local(slot) => value_of(*slot),
            _ => variable,
        })
    }

    pub(crate) fn has_unknown(self) -> bool {
        self.0.has_unknown
    }

    fn size(self) -> u32 {
        self.0.size
    }

    /// Whether walking through it could take too long, or too much of the stack.
    pub(crate) fn is_too_large(self) -> bool {
        self.0.size > MAX_TYPE_SIZE || self.0.height as usize > MAX_NESTING
    }

    /// A record type. Of fields with one label, the first counts.
    pub(crate) fn record(
        fields: impl IntoIterator<Item = Field>,
        locks: impl IntoIterator<Item = Name>,
    ) -> Self {
        let mut fields: Vec<Field> = fields.into_iter().collect();
        fields.sort_by(|left, right| label_order(left.0, right.0));
        fields.dedup_by_key(|field| field.0);
        let mut locks: Vec<Name> = locks.into_iter().collect();
        locks.extend(fields.extract_if(.., |field| is_lock(field.0)).map(|field| field.0));
        locks.sort_unstable();
        locks.dedup();
        Self::new(TypeKind::Record(RecordType { fields: fields.into(), locks: locks.into() }))
    }

    /// `self ** update`
    pub(crate) fn extended(self, update: Self) -> Self {
        match (self.kind(), update.kind()) {
            (TypeKind::Record(old), TypeKind::Record(new)) => Self::record(
                new.fields.iter().chain(&old.fields).copied(),
                new.locks.iter().chain(&old.locks).copied(),
            ),
            (TypeKind::Unknown, _) => self,
            (_, TypeKind::Unknown) => update,
            _ => Self::new(TypeKind::Extend(self, update)),
        }
    }

    /// The result of a [`TypeKind::Generic`] function, given its argument.
    pub(crate) fn instantiate(self, argument: Self) -> Self {
        self.replace_variables(0, &mut |variable, binders| {
            if *variable.kind() == TypeKind::Bound(binders) { argument } else { variable }
        })
    }

    /// Calls `replace` with each variable and the number of [`TypeKind::Generic`] binders around it.
    pub(crate) fn replace_variables(self, binders: u32, replace: &mut dyn FnMut(Self, u32) -> Self) -> Self {
        match *self.kind() {
            _ if !self.has_variables() => self,
            TypeKind::Local(_) | TypeKind::Bound(_) => replace(self, binders),
            TypeKind::Generic(kind, result) => Self::new(TypeKind::Generic(
                kind.replace_variables(binders, replace),
                result.replace_variables(binders + 1, replace),
            )),
            _ => self.map_parts(|part| part.replace_variables(binders, replace)),
        }
    }

    pub(crate) fn map_parts(self, mut map: impl FnMut(Self) -> Self) -> Self {
        match *self.kind() {
            TypeKind::Record(ref record) => Self::record(
                record.fields.iter().map(|&(label, ty)| (label, map(ty))),
                record.locks.iter().copied(),
            ),
            TypeKind::Table(key, value) => Self::new(TypeKind::Table(map(key), map(value))),
            TypeKind::Function(from, to) => Self::new(TypeKind::Function(map(from), map(to))),
            TypeKind::Generic(kind, result) => Self::new(TypeKind::Generic(map(kind), map(result))),
            TypeKind::Extend(base, update) => map(base).extended(map(update)),
            TypeKind::Pattern(of) => Self::new(TypeKind::Pattern(map(of))),
            _ => self,
        }
    }
}

impl TypeKind {
    /// The names in it, apart from those of its parts.
    fn names(&self) -> impl Iterator<Item = Name> {
        let (fields, others): (&[Field], &[Name]) = match self {
            Self::Record(record) => (&record.fields, &record.locks),
            Self::Param(_, name) | Self::Placeholder(name) => (&[], std::slice::from_ref(name)),
            _ => (&[], &[]),
        };
        fields.iter().map(|field| field.0).chain(others.iter().copied())
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = Type> {
        let (fields, others): (&[Field], _) = match *self {
            Self::Record(ref record) => (&record.fields, [None, None]),
            Self::Table(a, b) | Self::Function(a, b) | Self::Generic(a, b) | Self::Extend(a, b) => {
                (&[], [Some(a), Some(b)])
            }
            Self::Pattern(of) => (&[], [Some(of), None]),
            _ => (&[], [None, None]),
        };
        fields.iter().map(|field| field.1).chain(others.into_iter().flatten())
    }
}

impl PartialEq for Type {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Type {}

impl Hash for Type {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
