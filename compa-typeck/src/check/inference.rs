//! Tells, without checking an expression, whether its type can be found from it alone.

use compa_syntax::ast::{self, Expr, ExprKind, Operator, PatternKind};

use super::{Checker, with_stack};
use crate::world::Entity;
use crate::{Type, TypeKind};

/// Whether `expr`, whose type cannot be inferred, has the outer shape of a `ty`.
pub(super) fn may_have_type(expr: &Expr, ty: Type) -> bool {
    match expr.kind {
        ExprKind::Lambda(..) => ty.is_function(),
        ExprKind::Table(..) | ExprKind::TableLambda(..) | ExprKind::Values(..) => {
            matches!(ty.kind(), TypeKind::Table(..))
        }
        ExprKind::Record(_) | ExprKind::Operation(Operator::Tuple, _) => {
            matches!(ty.kind(), TypeKind::Record(_))
        }
        _ => true,
    }
}

impl Checker<'_, '_> {
    pub(super) fn can_infer(&self, expr: &Expr) -> bool {
        self.can_infer_given(expr, 0)
    }

    /// Whether the type can be inferred once that of the first `keys` keys or arguments is known.
    pub(super) fn can_infer_given(&self, expr: &Expr, keys: usize) -> bool {
        let part = |part: &Expr, keys: usize| with_stack(|| self.can_infer_given(part, keys));
        let any_body = |cases: &[ast::Case], keys| cases.iter().any(|case| part(&case.body, keys));
        let after_key = keys.saturating_sub(1);
        match &expr.kind {
            ExprKind::Lambda(binders, body) | ExprKind::TableLambda(binders, body) => {
                binders.iter().skip(keys).all(|binder| binder.ty.is_some())
                    && part(body, keys.saturating_sub(binders.len()))
            }
            ExprKind::Table(key, cases) => {
                (keys > 0 || key.is_some() || self.key_of_cases(cases).is_some())
                    && any_body(cases, after_key)
            }
            ExprKind::Values(_, values) => {
                values.is_empty() || values.iter().any(|value| part(value, after_key))
            }
            ExprKind::Operation(Operator::Variants, parts) => {
                parts.is_empty() || parts.iter().any(|variant| part(variant, keys))
            }
            ExprKind::Operation(Operator::Tuple, parts) => parts.iter().all(|component| part(component, 0)),
            ExprKind::Record(fields) => fields
                .iter()
                .all(|field| field.ty.is_some() || field.value.as_ref().is_none_or(|value| part(value, 0))),
            ExprKind::Case(_, cases) => any_body(cases, keys),
            ExprKind::If(parts) => part(&parts[1], keys) || part(&parts[2], keys),
            ExprKind::Select(parts) => part(&parts[0], keys + 1),
            ExprKind::Extend(parts) => part(&parts[0], 0),
            ExprKind::Apply(function, arguments) => part(function, keys + arguments.len()),
            ExprKind::Override(body, _) | ExprKind::Let(_, body) | ExprKind::For(_, body) => part(body, keys),
            _ => true,
        }
    }

    /// The type that the patterns of `cases` show their key to have.
    pub(super) fn key_of_cases(&self, cases: &[ast::Case]) -> Option<Type> {
        cases.iter().find_map(|case| self.type_of_pattern(&case.pattern))
    }

    pub(super) fn type_of_pattern(&self, pattern: &ast::Pattern) -> Option<Type> {
        let part = |part: &ast::Pattern| with_stack(|| self.type_of_pattern(part));
        match &pattern.kind {
            PatternKind::Any => None,
            PatternKind::Name(path, _) => self.meanings(**path).into_iter().find_map(|entity| {
                let Entity::Constructor(id) = entity else { return None };
                Some(
                    self.world
                        .param(self.world[id].param)?
                        .as_ref()
                        .map_or(Type::unknown(), |param| param.ty),
                )
            }),
            PatternKind::As(_, inner) | PatternKind::Not(inner) => part(inner),
            PatternKind::Alternatives(parts) => parts.iter().find_map(part),
            PatternKind::Record(fields) => {
                let mut types = Vec::new();
                for (labels, field) in fields {
                    let ty = part(field)?;
                    types.extend(labels.iter().map(|label| (label.name, ty)));
                }
                Some(Type::record(types, [])).filter(|ty| !ty.is_too_large())
            }
            PatternKind::Int(_) => Some(Type::int()),
            PatternKind::String(_)
            | PatternKind::Character
            | PatternKind::Characters(_)
            | PatternKind::Sequence(_)
            | PatternKind::Repeat(_)
            | PatternKind::Macro(_) => Some(Type::str()),
        }
    }
}
