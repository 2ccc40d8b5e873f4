//! Names, and functions applied to arguments.

use compa_syntax::ast::{Expr, ExprKind, Path};
use compa_syntax::{Diagnostic, Span};

use super::{Checker, Formed, Typed, failed, type_terms};
use crate::world::{Entity, Role};
use crate::{GlobalId, Term, TermKind, Type, TypeKind, codes};

/// An argument, whose type may have been inferred already in order to pick the function.
pub(super) struct Argument<'e> {
    pub(super) expr: &'e Expr,
    pub(super) inferred: Option<Typed>,
}

fn unchecked(arguments: &[Expr]) -> impl Iterator<Item = Argument<'_>> {
    arguments.iter().map(|expr| Argument { expr, inferred: None })
}

impl Checker<'_, '_> {
    /// `function` applied to `arguments`, of which there may be none.
    pub(super) fn application(
        &mut self,
        function: &Expr,
        arguments: &[Expr],
        span: Span,
        expected: Type,
    ) -> Formed {
        let head = match (self.as_path(function), &function.kind) {
            (Some(path), _) => return self.named(path, arguments, span, expected),
            (None, ExprKind::Project(record, label)) => self.projection(record, *label),
            // `(f a) b` picks among overloads as `f a b` does.
            (None, ExprKind::Apply(inner, first)) if self.as_path(inner).is_some() => {
                return self.application(inner, &[first, arguments].concat(), span, expected);
            }
            _ if self.can_infer(function) => {
                let inferred = self.infer(function);
                (inferred.term.kind, inferred.ty)
            }
            _ => return self.applied_lambda(function, arguments, expected),
        };
        self.apply(head, function.span, unchecked(arguments))
    }

    pub(super) fn named(&mut self, path: Path, arguments: &[Expr], span: Span, expected: Type) -> Formed {
        self.offer_names(path, expected);
        let head = match self.local(path) {
            Some(local) => local,
            None => {
                let meanings = self.resolve(path, expected);
                match meanings[..] {
                    [] => failed(),
                    [Entity::Overload(index)] => {
                        return self.overloaded(
                            path.ident,
                            &self.world.overloads[index],
                            arguments,
                            span,
                            expected,
                        );
                    }
                    [first, _, ..] if !self.branches(&[first]).is_empty() => {
                        return self.overloaded(
                            path.ident,
                            &self.branches(&meanings),
                            arguments,
                            span,
                            expected,
                        );
                    }
                    [first, ..] => self.entity(first, path.ident),
                }
            }
        };
        self.apply(head, path.qualifier.unwrap_or(path.ident).span.to(path.ident.span), unchecked(arguments))
    }

    /// Opers and rules of one name, taken together as an overloaded oper.
    fn branches(&self, meanings: &[Entity]) -> Vec<GlobalId> {
        let branches = meanings.iter().flat_map(|entity| match entity {
            Entity::Overload(index) => &self.world.overloads[*index][..],
            Entity::Global(id) if self.world[*id].role != Role::Lincat => std::slice::from_ref(id),
            _ => &[],
        });
        branches.copied().collect()
    }

    /// A function whose type follows from its arguments'.
    fn applied_lambda(&mut self, function: &Expr, arguments: &[Expr], expected: Type) -> Formed {
        let arguments: Vec<_> =
            arguments.iter().map(|expr| Argument { expr, inferred: Some(self.infer(expr)) }).collect();
        let types = arguments.iter().filter_map(|argument| Some(argument.inferred.as_ref()?.ty));
        let head = self.check(function, Type::curried(types, expected));
        self.apply((head.term.kind, head.ty), function.span, arguments.into_iter())
    }

    pub(super) fn apply<'e>(
        &mut self,
        (kind, own): Formed,
        span: Span,
        arguments: impl Iterator<Item = Argument<'e>>,
    ) -> Formed {
        let mut ty = own;
        let mut terms = Vec::with_capacity(arguments.size_hint().0);
        for argument in arguments {
            let (from, to) = match *ty.kind() {
                TypeKind::Function(from, to) | TypeKind::Generic(from, to) => (from, to),
                TypeKind::Unknown => (ty, ty),
                _ => {
                    self.report(too_many_arguments(span, own, terms.len(), argument.expr.span));
                    (Type::unknown(), Type::unknown())
                }
            };
            let term = match argument.inferred {
                Some(inferred) => {
                    self.finish((inferred.term.kind, inferred.ty), argument.expr.span, from).term
                }
                None => self.check(argument.expr, from).term,
            };
            ty = if matches!(ty.kind(), TypeKind::Generic(..)) {
                to.instantiate(type_terms::value_of(&term))
            } else {
                to
            };
            terms.push(term);
        }
        if terms.is_empty() {
            (kind, ty)
        } else {
            (TermKind::Apply(Box::new(Term { kind, span }), terms.into()), ty)
        }
    }
}

fn too_many_arguments(function: Span, ty: Type, taken: usize, extra: Span) -> Diagnostic {
    if taken > 0 {
        let message = format!("too many arguments: the function takes {taken}");
        return Diagnostic::error(codes::WRONG_ARITY, extra, message)
            .with_label("this is one too many")
            .with_related(function, format!("this is `{ty}`"));
    }
    let help = match ty.kind() {
        TypeKind::Table(..) => "select from a table with `!`",
        TypeKind::String(_) => "join strings with `++` or `||`",
        _ => "is an operator or a `;` missing?",
    };
    Diagnostic::error(codes::WRONG_ARITY, function, format!("a value of type `{ty}` takes no arguments"))
        .with_label("this is not a function")
        .with_related(extra, "so this cannot follow it")
        .with_help(help)
}
