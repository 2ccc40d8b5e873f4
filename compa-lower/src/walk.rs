//! Steps from a value to its parts and cells, as its shape directs.

use compa_syntax::{Diagnostic, Name};
use compa_typeck::Type;
use idl_pmcfg::FeatureValue;

use crate::codes;
use crate::eval::{Eval, Machine, Value};
use crate::shape::{Cells, Shape, ShapeKind};

/// The way from a record or table to one of its parts.
#[derive(Clone, Copy)]
pub(crate) enum Step<'a> {
    Project(Value<'a>, Name),
    Select(Value<'a>, Value<'a>),
}

impl<'a> Step<'a> {
    #[inline]
    pub(crate) fn take(self, machine: &mut Machine<'a>) -> Eval<Value<'a>> {
        machine.spend(1, machine.at_rule())?;
        match self {
            Self::Project(record, label) => machine.project(record, label, machine.at_rule()),
            Self::Select(table, key) => machine.select_once(table, key),
        }
    }
}

/// Calls `visit` with the way to each part of `whole`, the part's shape, and its first cells.
#[inline]
pub(crate) fn each_part<'a, 's, E>(
    whole: Value<'a>,
    shape: &'s Shape,
    first: Cells,
    mut visit: impl FnMut(Step<'a>, &'s Shape, Cells) -> Result<(), E>,
) -> Result<(), E> {
    match &shape.kind {
        ShapeKind::Record(members) => members.iter().try_for_each(|member| {
            visit(Step::Project(whole, member.label), &member.shape, first.plus(1, member.offset))
        }),
        ShapeKind::Table { key, rows, row, renumbered } => (0..*rows).try_for_each(|number| {
            let own = renumbered.as_ref().map_or(number, |keys| keys[number as usize]);
            visit(Step::Select(whole, Value::numbered(*key, own)), row, first.plus(number, row.size))
        }),
        ShapeKind::Text | ShapeKind::Feature { .. } => Ok(()),
    }
}

/// A feature of the result. One that an argument passes on is not read.
pub(crate) fn feature<'a>(
    machine: &mut Machine<'a>,
    value: Value<'a>,
    ty: Type,
    renumbered: Option<&[Option<u32>]>,
) -> Eval<FeatureValue> {
    if let Value::Argument(place) = value
        && matches!(place.shape.kind, ShapeKind::Feature { ty: own, .. } if own == ty)
    {
        return Ok(FeatureValue::Inherited { argument: place.argument, feature: place.first.features });
    }
    let at = machine.at_rule();
    let own = machine.number_of(value, ty, at)?;
    match renumbered.map_or(Some(own), |values| values[own as usize]) {
        Some(number) => Ok(FeatureValue::Fixed(number)),
        None => {
            let (word, name) = (machine.context.sources.text(*at.span), machine.context.params.name(ty, own));
            let message =
                format!("`{word}` has the value `{name}` of `{ty}`, which this grammar's category lacks");
            let error = Diagnostic::error(codes::MISFIT, *at.span, message);
            Err(machine.fail(at, error.with_help(format!("add `{name}` to the parameter type"))))
        }
    }
}
