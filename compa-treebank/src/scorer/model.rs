//! Asks the scorer about one sentence.

use super::encoder::Encoding;
use super::judge::Judge;
use super::network::{Shape, pair_layers};
use super::words::Vocabulary;
use crate::model::math::{add_scaled, normalize};
use crate::model::spanning::link_probabilities;
use crate::model::table::{ANY, LANES, Lanes};
use crate::model::tagger::Priors;
use crate::model::view::ModelView;
use crate::neural::matrix::{Matrix, Packed};
use crate::neural::vectors::widely;

/// A link less likely than this gets no relations of its own.
const LEAST_LINK: f32 = 0.01;

const AS_ROOT: Lanes = {
    let mut lanes = [0.0; LANES];
    lanes[ANY] = 1.0;
    lanes
};

pub(crate) struct NeuralScorer {
    vocabulary: Vocabulary,
    shape: Shape,
    /// The last has a row for each feature.
    layers: Vec<Packed>,
    /// The two small ones that every pair of words needs.
    pair_layers: [Matrix; 2],
}

/// What the scorer makes of a sentence. The number after the last word's stands for the root.
pub(crate) struct Verdicts {
    pub(crate) senses: Priors,
    /// For each dependent and then each head, the probability of the link.
    pub(crate) links: Matrix,
    /// In the same order, the place of each link's relations.
    pub(crate) places: Vec<u32>,
    /// The probability of each relation, if a link holds. First come those for the unlikely links of each word, and
    /// then those for an unlikely root.
    pub(crate) relations: Vec<Lanes>,
}

impl NeuralScorer {
    pub(crate) fn new(vocabulary: Vocabulary, shape: Shape, layers: Vec<Packed>) -> Self {
        Self { vocabulary, shape, pair_layers: pair_layers(&layers).map(Packed::unpacked), layers }
    }

    /// So many lanes after [`ANY`] hold a relation.
    pub(crate) fn verdicts(&self, view: &ModelView, relations: usize) -> Verdicts {
        let words: Vec<_> = view.words.iter().map(|word| self.vocabulary.word(word, &word.senses)).collect();
        let tokens = self.vocabulary.tokens(view, &words);
        let encoding = Encoding::new((self.shape, &self.layers), &[&tokens], None);
        widely(
            #[inline(always)]
            || Verdicts::new(Judge::new((self.pair_layers.each_ref(), &encoding), 0, &tokens), relations),
        )
    }
}

impl Verdicts {
    #[inline(always)]
    fn new(judge: Judge<'_>, count: usize) -> Self {
        let size = judge.tokens.len();
        let (mut weights, mut shares) = (Vec::with_capacity(size * (size + 1)), vec![0.0; size + 1]);
        for dependent in 0..size {
            judge.heads(dependent, &mut shares);
            weights.extend(shares.iter().enumerate().map(|(head, &share)| (head, dependent, share)));
        }
        let links = Matrix { columns: size + 1, cells: link_probabilities(size, &weights) };
        let (mut places, mut relations) =
            (Vec::with_capacity(links.cells.len()), Vec::with_capacity(4 * size));
        relations.resize(size, [1e-3 / LANES as f32; LANES]);
        relations.push(AS_ROOT);
        for dependent in 0..size {
            for (head, &probability) in links.row(dependent)[..size].iter().enumerate() {
                if probability < LEAST_LINK {
                    places.push(dependent as u32);
                    continue;
                }
                let own = judge.relations(&judge.pair(head, dependent), count);
                add_scaled(&mut relations[dependent], &own, probability.sqrt());
                places.push(relations.len() as u32);
                relations.push(own);
            }
            normalize(&mut relations[dependent]);
            let is_likely_root = links.row(dependent)[size] >= LEAST_LINK;
            places.push(if is_likely_root { relations.len() } else { size } as u32);
            relations.extend(is_likely_root.then_some(AS_ROOT));
        }
        Self { senses: judge.senses, links, places, relations }
    }

    /// Whether a link has relations of its own.
    #[inline]
    pub(crate) fn is_likely(&self, head: usize, dependent: usize) -> bool {
        self.places[dependent * self.links.columns + head] as usize >= self.links.columns
    }

    pub(crate) fn link_mut(&mut self, head: usize, dependent: usize) -> (&mut f32, &mut Lanes) {
        let place = dependent * self.links.columns + head;
        (&mut self.links.cells[place], &mut self.relations[self.places[place] as usize])
    }

    /// The probability of a link, and that of each relation if it holds.
    #[inline]
    pub(crate) fn link(&self, head: usize, dependent: usize) -> (f32, &Lanes) {
        let place = dependent * self.links.columns + head;
        (self.links.cells[place], &self.relations[self.places[place] as usize])
    }
}
