//! One limit of time for several searches.

use std::time::Duration;

use idl_pmcfg::Options;

#[derive(Clone)]
pub(crate) struct TimeLeft {
    /// The options of each search, but for their time.
    pub(crate) base: Options,
    deadline: Option<Duration>,
}

impl TimeLeft {
    /// So much of the time in `options` has `elapsed` already.
    pub(crate) fn new(options: &Options, elapsed: Duration) -> Self {
        let deadline =
            options.timeout.and_then(|time| options.clock.now().checked_add(time.saturating_sub(elapsed)));
        Self { base: options.clone(), deadline }
    }

    /// The options for a search that starts now.
    pub(crate) fn now(&self) -> Options {
        let mut options = self.base.clone();
        options.timeout = self.deadline.map(|end| end.saturating_sub(options.clock.now()));
        options
    }
}
