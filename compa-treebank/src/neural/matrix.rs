//! Matrices, and their products.

use std::ops::Range;

use super::vectors::Product;

/// Its cells are stored row by row.
#[derive(Clone, Default)]
pub(crate) struct Matrix {
    pub(crate) columns: usize,
    pub(crate) cells: Vec<f32>,
}

/// The left side of a product: some rows of a matrix, perhaps transposed.
#[derive(Clone, Copy)]
pub(crate) struct Factor<'a> {
    cells: &'a [f32],
    rows: usize,
    strides: [usize; 2],
}

/// A matrix of bytes, each row of which is to be multiplied by its own step.
#[derive(Default)]
pub(crate) struct Packed {
    pub(crate) columns: usize,
    pub(crate) steps: Vec<f32>,
    pub(crate) cells: Vec<i8>,
}

/// The right side of a product.
pub(crate) trait Layer {
    fn columns(&self) -> usize;

    /// Adds `left` times this to the rows in `total`.
    fn multiply(&self, total: &mut [f32], left: Factor<'_>);

    /// Adds one of its rows to the start of `total`.
    fn add_row(&self, row: usize, total: &mut [f32]);
}

impl Matrix {
    pub(crate) fn zeros(rows: usize, columns: usize) -> Self {
        Self { columns, cells: vec![0.0; rows * columns] }
    }

    pub(crate) fn product(left: Factor<'_>, right: &impl Layer) -> Self {
        let mut product = Self::zeros(left.rows, right.columns());
        add_product(&mut product.cells, left, right);
        product
    }

    pub(crate) fn rows(&self) -> usize {
        self.cells.len() / self.columns
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[f32] {
        &self.cells[row * self.columns..][..self.columns]
    }

    #[inline(always)]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [f32] {
        self.rows_mut(row..row + 1)
    }

    #[inline(always)]
    pub(crate) fn rows_mut(&mut self, rows: Range<usize>) -> &mut [f32] {
        &mut self.cells[rows.start * self.columns..rows.end * self.columns]
    }

    pub(crate) fn whole(&self) -> Factor<'_> {
        self.part(0..self.rows())
    }

    pub(crate) fn part(&self, rows: Range<usize>) -> Factor<'_> {
        let cells = &self.cells[rows.start * self.columns..rows.end * self.columns];
        Factor { cells, rows: rows.len(), strides: [self.columns, 1] }
    }

    /// Its transpose, without a copy.
    pub(crate) fn on_its_side(&self) -> Factor<'_> {
        Factor { cells: &self.cells, rows: self.columns, strides: [1, self.columns] }
    }

    /// The transpose of its first so many rows.
    pub(crate) fn transposed(&self, rows: usize) -> Self {
        // A band of rows at a time, so that each line of the cache is fetched once.
        const BAND: usize = 16;
        let mut turned = Self::zeros(self.columns, rows);
        for first in (0..rows).step_by(BAND) {
            for column in 0..self.columns {
                let band = &mut turned.row_mut(column)[first..rows.min(first + BAND)];
                band.iter_mut()
                    .zip(first..)
                    .for_each(|(cell, row)| *cell = self.cells[row * self.columns + column]);
            }
        }
        turned
    }

    /// Fills it with numbers from `-reach` to `reach`.
    pub(crate) fn scatter(&mut self, reach: f32, random: &mut fastrand::Rng) {
        self.cells.fill_with(|| (2.0 * random.f32() - 1.0) * reach);
    }
}

/// Stops at the end of the shorter of the two.
#[inline(always)]
pub(crate) fn add_to(total: &mut [f32], part: &[f32], scale: f32) {
    let length = total.len().min(part.len());
    let (total, part) = (&mut total[..length], &part[..length]);
    for index in 0..length {
        total[index] += scale * part[index];
    }
}

/// The inner product. Both lengths must be a multiple of 16.
#[inline(always)]
pub(crate) fn dot(left: &[f32], right: &[f32]) -> f32 {
    let mut sums = [0.0; 16];
    for (left, right) in left.as_chunks::<16>().0.iter().zip(right.as_chunks::<16>().0) {
        for lane in 0..16 {
            sums[lane] += left[lane] * right[lane];
        }
    }
    for half in [8, 4, 2, 1] {
        for lane in 0..half {
            sums[lane] += sums[lane + half];
        }
    }
    sums[0]
}

/// Adds `left` times `right` to the rows in `total`.
pub(crate) fn add_product(total: &mut [f32], left: Factor<'_>, right: &impl Layer) {
    right.multiply(total, left);
}

impl Layer for Matrix {
    fn columns(&self) -> usize {
        self.columns
    }

    fn multiply(&self, total: &mut [f32], left: Factor<'_>) {
        assert_eq!(left.cells.len(), left.rows * self.rows());
        let sizes = [left.rows, self.rows(), self.columns];
        Product { total, left: left.cells, left_strides: left.strides, right: &self.cells, sizes }.add();
    }

    #[inline(always)]
    fn add_row(&self, row: usize, total: &mut [f32]) {
        add_to(total, self.row(row), 1.0);
    }
}

impl Layer for Packed {
    fn columns(&self) -> usize {
        self.columns
    }

    fn multiply(&self, total: &mut [f32], left: Factor<'_>) {
        assert_eq!(left.strides, [self.steps.len(), 1]);
        let mut scaled = left.cells.to_vec();
        for row in scaled.chunks_exact_mut(self.steps.len()) {
            row.iter_mut().zip(&self.steps).for_each(|(cell, step)| *cell *= step);
        }
        let sizes = [left.rows, self.steps.len(), self.columns];
        Product { total, left: &scaled, left_strides: left.strides, right: &self.cells, sizes }.add();
    }

    #[inline(always)]
    fn add_row(&self, row: usize, total: &mut [f32]) {
        let (step, cells) = (self.steps[row], &self.cells[row * self.columns..][..self.columns]);
        for (total, &cell) in total[..self.columns].iter_mut().zip(cells) {
            *total += step * f32::from(cell);
        }
    }
}

impl Packed {
    pub(crate) fn unpacked(&self) -> Matrix {
        let mut matrix = Matrix::zeros(self.steps.len(), self.columns);
        (0..self.steps.len()).for_each(|row| self.add_row(row, matrix.row_mut(row)));
        matrix
    }
}
