//! A program whose only word is the value of one expression, so that it is evaluated and shown as any word is.

use compa_syntax::ast::Ident;
use compa_syntax::{Diagnostic, Name};

use super::Assembler;
use crate::{Category, GlobalId, Primitive, Rule, Term, TermKind, Type, TypeKind, codes};

/// The word's only field. Without it, a value that is no record would get the path `s`.
pub const VALUE_FIELD: &str = "value";

impl Assembler<'_, '_> {
    pub(super) fn hold_only(&mut self, value: Option<GlobalId>) {
        (self.program.flags, self.program.includes, self.program.is_concrete) =
            (Vec::new(), Vec::new(), true);
        let Some((value, ty)) = value.and_then(|value| Some((value, self.world.checked(value)?.1))) else {
            return;
        };
        let Ident { name, span } = self.world[value].ident;
        let term = |kind| Term { kind, span };
        let (body, held) = match ty.kind() {
            _ if ty.has_unknown() => return,
            TypeKind::Int | TypeKind::Ints(_) => {
                let arguments = [TermKind::Type(ty), TermKind::Global(value)].map(term);
                (
                    TermKind::Apply(Box::new(term(TermKind::Primitive(Primitive::Show))), arguments.into()),
                    Type::str(),
                )
            }
            TypeKind::Sort => {
                let shown = self.world.type_value(value).map(|ty| format!("{ty:#}"));
                (TermKind::String(shown.unwrap_or_default().into()), Type::str())
            }
            TypeKind::Never => (TermKind::Global(value), Type::str()),
            _ => (TermKind::Global(value), ty),
        };
        if let Some(part) = self.unfit_part(held) {
            let help = if ty.is_function() {
                "give it its arguments"
            } else {
                "take a field that holds strings or parameters"
            };
            let error = Diagnostic::error(
                codes::WRONG_KIND_OF_TYPE,
                span,
                format!("a value of `{part}` cannot be shown"),
            );
            return self.diagnostics.push(error.with_help(help));
        }
        let (label, body) = (Name::new(VALUE_FIELD), term(body));
        let (held, body) = (Type::record([(label, held)], []), TermKind::Record(Box::new([(label, body)])));
        let (lindef, linref, literal, include) = (None, None, None, None);
        let category =
            Category { name: Name::new(&ty.to_string()), span, ty: held, lindef, linref, literal, include };
        let (category, definition, arguments) = (self.add_category(category), self.next_global(), Vec::new());
        let rule = Rule {
            name,
            span,
            declaration: span,
            arguments,
            category,
            definition,
            include,
            fitted_from: None,
        };
        self.define(&rule, term(body));
        self.program.rules.push(rule);
    }
}
