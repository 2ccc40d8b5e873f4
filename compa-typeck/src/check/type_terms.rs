//! Types as they are written. Every term whose type is `Type` is reduced to a [`TermKind::Type`] at once.

use compa_syntax::ast::{Expr, ExprKind, Ident, tuple_label};
use compa_syntax::{Diagnostic, Dialect, MAX_NESTING};

use super::Checker;
use super::records::Written;
use crate::index::SymbolKind;
use crate::world::World;
use crate::{GlobalId, Term, TermKind, Type, TypeKind, codes};

/// What a term means inside a type: a type, or the number in `Ints n`.
pub(super) fn value_of(term: &Term) -> Type {
    match term.kind {
        TermKind::Type(ty) => ty,
        TermKind::Int(number) => {
            u32::try_from(number).map_or(Type::int(), |greatest| Type::new(TypeKind::Ints(greatest)))
        }
        TermKind::Local(slot) => Type::new(TypeKind::Local(slot)),
        TermKind::Variants(ref parts) if parts.is_empty() => Type::never(),
        TermKind::Error => Type::unknown(),
        _ => Type::int(),
    }
}

impl Checker<'_, '_> {
    pub(super) fn ty(&mut self, written: &Expr) -> Type {
        let typed = self.check(written, Type::sort());
        if typed.ty == Type::unknown() { typed.ty } else { value_of(&typed.term) }
    }

    /// Reads the type before `=>`. GF allows any, and a `.cp` file those that patterns can match.
    pub(super) fn key_type(&mut self, written: &Expr) -> Type {
        let ty = self.ty(written);
        match ty.kind() {
            TypeKind::String(_) | TypeKind::Int => ty,
            _ if self.dialect == Dialect::Gf => ty,
            _ => self.require_finite(ty, written.span, "the key of a table"),
        }
    }

    pub(super) fn table_type(&mut self, [key, value]: &[Expr; 2]) -> Type {
        Type::table(self.key_type(key), self.ty(value))
    }

    pub(super) fn product_type(&mut self, factors: &[Expr]) -> Type {
        let fields: Vec<_> =
            factors.iter().enumerate().map(|(place, factor)| (tuple_label(place), self.ty(factor))).collect();
        Type::record(fields, [])
    }

    pub(super) fn function_type(&mut self, names: &[Ident], [from, to]: &[Expr; 2]) -> Type {
        let from = self.ty(from);
        if names.is_empty() {
            return Type::function(from, self.ty(to));
        }
        self.scoped(|checker| {
            let slots: Vec<_> = names.iter().map(|&name| checker.bind(name, from)).collect();
            slots.into_iter().rev().fold(checker.ty(to), |result, slot| {
                let bound = result.replace_variables(0, &mut |variable, binders| {
                    if *variable.kind() == TypeKind::Local(slot) {
                        Type::new(TypeKind::Bound(binders))
                    } else {
                        variable
                    }
                });
                Type::new(if from == Type::sort() || bound != result {
                    TypeKind::Generic(from, bound)
                } else {
                    TypeKind::Function(from, result)
                })
            })
        })
    }

    pub(super) fn record_type(&mut self, fields: &[Written<'_>]) -> Type {
        let field = |field: &Written<'_>| {
            let Ident { name, span } = field.label;
            let ty = match (field.ty, field.value) {
                (Some(written), None) => self.ty(written),
                _ => {
                    let fault = Diagnostic::error(
                        codes::MISMATCH,
                        span,
                        format!("expected the type of the field `{name}`, found a value"),
                    );
                    self.fail(fault.with_help(format!("write `{name} : …`; `=` is for records"))).1
                }
            };
            self.note(field.label, SymbolKind::Field, Some(span), ty);
            (name, ty)
        };
        Type::record(fields.iter().map(field).collect::<Vec<_>>(), [])
    }

    pub(super) fn extended_type(&mut self, base: &Term, update: &Expr) -> Type {
        let parts =
            [(value_of(base), base.span), (self.ty(update), update.span)].map(|(ty, span)| match ty.kind() {
                TypeKind::Record(_) | TypeKind::Local(_) | TypeKind::Extend(..) | TypeKind::Unknown => ty,
                _ => {
                    self.fail(Diagnostic::error(
                        codes::MISMATCH,
                        span,
                        format!("expected a record type beside `**`, found `{ty}`"),
                    ))
                    .1
                }
            });
        parts[0].extended(parts[1])
    }

    /// The type that `term` stands for.
    pub(super) fn evaluate_type(&mut self, term: &Term) -> Type {
        self.apply_type_function(term, Vec::new(), &mut { MAX_NESTING }).unwrap_or_else(|| {
            let fault = Diagnostic::error(
                codes::UNSUPPORTED,
                term.span,
                "a type that depends on a value is not supported",
            );
            self.fail(
                fault.with_help("an oper may compute a type only from other types, and not from itself"),
            )
            .1
        })
    }

    /// `function`, which is in no scope unless there are no `arguments`, applied to them.
    fn apply_type_function(
        &mut self,
        function: &Term,
        mut arguments: Vec<Type>,
        steps: &mut usize,
    ) -> Option<Type> {
        *steps = steps.checked_sub(1)?;
        match &function.kind {
            TermKind::Error => Some(Type::unknown()),
            TermKind::Type(ty) => Some(*ty),
            TermKind::Let(_, body) => self.apply_type_function(body, arguments, steps),
            TermKind::Apply(head, first) => {
                arguments.splice(0..0, first.iter().map(|argument| self.type_argument(argument)));
                self.apply_type_function(head, arguments, steps)
            }
            // The one operation of `Predef` that gives a type is `Ints`.
            TermKind::Global(id) if self.world[*id].unit == World::PREDEF => arguments.pop(),
            TermKind::Global(id) => self.apply_global(*id, &arguments, steps),
            _ => None,
        }
    }

    fn apply_global(&mut self, id: GlobalId, arguments: &[Type], steps: &mut usize) -> Option<Type> {
        let (mut body, mut taken) = (&self.world.checked(id)?.0, 0);
        while let TermKind::Lambda(count, inner) = &body.kind {
            (body, taken) = (inner, taken + *count as usize);
        }
        let own = arguments.get(..taken)?;
        if taken > 0 && taken < arguments.len() {
            return None;
        }
        let result = self.apply_type_function(body, arguments[taken..].to_vec(), steps)?;
        Some(if taken == 0 {
            result
        } else {
            result.substitute(&mut |slot| own.get(slot as usize).copied().unwrap_or(Type::int()))
        })
    }

    /// Like [`value_of`], but also sees through an oper that names a number.
    fn type_argument(&self, term: &Term) -> Type {
        if let TermKind::Global(id) = term.kind
            && let Some(&ExprKind::Int(number)) = self.world[id].value.map(|value| &value.kind)
        {
            return value_of(&Term { kind: TermKind::Int(number), span: term.span });
        }
        value_of(term)
    }
}
