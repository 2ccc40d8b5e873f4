//! A rule on its way to meeting a demand: what it asks of its arguments' features, with its cases decided so far.

use smallvec::SmallVec;

use crate::{Expr, FeatureValue, Grammar, RuleId, Selector};

/// Features and their values, sorted.
pub(crate) type Required = SmallVec<[(u32, u32); 4]>;

#[derive(Clone)]
pub(super) struct Draft {
    pub(super) rule: RuleId,
    /// For each argument. One may be asked for two values of a feature, which no tree has.
    pub(super) required: Vec<Required>,
    /// One for each demanded field.
    pub(super) fields: Vec<Expr>,
}

impl Draft {
    /// For a phrase that is to have the `wanted` features, and strings in these `fields`.
    pub(super) fn new(grammar: &Grammar, rule: RuleId, wanted: &[(u32, u32)], fields: &[u32]) -> Self {
        let of_argument = |place: u32| {
            let read = grammar.table.requirements(rule, place).map(|it| (it.feature, it.value));
            let passed_on =
                wanted.iter().filter_map(|&(own, value)| match grammar.table.features(rule)[own as usize] {
                    FeatureValue::Inherited { argument, feature } if argument == place => {
                        Some((feature, value))
                    }
                    _ => None,
                });
            let mut required: Required = read.chain(passed_on).collect();
            required.sort_unstable();
            required.dedup();
            required
        };
        let required = (0..grammar.declaration_of(rule).arguments.len() as u32).map(of_argument).collect();
        let fields = fields.iter().map(|&field| grammar.table.body(rule).fields[field as usize].clone());
        Self { rule, required, fields: fields.collect() }
    }

    /// Decides the cases that its requirements settle, and gives one of those that are left.
    pub(super) fn next_case(&mut self) -> Option<Selector> {
        let value_of = |argument: u32, feature| {
            self.required[argument as usize].iter().find(|it| it.0 == feature).map(|it| it.1)
        };
        for field in self.fields.iter_mut().filter(|field| field.has_cases()) {
            *field = field.with_cases_decided(&value_of);
        }
        self.fields.iter().find_map(Expr::first_case).cloned()
    }

    pub(super) fn supposing(&self, case: &Selector, value: u32) -> Self {
        let mut next = self.clone();
        let required = &mut next.required[case.argument as usize];
        required.insert(required.partition_point(|it| it.0 < case.feature), (case.feature, value));
        next
    }
}
