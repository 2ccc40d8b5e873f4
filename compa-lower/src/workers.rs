//! Runs a job for each declaration on all threads, with the same outcome on any number of them.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use bumpalo::Bump;
use compa_syntax::{Diagnostic, lease};
use compa_typeck::Rule;
use rayon::prelude::*;

use crate::codes;
use crate::context::Context;
use crate::failure::Failure;
use crate::limits::MAX_GRAMMAR_SIZE;

/// After this many declarations have run into a limit, the later ones are not tried.
const MOST_COSTLY_FAILURES: usize = 3;

/// A larger arena is given back instead of being used again.
pub(crate) const LARGEST_KEPT_ARENA: usize = 8 << 20;

/// The errors of a lowering, and what it has cost so far.
pub(crate) struct Workers<'c> {
    context: &'c Context<'c>,
    pub(crate) errors: Vec<Diagnostic>,
    size: AtomicUsize,
    /// The places of the declarations that have run into a limit in the present run, sorted.
    costly: Mutex<Vec<usize>>,
}

/// The outcome for one declaration. There is none if it was not tried.
pub(crate) type Outcome<T> = Option<Result<T, Failure>>;

impl<'c> Workers<'c> {
    pub(crate) fn new(context: &'c Context<'c>, errors: Vec<Diagnostic>) -> Self {
        Self { context, errors, size: AtomicUsize::new(0), costly: Mutex::default() }
    }

    /// Runs `job` on batches of `rules`, given by their places in the program. It gets an empty arena, and
    /// must push an outcome for one rule at least. Failures become errors.
    pub(crate) fn run<T: Send>(
        &mut self,
        rules: &[usize],
        batch_size: usize,
        job: impl Fn(&Self, &Bump, &[usize], &mut Vec<Outcome<T>>) + Sync,
    ) -> Vec<Option<T>> {
        let run_batch = |arena: &mut Bump, batch: &[usize]| {
            let mut outcomes = Vec::with_capacity(batch.len());
            while outcomes.len() < batch.len() {
                job(self, arena, &batch[outcomes.len()..], &mut outcomes);
                if arena.allocated_bytes() > LARGEST_KEPT_ARENA {
                    *arena = Bump::new()
                } else {
                    arena.reset()
                }
            }
            outcomes
        };
        let batches: Vec<Vec<Outcome<T>>> = lease::suspend(|lease| {
            let run_batch = |arena: &mut Bump, batch| lease.resume(|| run_batch(arena, batch));
            rules.par_chunks(batch_size).map_init(Bump::new, run_batch).collect()
        });
        let outcomes = rules.iter().zip(batches.into_iter().flatten());
        let results = outcomes.map(|(&rule, outcome)| self.accept(rule, outcome)).collect();
        self.costly = Mutex::default();
        results
    }

    /// Runs the work for one rule, unless lowering has been given up.
    pub(crate) fn attempt<T>(
        &self,
        rule: usize,
        work: impl FnOnce(&'c Rule) -> Result<T, Failure>,
    ) -> Outcome<T> {
        if self.is_given_up(rule) {
            return None;
        }
        let result = work(&self.context.program.rules[rule]);
        if result.as_ref().is_err_and(Failure::is_costly) {
            let mut costly = self.costly.lock().unwrap_or_else(PoisonError::into_inner);
            costly.push(rule);
            costly.sort_unstable();
        }
        Some(result)
    }

    /// Counts strings and features towards [`MAX_GRAMMAR_SIZE`].
    pub(crate) fn charge(&self, size: usize) {
        self.size.fetch_add(size, Ordering::Relaxed);
    }

    pub(crate) fn is_too_large(&self) -> bool {
        self.size.load(Ordering::Relaxed) > MAX_GRAMMAR_SIZE
    }

    pub(crate) fn into_errors(mut self) -> Vec<Diagnostic> {
        if self.is_too_large() {
            let message = format!("the grammar lowers to more than {MAX_GRAMMAR_SIZE} strings and features");
            self.errors.push(Diagnostic::error(codes::TOO_MANY_RULES, self.context.program.span, message));
        }
        self.errors
    }

    fn is_given_up(&self, rule: usize) -> bool {
        let costly = self.costly.lock().unwrap_or_else(PoisonError::into_inner);
        self.is_too_large() || costly.get(MOST_COSTLY_FAILURES - 1).is_some_and(|&last| last < rule)
    }

    /// Drops what a thread computed before it could know that lowering was given up.
    fn accept<T>(&mut self, rule: usize, outcome: Outcome<T>) -> Option<T> {
        let result = outcome.filter(|_| !self.is_given_up(rule))?;
        result.map_err(|failure| self.report(rule, failure)).ok()
    }

    pub(crate) fn report(&mut self, rule: usize, failure: Failure) {
        let include = self.context.program.rules[rule].include;
        self.errors.extend(failure.0.map(|error| self.context.in_own_file(*error, include)));
    }
}
