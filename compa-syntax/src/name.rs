//! Interned names.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};

use crate::lease::LeasedInterner;

/// An identifier or a field label. Copying, comparing for equality and hashing take one step; the order
/// is that of the text. Hashes are the same on every run.
#[derive(Clone, Copy)]
pub struct Name(&'static Spelled);

struct Spelled {
    hash: u64,
    text: Box<str>,
}

impl Borrow<str> for Spelled {
    #[inline]
    fn borrow(&self) -> &str {
        &self.text
    }
}

impl Name {
    /// The name spelled `text`. Each different name stays in memory, unless the crate `compa` made it.
    pub fn new(text: &str) -> Self {
        static NAMES: LeasedInterner<Spelled> = LeasedInterner::new();
        Self(NAMES.intern(text, |hash| Spelled { hash, text: text.into() }).0)
    }

    /// The spelling.
    #[inline]
    pub fn as_str(self) -> &'static str {
        &self.0.text
    }
}

impl PartialEq for Name {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Name {}

impl Hash for Name {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.as_str())
    }
}
