//! Which of the operators that GF lacks a program uses.

use compa_typeck::{Program, Term, TermKind, Test};

#[derive(Clone, Copy, Default)]
pub(crate) struct Operators {
    pub(crate) interleaves: bool,
    /// Some `if` asks whether a string is empty.
    pub(crate) tests_strings: bool,
}

pub(crate) fn operators_of(program: &Program) -> Operators {
    let mut found = Operators::default();
    let mut pending: Vec<&Term> = program.globals.iter().map(|global| &global.body).collect();
    while let Some(term) = pending.pop() {
        found.interleaves |= matches!(term.kind, TermKind::Interleave(_));
        found.tests_strings |= matches!(term.kind, TermKind::If { test: Test::NotEmpty, .. });
        match &term.kind {
            TermKind::If { terms, .. } => pending.extend(&**terms),
            TermKind::Lambda(_, one)
            | TermKind::Project(one, _)
            | TermKind::Lock(one)
            | TermKind::Marked(_, one)
            | TermKind::For(_, one) => {
                pending.push(one);
            }
            TermKind::Extend { base: one, update: other, .. } | TermKind::Select(one, other) => {
                pending.extend([&**one, other]);
            }
            TermKind::Apply(one, many) | TermKind::Let(many, one) => {
                pending.extend(many.iter().chain([&**one]))
            }
            TermKind::Values(_, many)
            | TermKind::Concat(many)
            | TermKind::Interleave(many)
            | TermKind::Glue(many)
            | TermKind::Either(many)
            | TermKind::Variants(many) => pending.extend(many),
            TermKind::Record(fields) => pending.extend(fields.iter().map(|(_, value)| value)),
            TermKind::Table(_, cases) => pending.extend(cases.iter().map(|case| &case.body)),
            TermKind::Pre(cases, otherwise) => {
                pending.extend(cases.iter().map(|case| &case.form).chain([&**otherwise]));
            }
            _ => {}
        }
    }
    found
}
