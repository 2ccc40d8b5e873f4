//! Gives back the names and types of a compilation that is over.
//!
//! Names and types are interned, and are `Copy`, so nothing shows when the last one is gone. By default they
//! therefore live as long as the process. A caller that lets none of them escape takes a [`Lease`] instead:
//! what is interned inside [`Lease::enter`] is freed with the lease, unless something else holds it too.
//!
//! Each lease has a bit, and each interned value has the bits of its holders. Work inside a lease must
//! [`suspend`] it before it calls foreign code or rayon, which runs other people's jobs while it waits.

use std::borrow::Borrow;
use std::cell::Cell;
use std::hash::Hash;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};

use crate::interner::{Entry, Shards};

/// How many leases can be told apart. Further ones share a bit, which is given back by the last of them.
const BITS: usize = 63;

/// The holder of all that is interned outside of leases.
const PROCESS: u64 = 1 << BITS;

thread_local! {
    /// The bit that holds what this thread interns.
    static HOLDER: Cell<u64> = const { Cell::new(PROCESS) };
}

struct Registry {
    /// How many leases have each bit.
    leases: [usize; BITS],
    tables: Vec<&'static dyn Table>,
}

fn registry() -> MutexGuard<'static, Registry> {
    static REGISTRY: Mutex<Registry> = Mutex::new(Registry { leases: [0; BITS], tables: Vec::new() });
    REGISTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Holds the names and types that are made inside it.
#[derive(Debug)]
pub struct Lease {
    bit: usize,
}

impl Lease {
    /// A lease that holds nothing yet.
    ///
    /// # Safety
    /// No name or type that is made inside the lease may be used after the lease is dropped. That includes
    /// their `&'static` texts and kinds, and the syntax trees, programs and indexes that contain them.
    pub unsafe fn new() -> Self {
        let leases = &mut registry().leases;
        let bit = (0..BITS).min_by_key(|&bit| leases[bit]).unwrap_or(0);
        leases[bit] += 1;
        Self { bit }
    }

    /// Runs `work`, and holds what it interns.
    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        held_by(1 << self.bit, work)
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        let mut registry = registry();
        registry.leases[self.bit] -= 1;
        if registry.leases[self.bit] == 0 {
            // Values point at each other, so all leave their tables before any is freed.
            let mut unheld = Vec::new();
            registry.tables.iter().for_each(|table| table.release(1 << self.bit, &mut unheld));
        }
    }
}

/// The way back into a suspended lease, for any thread.
#[derive(Clone, Copy)]
pub struct Suspended<'lease>(u64, PhantomData<&'lease Lease>);

impl Suspended<'_> {
    /// Runs `work` inside the lease, if there was one.
    pub fn resume<T>(self, work: impl FnOnce() -> T) -> T {
        held_by(self.0, work)
    }
}

/// Runs `work` outside of this thread's lease.
pub fn suspend<T>(work: impl FnOnce(Suspended<'_>) -> T) -> T {
    let suspended = Suspended(HOLDER.get(), PhantomData);
    held_by(PROCESS, || work(suspended))
}

fn held_by<T>(holder: u64, work: impl FnOnce() -> T) -> T {
    struct Restore(u64);
    impl Drop for Restore {
        fn drop(&mut self) {
            HOLDER.set(self.0);
        }
    }
    let _also_on_panic = Restore(HOLDER.replace(holder));
    work()
}

/// Keeps one copy of each value for as long as it is held, so that equal values have one address.
pub struct LeasedInterner<T> {
    shards: Shards<Arc<T>>,
    registered: Once,
}

impl<T: Send + Sync + 'static> LeasedInterner<T> {
    /// An interner without values.
    #[expect(clippy::new_without_default, reason = "it is of use only as a static")]
    pub const fn new() -> Self {
        Self { shards: Shards::new(), registered: Once::new() }
    }

    /// The value that equals `key`. If there is none yet, `create` makes it from the key's hash.
    ///
    /// Also says whether the value has gained a holder. The caller must then intern again all that the value
    /// points at, so that it is held as long.
    pub fn intern<Key>(&'static self, key: &Key, create: impl FnOnce(u64) -> T) -> (&'static T, bool)
    where
        Key: Hash + Eq + ?Sized,
        T: Borrow<Key>,
    {
        self.registered.call_once(|| registry().tables.push(self));
        let holder = HOLDER.get();
        let hold = |entry: &mut Entry<Arc<T>>| {
            let has_gained = entry.holders & (holder | PROCESS) == 0;
            entry.holders |= holder;
            (Arc::as_ptr(&entry.value), has_gained)
        };
        let (value, has_gained) = self.shards.with_entry(key, |hash| Arc::new(create(hash)), hold);
        // SAFETY: the value got this thread's holder while its shard was locked, so it stays in the table until
        // that lease ends, and whoever made the lease has promised not to use it afterwards.
        (unsafe { &*value }, has_gained)
    }
}

trait Table: Sync {
    /// Takes `holder` from every value, and moves those that have no other to `unheld`.
    fn release(&self, holder: u64, unheld: &mut Vec<Arc<dyn Sync>>);
}

impl<T: Send + Sync + 'static> Table for LeasedInterner<T> {
    fn release(&self, holder: u64, unheld: &mut Vec<Arc<dyn Sync>>) {
        self.shards.for_each(|shard| {
            let released = shard.extract_if(|entry| {
                entry.holders &= !holder;
                entry.holders == 0
            });
            unheld.extend(released.map(|entry| entry.value as _));
        });
    }
}
