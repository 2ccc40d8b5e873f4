//! A long short-term memory (Hochreiter and Schmidhuber, 1997), which sums up the words that it has read.

use std::ops::Range;

use super::matrix::{Matrix, add_product};
use crate::model::math::exp;

/// How many numbers it remembers.
pub(crate) const STATE: usize = 128;
/// For each of those: how much to let in, to keep and to show, and the news.
pub(crate) const GATES: usize = 4 * STATE;

/// A run over several sequences at once, the longest first. The rows of all matrices here are grouped by step,
/// and a step has a row for each sequence that is long enough.
pub(super) struct Run {
    gates: Matrix,
    cells: Matrix,
    pub(super) states: Matrix,
}

#[inline(always)]
fn sigmoid(value: f32) -> f32 {
    1.0 / (1.0 + exp(-value))
}

#[inline(always)]
fn tanh(value: f32) -> f32 {
    2.0 * sigmoid(2.0 * value) - 1.0
}

/// The rows of the step before that go on into this one.
fn earlier(steps: &[Range<usize>], step: usize) -> Option<Range<usize>> {
    step.checked_sub(1).map(|before| steps[before].start..steps[before].start + steps[step].len())
}

impl Run {
    /// `gates` hold what the inputs give to them, and `memory` says what the last state adds.
    pub(super) fn forward(mut gates: Matrix, memory: &Matrix, steps: &[Range<usize>]) -> Self {
        let (mut cells, mut states) =
            (Matrix::zeros(gates.rows(), STATE), Matrix::zeros(gates.rows(), STATE));
        for (step, rows) in steps.iter().enumerate() {
            if let Some(before) = earlier(steps, step) {
                add_product(gates.rows_mut(rows.clone()), states.part(before.clone()), memory.whole());
                cells.cells.copy_within(before.start * STATE..before.end * STATE, rows.start * STATE);
            }
            for row in rows.clone() {
                let (valves, news) = gates.row_mut(row).split_at_mut(3 * STATE);
                // An untrained memory should keep most of what it has.
                valves[STATE..2 * STATE].iter_mut().for_each(|keep| *keep += 1.0);
                valves.iter_mut().for_each(|valve| *valve = sigmoid(*valve));
                news.iter_mut().for_each(|news| *news = tanh(*news));
                let (cell, state) = (&mut cells.row_mut(row)[..STATE], &mut states.row_mut(row)[..STATE]);
                for unit in 0..STATE {
                    cell[unit] = cell[unit] * valves[STATE + unit] + valves[unit] * news[unit];
                    state[unit] = valves[2 * STATE + unit] * tanh(cell[unit]);
                }
            }
        }
        Self { gates, cells, states }
    }

    /// From the gradient of the states, gives that of the gates, and adds to that of `memory`.
    pub(super) fn backward(
        &self,
        mut of_states: Matrix,
        (memory, of_memory): (&Matrix, &mut Matrix),
        steps: &[Range<usize>],
    ) -> Matrix {
        let mut of_gates = Matrix::zeros(self.gates.rows(), GATES);
        let mut of_cells = Matrix::zeros(steps.first().map_or(0, Range::len), STATE);
        let mut states_before = Matrix::zeros(self.gates.rows(), STATE);
        for (step, rows) in steps.iter().enumerate().rev() {
            let before = earlier(steps, step);
            for (sequence, row) in rows.clone().enumerate() {
                let old = before
                    .as_ref()
                    .map_or(&[0.0; STATE][..], |before| self.cells.row(before.start + sequence));
                let (gate, of_gate) = (&self.gates.row(row)[..GATES], &mut of_gates.row_mut(row)[..GATES]);
                let (cell, old) = (&self.cells.row(row)[..STATE], &old[..STATE]);
                let (of_state, of_cell) =
                    (&of_states.row(row)[..STATE], &mut of_cells.row_mut(sequence)[..STATE]);
                for unit in 0..STATE {
                    let [admit, keep, show, news] = [0, 1, 2, 3].map(|part| gate[part * STATE + unit]);
                    let squashed = tanh(cell[unit]);
                    let total = of_cell[unit] + of_state[unit] * show * (1.0 - squashed * squashed);
                    of_gate[unit] = total * news * admit * (1.0 - admit);
                    of_gate[STATE + unit] = total * old[unit] * keep * (1.0 - keep);
                    of_gate[2 * STATE + unit] = of_state[unit] * squashed * show * (1.0 - show);
                    of_gate[3 * STATE + unit] = total * admit * (1.0 - news * news);
                    of_cell[unit] = total * keep;
                }
            }
            if let Some(before) = before {
                let states = &self.states.cells[before.start * STATE..before.end * STATE];
                states_before.rows_mut(rows.clone()).copy_from_slice(states);
                add_product(
                    of_states.rows_mut(before),
                    of_gates.part(rows.clone()),
                    memory.whole().transposed(),
                );
            }
        }
        add_product(&mut of_memory.cells, states_before.whole().transposed(), of_gates.whole());
        of_gates
    }
}
