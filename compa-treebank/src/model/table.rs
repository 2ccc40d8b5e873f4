//! Weights by feature, and the sums and exponentials taken of them.

use rustc_hash::FxHashMap;

use super::feature::{Atom, Sink, Template};

/// An arc is scored for all relations at once, one in each lane.
pub(crate) const LANES: usize = 32;
/// This lane's weight counts for every relation. It also stands for the root's.
pub(crate) const ANY: usize = 0;
pub(crate) type Lanes = [f32; LANES];

/// `WIDTH` weights for each feature.
#[derive(Clone, Default)]
pub(crate) struct Table<const WIDTH: usize> {
    index: FxHashMap<u64, u32>,
    pub(crate) rows: Vec<[f32; WIDTH]>,
}

impl<const WIDTH: usize> Table<WIDTH> {
    #[inline(always)]
    pub(crate) fn find(&self, key: u64) -> Option<usize> {
        self.index.get(&key).map(|&row| row as usize)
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

impl Table<1> {
    pub(crate) fn score(&self, describe: impl FnOnce(&mut Sum<'_, 1>)) -> f32 {
        self.sum([0.0], describe)[0]
    }
}

pub(crate) struct Sum<'a, const WIDTH: usize> {
    table: &'a Table<WIDTH>,
    total: [f32; WIDTH],
}

impl<const WIDTH: usize> Sink for Sum<'_, WIDTH> {
    #[inline(always)]
    fn add<const COUNT: usize>(&mut self, template: Template<'static>, atoms: [Atom; COUNT], value: f32) {
        if let Some(row) = self.table.find(template.key(atoms)) {
            add_scaled(&mut self.total, &self.table.rows[row], value);
        }
    }
}

#[inline(always)]
pub(crate) fn add_scaled<const WIDTH: usize>(total: &mut [f32; WIDTH], part: &[f32; WIDTH], scale: f32) {
    for lane in 0..WIDTH {
        total[lane] += scale * part[lane];
    }
}

/// e to the `power`, within 0.02%. It vectorises, and gives the same bits on every machine.
/// Powers are kept within ±30, so that no weights can make a sum overflow or vanish.
#[inline(always)]
pub(crate) fn exp(power: f32) -> f32 {
    // Adding 1.5 × 2²³ rounds to a whole number, which is then in the lowest bits.
    const ROUNDER: f32 = 12_582_912.0;
    let binary = power.clamp(-30.0, 30.0) * std::f32::consts::LOG2_E;
    let rounded = binary + ROUNDER;
    let rest = binary - (rounded - ROUNDER);
    let fraction = 1.0 + rest * (0.693_121 + rest * (0.242_226 + rest * 0.055_922));
    f32::from_bits(fraction.to_bits().wrapping_add(rounded.to_bits() << 23))
}

/// Scales `values` to sum to 1, unless they are all 0, and returns what they summed to.
#[inline(always)]
pub(crate) fn normalize(values: &mut [f32]) -> f32 {
    let (quads, rest) = values.as_chunks::<4>();
    let mut sums = [0.0; 4];
    quads.iter().for_each(|quad| add_scaled(&mut sums, quad, 1.0));
    let total: f32 = sums.iter().chain(rest).sum();
    let scale = 1.0 / total.max(f32::MIN_POSITIVE);
    values.iter_mut().for_each(|value| *value *= scale);
    total
}

/// Turns scores into probabilities.
pub(crate) fn softmax(scores: &mut [f32]) {
    let highest = scores.iter().copied().fold(f32::MIN, f32::max);
    scores.iter_mut().for_each(|score| *score = exp(*score - highest));
    normalize(scores);
}

/// The index of the first of the highest values.
pub(crate) fn highest(values: &[f32]) -> usize {
    (0..values.len()).fold(0, |best, index| if values[index] > values[best] { index } else { best })
}

#[cfg(test)]
mod tests {
    #[test]
    fn exp_is_close_to_the_real_one() {
        for step in -2900..2900 {
            let power = step as f32 / 100.0;
            assert!((super::exp(power) / power.exp() - 1.0).abs() < 2e-4, "{power}");
        }
    }
}
