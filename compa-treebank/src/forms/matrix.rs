//! Matrices, and their products.

use std::ops::Range;

/// Its cells are stored row by row.
#[derive(Clone, Default)]
pub(crate) struct Matrix {
    pub(crate) columns: usize,
    pub(crate) cells: Vec<f32>,
}

/// Some rows of a matrix, perhaps transposed.
#[derive(Clone, Copy)]
pub(crate) struct Factor<'a> {
    cells: &'a [f32],
    rows: usize,
    columns: usize,
    is_transposed: bool,
}

impl Matrix {
    pub(crate) fn zeros(rows: usize, columns: usize) -> Self {
        Self { columns, cells: vec![0.0; rows * columns] }
    }

    pub(crate) fn product(left: Factor<'_>, right: Factor<'_>) -> Self {
        let mut product = Self::zeros(left.rows, right.columns);
        add_product(&mut product.cells, left, right);
        product
    }

    pub(crate) fn rows(&self) -> usize {
        self.cells.len() / self.columns
    }

    pub(crate) fn row(&self, row: usize) -> &[f32] {
        &self.cells[row * self.columns..][..self.columns]
    }

    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [f32] {
        self.rows_mut(row..row + 1)
    }

    pub(crate) fn rows_mut(&mut self, rows: Range<usize>) -> &mut [f32] {
        &mut self.cells[rows.start * self.columns..rows.end * self.columns]
    }

    pub(crate) fn whole(&self) -> Factor<'_> {
        self.part(0..self.rows())
    }

    pub(crate) fn part(&self, rows: Range<usize>) -> Factor<'_> {
        let cells = &self.cells[rows.start * self.columns..rows.end * self.columns];
        Factor { cells, rows: rows.len(), columns: self.columns, is_transposed: false }
    }
}

impl Factor<'_> {
    pub(crate) fn transposed(self) -> Self {
        Self { rows: self.columns, columns: self.rows, is_transposed: !self.is_transposed, ..self }
    }

    /// How far apart neighbouring rows and columns are.
    fn strides(self) -> (isize, isize) {
        if self.is_transposed { (1, self.rows as isize) } else { (self.columns as isize, 1) }
    }
}

pub(crate) fn add_to(total: &mut [f32], part: &[f32], scale: f32) {
    total.iter_mut().zip(part).for_each(|(total, part)| *total += scale * part);
}

/// Adds `left` times `right` to the rows in `total`.
pub(crate) fn add_product(total: &mut [f32], left: Factor<'_>, right: Factor<'_>) {
    assert!(left.columns == right.rows && total.len() == left.rows * right.columns);
    // The library first copies `right`, which takes longer than to multiply one row by it.
    if left.rows == 1 && !right.is_transposed {
        let rows = right.cells.chunks_exact(right.columns);
        return left.cells.iter().zip(rows).for_each(|(&scale, row)| add_to(total, row, scale));
    }
    let ((left_row, left_column), (right_row, right_column)) = (left.strides(), right.strides());
    // SAFETY: a factor has `rows * columns` cells, its strides stay within them, and `total` was measured above.
    unsafe {
        matrixmultiply::sgemm(
            left.rows,
            left.columns,
            right.columns,
            1.0,
            left.cells.as_ptr(),
            left_row,
            left_column,
            right.cells.as_ptr(),
            right_row,
            right_column,
            1.0,
            total.as_mut_ptr(),
            right.columns as isize,
            1,
        );
    }
}
