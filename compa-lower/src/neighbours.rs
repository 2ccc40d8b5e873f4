//! Whether a `pre` can take its form from the word that is written after it.

use compa_typeck::{Program, Term, TermKind, Test};

/// Whether the program can part two neighbours, or tell a `pre` from its form. An interleave does the one,
/// and a test for emptiness the other.
pub(crate) fn may_part_or_test(program: &Program) -> bool {
    let mut pending: Vec<&Term> = program.globals.iter().map(|global| &global.body).collect();
    while let Some(term) = pending.pop() {
        match &term.kind {
            TermKind::Interleave(_) | TermKind::If { test: Test::NotEmpty, .. } => return true,
            TermKind::If { terms, .. } => pending.extend(&**terms),
            TermKind::Lambda(_, one)
            | TermKind::Project(one, _)
            | TermKind::Lock(one)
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
    false
}
