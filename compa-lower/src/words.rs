//! Lowers declarations without arguments, if possible to entries of the lexicon.

use std::collections::BTreeSet;

use compa_typeck::Rule;
use idl_pmcfg::{CategoryId, Expr, ExprKind, FeatureValue, Forms, NewEntry};

use crate::conditions::{State, split_all};
use crate::eval::{Emptiness, Eval, Machine, Operator, Stop, Value};
use crate::explore::{Reading, plan_rule};
use crate::failure::Failure;
use crate::instances::{Instance, TooMany, instances};
use crate::limits::{MAX_GRAMMAR_SIZE, with_stack};
use crate::linref;
use crate::plan::Part;
use crate::shape::{Cells, Shape, ShapeKind, Target};
use crate::walk::{each_part, feature};

/// A cell is spelled out as an entry's alternatives if there are no more than this.
const MOST_ALTERNATIVES: usize = 64;

/// What a declaration without arguments lowers to. Each result has a state if its category is tested.
///
/// It is all entries or all rules, or else equal analyses would be counted twice.
pub(crate) enum Word {
    Entries(Vec<(NewEntry, Option<State>)>),
    Rules(Vec<(Instance, Option<State>)>),
}

/// What a word must become.
#[derive(Clone, Copy)]
pub(crate) struct Slot<'s> {
    pub(crate) category: CategoryId,
    pub(crate) target: Target<'s>,
    pub(crate) tested: &'s BTreeSet<u32>,
    /// For a word that cannot compute its own `linref`.
    pub(crate) linref_plan: Option<&'s [Part]>,
}

impl Word {
    /// Entries have no name or origin yet.
    pub(crate) fn lower<'a>(machine: &mut Machine<'a>, rule: &'a Rule, slot: Slot) -> Result<Self, Failure> {
        if slot.tested.is_empty() && slot.linref_plan.is_none() {
            match plain_entry(machine, rule, slot) {
                Ok(entry) => return Ok(Self::Entries(vec![(entry, None)])),
                Err(Stop::Fault) => return Err(Failure(machine.take_fault().map(Box::new))),
                Err(_) => {}
            }
        }
        let Some(plan) = plan_rule(machine, rule, &[], slot.target, Reading::ALWAYS_SPLITS)? else {
            return Ok(Self::Rules(Vec::new()));
        };
        let too_many = |TooMany| Failure::too_many_rules(rule);
        let mut variants =
            instances(&plan, slot.target.size(), &no_arguments, MAX_GRAMMAR_SIZE / 10).map_err(too_many)?;
        if machine.context.is_gf(rule.span) {
            // The variant that GF prints first is the one with the earliest features.
            variants.sort_by_cached_key(|variant| {
                variant.features.iter().rev().copied().map(fixed).collect::<Vec<_>>()
            });
        }
        Self::from_instances(variants, slot).map_err(too_many)
    }

    pub(crate) fn from_instances(mut instances: Vec<Instance>, slot: Slot) -> Result<Self, TooMany> {
        if let Some(plan) = slot.linref_plan {
            instances.iter_mut().try_for_each(|instance| linref::fill_in(instance, plan))?;
        }
        let split = split_all(instances, slot.tested, &no_arguments)?;
        let entries =
            split.iter().map(|(instance, state)| Some((entry_of(instance, slot.category)?, state.clone())));
        Ok(match entries.collect::<Option<Vec<_>>>() {
            Some(entries) if !entries.is_empty() => Self::Entries(entries),
            _ => Self::Rules(split),
        })
    }

    /// What it counts towards [`MAX_GRAMMAR_SIZE`].
    pub(crate) fn size(&self, target: Target) -> usize {
        match self {
            Self::Entries(entries) => (4 * entries.len() - 3) * (target.size().total() as usize / 4 + 1),
            Self::Rules(rules) => rules.iter().map(|rule| rule.0.size()).sum(),
        }
    }
}

pub(crate) fn no_arguments(_: u32, _: u32) -> Emptiness {
    Emptiness::Missing
}

/// The quick way for most words: no choice is made, and the forms go straight into the entry. It stops with
/// [`Stop::Undecided`] if the word is not so plain.
fn plain_entry<'a>(machine: &mut Machine<'a>, rule: &'a Rule, slot: Slot) -> Eval<NewEntry> {
    machine.begin(rule);
    let whole = machine.call(rule.definition, &[])?;
    let mut writer = EntryWriter { machine, forms: Forms::default(), features: Vec::new() };
    writer.write(whole, slot.target.shape)?;
    if let Some(linref) = slot.target.linref {
        let reference = writer.machine.call(linref, &[whole])?;
        writer.write_cell(reference)?;
    }
    Ok(writer.forms.into_entry(String::new(), slot.category, writer.features))
}

struct EntryWriter<'m, 'a> {
    machine: &'m mut Machine<'a>,
    forms: Forms<'a>,
    features: Vec<u32>,
}

impl<'a> EntryWriter<'_, 'a> {
    #[inline]
    fn write(&mut self, value: Value<'a>, shape: &Shape) -> Eval<()> {
        match &shape.kind {
            ShapeKind::Text => self.write_cell(value),
            _ => with_stack(|| self.write_other(value, shape)),
        }
    }

    fn write_other(&mut self, value: Value<'a>, shape: &Shape) -> Eval<()> {
        if let ShapeKind::Feature { ty, renumbered } = &shape.kind {
            let value = feature(self.machine, value, *ty, renumbered.as_deref())?;
            self.features.extend(fixed(value));
        }
        each_part(value, shape, Cells::default(), |step, shape, _| match step.take(self.machine) {
            Err(Stop::Absent) if shape.size.features == 0 => {
                (0..shape.size.fields).for_each(|_| self.forms.end_field());
                Ok(())
            }
            part => self.write(part?, shape),
        })
    }

    #[inline]
    fn write_cell(&mut self, cell: Value<'a>) -> Eval<()> {
        let alternatives = match &cell {
            Value::NonExistent => &[],
            _ => operands(&cell, Operator::Either),
        };
        for alternative in alternatives {
            if matches!(alternative, Value::Compound(compound) if matches!(compound.operator, Operator::Marked(_)))
            {
                self.write_marked(*alternative, &mut Vec::new())?;
                continue;
            }
            for piece in operands(alternative, Operator::Concat) {
                match *piece {
                    Value::Text(text) => {
                        self.machine.spend(1 + text.len() / 2, self.machine.at_rule())?;
                        self.forms.words(text);
                    }
                    Value::Mark(mark) => self.forms.spacing(mark),
                    _ => return Err(Stop::Undecided),
                }
            }
            self.forms.end_alternative();
        }
        self.forms.end_field();
        Ok(())
    }

    /// Writes alternatives that are single words with these labels, and perhaps with more.
    #[cold]
    fn write_marked(&mut self, forms: Value<'a>, labels: &mut Vec<&'a str>) -> Eval<()> {
        match forms {
            Value::Text(word) => {
                self.machine.spend(1 + word.len() / 2 + labels.len(), self.machine.at_rule())?;
                self.forms.marked_word(labels, word).ok_or(Stop::Undecided)
            }
            Value::Compound(compound) => {
                let outer = labels.len();
                match compound.operator {
                    Operator::Marked(label) => labels.push(label),
                    Operator::Either => {}
                    _ => return Err(Stop::Undecided),
                }
                compound.parts.iter().try_for_each(|&part| with_stack(|| self.write_marked(part, labels)))?;
                labels.truncate(outer);
                Ok(())
            }
            _ => Err(Stop::Undecided),
        }
    }
}

#[inline]
fn operands<'v, 'a>(value: &'v Value<'a>, operator: Operator) -> &'v [Value<'a>] {
    match value {
        Value::Compound(compound) if compound.operator == operator => compound.parts,
        _ => std::slice::from_ref(value),
    }
}

fn fixed(value: FeatureValue) -> Option<u32> {
    if let FeatureValue::Fixed(number) = value { Some(number) } else { None }
}

fn entry_of(instance: &Instance, category: CategoryId) -> Option<NewEntry> {
    let features: Vec<u32> = instance.features.iter().copied().filter_map(fixed).collect();
    NewEntry::prepare("", category, &features, &instance.fields, None).or_else(|| {
        let spelled = instance.fields.iter().map(|field| alternatives(field).map(Expr::choice));
        NewEntry::prepare("", category, &features, &spelled.collect::<Option<Vec<_>>>()?, None)
    })
}

/// The string with every `\/` moved outside every `++`, unless that makes it too long.
fn alternatives(string: &Expr) -> Option<Vec<Expr>> {
    let mut of_parts = string.parts().map(|part| with_stack(|| alternatives(part)));
    match string.kind() {
        ExprKind::Choice(_) => Some(of_parts.collect::<Option<Vec<_>>>()?.concat()),
        ExprKind::Concat(_) => of_parts.try_fold(vec![Expr::empty()], |starts, ends| {
            let ends = ends.filter(|ends| starts.len() * ends.len() <= MOST_ALTERNATIVES)?;
            let pairs =
                starts.iter().flat_map(|start| ends.iter().map(move |end| [start.clone(), end.clone()]));
            Some(pairs.map(Expr::concat).collect())
        }),
        _ => Some(vec![string.clone()]),
    }
}
