//! How the scorer's weights should change, so that it makes the right answers likelier.

use rayon::prelude::*;
use smallvec::SmallVec;

use super::encoder::{Blindfold, Encoding, add_to_bias};
use super::judge::{Judge, MATCH_SCALE};
use super::network::*;
use super::words::Token;
use crate::model::math::normalize;
use crate::model::table::{ANY, Lanes};
use crate::neural::matrix::{Matrix, add_to};
use crate::neural::vectors::widely;

/// A wrong link that is less likely than this is left alone.
const LEAST_ERROR: f32 = 0.001;
/// How much a wrong sense counts, beside a wrong arc.
const SENSE_WEIGHT: f32 = 1.5;
/// How often a word goes without its lemma and form.
const NAMELESS: f32 = 0.1;

/// What one word should be found to be.
#[derive(Clone, Default)]
pub(crate) struct Answer {
    /// A bit for each of its first senses that fits the annotation. Without any, its senses teach nothing.
    pub(crate) senses: u64,
    /// A treebank gives one arc, and a model its few likeliest. The shares sum to 1, unless there are none.
    pub(crate) arcs: SmallVec<[Target; 2]>,
}

impl Answer {
    /// One that says nothing of the word's arc.
    pub(crate) fn of_senses(right: &[usize]) -> Self {
        let senses = right.iter().filter(|&&sense| sense < 64).fold(0, |bits, sense| bits | 1 << sense);
        Self { senses, arcs: SmallVec::new() }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Target {
    pub(crate) head: u16,
    pub(crate) lane: u8,
    pub(crate) share: f32,
}

/// A sentence to learn from.
pub(crate) struct Drill<'a> {
    pub(crate) tokens: Vec<Token<'a>>,
    pub(crate) answers: &'a [Answer],
    /// The share of the network's numbers that are hidden while it learns from this.
    pub(crate) dropout: f32,
    /// Its words have only the senses that their tags give them, so there are none to choose.
    pub(crate) shows_tags: bool,
}

/// The network while it learns. The last of its layers has a row for each feature.
#[derive(Clone, Copy)]
pub(super) struct Pupil<'a> {
    pub(super) shape: Shape,
    pub(super) layers: &'a [Matrix],
    /// The other layers, transposed and without their biases.
    pub(super) turned: &'a [Matrix],
    pub(super) relations: usize,
}

/// All layers but the last, transposed. Their rows are a multiple of 16 but for the bias, which is left out.
pub(super) fn turned(layers: &[Matrix]) -> Vec<Matrix> {
    layers[..layers.len() - 1].par_iter().map(|layer| layer.transposed(layer.rows() & !15)).collect()
}

impl Pupil<'_> {
    /// Adds the gradient for some sentences. The longest must come first.
    pub(super) fn learn(self, drills: &[Drill<'_>], random: &mut fastrand::Rng, gradient: &mut [Matrix]) {
        let (features, sentences): (_, Vec<_>) =
            (self.layers.len() - 1, drills.iter().map(|drill| &drill.tokens[..]).collect());
        let shares: Vec<f32> =
            drills.iter().flat_map(|drill| drill.tokens.iter().map(|_| drill.dropout)).collect();
        let is_nameless =
            shares.iter().map(|&share| share > 0.0 && random.f32() < NAMELESS.max(share)).collect();
        let mut blindfold = Blindfold { random, shares, is_nameless };
        let encoding = Encoding::new((self.shape, self.layers), &sentences, Some(&mut blindfold));
        let [mut of_outputs, mut of_senses] =
            [&encoding.outputs, &encoding.senses].map(|matrix| Matrix::zeros(matrix.rows(), matrix.columns));
        widely(
            #[inline(always)]
            || {
                let mut first = 0;
                for drill in drills {
                    let judge = Judge::new((pair_layers(self.layers), &encoding), first, &drill.tokens);
                    if !drill.shows_tags {
                        learn_senses(&judge, drill.answers, &mut of_outputs, &mut of_senses);
                    }
                    self.learn_arcs(&judge, drill.answers, &mut of_outputs, gradient);
                    first += drill.tokens.len();
                }
            },
        );
        let of_words = encoding.learn(self.turned, (&of_outputs, &mut of_senses), gradient);
        let mut of_senses = of_senses.cells.chunks_exact(WORD);
        for (word, token) in sentences.into_iter().flatten().enumerate() {
            let senses = token.word.senses.iter().map(|(rows, _)| rows).zip(of_senses.by_ref());
            for (rows, slope) in
                senses.chain([&token.rows, &token.word.rows].map(|rows| (rows, of_words.row(word))))
            {
                for row in rows.iter().filter(|row| !(row.is_name && blindfold.is_nameless[word])) {
                    add_to(gradient[features].row_mut(row.number as usize), &slope[row.start()..], 1.0);
                }
            }
        }
    }

    #[inline(always)]
    fn learn_arcs(
        self,
        judge: &Judge<'_>,
        answers: &[Answer],
        of_outputs: &mut Matrix,
        gradient: &mut [Matrix],
    ) {
        let mut shares = vec![0.0; answers.len() + 1];
        for (dependent, answer) in answers.iter().enumerate().filter(|(_, answer)| !answer.arcs.is_empty()) {
            judge.heads(dependent, &mut shares);
            // The others must still sum to 1, or all scores would creep upwards together.
            shares.iter_mut().for_each(|share| *share = if *share < LEAST_ERROR { 0.0 } else { *share });
            normalize(&mut shares);
            for (head, &probability) in shares.iter().enumerate() {
                let targets = || answer.arcs.iter().filter(|target| usize::from(target.head) == head);
                let wanted: f32 = targets().map(|target| target.share).sum();
                if wanted == 0.0 && probability == 0.0 {
                    continue;
                }
                let (pair, mut errors) = (judge.pair(head, dependent), Lanes::default());
                if wanted > 0.0 && head < answers.len() {
                    errors = judge.relations(&pair, self.relations).map(|share| share * wanted);
                    targets().for_each(|target| errors[usize::from(target.lane)] -= target.share);
                }
                errors[ANY] = probability - wanted;
                let mut of_pair = [0.0; PAIR];
                for (lane, &error) in errors.iter().enumerate().filter(|(_, error)| error.abs() > 1e-4) {
                    add_to(gradient[RELATIONS].row_mut(lane), &pair, error);
                    add_to(&mut of_pair, self.layers[RELATIONS].row(lane), error);
                }
                (0..PAIR).for_each(|cell| of_pair[cell] = if pair[cell] > 0.0 { of_pair[cell] } else { 0.0 });
                for (row, weight) in judge.bearings(head, dependent) {
                    add_to(gradient[BEARINGS].row_mut(row), &of_pair, weight);
                }
                add_to(&mut of_outputs.row_mut(judge.first + dependent)[AS_DEPENDENT], &of_pair, 1.0);
                if head < answers.len() {
                    let error = MATCH_SCALE * errors[ANY];
                    add_to(
                        &mut of_outputs.row_mut(judge.first + dependent)[SEEKS],
                        &judge.output(head)[OFFERS],
                        error,
                    );
                    let of_head = of_outputs.row_mut(judge.first + head);
                    add_to(&mut of_head[OFFERS], &judge.output(dependent)[SEEKS], error);
                    add_to(&mut of_head[AS_HEAD], &of_pair, 1.0);
                }
            }
        }
    }
}

#[inline(always)]
fn learn_senses(judge: &Judge<'_>, answers: &[Answer], of_outputs: &mut Matrix, of_senses: &mut Matrix) {
    for (word, (beliefs, answer)) in judge.senses.iter().zip(answers).enumerate() {
        let is_right = |sense: usize| sense < 64 && answer.senses >> sense & 1 == 1;
        let right: f32 =
            (0..beliefs.len()).filter(|&sense| is_right(sense)).map(|sense| beliefs[sense]).sum();
        if beliefs.len() == 1 || right == 0.0 {
            continue;
        }
        for (sense, row) in judge.encoding.sense_rows[judge.first + word].clone().enumerate() {
            let error =
                SENSE_WEIGHT * (beliefs[sense] - if is_right(sense) { beliefs[sense] / right } else { 0.0 });
            if error.abs() > 1e-4 {
                add_to(
                    &mut of_outputs.row_mut(judge.first + word)[SENSE],
                    judge.encoding.senses.row(row),
                    error,
                );
                add_to(of_senses.row_mut(row), &judge.output(word)[SENSE], error);
                add_to_bias(of_senses.row_mut(row), error);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use smallvec::smallvec;

    use super::super::words::{Row, Word};
    use super::*;
    use crate::model::sense::Inflection;

    #[test]
    fn the_gradient_predicts_how_the_loss_changes() {
        let (shape, mut random) = (Shape { depth: 2, state: 16 }, fastrand::Rng::with_seed(3));
        let (mut layers, mut features) = (shape.random(&mut random), Matrix::zeros(12, ROW));
        features.scatter(0.3, &mut random);
        layers.push(features);
        let rows = |number: u32| {
            smallvec![
                Row { number: number % 8, is_name: false },
                Row { number: 8 + number % 4, is_name: true }
            ]
        };
        let word = |number| Word {
            rows: rows(number),
            senses: (1..3).map(|sense| (rows(number + sense), Inflection::NONE)).collect(),
        };
        let words: Vec<Word> = (0..5).map(word).collect();
        let answer = |&(head, lane): &(u16, u8)| Answer {
            senses: 2,
            arcs: smallvec![Target { head, lane, share: 1.0 }],
        };
        let answers = [&[(2, 1), (0, 3), (3, 0)][..], &[(2, 0), (0, 2)]]
            .map(|arcs| Vec::from_iter(arcs.iter().map(answer)));
        let drills = [(&words[..3], &answers[0]), (&words[3..], &answers[1])].map(|(words, answers)| {
            let tokens = words.iter().map(|word| Token { word, rows: rows(7), segment: 0 }).collect();
            Drill { tokens, answers, dropout: 0.0, shows_tags: false }
        });
        let loss = |layers: &[Matrix]| -> f32 {
            let of_drill = |drill: &Drill<'_>| {
                let encoding = Encoding::new((shape, layers), &[&drill.tokens], None);
                let (judge, mut heads) = (
                    Judge::new((pair_layers(layers), &encoding), 0, &drill.tokens),
                    vec![0.0; drill.tokens.len() + 1],
                );
                let of_word = |(word, answer): (usize, &Answer)| {
                    let (head, lane) = (usize::from(answer.arcs[0].head), usize::from(answer.arcs[0].lane));
                    judge.heads(word, &mut heads);
                    let relation =
                        if lane == ANY { 1.0 } else { judge.relations(&judge.pair(head, word), 4)[lane] };
                    -(judge.senses[word][1].powf(SENSE_WEIGHT) * heads[head] * relation).ln()
                };
                drill.answers.iter().enumerate().map(of_word).sum::<f32>()
            };
            drills.iter().map(of_drill).sum()
        };
        let mut gradient: Vec<_> =
            layers.iter().map(|layer| Matrix::zeros(layer.rows(), layer.columns)).collect();
        Pupil { shape, layers: &layers, turned: &turned(&layers), relations: 4 }.learn(
            &drills,
            &mut random,
            &mut gradient,
        );
        for (layer, slope) in gradient.iter().enumerate() {
            let squares: f32 = slope.cells.iter().map(|cell| cell * cell).sum();
            let [lower, higher] = [-0.02, 0.02].map(|change| {
                let mut moved = layers.clone();
                add_to(&mut moved[layer].cells, &slope.cells, change / squares);
                loss(&moved)
            });
            assert!(((higher - lower) / 0.04 - 1.0).abs() < 0.1, "layer {layer}: {lower} {higher}");
        }
    }
}
