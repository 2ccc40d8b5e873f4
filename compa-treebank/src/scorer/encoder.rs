//! Reads sentences from both sides, so that each word's numbers come to say what it is in its context.
//!
//! All matrices here have a row for each word, sentence after sentence, unless said otherwise.

use std::ops::Range;

use super::network::{OUTPUTS, ROW, Shape, WORD, memory_layers};
use super::words::Token;
use crate::model::math::softmax;
use crate::neural::matrix::{Layer, Matrix, add_product, add_to, dot};
use crate::neural::recurrent::{Run, steps};
use crate::neural::vectors::widely;

/// What is hidden from the network in training, so that it cannot lean on any one thing.
pub(super) struct Blindfold<'a> {
    pub(super) random: &'a mut fastrand::Rng,
    /// For each word, the share of its numbers that are set to 0.
    pub(super) shares: Vec<f32>,
    /// For each word, whether it goes without its names, as a rare word does.
    pub(super) is_nameless: Vec<bool>,
}

/// The words of some sentences as numbers, and all that the network has made of them.
pub(super) struct Encoding {
    /// A row for each sense of each word.
    pub(super) senses: Matrix,
    /// For each word, the rows of its senses.
    pub(super) sense_rows: Vec<Range<usize>>,
    /// How likely each sense is, whatever its context.
    priors: Vec<f32>,
    pub(super) outputs: Matrix,
    steps: Vec<Range<usize>>,
    /// For each side, the word that each row of a [`Run`] is of.
    orders: [Vec<usize>; 2],
    /// For each level and side, the inputs in the order of the run, and the run.
    runs: Vec<[(Matrix, Run); 2]>,
    joined: Matrix,
    /// What each level's input was multiplied by in training, and then what `joined` was.
    masks: Vec<Matrix>,
}

/// A sense's score before any context is seen. It is one number of its traits and one of its lemma.
#[inline(always)]
pub(super) fn bias(sense: &[f32]) -> f32 {
    sense[0] + sense[ROW]
}

#[inline(always)]
pub(super) fn add_to_bias(sense: &mut [f32], amount: f32) {
    sense[0] += amount;
    sense[ROW] += amount;
}

impl Blindfold<'_> {
    /// Sets some cells of each row to 0, and enlarges the others to make up for it. Gives the factors.
    fn cover(&mut self, matrix: &mut Matrix) -> Matrix {
        let (mut mask, mut draws) = (Matrix::zeros(matrix.rows(), matrix.columns), vec![0; matrix.columns]);
        for (row, &share) in self.shares.iter().enumerate() {
            self.random.fill(&mut draws);
            let (least, factor) = ((256.0 * share) as u8, 1.0 / (1.0 - share));
            for ((cell, mask), &draw) in matrix.row_mut(row).iter_mut().zip(mask.row_mut(row)).zip(&draws) {
                *mask = if draw < least { 0.0 } else { factor };
                *cell *= *mask;
            }
        }
        mask
    }
}

fn multiply(matrix: &mut Matrix, mask: &Matrix) {
    matrix.cells.iter_mut().zip(&mask.cells).for_each(|(cell, factor)| *cell *= factor);
}

/// These rows of `parts`, side by side, each with a 1 at its end.
fn with_bias(parts: &[&Matrix], rows: impl ExactSizeIterator<Item = usize>) -> Matrix {
    let columns = parts.iter().map(|part| part.columns).sum::<usize>() + 1;
    let mut cells = Vec::with_capacity(rows.len() * columns);
    for row in rows {
        parts.iter().for_each(|part| cells.extend_from_slice(part.row(row)));
        cells.push(1.0);
    }
    Matrix { columns, cells }
}

impl Encoding {
    /// The last of the layers has a row for each feature. The longest sentence must come first.
    pub(super) fn new(
        (shape, layers): (Shape, &[impl Layer]),
        sentences: &[&[Token<'_>]],
        mut blindfold: Option<&mut Blindfold<'_>>,
    ) -> Self {
        let mut encoding = Self::of_order(sentences);
        let nameless = blindfold.as_ref().map_or(&[][..], |blindfold| &blindfold.is_nameless);
        let words = widely(
            #[inline(always)]
            || encoding.embed(&layers[layers.len() - 1], sentences, nameless),
        );
        let mut cover = |matrix: &mut Matrix, masks: &mut Vec<Matrix>| {
            masks.extend(blindfold.as_mut().map(|blindfold| blindfold.cover(matrix)))
        };
        let mut context = words.clone();
        for level in 0..shape.depth {
            // Each level after the first adds to what the one before has found.
            let mut next =
                if level == 0 { Matrix::zeros(words.rows(), 2 * shape.state) } else { context.clone() };
            cover(&mut context, &mut encoding.masks);
            encoding.runs.push([0, 1].map(|side| {
                let ([intake, memory], order) = (memory_layers(level, side), &encoding.orders[side]);
                let inputs = with_bias(&[&context], order.iter().copied());
                let run = Run::forward(
                    Matrix::product(inputs.whole(), &layers[intake]),
                    &layers[memory],
                    &encoding.steps,
                );
                for (row, &word) in order.iter().enumerate() {
                    add_to(&mut next.row_mut(word)[side * shape.state..], run.states.row(row), 1.0);
                }
                (inputs, run)
            }));
            context = next;
        }
        encoding.joined = with_bias(&[&context, &words], 0..words.rows());
        cover(&mut encoding.joined, &mut encoding.masks);
        encoding.outputs = Matrix::product(encoding.joined.whole(), &layers[OUTPUTS]);
        encoding
    }

    /// One that knows only in which order the words are to be read.
    fn of_order(sentences: &[&[Token<'_>]]) -> Self {
        let lengths: Vec<usize> = sentences.iter().map(|tokens| tokens.len()).collect();
        let (steps, mut first) = (steps(&lengths), 0);
        let mut orders = [(); 2].map(|()| vec![0; lengths.iter().sum()]);
        for (sentence, &length) in lengths.iter().enumerate() {
            for (step, rows) in steps[..length].iter().enumerate() {
                orders[0][rows.start + sentence] = first + step;
                orders[1][rows.start + sentence] = first + length - 1 - step;
            }
            first += length;
        }
        let (senses, sense_rows, priors, outputs, runs, joined, masks) = Default::default();
        Self { senses, sense_rows, priors, outputs, steps, orders, runs, joined, masks }
    }

    /// A word is the sum of its own rows and of its senses, each weighted by the root of its prior.
    #[inline(always)]
    fn embed(&mut self, features: &impl Layer, sentences: &[&[Token<'_>]], nameless: &[bool]) -> Matrix {
        let mut words = Matrix::zeros(self.orders[0].len(), WORD);
        self.senses = Matrix::zeros(
            sentences.iter().copied().flatten().map(|token| token.word.senses.len()).sum(),
            WORD,
        );
        for (word, token) in sentences.iter().copied().flatten().enumerate() {
            let (first, shows_names) = (self.priors.len(), nameless.get(word) != Some(&true));
            for (sense, (rows, _)) in (first..).zip(&token.word.senses) {
                for &row in rows.iter().filter(|row| shows_names || !row.is_name) {
                    features.add_row(row.number as usize, &mut self.senses.row_mut(sense)[row.start()..]);
                }
                self.priors.push(bias(self.senses.row(sense)));
            }
            softmax(&mut self.priors[first..]);
            for &row in token.rows.iter().chain(&token.word.rows).filter(|row| shows_names || !row.is_name) {
                features.add_row(row.number as usize, &mut words.row_mut(word)[row.start()..]);
            }
            for sense in first..self.priors.len() {
                add_to(words.row_mut(word), self.senses.row(sense), self.priors[sense].sqrt());
            }
            self.sense_rows.push(first..self.priors.len());
        }
        words
    }

    /// Adds to the gradient of the layers, given that of the outputs. `turned` are the layers transposed, without
    /// their biases. Gives the gradient of the words, and adds to that of the senses.
    pub(super) fn learn(
        mut self,
        turned: &[Matrix],
        (of_outputs, of_senses): (&Matrix, &mut Matrix),
        gradient: &mut [Matrix],
    ) -> Matrix {
        add_product(&mut gradient[OUTPUTS].cells, self.joined.on_its_side(), of_outputs);
        let (of_joined, mask) = (Matrix::product(of_outputs.whole(), &turned[OUTPUTS]), self.masks.pop());
        let (count, state) = (of_joined.rows(), (of_joined.columns - WORD) / 2);
        let [mut of_context, mut of_words] = [0..2 * state, 2 * state..of_joined.columns].map(|columns| {
            let mut part = Matrix::zeros(count, columns.len());
            for word in 0..count {
                part.row_mut(word).copy_from_slice(&of_joined.row(word)[columns.clone()]);
                if let Some(mask) = &mask {
                    let factors = &mask.row(word)[columns.clone()];
                    part.row_mut(word).iter_mut().zip(factors).for_each(|(cell, factor)| *cell *= factor);
                }
            }
            part
        });
        for (level, runs) in std::mem::take(&mut self.runs).into_iter().enumerate().rev() {
            let mut of_input = Matrix::zeros(count, runs[0].0.columns - 1);
            for (side, (inputs, run)) in runs.into_iter().enumerate() {
                let ([intake, memory], order) = (memory_layers(level, side), &self.orders[side]);
                let mut of_states = Matrix { columns: state, cells: Vec::with_capacity(count * state) };
                order
                    .iter()
                    .for_each(|&word| of_states.cells.extend(&of_context.row(word)[side * state..][..state]));
                let of_gates = run.backward(of_states, (&turned[memory], &mut gradient[memory]), &self.steps);
                add_product(&mut gradient[intake].cells, inputs.on_its_side(), &of_gates);
                let of_inputs = Matrix::product(of_gates.whole(), &turned[intake]);
                for (row, &word) in order.iter().enumerate() {
                    add_to(of_input.row_mut(word), of_inputs.row(row), 1.0);
                }
            }
            self.masks.pop().inspect(|mask| multiply(&mut of_input, mask));
            add_to(
                if level == 0 { &mut of_words.cells } else { &mut of_context.cells },
                &of_input.cells,
                1.0,
            );
        }
        widely(
            #[inline(always)]
            || self.spread_over_senses(&of_words, of_senses),
        );
        of_words
    }

    /// The reverse of how [`embed`](Self::embed) adds a word's senses up.
    #[inline(always)]
    fn spread_over_senses(&self, of_words: &Matrix, of_senses: &mut Matrix) {
        for (word, senses) in self.sense_rows.iter().enumerate() {
            let mut total = 0.0;
            for sense in senses.clone() {
                let weight = self.priors[sense].sqrt();
                let pull = 0.5 * weight * dot(of_words.row(word), self.senses.row(sense));
                add_to(of_senses.row_mut(sense), of_words.row(word), weight);
                add_to_bias(of_senses.row_mut(sense), pull);
                total += pull;
            }
            for sense in senses.clone() {
                add_to_bias(of_senses.row_mut(sense), -total * self.priors[sense]);
            }
        }
    }
}
