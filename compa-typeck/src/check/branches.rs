//! Alternatives that must have one type, and conditions.

use compa_syntax::ast::{Expr, Operator};
use compa_syntax::{Diagnostic, Name, Span};

use super::{Checker, Formed, Typed, failed};
use crate::world::Entity;
use crate::{ConstructorId, StringKind, Term, TermKind, Test, Type, TypeKind, codes};

/// A type with two values that mean true and false.
#[derive(Clone, Copy)]
struct Boolean {
    ty: Type,
    yes: ConstructorId,
    no: ConstructorId,
}

impl Boolean {
    fn term(self, value: bool, span: Span) -> Term {
        Term { kind: TermKind::Constructor(if value { self.yes } else { self.no }), span }
    }
}

impl Checker<'_, '_> {
    /// Checks each of `bodies` by `check_one`, which gets its place and the type to expect. If the type is to
    /// be inferred, the first body that shows it goes first. Returns the results in order, and their common type.
    pub(super) fn each_branch<'e, T>(
        &mut self,
        bodies: impl ExactSizeIterator<Item = &'e Expr>,
        mut expected: Type,
        mut check_one: impl FnMut(&mut Self, usize, Type) -> (T, Type),
    ) -> (Vec<T>, Type) {
        let mut results: Vec<Option<T>> = std::iter::repeat_with(|| None).take(bodies.len()).collect();
        let mut common = Type::never();
        if let Some(keys) = keys_before_hole(expected) {
            for (place, body) in bodies.enumerate() {
                if self.can_infer_given(body, keys) {
                    let (result, ty) = check_one(self, place, expected);
                    results[place] = Some(result);
                    common = common.join(ty);
                    if ty.final_result() != Type::never() {
                        expected = widened(ty);
                        break;
                    }
                }
            }
        }
        let results = results.into_iter().enumerate().map(|(place, early)| {
            early.unwrap_or_else(|| {
                let (result, ty) = check_one(self, place, expected);
                common = common.join(ty);
                if ty == Type::unknown() && keys_before_hole(expected).is_some() {
                    expected = ty;
                }
                result
            })
        });
        (results.collect(), common)
    }

    pub(super) fn alternatives(&mut self, parts: &[&Expr], expected: Type) -> (Vec<Term>, Type) {
        self.each_branch(parts.iter().copied(), expected, |checker, place, expected| {
            let Typed { term, ty } = checker.check(parts[place], expected);
            (term, ty)
        })
    }

    pub(super) fn conditional(&mut self, [condition, yes, no]: &[Expr; 3], expected: Type) -> Formed {
        let (test, tested) = self.condition(condition);
        let (branches, ty) = self.alternatives(&[yes, no], expected);
        let Ok([yes, no]) = <[Term; 2]>::try_from(branches) else { return failed() };
        (TermKind::If { test, terms: Box::new([tested, yes, no]) }, ty)
    }

    pub(super) fn negation(&mut self, body: &Expr, span: Span, expected: Type) -> Formed {
        let (test, tested) = self.condition(body);
        let Some(result) = self.result_boolean(expected) else { return failed() };
        (
            TermKind::If {
                test,
                terms: Box::new([tested, result.term(false, span), result.term(true, span)]),
            },
            result.ty,
        )
    }

    /// `a and b` is `if a then (if b then True else False) else False`, and `or` is its mirror image.
    pub(super) fn connective(
        &mut self,
        operator: Operator,
        parts: &[Expr],
        span: Span,
        expected: Type,
    ) -> Formed {
        let conditions: Vec<_> = parts.iter().map(|part| self.condition(part)).collect();
        let Some(result) = self.result_boolean(expected) else { return failed() };
        let is_and = operator == Operator::And;
        let chain = conditions.into_iter().rev().fold(result.term(is_and, span), |rest, (test, tested)| {
            let decided = result.term(!is_and, span);
            let terms = if is_and { [tested, rest, decided] } else { [tested, decided, rest] };
            Term { kind: TermKind::If { test, terms: Box::new(terms) }, span }
        });
        (chain.kind, result.ty)
    }

    fn condition(&mut self, expr: &Expr) -> (Test, Term) {
        let Typed { term, ty } = self.infer(expr);
        if let Some(boolean) = self.as_boolean(ty) {
            return (Test::Is(boolean.yes), term);
        }
        if !ty.fits(Type::set()) {
            let help = match ty.kind() {
                TypeKind::Param(..) => Some("choose by a parameter with `case … of {…}`".into()),
                _ => self.way_to(ty, Type::set()),
            };
            let message = format!("expected a condition, which is a `Bool` or a `Set`, found `{ty}`");
            self.report(
                Diagnostic::error(codes::MISMATCH, expr.span, message)
                    .with_label(format!("this is `{ty}`"))
                    .with_optional_help(help),
            );
        }
        (Test::NotEmpty, term)
    }

    /// Libraries declare their own `Bool`, so any type with just these values will do.
    fn as_boolean(&self, ty: Type) -> Option<Boolean> {
        let value = |names: [&str; 2]| {
            let found =
                self.world.constructors_of(ty).find(|constructor| names.contains(&constructor.1.as_str()));
            found.map(|constructor| constructor.0)
        };
        let boolean = Boolean { ty, yes: value(["True", "PTrue"])?, no: value(["False", "PFalse"])? };
        (self.world.key_size(ty)?.values == 2).then_some(boolean)
    }

    /// The expected type if it is boolean, or else the type of the `True` that is in scope.
    fn result_boolean(&self, expected: Type) -> Option<Boolean> {
        self.as_boolean(expected).or_else(|| {
            let name = Name::new("True");
            let mut meanings = self
                .world
                .look_up(self.unit, name)
                .into_iter()
                .chain(self.world.builtins.get(&name).copied());
            meanings.find_map(|entity| {
                let Entity::Constructor(id) = entity else { return None };
                self.as_boolean(self.world.param(self.world[id].param)?.as_ref()?.ty)
            })
        })
    }
}

/// What the other branches must fit, given the type of the first: a `Set` may follow a `Str`, and anything
/// may follow `variants {}`.
pub(super) fn widened(ty: Type) -> Type {
    fn open_ends(ty: Type) -> Type {
        match ty.kind() {
            TypeKind::Never => Type::hole(),
            TypeKind::Record(_) | TypeKind::Table(..) => ty.map_parts(open_ends),
            _ => ty,
        }
    }
    open_ends(ty.with_strings(StringKind::Set))
}

/// How many keys and arguments are known, if the type after them is to be inferred.
fn keys_before_hole(mut ty: Type) -> Option<usize> {
    let mut keys = 0;
    while let TypeKind::Table(_, rest) | TypeKind::Function(_, rest) = *ty.kind() {
        (keys, ty) = (keys + 1, rest);
    }
    (ty == Type::hole()).then_some(keys)
}
