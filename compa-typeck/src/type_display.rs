//! Types, written as in source.

use std::fmt;

use crate::{RecordType, StringKind, Type, TypeKind};

/// Writes the type as in source. A category's type is written as its name, except by `{:#}`.
impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self.kind() {
            TypeKind::String(StringKind::Str) => write!(out, "Str"),
            TypeKind::String(_) => write!(out, "Set"),
            TypeKind::Param(_, name) | TypeKind::Placeholder(name) => write!(out, "{name}"),
            TypeKind::Ints(greatest) => write!(out, "Ints {greatest}"),
            TypeKind::Record(ref record) => match record.locks() {
                [lock] if !out.alternate() => write!(out, "{}", &lock.as_str()["lock_".len()..]),
                _ => write_record(record, out),
            },
            TypeKind::Table(key, value) => write!(out, "{} => {value}", Operand(key)),
            TypeKind::Function(from, to) => write!(out, "{} -> {to}", Operand(from)),
            TypeKind::Generic(kind, result) => {
                let variable = Self::new(TypeKind::Placeholder(variable_name(result)));
                write!(out, "({variable} : {kind}) -> {}", result.instantiate(variable))
            }
            TypeKind::Bound(number) | TypeKind::Local(number) => write!(out, "T{}", number + 1),
            TypeKind::Extend(base, update) => write!(out, "{} ** {}", Operand(base), Operand(update)),
            TypeKind::Int => write!(out, "Int"),
            TypeKind::Float => write!(out, "Float"),
            TypeKind::Strs => write!(out, "Strs"),
            TypeKind::Pattern(of) => write!(out, "pattern {}", Operand(of)),
            TypeKind::Sort => write!(out, "Type"),
            TypeKind::Never => write!(out, "Error"),
            TypeKind::Unknown => write!(out, "?"),
        }
    }
}

/// A name that differs from those of the generic variables inside `result`.
fn variable_name(result: Type) -> compa_syntax::Name {
    fn binders(ty: Type) -> usize {
        usize::from(matches!(ty.kind(), TypeKind::Generic(..)))
            + ty.kind().parts().map(binders).sum::<usize>()
    }
    compa_syntax::Name::new(&format!("T{}", "'".repeat(binders(result))))
}

fn write_record(record: &RecordType, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let fields = record.fields();
    let is_tuple = fields.len() > 1
        && fields.iter().enumerate().all(|(index, field)| field.0.as_str() == format!("p{}", index + 1));
    if is_tuple {
        let parts: Vec<String> = fields.iter().map(|field| Operand(field.1).to_string()).collect();
        write!(out, "{}", parts.join(" * "))
    } else {
        let parts: Vec<String> = fields.iter().map(|(label, ty)| format!("{label} : {ty}")).collect();
        write!(out, "{{{}}}", parts.join("; "))
    }
}

/// A type in brackets, if it has an arrow.
struct Operand(Type);

impl fmt::Display for Operand {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.kind() {
            TypeKind::Table(..) | TypeKind::Function(..) | TypeKind::Generic(..) => {
                write!(out, "({})", self.0)
            }
            _ => write!(out, "{}", self.0),
        }
    }
}
