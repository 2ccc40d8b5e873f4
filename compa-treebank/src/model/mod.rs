//! The statistical model: log-linear, in three stages, and then one for punctuation.

pub(crate) mod arcs;
pub(crate) mod context;
pub(crate) mod feature;
pub(crate) mod file;
pub(crate) mod graph;
pub(crate) mod punctuation;
pub(crate) mod spanning;
pub(crate) mod table;
pub(crate) mod tagger;
pub(crate) mod view;

use self::arcs::{ArcTables, Scene};
use self::context::{Context, LEAST_LINK};
use self::feature::Atom;
use self::graph::Graph;
use self::table::{LANES, Table};
use self::tagger::Priors;
use self::view::View;

/// All that a weights file holds.
#[derive(Default)]
pub(crate) struct Model {
    /// The relation of each lane. The first, [`table::ANY`], is `root`.
    pub(crate) relations: Vec<Atom>,
    pub(crate) relation_names: Vec<String>,
    pub(crate) tagger: Table<1>,
    pub(crate) senses: Table<1>,
    pub(crate) arcs: Table<LANES>,
    pub(crate) context: Table<LANES>,
    pub(crate) punctuation: Table<1>,
    /// Costs in nats, where the other tables hold scores.
    pub(crate) rules: Table<1>,
}

/// What each stage makes of a sentence.
pub(crate) struct Beliefs {
    pub(crate) priors: Priors,
    /// Every link.
    pub(crate) all: Graph,
    /// The likely links, scored again.
    pub(crate) likely: Graph,
}

impl Model {
    /// A model without weights.
    pub(crate) fn new(relation_names: Vec<String>) -> Self {
        let relations = relation_names.iter().map(|name| Atom::new(name)).collect();
        Self { relations, relation_names, ..Self::default() }
    }

    /// Whether it has more than the costs of rules, as weights that were written by hand may not.
    pub(crate) fn knows_arcs(&self) -> bool {
        self.relations.len() > 1
    }

    pub(crate) fn beliefs(&self, view: &View) -> Beliefs {
        let priors = tagger::priors(&self.tagger, view);
        let tables =
            ArcTables { senses: &self.senses, arcs: &self.arcs, relations: self.relations.len() - 1 };
        let all = tables.graph(&Scene::of_priors(view, &priors), &priors);
        self.in_context(view, priors, all)
    }

    /// Adds the third stage to the first two.
    pub(crate) fn in_context(&self, view: &View, priors: Priors, all: Graph) -> Beliefs {
        let base = all.pruned(LEAST_LINK);
        let likely = Context::new(view, &base, &self.relations).rescore(&self.context);
        Beliefs { priors, all, likely }
    }

    /// The lane of a relation, whose subtype does not count.
    pub(crate) fn lane(&self, relation: &str) -> Option<usize> {
        let atom = Atom::new(crate::dependencies::base_relation(relation));
        self.relations.iter().position(|&known| known == atom)
    }
}
