//! Tables, selection and `case`.

use compa_syntax::ast::{self, Binder, Expr, ExprKind};
use compa_syntax::{Diagnostic, Span};

use super::coverage::Form;
use super::{Checker, Formed, Typed, failed};
use crate::{Case, Pattern, Slot, Term, TermKind, Type, TypeKind, codes};

impl Checker<'_, '_> {
    /// The key and the value type of a table at `span`, from the `written` key and the `expected` type.
    /// The key is nothing if neither gives it.
    fn table_shape(&mut self, written: Option<&Expr>, span: Span, expected: Type) -> (Option<Type>, Type) {
        let own = written.map(|written| (self.key_type(written), written.span));
        match *expected.kind() {
            TypeKind::Table(key, value) => match own {
                Some((own, at)) if !key.fits(own) => {
                    let message = format!("expected a table over `{key}`, found one over `{own}`");
                    self.report(
                        Diagnostic::error(codes::MISMATCH, at, message)
                            .with_label(format!("expected `{key}`")),
                    );
                    (Some(Type::unknown()), value)
                }
                _ => (Some(own.map_or(key, |own| own.0)), value),
            },
            TypeKind::Placeholder(_) => (own.map(|own| own.0), expected),
            _ => {
                if expected != Type::unknown() {
                    let help = expected.is_function().then(|| "a function is written `\\x -> …`".to_owned());
                    let fault = Diagnostic::error(
                        codes::MISMATCH,
                        span,
                        format!("expected `{expected}`, found a table"),
                    );
                    self.report(
                        fault.with_optional_help(help.or(Some("select one of its values with `!`".into()))),
                    );
                }
                (Some(own.map_or(Type::unknown(), |own| own.0)), Type::unknown())
            }
        }
    }

    fn unknown_key(&mut self, span: Span, example: &str) -> Type {
        let fault = Diagnostic::error(codes::NEEDS_TYPE, span, "cannot infer what this table ranges over");
        self.fail(fault.with_help(format!("name the parameter type, as in `{example}`"))).1
    }

    pub(super) fn table_lambda(
        &mut self,
        binders: &[Binder],
        body: &Expr,
        span: Span,
        expected: Type,
    ) -> Formed {
        self.scoped(|checker| {
            let first_slot = checker.locals.len() as Slot;
            let mut value = expected;
            let mut keys = Vec::with_capacity(binders.len());
            for Binder { ident, ty } in binders {
                let at = if keys.is_empty() { span } else { ident.span };
                let (key, rest) = checker.table_shape(ty.as_ref(), at, value);
                let key = key.unwrap_or_else(|| {
                    checker.unknown_key(ident.span, &format!("\\\\{} : Case => …", ident.name))
                });
                value = if key == Type::unknown() && rest == Type::hole() { key } else { rest };
                checker.bind(*ident, key);
                keys.push(key);
            }
            let body = checker.check(body, value);
            let table = keys.iter().enumerate().rev().fold(body, |Typed { term, ty }, (place, &key)| {
                let case =
                    Case { pattern: Pattern::Bind(first_slot + place as Slot), variables: 1, body: term };
                Typed {
                    term: Term { kind: TermKind::Table(key, Box::new([case])), span },
                    ty: table_type(key, ty, value),
                }
            });
            (table.term.kind, table.ty)
        })
    }

    pub(super) fn table(
        &mut self,
        written: Option<&Expr>,
        cases: &[ast::Case],
        span: Span,
        expected: Type,
    ) -> Formed {
        let (key, value) = self.table_shape(written, span, expected);
        let key = key
            .or_else(|| self.key_of_cases(cases))
            .unwrap_or_else(|| self.unknown_key(span, "table Case {…}"));
        let (cases, ty) = self.cases(cases, key, value, Some((Form::Table, span)));
        (TermKind::Table(key, cases.into()), table_type(key, ty, value))
    }

    /// The branches, and their common type. `whole` is given if they should cover `key`.
    fn cases(
        &mut self,
        written: &[ast::Case],
        key: Type,
        expected: Type,
        whole: Option<(Form, Span)>,
    ) -> (Vec<Case>, Type) {
        let mut patterns_are_sound = true;
        let (cases, ty) =
            self.each_branch(written.iter().map(|case| &case.body), expected, |checker, place, expected| {
                checker.scoped(|checker| {
                    let outer = checker.locals.len();
                    let (pattern, is_sound) = checker.whole_pattern(&written[place].pattern, key);
                    patterns_are_sound &= is_sound;
                    let variables = (checker.locals.len() - outer) as u32;
                    let body = checker.check(&written[place].body, expected);
                    (Case { pattern, variables, body: body.term }, body.ty)
                })
            });
        if let Some((form, span)) = whole.filter(|_| patterns_are_sound) {
            self.check_coverage(form, span, key, written, &cases);
        }
        (cases, ty)
    }

    pub(super) fn values(&mut self, written: &Expr, values: &[Expr], span: Span, expected: Type) -> Formed {
        let (key, value) = self.table_shape(Some(written), span, expected);
        let key =
            self.require_finite(key.unwrap_or(Type::unknown()), written.span, "the key of `table P […]`");
        if let Some(size) = self.world.key_size(key).filter(|size| size.values != values.len() as u64) {
            let message = format!("`{key}` has {} values, but this table has {}", size.values, values.len());
            let help = self.rows_after(key, values.len()).or_else(|| self.values_help(key));
            self.report(Diagnostic::error(codes::MISSING_ROWS, span, message).with_optional_help(help));
        }
        let (terms, ty) = self.alternatives(&values.iter().collect::<Vec<_>>(), value);
        (TermKind::Values(key, terms.into()), table_type(key, ty, value))
    }

    /// `table ** {cases}` is a table with these cases, and a last one that selects from `table`.
    pub(super) fn overridden_table(
        &mut self,
        table: &Expr,
        cases: &[ast::Case],
        span: Span,
        expected: Type,
    ) -> Formed {
        let base = self.check(table, expected);
        let (key, value) = match (*base.ty.kind() != TypeKind::Unknown)
            .then(|| (expected.kind(), base.ty.kind()))
        {
            Some((&TypeKind::Table(key, value), _)) if value.final_result() != Type::hole() => (key, value),
            Some((_, &TypeKind::Table(key, value))) => (key, super::branches::widened(value)),
            Some(_) => (self.fail(not_a_table(base.ty, table.span)).1, Type::unknown()),
            None => (base.ty, base.ty),
        };
        let at = |kind| Term { kind, span };
        self.scoped(|checker| {
            let unnamed =
                ast::Ident { name: compa_syntax::Name::new("_"), span: Span { end: span.start, ..span } };
            let slot = checker.bind(unnamed, base.ty);
            let (mut cases, ty) = checker.cases(cases, key, value, None);
            let rest = TermKind::Select(
                Box::new(at(TermKind::Local(slot))),
                Box::new(at(TermKind::Local(slot + 1))),
            );
            cases.push(Case { pattern: Pattern::Bind(slot + 1), variables: 1, body: at(rest) });
            let table = at(TermKind::Table(key, cases.into()));
            (TermKind::Let(Box::new([base.term]), Box::new(table)), base.ty.join(table_type(key, ty, value)))
        })
    }

    pub(super) fn selection(&mut self, [table, key]: &[Expr; 2], expected: Type) -> Formed {
        let takes_its_key =
            matches!(table.kind, ExprKind::Table(..) | ExprKind::TableLambda(..) | ExprKind::Values(..))
                && expected != Type::hole()
                || matches!(table.kind, ExprKind::Table(None, _))
                || !self.can_infer(table);
        if takes_its_key && self.can_infer(key) {
            return self.selection_by_key(table, key, expected);
        }
        let table = self.infer(table);
        let (from, to) = match *table.ty.kind() {
            TypeKind::Table(from, to) => (from, to),
            TypeKind::Unknown => (table.ty, table.ty),
            TypeKind::Never => (Type::hole(), table.ty),
            _ => (self.fail(not_a_table(table.ty, table.term.span)).1, Type::unknown()),
        };
        let key = self.check(key, from);
        (TermKind::Select(Box::new(table.term), Box::new(key.term)), to)
    }

    /// A selection from a table that is written in place, and so can be told what is expected of it.
    fn selection_by_key(&mut self, table: &Expr, key: &Expr, expected: Type) -> Formed {
        let own_key = match &table.kind {
            ExprKind::Values(written, _) | ExprKind::Table(Some(written), _) => Some(self.ty(written)),
            ExprKind::TableLambda(binders, _) => binders[0].ty.as_ref().map(|written| self.ty(written)),
            ExprKind::Table(None, cases) => self.key_of_cases(cases).filter(|ty| self.is_plain_key(*ty, key)),
            _ => None,
        };
        let key = self.check(key, own_key.unwrap_or(Type::hole()));
        let table = self.check(table, Type::table(own_key.unwrap_or(key.ty), expected));
        let TypeKind::Table(_, value) = *table.ty.kind() else { return failed() };
        (TermKind::Select(Box::new(table.term), Box::new(key.term)), value)
    }

    /// Whether the type that the patterns show is better evidence than `key`, which is then a bare value.
    fn is_plain_key(&self, ty: Type, key: &Expr) -> bool {
        matches!(key.kind, ExprKind::Name(name) if self.locals.iter().all(|local| local.ident.name != name))
            && matches!(ty.kind(), TypeKind::Param(..))
    }

    pub(super) fn case_of(
        &mut self,
        subject: &Expr,
        cases: &[ast::Case],
        span: Span,
        expected: Type,
    ) -> Formed {
        let shown = (!self.can_infer(subject)).then(|| self.key_of_cases(cases)).flatten();
        let subject = self.check(subject, shown.unwrap_or(Type::hole()));
        let key = if subject.ty == Type::never() {
            self.key_of_cases(cases).unwrap_or(subject.ty)
        } else {
            subject.ty
        };
        let (cases, ty) = self.cases(cases, key, expected, Some((Form::Case, span.to(subject.term.span))));
        let table = Term { kind: TermKind::Table(key, cases.into()), span };
        (TermKind::Select(Box::new(table), Box::new(subject.term)), ty)
    }
}

/// `key => value`, unless a fault has made the `expected` value type unknown.
fn table_type(key: Type, value: Type, expected: Type) -> Type {
    if expected == Type::unknown() { expected } else { Type::table(key, value) }
}

fn not_a_table(ty: Type, span: Span) -> Diagnostic {
    let help = match ty.kind() {
        TypeKind::Record(record) => record
            .fields()
            .iter()
            .find(|field| matches!(field.1.kind(), TypeKind::Table(..)))
            .map(|field| format!("its field `.{}` is one", field.0)),
        TypeKind::Function(..) => Some("a function's arguments follow it without `!`".into()),
        _ => None,
    };
    Diagnostic::error(codes::MISMATCH, span, format!("expected a table, found `{ty}`"))
        .with_label("nothing can be selected from this")
        .with_optional_help(help)
}
