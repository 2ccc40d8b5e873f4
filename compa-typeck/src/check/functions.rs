//! Forms that bind variables: functions, `let` and `for`.

use compa_syntax::ast::{Binder, Definition, Expr};
use compa_syntax::{Diagnostic, Span};

use super::{Checker, Formed, Typed};
use crate::{Term, TermKind, Type, TypeKind, codes};

impl Checker<'_, '_> {
    /// `\binders -> body`, or just the body if there are no binders.
    pub(super) fn lambda(&mut self, binders: &[Binder], body: &Expr, span: Span, expected: Type) -> Formed {
        self.scoped(|checker| {
            let mut result = expected;
            let arguments: Vec<Type> = (0..binders.len())
                .map(|place| {
                    let slot = checker.locals.len() as u32;
                    let argument;
                    (argument, result) = match *result.kind() {
                        TypeKind::Function(from, to) => (from, to),
                        TypeKind::Generic(kind, to) => {
                            (kind, to.instantiate(Type::new(TypeKind::Local(slot))))
                        }
                        TypeKind::Unknown => (result, result),
                        _ => {
                            checker.report(not_a_function(binders, place, span, expected, result));
                            (Type::unknown(), Type::unknown())
                        }
                    };
                    checker.bind(binders[place].ident, argument);
                    argument
                })
                .collect();
            let Typed { term, ty } = checker.check(body, result);
            if binders.is_empty() {
                return (term.kind, ty);
            }
            let is_inferred = expected.final_result() == Type::hole() || result.has_unknown();
            let ty = match result.kind() {
                TypeKind::Unknown => result,
                _ if is_inferred => Type::curried(arguments.iter().copied(), ty),
                _ => expected,
            };
            (TermKind::Lambda(binders.len() as u32, Box::new(term)), ty)
        })
    }

    pub(super) fn let_in(&mut self, definitions: &[Definition], body: &Expr, expected: Type) -> Formed {
        self.scoped(|checker| {
            let mut values = Vec::new();
            for definition in definitions {
                let declared = definition.ty.as_ref().map(|written| checker.ty(written));
                for &name in &definition.names {
                    let value = checker.local_value(definition, name.span, declared);
                    let slot = checker.bind(name, declared.unwrap_or(value.ty));
                    if let TermKind::Type(alias) = value.term.kind {
                        checker.locals[slot as usize].alias = Some(alias);
                    }
                    values.push(value.term);
                }
            }
            let body = checker.check(body, expected);
            (TermKind::Let(values.into(), Box::new(body.term)), body.ty)
        })
    }

    fn local_value(&mut self, definition: &Definition, span: Span, declared: Option<Type>) -> Typed {
        match &definition.value {
            Some(value) => self.check(value, declared.unwrap_or(Type::hole())),
            None => {
                let fault =
                    Diagnostic::error(codes::UNDEFINED, span, "this local name has a type but no value");
                let (kind, ty) = self.fail(fault);
                Typed { term: Term { kind, span }, ty }
            }
        }
    }

    pub(super) fn for_loop(&mut self, binder: &Binder, body: &Expr, expected: Type) -> Formed {
        let over = binder
            .ty
            .as_ref()
            .map_or(Type::unknown(), |written| self.finite_type(written, "the variable of `for`"));
        self.scoped(|checker| {
            checker.bind(binder.ident, over);
            let body = checker.check(body, expected);
            (TermKind::For(over, Box::new(body.term)), body.ty)
        })
    }
}

/// The error when the binder at `place` meets `rest`, which is what remains of `expected`.
fn not_a_function(binders: &[Binder], place: usize, span: Span, expected: Type, rest: Type) -> Diagnostic {
    let variable = binders[place].ident;
    if rest == Type::hole() {
        let message = format!("cannot infer the type of `{}`", variable.name);
        return Diagnostic::error(codes::NEEDS_TYPE, variable.span, message)
            .with_help("give the function's type, as in `name : Str -> Str = \\x -> …`");
    }
    let help = matches!(rest.kind(), TypeKind::Table(..))
        .then(|| format!("a table is written `\\\\{} => …`", variable.name));
    if place == 0 {
        Diagnostic::error(codes::MISMATCH, span, format!("expected `{expected}`, found a function"))
            .with_optional_help(help)
    } else {
        let message = format!("too many variables: `{expected}` takes {place}");
        Diagnostic::error(codes::WRONG_ARITY, variable.span, message)
            .with_label("this is one too many")
            .with_optional_help(help)
    }
}
