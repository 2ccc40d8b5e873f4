//! Random sentences, and all sentences up to a length.

pub use idl_pmcfg::generate::Sentence;
use idl_pmcfg::{Lattice, generate};

use crate::error::{Error, ErrorKind, Result};
use crate::grammar::Grammar;
use crate::options::Options;
use crate::wording::describe_limit;

/// The most words in a sentence.
pub const MAX_SENTENCE_WORDS: usize = Lattice::MAX_POSITIONS;

impl Grammar {
    /// Random sentences without end, each of at most `max_words`. The same seed gives the same ones.
    /// They stop after an error.
    ///
    /// # Errors
    /// If the grammar has no such category, or `max_words` is more than a sentence may have.
    pub fn generate(
        &self,
        seed: u64,
        max_words: Option<usize>,
        options: &Options,
    ) -> Result<impl Iterator<Item = Result<Sentence>> + use<>> {
        self.sentences(max_words, options, |core, search| {
            Box::new(generate::random(core, seed, max_words, search))
        })
    }

    /// Every sentence of at most `max_words`, the shortest first. They stop after an error.
    ///
    /// # Errors
    /// As for [`generate`](Self::generate).
    pub fn generate_all(
        &self,
        max_words: usize,
        options: &Options,
    ) -> Result<impl Iterator<Item = Result<Sentence>> + use<>> {
        self.sentences(Some(max_words), options, |core, search| {
            Box::new(generate::all_up_to(core, max_words, search))
        })
    }

    fn sentences(
        &self,
        max_words: Option<usize>,
        options: &Options,
        start: impl for<'g> FnOnce(&'g idl_pmcfg::Grammar, &idl_pmcfg::Options) -> Stream<'g>,
    ) -> Result<Sentences> {
        if max_words.is_some_and(|words| words > MAX_SENTENCE_WORDS) {
            let message = format!("a sentence has at most {MAX_SENTENCE_WORDS} words");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let mut search = options.for_generation(self)?;
        search.start = Some(options.start(self)?);
        Ok(Sentences {
            stream: OwnedStream::new(self.clone(), |grammar| start(grammar.core(), &search)),
            search,
        })
    }
}

type Stream<'g> = Box<dyn Iterator<Item = Result<Sentence, generate::Error>> + 'g>;

self_cell::self_cell!(
    struct OwnedStream {
        owner: Grammar,
        #[not_covariant]
        dependent: Stream,
    }
);

struct Sentences {
    stream: OwnedStream,
    search: idl_pmcfg::Options,
}

impl Iterator for Sentences {
    type Item = Result<Sentence>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = self.stream.with_dependent_mut(|_, stream| stream.next())?;
        Some(next.map_err(|cause| failure(cause, &self.search)))
    }
}

pub(super) fn failure(cause: generate::Error, search: &idl_pmcfg::Options) -> Error {
    match cause {
        generate::Error::Limit(limit) => Error::new(ErrorKind::Limit, describe_limit(limit, search).1),
        generate::Error::NoneFound => Error::new(ErrorKind::Limit, cause)
            .with_help("raise --max-length, or let --all look at every sentence".to_owned()),
        _ => Error::request(cause),
    }
}
