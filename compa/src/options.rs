//! What to search for, and within which limits.

use std::time::Duration;

use idl_pmcfg::Clock;

use crate::error::Result;
use crate::grammar::Grammar;

/// A grammar with weights is meant for corpora, where one sentence must not hold up the rest.
const RANKED_LIMITS: (Duration, usize) = (Duration::from_millis(1500), 300 << 20);
const EXACT_LIMITS: (Duration, usize) = (Duration::from_secs(10), 1 << 30);
const MOST_THREADS: usize = 256;

/// Which trees of a sentence are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trees {
    /// So many of the best. If the weights rank dependencies, no two have the same heads and relations.
    First(usize),
    /// All, up to ten million. Of more, or of infinitely many, the first 100.
    All,
}

/// What to search for, and within which limits. The defaults are the command's.
///
/// Generation heeds only the category, the time and the memory.
///
/// ```
/// use compa::{Options, Trees};
///
/// let options = Options::new().category("NP").trees(Trees::First(3)).timeout(None);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    category: Option<String>,
    unordered: bool,
    strict: bool,
    max_gaps: Option<usize>,
    max_ambiguity: Option<usize>,
    /// A limit is absent unless the caller has set it, and then `None` lifts it.
    pub(crate) timeout: Option<Option<Duration>>,
    max_memory: Option<Option<usize>>,
    threads: Option<usize>,
    pub(crate) trees: Trees,
    derivations: bool,
    pub(crate) count: bool,
    pub(crate) forest: bool,
    pub(crate) explain: bool,
    pub(crate) fragments: bool,
    pub(crate) use_tags: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            category: None,
            unordered: false,
            strict: false,
            max_gaps: None,
            max_ambiguity: None,
            timeout: None,
            max_memory: None,
            threads: None,
            trees: Trees::First(1),
            derivations: false,
            count: false,
            forest: false,
            explain: true,
            fragments: true,
            use_tags: false,
        }
    }
}

impl Options {
    /// The best tree of the start category, or else the cause of there being none.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts from this category, not from the grammar's start category.
    pub fn category(self, name: impl Into<String>) -> Self {
        Self { category: Some(name.into()), ..self }
    }

    /// Asks for other trees than the best alone.
    pub fn trees(self, trees: Trees) -> Self {
        Self { trees, ..self }
    }

    /// Lets [`Trees::First`] list trees that have the same heads and relations, such as those in which a head only
    /// takes its dependents in another order.
    pub fn derivations(self, derivations: bool) -> Self {
        Self { derivations, ..self }
    }

    /// Counts the analyses.
    pub fn count(self, count: bool) -> Self {
        Self { count, ..self }
    }

    /// Keeps all analyses, so that [`View::Forest`](crate::View::Forest) can draw them.
    pub fn forest(self, forest: bool) -> Self {
        Self { forest, ..self }
    }

    /// Whether to look for the cause of a rejection, and for the known words nearest to unknown ones.
    /// It is on by default. It costs several more parses, so turn it off for a corpus.
    pub fn explain(self, explain: bool) -> Self {
        Self { explain, ..self }
    }

    /// Lets the LEMMA, UPOS and FEATS of CoNLL-U input steer the search.
    pub fn use_tags(self, use_tags: bool) -> Self {
        Self { use_tags, ..self }
    }

    /// Ignores order and locks, and so asks whether any permutation is grammatical.
    pub fn unordered(self, unordered: bool) -> Self {
        Self { unordered, ..self }
    }

    /// Leaves out every rule, word and form that has a mark, and guesses only names.
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Allows a phrase at most so many gaps.
    pub fn max_gaps(self, max_gaps: Option<usize>) -> Self {
        Self { max_gaps, ..self }
    }

    /// Of each size of phrase, keeps only so many of the best for each word.
    pub fn max_ambiguity(self, max_ambiguity: Option<usize>) -> Self {
        Self { max_ambiguity, ..self }
    }

    /// The time for one search, or `None` for no limit. By default it is 10 s, or 1.5 s to parse with weights.
    /// A time that is set here also holds for writing out the trees of one sentence.
    pub fn timeout(self, timeout: Option<Duration>) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// The bytes for one search, or `None` for no limit. By default they are 1 GB, or 300 MB to parse with
    /// weights.
    pub fn max_memory(self, bytes: Option<usize>) -> Self {
        Self { max_memory: Some(bytes), ..self }
    }

    /// Works through many sentences on so many threads, at most 256. By default the host says how many.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// For the best tree alone, as a step of some other work.
    pub(crate) fn for_best_tree_only(&self) -> Self {
        let wanted = Self { trees: Trees::First(1), count: false, forest: false, ..self.clone() };
        Self { explain: false, fragments: false, ..wanted }
    }

    /// How many distinct dependency trees are wanted, unless the trees are to come from the forest.
    pub(crate) fn distinct_trees(&self, grammar: &Grammar) -> Option<usize> {
        let Trees::First(count @ 2..) = self.trees else { return None };
        (!self.derivations && grammar.with_analyzer(|analyzer| analyzer.ranks_dependencies()))
            .then_some(count)
    }

    pub(crate) fn thread_count(&self, grammar: &Grammar) -> usize {
        thread_count(self.threads, grammar)
    }

    /// The engine's options for parsing from the start category, whether or not there is one.
    pub(crate) fn for_parsing(&self, grammar: &Grammar) -> idl_pmcfg::Options {
        let limits = if grammar.weights_flag().is_some() { RANKED_LIMITS } else { EXACT_LIMITS };
        let mut search = self.within(limits, grammar);
        search.unordered = self.unordered;
        search.strict = self.strict;
        search.max_gaps = self.max_gaps;
        search.max_ambiguity = self.max_ambiguity.map(|most| most.max(1));
        search.fragments = self.fragments;
        let lists_forest =
            !matches!(self.trees, Trees::First(0 | 1)) && self.distinct_trees(grammar).is_none();
        search.forest = self.forest || lists_forest;
        search.count = self.count || self.trees == Trees::All;
        search
    }

    /// The engine's options for generating from the category that was named, if any was.
    pub(crate) fn for_generation(&self, grammar: &Grammar) -> Result<idl_pmcfg::Options> {
        let mut search = self.within(EXACT_LIMITS, grammar);
        search.start = self.category.as_ref().map(|_| self.start(grammar)).transpose()?;
        Ok(search)
    }

    pub(crate) fn start(&self, grammar: &Grammar) -> Result<idl_pmcfg::CategoryId> {
        grammar.start_category(self.category.as_deref())
    }

    fn within(&self, (time, memory): (Duration, usize), grammar: &Grammar) -> idl_pmcfg::Options {
        let mut search = idl_pmcfg::Options::default();
        search.clock = Clock::new(grammar.host().clock());
        search.timeout = self.timeout.unwrap_or(Some(time));
        search.max_memory = self.max_memory.unwrap_or(Some(memory));
        search
    }
}

pub(crate) fn thread_count(chosen: Option<usize>, grammar: &Grammar) -> usize {
    chosen.unwrap_or_else(|| grammar.host().threads()).clamp(1, MOST_THREADS)
}
