//! What a grammar's rules, and the gaps in their arguments, cost under some weights.

use idl_pmcfg::{Cost, DeclarationId, Grammar};

use crate::model::atom::{Atom, Atoms};
use crate::model::feature::{FeatureSink, features};
use crate::model::stages::Model;
use crate::model::templates::rules::{GAP, MARK, RULE};
use crate::ud::relation::relation_of;

pub(crate) fn nats(nats: f32) -> Cost {
    (nats * 100.0) as Cost
}

/// The costs of a grammar's rules, which are the same in every sentence.
#[derive(Clone)]
pub(crate) struct RuleCosts(Vec<DeclarationCosts>);

#[derive(Clone)]
struct DeclarationCosts {
    cost: Cost,
    mark: Cost,
    /// For each argument, its relation's lane and the cost of each gap.
    arguments: Vec<(Option<usize>, Cost)>,
}

impl RuleCosts {
    pub(crate) fn new(grammar: &Grammar, model: &Model) -> Self {
        let table = &model.rules;
        let declarations = grammar.declarations().iter().map(|declaration| {
            let rule = Atoms::default().of(&declaration.name);
            let arguments = declaration.arguments.iter().map(|argument| {
                let relation = relation_of(&argument.name);
                let gap = table.score(|sum| describe_gap(sum, Atoms::default().of(&relation)));
                (model.lane(&relation), nats(gap))
            });
            DeclarationCosts {
                cost: nats(table.score(|sum| describe_rule(sum, rule))),
                // Of two trees that are otherwise equal, the one without a mark must win.
                mark: nats(table.score(|sum| describe_mark(sum, rule))) + 1,
                arguments: arguments.collect(),
            }
        });
        Self(declarations.collect())
    }

    /// The lane of the relation that an argument's name spells, if the model knows it.
    pub(crate) fn lane(&self, declaration: DeclarationId, argument: usize) -> Option<usize> {
        self.0[declaration.index()].arguments[argument].0
    }

    pub(crate) fn gap_cost(&self, declaration: DeclarationId, argument: usize, gaps: usize) -> Cost {
        self.0[declaration.index()].arguments[argument].1.saturating_mul(gaps as Cost)
    }

    /// What each mark adds to the cost of a rule.
    pub(crate) fn mark_cost(&self, declaration: DeclarationId) -> Cost {
        self.0[declaration.index()].mark
    }

    pub(crate) fn cost(&self, declaration: DeclarationId) -> Cost {
        self.0[declaration.index()].cost
    }
}

pub(crate) fn describe_rule(sink: &mut impl FeatureSink, rule: Atom) {
    features!(sink, RULE(rule));
}

pub(crate) fn describe_mark(sink: &mut impl FeatureSink, rule: Atom) {
    features!(sink, MARK(rule));
}

pub(crate) fn describe_gap(sink: &mut impl FeatureSink, gap: Atom) {
    features!(sink, GAP(gap));
}
