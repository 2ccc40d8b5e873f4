//! One likely way to cut a sentence's tokens into words, where a lattice allows several.

use std::ops::Range;

use compa_text::Sentence;
use idl_pmcfg::Lattice;

/// A word of the likely cut.
#[derive(Clone)]
pub(crate) struct CutWord {
    pub(crate) token: usize,
    pub(crate) span: Range<usize>,
    /// The readings with just this span.
    pub(crate) readings: Vec<usize>,
}

/// Cuts each token into words. A known word is as long as it can be, and a guessed one as short.
pub(crate) fn cut(sentence: &Sentence) -> Vec<CutWord> {
    let (lattice, starting) = (&sentence.lattice, readings_by_start(sentence));
    let mut units = Vec::new();
    for (token, positions) in sentence.tokens.iter().map(|token| &token.positions).enumerate() {
        let mut start = word_start(lattice, positions.start);
        while start < positions.end {
            let ends = |guessed: bool| {
                let readings = starting[start].iter().map(|&reading| &lattice.readings()[reading]);
                readings.filter(move |reading| reading.guessed == guessed).map(|reading| reading.span.end)
            };
            let end = ends(false).max().or_else(|| ends(true).min()).unwrap_or(positions.end);
            let readings = starting[start]
                .iter()
                .copied()
                .filter(|&reading| lattice.readings()[reading].span.end == end);
            units.push(CutWord { token, span: start..end, readings: readings.collect() });
            start = word_start(lattice, end);
        }
    }
    units
}

/// For each position, the indices of the readings that start there.
pub(crate) fn readings_by_start(sentence: &Sentence) -> Vec<Vec<usize>> {
    let mut starting = vec![Vec::new(); sentence.lattice.len()];
    for (index, reading) in sentence.lattice.readings().iter().enumerate() {
        starting[word_start(&sentence.lattice, reading.span.start)].push(index);
    }
    starting
}

/// The position of the word that starts at `position`, which may be the joint before it.
pub(crate) fn word_start(lattice: &Lattice, position: usize) -> usize {
    position + usize::from(lattice.is_joint(position))
}
