//! The forms in a cell of an inflection table, as they are written.

use idl_pmcfg::{Expr, ExprKind, Spacing};

/// A cell that multiplies out to more forms shows only the first ones.
const MOST_FORMS_OF_A_CELL: usize = 1_000;

/// The forms of a cell in source order, with bound tokens joined and interleaved parts as written.
pub fn forms(cell: &Expr) -> Vec<String> {
    if let ExprKind::Word(word) = cell.kind() {
        return vec![word.to_string()];
    }
    sequences(cell).iter().map(|atoms| spelled(atoms)).collect()
}

fn sequences(expr: &Expr) -> Vec<Vec<&ExprKind>> {
    match expr.kind() {
        ExprKind::Nothing | ExprKind::Literal(_) => Vec::new(),
        atom @ (ExprKind::Word(_) | ExprKind::Spacing(_)) => vec![vec![atom]],
        ExprKind::Pre { otherwise, .. } => sequences(otherwise),
        ExprKind::Choice(parts) => parts.iter().flat_map(sequences).take(MOST_FORMS_OF_A_CELL).collect(),
        _ => expr.parts().fold(vec![Vec::new()], |starts, part| {
            let ends = sequences(part);
            let joined =
                starts.iter().flat_map(|start| ends.iter().map(move |end| [&start[..], end].concat()));
            joined.take(MOST_FORMS_OF_A_CELL).collect()
        }),
    }
}

fn spelled(atoms: &[&ExprKind]) -> String {
    let (mut text, mut is_bound) = (String::new(), true);
    for atom in atoms {
        match atom {
            ExprKind::Word(word) => text.extend([if std::mem::take(&mut is_bound) { "" } else { " " }, word]),
            ExprKind::Spacing(Spacing::Bind | Spacing::SoftBind) => is_bound = true,
            _ => {}
        }
    }
    text
}
