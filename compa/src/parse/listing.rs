//! The trees that were asked for, best first. Each is built only when it is needed.

use std::ops::Deref;
use std::time::Duration;

use idl_pmcfg::{Count, Limit, Tree};

use super::findings::{Findings, dismantle};
use crate::options::Trees;

/// [`Trees::All`] lists this many in full. Of more, or infinitely many, it lists a sample.
const MOST_OF_ALL_TREES: usize = 10_000_000;
const SAMPLE_OF_ALL_TREES: usize = 100;

/// The best tree, which the findings hold, or one that was built for the listing.
pub(crate) enum Listed<'a> {
    Best(&'a Tree),
    Built(Built),
}

pub(crate) struct Built(pub(crate) Tree);

impl Drop for Built {
    fn drop(&mut self) {
        dismantle(&mut self.0);
    }
}

impl Deref for Listed<'_> {
    type Target = Tree;

    fn deref(&self) -> &Tree {
        match self {
            Self::Best(tree) => tree,
            Self::Built(Built(tree)) => tree,
        }
    }
}

pub(crate) struct Listing<'a> {
    findings: &'a Findings,
    /// The trees, unless there is only the best.
    others: Option<Box<dyn Iterator<Item = Result<Tree, Limit>> + 'a>>,
    wanted: usize,
    listed: usize,
    deadline: Option<Duration>,
    is_sample: bool,
    met_limit: bool,
}

impl<'a> Listing<'a> {
    /// A listing that ends after the time that the caller set for a search, if it set one.
    pub(crate) fn new(findings: &'a Findings) -> Self {
        Self::within(findings, findings.request.options.timeout.flatten())
    }

    pub(crate) fn within(findings: &'a Findings, time: Option<Duration>) -> Self {
        let (parse, search) = (findings.parse(), &findings.request.search);
        let count = match &parse.count {
            _ if let Some(distinct) = &findings.distinct => {
                Some(distinct.trees.len() + usize::from(distinct.is_cut))
            }
            _ if parse.forest.is_none() => Some(parse.best.iter().count()),
            Some(Count::Finite(count)) => usize::try_from(count).ok(),
            _ => None,
        };
        let (wanted, is_sample) = match (findings.request.options.trees, count) {
            (Trees::First(wanted), _) => (count.map_or(wanted, |count| count.min(wanted)), false),
            (Trees::All, Some(count)) if count <= MOST_OF_ALL_TREES => (count, false),
            (Trees::All, _) => (SAMPLE_OF_ALL_TREES, true),
        };
        let max_memory = search.max_memory.unwrap_or(usize::MAX);
        let others = match &findings.distinct {
            Some(distinct) => {
                Some(Box::new(distinct.trees.iter().cloned().map(Ok).chain([Err(Limit::Time)])) as _)
            }
            None => parse.forest.as_ref().map(|forest| Box::new(forest.trees_within(max_memory)) as _),
        };
        let deadline = time.filter(|_| wanted > 1).and_then(|time| search.clock.now().checked_add(time));
        Self { findings, others, wanted, listed: 0, deadline, is_sample, met_limit: false }
    }

    /// Whether no tree is wanted, or there is none.
    pub(crate) fn is_empty(&self) -> bool {
        self.wanted == 0
    }

    pub(crate) fn met_limit(&self) -> bool {
        self.met_limit
    }

    /// How many trees are shown, if that is known to be fewer than were asked for. A sample is known
    /// from the start, and a limit once it has ended the listing.
    pub(crate) fn cut_after(&self) -> Option<usize> {
        self.met_limit.then_some(self.listed).or(self.is_sample.then_some(self.wanted))
    }

    /// Calls `visit` with each tree, its rank from 0, and [`cut_after`](Self::cut_after). The next tree is
    /// built first, so that the last before a limit can be marked.
    pub(crate) fn each_with_cut<E>(
        mut self,
        mut visit: impl FnMut(&Tree, usize, Option<usize>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut next, mut rank) = (self.next(), 0);
        while let Some(tree) = next {
            next = self.next();
            visit(&tree, rank, self.cut_after())?;
            rank += 1;
        }
        Ok(())
    }

    fn is_out_of_time(&self) -> bool {
        self.listed > 0 && self.deadline.is_some_and(|end| self.findings.request.search.clock.now() >= end)
    }
}

impl<'a> Iterator for Listing<'a> {
    type Item = Listed<'a>;

    fn next(&mut self) -> Option<Listed<'a>> {
        if self.listed == self.wanted || self.met_limit {
            return None;
        }
        let tree = match &mut self.others {
            Some(trees) => trees.next()?.ok().map(|tree| Listed::Built(Built(tree))),
            None => Some(Listed::Best(self.findings.parse().best.as_ref()?)),
        };
        self.met_limit = tree.is_none() || self.is_out_of_time();
        tree.filter(|_| !self.met_limit).inspect(|_| self.listed += 1)
    }
}
