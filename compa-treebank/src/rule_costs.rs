//! What a grammar's rules, and the gaps in their arguments, cost under some weights.

use idl_pmcfg::{CategoryId, Cost, DeclarationId};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::glossary::Glossary;
use crate::model::atom::{Atom, Atoms};
use crate::model::feature::{FeatureSink, features};
use crate::model::stages::Model;
use crate::model::templates::rules::{GAP, MARK, RULE};
use crate::ud::relation::relation_of;

pub(crate) fn nats(nats: f32) -> Cost {
    (nats * 100.0) as Cost
}

/// The costs of a grammar's rules, which are the same in every sentence.
pub(crate) struct RuleCosts {
    declarations: Vec<DeclarationCosts>,
    /// The lane of each distinct relation that the name of an argument spells, if the model knows it.
    pub(crate) relations: Vec<Option<usize>>,
    /// The categories of the dependents that may rise, each with the lane of its relation.
    pub(crate) rising: Vec<(CategoryId, usize)>,
}

struct DeclarationCosts {
    cost: Cost,
    mark: Cost,
    arguments: Vec<ArgumentCosts>,
}

pub(crate) struct ArgumentCosts {
    /// The place of its relation in [`RuleCosts::relations`], and its lane.
    pub(crate) relation: usize,
    pub(crate) lane: Option<usize>,
    /// The lanes of the other relations that it may have.
    pub(crate) others: Vec<usize>,
    /// It may hang from a word above the rule's head.
    pub(crate) is_rising: bool,
    gap: Cost,
}

impl RuleCosts {
    pub(crate) fn new(Glossary { grammar, leeway, .. }: &Glossary<'_>, model: &Model) -> Self {
        let (table, mut rising, mut relations) =
            (&model.rules, Vec::new(), IndexMap::<_, _, FxBuildHasher>::default());
        let declarations = grammar.declaration_ids().map(|id| {
            let declaration = grammar.declaration(id);
            let rule = Atoms::default().of(&declaration.name);
            let arguments = declaration.arguments.iter().enumerate().map(|(place, argument)| {
                let (relation, is_rising) =
                    (relation_of(&argument.name), leeway.is_rising(id) && place != declaration.head());
                let gap = nats(table.score(|sum| describe_gap(sum, Atoms::default().of(&relation))));
                let others = leeway.other_relations(id, place).iter().filter_map(|other| model.lane(other));
                let lane = model.lane(&relation);
                rising.extend(lane.filter(|_| is_rising).map(|lane| (argument.category, lane)));
                ArgumentCosts {
                    relation: relations.insert_full(relation, lane).0,
                    lane,
                    others: others.collect(),
                    is_rising,
                    gap,
                }
            });
            DeclarationCosts {
                cost: nats(table.score(|sum| describe_rule(sum, rule))),
                // Of two trees that are otherwise equal, the one without a mark must win.
                mark: nats(table.score(|sum| describe_mark(sum, rule))) + 1,
                arguments: arguments.collect(),
            }
        });
        let declarations = declarations.collect();
        rising.sort_unstable();
        rising.dedup();
        Self { declarations, relations: relations.into_values().collect(), rising }
    }

    #[inline]
    pub(crate) fn argument(&self, declaration: DeclarationId, argument: usize) -> &ArgumentCosts {
        &self.declarations[declaration.index()].arguments[argument]
    }

    pub(crate) fn gap_cost(&self, declaration: DeclarationId, argument: usize, gaps: usize) -> Cost {
        self.argument(declaration, argument).gap.saturating_mul(gaps as Cost)
    }

    /// What each mark adds to the cost of a rule.
    pub(crate) fn mark_cost(&self, declaration: DeclarationId) -> Cost {
        self.declarations[declaration.index()].mark
    }

    pub(crate) fn cost(&self, declaration: DeclarationId) -> Cost {
        self.declarations[declaration.index()].cost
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
