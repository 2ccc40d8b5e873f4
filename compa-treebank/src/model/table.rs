//! Weights by feature, and their sums.

use rustc_hash::FxHashMap;

use super::atom::Atom;
use super::feature::{FeatureSink, Template};
use super::math::add_scaled;

/// An arc is scored for all relations at once, one in each lane.
pub(crate) const LANES: usize = 32;
/// This lane's weight counts for every relation. It also stands for the root's.
pub(crate) const ANY: usize = 0;
pub(crate) type Lanes = [f32; LANES];

/// `WIDTH` weights for each feature.
#[derive(Clone, Default)]
pub(crate) struct WeightTable<const WIDTH: usize> {
    index: FxHashMap<u64, u32>,
    pub(crate) rows: Vec<[f32; WIDTH]>,
}

impl<const WIDTH: usize> WeightTable<WIDTH> {
    #[inline(always)]
    pub(crate) fn find(&self, key: u64) -> Option<usize> {
        self.index.get(&key).map(|&row| row as usize)
    }

    pub(crate) fn reserve(&mut self, rows: usize) {
        self.index.reserve(rows);
        self.rows.reserve(rows);
    }

    pub(crate) fn insert(&mut self, key: u64, weights: [f32; WIDTH]) -> usize {
        self.index.insert(key, self.rows.len() as u32);
        self.rows.push(weights);
        self.rows.len() - 1
    }

    /// `start` plus the weights of the features that `describe` sends.
    #[inline(always)]
    pub(crate) fn sum(
        &self,
        start: [f32; WIDTH],
        describe: impl FnOnce(&mut Sum<'_, WIDTH>),
    ) -> [f32; WIDTH] {
        let mut sum = Sum { table: self, total: start };
        describe(&mut sum);
        sum.total
    }
}

impl WeightTable<1> {
    pub(crate) fn score(&self, describe: impl FnOnce(&mut Sum<'_, 1>)) -> f32 {
        self.sum([0.0], describe)[0]
    }
}

pub(crate) struct Sum<'a, const WIDTH: usize> {
    table: &'a WeightTable<WIDTH>,
    total: [f32; WIDTH],
}

impl<const WIDTH: usize> FeatureSink for Sum<'_, WIDTH> {
    #[inline(always)]
    fn add<const COUNT: usize>(&mut self, template: Template<COUNT>, atoms: [Atom; COUNT], value: f32) {
        if let Some(row) = self.table.find(template.key(atoms)) {
            add_scaled(&mut self.total, &self.table.rows[row], value);
        }
    }
}
