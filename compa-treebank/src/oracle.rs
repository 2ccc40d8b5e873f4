//! A scorer that steers the parser towards a treebank's tree.

use idl_pmcfg::{Cost, DeclarationId, FORBIDDEN, Scorer, SearchSettings};

use crate::glossary::Glossary;
use crate::input::Input;
use crate::scores::ModelScorer;
use crate::ud::relation::{base_relation, relation_of};
use crate::ud::word::Word;

/// What an argument of a rule may be in a dependency tree.
pub(crate) struct ArgumentArc {
    /// Without their subtypes.
    relations: Vec<String>,
    is_rising: bool,
}

/// For each declaration, that of each argument.
pub(crate) fn argument_relations(Glossary { grammar, leeway, .. }: &Glossary<'_>) -> Vec<Vec<ArgumentArc>> {
    let of_rule = |rule: DeclarationId| {
        let arcs = grammar.declaration(rule).arguments.iter().enumerate().map(|(place, argument)| {
            let all = std::iter::once(relation_of(&argument.name))
                .chain(leeway.other_relations(rule, place).to_vec());
            ArgumentArc {
                relations: all.map(|it| base_relation(&it).to_owned()).collect(),
                is_rising: leeway.is_rising(rule),
            }
        });
        arcs.collect()
    };
    grammar.declaration_ids().map(of_rule).collect()
}

/// Charges for each arc that is not the treebank's, on top of a share of a model's costs.
pub(crate) struct GoldScorer<'a> {
    pub(crate) input: &'a Input,
    pub(crate) gold: &'a [Word],
    pub(crate) relations: &'a [Vec<ArgumentArc>],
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

    /// Whether a word gets the treebank's head if a rule puts it under this token.
    fn may_hang(&self, word: &Word, token: usize, is_rising: bool) -> bool {
        let above = std::iter::successors(Some(token), |&token| self.gold[token].head.filter(|_| is_rising));
        above.take(self.gold.len()).any(|head| word.head == Some(head))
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
        let (word, arc) = (self.word(dependent), &self.relations[declaration.index()][argument]);
        let is_right = self.may_hang(word, self.word(head).token, arc.is_rising)
            && arc.relations.contains(&word.relation);
        self.cost(is_right, |model| model.attachment(declaration, argument, head, dependent))
    }

    fn root(&mut self, reading: usize) -> Cost {
        self.cost(self.word(reading).head.is_none(), |model| model.root(reading))
    }

    fn estimate(&mut self, head: Option<usize>, dependent: usize) -> Cost {
        let word = &self.gold[self.token_at(dependent)];
        let may_rise = || {
            self.relations.iter().flatten().any(|arc| arc.is_rising && arc.relations.contains(&word.relation))
        };
        let is_right = head.map(|head| self.token_at(head)).map_or(word.head.is_none(), |head| {
            self.may_hang(word, head, false) || self.may_hang(word, head, true) && may_rise()
        });
        self.cost(is_right, |model| model.estimate(head, dependent))
    }
}

/// The cost of a wrong arc in a search for the tree that is nearest to the treebank's.
pub(crate) const ERROR: Cost = 300;
