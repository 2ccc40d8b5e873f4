//! The pieces that a `.cpg` is written in, and read back as stretches of one shared buffer.

use std::ops::{Deref, Range};
use std::sync::Arc;

use serde::Serialize;

/// The version of the body that this release writes. It also reads version 3, whose rules have no cases and share no parts; version 2,
/// which has no marks; and version 1, in which no entry has a `pre` either.
pub const FORMAT_VERSION: u32 = 4;

#[derive(Clone)]
pub(crate) struct Bytes {
    buffer: Arc<Vec<u8>>,
    range: Range<usize>,
}

impl Bytes {
    /// Removes the first `length` bytes and returns them.
    pub(crate) fn take(&mut self, length: usize) -> Option<Self> {
        let middle = self.range.start.checked_add(length).filter(|&middle| middle <= self.range.end)?;
        let front = Self { buffer: self.buffer.clone(), range: self.range.start..middle };
        self.range.start = middle;
        Some(front)
    }

    pub(crate) fn take_array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.take(N)?.first_chunk().copied()
    }

    pub(crate) fn take_length(&mut self) -> Option<usize> {
        usize::try_from(u64::from_le_bytes(self.take_array()?)).ok()
    }

    /// Removes what [`put_section`] wrote.
    pub(crate) fn take_section(&mut self) -> Option<Self> {
        let length = self.take_length()?;
        self.take(length)
    }
}

pub(crate) fn encode(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("plain data can be written to memory")
}

pub(crate) fn put_length(output: &mut Vec<u8>, length: usize) {
    output.extend((length as u64).to_le_bytes());
}

/// Appends `section` after its length.
pub(crate) fn put_section(output: &mut Vec<u8>, section: &[u8]) {
    put_length(output, section.len());
    output.extend_from_slice(section);
}

impl Deref for Bytes {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.buffer[self.range.clone()]
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self { range: 0..bytes.len(), buffer: Arc::new(bytes) }
    }
}
