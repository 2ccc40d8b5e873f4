//! How types relate to each other.

use std::sync::LazyLock;

use compa_syntax::{Name, lease};

use crate::{StringKind, Type, TypeKind};

macro_rules! constants {
    ($($(#[$doc:meta])* $name:ident = $kind:expr;)*) => {
        impl Type {$(
            $(#[$doc])*
            pub(crate) fn $name() -> Self {
                static TYPE: LazyLock<Type> = LazyLock::new(|| lease::suspend(|_| Type::new($kind)));
                *TYPE
            }
        )*}
    };
}

constants! {
    str = TypeKind::String(StringKind::Str);
    set = TypeKind::String(StringKind::Set);
    int = TypeKind::Int;
    sort = TypeKind::Sort;
    never = TypeKind::Never;
    unknown = TypeKind::Unknown;
    /// Expected where any type will do, and the type is to be inferred.
    hole = TypeKind::Placeholder(Name::new("_"));
}

impl Type {
    pub(crate) fn table(key: Self, value: Self) -> Self {
        Self::new(TypeKind::Table(key, value))
    }

    pub(crate) fn function(argument: Self, result: Self) -> Self {
        Self::new(TypeKind::Function(argument, result))
    }

    /// The function that takes `arguments` one by one.
    pub(crate) fn curried(arguments: impl DoubleEndedIterator<Item = Self>, result: Self) -> Self {
        arguments.rfold(result, |result, argument| Self::function(argument, result))
    }

    /// `{s : Str}`
    pub(crate) fn default_lincat() -> Self {
        Self::record([(Name::new("s"), Self::str())], [])
    }

    /// The type with the lock field of `category`, if it is a record.
    pub(crate) fn locked(self, category: Name) -> Self {
        match self.kind() {
            TypeKind::Record(_) => self.extended(Self::record([], [Name::new(&format!("lock_{category}"))])),
            _ => self,
        }
    }

    /// The type with each string that it yields made one of this `kind`.
    pub(crate) fn with_strings(self, kind: StringKind) -> Self {
        match *self.kind() {
            TypeKind::String(_) => Self::new(TypeKind::String(kind)),
            TypeKind::Table(key, value) => Self::table(key, value.with_strings(kind)),
            TypeKind::Record(_) => self.map_parts(|part| part.with_strings(kind)),
            _ => self,
        }
    }

    /// What is left after all arguments and keys.
    pub(crate) fn final_result(mut self) -> Self {
        while let TypeKind::Function(_, next) | TypeKind::Generic(_, next) | TypeKind::Table(_, next) =
            *self.kind()
        {
            self = next;
        }
        self
    }

    pub(crate) fn is_function(self) -> bool {
        matches!(self.kind(), TypeKind::Function(..) | TypeKind::Generic(..))
    }

    /// Whether a value of this type may stand where `expected` is. As in GF, lock fields may be missing.
    pub(crate) fn fits(self, expected: Self) -> bool {
        use TypeKind::*;
        if self == expected {
            return true;
        }
        match (self.kind(), expected.kind()) {
            (Never | Unknown, _) | (_, Unknown | Placeholder(_)) => true,
            (String(found), String(expected)) => (*found, *expected) != (StringKind::Set, StringKind::Str),
            (Ints(found), Ints(expected)) => found <= expected,
            (Int | Ints(_), Int | Ints(_)) => true,
            (Record(found), Record(expected)) => expected
                .fields()
                .iter()
                .all(|&(label, ty)| found.field(label).is_some_and(|field| field.fits(ty))),
            (Table(from, to), Table(expected_from, expected_to))
            | (Function(from, to), Function(expected_from, expected_to))
            | (Generic(from, to) | Function(from, to), Generic(expected_from, expected_to)) => {
                expected_from.fits(*from) && to.fits(*expected_to)
            }
            (Pattern(found), Pattern(expected)) => found.fits(*expected) || expected.fits(*found),
            (Extend(base, update), _) => base.fits(expected) || update.fits(expected),
            _ => false,
        }
    }

    /// The narrowest type that both fit, given that they fit a common one.
    pub(crate) fn join(self, other: Self) -> Self {
        use TypeKind::*;
        match (self.kind(), other.kind()) {
            _ if self == other => self,
            (Never, _) | (_, Unknown) => other,
            (String(left), String(right)) if left < right => other,
            (Ints(left), Ints(right)) if left < right => other,
            (Table(key, left), Table(other_key, right)) => {
                Self::table(if key.fits(*other_key) { *key } else { *other_key }, left.join(*right))
            }
            (Record(left), Record(right)) => Self::record(
                left.fields().iter().filter_map(|&(label, ty)| Some((label, ty.join(right.field(label)?)))),
                left.locks().iter().copied(),
            ),
            _ => self,
        }
    }
}
