//! The whole model: its tables of weights, and its stages run in order.

use super::arcs::{ArcTables, EVERY_LINK, Links};
use super::atom::Atom;
use super::context::LEAST_LINK;
use super::graph::ArcGraph;
use super::likely_tree::LikelyTree;
use super::notions::Notions;
use super::scene::Scene;
use super::table::{LANES, WeightTable};
use super::tagger::{self, Priors};
use super::view::ModelView;
use crate::scorer::model::NeuralScorer;
use crate::ud::relation::base_relation;

/// A sentence with more lattice positions than this is ranked by the costs of rules and gaps alone.
pub const MAX_RANKED_WORDS: usize = 250;

/// All that a weights file holds.
#[derive(Default)]
pub(crate) struct Model {
    /// The relation of each lane. The first, [`ANY`](super::table::ANY), is `root`.
    pub(crate) relations: Vec<Atom>,
    pub(crate) relation_names: Vec<String>,
    /// What the values in its features stand for.
    pub(crate) notions: Notions,
    pub(crate) tagger: WeightTable<1>,
    pub(crate) senses: WeightTable<1>,
    pub(crate) arcs: WeightTable<LANES>,
    pub(crate) context: WeightTable<LANES>,
    pub(crate) punctuation: WeightTable<1>,
    /// Costs in nats, where the other tables hold scores.
    pub(crate) rules: WeightTable<1>,
    /// If there is one, it takes the place of the first stage, and has its say with the other two.
    pub(crate) scorer: Option<NeuralScorer>,
}

/// What each stage makes of a sentence.
pub(crate) struct Beliefs {
    pub(crate) priors: Priors,
    /// Every link.
    pub(crate) all: ArcGraph,
    /// The likely links, scored again.
    pub(crate) likely: ArcGraph,
}

impl Model {
    /// A model without weights.
    pub(crate) fn new(relation_names: Vec<String>, notions: Notions) -> Self {
        let relations = relation_names.iter().map(|name| Atom::new(name)).collect();
        Self { relations, relation_names, notions, ..Self::default() }
    }

    /// Whether it has more than the costs of rules, as weights that were written by hand may not.
    pub(crate) fn knows_arcs(&self) -> bool {
        self.relations.len() > 1
    }

    pub(crate) fn beliefs(&self, view: &ModelView) -> Beliefs {
        self.beliefs_from(view, tagger::priors(&self.tagger, view), EVERY_LINK)
    }

    /// Adds the second and third stages to the first. They judge only the given `links`.
    pub(crate) fn beliefs_from(&self, view: &ModelView, priors: Priors, links: Links<'_>) -> Beliefs {
        let tables =
            ArcTables { senses: &self.senses, arcs: &self.arcs, relations: self.relations.len() - 1 };
        let all = tables.graph(&Scene::of_priors(view, &priors), &priors, links);
        self.in_context(view, priors, all)
    }

    /// Adds the third stage to the first two.
    pub(crate) fn in_context(&self, view: &ModelView, priors: Priors, all: ArcGraph) -> Beliefs {
        let base = all.pruned(LEAST_LINK);
        let likely = LikelyTree::new(view, &base, &self.relations).rescore(&self.context);
        Beliefs { priors, all, likely }
    }

    /// The lane of a relation, whose subtype does not count.
    pub(crate) fn lane(&self, relation: &str) -> Option<usize> {
        let atom = Atom::new(base_relation(relation));
        self.relations.iter().position(|&known| known == atom)
    }
}
