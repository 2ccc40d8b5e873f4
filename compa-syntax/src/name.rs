//! Interned names.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{Mutex, PoisonError};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

const SHARDS: usize = 16;

/// Keeps one copy of each value for the life of the process, so that equal values have one address.
pub struct Interner<T: 'static>([Mutex<HashTable<(u64, &'static T)>>; SHARDS]);

impl<T> Interner<T> {
    /// An interner without values.
    pub const fn new() -> Self {
        Self([const { Mutex::new(HashTable::new()) }; SHARDS])
    }

    /// The value that equals `key`. If there is none yet, `create` makes it from the key and its hash.
    pub fn intern<Key: Hash + Eq + ?Sized>(&self, key: &Key, create: impl FnOnce(u64) -> T) -> &'static T
    where
        T: Borrow<Key>,
    {
        let hash = FxBuildHasher.hash_one(key);
        let mut shard = self.0[(hash >> 32) as usize % SHARDS].lock().unwrap_or_else(PoisonError::into_inner);
        let entry = shard.entry(
            hash,
            |&(its_hash, known)| its_hash == hash && known.borrow() == key,
            |&(hash, _)| hash,
        );
        entry.or_insert_with(|| (hash, Box::leak(Box::new(create(hash))))).get().1
    }
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self::new()
    }
}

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
    /// The name spelled `text`.
    pub fn new(text: &str) -> Self {
        static NAMES: Interner<Spelled> = Interner::new();
        Self(NAMES.intern(text, |hash| Spelled { hash, text: text.into() }))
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
