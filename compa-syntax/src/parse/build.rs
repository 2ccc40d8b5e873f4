//! What the grammar's actions call: nodes of bounded height, names and literals.

use std::borrow::Cow;
use std::str::FromStr;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::lexer::Token;
use crate::ast::{
    Binder, Case, DeclarationKind, Definition, Expr, ExprKind, Header, Ident, Inheritance, ModuleKind, Open,
    Operator, Pattern, PatternKind, tuple_label,
};
use crate::{Diagnostic, Dialect, FileId, MAX_NESTING, Name, Span, codes};

/// What one run of the parser reads.
pub(crate) enum Piece {
    Header(Header),
    Declaration(DeclarationKind),
    Expression(Expr),
}

pub(crate) struct Builder<'a> {
    pub(super) text: &'a str,
    pub(super) file: FileId,
    pub(super) dialect: Dialect,
    /// Faults in the current piece that did not stop the parser.
    pub(super) faults: Vec<Diagnostic>,
    /// The stretches of the current piece that the parser skipped after its errors.
    pub(super) skipped: Vec<Span>,
}

impl Builder<'_> {
    pub(super) fn span(&self, start: u32, end: u32) -> Span {
        Span { file: self.file, start, end }
    }

    pub(super) fn ident(&mut self, start: u32, end: u32) -> Ident {
        let span = self.span(start, end);
        let written = &self.text[span.range()];
        let name = match written.strip_prefix('\'') {
            Some(quoted) => Name::new(&composed(&self.unescape(&quoted[..quoted.len() - 1], span))),
            None => Name::new(&composed(written)),
        };
        Ident { name, span }
    }

    /// GF's morphologies match combining marks as they are written, so their strings are left alone.
    pub(super) fn string(&mut self, start: u32, end: u32) -> Box<str> {
        let text = self.unescape(&self.text[start as usize + 1..end as usize - 1], self.span(start, end));
        if self.dialect == Dialect::Compa { composed(&text).into() } else { text.into() }
    }

    fn unescape<'t>(&mut self, written: &'t str, span: Span) -> Cow<'t, str> {
        let mut text = String::new();
        let mut rest = written;
        while let Some((plain, escape)) = rest.split_once('\\') {
            let Some((character, length)) = read_escape(escape) else {
                let shown: String = escape.chars().take(1).collect();
                let fault =
                    Diagnostic::error(codes::BAD_LITERAL, span, format!("unknown escape `\\{shown}`"));
                self.faults.push(fault.with_help("write `\\\\` for a backslash and `\\\"` for a quote"));
                return written.into();
            };
            text.extend(plain.chars().chain([character]));
            rest = &escape[length..];
        }
        if text.is_empty() { written.into() } else { (text + rest).into() }
    }

    pub(super) fn number<Number: FromStr + Default>(&mut self, start: u32, end: u32) -> Number {
        let span = self.span(start, end);
        self.text[span.range()].parse().unwrap_or_else(|_| {
            self.faults.push(Diagnostic::error(codes::BAD_LITERAL, span, "this number is too large"));
            Number::default()
        })
    }

    /// A header whose name and kind are yet to be filled in.
    pub(super) fn imports(
        &self,
        extends: Vec<Inheritance>,
        functor: Option<(Inheritance, Vec<(Ident, Ident)>)>,
        opens: Vec<Open>,
    ) -> Box<Header> {
        let (functor, instances) = functor.unzip();
        Box::new(Header {
            name: Ident { name: Name::new(""), span: self.span(0, 0) },
            kind: ModuleKind::Resource,
            incomplete: false,
            extends,
            functor,
            instances: instances.unwrap_or_default(),
            opens,
        })
    }

    pub(super) fn expr(&mut self, start: u32, kind: ExprKind, end: u32) -> Expr {
        let height = height_of_parts(&kind) + 1;
        self.bounded(Expr { kind, span: self.span(start, end), height })
    }

    pub(super) fn parenthesised(&mut self, start: u32, inner: Expr, end: u32) -> Expr {
        // A name keeps its own place, which editors look for.
        let span = if matches!(inner.kind, ExprKind::Name(_)) { inner.span } else { self.span(start, end) };
        self.bounded(Expr { span, height: inner.height + 1, kind: inner.kind })
    }

    fn bounded(&mut self, expr: Expr) -> Expr {
        if self.is_too_high(expr.height, expr.span) {
            Expr { kind: ExprKind::Error, height: 0, ..expr }
        } else {
            expr
        }
    }

    fn is_too_high(&mut self, height: u16, span: Span) -> bool {
        let too_high = usize::from(height) > MAX_NESTING;
        if too_high && self.faults.is_empty() {
            let message = format!("this is nested more than {MAX_NESTING} levels deep");
            let fault = Diagnostic::error(codes::TOO_LARGE, Span { end: span.start, ..span }, message);
            self.faults.push(fault.with_help("name some of its parts with `oper`"));
        }
        too_high
    }

    pub(super) fn recovered(&mut self, start: u32, end: u32) -> Expr {
        self.skipped.push(self.span(start, end));
        self.expr(start, ExprKind::Error, end.max(start))
    }

    /// From the operands before the last, each with the operator that follows it.
    pub(super) fn operation(&mut self, items: Vec<(Expr, Token)>, last: Expr) -> Expr {
        let operator = match items[0].1 {
            Token::Either => Operator::Either,
            Token::TwoBars => Operator::Interleave,
            Token::TwoPluses => Operator::Concat,
            Token::Or => Operator::Or,
            Token::And => Operator::And,
            Token::Plus => Operator::Glue,
            _ => Operator::Variants,
        };
        let (start, end) = (items[0].0.span.start, last.span.end);
        let operands = items.into_iter().map(|item| item.0).chain([last]).collect();
        self.expr(start, ExprKind::Operation(operator, operands), end)
    }

    /// `A * B * C` is one tuple type. Each factor counts as a level, since each copies the others.
    pub(super) fn product(&mut self, left: Expr, right: Expr) -> Expr {
        let (span, height) = (left.span.to(right.span), left.height.max(right.height) + 1);
        let mut factors = match left.kind {
            ExprKind::Operation(Operator::Product, factors) => factors.into_vec(),
            _ => vec![left],
        };
        factors.push(right);
        self.bounded(Expr { kind: ExprKind::Operation(Operator::Product, factors.into()), span, height })
    }

    pub(super) fn pattern(&mut self, start: u32, kind: PatternKind, end: u32) -> Pattern {
        let height = 1 + match &kind {
            PatternKind::Name(_, parts) => highest(parts.iter().map(|part| part.height)),
            PatternKind::Alternatives(parts) => highest(parts.iter().map(|part| part.height)),
            PatternKind::Record(fields) => highest(fields.iter().map(|field| field.1.height)),
            PatternKind::Sequence(parts) => parts[0].height.max(parts[1].height),
            PatternKind::As(_, body) | PatternKind::Repeat(body) | PatternKind::Not(body) => body.height,
            _ => 0,
        };
        let span = self.span(start, end);
        if self.is_too_high(height, span) {
            return Pattern { kind: PatternKind::Any, span, height: 0 };
        }
        Pattern { kind, span, height }
    }

    pub(super) fn alternatives(&mut self, mut left: Pattern, right: Pattern) -> Pattern {
        let span = left.span.to(right.span);
        match &mut left.kind {
            PatternKind::Alternatives(parts) if right.height < left.height => {
                parts.push(right);
                Pattern { span, ..left }
            }
            _ => self.pattern(span.start, PatternKind::Alternatives(vec![left, right]), span.end),
        }
    }

    pub(super) fn tuple_pattern(parts: Vec<Pattern>) -> PatternKind {
        let field = |(index, part): (usize, Pattern)| {
            (vec![Ident { name: tuple_label(index), span: part.span }], part)
        };
        PatternKind::Record(parts.into_iter().enumerate().map(field).collect())
    }
}

fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc(text) { text.into() } else { text.nfc().collect::<String>().into() }
}

/// The character that the text after a backslash stands for, and the length of that text.
fn read_escape(escape: &str) -> Option<(char, usize)> {
    match escape.chars().next()? {
        'n' => Some(('\n', 1)),
        't' => Some(('\t', 1)),
        literal @ ('"' | '\'' | '\\') => Some((literal, 1)),
        _ => {
            let digits = escape.bytes().take_while(u8::is_ascii_digit).count();
            Some((char::from_u32(escape[..digits].parse().ok()?)?, digits))
        }
    }
}

fn highest(heights: impl Iterator<Item = u16>) -> u16 {
    heights.max().unwrap_or(0)
}

fn height_of_parts(kind: &ExprKind) -> u16 {
    let of = |parts: &[Expr]| highest(parts.iter().map(|part| part.height));
    let of_cases =
        |cases: &[Case]| highest(cases.iter().map(|case| case.pattern.height.max(case.body.height)));
    let of_definitions = |definitions: &[Definition]| {
        highest(definitions.iter().map(|item| of(item.ty.as_slice()).max(of(item.value.as_slice()))))
    };
    // Each variable makes a function or a table of its own.
    let under = |binders: &[Binder], body: &Expr| {
        let deepest = highest(binders.iter().map(|binder| of(binder.ty.as_slice()))).max(body.height);
        deepest + binders.len().min(MAX_NESTING) as u16 - 1
    };
    match kind {
        ExprKind::Name(_)
        | ExprKind::String(_)
        | ExprKind::Int(_)
        | ExprKind::Float(_)
        | ExprKind::Skip
        | ExprKind::Punctuation(_)
        | ExprKind::Error => 0,
        ExprKind::Lock(body)
        | ExprKind::Not(body)
        | ExprKind::Project(body, _)
        | ExprKind::Locked(_, body)
        | ExprKind::Marked(_, body)
        | ExprKind::PatternType(body) => body.height,
        ExprKind::Extend(parts)
        | ExprKind::Select(parts)
        | ExprKind::Typed(parts)
        | ExprKind::TableType(parts) => of(&**parts),
        ExprKind::FunctionType(names, parts) => of(&**parts) + names.len().min(MAX_NESTING) as u16,
        ExprKind::If(parts) => of(&**parts),
        // These become a chain of conditions.
        ExprKind::Operation(Operator::And | Operator::Or, parts) => {
            of(parts) + parts.len().min(MAX_NESTING) as u16
        }
        ExprKind::Operation(_, parts) => of(parts),
        ExprKind::For(binder, body) => under(std::slice::from_ref(binder), body),
        ExprKind::Lambda(binders, body) | ExprKind::TableLambda(binders, body) => under(binders, body),
        ExprKind::Apply(first, rest) | ExprKind::Values(first, rest) => first.height.max(of(rest)),
        ExprKind::Let(definitions, body) => of_definitions(definitions).max(body.height),
        ExprKind::Record(definitions) => of_definitions(definitions),
        ExprKind::Table(key, cases) => key.as_ref().map_or(0, |key| key.height).max(of_cases(cases)),
        ExprKind::Override(first, cases) | ExprKind::Case(first, cases) => first.height.max(of_cases(cases)),
        ExprKind::Pre(cases) => of_cases(cases),
        ExprKind::PreList(otherwise, forms) => {
            otherwise.height.max(highest(forms.iter().map(|form| form.0.height.max(form.1.height))))
        }
        ExprKind::Pattern(pattern) => pattern.height,
    }
}
