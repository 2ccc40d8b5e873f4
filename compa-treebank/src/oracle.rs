//! A scorer that steers the parser towards a treebank's tree.

use idl_pmcfg::{Cost, DeclarationId, FORBIDDEN, Grammar, Scorer, SearchSettings};

use crate::input::Input;
use crate::scores::ModelScorer;
use crate::ud::relation::{base_relation, relation_of};
use crate::ud::word::Word;

/// For each declaration, the relation of each argument without its subtype.
pub(crate) fn argument_relations(grammar: &Grammar) -> Vec<Vec<String>> {
    let relation = |argument: &idl_pmcfg::Argument| base_relation(&relation_of(&argument.name)).to_owned();
    grammar
        .declarations()
        .iter()
        .map(|declaration| declaration.arguments.iter().map(relation).collect())
        .collect()
}

/// Charges for each arc that is not the treebank's, on top of a share of a model's costs.
pub(crate) struct GoldScorer<'a> {
    pub(crate) input: &'a Input,
    pub(crate) gold: &'a [Word],
    pub(crate) relations: &'a [Vec<String>],
    /// The cost of a wrong head or relation, which may be [`FORBIDDEN`].
    pub(crate) error: Cost,
    pub(crate) model: Option<ModelScorer<'a>>,
    pub(crate) search: &'a SearchSettings,
}

impl GoldScorer<'_> {
    /// The model only chooses among trees with equally many errors.
    const MODEL_DIVISOR: Cost = 8;

    fn token_at(&self, position: usize) -> usize {
        self.input.sentence.token_at(position).unwrap_or_default()
    }

    fn word(&self, reading: usize) -> &Word {
        &self.gold[self.token_at(self.input.sentence.lattice.readings()[reading].span.start)]
    }

    fn cost(&mut self, is_right: bool, ask: impl FnOnce(&mut ModelScorer<'_>) -> Cost) -> Cost {
        let error = if is_right { 0 } else { self.error };
        let model = self.model.as_mut().filter(|_| error != FORBIDDEN);
        error + model.map_or(0, |model| ask(model) / Self::MODEL_DIVISOR)
    }
}

impl Scorer for GoldScorer<'_> {
    fn estimates_are_bounds(&self) -> bool {
        false
    }

    fn search_settings(&self) -> SearchSettings {
        self.search.clone()
    }

    fn reading(&mut self, reading: usize) -> Cost {
        self.cost(true, |model| model.reading(reading))
    }

    fn rule(&mut self, declaration: DeclarationId) -> Cost {
        self.cost(true, |model| model.rule(declaration))
    }

    fn mark(&mut self, declaration: DeclarationId) -> Cost {
        self.cost(true, |model| model.mark(declaration)) + 1
    }

    fn attachment(
        &mut self,
        declaration: DeclarationId,
        argument: usize,
        head: usize,
        dependent: usize,
    ) -> Cost {
        let word = self.word(dependent);
        let is_right = word.head == Some(self.word(head).token)
            && word.relation == self.relations[declaration.index()][argument];
        self.cost(is_right, |model| model.attachment(declaration, argument, head, dependent))
    }

    fn root(&mut self, reading: usize) -> Cost {
        self.cost(self.word(reading).head.is_none(), |model| model.root(reading))
    }

    fn estimate(&mut self, head: Option<usize>, dependent: usize) -> Cost {
        let is_right = self.gold[self.token_at(dependent)].head == head.map(|head| self.token_at(head));
        self.cost(is_right, |model| model.estimate(head, dependent))
    }
}

/// The cost of a wrong arc in a search for the tree that is nearest to the treebank's.
pub(crate) const ERROR: Cost = 300;
