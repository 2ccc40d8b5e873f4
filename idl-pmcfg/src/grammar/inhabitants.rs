//! Finds the feature values with which a category has a tree.
//!
//! A category with many features has far too many combinations to list, so each question is answered
//! from the top down, and asks of the arguments only what bears on it. Questions are tabled, which ends
//! cycles, and rules with shallow trees are tried first, which makes most answers immediate.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use crate::{CategoryId, FeatureValue, Grammar, RuleId};

/// How many rules and combinations of feature values one [`Inhabitants`] may try.
pub const MAX_INHABITANT_STEPS: usize = 4_000_000;

type Values = Box<[u32]>;

/// Answers questions about which trees a grammar has, and remembers what it has found.
///
/// A tree counts whether or not its fields have strings, as it does for an erased argument.
pub struct Inhabitants<'g> {
    grammar: &'g Grammar,
    shallowest_first: Vec<Vec<RuleId>>,
    tables: IndexMap<Question, Table, FxBuildHasher>,
    attempts: Vec<Attempt>,
    tasks: Vec<Task>,
    steps: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Question {
    category: CategoryId,
    /// Features and their values, sorted.
    required: Vec<(u32, u32)>,
    wanted: Vec<u32>,
}

#[derive(Default)]
struct Table {
    answers: IndexSet<Values, FxBuildHasher>,
    /// Attempts, each with the argument for which it asked.
    askers: Vec<(usize, usize)>,
}

/// One rule, tried for one question.
struct Attempt {
    table: usize,
    rule: RuleId,
    /// The table of each argument. An argument is asked about once those before it have a tree.
    arguments: Vec<usize>,
    is_complete: bool,
}

enum Task {
    TryRule { table: usize, place: usize },
    Announce { table: usize, answer: usize },
}

impl<'g> Inhabitants<'g> {
    /// Knows nothing yet.
    pub fn new(grammar: &'g Grammar) -> Self {
        let (tables, attempts, tasks) = Default::default();
        Self { grammar, shallowest_first: shallowest_first(grammar), tables, attempts, tasks, steps: 0 }
    }

    /// Whether `category` has a tree with the `required` pairs of feature and value. There is no
    /// answer if finding it would pass [`MAX_INHABITANT_STEPS`].
    pub fn has_tree(&mut self, category: CategoryId, required: &[(u32, u32)]) -> Option<bool> {
        self.values(category, required, &[]).map(|answers| !answers.is_empty())
    }

    /// Each combination of values that the `wanted` features have in such trees, sorted.
    pub fn values(
        &mut self,
        category: CategoryId,
        required: &[(u32, u32)],
        wanted: &[u32],
    ) -> Option<Vec<Box<[u32]>>> {
        let table = self.ask(category, required.to_vec(), wanted.to_vec());
        while !self.is_settled(table) {
            if self.steps > MAX_INHABITANT_STEPS {
                return None;
            }
            match self.tasks.pop() {
                Some(Task::TryRule { table, place }) => self.try_rule(table, place),
                Some(Task::Announce { table, answer }) => self.announce(table, answer),
                None => break,
            }
        }
        let mut answers: Vec<Values> = self.tables[table].answers.iter().cloned().collect();
        crate::sort::sort(&mut answers);
        Some(answers)
    }

    fn question(&self, table: usize) -> &Question {
        self.tables.get_index(table).expect("tables are never removed").0
    }

    /// Whether a table has all the answers that its question could have.
    fn is_settled(&self, table: usize) -> bool {
        let Question { category, wanted, .. } = self.question(table);
        let features = &self.grammar.category(*category).features;
        let sizes = wanted.iter().map(|&feature| features[feature as usize].values.len());
        self.tables[table].answers.len() == sizes.fold(1, usize::saturating_mul)
    }

    fn ask(&mut self, category: CategoryId, mut required: Vec<(u32, u32)>, wanted: Vec<u32>) -> usize {
        crate::sort::sort(&mut required);
        required.dedup();
        let is_consistent = required.is_sorted_by(|left, right| left.0 < right.0);
        let question = Question { category, required, wanted };
        if let Some(table) = self.tables.get_index_of(&question) {
            return table;
        }
        let (table, _) = self.tables.insert_full(question.clone(), Table::default());
        if is_consistent {
            self.tasks.push(Task::TryRule { table, place: 0 });
        }
        for values in self.grammar.lexicon().feature_values(category) {
            if question.required.iter().all(|&(feature, value)| values[feature as usize] == value) {
                self.answer(table, question.wanted.iter().map(|&feature| values[feature as usize]).collect());
            }
        }
        table
    }

    fn answer(&mut self, table: usize, values: Values) {
        if let (answer, true) = self.tables[table].answers.insert_full(values) {
            self.tasks.push(Task::Announce { table, answer });
        }
    }

    fn try_rule(&mut self, table: usize, start: usize) {
        if self.is_settled(table) {
            return;
        }
        let question = self.question(table);
        let fits = |&rule: &RuleId| self.grammar.table.may_have(rule, &question.required);
        let rules = &self.shallowest_first[question.category.index()];
        let Some(place) = rules[start..].iter().position(fits).map(|skipped| start + skipped) else { return };
        self.attempts.push(Attempt { table, rule: rules[place], arguments: Vec::new(), is_complete: false });
        self.tasks.push(Task::TryRule { table, place: place + 1 });
        self.advance(self.attempts.len() - 1);
    }

    /// Asks about further arguments, until one has no tree yet.
    fn advance(&mut self, attempt: usize) {
        let Attempt { table, rule, .. } = self.attempts[attempt];
        let arguments = &self.grammar.declaration_of(rule).arguments;
        for (place, argument) in arguments.iter().enumerate().skip(self.attempts[attempt].arguments.len()) {
            let (required, wanted) =
                question_for_argument(self.grammar, self.question(table), rule, place as u32);
            let asked = self.ask(argument.category, required, wanted);
            self.steps += 1;
            self.tables[asked].askers.push((attempt, place));
            self.attempts[attempt].arguments.push(asked);
            if self.tables[asked].answers.is_empty() {
                return;
            }
        }
        self.attempts[attempt].is_complete = true;
        self.combine(attempt, None);
    }

    fn announce(&mut self, table: usize, answer: usize) {
        for (attempt, place) in self.tables[table].askers.clone() {
            match &self.attempts[attempt] {
                own if self.is_settled(own.table) => {}
                own if own.is_complete => self.combine(attempt, Some((place, answer))),
                own if own.arguments.len() == place + 1 => self.advance(attempt),
                _ => {}
            }
        }
    }

    /// Answers with each combination of the arguments' answers. `only` fixes one argument's answer.
    fn combine(&mut self, attempt: usize, only: Option<(usize, usize)>) {
        let Attempt { table, rule, ref arguments, .. } = self.attempts[attempt];
        let choices = arguments.iter().enumerate().map(|(place, &asked)| match only {
            Some((fixed, answer)) if fixed == place => (asked, answer..answer + 1),
            _ => (asked, 0..self.tables[asked].answers.len()),
        });
        let choices: Vec<_> = choices.collect();
        let combinations = choices.iter().map(|(_, answers)| answers.len()).fold(1, usize::saturating_mul);
        self.steps = self.steps.saturating_add(combinations).min(MAX_INHABITANT_STEPS + 1);
        if self.steps > MAX_INHABITANT_STEPS {
            return;
        }
        let features = self.grammar.table.features(rule);
        for mut combination in 0..combinations {
            let passed = choices.iter().map(|(asked, answers)| {
                let answer = answers.start + combination % answers.len();
                combination /= answers.len();
                self.tables[*asked].answers[answer].iter()
            });
            let mut passed: Vec<_> = passed.collect();
            let values = self.question(table).wanted.iter().filter_map(|&own| match features[own as usize] {
                FeatureValue::Fixed(value) => Some(value),
                FeatureValue::Inherited { argument, .. } => passed[argument as usize].next().copied(),
            });
            self.answer(table, values.collect());
        }
    }
}

/// What a rule requires and wants of one argument, if it is to answer `question`.
fn question_for_argument(
    grammar: &Grammar,
    question: &Question,
    rule: RuleId,
    place: u32,
) -> (Vec<(u32, u32)>, Vec<u32>) {
    let inherited = |own: u32| match grammar.table.features(rule)[own as usize] {
        FeatureValue::Inherited { argument, feature } if argument == place => Some(feature),
        _ => None,
    };
    let own = grammar.table.requirements(rule, place);
    let passed_down = question.required.iter().filter_map(|&(own, value)| Some((inherited(own)?, value)));
    let required = own.map(|requirement| (requirement.feature, requirement.value)).chain(passed_down);
    (required.collect(), question.wanted.iter().copied().filter_map(inherited).collect())
}

/// The rules of each category whose arguments have trees if features are disregarded, shallow trees first.
pub(crate) fn shallowest_first(grammar: &Grammar) -> Vec<Vec<RuleId>> {
    let declaration_of = |rule: RuleId| grammar.declaration_of(rule);
    let mut waiting = vec![Vec::new(); grammar.categories().len()];
    for rule in grammar.rule_ids() {
        declaration_of(rule)
            .arguments
            .iter()
            .for_each(|argument| waiting[argument.category.index()].push(rule));
    }
    let mut missing: Vec<usize> =
        grammar.rule_ids().map(|rule| declaration_of(rule).arguments.len()).collect();
    let mut ready: Vec<RuleId> = grammar.rule_ids().filter(|rule| missing[rule.index()] == 0).collect();
    let mut reach = |category: CategoryId, ready: &mut Vec<RuleId>| {
        for rule in std::mem::take(&mut waiting[category.index()]) {
            missing[rule.index()] -= 1;
            ready.extend((missing[rule.index()] == 0).then_some(rule));
        }
    };
    grammar.lexicon().shapes().for_each(|(category, ..)| reach(category, &mut ready));
    let mut ordered = vec![Vec::new(); grammar.categories().len()];
    let mut next = 0;
    while let Some(&rule) = ready.get(next) {
        next += 1;
        ordered[declaration_of(rule).category.index()].push(rule);
        reach(declaration_of(rule).category, &mut ready);
    }
    ordered
}
