//! Tables in which many threads find the one copy of a value.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};
use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

const SHARDS: usize = 16;

pub(crate) struct Entry<Pointer> {
    hash: u64,
    pub(crate) value: Pointer,
    /// A bit for each lease that holds the value.
    pub(crate) holders: u64,
}

/// Pointers to values. Each shard has its own lock, so that threads seldom wait.
pub(crate) struct Shards<Pointer>([Mutex<HashTable<Entry<Pointer>>>; SHARDS]);

impl<Pointer: Deref> Shards<Pointer> {
    pub(crate) const fn new() -> Self {
        Self([const { Mutex::new(HashTable::new()) }; SHARDS])
    }

    /// Calls `visit`, under the lock, with the value that equals `key`. If there is none yet, `create` makes
    /// it from the key's hash.
    pub(crate) fn with_entry<Key: Hash + Eq + ?Sized, T>(
        &self,
        key: &Key,
        create: impl FnOnce(u64) -> Pointer,
        visit: impl FnOnce(&mut Entry<Pointer>) -> T,
    ) -> T
    where
        Pointer::Target: Borrow<Key>,
    {
        let hash = FxBuildHasher.hash_one(key);
        let mut shard = self.0[(hash >> 32) as usize % SHARDS].lock().unwrap_or_else(PoisonError::into_inner);
        let entry = shard.entry(
            hash,
            |known| known.hash == hash && known.value.deref().borrow() == key,
            |known| known.hash,
        );
        visit(entry.or_insert_with(|| Entry { hash, value: create(hash), holders: 0 }).get_mut())
    }

    pub(crate) fn for_each(&self, mut visit: impl FnMut(&mut HashTable<Entry<Pointer>>)) {
        self.0.iter().for_each(|shard| visit(&mut shard.lock().unwrap_or_else(PoisonError::into_inner)));
    }
}

/// Keeps one copy of each value for the life of the process, so that equal values have one address.
pub struct Interner<T: 'static>(Shards<&'static T>);

impl<T> Interner<T> {
    /// An interner without values.
    pub const fn new() -> Self {
        Self(Shards::new())
    }

    /// The value that equals `key`. If there is none yet, `create` makes it from the key and its hash.
    pub fn intern<Key: Hash + Eq + ?Sized>(&self, key: &Key, create: impl FnOnce(u64) -> T) -> &'static T
    where
        T: Borrow<Key>,
    {
        self.0.with_entry(key, |hash| Box::leak(Box::new(create(hash))), |entry| entry.value)
    }
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self::new()
    }
}
