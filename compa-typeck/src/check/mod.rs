//! Checks expressions against types, and builds their terms.
//!
//! Checking is bidirectional: every expression gets an expected type, which may be or end in
//! [`Type::hole`]. After a fault the type is [`Type::unknown`], which fits everything, so nothing follows from it.

mod application;
mod branches;
mod coverage;
mod definitions;
mod functions;
mod inference;
mod mismatch;
mod names;
mod overloads;
mod params;
mod patterns;
mod records;
mod strings;
mod tables;
mod type_terms;

use compa_syntax::ast::{Expr, ExprKind, Ident, Operator};
use compa_syntax::{Diagnostic, Dialect, Span};

pub(crate) use definitions::check_all;

use crate::index::{Occurrence, SymbolKind};
use crate::types::MAX_TYPE_SIZE;
use crate::world::{Findings, UnitId, World};
use crate::{Slot, Term, TermKind, Type, TypeKind, codes};

/// The most variables in scope at once, and the most fields of a record.
const MAX_BINDINGS: usize = 4096;

/// A definition may take this many steps for each byte of its text. Only `a, b = …` nested in itself needs more.
const STEPS_PER_BYTE: usize = 100;

/// A term and its type.
struct Typed {
    term: Term,
    ty: Type,
}

/// The result of checking one form, before it gets its span.
type Formed = (TermKind, Type);

fn failed() -> Formed {
    (TermKind::Error, Type::unknown())
}

/// A type, as a value.
fn type_term(ty: Type) -> Formed {
    (TermKind::Type(ty), Type::sort())
}

/// A literal with spaces is its words, concatenated.
fn as_words(literal: &str) -> Box<str> {
    if literal.bytes().any(|byte| byte == b' ') {
        literal.split_whitespace().collect::<Vec<_>>().join(" ").into()
    } else {
        literal.into()
    }
}

/// Runs `step` with room on the stack for one level of checking and for walking through a type.
fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(512 << 10, 8 << 20, step)
}

struct Local {
    ident: Ident,
    ty: Type,
    /// The type that the variable holds, if a `let` gave it one.
    alias: Option<Type>,
}

/// Checks one definition.
struct Checker<'w, 'a> {
    world: &'w World<'a>,
    unit: UnitId,
    dialect: Dialect,
    locals: Vec<Local>,
    findings: Findings,
    /// The definition has a syntax error, so other faults in it are not reported.
    is_damaged: bool,
    /// The definition has a fault, or uses something whose type has one.
    is_faulty: bool,
    steps_left: usize,
}

impl<'w, 'a> Checker<'w, 'a> {
    /// Runs `work` on the declaration at `span`, and publishes what it finds.
    fn run<T>(
        world: &'w World<'a>,
        (unit, dialect): (UnitId, Dialect),
        span: Span,
        is_damaged: bool,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let mut checker = Self {
            world,
            unit,
            dialect,
            locals: Vec::new(),
            findings: Findings::default(),
            is_damaged,
            is_faulty: is_damaged,
            steps_left: (span.range().len() + 1000) * STEPS_PER_BYTE,
        };
        let result = with_stack(|| work(&mut checker));
        world.publish(checker.findings);
        result
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.is_faulty |= diagnostic.is_error();
        if !self.is_damaged {
            self.findings.diagnostics.push(diagnostic);
        }
    }

    fn fail(&mut self, diagnostic: Diagnostic) -> Formed {
        self.report(diagnostic);
        failed()
    }

    /// Reports a size that cannot be handled, and skips the rest of the definition.
    fn give_up(&mut self, span: Span, message: String) {
        self.report(Diagnostic::error(codes::TOO_LARGE, span, message));
        (self.is_damaged, self.steps_left) = (true, 0);
    }

    /// Whether there is a step left for the expression or pattern at `span`.
    fn take_step(&mut self, span: Span) -> bool {
        if self.steps_left == 0 {
            self.give_up(span, "this definition repeats itself too often to be checked".into());
            return false;
        }
        self.steps_left -= 1;
        true
    }

    /// Whether the user gets warnings about `span`.
    fn is_own(&self, span: Span) -> bool {
        self.world.own_files.contains(&span.file)
    }

    fn note(&mut self, ident: Ident, kind: SymbolKind, definition: Option<Span>, ty: Type) {
        if self.world.is_indexed {
            self.findings
                .occurrences
                .push(Occurrence { ty: Some(ty), ..Occurrence::new(ident, kind, definition) });
        }
    }

    /// Like [`Self::note`], for a name that stands for the type `ty`.
    fn note_type(&mut self, ident: Ident, kind: SymbolKind, definition: Option<Span>, ty: Type) {
        self.note(ident, kind, definition, ty);
        self.findings.occurrences.last_mut().into_iter().for_each(|noted| noted.is_type = true);
    }

    fn bind(&mut self, ident: Ident, ty: Type) -> Slot {
        if self.locals.len() == MAX_BINDINGS {
            self.give_up(ident.span, format!("more than {MAX_BINDINGS} variables are in scope here"));
        }
        self.note(ident, SymbolKind::Variable, Some(ident.span), ty);
        self.locals.push(Local { ident, ty, alias: None });
        self.locals.len() as Slot - 1
    }

    /// Runs `work`, and then forgets the variables that it has bound.
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.locals.len();
        let result = work(self);
        self.locals.truncate(outer);
        result
    }

    fn infer(&mut self, expr: &Expr) -> Typed {
        self.check(expr, Type::hole())
    }

    /// The term, and its own type, which fits `expected`.
    fn check(&mut self, expr: &Expr, expected: Type) -> Typed {
        let formed =
            if self.take_step(expr.span) { with_stack(|| self.form(expr, expected)) } else { failed() };
        self.finish(formed, expr.span, expected)
    }

    fn finish(&mut self, (kind, ty): Formed, span: Span, expected: Type) -> Typed {
        let mut typed = Typed { term: Term { kind, span }, ty };
        let shown = if let TermKind::Type(value) = typed.term.kind { value } else { ty };
        if shown.is_too_large() {
            self.is_damaged |= shown.has_unknown();
            self.give_up(
                span,
                format!("this type has more than {MAX_TYPE_SIZE} parts, or is nested too deeply"),
            );
            (typed.term.kind, typed.ty) = failed();
        } else if !self.require(ty, expected, span) {
            typed.ty = Type::unknown();
        } else if ty == Type::sort() && !matches!(typed.term.kind, TermKind::Type(_)) {
            let value = self.evaluate_type(&typed.term);
            return self.finish((TermKind::Type(value), ty), span, expected);
        }
        self.is_faulty |= typed.ty.has_unknown() || expected.has_unknown();
        self.is_faulty |= matches!(typed.term.kind, TermKind::Type(value) if value.has_unknown());
        typed
    }

    fn form(&mut self, expr: &Expr, expected: Type) -> Formed {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Name(_) | ExprKind::Project(..) => self.application(expr, &[], span, expected),
            ExprKind::Apply(function, arguments) => self.application(function, arguments, span, expected),
            ExprKind::String(text) => (TermKind::String(as_words(text)), Type::str()),
            ExprKind::Int(number) => (TermKind::Int(*number), Type::int()),
            ExprKind::Float(number) => (TermKind::Float(*number), Type::new(TypeKind::Float)),
            ExprKind::Skip => (TermKind::Skip, Type::never()),
            ExprKind::Operation(operator, parts) => self.operation(*operator, parts, span, expected),
            ExprKind::Lock(body) => (TermKind::Lock(Box::new(self.string(body).term)), Type::set()),
            ExprKind::Marked(label, body) => {
                let Typed { term, ty } = self.check(body, expected);
                (TermKind::Marked(*label, Box::new(term)), ty)
            }
            ExprKind::Punctuation(signs) => self.punctuation(signs, span),
            ExprKind::Not(body) => self.negation(body, span, expected),
            ExprKind::If(parts) => self.conditional(parts, expected),
            ExprKind::For(binder, body) => self.for_loop(binder, body, expected),
            ExprKind::Lambda(binders, body) => self.lambda(binders, body, span, expected),
            ExprKind::Let(definitions, body) => self.let_in(definitions, body, expected),
            ExprKind::Record(fields) => self.record_or_type(fields, span, expected),
            ExprKind::Extend(parts) => self.extension(parts, expected),
            ExprKind::Locked(category, body) => self.locked(*category, body, expected),
            ExprKind::TableLambda(binders, body) => self.table_lambda(binders, body, span, expected),
            ExprKind::Table(key, cases) => self.table(key.as_deref(), cases, span, expected),
            ExprKind::Values(key, values) => self.values(key, values, span, expected),
            ExprKind::Override(table, cases) => self.overridden_table(table, cases, span, expected),
            ExprKind::Select(parts) => self.selection(parts, expected),
            ExprKind::Case(subject, cases) => self.case_of(subject, cases, span, expected),
            ExprKind::Pre(cases) => self.pre_by_cases(cases),
            ExprKind::PreList(otherwise, forms) => self.pre_by_list(otherwise, forms),
            ExprKind::Pattern(pattern) => self.pattern_value(pattern, expected),
            ExprKind::Typed(parts) => {
                let ty = self.ty(&parts[1]);
                (self.check(&parts[0], ty).term.kind, ty)
            }
            ExprKind::FunctionType(names, parts) => type_term(self.function_type(names, parts)),
            ExprKind::TableType(parts) => type_term(self.table_type(parts)),
            ExprKind::PatternType(of) => type_term(Type::new(TypeKind::Pattern(self.ty(of)))),
            ExprKind::Error => failed(),
        }
    }

    fn operation(&mut self, operator: Operator, parts: &[Expr], span: Span, expected: Type) -> Formed {
        match operator {
            Operator::Variants => {
                let (terms, ty) = self.alternatives(&parts.iter().collect::<Vec<_>>(), expected);
                (TermKind::Variants(terms.into()), ty)
            }
            Operator::Either => (TermKind::Either(self.strings(parts).0), Type::set()),
            Operator::Interleave => (TermKind::Interleave(self.strings(parts).0), Type::set()),
            Operator::Concat | Operator::Glue => {
                let (terms, ty) = self.strings(parts);
                (if operator == Operator::Glue { TermKind::Glue(terms) } else { TermKind::Concat(terms) }, ty)
            }
            Operator::Strs => (TermKind::Strs(self.strings(parts).0), Type::new(TypeKind::Strs)),
            Operator::And | Operator::Or => self.connective(operator, parts, span, expected),
            Operator::Product => type_term(self.product_type(parts)),
            Operator::Tuple => self.tuple(parts, span, expected),
        }
    }
}
