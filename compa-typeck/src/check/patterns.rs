//! Patterns.

use compa_syntax::ast::{self, Ident, Path, PatternKind};
use compa_syntax::{Diagnostic, Dialect, Name, Span, did_you_mean};

use super::records::unknown_field;
use super::{Checker, Formed, with_stack};
use crate::types::is_lock;
use crate::world::Entity;
use crate::{ConstructorId, Pattern, Slot, Type, TypeKind, codes};

/// The variables of one pattern.
#[derive(Default)]
struct Bindings {
    /// The first slot that belongs to the pattern.
    first: usize,
    /// The variables that are bound on the way to the current place.
    bound: Vec<Name>,
    /// The current place is under `-` or `*`, where nothing is bound.
    is_muted: bool,
}

impl Checker<'_, '_> {
    /// Checks a pattern and brings its variables into scope. Also says whether it is free of faults.
    pub(super) fn whole_pattern(&mut self, pattern: &ast::Pattern, ty: Type) -> (Pattern, bool) {
        let was_faulty = std::mem::take(&mut self.is_faulty);
        let checked =
            self.pattern(pattern, ty, &mut Bindings { first: self.locals.len(), ..Bindings::default() });
        let is_sound = !self.is_faulty;
        self.is_faulty |= was_faulty;
        (checked, is_sound)
    }

    /// `#pattern`
    pub(super) fn pattern_value(&mut self, pattern: &ast::Pattern, expected: Type) -> Formed {
        let ty = match *expected.kind() {
            TypeKind::Pattern(of) => of,
            _ => self.type_of_pattern(pattern).unwrap_or(Type::str()),
        };
        let checked = self.pattern(pattern, ty, &mut Bindings { is_muted: true, ..Bindings::default() });
        (crate::TermKind::Pattern(Box::new(checked)), Type::new(TypeKind::Pattern(ty)))
    }

    fn pattern(&mut self, pattern: &ast::Pattern, ty: Type, bindings: &mut Bindings) -> Pattern {
        if !self.take_step(pattern.span) {
            return Pattern::Any;
        }
        with_stack(|| self.pattern_form(pattern, ty, bindings))
    }

    fn pattern_form(&mut self, pattern: &ast::Pattern, ty: Type, bindings: &mut Bindings) -> Pattern {
        let span = pattern.span;
        if matches!(
            pattern.kind,
            PatternKind::String(_)
                | PatternKind::Character
                | PatternKind::Characters(_)
                | PatternKind::Sequence(_)
                | PatternKind::Repeat(_)
        ) {
            self.require_pattern(Type::set(), ty, span, "a string");
        }
        let text = if ty.fits(Type::set()) { ty } else { Type::unknown() };
        match &pattern.kind {
            PatternKind::Any => Pattern::Any,
            PatternKind::Name(path, arguments) => self.name_pattern(**path, arguments, span, ty, bindings),
            PatternKind::As(name, inner) => match self.variable(*name, ty, bindings) {
                Some(slot) => Pattern::As(slot, Box::new(self.pattern(inner, ty, bindings))),
                None => self.pattern(inner, ty, bindings),
            },
            PatternKind::Record(fields) => self.record_pattern(fields, span, ty, bindings),
            PatternKind::String(text) => Pattern::String(text.clone()),
            PatternKind::Int(number) => {
                self.require_pattern(Type::int(), ty, span, "a number");
                Pattern::Int(*number)
            }
            PatternKind::Character => Pattern::Character,
            PatternKind::Characters(characters) => Pattern::Characters(characters.clone()),
            PatternKind::Sequence(parts) => {
                self.warn_of_grouping(&parts[0], span);
                Pattern::Sequence(Box::new(parts.each_ref().map(|part| self.pattern(part, text, bindings))))
            }
            PatternKind::Repeat(inner) => Pattern::Repeat(self.muted(inner, text)),
            PatternKind::Not(inner) => Pattern::Not(self.muted(inner, ty)),
            PatternKind::Alternatives(parts) => self.alternative_patterns(parts, ty, bindings),
            PatternKind::Macro(path) => {
                let expected = Type::new(TypeKind::Pattern(ty));
                let formed = self.macro_name(**path, span, expected);
                Pattern::Macro(Box::new(self.finish(formed, span, expected).term))
            }
        }
    }

    /// A variable hides the oper after `#` only if it holds a pattern too.
    pub(super) fn macro_name(&mut self, path: Path, span: Span, expected: Type) -> Formed {
        let is_macro = |local: &super::Local| {
            local.ident.name == path.ident.name
                && matches!(local.ty.kind(), TypeKind::Pattern(_) | TypeKind::Strs)
        };
        if self.locals.iter().any(is_macro) {
            return self.named(path, &[], span, expected);
        }
        let hidden = std::mem::take(&mut self.locals);
        let formed = self.named(path, &[], span, expected);
        self.locals = hidden;
        formed
    }

    /// `a | b + c` is `(a | b) + c`, unlike in expressions.
    fn warn_of_grouping(&mut self, first: &ast::Pattern, sequence: Span) {
        let is_bracketed = first.span.start > sequence.start;
        if matches!(first.kind, PatternKind::Alternatives(_)) && !is_bracketed && self.is_own(sequence) {
            let message = "in a pattern, `+` applies to all the alternatives before it";
            let help = "write `(a | b) + c` if that is meant, or else `a | (b + c)`";
            self.report(Diagnostic::warning(codes::UNCLEAR_PATTERN, sequence, message).with_help(help));
        }
    }

    fn muted(&mut self, pattern: &ast::Pattern, ty: Type) -> Box<Pattern> {
        Box::new(self.pattern(pattern, ty, &mut Bindings { is_muted: true, ..Bindings::default() }))
    }

    fn require_pattern(&mut self, matched: Type, ty: Type, span: Span, what: &str) -> bool {
        let fits = ty.fits(matched);
        if !fits {
            let message = format!("expected a pattern for `{ty}`, found {what}");
            self.report(
                Diagnostic::error(codes::MISMATCH, span, message).with_optional_help(self.values_help(ty)),
            );
        }
        fits
    }

    fn variable(&mut self, ident: Ident, ty: Type, bindings: &mut Bindings) -> Option<Slot> {
        if bindings.is_muted {
            return None;
        }
        if bindings.bound.contains(&ident.name) {
            let message = format!("`{}` is bound twice in this pattern", ident.name);
            self.report(Diagnostic::error(codes::BAD_PATTERN, ident.span, message));
            return None;
        }
        bindings.bound.push(ident.name);
        // An earlier alternative may have given it a slot already.
        let Some(place) =
            self.locals[bindings.first..].iter().position(|local| local.ident.name == ident.name)
        else {
            return Some(self.bind(ident, ty));
        };
        let earlier = self.locals[bindings.first + place].ty;
        self.require(ty, earlier, ident.span);
        Some((bindings.first + place) as Slot)
    }

    fn alternative_patterns(&mut self, parts: &[ast::Pattern], ty: Type, bindings: &mut Bindings) -> Pattern {
        let before = bindings.bound.len();
        let mut first: Option<Vec<Name>> = None;
        let checked = parts.iter().map(|part| {
            bindings.bound.truncate(before);
            let checked = self.pattern(part, ty, bindings);
            let own = &bindings.bound[before..];
            let first = first.get_or_insert_with(|| own.to_vec());
            if let Some(odd) =
                own.iter().chain(&*first).find(|name| own.contains(name) != first.contains(name))
            {
                let message = format!("`{odd}` is bound in only some of these alternatives");
                let help =
                    did_you_mean(odd.as_str(), self.world.constructors_of(ty).map(|value| value.1.as_str()));
                self.report(
                    Diagnostic::error(codes::BAD_PATTERN, part.span, message).with_optional_help(help),
                );
            }
            checked
        });
        Pattern::Alternatives(checked.collect())
    }

    fn record_pattern(
        &mut self,
        fields: &[(Vec<Ident>, ast::Pattern)],
        span: Span,
        ty: Type,
        bindings: &mut Bindings,
    ) -> Pattern {
        let is_record = self.require_pattern(Type::record([], []), ty, span, "a record or a tuple");
        let mut checked = Vec::new();
        for (labels, pattern) in fields {
            for &label in labels.iter().filter(|label| !is_lock(label.name)) {
                let field = match ty.kind() {
                    TypeKind::Record(record) if is_record => record
                        .field(label.name)
                        .unwrap_or_else(|| self.fail(unmatched_field(ty, span, label, pattern)).1),
                    _ => Type::unknown(),
                };
                checked.push((label.name, self.pattern(pattern, field, bindings)));
            }
        }
        Pattern::Record(checked.into())
    }

    fn name_pattern(
        &mut self,
        path: Path,
        arguments: &[ast::Pattern],
        span: Span,
        ty: Type,
        bindings: &mut Bindings,
    ) -> Pattern {
        self.offer_values(path.ident, ty);
        let meanings = self.meanings(path);
        let considered = if self.dialect == Dialect::Gf { meanings.len().min(1) } else { meanings.len() };
        let in_scope = meanings[..considered]
            .iter()
            .find_map(|entity| if let Entity::Constructor(id) = entity { Some(*id) } else { None });
        if let Some(constructor) = self.constructor_by_type(path, &meanings, ty).or(in_scope) {
            return self.constructor_pattern(constructor, path.ident, arguments, span, ty, bindings);
        }
        let is_bare = path.qualifier.is_none() && arguments.is_empty();
        if meanings.contains(&Entity::Broken) {
            self.is_faulty = true;
        } else if !is_bare || self.is_misspelt_value(path.ident, ty) {
            self.report_not_a_constructor(path, &meanings, ty);
        }
        arguments.iter().for_each(|argument| _ = self.pattern(argument, Type::unknown(), bindings));
        let slot = (is_bare && !self.is_faulty_value(path.ident))
            .then(|| self.variable(path.ident, ty, bindings))
            .flatten();
        slot.map_or(Pattern::Any, Pattern::Bind)
    }

    /// Whether `ident` was meant as a value, and has been refused as one.
    fn is_faulty_value(&self, ident: Ident) -> bool {
        self.is_faulty && self.dialect == Dialect::Compa && is_capitalised(ident.name)
    }

    /// An unknown name is a variable that matches everything. With a capital it is more likely a slip,
    /// which GF lets pass.
    fn is_misspelt_value(&mut self, ident: Ident, ty: Type) -> bool {
        let is_suspect = is_capitalised(ident.name) && matches!(ty.kind(), TypeKind::Param(..));
        if is_suspect && self.dialect == Dialect::Gf && self.is_own(ident.span) {
            let message = format!(
                "`{}` is no value of `{ty}` here, so it is a variable that matches all of them",
                ident.name
            );
            let help = did_you_mean(
                ident.name.as_str(),
                self.world.constructors_of(ty).map(|value| value.1.as_str()),
            );
            self.report(
                Diagnostic::warning(codes::CAPITAL_VARIABLE, ident.span, message).with_optional_help(help),
            );
        }
        is_suspect && self.dialect == Dialect::Compa
    }

    fn report_not_a_constructor(&mut self, path: Path, meanings: &[Entity], ty: Type) {
        if meanings.is_empty() {
            return self.report_unknown(path, ty);
        }
        let message = format!("`{}` is not a value of a parameter type", path.ident.name);
        self.report(
            Diagnostic::error(codes::BAD_PATTERN, path.ident.span, message)
                .with_optional_help(self.values_help(ty)),
        );
    }

    fn constructor_pattern(
        &mut self,
        id: ConstructorId,
        ident: Ident,
        arguments: &[ast::Pattern],
        span: Span,
        ty: Type,
        bindings: &mut Bindings,
    ) -> Pattern {
        let own = self.entity(Entity::Constructor(id), ident).1.final_result();
        let types = self.world.arguments_of(id);
        self.is_faulty |= own == Type::unknown();
        if !own.fits(ty) && ty != Type::never() {
            let message =
                format!("expected a value of `{ty}`, found `{}`, which is a value of `{own}`", ident.name);
            self.report(
                Diagnostic::error(codes::MISMATCH, ident.span, message)
                    .with_optional_help(self.values_help(ty)),
            );
        } else if types.len() != arguments.len() && own != Type::unknown() {
            let noun = if types.len() == 1 { "argument" } else { "arguments" };
            let message = format!(
                "`{}` takes {} {noun}, but this pattern has {}",
                ident.name,
                types.len(),
                arguments.len()
            );
            self.report(Diagnostic::error(codes::WRONG_ARITY, span, message));
        }
        let type_at = |place: usize| types.get(place).copied().unwrap_or(Type::unknown());
        let parts = arguments
            .iter()
            .enumerate()
            .map(|(place, argument)| self.pattern(argument, type_at(place), bindings));
        Pattern::Constructor(id, parts.collect())
    }

    fn offer_values(&mut self, ident: Ident, ty: Type) {
        if self.is_at_cursor(ident.span) {
            for (_, name) in self.world.constructors_of(ty) {
                self.offer(name, crate::SymbolKind::Constructor, Some(ty), true);
            }
        }
    }
}

fn unmatched_field(ty: Type, whole: Span, label: Ident, pattern: &ast::Pattern) -> Diagnostic {
    let is_in_tuple = label.span == pattern.span;
    if is_in_tuple {
        Diagnostic::error(codes::WRONG_ARITY, label.span, format!("this tuple has more parts than `{ty}`"))
    } else {
        unknown_field(ty, whole, label)
    }
}

fn is_capitalised(name: Name) -> bool {
    name.as_str().starts_with(char::is_uppercase)
}
