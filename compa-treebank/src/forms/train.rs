//! Fits the network to tagged text.

use rayon::prelude::*;

use super::network::{Bag, LAYERS, NAMES, Network, Question, TAGS};
use crate::neural::adam::{Adam, SHARDS};
use crate::neural::matrix::Matrix;

const ROUNDS: usize = 10;
const FIRST_RATE: f32 = 0.003;
const DECAY: f32 = 0.02;
/// A small text gets smaller shards, so that a round still has this many steps.
const FEWEST_STEPS: usize = 100;
const MOST_SENTENCES_OF_A_SHARD: usize = 32;
/// One in so many inputs is dropped, and one in so many words is asked about without its lemma.
const DROP_ONE_IN: u32 = 10;

/// A word with its tags, as it is learned from.
#[derive(Default)]
pub(crate) struct Drill {
    pub(crate) bag: Bag,
    /// What the question shows: the lemma and the category, or the category alone.
    pub(crate) cues: [Bag; 2],
    /// The outputs that fit the annotation. Without any, the word is only context.
    pub(crate) right: Vec<u32>,
}

impl Drill {
    pub(crate) fn new(bag: Bag, lemma: Bag, right: Vec<u32>) -> Self {
        let mut category = lemma.clone();
        category.0[NAMES].clear();
        Self { bag, cues: [lemma, category], right }
    }
}

/// Each sentence lists its words among the `drills`. `counts` are those of the traits, the names and the tags.
pub(crate) fn fit(drills: &[Drill], mut sentences: Vec<&[u32]>, counts: [usize; 3]) -> Network {
    let mut random = fastrand::Rng::with_seed(1);
    let mut network = Network::random(counts, &mut random);
    let mut adam = Adam::new(&network.0, DECAY);
    let shard = (sentences.len() / (SHARDS * FEWEST_STEPS)).clamp(1, MOST_SENTENCES_OF_A_SHARD);
    let (mut step, steps) = (0, ROUNDS * sentences.len().div_ceil(SHARDS * shard));
    for _ in 0..ROUNDS {
        random.shuffle(&mut sentences);
        for batch in sentences.chunks(SHARDS * shard) {
            step += 1;
            let turned: Vec<Matrix> =
                (TAGS..LAYERS.len()).into_par_iter().map(|layer| network.transposed(layer)).collect();
            let shards = batch.par_chunks(shard).zip(&mut adam.gradients).enumerate();
            shards.for_each(|(number, (shard, gradient))| {
                add_gradient((&network, &turned), drills, shard, gradient, (step * SHARDS + number) as u64);
            });
            adam.step(
                &mut network.0,
                FIRST_RATE * (1.0 - step as f32 / steps as f32).min(step as f32 / 50.0),
            );
        }
    }
    network
}

fn add_gradient(
    (network, turned): (&Network, &[Matrix]),
    drills: &[Drill],
    shard: &[&[u32]],
    gradient: &mut [Matrix],
    seed: u64,
) {
    let (mut shard, mut random, nothing) = (shard.to_vec(), fastrand::Rng::with_seed(seed), Bag::default());
    shard.sort_by_key(|words| std::cmp::Reverse(words.len()));
    let (mut sentences, mut questions, mut rights) = (Vec::new(), Vec::new(), Vec::new());
    for (sentence, words) in shard.into_iter().enumerate() {
        let words = || words.iter().map(|&word| &drills[word as usize]);
        sentences.push(words().map(|drill| &drill.bag).collect());
        for (word, drill) in words().enumerate().filter(|(_, drill)| !drill.right.is_empty()) {
            let bag = match random.u32(..DROP_ONE_IN) {
                0 => &nothing,
                draw => &drill.cues[usize::from(draw == 1)],
            };
            questions.push(Question { sentence, word, bag });
            rights.push(&drill.right);
        }
    }
    let drop_out = |inputs: &mut [f32]| {
        (0..inputs.len() / DROP_ONE_IN as usize).for_each(|_| inputs[random.usize(..inputs.len())] = 0.0);
        inputs.iter_mut().for_each(|input| *input *= 1.0 + 1.0 / DROP_ONE_IN as f32);
    };
    let mut answers = network.answer(&turned[0], &sentences, &questions, drop_out);
    for (row, right) in rights.into_iter().enumerate() {
        let probabilities = answers.probabilities.row_mut(row);
        let total: f32 = right.iter().map(|&tag| probabilities[tag as usize]).sum();
        right.iter().for_each(|&tag| probabilities[tag as usize] *= 1.0 - 1.0 / total);
        // Products of tiny numbers are denormal, and slow.
        probabilities.iter_mut().for_each(|cell| *cell = if cell.abs() < 1e-6 { 0.0 } else { *cell });
    }
    network.learn(turned, answers, &questions, gradient);
}
