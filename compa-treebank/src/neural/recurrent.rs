//! A long short-term memory (Hochreiter and Schmidhuber, 1997), which sums up the words that it has read.

use std::ops::Range;

use super::matrix::{Layer, Matrix, add_product};
use super::vectors::widely;
use crate::model::math::exp;

/// Each number that it remembers has this many gates: how much to let in, to keep and to show, and the news.
pub(crate) const GATES: usize = 4;

/// A run over several sequences at once, the longest first. The rows of all matrices here are grouped by step,
/// and a step has a row for each sequence that is long enough.
pub(crate) struct Run {
    gates: Matrix,
    cells: Matrix,
    pub(crate) states: Matrix,
}

#[inline(always)]
fn sigmoid(value: f32) -> f32 {
    1.0 / (1.0 + exp(-value))
}

#[inline(always)]
fn tanh(value: f32) -> f32 {
    2.0 * sigmoid(2.0 * value) - 1.0
}

/// The rows of each step, for sequences of these lengths. The longest must come first.
pub(crate) fn steps(lengths: &[usize]) -> Vec<Range<usize>> {
    let mut start = 0;
    let rows = |step: usize| {
        let end = start + lengths.partition_point(|&length| length > step);
        std::mem::replace(&mut start, end)..end
    };
    (0..lengths.first().copied().unwrap_or(0)).map(rows).collect()
}

/// The rows of the step before that go on into this one.
fn earlier(steps: &[Range<usize>], step: usize) -> Option<Range<usize>> {
    step.checked_sub(1).map(|before| steps[before].start..steps[before].start + steps[step].len())
}

/// The four kinds of gate in a row.
#[inline(always)]
fn by_kind(gates: &mut [f32], size: usize) -> [&mut [f32]; GATES] {
    let (admit, rest) = gates.split_at_mut(size);
    let (keep, rest) = rest.split_at_mut(size);
    let (show, news) = rest.split_at_mut(size);
    [admit, keep, show, &mut news[..size]]
}

/// Takes one step of one sequence, and leaves the gates as far open as they were.
#[inline(always)]
fn advance(gates: &mut [f32], cell: &mut [f32], state: &mut [f32]) {
    let size = cell.len();
    let ([admit, keep, show, news], state) = (by_kind(gates, size), &mut state[..size]);
    for unit in 0..size {
        // An untrained memory should keep most of what it has.
        (admit[unit], keep[unit]) = (sigmoid(admit[unit]), sigmoid(keep[unit] + 1.0));
        (show[unit], news[unit]) = (sigmoid(show[unit]), tanh(news[unit]));
    }
    for unit in 0..size {
        cell[unit] = cell[unit] * keep[unit] + admit[unit] * news[unit];
        state[unit] = show[unit] * tanh(cell[unit]);
    }
}

/// The reverse of [`advance`]: turns the gates into their gradient, and that of the cell into that of the `old` one.
#[inline(always)]
fn retreat(gates: &mut [f32], [old, cell, of_state]: [&[f32]; 3], of_cell: &mut [f32]) {
    let size = of_cell.len();
    let ([admit, keep, show, news], old, cell, of_state) =
        (by_kind(gates, size), &old[..size], &cell[..size], &of_state[..size]);
    for unit in 0..size {
        let squashed = tanh(cell[unit]);
        of_cell[unit] += of_state[unit] * show[unit] * (1.0 - squashed * squashed);
        show[unit] *= of_state[unit] * squashed * (1.0 - show[unit]);
    }
    for unit in 0..size {
        let (total, admitted, kept, new) = (of_cell[unit], admit[unit], keep[unit], news[unit]);
        admit[unit] = total * new * admitted * (1.0 - admitted);
        keep[unit] = total * old[unit] * kept * (1.0 - kept);
        news[unit] = total * admitted * (1.0 - new * new);
        of_cell[unit] = total * kept;
    }
}

impl Run {
    /// `gates` hold what the inputs give to them, and `memory` says what the last state adds.
    pub(crate) fn forward(mut gates: Matrix, memory: &impl Layer, steps: &[Range<usize>]) -> Self {
        let size = memory.columns() / GATES;
        let (mut cells, mut states) = (Matrix::zeros(gates.rows(), size), Matrix::zeros(gates.rows(), size));
        for (step, rows) in steps.iter().enumerate() {
            if let Some(before) = earlier(steps, step) {
                add_product(gates.rows_mut(rows.clone()), states.part(before.clone()), memory);
                cells.cells.copy_within(before.start * size..before.end * size, rows.start * size);
            }
            widely(
                #[inline(always)]
                || {
                    for row in rows.clone() {
                        advance(gates.row_mut(row), cells.row_mut(row), states.row_mut(row));
                    }
                },
            );
        }
        Self { gates, cells, states }
    }

    /// From the gradient of the states, gives that of the gates, and adds to that of the memory.
    /// `turned` is the memory, transposed.
    pub(crate) fn backward(
        self,
        mut of_states: Matrix,
        (turned, of_memory): (&Matrix, &mut Matrix),
        steps: &[Range<usize>],
    ) -> Matrix {
        let (Self { mut gates, cells, states }, size) = (self, turned.columns);
        let mut of_cells = Matrix::zeros(steps.first().map_or(0, Range::len), size);
        let (mut states_before, empty) = (Matrix::zeros(gates.rows(), size), vec![0.0; size]);
        for (step, rows) in steps.iter().enumerate().rev() {
            let before = earlier(steps, step);
            widely(
                #[inline(always)]
                || {
                    for (sequence, row) in rows.clone().enumerate() {
                        let old =
                            before.as_ref().map_or(&empty[..], |before| cells.row(before.start + sequence));
                        let known = [old, cells.row(row), of_states.row(row)];
                        retreat(gates.row_mut(row), known, of_cells.row_mut(sequence));
                    }
                },
            );
            if let Some(before) = before {
                states_before
                    .rows_mut(rows.clone())
                    .copy_from_slice(&states.cells[before.start * size..before.end * size]);
                add_product(of_states.rows_mut(before), gates.part(rows.clone()), turned);
            }
        }
        add_product(&mut of_memory.cells, states_before.on_its_side(), &gates);
        gates
    }
}
