//! Whether a table has a row for every key, and a key for every row.

use compa_syntax::ast;
use compa_syntax::{Diagnostic, Dialect, Name, Span, quoted_list};

use super::Checker;
use crate::world::World;
use crate::{Case, ConstructorId, Pattern, Type, TypeKind, codes};

/// The most pairs of a key and a row that are tried. Gaps in a larger table are found when it is evaluated.
const MAX_TRIALS: u64 = 1 << 20;

/// How the rows are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Table,
    Case,
}

/// A value of a finite parameter type.
enum Key {
    Constructor(ConstructorId, Vec<Key>),
    Record(Vec<(Name, Key)>),
    Int(i64),
}

impl World<'_> {
    /// Value number `place` of `ty`, in the order of `table P […]`.
    fn key(&self, ty: Type, mut place: u64) -> Key {
        if let TypeKind::Record(record) = ty.kind() {
            let keys = self.keys(record.fields().iter().map(|field| field.1), place);
            return Key::Record(record.fields().iter().map(|field| field.0).zip(keys).collect());
        }
        for (id, _) in self.constructors_of(ty) {
            let arguments = self.arguments_of(id).iter().copied();
            match place.checked_sub(
                arguments.clone().map(|argument| self.count(argument)).fold(1, u64::saturating_mul),
            ) {
                Some(later) => place = later,
                None => return Key::Constructor(id, self.keys(arguments, place)),
            }
        }
        Key::Int(place as i64)
    }

    fn keys(&self, types: impl DoubleEndedIterator<Item = Type>, mut place: u64) -> Vec<Key> {
        let digit = |ty: Type| {
            let own = place % self.count(ty);
            place /= self.count(ty);
            self.key(ty, own)
        };
        let mut keys: Vec<Key> = types.rev().map(digit).collect();
        keys.reverse();
        keys
    }

    fn count(&self, ty: Type) -> u64 {
        self.key_size(ty).map_or(1, |size| size.values)
    }

    fn show_key(&self, key: &Key, is_argument: bool) -> String {
        match key {
            Key::Int(number) => number.to_string(),
            Key::Constructor(id, arguments) => {
                let shown: String =
                    arguments.iter().map(|argument| format!(" {}", self.show_key(argument, true))).collect();
                let name = self[*id].source.name.name;
                if is_argument && !shown.is_empty() {
                    format!("({name}{shown})")
                } else {
                    format!("{name}{shown}")
                }
            }
            Key::Record(fields)
                if fields.iter().enumerate().all(|(place, field)| field.0 == ast::tuple_label(place)) =>
            {
                format!(
                    "<{}>",
                    fields.iter().map(|field| self.show_key(&field.1, false)).collect::<Vec<_>>().join(", ")
                )
            }
            Key::Record(fields) => {
                let shown: Vec<_> = fields
                    .iter()
                    .map(|(label, key)| format!("{label} = {}", self.show_key(key, false)))
                    .collect();
                format!("{{{}}}", shown.join("; "))
            }
        }
    }
}

/// Whether `pattern` matches `key`, or nothing if that depends on a macro.
fn matches(pattern: &Pattern, key: &Key) -> Option<bool> {
    let all = |mut pairs: Box<dyn Iterator<Item = Option<bool>> + '_>| {
        pairs.find(|&outcome| outcome != Some(true)).unwrap_or(Some(true))
    };
    match (pattern, key) {
        (Pattern::Any | Pattern::Bind(_), _) => Some(true),
        (Pattern::As(_, inner), _) => matches(inner, key),
        (Pattern::Not(inner), _) => matches(inner, key).map(|matched| !matched),
        (Pattern::Alternatives(parts), _) => parts
            .iter()
            .map(|part| matches(part, key))
            .find(|&outcome| outcome != Some(false))
            .unwrap_or(Some(false)),
        (Pattern::Int(number), Key::Int(own)) => Some(number == own),
        (Pattern::Constructor(id, _), Key::Constructor(own, _)) if id != own => Some(false),
        (Pattern::Constructor(_, parts), Key::Constructor(_, keys)) => {
            all(Box::new(parts.iter().zip(keys).map(|(part, key)| matches(part, key))))
        }
        (Pattern::Record(parts), Key::Record(keys)) => all(Box::new(
            parts.iter().map(|(label, part)| matches(part, &keys.iter().find(|key| key.0 == *label)?.1)),
        )),
        _ => None,
    }
}

impl Checker<'_, '_> {
    pub(super) fn check_coverage(
        &mut self,
        form: Form,
        span: Span,
        ty: Type,
        written: &[ast::Case],
        cases: &[Case],
    ) {
        let world = self.world;
        let Some(size) = world.key_size(ty).filter(|_| self.is_own(span)) else { return };
        if matches!(cases, [Case { pattern: Pattern::Any | Pattern::Bind(_), .. }]) {
            return;
        }
        let cost = size.values.saturating_mul((cases.len() + size.nodes) as u64);
        let is_too_large = cost > MAX_TRIALS.max(8 * (cases.len() as u64).pow(2).min(MAX_TRIALS));
        if is_too_large {
            return;
        }
        let mut is_reached = vec![false; cases.len()];
        let mut missing = Vec::new();
        for key in (0..size.values).map(|place| world.key(ty, place)) {
            let outcomes = cases.iter().map(|case| matches(&case.pattern, &key));
            match outcomes.enumerate().find(|&(_, outcome)| outcome != Some(false)) {
                Some((_, None)) => return,
                Some((row, _)) => is_reached[row] = true,
                None => missing.push(key),
            }
        }
        if !missing.is_empty() {
            self.report_missing_rows(form, span, ty, &missing);
        }
        for (case, _) in written
            .iter()
            .zip(is_reached)
            .filter(|row| !row.1 && !matches!(row.0.pattern.kind, ast::PatternKind::Any))
        {
            let warning =
                Diagnostic::warning(codes::UNREACHABLE_CASE, case.pattern.span, "this row is never reached");
            self.report(warning.with_help("the rows before it match all that it matches"));
        }
    }

    /// GF asks for a row only when it is needed, and so does `case` in either dialect.
    fn report_missing_rows(&mut self, form: Form, span: Span, ty: Type, missing: &[Key]) {
        let rows = quoted_list(missing.iter().map(|key| self.world.show_key(key, false)), "and");
        let noun = if missing.len() == 1 { "a row" } else { "rows" };
        let diagnostic = match (form, self.dialect) {
            (Form::Table, Dialect::Compa) => {
                Diagnostic::error(codes::MISSING_ROWS, span, format!("this table lacks {noun} for {rows}"))
            }
            (Form::Table, Dialect::Gf) => {
                Diagnostic::warning(codes::PARTIAL_CASES, span, format!("this table lacks {noun} for {rows}"))
            }
            (Form::Case, _) => Diagnostic::warning(
                codes::PARTIAL_CASES,
                span,
                format!("this `case` lacks {noun} for {rows}"),
            ),
        };
        let help = "a last row `_ => …` covers the rest; `variants {}` stands for a form that does not exist";
        self.report(diagnostic.with_label(format!("this should cover `{ty}`")).with_help(help));
    }

    /// Names the keys that are left without a value when a list gives only `given` of them.
    pub(super) fn rows_after(&self, ty: Type, given: usize) -> Option<String> {
        const MOST_SHOWN: u64 = 12;
        let (first, count) = (given as u64, self.world.count(ty));
        let rows = (first..count.min(first + MOST_SHOWN))
            .map(|place| self.world.show_key(&self.world.key(ty, place), false));
        let more = if count > first + MOST_SHOWN { ", and more" } else { "" };
        (first < count).then(|| format!("there is no value for {}{more}", quoted_list(rows, "and")))
    }
}
