//! Moves weights against their gradients, by Adam (Kingma and Ba, 2015).

use rayon::prelude::*;

use super::matrix::{Matrix, add_to};
use super::vectors::widely;

/// A step learns from this many shards, each on a thread. It is fixed, so that the number of threads changes nothing.
pub(crate) const SHARDS: usize = 2;

/// How much of the running means of the gradient, and of its square, each step keeps.
const KEPT: [f32; 2] = [0.9, 0.995];
/// Keeps the means of unused rows from becoming denormal, which is slow.
const TINY: f32 = 1e-12;
/// The weights that one thread takes at a time.
const CHUNK: usize = 1 << 15;

pub(crate) struct Adam {
    /// For each shard, the gradient of each layer. A step leaves them at 0.
    pub(crate) gradients: [Vec<Matrix>; SHARDS],
    means: Vec<Matrix>,
    squares: Vec<Matrix>,
    /// How strongly weights are drawn towards 0.
    decay: f32,
    steps: i32,
}

impl Adam {
    pub(crate) fn new(layers: &[Matrix], decay: f32) -> Self {
        let zeros = || layers.iter().map(|layer| Matrix::zeros(layer.rows(), layer.columns)).collect();
        Self {
            gradients: std::array::from_fn(|_| zeros()),
            means: zeros(),
            squares: zeros(),
            decay,
            steps: 0,
        }
    }

    pub(crate) fn step(&mut self, layers: &mut [Matrix], rate: f32) {
        fn chunks(layers: &mut [Matrix]) -> impl Iterator<Item = &mut [f32]> {
            layers.iter_mut().flat_map(|layer| layer.cells.chunks_mut(CHUNK))
        }
        self.steps += 1;
        // The means start at 0, and so are too small at first.
        let ([mean_scale, square_scale], decay) =
            (KEPT.map(|kept| 1.0 / (1.0 - kept.powi(self.steps))), self.decay);
        let [first, second] = &mut self.gradients;
        let (slopes, moments) =
            (chunks(first).zip(chunks(second)), chunks(&mut self.means).zip(chunks(&mut self.squares)));
        let parts: Vec<_> = chunks(layers).zip(slopes).zip(moments).collect();
        parts.into_par_iter().for_each(|((weights, (slopes, others)), (means, squares))| {
            widely(
                #[inline(always)]
                || {
                    add_to(slopes, others, 1.0);
                    for ((weight, slope), (mean, square)) in
                        weights.iter_mut().zip(&*slopes).zip(means.iter_mut().zip(squares))
                    {
                        *mean = KEPT[0] * *mean + (1.0 - KEPT[0]) * slope + TINY;
                        *square = KEPT[1] * *square + (1.0 - KEPT[1]) * slope * slope + TINY;
                        *weight -= rate
                            * (*mean * mean_scale / ((*square * square_scale).sqrt() + 1e-4)
                                + decay * *weight);
                    }
                    slopes.fill(0.0);
                    others.fill(0.0);
                },
            )
        });
    }
}
