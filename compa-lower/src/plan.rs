//! A declaration's result as a decision tree for each cell.
//!
//! A plan grows with the sum of what the cells depend on. Only its instances grow with the product.

use idl_pmcfg::{Expr, FeatureValue};
use rustc_hash::FxHashMap;

use crate::eval::Question;
use crate::limits::with_stack;

/// Parts that together fill each cell once.
pub(crate) type Plan = Vec<Part>;

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Part {
    Field(u32, Expr),
    Feature(u32, FeatureValue),
    /// A plan for each answer, or none where the rule is withdrawn.
    Branch(Question, Vec<Option<Plan>>),
}

/// Calls `visit` with every part, however deep.
pub(crate) fn visit_parts<'p>(plan: &'p [Part], visit: &mut impl FnMut(&'p Part)) {
    for part in plan {
        visit(part);
        if let Part::Branch(_, sides) = part {
            sides.iter().flatten().for_each(|side| with_stack(|| visit_parts(side, visit)));
        }
    }
}

/// Makes a plan quicker to walk, with the same strings in fewer instances.
pub(crate) fn simplify(plan: &mut Plan) {
    let mut scopes = FxHashMap::default();
    find_scopes(plan, &mut scopes);
    merge_variants(plan, &scopes);
    withdraw_early(plan);
}

/// The cells that depend on a question.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    None,
    Field(u32),
    Wider,
}

impl Scope {
    fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::None, only) | (only, Self::None) => only,
            _ if self == other => self,
            _ => Self::Wider,
        }
    }
}

fn find_scopes(plan: &[Part], scopes: &mut FxHashMap<Question, Scope>) -> Scope {
    let mut scope_of = |part: &Part| match part {
        Part::Field(field, _) => Scope::Field(*field),
        Part::Feature(..) => Scope::Wider,
        Part::Branch(question, sides) => {
            let inner = sides.iter().flatten().map(|side| with_stack(|| find_scopes(side, scopes)));
            let own = inner.fold(Scope::None, Scope::and);
            // Where no cell lies beneath, the question still restricts the answers elsewhere.
            let counted = if own == Scope::None { Scope::Wider } else { own };
            scopes.entry(*question).and_modify(|scope| *scope = scope.and(counted)).or_insert(counted);
            own
        }
    };
    plan.iter().map(&mut scope_of).fold(Scope::None, Scope::and)
}

/// A `|` on which only one string depends means the same as `\/` there.
fn merge_variants(plan: &mut Plan, scopes: &FxHashMap<Question, Scope>) {
    for part in plan {
        let Part::Branch(question, sides) = part else { continue };
        sides.iter_mut().flatten().for_each(|side| with_stack(|| merge_variants(side, scopes)));
        let (Question::Variant(..) | Question::Either(..), Scope::Field(field)) =
            (*question, scopes[question])
        else {
            continue;
        };
        let strings = sides.iter().flatten().map(|side| match side.as_slice() {
            [Part::Field(_, string)] => Some(string.clone()),
            _ => None,
        });
        if let Some(strings) = strings.collect::<Option<Vec<Expr>>>() {
            *part = Part::Field(field, Expr::choice(strings));
        }
    }
}

/// Moves the parts that may withdraw the rule to the front. Returns whether there are any.
fn withdraw_early(plan: &mut Plan) -> bool {
    let mut may_withdraw = |part: &mut Part| match part {
        Part::Branch(_, sides) => {
            let withdrawing = |side: &mut Option<Plan>| {
                side.as_mut().is_none_or(|side| with_stack(|| withdraw_early(side)))
            };
            sides.iter_mut().map(withdrawing).filter(|&withdraws| withdraws).count() > 0
        }
        _ => false,
    };
    let early: Plan = plan.extract_if(.., &mut may_withdraw).collect();
    let has_early = !early.is_empty();
    plan.splice(..0, early);
    has_early
}

/// Takes the strings out of each branch on a feature, and gives them a case on it instead. The rule is then split only
/// where that decides its own features, or whether it stands.
pub(crate) fn with_cases(plan: Plan) -> Plan {
    let mut changed = Plan::with_capacity(plan.len());
    for part in plan {
        let Part::Branch(question, sides) = part else {
            changed.push(part);
            continue;
        };
        let mut sides = Vec::from_iter(sides.into_iter().map(|side| with_stack(|| side.map(with_cases))));
        let strings = match question {
            Question::Feature { argument, feature } => {
                take_strings(&mut sides, |all| Expr::case(argument, feature, all))
            }
            _ => Plan::new(),
        };
        match &mut sides[..] {
            [Some(first), others @ ..] if others.iter().all(|other| other.as_ref() == Some(first)) => {
                changed.append(first)
            }
            _ => changed.push(Part::Branch(question, sides)),
        }
        changed.extend(strings);
    }
    changed
}

/// Removes the fields that each side fills outright, and gives them with their strings joined.
fn take_strings(sides: &mut [Option<Plan>], join: impl Fn(Vec<Expr>) -> Expr) -> Plan {
    let strings_of = |side: &Plan| -> FxHashMap<u32, Expr> {
        let filled = |part: &Part| {
            if let Part::Field(field, string) = part { Some((*field, string.clone())) } else { None }
        };
        side.iter().filter_map(filled).collect()
    };
    let strings = Vec::from_iter(sides.iter().map(|side| side.as_ref().map(strings_of)));
    let is_shared = |part: &mut Part| matches!(part, Part::Field(field, _) if strings.iter().flatten().all(|side| side.contains_key(field)));
    let mut shared = Plan::new();
    for side in sides.iter_mut().flatten() {
        shared = side.extract_if(.., is_shared).collect();
    }
    for part in &mut shared {
        let Part::Field(field, string) = part else { continue };
        // Where the rule is withdrawn, any string will do.
        *string = join(
            strings.iter().map(|side| side.as_ref().map_or(&*string, |side| &side[field]).clone()).collect(),
        );
    }
    shared
}
