//! The source of time for limits, which a host without a system clock can replace.

use std::sync::OnceLock;
use std::time::Duration;

/// Tells the time to a search that has a [timeout](crate::Options::timeout). Other searches never ask.
///
/// The default reads the system's monotonic clock. A browser has none, and a test may want its own:
///
/// ```
/// use std::time::Duration;
///
/// let mut options = idl_pmcfg::Options::default();
/// options.clock = idl_pmcfg::Clock::new(|| Duration::from_secs(7));
/// assert_eq!(options.clock.now(), Duration::from_secs(7));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Clock(fn() -> Duration);

impl Clock {
    /// A clock that calls `now`, which gives the time since any fixed moment and should never go back.
    pub const fn new(now: fn() -> Duration) -> Self {
        Self(now)
    }

    /// The time since this clock's fixed moment.
    pub fn now(self) -> Duration {
        (self.0)()
    }
}

impl Default for Clock {
    fn default() -> Self {
        Self(system_time)
    }
}

/// The only place where this crate reaches the host's clock.
#[allow(clippy::disallowed_methods, clippy::disallowed_types)]
fn system_time() -> Duration {
    static FIRST_READING: OnceLock<std::time::Instant> = OnceLock::new();
    FIRST_READING.get_or_init(std::time::Instant::now).elapsed()
}
