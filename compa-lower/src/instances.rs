//! Multiplies a [`Plan`](crate::plan::Plan) out: one instance for each consistent set of answers.

use idl_pmcfg::{DeclarationId, Expr, FeatureValue, Requirement, Rule};

use crate::eval::{Emptiness, Question};
use crate::limits::{MAX_RULES_PER_DECLARATION, with_stack};
use crate::plan::Part;
use crate::shape::Cells;

/// A lowered rule, before its declaration has an id.
#[derive(Clone)]
pub(crate) struct Instance {
    pub(crate) requirements: Vec<Requirement>,
    pub(crate) features: Vec<FeatureValue>,
    pub(crate) fields: Vec<Expr>,
}

impl Instance {
    pub(crate) fn size(&self) -> usize {
        self.requirements.len() + self.features.len() + self.fields.len() + 1
    }

    pub(crate) fn into_rule(self, declaration: DeclarationId) -> Rule {
        let mut rule = Rule::new(declaration, self.fields);
        (rule.requirements, rule.features) = (self.requirements, self.features);
        rule
    }
}

/// There would be more instances than the limits allow.
pub(crate) struct TooMany;

/// The emptiness of a tested field of an argument.
pub(crate) type Tests<'t> = &'t dyn Fn(u32, u32) -> Emptiness;

/// The instances in order, so that the first has the first side of every `|`. Together they may have about
/// `most_cells` cells.
pub(crate) fn instances(
    plan: &[Part],
    size: Cells,
    tests: Tests,
    most_cells: usize,
) -> Result<Vec<Instance>, TooMany> {
    let nothing = Expr::nothing();
    let mut walk = Walk {
        tests,
        decisions: Vec::new(),
        fields: vec![&nothing; size.fields as usize],
        features: vec![FeatureValue::Fixed(0); size.features as usize],
        visited: 0,
        most_cells,
    };
    // Counting first refuses an explosion before any memory is spent on it.
    let mut count = 0;
    walk.each_instance(plan, |_| {
        count += 1;
        count <= MAX_RULES_PER_DECLARATION
    })?;
    let mut instances = Vec::with_capacity(count);
    walk.each_instance(plan, |walk| {
        instances.push(walk.instance());
        true
    })?;
    Ok(instances)
}

struct Decision {
    question: Question,
    answer: usize,
    answers: usize,
}

struct Walk<'p> {
    tests: Tests<'p>,
    decisions: Vec<Decision>,
    fields: Vec<&'p Expr>,
    features: Vec<FeatureValue>,
    visited: usize,
    most_cells: usize,
}

impl<'p> Walk<'p> {
    fn each_instance(
        &mut self,
        plan: &'p [Part],
        mut go_on: impl FnMut(&Self) -> bool,
    ) -> Result<(), TooMany> {
        self.visited = 0;
        loop {
            if (self.follow(plan) && !go_on(self)) || self.visited > self.most_cells {
                return Err(TooMany);
            }
            while self.decisions.pop_if(|last| last.answer + 1 == last.answers).is_some() {}
            let Some(last) = self.decisions.last_mut() else { return Ok(()) };
            last.answer += 1;
        }
    }

    /// Fills the cells by the decisions so far, and gives an open question its first answer. Returns
    /// whether the rule stands.
    fn follow(&mut self, plan: &'p [Part]) -> bool {
        self.visited += plan.len();
        plan.iter().all(|part| {
            match part {
                Part::Field(field, string) => self.fields[*field as usize] = string,
                Part::Feature(feature, value) => self.features[*feature as usize] = *value,
                Part::Branch(question, sides) => {
                    let side = &sides[self.answer(*question, sides.len())];
                    return side.as_ref().is_some_and(|side| with_stack(|| self.follow(side)));
                }
            }
            true
        })
    }

    fn answer(&mut self, question: Question, answers: usize) -> usize {
        if let Question::Emptiness { argument, field } = question {
            return (self.tests)(argument, field) as usize;
        }
        self.visited += self.decisions.len() / 16;
        if let Some(decision) = self.decisions.iter().find(|decision| decision.question == question) {
            return decision.answer;
        }
        self.decisions.push(Decision { question, answer: 0, answers });
        0
    }

    fn instance(&self) -> Instance {
        let requirements = self.decisions.iter().filter_map(|decision| match decision.question {
            Question::Feature { argument, feature } => {
                Some(Requirement { argument, feature, value: decision.answer as u32 })
            }
            _ => None,
        });
        let fields = self.fields.iter().map(|&string| string.clone()).collect();
        Instance { requirements: requirements.collect(), features: self.features.clone(), fields }
    }
}
