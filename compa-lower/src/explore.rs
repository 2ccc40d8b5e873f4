//! Evaluates a declaration, under every answer that matters, into a [`Plan`].

use compa_typeck::Rule;
use idl_pmcfg::{Expr, PreCase};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::eval::{Eval, Machine, Operator, Question, Stop, Value};
use crate::failure::Failure;
use crate::limits::{MAX_RULES_PER_DECLARATION, with_stack};
use crate::plan::{Part, Plan, simplify, with_cases};
use crate::shape::{Cells, Shape, ShapeKind, Target};
use crate::walk::{each_part, feature};

/// How many questions one cell may depend on.
const MOST_SUPPOSITIONS: usize = 500;

/// Evaluation is charged this many steps for each part of a plan, which bounds the plan's size.
const STEPS_PER_PART: usize = 4;

/// Computes a value. It is run again under each supposition.
pub(crate) type Source<'s, 'a> = &'s dyn Fn(&mut Machine<'a>) -> Eval<Value<'a>>;

/// What becomes of a string that depends on a feature of an argument.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reading {
    /// The rule is split on the feature. It fails at once if the features that it reads have more than so many
    /// combinations of values.
    Splits(usize),
    /// The string has a case on it.
    KeepsCases,
}

impl Reading {
    pub(crate) const ALWAYS_SPLITS: Self = Self::Splits(usize::MAX);
}

/// The plan of a rule, unless it is always withdrawn.
pub(crate) fn plan_rule<'a>(
    machine: &mut Machine<'a>,
    rule: &'a Rule,
    arguments: &[&'a Shape],
    target: Target<'_>,
    reading: Reading,
) -> Result<Option<Plan>, Failure> {
    machine.begin(rule);
    machine.keeps_cases = reading == Reading::KeepsCases;
    let arguments: Vec<Value> =
        (0..).zip(arguments).map(|(place, shape)| machine.argument(place, shape)).collect();
    let result = |machine: &mut Machine<'a>| match machine.call(rule.definition, &arguments) {
        // As in GF, a whole rule that is `variants {}` does not exist.
        Err(Stop::Absent) if !matches!(target.shape.kind, ShapeKind::Text) => Err(Stop::Skip),
        result => result,
    };
    let mut explorer = Explorer::new(machine);
    if let Reading::Splits(most) = reading {
        explorer.combinations_left = most;
    }
    let mut plan = Plan::new();
    let mut outcome = explorer.explore(&result, target.shape, Cells::default(), &mut plan);
    if let (Ok(()), Some(linref)) = (outcome, target.linref) {
        let reference = |machine: &mut Machine<'a>| match rule.fitted_from {
            Some(_) => Err(Stop::Absent),
            None => result(machine).and_then(|whole| machine.call(linref, &[whole])),
        };
        outcome = explorer.explore(&reference, &Shape::TEXT, target.shape.size, &mut plan);
    }
    let has_many_branches = explorer.branches > MAX_RULES_PER_DECLARATION;
    match outcome {
        Ok(()) => {
            simplify(&mut plan);
            Ok(Some(if reading == Reading::KeepsCases { with_cases(plan) } else { plan }))
        }
        Err(Stop::Skip) => Ok(None),
        Err(_) => {
            let failure = Failure(machine.take_fault().map(Box::new));
            let is_explosion = has_many_branches && (failure.is_costly() || outcome == Err(Stop::Undecided));
            Err(if is_explosion { Failure::too_many_rules(rule) } else { failure })
        }
    }
}

/// The plan of one string, if it can be computed.
pub(crate) fn plan_string<'a>(machine: &mut Machine<'a>, source: Source<'_, 'a>) -> Result<Plan, Failure> {
    let mut plan = Plan::new();
    match Explorer::new(machine).explore(source, &Shape::TEXT, Cells::default(), &mut plan) {
        Ok(()) | Err(Stop::Skip | Stop::Undecided) => simplify(&mut plan),
        Err(_) => return Err(Failure(machine.take_fault().map(Box::new))),
    }
    Ok(plan)
}

struct Explorer<'m, 'a> {
    machine: &'m mut Machine<'a>,
    branches: usize,
    /// How many values have been found for the cells at hand. Each is in another rule.
    values: usize,
    /// The features that have been read, and by how much further ones may multiply their combinations.
    read: FxHashSet<Question>,
    combinations_left: usize,
    nothing: Expr,
    texts: FxHashMap<&'a str, Expr>,
    fields: FxHashMap<(u32, u32), Expr>,
    compounds: FxHashSet<Expr>,
}

impl<'m, 'a> Explorer<'m, 'a> {
    fn new(machine: &'m mut Machine<'a>) -> Self {
        let (read, texts, fields, compounds) = Default::default();
        let (combinations_left, nothing) = (usize::MAX, Expr::nothing());
        Self { machine, branches: 0, values: 0, read, combinations_left, nothing, texts, fields, compounds }
    }

    /// Adds the parts for the cells of `shape`. It stops with [`Stop::Skip`] if the rule is withdrawn, and
    /// with [`Stop::Undecided`] if there are too many branches.
    fn explore(&mut self, source: Source<'_, 'a>, shape: &Shape, first: Cells, plan: &mut Plan) -> Eval<()> {
        self.machine.position = first;
        let outcome =
            source(self.machine).and_then(|value| self.fill(value, shape, first, plan).map(|()| value));
        match outcome {
            Ok(value) => {
                let values = self.values + 1;
                let outcome = each_part(value, shape, first, |step, shape, first| {
                    self.values = 0;
                    with_stack(|| self.explore(&move |machine| step.take(machine), shape, first, plan))
                });
                self.values = values;
                outcome
            }
            Err(Stop::Absent) if shape.size.features == 0 => {
                let fields = first.fields..first.fields + shape.size.fields;
                self.machine.spend(STEPS_PER_PART * fields.len(), self.machine.at_rule())?;
                plan.extend(fields.map(|field| Part::Field(field, self.nothing.clone())));
                Ok(())
            }
            Err(Stop::Absent | Stop::Skip) => Err(Stop::Skip),
            Err(Stop::Undecided) => with_stack(|| self.branch(source, shape, first, plan)),
            Err(Stop::Fault) => Err(Stop::Fault),
        }
    }

    /// Adds the part for a value that is a single cell.
    fn fill(&mut self, value: Value<'a>, shape: &Shape, first: Cells, plan: &mut Plan) -> Eval<()> {
        let size = if let Value::Compound(compound) = value { compound.size } else { 0 };
        self.machine.spend(STEPS_PER_PART + size, self.machine.at_rule())?;
        match &shape.kind {
            ShapeKind::Text => {
                let string = self.machine.with_chosen_sides(value)?;
                plan.push(Part::Field(first.fields, self.expr(string)));
            }
            ShapeKind::Feature { ty, renumbered } => {
                plan.push(Part::Feature(
                    first.features,
                    feature(self.machine, value, *ty, renumbered.as_deref())?,
                ));
            }
            _ => {}
        }
        Ok(())
    }

    fn branch(&mut self, source: Source<'_, 'a>, shape: &Shape, first: Cells, plan: &mut Plan) -> Eval<()> {
        let (question, answers) = self.machine.question();
        if self.combinations_left < usize::MAX
            && matches!(question, Question::Feature { .. })
            && self.read.insert(question)
        {
            self.combinations_left /= answers.max(1) as usize;
        }
        if self.values.max(answers as usize) > MAX_RULES_PER_DECLARATION
            || self.combinations_left == 0
            || self.machine.suppositions() >= MOST_SUPPOSITIONS
        {
            self.branches = usize::MAX;
            return Err(Stop::Undecided);
        }
        let mut sides = Vec::with_capacity(answers as usize);
        for answer in 0..answers {
            self.branches += 1;
            let supposition = self.machine.suppose(question, answer);
            let mut side = Plan::with_capacity(1);
            let outcome = self.explore(source, shape, first, &mut side);
            self.machine.retract(supposition);
            sides.push(if outcome == Err(Stop::Skip) { None } else { Some(outcome.map(|()| side)?) });
        }
        if sides.windows(2).all(|pair| pair[0] == pair[1]) {
            plan.extend(sides.pop().flatten().ok_or(Stop::Skip)?);
        } else {
            plan.push(Part::Branch(question, sides));
        }
        Ok(())
    }

    /// Equal strings become one object, so that they are stored once and compared at a glance.
    fn expr(&mut self, value: Value<'a>) -> Expr {
        let compound = match value {
            Value::Text(text) => return self.texts.entry(text).or_insert_with(|| Expr::words(text)).clone(),
            Value::Field { argument, field } => {
                return self
                    .fields
                    .entry((argument, field))
                    .or_insert_with(|| Expr::argument(argument, field))
                    .clone();
            }
            Value::Mark(mark) => Expr::spacing(mark),
            Value::Compound(compound) => {
                let parts = with_stack(|| compound.parts.iter().map(|&part| self.expr(part)).collect());
                combine(compound.operator, parts)
            }
            _ => return self.nothing.clone(),
        };
        if let Some(known) = self.compounds.get(&compound) {
            return known.clone();
        }
        self.compounds.insert(compound.clone());
        compound
    }
}

fn combine(operator: Operator, mut parts: smallvec::SmallVec<[Expr; 8]>) -> Expr {
    match operator {
        Operator::Concat => Expr::concat(parts),
        Operator::Interleave => Expr::interleave(parts),
        Operator::Either => Expr::choice(parts),
        Operator::Lock => Expr::lock(Expr::concat(parts)),
        Operator::Marked(label) => Expr::marked(label, Expr::concat(parts)),
        Operator::Punctuation(signs) => Expr::concat([Expr::punctuation(signs), Expr::concat(parts)]),
        Operator::Case { argument, feature } => Expr::case(argument, feature, parts),
        Operator::Pre(prefixes) => {
            let otherwise = parts.pop().unwrap_or_else(Expr::nothing);
            let cases = prefixes.iter().zip(parts).map(|(prefixes, form)| PreCase {
                prefixes: prefixes.iter().map(|&prefix| prefix.into()).collect(),
                form,
            });
            Expr::pre(cases, otherwise)
        }
    }
}
