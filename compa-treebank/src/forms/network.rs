//! The neural network of the model of forms.
//!
//! One memory reads a sentence from the left and one from the right. Each stops just short of the word in
//! question, so one pass serves all words, and none sees its own ending. Two more layers take both states and the
//! word's lemma, and give the probability of each tag. This is context2vec (Melamud and others, 2016).

use std::ops::Range;

use crate::model::math::softmax;
use crate::neural::matrix::{Matrix, add_product, add_to};
use crate::neural::recurrent::{self, Run, steps};
use crate::neural::vectors::widely;

/// How many numbers stand for a trait of grammar, and for a lemma or a frequent form.
const TRAIT: usize = 64;
const NAME: usize = 24;
/// The last input is always 1.
const INPUT: usize = TRAIT + NAME + 1;
/// How many numbers a memory holds.
const STATE: usize = 128;
const GATES: usize = recurrent::GATES * STATE;
const JOINED: usize = 2 * STATE + INPUT;
const WIDE: usize = 192;
const NARROW: usize = 128;

/// The places of the layers. The first three have a row for each trait, name and tag.
pub(crate) const TRAITS: usize = 0;
pub(crate) const NAMES: usize = 1;
pub(crate) const TAGS: usize = 2;
const INTAKES: [usize; 2] = [3, 4];
const MEMORIES: [usize; 2] = [5, 6];
const FIRST: usize = 7;
const SECOND: usize = 8;

/// The name of each layer in a weights file, and its rows and columns.
pub(crate) const LAYERS: [(&str, usize, usize); 9] = [
    ("traits", 0, TRAIT),
    ("names", 0, NAME),
    ("tags", 0, NARROW),
    ("left_intake", INPUT, GATES),
    ("right_intake", INPUT, GATES),
    ("left_memory", STATE, GATES),
    ("right_memory", STATE, GATES),
    ("first", JOINED, WIDE),
    ("second", WIDE, NARROW),
];

/// A word as the network sees it: rows of [`TRAITS`] and of [`NAMES`], each with a weight.
#[derive(Clone, Default)]
pub(crate) struct Bag(pub(crate) [Vec<(u32, f32)>; 2]);

/// What stands before the first word and after the last.
static EDGE: Bag = Bag([Vec::new(), Vec::new()]);

/// Asks which tag a word has, if it is of the lemma in `bag`.
pub(crate) struct Question<'a> {
    pub(crate) sentence: usize,
    pub(crate) word: usize,
    pub(crate) bag: &'a Bag,
}

/// The weights.
#[derive(Clone)]
pub(crate) struct Network(pub(crate) [Matrix; LAYERS.len()]);

/// All that the network has worked out for some sentences.
pub(crate) struct Answers<'a> {
    /// For each question, the probability of each tag.
    pub(crate) probabilities: Matrix,
    steps: Vec<Range<usize>>,
    /// From each side: the words that were read, as bags and as numbers, and what the memory made of them.
    sides: [(Vec<&'a Bag>, Matrix, Run); 2],
    /// For each question, its row on each side.
    rows: Vec<[usize; 2]>,
    joined: Matrix,
    wide: Matrix,
    narrow: Matrix,
}

impl Network {
    /// With room for so many traits, names and tags.
    pub(crate) fn zeros(counts: [usize; 3]) -> Self {
        Self(std::array::from_fn(|layer| {
            Matrix::zeros(counts.get(layer).copied().unwrap_or(LAYERS[layer].1), LAYERS[layer].2)
        }))
    }

    pub(crate) fn random(counts: [usize; 3], random: &mut fastrand::Rng) -> Self {
        let mut network = Self::zeros(counts);
        for (layer, matrix) in network.0.iter_mut().enumerate() {
            let reach = if layer <= TAGS { 0.12 } else { (3.0 / matrix.rows() as f32).sqrt() };
            matrix.scatter(reach, random);
        }
        network
    }

    pub(crate) fn transposed(&self, layer: usize) -> Matrix {
        self.0[layer].transposed(self.0[layer].rows())
    }

    /// `tags` is the layer [`TAGS`], transposed. The longest sentence must come first. In training, `drop_out` may
    /// set some of the joined inputs to 0.
    pub(crate) fn answer<'a>(
        &self,
        tags: &Matrix,
        sentences: &[Vec<&'a Bag>],
        questions: &[Question<'_>],
        drop_out: impl FnOnce(&mut [f32]),
    ) -> Answers<'a> {
        let steps = steps(&sentences.iter().map(Vec::len).collect::<Vec<_>>());
        let sides = [0, 1].map(|side| {
            let last_read = |step: usize, words: &Vec<&'a Bag>| match (step, side) {
                (0, _) => &EDGE,
                (_, 0) => words[step - 1],
                _ => words[words.len() - step],
            };
            let of_step = |(step, rows): (usize, &Range<usize>)| {
                sentences[..rows.len()].iter().map(move |words| last_read(step, words))
            };
            let bags: Vec<&Bag> = steps.iter().enumerate().flat_map(of_step).collect();
            let mut inputs = Matrix::zeros(bags.len(), INPUT);
            bags.iter().enumerate().for_each(|(row, bag)| self.embed(bag, inputs.row_mut(row)));
            let gates = Matrix::product(inputs.whole(), &self.0[INTAKES[side]]);
            (bags, inputs, Run::forward(gates, &self.0[MEMORIES[side]], &steps))
        });
        let (mut joined, mut rows) = (Matrix::zeros(questions.len(), JOINED), Vec::new());
        for (index, &Question { sentence, word, bag }) in questions.iter().enumerate() {
            rows.push([word, sentences[sentence].len() - 1 - word].map(|step| steps[step].start + sentence));
            for (side, (.., run)) in sides.iter().enumerate() {
                joined.row_mut(index)[side * STATE..][..STATE]
                    .copy_from_slice(run.states.row(rows[index][side]));
            }
            self.embed(bag, &mut joined.row_mut(index)[2 * STATE..]);
        }
        drop_out(&mut joined.cells);
        let wide = rectified(Matrix::product(joined.whole(), &self.0[FIRST]));
        let narrow = rectified(Matrix::product(wide.whole(), &self.0[SECOND]));
        let mut probabilities = Matrix::product(narrow.whole(), tags);
        widely(
            #[inline(always)]
            || {
                for row in 0..questions.len() {
                    softmax(probabilities.row_mut(row));
                }
            },
        );
        Answers { probabilities, steps, sides, rows, joined, wide, narrow }
    }

    fn embed(&self, bag: &Bag, input: &mut [f32]) {
        for (layer, start) in [(TRAITS, 0), (NAMES, TRAIT)] {
            for &(row, weight) in &bag.0[layer] {
                add_to(&mut input[start..], self.0[layer].row(row as usize), weight);
            }
        }
        input[INPUT - 1] = 1.0;
    }

    /// Adds to `gradient`. In place of the probabilities, `answers` must by now have the gradient of the tags' scores.
    /// `turned` are the layers from [`TAGS`] on, transposed.
    pub(crate) fn learn(
        &self,
        turned: &[Matrix],
        answers: Answers<'_>,
        questions: &[Question<'_>],
        gradient: &mut [Matrix],
    ) {
        let Answers { probabilities: of_scores, steps, sides, rows, joined, wide, narrow } = answers;
        add_product(&mut gradient[TAGS].cells, of_scores.on_its_side(), &narrow);
        let of_narrow = where_active(&narrow, Matrix::product(of_scores.whole(), &self.0[TAGS]));
        let mut back_through = |layer: usize, input: &Matrix, of_output: &Matrix| {
            add_product(&mut gradient[layer].cells, input.on_its_side(), of_output);
            where_active(input, Matrix::product(of_output.whole(), &turned[layer - TAGS]))
        };
        let of_wide = back_through(SECOND, &wide, &of_narrow);
        let of_joined = back_through(FIRST, &joined, &of_wide);
        for (index, question) in questions.iter().enumerate() {
            spread(gradient, question.bag, &of_joined.row(index)[2 * STATE..]);
        }
        for (side, (bags, inputs, run)) in sides.into_iter().enumerate() {
            let mut of_states = Matrix::zeros(bags.len(), STATE);
            for (index, rows) in rows.iter().enumerate() {
                add_to(of_states.row_mut(rows[side]), &of_joined.row(index)[side * STATE..], 1.0);
            }
            let (intake, memory) = (INTAKES[side], MEMORIES[side]);
            let of_gates = run.backward(of_states, (&turned[memory - TAGS], &mut gradient[memory]), &steps);
            add_product(&mut gradient[intake].cells, inputs.on_its_side(), &of_gates);
            let of_inputs = Matrix::product(of_gates.whole(), &turned[intake - TAGS]);
            bags.iter().enumerate().for_each(|(row, bag)| spread(gradient, bag, of_inputs.row(row)));
        }
    }
}

/// The reverse of [`Network::embed`], for a gradient.
fn spread(gradient: &mut [Matrix], bag: &Bag, of_input: &[f32]) {
    for (layer, start) in [(TRAITS, 0), (NAMES, TRAIT)] {
        for &(row, weight) in &bag.0[layer] {
            add_to(gradient[layer].row_mut(row as usize), &of_input[start..], weight);
        }
    }
}

fn rectified(mut matrix: Matrix) -> Matrix {
    matrix.cells.iter_mut().for_each(|cell| *cell = cell.max(0.0));
    matrix
}

/// A value that was rectified or dropped to 0 passes no gradient back.
fn where_active(values: &Matrix, mut gradient: Matrix) -> Matrix {
    for (cell, &value) in gradient.cells.iter_mut().zip(&values.cells) {
        *cell = if value == 0.0 { 0.0 } else { *cell };
    }
    gradient
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_gradient_predicts_how_the_loss_changes() {
        let mut random = fastrand::Rng::with_seed(3);
        let network = Network::random([5, 4, 6], &mut random);
        let bags: Vec<Bag> = (0..4).map(|row| Bag([vec![(row, 3.0), (4, 1.0)], vec![(row, 2.0)]])).collect();
        let sentences = [vec![&bags[0], &bags[1], &bags[2], &bags[3]], vec![&bags[2], &bags[0]]];
        let questions = [(0, 0), (0, 2), (0, 3), (1, 1)].map(|(sentence, word)| Question {
            sentence,
            word,
            bag: &bags[word],
        });
        let loss = |network: &Network| -> f32 {
            let answers = network.answer(&network.transposed(TAGS), &sentences, &questions, |_| ());
            (0..questions.len()).map(|row| -answers.probabilities.row(row)[row].ln()).sum()
        };
        let turned: Vec<Matrix> = (TAGS..LAYERS.len()).map(|layer| network.transposed(layer)).collect();
        let (mut answers, mut gradient) =
            (network.answer(&turned[0], &sentences, &questions, |_| ()), Network::zeros([5, 4, 6]));
        (0..questions.len()).for_each(|row| answers.probabilities.row_mut(row)[row] -= 1.0);
        network.learn(&turned, answers, &questions, &mut gradient.0);
        for (layer, slope) in gradient.0.iter().enumerate() {
            let squares: f32 = slope.cells.iter().map(|cell| cell * cell).sum();
            let [lower, higher] = [-0.003, 0.003].map(|change| {
                let mut moved = network.clone();
                add_to(&mut moved.0[layer].cells, &slope.cells, change / squares);
                loss(&moved)
            });
            assert!(((higher - lower) / 0.006 - 1.0).abs() < 0.15, "{}: {lower} {higher}", LAYERS[layer].0);
        }
    }
}
