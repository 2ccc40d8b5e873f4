//! Flat tables that are read where they lie in a file.
//!
//! Every look-up is total: where a damaged table points outside itself, the answer is empty.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::stored::bytes::{Bytes, put_section};

/// A row of `N` little-endian numbers.
pub(super) type NumberRow<const N: usize> = [[u8; 4]; N];

pub(super) fn numbers<const N: usize>(row: &NumberRow<N>) -> [u32; N] {
    row.map(u32::from_le_bytes)
}

/// An array of rows.
pub(super) struct NumberRows<const N: usize>(Bytes);

impl<const N: usize> NumberRows<N> {
    pub(super) fn new(rows: &[[u32; N]]) -> Self {
        let numbers: Vec<_> = rows.as_flattened().iter().map(|number| number.to_le_bytes()).collect();
        Self(numbers.into_flattened().into())
    }

    pub(super) fn all(&self) -> &[NumberRow<N>] {
        self.0.as_chunks().0.as_chunks().0
    }

    pub(super) fn write(&self, output: &mut Vec<u8>) {
        put_section(output, &self.0);
    }

    pub(super) fn read(input: &mut Bytes) -> Option<Self> {
        input.take_section().map(Self)
    }
}

/// The stretch of `items` between boundary `index` and the next.
fn between<'a, Item>(items: &'a [Item], boundaries: &NumberRows<1>, index: u32) -> &'a [Item] {
    let pair = boundaries.all().get(index as usize..).and_then(<[_]>::first_chunk);
    pair.and_then(|[start, end]| items.get(numbers(start)[0] as usize..numbers(end)[0] as usize))
        .unwrap_or_default()
}

/// A list of rows for each small number.
pub(super) struct Lists<const N: usize> {
    boundaries: NumberRows<1>,
    rows: NumberRows<N>,
}

impl<const N: usize> Lists<N> {
    /// Rows with the same key keep their order.
    pub(super) fn new(keyed: &[(u32, [u32; N])]) -> Self {
        let keys = keyed.iter().map(|&(key, _)| key as usize + 1).max().unwrap_or(0);
        let mut boundaries = vec![[0]; keys + 1];
        keyed.iter().for_each(|&(key, _)| boundaries[key as usize][0] += 1);
        (1..=keys).for_each(|key| boundaries[key][0] += boundaries[key - 1][0]);
        let mut rows = vec![[0; N]; keyed.len()];
        for &(key, row) in keyed.iter().rev() {
            let [boundary] = &mut boundaries[key as usize];
            *boundary -= 1;
            rows[*boundary as usize] = row;
        }
        Self { boundaries: NumberRows::new(&boundaries), rows: NumberRows::new(&rows) }
    }

    pub(super) fn rows(&self, key: u32) -> &[NumberRow<N>] {
        between(self.rows.all(), &self.boundaries, key)
    }

    pub(super) fn get(&self, key: u32) -> impl ExactSizeIterator<Item = [u32; N]> + Clone + use<'_, N> {
        self.rows(key).iter().map(numbers)
    }

    pub(super) fn write(&self, output: &mut Vec<u8>) {
        self.boundaries.write(output);
        self.rows.write(output);
    }

    pub(super) fn read(input: &mut Bytes) -> Option<Self> {
        let lists = Self { boundaries: NumberRows::read(input)?, rows: NumberRows::read(input)? };
        // Lists that overlapped could make a small file cost as much as a huge one.
        lists.boundaries.all().is_sorted_by_key(numbers).then_some(lists)
    }
}

/// The strings of a [`Strings`] table while it is being built.
#[derive(Default)]
pub(super) struct StringPool(IndexSet<Box<str>, FxBuildHasher>);

impl StringPool {
    pub(super) fn intern(&mut self, text: &str) -> u32 {
        self.0.get_index_of(text).unwrap_or_else(|| self.0.insert_full(text.into()).0) as u32
    }

    pub(super) fn get(&self, id: u32) -> &str {
        &self.0[id as usize]
    }
}

/// Distinct strings, found by number or by text.
pub(super) struct Strings {
    text: Bytes,
    boundaries: NumberRows<1>,
    buckets: Lists<1>,
}

impl Strings {
    pub(super) fn new(pool: &StringPool) -> Self {
        let (mut text, mut boundaries, mut buckets) = (Vec::new(), vec![[0]], Vec::new());
        for (id, string) in (0..).zip(&pool.0) {
            text.extend(string.bytes());
            boundaries.push([text.len() as u32]);
            buckets.push((bucket(string, pool.0.len()), [id]));
        }
        Self { text: text.into(), boundaries: NumberRows::new(&boundaries), buckets: Lists::new(&buckets) }
    }

    pub(super) fn get(&self, id: u32) -> &str {
        std::str::from_utf8(self.bytes(id)).unwrap_or_default()
    }

    pub(super) fn bytes(&self, id: u32) -> &[u8] {
        between(&self.text, &self.boundaries, id)
    }

    pub(super) fn len(&self) -> usize {
        self.boundaries.all().len().saturating_sub(1)
    }

    pub(super) fn find(&self, text: &str) -> Option<u32> {
        let mut candidates = self.buckets.get(bucket(text, self.len())).map(|[id]| id);
        candidates.find(|&id| between(&self.text, &self.boundaries, id) == text.as_bytes())
    }

    pub(super) fn write(&self, output: &mut Vec<u8>) {
        put_section(output, &self.text);
        self.boundaries.write(output);
        self.buckets.write(output);
    }

    pub(super) fn read(input: &mut Bytes) -> Option<Self> {
        Some(Self {
            text: input.take_section()?,
            boundaries: NumberRows::read(input)?,
            buckets: Lists::read(input)?,
        })
    }
}

/// FNV-1a. Files depend on this hash, so it cannot be one that varies by platform or release.
fn bucket(text: &str, count: usize) -> u32 {
    let hash =
        text.bytes().fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    hash % (count as u32).max(1)
}
