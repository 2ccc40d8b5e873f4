//! The wording of type errors.

use compa_syntax::{Diagnostic, Span, quoted_list};

use super::Checker;
use crate::{RecordType, StringKind, Type, TypeKind, codes};

/// The type in backticks, cut short if it is very long.
fn quoted(ty: Type, in_full: bool) -> String {
    const LONGEST: usize = 200;
    let text = if in_full { format!("{ty:#}") } else { ty.to_string() };
    let shown = &text[..text.floor_char_boundary(LONGEST)];
    format!("`{shown}{}`", if shown.len() < text.len() { "…" } else { "" })
}

impl Checker<'_, '_> {
    /// Whether `found` fits `expected`. If not, that is reported.
    pub(super) fn require(&mut self, found: Type, expected: Type, span: Span) -> bool {
        let fits = found.fits(expected);
        if !fits {
            self.report(self.mismatch(found, expected, span));
        }
        fits
    }

    #[cold]
    fn mismatch(&self, found: Type, expected: Type, span: Span) -> Diagnostic {
        if let (TypeKind::Record(own), TypeKind::Record(wanted)) = (found.kind(), expected.kind())
            && let Some(fault) = missing_fields(own, wanted, found, span)
        {
            return fault.with_label(format!("expected {}", quoted(expected, false)));
        }
        let look_alike = found.to_string() == expected.to_string();
        let found_text = quoted(found, look_alike);
        let message = match expected.kind() {
            TypeKind::Sort => format!("expected a type, found a value of {found_text}"),
            _ if found == Type::sort() => {
                format!("expected a value of {}, found a type", quoted(expected, false))
            }
            _ => format!("expected {}, found {found_text}", quoted(expected, look_alike)),
        };
        let label =
            if found == Type::sort() { "this is a type".into() } else { format!("this is {found_text}") };
        Diagnostic::error(codes::MISMATCH, span, message)
            .with_label(label)
            .with_optional_help(self.way_to(found, expected))
    }

    /// How to get from what was `found` to what is `expected`, or where the two differ.
    pub(super) fn way_to(&self, found: Type, expected: Type) -> Option<String> {
        use TypeKind::*;
        match (found.kind(), expected.kind()) {
            (String(StringKind::Set), String(_)) => {
                Some("only a `Set` can hold `||`, `\\/`, a lock or another `Set`".into())
            }
            (String(_), Param(..)) => {
                self.values_help(expected).map(|values| format!("words make a `Set`; {values}"))
            }
            (Param(first, name), Param(second, other)) if name == other => {
                let module = |id: &crate::ParamId| self.world[self.world[*id].unit].header.name.name;
                Some(format!(
                    "these are two types of one name, from `{}` and `{}`",
                    module(first),
                    module(second)
                ))
            }
            (Record(own), Record(wanted)) => wanted.fields().iter().find_map(|&(label, ty)| {
                let field = own.field(label).filter(|field| !field.fits(ty))?;
                let more = self.way_to(field, ty).map_or_else(Default::default, |way| format!("; {way}"));
                Some(format!(
                    "the field `{label}` is {}, not {}{more}",
                    quoted(field, false),
                    quoted(ty, false)
                ))
            }),
            (Record(own), _) => own.fields().iter().find_map(|&(label, ty)| {
                let keys = keys_to(ty, expected)?;
                Some(format!(
                    "take its field, as in `….{label}{}`",
                    keys.iter()
                        .map(|key| format!(" ! {}", self.example(*key)))
                        .collect::<std::string::String>()
                ))
            }),
            (Table(..), _) if keys_to(found, expected).is_some() => {
                Some(format!("select a value of {} with `!`", quoted_list(keys_to(found, expected)?, "and")))
            }
            (Table(from, to), Table(wanted_from, wanted_to)) if wanted_from.fits(*from) => {
                self.way_to(*to, *wanted_to)
            }
            (Table(from, _), Table(wanted_from, _)) if from.to_string() == wanted_from.to_string() => {
                self.way_to(*from, *wanted_from)
            }
            (Function(from, _), _) if !expected.is_function() => {
                Some(format!("it still needs an argument of type {}", quoted(*from, false)))
            }
            (_, Table(..)) if keys_to(expected, found.with_strings(StringKind::Set)).is_some() => {
                let blanks =
                    vec!["_"; keys_to(expected, found.with_strings(StringKind::Set))?.len()].join(", ");
                Some(format!("to use it in every row, write `\\\\{blanks} => …`"))
            }
            (_, Record(wanted)) if matches!(wanted.fields(), [(_, only)] if found.fits(*only)) => {
                Some(format!("put it in a record: `{{{} = …}}`", wanted.fields()[0].0))
            }
            _ => self.values_help(expected),
        }
    }

    fn example(&self, key: Type) -> &'static str {
        let plain = self.world.constructors_of(key).find(|value| self.world.arguments_of(value.0).is_empty());
        plain.map_or("…", |value| value.1.as_str())
    }
}

/// The keys that must be selected from `found` to reach `expected`.
fn keys_to(mut found: Type, expected: Type) -> Option<Vec<Type>> {
    let mut keys = Vec::new();
    while !found.fits(expected) {
        let TypeKind::Table(key, value) = *found.kind() else { return None };
        keys.push(key);
        found = value;
    }
    Some(keys)
}

fn missing_fields(own: &RecordType, wanted: &RecordType, found: Type, span: Span) -> Option<Diagnostic> {
    let missing: Vec<_> =
        wanted.fields().iter().map(|field| field.0).filter(|&label| own.field(label).is_none()).collect();
    let noun = if missing.len() == 1 { "field" } else { "fields" };
    let message = format!("{} lacks the {noun} {}", quoted(found, false), quoted_list(&missing, "and"));
    (!missing.is_empty()).then(|| Diagnostic::error(codes::MISSING_FIELD, span, message))
}
