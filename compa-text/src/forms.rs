//! The forms in a cell of an inflection table, as they are written.

use idl_pmcfg::{Expr, ExprKind, Spacing};

/// A cell that multiplies out to more forms shows only the first ones.
const MOST_FORMS_OF_A_CELL: usize = 1_000;

/// Words and marks, and perhaps a `pre` that has no form yet.
type Atoms<'e> = Vec<&'e Expr>;

/// The forms of a cell in source order, with bound tokens joined and interleaved parts as written. A `pre` at
/// the end has the form that it has when no word follows.
pub fn forms(cell: &Expr) -> Vec<String> {
    if let ExprKind::Word(word) = cell.kind() {
        return vec![word.to_string()];
    }
    tokens_of_forms(cell, false).iter().map(|tokens| spelled(tokens)).collect()
}

/// For each form: its tokens, each as the words that are bound together in it. With `may_go_on`, a `pre` at the
/// end has all its forms.
pub(crate) fn tokens_of_forms(cell: &Expr, may_go_on: bool) -> Vec<Vec<Vec<&str>>> {
    let (mut finished, mut open) = (Vec::new(), sequences(cell));
    open.reverse();
    while let Some(atoms) = open.pop().filter(|_| finished.len() < MOST_FORMS_OF_A_CELL) {
        let last_pre = atoms.iter().enumerate().rev().find_map(|(place, atom)| match atom.kind() {
            ExprKind::Pre { cases, otherwise } => Some((place, cases, otherwise)),
            _ => None,
        });
        let Some((place, cases, otherwise)) = last_pre else {
            finished.push(tokens(&atoms));
            continue;
        };
        let next = tokens(&atoms[place + 1..]).first().map(|token| token[0]);
        let mut suitable = cases.iter().filter(|case| match next {
            Some(word) => case.prefixes.iter().any(|start| word.starts_with(&**start)),
            None => may_go_on,
        });
        let chosen: Vec<&Expr> = match next {
            Some(_) => vec![suitable.next().map_or(otherwise, |case| &case.form)],
            None => std::iter::once(otherwise).chain(suitable.map(|case| &case.form)).collect(),
        };
        for form in chosen.into_iter().flat_map(sequences).rev() {
            open.push([&atoms[..place], &form, &atoms[place + 1..]].concat());
        }
    }
    finished
}

fn sequences(expr: &Expr) -> Vec<Atoms<'_>> {
    match expr.kind() {
        ExprKind::Nothing | ExprKind::Literal(_) => Vec::new(),
        ExprKind::Word(_) | ExprKind::Spacing(_) | ExprKind::Pre { .. } => vec![vec![expr]],
        ExprKind::Choice(parts) => parts.iter().flat_map(sequences).take(MOST_FORMS_OF_A_CELL).collect(),
        _ => expr.parts().fold(vec![Vec::new()], |starts, part| {
            let ends = sequences(part);
            let joined =
                starts.iter().flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat()));
            joined.take(MOST_FORMS_OF_A_CELL).collect()
        }),
    }
}

fn tokens<'e>(atoms: &[&'e Expr]) -> Vec<Vec<&'e str>> {
    let (mut tokens, mut is_bound) = (Vec::<Vec<&str>>::new(), false);
    for atom in atoms {
        match atom.kind() {
            ExprKind::Word(word) => match tokens.last_mut().filter(|_| is_bound) {
                Some(token) => token.push(word),
                None => tokens.push(vec![word]),
            },
            ExprKind::Spacing(Spacing::Bind | Spacing::SoftBind) => is_bound = true,
            _ => {}
        }
        is_bound &= !matches!(atom.kind(), ExprKind::Word(_));
    }
    tokens
}

pub(crate) fn spelled(tokens: &[Vec<&str>]) -> String {
    tokens.iter().map(|token| token.concat()).collect::<Vec<_>>().join(" ")
}
