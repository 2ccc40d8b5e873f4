//! Lends a host's threads to rayon.

use rayon::ThreadPoolBuilder;

use crate::host::Host;

/// Runs `job` so that its parallel iterators work on this many of the host's threads, which end with it.
///
/// If the host starts none, `job` runs on the calling thread, and its iterators fall back on rayon's
/// default. On a platform without threads, that is the calling thread too.
pub fn on_threads<T: Send>(host: &dyn Host, threads: usize, job: impl FnOnce() -> T + Send) -> T {
    let pool = ThreadPoolBuilder::new()
        .num_threads(threads.max(1))
        .spawn_handler(|worker| host.spawn(Box::new(|| worker.run())))
        .build();
    match pool {
        Ok(pool) => pool.install(job),
        Err(_) => job(),
    }
}
