//! The course of the scorer's training, one batch of sentences at a time.

use rayon::prelude::*;

pub(crate) use super::gradient::{Answer, Drill, Target};
use super::gradient::{Pupil, turned};
use super::network::{ROW, Shape};
use crate::neural::adam::{Adam, SHARDS};
use crate::neural::matrix::Matrix;

const DECAY: f32 = 0.02;

/// A network that is learning.
pub(crate) struct Course {
    shape: Shape,
    /// The last has a row for each feature.
    pub(crate) layers: Vec<Matrix>,
    relations: usize,
    adam: Adam,
    random: fastrand::Rng,
}

impl Course {
    pub(crate) fn new(shape: Shape, features: usize, relations: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut layers, mut rows) = (shape.random(&mut random), Matrix::zeros(features, ROW));
        rows.scatter(0.1, &mut random);
        layers.push(rows);
        Self { shape, adam: Adam::new(&layers, DECAY), layers, relations, random }
    }

    /// Takes one step. `drill` makes a sentence ready from its entry in the `batch`.
    pub(crate) fn learn<'a, Entry: Sync>(
        &mut self,
        batch: &[Entry],
        drill: impl Fn(&Entry) -> Drill<'a> + Sync,
        rate: f32,
    ) {
        let turned = turned(&self.layers);
        let pupil =
            Pupil { shape: self.shape, layers: &self.layers, turned: &turned, relations: self.relations };
        let mut drills: Vec<Drill<'a>> = batch.par_iter().map(&drill).collect();
        drills.sort_by_key(|drill| std::cmp::Reverse(drill.tokens.len()));
        // The shard with the fewest words takes the next sentence, so that the threads end together.
        let mut shards: [(usize, Vec<Drill<'a>>, u64); SHARDS] =
            std::array::from_fn(|_| (0, Vec::new(), self.random.u64(..)));
        for drill in drills {
            if let Some((words, drills, _)) = shards.iter_mut().min_by_key(|shard| shard.0) {
                *words += drill.tokens.len();
                drills.push(drill);
            }
        }
        shards.par_iter().zip(&mut self.adam.gradients).for_each(|((_, drills, seed), gradient)| {
            pupil.learn(drills, &mut fastrand::Rng::with_seed(*seed), gradient);
        });
        self.adam.step(&mut self.layers, rate);
    }
}
