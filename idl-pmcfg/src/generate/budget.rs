//! Time and memory allowed to one task.

use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;

use crate::{Clock, Limit, Options};

/// Steps between two looks at the clock.
const STEPS_PER_LOOK: usize = 1024;

/// What stops a job that has had its steps under [`Budget::within`].
pub(crate) const QUOTA: Limit = Limit::Beam;

/// One holder's part in a task's budget. What it holds is given back when it is dropped.
pub(crate) struct Budget {
    task: Rc<Task>,
    held: Cell<usize>,
}

struct Task {
    timeout: Option<Duration>,
    max_memory: usize,
    clock: Clock,
    started: Cell<Duration>,
    steps: Cell<usize>,
    next_look: Cell<usize>,
    last_step: Cell<usize>,
    held: Cell<usize>,
}

impl Budget {
    pub(crate) fn new(options: &Options) -> Self {
        let task = Task {
            timeout: options.timeout,
            max_memory: options.max_memory.unwrap_or(usize::MAX),
            clock: options.clock,
            started: Cell::new(Duration::ZERO),
            steps: Cell::new(0),
            next_look: Cell::new(0),
            last_step: Cell::new(usize::MAX),
            held: Cell::new(0),
        };
        let budget = Self { task: Rc::new(task), held: Cell::new(0) };
        budget.restart_clock();
        budget
    }

    /// The same budget, for another holder.
    pub(crate) fn share(&self) -> Self {
        Self { task: self.task.clone(), held: Cell::new(0) }
    }

    /// Starts the time anew. A stream does so for each sentence, since its reader may be slow.
    pub(crate) fn restart_clock(&self) {
        if self.task.timeout.is_some() {
            self.task.started.set(self.task.clock.now());
        }
    }

    pub(crate) fn time_left(&self) -> Option<Duration> {
        let elapsed = || self.task.clock.now().saturating_sub(self.task.started.get());
        self.task.timeout.map(|timeout| timeout.saturating_sub(elapsed()))
    }

    /// The work done so far, which unlike time is the same on every run.
    pub(crate) fn steps(&self) -> usize {
        self.task.steps.get()
    }

    pub(crate) fn hold(&self, bytes: usize) {
        self.held.set(self.held.get() + bytes);
        self.task.held.set(self.task.held.get() + bytes);
    }

    /// Fails unless there is room for `bytes` more.
    pub(crate) fn fits(&self, bytes: usize) -> Result<(), Limit> {
        if self.task.held.get().saturating_add(bytes) > self.task.max_memory {
            Err(Limit::Memory)
        } else {
            Ok(())
        }
    }

    pub(crate) fn count(&self, steps: usize) {
        self.task.steps.set(self.steps() + steps);
    }

    /// Counts steps, and fails once the time or the memory is spent.
    pub(crate) fn work(&self, steps: usize) -> Result<(), Limit> {
        self.count(steps);
        if self.steps() < self.task.next_look.get() { Ok(()) } else { self.check() }
    }

    pub(crate) fn check(&self) -> Result<(), Limit> {
        self.task.next_look.set(self.steps() + STEPS_PER_LOOK);
        if self.time_left().is_some_and(|left| left.is_zero()) {
            return Err(Limit::Time);
        }
        self.fits(0)?;
        if self.steps() > self.task.last_step.get() { Err(QUOTA) } else { Ok(()) }
    }

    /// Runs `job`, whose work fails with [`QUOTA`] after about so many steps.
    pub(crate) fn within<T>(&self, steps: usize, job: impl FnOnce() -> T) -> T {
        self.task.last_step.set(self.steps().saturating_add(steps));
        let result = job();
        self.task.last_step.set(usize::MAX);
        result
    }
}

impl Drop for Budget {
    fn drop(&mut self) {
        self.task.held.set(self.task.held.get() - self.held.get());
    }
}
