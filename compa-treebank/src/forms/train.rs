//! Fits the network to tagged text, by Adam (Kingma and Ba, 2015).

use rayon::prelude::*;

use super::matrix::add_to;
use super::network::{Bag, NAMES, Network, Question};

const ROUNDS: usize = 10;
const FIRST_RATE: f32 = 0.003;
const DECAY: f32 = 0.02;
/// A step learns from this many shards, each on a thread. It is fixed, so that the number of threads changes nothing.
const SHARDS: usize = 2;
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
    let (mut means, mut squares) = (Network::zeros(counts), Network::zeros(counts));
    let mut gradients = vec![Network::zeros(counts); SHARDS];
    let shard = (sentences.len() / (SHARDS * FEWEST_STEPS)).clamp(1, MOST_SENTENCES_OF_A_SHARD);
    let (mut step, steps) = (0, ROUNDS * sentences.len().div_ceil(SHARDS * shard));
    for _ in 0..ROUNDS {
        random.shuffle(&mut sentences);
        for batch in sentences.chunks(SHARDS * shard) {
            step += 1;
            gradients.iter_mut().flat_map(|gradient| &mut gradient.0).for_each(|layer| layer.cells.fill(0.0));
            let shards = batch.par_chunks(shard).zip(&mut gradients).enumerate();
            shards.for_each(|(number, (shard, gradient))| {
                add_gradient(&network, drills, shard, gradient, (step * SHARDS + number) as u64);
            });
            let rate = FIRST_RATE * (1.0 - step as f32 / steps as f32).min(step as f32 / 50.0);
            let (total, others) = gradients.split_at_mut(1);
            let layers = (&mut network.0, &mut total[0].0, &mut means.0, &mut squares.0).into_par_iter();
            layers.enumerate().for_each(|(layer, (weights, total, means, squares))| {
                others.iter().for_each(|other| add_to(&mut total.cells, &other.0[layer].cells, 1.0));
                descend(&mut weights.cells, &total.cells, [&mut means.cells, &mut squares.cells], rate, step);
            });
        }
    }
    network
}

fn add_gradient(network: &Network, drills: &[Drill], shard: &[&[u32]], gradient: &mut Network, seed: u64) {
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
    let mut answers = network.answer(&sentences, &questions, drop_out);
    for (row, right) in rights.into_iter().enumerate() {
        let probabilities = answers.probabilities.row_mut(row);
        let total: f32 = right.iter().map(|&tag| probabilities[tag as usize]).sum();
        right.iter().for_each(|&tag| probabilities[tag as usize] *= 1.0 - 1.0 / total);
        // Products of tiny numbers are denormal, and slow.
        probabilities.iter_mut().for_each(|cell| *cell = if cell.abs() < 1e-6 { 0.0 } else { *cell });
    }
    network.learn(&answers, &questions, gradient);
}

fn descend(weights: &mut [f32], gradient: &[f32], [means, squares]: [&mut [f32]; 2], rate: f32, step: usize) {
    const KEPT: [f32; 2] = [0.9, 0.995];
    // Keeps the averages of unused rows from becoming denormal.
    const TINY: f32 = 1e-12;
    let [mean_share, square_share] = KEPT.map(|kept| 1.0 - kept.powi(step as i32));
    for ((weight, slope), (mean, square)) in
        weights.iter_mut().zip(gradient).zip(means.iter_mut().zip(squares))
    {
        *mean = KEPT[0] * *mean + (1.0 - KEPT[0]) * slope + TINY;
        *square = KEPT[1] * *square + (1.0 - KEPT[1]) * slope * slope + TINY;
        *weight -= rate * (*mean / mean_share / ((*square / square_share).sqrt() + 1e-4) + DECAY * *weight);
    }
}
