//! Hangs punctuation on a finished tree, so that no arc crosses because of it. Universal Dependencies demands that.

use std::ops::Range;

use crate::model::atom::Atoms;
use crate::model::punctuation::Punctuator;
use crate::model::stages::{MAX_RANKED_WORDS, Model};
use crate::ud::guidelines::may_depend_on;
use crate::ud::relation::UNSPECIFIED;
use crate::ud::word::Word;

/// Each mark takes the likeliest head that it may have. Without a model, that is the root if the mark comes
/// last, and otherwise the largest phrase that begins after it.
///
/// `links` has, where it is known, the probability that each word has the right head. A mark is no surer than its head.
pub(crate) fn attach_marks(words: &mut [Word], model: Option<&Model>, links: &[Option<f32>]) {
    let (punctuator, phrases) = (Punctuator::new(words, &Atoms::default()), Phrases::new(words));
    let model =
        model.filter(|model| !model.punctuation.rows.is_empty() && words.len() <= 2 * MAX_RANKED_WORDS);
    // The heads of earlier marks, as far as they lie ahead. The nearest is last.
    let mut ahead: Vec<usize> = Vec::new();
    for mark in punctuator.marks() {
        while ahead.pop_if(|head| *head < mark.index).is_some() {}
        // Given tags may call it a symbol.
        words[mark.index].relation =
            if words[mark.index].upos == "PUNCT" { "punct" } else { UNSPECIFIED }.to_owned();
        let liked = match model {
            Some(model) => punctuator.by_likelihood(&model.punctuation, mark),
            None => punctuator.by_convention(mark).map(|word| (word, 1.0)).into_iter().collect(),
        };
        let is_allowed = |&head: &usize| {
            ahead.last().is_none_or(|&outer| phrases.has(outer, head))
                && may_depend_on(&words[head], &words[mark.index])
                && phrases.stays_inside(words, head, mark.index)
        };
        let fallback = punctuator.always_allowed(mark).map(|word| punctuator.index(word));
        let mut liked = liked.into_iter().map(|(word, share)| (punctuator.index(word), share));
        let (head, share) = liked.find(|(head, _)| Some(*head) == fallback || is_allowed(head)).unzip();
        let head = head.or(fallback);
        ahead
            .extend(head.filter(|&head| head > mark.index && ahead.last().is_none_or(|&outer| head < outer)));
        // In a sentence of nothing but marks, the first is the root.
        let word = &mut words[mark.index];
        word.head = head.or((mark.index > 0).then_some(0));
        if let Some(link) = head.and_then(|head| links[head]) {
            // Fitted like the words' curve. A mark's head is often right although the head's own arc is not.
            let both = link * share.unwrap_or(0.0);
            word.set_confidence(0.55 + 0.45 * both * both);
        }
        if word.head.is_none() {
            word.relation = "root".to_owned();
        }
    }
}

/// Numbers the words from the root down, so that each phrase has a range of numbers.
struct Phrases {
    numbers: Vec<Range<usize>>,
    /// For each word: the first and the last of itself and its dependents.
    reach: Vec<(usize, usize)>,
}

impl Phrases {
    fn new(words: &[Word]) -> Self {
        let (mut dependents, mut pending) = (vec![Vec::new(); words.len()], Vec::new());
        for (index, word) in words.iter().enumerate().filter(|(_, word)| !word.is_mark) {
            word.head.map_or(&mut pending, |head| &mut dependents[head]).push(index);
        }
        let reach_of = |(index, own): (usize, &Vec<usize>)| {
            (
                own.first().map_or(index, |&first| index.min(first)),
                own.last().map_or(index, |&last| index.max(last)),
            )
        };
        let reach = dependents.iter().enumerate().map(reach_of).collect();
        let mut order = Vec::new();
        while let Some(word) = pending.pop() {
            order.push(word);
            pending.extend(&dependents[word]);
        }
        let mut numbers = vec![0..0; words.len()];
        for (number, &word) in order.iter().enumerate().rev() {
            let ends = dependents[word].iter().map(|&dependent| numbers[dependent].end);
            numbers[word] = number..ends.fold(number + 1, usize::max);
        }
        Self { numbers, reach }
    }

    fn has(&self, head: usize, word: usize) -> bool {
        self.numbers[head].contains(&self.numbers[word].start)
    }

    /// Whether all between a mark and its head is in the head's phrase, with no arc that passes the mark.
    fn stays_inside(&self, words: &[Word], head: usize, mark: usize) -> bool {
        let is_past = |other: usize| (other < mark) != (head < mark);
        (head.min(mark) + 1..head.max(mark)).all(|between| {
            let (own_head, (first, last)) = (words[between].head, self.reach[between]);
            match words[between].is_mark {
                true => own_head.is_none_or(|own_head| self.has(head, own_head)),
                false => self.has(head, between) && !own_head.into_iter().chain([first, last]).any(is_past),
            }
        })
    }
}
