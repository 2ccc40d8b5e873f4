//! The cells of each category, and where parsing starts.

use bumpalo::Bump;
use compa_syntax::{Diagnostic, Name, did_you_mean};
use compa_typeck::{GlobalId, Program};
use idl_pmcfg::{Category, CategoryId, ExprKind, GrammarBuilder};

use crate::codes;
use crate::context::Context;
use crate::eval::Machine;
use crate::explore::plan_string;
use crate::limits::{MAX_ALL_CATEGORIES_SIZE, MAX_CATEGORY_SIZE};
use crate::plan::{Part, Plan};
use crate::shape::{Shape, Shapeless, Target};

/// The path of the string that a `linref` adds to its category.
const LINREF_FIELD: &str = "linref";

/// A category as the grammar will have it.
pub(crate) struct Layout {
    pub(crate) id: CategoryId,
    /// There is none if the type has an error.
    pub(crate) shape: Option<Shape>,
    /// The function that computes one more string, after those of the shape.
    linref: Option<(GlobalId, Plan)>,
}

impl Layout {
    pub(crate) fn target(&self) -> Option<Target<'_>> {
        Some(Target { shape: self.shape.as_ref()?, linref: self.linref.as_ref().map(|linref| linref.0) })
    }

    /// That string, in terms of the other cells as argument 0.
    pub(crate) fn linref_plan(&self) -> Option<&[Part]> {
        self.linref.as_ref().map(|linref| &linref.1[..])
    }
}

/// Adds the program's categories to the grammar, in order.
pub(crate) fn lay_out(
    context: &Context,
    builder: &mut GrammarBuilder,
    errors: &mut Vec<Diagnostic>,
) -> Vec<Layout> {
    let mut allowed_names = Some(MAX_ALL_CATEGORIES_SIZE);
    let layouts = context.program.categories.iter().map(|declared| {
        let mut category = Category::new(declared.name.as_str(), [""; 0]);
        let shape = shape_of(context, declared, &mut allowed_names, errors);
        let mut linref = None;
        if let Some(shape) = &shape {
            shape.describe("", &context.params, &mut category);
            category.start_fields = default_start_fields(shape);
            linref = apply_linref(context, declared, shape, &mut category, errors);
        }
        if linref.is_some() {
            category.start_fields = vec![category.fields.len() as u32];
            category.fields.push(LINREF_FIELD.into());
        }
        Layout { id: builder.add_category(category), shape, linref }
    });
    layouts.collect()
}

/// Once `allowed_names` is used up, there is one error and no later category has a shape.
fn shape_of(
    context: &Context,
    category: &compa_typeck::Category,
    allowed_names: &mut Option<usize>,
    errors: &mut Vec<Diagnostic>,
) -> Option<Shape> {
    let allowed = (*allowed_names)?;
    let help = match Shape::new(category.ty, &context.params) {
        Ok(shape) => {
            *allowed_names = allowed.checked_sub(shape.names(&context.params));
            if allowed_names.is_some() {
                return Some(shape);
            }
            format!(
                "all categories together may have {MAX_ALL_CATEGORIES_SIZE} strings, features and feature values"
            )
        }
        Err(Shapeless::TooLarge) => {
            format!("it may have {MAX_CATEGORY_SIZE} strings and features, and a feature as many values")
        }
        Err(Shapeless::Faulty) => return None,
    };
    let message = format!("the category `{}` is too large", category.name);
    let error = Diagnostic::error(codes::TYPE_TOO_LARGE, category.span, message).with_help(help);
    errors.push(context.in_own_file(error, category.include));
    None
}

/// The strings under the label `s`, or else the first.
fn default_start_fields(shape: &Shape) -> Vec<u32> {
    match shape.member(Name::new("s")).filter(|member| member.shape.size.fields > 0) {
        Some(member) => (member.offset.fields..).take(member.shape.size.fields as usize).collect(),
        None => (0..shape.size.fields.min(1)).collect(),
    }
}

/// Makes the strings that the `linref` picks the start fields. If it does more than pick, it is returned.
fn apply_linref(
    context: &Context,
    declared: &compa_typeck::Category,
    shape: &Shape,
    category: &mut Category,
    errors: &mut Vec<Diagnostic>,
) -> Option<(GlobalId, Plan)> {
    let linref = declared.linref?;
    let (arena, definition) = (Bump::new(), &context.program[linref]);
    let mut machine = Machine::new(context, &arena);
    machine.begin_at(&definition.span, definition.span.to(definition.body.span));
    let whole = machine.argument(0, shape);
    let plan = plan_string(&mut machine, &|machine| machine.call(linref, &[whole]));
    let plan = plan
        .map_err(|failure| {
            errors.extend(failure.0.map(|error| context.in_own_file(*error, declared.include)))
        })
        .ok()?;
    let [Part::Field(_, string)] = plan.as_slice() else { return Some((linref, plan)) };
    let alternatives = match string.kind() {
        ExprKind::Choice(parts) => parts,
        _ => std::slice::from_ref(string),
    };
    let picked = alternatives.iter().map(|alternative| match alternative.kind() {
        ExprKind::Argument { field, .. } => Some(*field),
        _ => None,
    });
    let Some(picked) = picked.collect() else { return Some((linref, plan)) };
    category.start_fields = picked;
    None
}

/// The place of the category that `startcat` names, or else of `S`.
pub(crate) fn start_category(program: &Program) -> Result<Option<usize>, Diagnostic> {
    let find = |name: &str| program.categories.iter().position(|category| category.name.as_str() == name);
    let Some(flag) = program.flags.iter().find(|flag| flag.name.as_str() == "startcat") else {
        return Ok(find("S"));
    };
    match find(&flag.value) {
        None if program.is_concrete && program.own_files.contains(&flag.span.file) => {
            let help =
                did_you_mean(&flag.value, program.categories.iter().map(|category| category.name.as_str()));
            let message = format!("the start category `{}` is not declared", flag.value);
            Err(Diagnostic::error(codes::UNKNOWN_START, flag.value_span, message).with_optional_help(help))
        }
        found => Ok(found.or_else(|| find("S"))),
    }
}
