//! Sentences that several rows parse.

/// Sentences that `examples/latin.cp` parses.
pub(crate) const LATIN: &str = include_str!("../inputs/latin.txt");

/// `count` times `words`, as one sentence.
pub(crate) fn repeated(words: &str, count: usize) -> String {
    vec![words; count].join(" ")
}
