//! How a category's nested records and tables map to a row of strings and a row of features.

use compa_syntax::Name;
use compa_typeck::{GlobalId, Type, TypeKind};
use idl_pmcfg::{Category, Feature};

use crate::limits::{MAX_CATEGORY_SIZE, with_stack};
use crate::params::Params;

/// A number of strings and a number of features: the size of a shape, or where one begins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Cells {
    pub(crate) fields: u32,
    pub(crate) features: u32,
}

impl Cells {
    #[inline]
    pub(crate) fn plus(self, count: u32, each: Self) -> Self {
        Self {
            fields: self.fields.saturating_add(each.fields.saturating_mul(count)),
            features: self.features.saturating_add(each.features.saturating_mul(count)),
        }
    }

    pub(crate) fn total(self) -> u32 {
        self.fields.saturating_add(self.features)
    }
}

#[derive(Clone)]
pub(crate) struct Shape {
    pub(crate) kind: ShapeKind,
    pub(crate) size: Cells,
}

/// The `renumbered` lists are for words that are fitted to a category. The types are then the word's own.
#[derive(Clone)]
pub(crate) enum ShapeKind {
    Text,
    Feature {
        ty: Type,
        /// The category's value for each of the word's, if it has one of that name.
        renumbered: Option<Box<[Option<u32>]>>,
    },
    Record(Vec<Member>),
    Table {
        key: Type,
        rows: u32,
        row: Box<Shape>,
        /// The word's key for each of the category's.
        renumbered: Option<Box<[u32]>>,
    },
}

#[derive(Clone)]
pub(crate) struct Member {
    pub(crate) label: Name,
    pub(crate) offset: Cells,
    pub(crate) shape: Shape,
}

/// Why a type has no shape.
pub(crate) enum Shapeless {
    TooLarge,
    /// The checker has reported it.
    Faulty,
}

impl Shape {
    pub(crate) const TEXT: Self = Self { kind: ShapeKind::Text, size: Cells { fields: 1, features: 0 } };

    pub(crate) fn new(ty: Type, params: &Params) -> Result<Self, Shapeless> {
        let mut allowed_parts = MAX_CATEGORY_SIZE;
        Self::within(ty, params, &mut allowed_parts)
    }

    fn within(ty: Type, params: &Params, allowed_parts: &mut u32) -> Result<Self, Shapeless> {
        *allowed_parts = allowed_parts.checked_sub(1).ok_or(Shapeless::TooLarge)?;
        let counted =
            |ty| Some(params.size(ty)).filter(|&size| size <= MAX_CATEGORY_SIZE).ok_or(Shapeless::TooLarge);
        let mut part = |ty| with_stack(|| Self::within(ty, params, allowed_parts));
        let shape = match *ty.kind() {
            TypeKind::String(_) => Self::TEXT,
            TypeKind::Param(..) | TypeKind::Ints(_) => {
                counted(ty)?;
                Self {
                    kind: ShapeKind::Feature { ty, renumbered: None },
                    size: Cells { fields: 0, features: 1 },
                }
            }
            TypeKind::Record(ref record) => {
                let (mut members, mut size) = (Vec::new(), Cells::default());
                for &(label, ty) in record.fields() {
                    let member = Member { label, offset: size, shape: part(ty)? };
                    size = size.plus(1, member.shape.size);
                    members.push(member);
                }
                Self { kind: ShapeKind::Record(members), size }
            }
            TypeKind::Table(key, row) if *key.kind() != TypeKind::Unknown => {
                let (rows, row) = (counted(key)?, Box::new(part(row)?));
                let size = Cells::default().plus(rows, row.size);
                Self { kind: ShapeKind::Table { key, rows, row, renumbered: None }, size }
            }
            _ => return Err(Shapeless::Faulty),
        };
        if shape.size.total() > MAX_CATEGORY_SIZE { Err(Shapeless::TooLarge) } else { Ok(shape) }
    }

    /// The member of a record.
    #[inline]
    pub(crate) fn member(&self, label: Name) -> Option<&Member> {
        let ShapeKind::Record(members) = &self.kind else { return None };
        members.iter().find(|member| member.label == label)
    }

    /// How many names [`Shape::describe`] writes.
    pub(crate) fn names(&self, params: &Params) -> usize {
        with_stack(|| match &self.kind {
            ShapeKind::Text => 1,
            ShapeKind::Feature { ty, .. } => 1 + params.size(*ty) as usize,
            ShapeKind::Record(members) => members.iter().map(|member| member.shape.names(params)).sum(),
            ShapeKind::Table { rows, row, .. } => *rows as usize * row.names(params),
        })
    }

    /// Adds the paths of the strings, and the features, to `category`.
    pub(crate) fn describe(&self, path: &str, params: &Params, category: &mut Category) {
        // GF names the string of a bare `Str` so too.
        let whole_path = || if path.is_empty() { "s" } else { path }.to_owned();
        let mut descend = |shape: &Self, step: &str| {
            with_stack(|| shape.describe(&longer_path(path, step), params, category));
        };
        match &self.kind {
            _ if self.size.total() == 0 => {}
            ShapeKind::Record(members) => {
                members.iter().for_each(|member| descend(&member.shape, member.label.as_str()));
            }
            ShapeKind::Table { key, rows, row, .. } => {
                (0..*rows).for_each(|value| descend(row, &params.operand(*key, value)));
            }
            ShapeKind::Text => category.fields.push(whole_path()),
            ShapeKind::Feature { ty, .. } => {
                let values = (0..params.size(*ty)).map(|value| params.name(*ty, value));
                category.features.push(Feature::new(whole_path(), values));
            }
        }
    }
}

pub(crate) fn longer_path(path: &str, step: &str) -> String {
    if path.is_empty() { step.to_owned() } else { format!("{path} {step}") }
}

/// The cells that a rule must fill.
#[derive(Clone, Copy)]
pub(crate) struct Target<'s> {
    pub(crate) shape: &'s Shape,
    pub(crate) linref: Option<GlobalId>,
}

impl Target<'_> {
    pub(crate) fn size(self) -> Cells {
        self.shape.size.plus(self.linref.is_some().into(), Shape::TEXT.size)
    }
}
