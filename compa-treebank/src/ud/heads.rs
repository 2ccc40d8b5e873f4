//! Walks over a tree that is given as the head of each word.
//!
//! Words are numbered from 0, and the number after the last word's is the head of the root word.

/// Whether `ancestor` is `word` or stands above it.
pub(crate) fn dominates(heads: &[usize], ancestor: usize, word: usize) -> bool {
    ancestors(heads, word).any(|above| above == ancestor)
}

/// `word`, its head, and so on up to the root word.
pub(crate) fn ancestors(heads: &[usize], word: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(word), |&word| Some(heads[word]).filter(|&head| head < heads.len()))
        .take(heads.len())
}

/// The first and last word of each word's phrase.
pub(crate) fn extents(heads: &[usize]) -> Vec<(usize, usize)> {
    let mut extents: Vec<_> = (0..heads.len()).map(|word| (word, word)).collect();
    for word in 0..heads.len() {
        for above in ancestors(heads, word) {
            extents[above] = (extents[above].0.min(word), extents[above].1.max(word));
        }
    }
    extents
}
