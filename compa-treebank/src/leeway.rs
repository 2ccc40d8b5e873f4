//! Uses the leeway that a grammar leaves in its arcs: picks among a rule's relations, and lets particles rise.

use crate::dependencies::TreeWord;
use crate::flags::leeway::Leeway;
use crate::ud::word::Word;

/// `leaves` pairs the index of each word that is no mark with its leaf. `liking` says how well one of them, by its
/// place there, hangs from another with some relation. Ties go to what the rule itself says.
pub(crate) fn use_leeway(
    leeway: &Leeway,
    words: &mut [Word],
    leaves: &[(usize, TreeWord)],
    liking: impl Fn(usize, usize, &str) -> f32,
) {
    let leaf_of = |word: usize| leaves.binary_search_by_key(&word, |leaf| leaf.0).ok();
    for (dependent, (word, leaf)) in leaves.iter().enumerate() {
        let Some((rule, argument)) = leaf.argument else { continue };
        let (others, is_rising) = (leeway.other_relations(rule, argument), leeway.is_rising(rule));
        if others.is_empty() && !is_rising {
            continue;
        }
        let heads = std::iter::successors(words[*word].head, |&head| words[head].head.filter(|_| is_rising));
        let relations = || std::iter::once(&words[*word].relation).chain(others);
        let arcs = heads.flat_map(|head| relations().map(move |relation| (head, relation)));
        let liked = arcs.filter_map(|(head, relation)| {
            Some((liking(leaf_of(head)?, dependent, relation), head, relation))
        });
        if let Some((_, head, relation)) =
            liked.reduce(|best, next| if next.0 > best.0 { next } else { best })
        {
            (words[*word].head, words[*word].relation) = (Some(head), relation.clone());
        }
    }
}
