//! Strings, and `pre`.

use compa_syntax::ast::{self, Expr, PatternKind};
use compa_syntax::{Diagnostic, Dialect, Span};

use super::{Checker, Formed, Typed, failed};
use crate::{PreCase, Term, TermKind, Type, TypeKind, codes};

impl Checker<'_, '_> {
    pub(super) fn string(&mut self, expr: &Expr) -> Typed {
        self.check(expr, if self.dialect == Dialect::Gf { Type::str() } else { Type::set() })
    }

    /// The operands of a string operator, and `Set` if any of them is one.
    pub(super) fn strings(&mut self, parts: &[Expr]) -> (Box<[Term]>, Type) {
        let mut ty = Type::str();
        let terms = parts.iter().map(|part| self.string_joining(part, &mut ty)).collect();
        (terms, ty)
    }

    fn string_joining(&mut self, expr: &Expr, common: &mut Type) -> Term {
        let typed = self.string(expr);
        if typed.ty == Type::set() {
            *common = typed.ty;
        }
        typed.term
    }

    /// As in GF, the last case is the default, whatever its pattern.
    pub(super) fn pre_by_cases(&mut self, cases: &[ast::Case]) -> Formed {
        let Some((default, cases)) = cases.split_last() else { return failed() };
        let mut ty = Type::str();
        let case = |case: &ast::Case| PreCase {
            prefixes: self.prefixes(&case.pattern),
            form: self.string_joining(&case.body, &mut ty),
        };
        let cases = cases.iter().map(case).collect();
        (TermKind::Pre(cases, Box::new(self.string_joining(&default.body, &mut ty))), ty)
    }

    pub(super) fn pre_by_list(&mut self, otherwise: &Expr, forms: &[(Expr, Expr)]) -> Formed {
        let mut ty = Type::str();
        let otherwise = self.string_joining(otherwise, &mut ty);
        let case = |(form, prefixes): &(Expr, Expr)| {
            let prefixes = self.infer(prefixes);
            PreCase { prefixes: self.as_prefixes(prefixes), form: self.string_joining(form, &mut ty) }
        };
        (TermKind::Pre(forms.iter().map(case).collect(), Box::new(otherwise)), ty)
    }

    fn prefixes(&mut self, pattern: &ast::Pattern) -> Term {
        let span = pattern.span;
        let formed = match &pattern.kind {
            PatternKind::Name(path, _) | PatternKind::Macro(path) => {
                self.macro_name(**path, span, Type::hole())
            }
            _ => self.pattern_value(pattern, Type::new(TypeKind::Pattern(Type::str()))),
        };
        let typed = self.finish(formed, span, Type::hole());
        self.as_prefixes(typed)
    }

    fn as_prefixes(&mut self, Typed { term, ty }: Typed) -> Term {
        if !ty.fits(Type::new(TypeKind::Pattern(Type::str()))) {
            self.require(ty, Type::new(TypeKind::Strs), term.span);
        }
        term
    }

    /// `@","`
    pub(super) fn punctuation(&mut self, signs: &str, span: Span) -> Formed {
        if signs.trim().is_empty() || signs.contains(char::is_alphanumeric) {
            let error = Diagnostic::error(
                codes::MISMATCH,
                span,
                "after `@`, a string must hold signs such as \",;\"",
            );
            return self.fail(error.with_help("the label of a mark has no quotes, as in `@poetic`"));
        }
        (TermKind::Punctuation(signs.into()), Type::str())
    }
}
