//! Runs arithmetic on the widest vector instructions that the processor has.
//!
//! Every sum is taken in the same order whatever their width, so all processors that multiply and add in one step
//! give the same bits.

use std::ops::Range;

/// A product of matrices that is to be added to `total`. Each has its cells row by row, but for `left`.
pub(super) struct Product<'a, Cell> {
    pub(super) total: &'a mut [f32],
    pub(super) left: &'a [f32],
    /// How far apart the neighbouring rows of `left` are, and its neighbouring columns.
    pub(super) left_strides: [usize; 2],
    pub(super) right: &'a [Cell],
    /// The rows of `total`, the rows of `right`, and the columns of both.
    pub(super) sizes: [usize; 3],
}

/// Runs `work`, which must be marked `#[inline(always)]` like all that it calls, with its loops on wide vectors.
#[inline(always)]
pub(crate) fn widely<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    {
        // SAFETY: the processor has the instructions that each is compiled for.
        if x86::has_512_bits() {
            return unsafe { x86::on_512_bits(work) };
        } else if x86::has_256_bits() {
            return unsafe { x86::on_256_bits(work) };
        }
    }
    work()
}

impl<Cell: Number> Product<'_, Cell> {
    pub(super) fn add(self) {
        let ([rows, depth, columns], [row_stride, column_stride]) = (self.sizes, self.left_strides);
        assert!(self.total.len() == rows * columns && self.right.len() == depth * columns);
        if rows * depth * columns == 0 {
            return;
        }
        assert!((rows - 1) * row_stride + (depth - 1) * column_stride < self.left.len());
        // SAFETY: the sizes were checked above, and the processor has the instructions of each kind of vector.
        unsafe {
            #[cfg(target_arch = "x86_64")]
            if x86::has_512_bits() {
                return x86::add_on_512_bits(self);
            } else if x86::has_256_bits() {
                return x86::add_on_256_bits(self);
            }
            self.add_in_strips::<[f32; 4], 2>()
        }
    }

    /// A strip is `WIDE` vectors wide: six of its rows must fit into the processor's registers.
    #[inline(always)]
    unsafe fn add_in_strips<V: Vector, const WIDE: usize>(self) {
        let Self { total, left, left_strides, right, sizes: [rows, depth, columns] } = self;
        let strip = |total: &mut [f32], right: &[Cell], stride| Strip {
            total: total.as_mut_ptr(),
            left: left.as_ptr(),
            left_strides,
            right: right.as_ptr(),
            stride,
            depth,
        };
        let mut done = 0;
        // SAFETY: each strip ends within the columns of its matrices.
        unsafe {
            // One row leaves registers free, and more sums at once hide the time that each takes.
            while rows == 1 && done + 8 * V::WIDTH <= columns {
                strip(&mut total[done..], &right[done..], columns).add_tile::<V, 1, 8>(0);
                done += 8 * V::WIDTH;
            }
            while done + WIDE * V::WIDTH <= columns {
                strip(&mut total[done..], &right[done..], columns).add::<V, WIDE>(rows);
                done += WIDE * V::WIDTH;
            }
            while done + V::WIDTH <= columns {
                strip(&mut total[done..], &right[done..], columns).add::<V, 1>(rows);
                done += V::WIDTH;
            }
        }
        if done < columns {
            let (mut sums, right) =
                (padded(total, done..columns, V::WIDTH), padded(right, done..columns, V::WIDTH));
            // SAFETY: both copies are one vector wide.
            unsafe { strip(&mut sums, &right, V::WIDTH).add::<V, 1>(rows) };
            for (row, sums) in total.chunks_exact_mut(columns).zip(sums.chunks_exact(V::WIDTH)) {
                row[done..].copy_from_slice(&sums[..columns - done]);
            }
        }
    }
}

/// The last `columns` of a matrix, each row filled up to `width`.
fn padded<Cell: Number>(cells: &[Cell], columns: Range<usize>, width: usize) -> Vec<Cell> {
    let mut copy = vec![Cell::default(); cells.len() / columns.end * width];
    for (copy, row) in copy.chunks_exact_mut(width).zip(cells.chunks_exact(columns.end)) {
        copy[..columns.len()].copy_from_slice(&row[columns.clone()]);
    }
    copy
}

/// Some neighbouring columns of a [`Product`].
#[derive(Clone, Copy)]
struct Strip<Cell> {
    total: *mut f32,
    left: *const f32,
    left_strides: [usize; 2],
    right: *const Cell,
    /// How far apart the rows of `total` and of `right` are.
    stride: usize,
    depth: usize,
}

impl<Cell: Number> Strip<Cell> {
    #[inline(always)]
    unsafe fn add<V: Vector, const WIDE: usize>(self, rows: usize) {
        let mut row = 0;
        while row < rows {
            // SAFETY: no tile has more rows than are left.
            row += unsafe {
                match rows - row {
                    1 => self.add_tile::<V, 1, WIDE>(row),
                    2 => self.add_tile::<V, 2, WIDE>(row),
                    3 => self.add_tile::<V, 3, WIDE>(row),
                    4 | 5 | 7 | 8 => self.add_tile::<V, 4, WIDE>(row),
                    _ => self.add_tile::<V, 6, WIDE>(row),
                }
            };
        }
    }

    /// Keeps `TALL` rows of sums in registers while it runs down the strip. Returns `TALL`.
    #[inline(always)]
    #[allow(clippy::needless_range_loop, reason = "plain loops are unrolled even in a quick build")]
    unsafe fn add_tile<V: Vector, const TALL: usize, const WIDE: usize>(self, first_row: usize) -> usize {
        let [row_stride, column_stride] = self.left_strides;
        // SAFETY: the caller has made sure that the tile lies within the matrices.
        unsafe {
            let (total, left) =
                (self.total.add(first_row * self.stride), self.left.add(first_row * row_stride));
            let mut sums = [[V::splat(0.0); WIDE]; TALL];
            for step in 0..self.depth {
                let mut parts = [V::splat(0.0); WIDE];
                for column in 0..WIDE {
                    parts[column] = Cell::load(self.right.add(step * self.stride + column * V::WIDTH));
                }
                for row in 0..TALL {
                    let scale = V::splat(*left.add(row * row_stride + step * column_stride));
                    for column in 0..WIDE {
                        sums[row][column] = sums[row][column].plus_product(scale, parts[column]);
                    }
                }
            }
            for row in 0..TALL {
                for column in 0..WIDE {
                    let cells = total.add(row * self.stride + column * V::WIDTH);
                    cells.cast::<V>().write_unaligned(
                        f32::load::<V>(cells).plus_product(V::splat(1.0), sums[row][column]),
                    );
                }
            }
        }
        TALL
    }
}

/// Several numbers in one register. Its methods are unsafe because a processor may lack their instructions.
pub(super) trait Vector: Copy {
    const WIDTH: usize = size_of::<Self>() / size_of::<f32>();

    unsafe fn splat(value: f32) -> Self;

    unsafe fn plus_product(self, left: Self, right: Self) -> Self;

    /// Reads `WIDTH` small whole numbers.
    unsafe fn widen(cells: *const i8) -> Self;
}

/// What the right side of a product may hold. Bytes are a quarter as much to fetch, which is most of the work for one sentence.
pub(super) trait Number: Copy + Default {
    /// The caller must have `WIDTH` numbers there.
    unsafe fn load<V: Vector>(cells: *const Self) -> V;
}

impl Number for f32 {
    #[inline(always)]
    unsafe fn load<V: Vector>(cells: *const Self) -> V {
        // SAFETY: a vector is just so many numbers.
        unsafe { cells.cast::<V>().read_unaligned() }
    }
}

impl Number for i8 {
    #[inline(always)]
    unsafe fn load<V: Vector>(cells: *const Self) -> V {
        // SAFETY: the caller has the numbers and the instructions.
        unsafe { V::widen(cells) }
    }
}

/// The compiler makes vector instructions of this on any processor, and in WebAssembly.
impl Vector for [f32; 4] {
    #[inline(always)]
    unsafe fn splat(value: f32) -> Self {
        [value; 4]
    }

    #[inline(always)]
    unsafe fn plus_product(self, left: Self, right: Self) -> Self {
        let lane = |lane: usize| match cfg!(target_arch = "aarch64") {
            true => left[lane].mul_add(right[lane], self[lane]),
            false => left[lane] * right[lane] + self[lane],
        };
        [lane(0), lane(1), lane(2), lane(3)]
    }

    #[inline(always)]
    unsafe fn widen(cells: *const i8) -> Self {
        // SAFETY: the caller has four numbers there.
        let [first, second, third, fourth] = unsafe { cells.cast::<[i8; 4]>().read() };
        [first.into(), second.into(), third.into(), fourth.into()]
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::{Number, Product, Vector};

    pub(super) fn has_512_bits() -> bool {
        is_x86_feature_detected!("avx512f")
    }

    pub(super) fn has_256_bits() -> bool {
        is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
    }

    macro_rules! vectors {
        ($($type:ty, $features:literal, $wide:literal: $on:ident $add:ident $splat:ident $fused:ident |$cells:ident| $widen:expr;)*) => {$(
            #[target_feature(enable = $features)]
            pub(super) fn $on<T>(work: impl FnOnce() -> T) -> T {
                work()
            }

            #[target_feature(enable = $features)]
            pub(super) unsafe fn $add(product: Product<'_, impl Number>) {
                // SAFETY: the caller has checked the sizes.
                unsafe { product.add_in_strips::<$type, $wide>() }
            }

            impl Vector for $type {
                #[inline(always)]
                unsafe fn splat(value: f32) -> Self {
                    // SAFETY: the caller has the instructions.
                    unsafe { $splat(value) }
                }

                #[inline(always)]
                unsafe fn plus_product(self, left: Self, right: Self) -> Self {
                    // SAFETY: the caller has the instructions.
                    unsafe { $fused(left, right, self) }
                }

                #[inline(always)]
                unsafe fn widen($cells: *const i8) -> Self {
                    // SAFETY: the caller has the numbers and the instructions.
                    unsafe { $widen }
                }
            }
        )*};
    }

    vectors! {
        __m512, "avx512f", 4: on_512_bits add_on_512_bits _mm512_set1_ps _mm512_fmadd_ps
            |cells| _mm512_cvtepi32_ps(_mm512_cvtepi8_epi32(_mm_loadu_si128(cells.cast())));
        __m256, "avx2,fma", 2: on_256_bits add_on_256_bits _mm256_set1_ps _mm256_fmadd_ps
            |cells| _mm256_cvtepi32_ps(_mm256_cvtepi8_epi32(_mm_loadl_epi64(cells.cast())));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The product by each kind of vector that this processor has.
    fn products<Cell: Number>(
        start: &[f32],
        left: (&[f32], [usize; 2]),
        right: &[Cell],
        sizes: [usize; 3],
    ) -> Vec<Vec<f32>> {
        let mut kinds: Vec<unsafe fn(Product<'_, Cell>)> =
            vec![|product| product.add(), |product| unsafe { product.add_in_strips::<[f32; 4], 2>() }];
        #[cfg(target_arch = "x86_64")]
        if x86::has_256_bits() {
            kinds.push(|product| unsafe { x86::add_on_256_bits(product) });
        }
        let product = |add: unsafe fn(Product<'_, Cell>)| {
            let mut total = start.to_vec();
            unsafe { add(Product { total: &mut total, left: left.0, left_strides: left.1, right, sizes }) };
            total
        };
        kinds.into_iter().map(product).collect()
    }

    #[test]
    fn every_kind_of_vector_gives_the_plain_product() {
        let mut random = fastrand::Rng::with_seed(5);
        for round in 0..200 {
            let sizes @ [rows, depth, columns] = [1 + round % 14, random.usize(1..20), random.usize(1..200)];
            // Small whole numbers make every order of adding give the same sum.
            let mut cells = |count| (0..count).map(|_| f32::from(random.i8(-9..10))).collect::<Vec<_>>();
            let (left, right, start) = (cells(rows * depth), cells(depth * columns), cells(rows * columns));
            let strides = if round % 3 == 0 { [1, rows] } else { [depth, 1] };
            let cell = |place: usize| {
                let (row, column) = (place / columns, place % columns);
                let term = |step| left[row * strides[0] + step * strides[1]] * right[step * columns + column];
                start[place] + (0..depth).map(term).sum::<f32>()
            };
            let bytes: Vec<i8> = right.iter().map(|&cell| cell as i8).collect();
            for total in [
                products(&start, (&left, strides), &right, sizes),
                products(&start, (&left, strides), &bytes, sizes),
            ]
            .concat()
            {
                assert_eq!(total, (0..rows * columns).map(cell).collect::<Vec<_>>(), "{sizes:?}");
            }
        }
    }
}
