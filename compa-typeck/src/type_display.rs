//! Types, written as in source.

use std::fmt;

use crate::{RecordType, StringKind, Type, TypeKind};

/// Writes the type as in source. A category's type is written as its name, except by `{:#}`.
impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Shown { ty: *self, variables: &[] }.fmt(out)
    }
}

/// A part of a type. Showing one interns nothing, so it costs no lasting memory.
#[derive(Clone, Copy)]
struct Shown<'a> {
    ty: Type,
    /// The names of the variables of the enclosing generic types, the innermost first.
    variables: &'a [&'a str],
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self.ty.kind() {
            TypeKind::String(StringKind::Str) => write!(out, "Str"),
            TypeKind::String(_) => write!(out, "Set"),
            TypeKind::Param(_, name) | TypeKind::Placeholder(name) => write!(out, "{name}"),
            TypeKind::Ints(greatest) => write!(out, "Ints {greatest}"),
            TypeKind::Record(ref record) => match record.locks() {
                [lock] if !out.alternate() => write!(out, "{}", &lock.as_str()["lock_".len()..]),
                _ => self.write_record(record, out),
            },
            TypeKind::Table(key, value) => write!(out, "{} => {}", self.operand(key), self.part(value)),
            TypeKind::Function(from, to) => write!(out, "{} -> {}", self.operand(from), self.part(to)),
            TypeKind::Generic(kind, result) => {
                let variable = variable_name(result);
                let variables = &[&[&*variable], self.variables].concat();
                write!(out, "({variable} : {}) -> {}", self.part(kind), Shown { ty: result, variables })
            }
            TypeKind::Bound(number) if let Some(name) = self.variables.get(number as usize) => {
                write!(out, "{name}")
            }
            TypeKind::Bound(number) | TypeKind::Local(number) => write!(out, "T{}", number + 1),
            TypeKind::Extend(base, update) => {
                write!(out, "{} ** {}", self.operand(base), self.operand(update))
            }
            TypeKind::Int => write!(out, "Int"),
            TypeKind::Float => write!(out, "Float"),
            TypeKind::Strs => write!(out, "Strs"),
            TypeKind::Pattern(of) => write!(out, "pattern {}", self.operand(of)),
            TypeKind::Sort => write!(out, "Type"),
            TypeKind::Never => write!(out, "Error"),
            TypeKind::Unknown => write!(out, "?"),
        }
    }
}

impl Shown<'_> {
    fn part(self, ty: Type) -> Self {
        Self { ty, ..self }
    }

    /// A part, in brackets if it has an arrow.
    fn operand(self, ty: Type) -> impl fmt::Display {
        fmt::from_fn(move |out| match ty.kind() {
            TypeKind::Table(..) | TypeKind::Function(..) | TypeKind::Generic(..) => {
                write!(out, "({})", self.part(ty))
            }
            _ => write!(out, "{}", self.part(ty)),
        })
    }

    fn write_record(self, record: &RecordType, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fields = record.fields();
        let is_tuple = fields.len() > 1
            && fields.iter().enumerate().all(|(index, field)| field.0.as_str() == format!("p{}", index + 1));
        if is_tuple {
            let parts: Vec<String> = fields.iter().map(|field| self.operand(field.1).to_string()).collect();
            write!(out, "{}", parts.join(" * "))
        } else {
            let parts: Vec<String> =
                fields.iter().map(|&(label, ty)| format!("{label} : {}", self.part(ty))).collect();
            write!(out, "{{{}}}", parts.join("; "))
        }
    }
}

/// A name that differs from those of the generic variables inside `result`.
fn variable_name(result: Type) -> String {
    fn binders(ty: Type) -> usize {
        usize::from(matches!(ty.kind(), TypeKind::Generic(..)))
            + ty.kind().parts().map(binders).sum::<usize>()
    }
    format!("T{}", "'".repeat(binders(result)))
}
