//! The `linref` string of a word that has no value to apply the function to: one that is fitted, or from a table.

use idl_pmcfg::{Expr, ExprKind, FeatureValue};

use crate::eval::Emptiness;
use crate::instances::{Instance, TooMany, instances};
use crate::limits::{MAX_GRAMMAR_SIZE, with_stack};
use crate::plan::Part;
use crate::shape::Cells;

/// Computes a word's last field from its others, unless it is given.
pub(crate) fn fill_in(word: &mut Instance, linref: &[Part]) -> Result<(), TooMany> {
    let Some((last, cells)) = word.fields.split_last_mut() else { return Ok(()) };
    if *last.kind() != ExprKind::Nothing {
        return Ok(());
    }
    let emptiness = |_, field: u32| match cells[field as usize].kind() {
        ExprKind::Nothing => Emptiness::Missing,
        ExprKind::Empty => Emptiness::Empty,
        _ => Emptiness::Words,
    };
    let suits = |case: &Instance| {
        case.requirements
            .iter()
            .all(|wanted| word.features[wanted.feature as usize] == FeatureValue::Fixed(wanted.value))
    };
    let cases = instances(linref, Cells { fields: 1, features: 0 }, &emptiness, MAX_GRAMMAR_SIZE)?;
    *last = Expr::choice(cases.into_iter().filter(suits).map(|case| with_cells(&case.fields[0], cells)));
    Ok(())
}

fn with_cells(string: &Expr, cells: &[Expr]) -> Expr {
    match string.kind() {
        &ExprKind::Argument { field, .. } => cells[field as usize].clone(),
        _ => string.with_parts(string.parts().map(|part| with_stack(|| with_cells(part, cells))).collect()),
    }
}
