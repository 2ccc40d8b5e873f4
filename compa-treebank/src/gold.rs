//! A treebank's own trees, and a scorer that steers the parser towards them.

use idl_pmcfg::{Cost, DeclarationId, FORBIDDEN, Grammar, Scorer};

use crate::dependencies::{base_relation, relation_of};
use crate::model::spanning::ancestors;
use crate::scores::Ranking;
use crate::{Block, ConlluError, Input, Word};

/// The annotated words of a sentence that was read from CoNLL-U.
///
/// # Errors
/// If its heads and relations are missing, or are not a tree.
pub(crate) fn gold_words(input: &Input, block: &Block) -> Result<Vec<Word>, ConlluError> {
    let size = block.words.len();
    let mut heads = Vec::new();
    for row in &block.words {
        let fault = |message| ConlluError { line: row.line, message };
        let head: usize = row.head.parse().ok().filter(|&head| head <= size).ok_or_else(|| {
            fault(format!("a treebank needs a HEAD from 0 to {size} here, not `{}`", row.head))
        })?;
        if row.relation == "_" || row.relation.contains(char::is_whitespace) {
            return Err(fault(format!("a treebank needs a DEPREL here, not `{}`", row.relation)));
        }
        heads.push(head.checked_sub(1).unwrap_or(size));
    }
    if let Some(word) = (0..size).find(|&word| ancestors(&heads, word).all(|above| heads[above] != size)) {
        let message = "the heads above this word go round in a circle".to_owned();
        return Err(ConlluError { line: block.words[word].line, message });
    }
    let word = |(token, row): (usize, &crate::conllu::Row)| Word {
        token,
        form: row.form.clone(),
        upos: row.upos.clone(),
        head: Some(heads[token]).filter(|&head| head < size),
        relation: base_relation(&row.relation).to_owned(),
        is_mark: input.sentence.tokens[token].positions.is_empty(),
        ..Word::default()
    };
    Ok(block.words.iter().enumerate().map(word).collect())
}

/// Whether `found` has the head and relation of `gold`, subtypes aside.
pub(crate) fn is_right(found: &Word, gold: &Word) -> bool {
    found.head == gold.head && base_relation(&found.relation) == gold.relation
}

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
pub(crate) struct Oracle<'a> {
    pub(crate) input: &'a Input,
    pub(crate) gold: &'a [Word],
    pub(crate) relations: &'a [Vec<String>],
    /// The cost of a wrong head or relation, which may be [`FORBIDDEN`].
    pub(crate) error: Cost,
    pub(crate) model: Option<Ranking<'a>>,
}

impl Oracle<'_> {
    /// The model only chooses among trees with equally many errors.
    const MODEL_DIVISOR: Cost = 8;

    fn token_at(&self, position: usize) -> usize {
        self.input.sentence.token_at(position).unwrap_or_default()
    }

    fn word(&self, reading: usize) -> &Word {
        &self.gold[self.token_at(self.input.sentence.lattice.readings()[reading].span.start)]
    }

    fn cost(&mut self, is_right: bool, ask: impl FnOnce(&mut Ranking<'_>) -> Cost) -> Cost {
        let error = if is_right { 0 } else { self.error };
        let model = self.model.as_mut().filter(|_| error != FORBIDDEN);
        error + model.map_or(0, |model| ask(model) / Self::MODEL_DIVISOR)
    }
}

impl Scorer for Oracle<'_> {
    fn reading(&mut self, reading: usize) -> Cost {
        self.cost(true, |model| model.reading(reading))
    }

    fn rule(&mut self, declaration: DeclarationId) -> Cost {
        self.cost(true, |model| model.rule(declaration))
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
