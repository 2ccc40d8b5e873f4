//! The time, memory and work that one sentence may take.

use std::time::Duration;

use crate::{Clock, Limit, Options};

pub(crate) struct Budget {
    clock: Clock,
    deadline: Option<Duration>,
    /// The time before the deadline that is kept for later.
    held_back: Duration,
    max_memory: usize,
    /// A ranked pass ends after this much work. Unlike time, that is the same on every run.
    max_work: u64,
    exhausted: bool,
    work: u64,
    next_check: u64,
}

impl Budget {
    /// A unit of work is about one test of two items. Deriving an item takes this many.
    pub(crate) const DERIVATION: usize = 8;

    /// Reading the clock costs about as much as one unit of work.
    const WORK_BETWEEN_CHECKS: u64 = 2048;

    pub(crate) fn new(options: &Options) -> Self {
        // Items and position sets have 32-bit ids, which this much memory cannot exhaust.
        let ceiling = usize::try_from(16u64 << 30).unwrap_or(usize::MAX);
        let max_memory = options.max_memory.unwrap_or(ceiling).min(ceiling);
        Self {
            clock: options.clock,
            deadline: options.timeout.and_then(|timeout| options.clock.now().checked_add(timeout)),
            held_back: Duration::ZERO,
            max_memory,
            max_work: u64::MAX,
            exhausted: false,
            work: 0,
            next_check: Self::WORK_BETWEEN_CHECKS,
        }
    }

    /// Allows `work` more units from now on.
    pub(crate) fn allow(&mut self, work: u64) {
        self.max_work = self.work.saturating_add(work);
    }

    /// Keeps a fifth of the time that is left, until [`Budget::release_time`].
    pub(crate) fn hold_back_time(&mut self) {
        self.held_back = self.deadline.map_or(Duration::ZERO, |end| end.saturating_sub(self.clock.now()) / 5);
    }

    pub(crate) fn release_time(&mut self) {
        self.held_back = Duration::ZERO;
    }

    /// Ends the limits on time and memory.
    pub(crate) fn lift_limits(&mut self) {
        (self.deadline, self.max_memory) = (None, usize::MAX);
    }

    /// Makes the next check fail for want of memory.
    pub(crate) fn exhaust(&mut self) {
        (self.exhausted, self.next_check) = (true, 0);
    }

    /// Counts work, and leaves the check to the next call of `spend`.
    #[inline]
    pub(crate) fn charge(&mut self, work: usize) {
        self.work += work as u64;
    }

    /// Counts work. Now and then it checks the limits, and only then asks for the bytes in use.
    #[inline]
    pub(crate) fn spend(&mut self, work: usize, bytes: impl FnOnce() -> usize) -> Result<(), Limit> {
        self.charge(work);
        if self.is_due() { self.check(bytes()) } else { Ok(()) }
    }

    /// Whether enough work has been done to check the limits again.
    #[inline]
    pub(crate) fn is_due(&self) -> bool {
        self.work >= self.next_check
    }

    #[cold]
    pub(crate) fn check(&mut self, bytes: usize) -> Result<(), Limit> {
        self.next_check = self.work + Self::WORK_BETWEEN_CHECKS;
        if self.work > self.max_work {
            Err(Limit::Beam)
        } else if std::mem::take(&mut self.exhausted) || bytes > self.max_memory {
            Err(Limit::Memory)
        } else if self.deadline.is_some_and(|deadline| self.clock.now() >= deadline - self.held_back) {
            Err(Limit::Time)
        } else {
            Ok(())
        }
    }
}
