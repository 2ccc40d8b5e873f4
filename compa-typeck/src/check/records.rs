//! Records, tuples, projection and extension.

use compa_syntax::ast::{Definition, Expr, ExprKind, Ident, tuple_label};
use compa_syntax::{Diagnostic, Dialect, Name, Span, did_you_mean, nearest, quoted_list};

use super::branches::widened;
use super::{Checker, Formed, MAX_BINDINGS, Typed, failed, type_term};
use crate::index::SymbolKind;
use crate::scope::CategoryMeaning;
use crate::types::{is_lock, label_order};
use crate::{RecordType, Term, TermKind, Type, TypeKind, codes};

/// A field as it is written.
#[derive(Clone, Copy)]
pub(super) struct Written<'e> {
    pub(super) label: Ident,
    pub(super) ty: Option<&'e Expr>,
    pub(super) value: Option<&'e Expr>,
}

fn as_record(ty: Type) -> Option<&'static RecordType> {
    if let TypeKind::Record(record) = ty.kind() { Some(record) } else { None }
}

fn labels(record: &RecordType) -> impl Iterator<Item = &'static str> {
    record.fields().iter().map(|field| field.0.as_str())
}

impl Checker<'_, '_> {
    /// The fields one by one, each label once.
    fn written_fields<'e>(&mut self, definitions: &'e [Definition]) -> Vec<Written<'e>> {
        let mut fields: Vec<Written<'e>> = Vec::with_capacity(definitions.len());
        for definition in definitions {
            for &label in &definition.names {
                if fields.len() == MAX_BINDINGS {
                    self.give_up(label.span, format!("a record may have at most {MAX_BINDINGS} fields"));
                    return fields;
                }
                match fields.iter().find(|field| field.label.name == label.name) {
                    None => fields.push(Written {
                        label,
                        ty: definition.ty.as_ref(),
                        value: definition.value.as_ref(),
                    }),
                    Some(first) => self.report_repeated_field(label, first.label.span),
                }
            }
        }
        fields
    }

    fn report_repeated_field(&mut self, label: Ident, first: Span) {
        let message = format!("the field `{}` is given twice", label.name);
        // GF takes the first and says nothing.
        let fault = match self.dialect {
            Dialect::Compa => Diagnostic::error(codes::DUPLICATE, label.span, message),
            Dialect::Gf => Diagnostic::warning(codes::WITHOUT_EFFECT, label.span, message),
        };
        self.report(fault.with_related(first, "first given here"));
    }

    pub(super) fn record_or_type(
        &mut self,
        definitions: &[Definition],
        span: Span,
        expected: Type,
    ) -> Formed {
        let fields = self.written_fields(definitions);
        let is_type = match fields.is_empty() {
            true => expected == Type::sort() || expected == Type::hole(),
            false => fields.iter().all(|field| field.value.is_none()) && as_record(expected).is_none(),
        };
        if is_type || expected == Type::sort() {
            type_term(self.record_type(&fields))
        } else {
            self.record(&fields, span, expected, None)
        }
    }

    pub(super) fn tuple(&mut self, parts: &[Expr], span: Span, expected: Type) -> Formed {
        if parts.len() > MAX_BINDINGS {
            self.give_up(span, format!("a tuple may have at most {MAX_BINDINGS} parts"));
            return failed();
        }
        let field = |(place, part)| Written {
            label: Ident { name: tuple_label(place), span: Span { end: span.start, ..span } },
            ty: None,
            value: Some(part),
        };
        self.record(&parts.iter().enumerate().map(field).collect::<Vec<_>>(), span, expected, None)
    }

    /// A record that has all the fields of `expected`. `hints` gives types for fields that need one.
    fn record(
        &mut self,
        fields: &[Written<'_>],
        span: Span,
        expected: Type,
        hints: Option<&RecordType>,
    ) -> Formed {
        let wanted = as_record(expected);
        let is_whole = wanted.is_none_or(|wanted| self.has_all_fields(fields, wanted, span, expected));
        let is_misplaced = wanted.is_none() && expected != Type::hole();
        let mut checked: Vec<(Name, Typed)> = Vec::with_capacity(fields.len());
        for field in fields.iter().filter(|field| !is_lock(field.label.name)) {
            let needs_type = field.ty.is_none()
                && field.value.is_some_and(|value| !self.can_infer_unless(wanted, field.label.name, value));
            let hint = hints.and_then(|hints| hints.field(field.label.name)).map(widened);
            match wanted.map(|wanted| wanted.field(field.label.name)) {
                Some(Some(ty)) => checked.push((field.label.name, self.field(field, ty))),
                Some(None) => self.unused_field(field, expected, needs_type, is_whole),
                None if needs_type && is_misplaced => {
                    checked.push((field.label.name, self.field(field, Type::unknown())))
                }
                None => checked.push((
                    field.label.name,
                    self.field(field, hint.filter(|_| needs_type).unwrap_or(Type::hole())),
                )),
            }
        }
        checked.sort_by(|left, right| label_order(left.0, right.0));
        let types = || checked.iter().map(|(label, typed)| (*label, typed.ty));
        let ty = match wanted {
            Some(_) if !is_whole => Type::unknown(),
            Some(wanted) if types().eq(wanted.fields().iter().copied()) => expected,
            Some(wanted) => Type::record(types(), wanted.locks().iter().copied()),
            None => Type::record(
                types(),
                fields.iter().map(|field| field.label.name).filter(|&label| is_lock(label)),
            ),
        };
        (TermKind::Record(checked.into_iter().map(|(label, typed)| (label, typed.term)).collect()), ty)
    }

    /// Whether a field's type is either `wanted` or can be inferred from its `value`.
    fn can_infer_unless(&self, wanted: Option<&RecordType>, label: Name, value: &Expr) -> bool {
        wanted.is_some_and(|wanted| wanted.field(label).is_some()) || self.can_infer(value)
    }

    fn field(&mut self, field: &Written<'_>, expected: Type) -> Typed {
        let Ident { name, span } = field.label;
        let declared = field.ty.filter(|_| field.value.is_some()).map(|written| self.ty(written));
        let typed = match (field.value, declared) {
            (Some(value), None) => self.check(value, expected),
            (Some(value), Some(declared)) => {
                let term = self.check(value, declared).term;
                self.finish((term.kind, declared), term.span, expected)
            }
            (None, _) => {
                let fault = Diagnostic::error(
                    codes::UNDEFINED,
                    span,
                    format!("the field `{name}` has a type but no value"),
                );
                let formed =
                    self.fail(fault.with_help(format!("write `{name} = …`; `:` is for record types")));
                self.finish(formed, span, expected)
            }
        };
        self.note(
            field.label,
            SymbolKind::Field,
            None,
            if expected == Type::hole() { typed.ty } else { expected },
        );
        typed
    }

    /// GF drops such a field unseen. In a `.cp` file it is checked, and is probably a slip.
    fn unused_field(&mut self, field: &Written<'_>, record: Type, needs_type: bool, warn: bool) {
        if self.dialect == Dialect::Compa {
            self.field(field, if needs_type { Type::unknown() } else { Type::hole() });
            if warn && !record.has_unknown() {
                let message = format!("`{record}` has no field `{}`, so this is dropped", field.label.name);
                self.report(Diagnostic::warning(codes::UNUSED_FIELD, field.label.span, message));
            }
        }
    }

    fn has_all_fields(
        &mut self,
        fields: &[Written<'_>],
        wanted: &RecordType,
        span: Span,
        expected: Type,
    ) -> bool {
        let is_given = |label: Name| fields.iter().any(|field| field.label.name == label);
        let missing: Vec<_> = wanted.fields().iter().filter(|field| !is_given(field.0)).collect();
        if fields.iter().any(|field| self.is_at_cursor(field.label.span)) {
            missing.iter().for_each(|field| self.offer(field.0, SymbolKind::Field, Some(field.1), true));
        }
        let Some(first) = missing.first() else { return true };
        let extra =
            fields.iter().map(|field| field.label.name).filter(|&label| wanted.field(label).is_none());
        let help = match nearest(first.0.as_str(), extra.map(Name::as_str)) {
            Some(typed) => format!("did you mean `{}` where you wrote `{typed}`?", first.0),
            None => format!("`{}` is of type `{}`", first.0, first.1),
        };
        let noun = if missing.len() == 1 { "field" } else { "fields" };
        let message = format!("missing {noun} {}", quoted_list(missing.iter().map(|field| field.0), "and"));
        self.report(
            Diagnostic::error(codes::MISSING_FIELD, span, message)
                .with_label(format!("expected `{expected}`"))
                .with_help(help),
        );
        false
    }

    pub(super) fn projection(&mut self, record: &Expr, label: Ident) -> Formed {
        let Typed { term, ty } = self.infer(record);
        if self.is_at_cursor(label.span) {
            let fields = as_record(ty).map_or(&[][..], RecordType::fields);
            fields.iter().for_each(|field| self.offer(field.0, SymbolKind::Field, Some(field.1), true));
        }
        let field = match *ty.kind() {
            TypeKind::Unknown | TypeKind::Never => Some(ty),
            TypeKind::Record(_) if is_lock(label.name) => {
                return (TermKind::Record(Box::new([])), Type::record([], []));
            }
            TypeKind::Record(ref fields) => fields.field(label.name),
            TypeKind::Extend(base, update) => {
                [update, base].into_iter().find_map(|part| as_record(part)?.field(label.name))
            }
            _ => None,
        };
        let Some(field) = field else { return self.fail(unknown_field(ty, record.span, label)) };
        self.note(label, SymbolKind::Field, None, field);
        (TermKind::Project(Box::new(term), label.name), field)
    }

    pub(super) fn extension(&mut self, [base, update]: &[Expr; 2], expected: Type) -> Formed {
        if let Some(wanted) = as_record(expected) {
            return self.extension_to(base, update, wanted);
        }
        let is_type = expected == Type::sort();
        let base = self.check(
            base,
            if is_type || expected == Type::unknown() && !self.can_infer(base) {
                expected
            } else {
                Type::hole()
            },
        );
        if is_type || base.ty == Type::sort() {
            return type_term(self.extended_type(&base.term, update));
        }
        let update = match &update.kind {
            ExprKind::Record(fields) if fields.iter().all(|field| field.value.is_some()) => {
                let fields = self.written_fields(fields);
                let outer = if base.ty == Type::unknown() { base.ty } else { Type::hole() };
                let formed = self.record(&fields, update.span, outer, as_record(base.ty));
                self.finish(formed, update.span, Type::hole())
            }
            _ => self.infer(update),
        };
        self.extend(base, update)
    }

    /// The update gives the fields that it has, and the base must give the rest of `wanted`.
    fn extension_to(&mut self, base: &Expr, update: &Expr, wanted: &RecordType) -> Formed {
        let part = |keep: &dyn Fn(Name) -> bool| {
            Type::record(wanted.fields().iter().copied().filter(|field| keep(field.0)), [])
        };
        let (update, given) = match &update.kind {
            ExprKind::Record(fields) => {
                let labels = fields.iter().flat_map(|field| &field.names);
                if labels.clone().any(|label| self.is_at_cursor(label.span)) {
                    wanted
                        .fields()
                        .iter()
                        .for_each(|field| self.offer(field.0, SymbolKind::Field, Some(field.1), true));
                }
                let given = part(&|label| labels.clone().any(|written| written.name == label));
                (self.check(update, given), given)
            }
            _ => {
                let typed =
                    self.check(update, if self.can_infer(update) { Type::hole() } else { part(&|_| true) });
                let given =
                    part(&|label| as_record(typed.ty).is_none_or(|record| record.field(label).is_some()));
                (self.finish((typed.term.kind, typed.ty), update.span, given), given)
            }
        };
        let base = self
            .check(base, part(&|label| as_record(given).is_some_and(|given| given.field(label).is_none())));
        self.extend(base, update)
    }

    fn extend(&mut self, base: Typed, update: Typed) -> Formed {
        for part in [&base, &update] {
            match part.ty.kind() {
                TypeKind::Record(_) => {}
                TypeKind::Local(_) | TypeKind::Extend(..) if std::ptr::eq(part, &base) => {}
                TypeKind::Unknown | TypeKind::Never => return (part.term.kind.clone(), part.ty),
                _ => {
                    let message = format!("expected a record beside `**`, found `{}`", part.ty);
                    return self.fail(Diagnostic::error(codes::MISMATCH, part.term.span, message));
                }
            }
        }
        let labels =
            as_record(update.ty).into_iter().flat_map(RecordType::fields).map(|field| field.0).collect();
        let (base_term, update_term): (Box<Term>, Box<Term>) = (base.term.into(), update.term.into());
        (TermKind::Extend { base: base_term, update: update_term, labels }, base.ty.extended(update.ty))
    }

    /// `lin C body` or `lincat C body`
    pub(super) fn locked(&mut self, category: Name, body: &Expr, mut expected: Type) -> Formed {
        if expected == Type::hole()
            && !self.can_infer(body)
            && let Some(CategoryMeaning::Lincat(id)) = self.world.look_up_category(self.unit, category)
        {
            expected = self.lincat_type(id, Ident { name: category, span: body.span }, false);
        }
        match self.check(body, expected) {
            Typed { term: Term { kind: TermKind::Type(ty), .. }, .. } => type_term(ty.locked(category)),
            Typed { term, ty } => (term.kind, ty.locked(category)),
        }
    }
}

pub(super) fn unknown_field(ty: Type, record: Span, label: Ident) -> Diagnostic {
    let help = match *ty.kind() {
        TypeKind::Record(ref fields) if !fields.fields().is_empty() => {
            did_you_mean(label.name.as_str(), labels(fields))
                .or_else(|| Some(format!("its fields are {}", quoted_list(labels(fields), "and"))))
        }
        TypeKind::Table(key, _) => {
            Some(format!("select a `{key}` first, as in `(table ! value).{}`", label.name))
        }
        _ => None,
    };
    Diagnostic::error(codes::UNKNOWN_FIELD, label.span, format!("`{ty}` has no field `{}`", label.name))
        .with_related(record, format!("this is `{ty:#}`"))
        .with_optional_help(help)
}
