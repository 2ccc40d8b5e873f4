//! spaCy makes a token of extra white space, which CoNLL-U does not allow.

use super::block::{Block, WordRow};

impl Block {
    /// Removes the words without a form. The others keep their heads, and get the space after them.
    pub(super) fn remove_space_tokens(&mut self) {
        if !self.words.iter().any(is_space) {
            return;
        }
        // For each old id: the new one. That of a space is 0 at first.
        let mut count = 0;
        let numbered = self.words.iter().map(|word| {
            if is_space(word) {
                0
            } else {
                count += 1;
                count
            }
        });
        let ids: Vec<usize> = std::iter::once(0).chain(numbered).collect();
        let head_of = |word: &WordRow| word.head.parse::<usize>().ok().filter(|&head| head < ids.len());
        let heads: Vec<Option<usize>> = self.words.iter().map(head_of).collect();
        let is_gone = |id: usize| id > 0 && ids.get(id) == Some(&0);
        for (index, word) in self.words.iter_mut().enumerate() {
            let above = std::iter::successors(heads[index], |&head| heads[head.checked_sub(1)?]);
            if let Some(head) = above.take(MOST_SPACES_ABOVE).find(|&head| !is_gone(head)) {
                word.head = ids[head].to_string();
            }
            if is_gone(index + 2) {
                let kept: Vec<&str> = word.misc.split('|').filter(|&item| item != "SpaceAfter=No").collect();
                word.misc = if kept.is_empty() { "_".to_owned() } else { kept.join("|") };
            }
        }
        for token in &mut self.tokens {
            let mut own = ids[token.words.start + 1..=token.words.end].iter().filter(|&&id| id > 0);
            token.words = own.next().zip(own.next_back()).map_or(0..0, |(first, &last)| first - 1..last);
        }
        self.tokens.retain(|token| !token.words.is_empty());
        self.words.retain(|word| !is_space(word));
    }
}

/// Bounds the walk up a tree that may have a cycle.
const MOST_SPACES_ABOVE: usize = 100;

fn is_space(word: &WordRow) -> bool {
    word.form.is_empty()
}
