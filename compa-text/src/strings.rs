//! The `String` literals between two spaces. One can reach over several tokens, and over ignored signs.

use std::ops::Range;

use idl_pmcfg::Literal;

use crate::letters::sets_off;
use crate::sentence::{Sentence, TokenKind};
use crate::vocabulary::{MAX_SPLIT_BYTES, Vocabulary};

/// Where a stretch stands in a sentence.
pub(crate) struct Place {
    /// In the text.
    pub(crate) bytes: Range<usize>,
    /// In the lattice.
    pub(crate) span: Range<usize>,
    /// A joint comes before it, for which it needs no mark.
    pub(crate) may_take_joint: bool,
}

impl Place {
    /// Its positions, with the joint before it and without.
    pub(crate) fn spans(&self) -> impl Iterator<Item = Range<usize>> {
        (self.span.start - usize::from(self.may_take_joint)..=self.span.start)
            .map(|start| start..self.span.end)
    }
}

impl Vocabulary<'_> {
    /// Adds the strings of the tokens from `first_token` on, which touch. `places` are those within one token.
    pub(crate) fn add_strings(&self, sentence: &mut Sentence, first_token: usize, mut places: Vec<Place>) {
        let (text, tokens) = (&sentence.text, &sentence.tokens[first_token..]);
        let (Some(start), Some(end)) = (
            places.iter().map(|place| place.bytes.start).min(),
            places.iter().map(|place| place.bytes.end).max(),
        ) else {
            return;
        };
        let chunk = tokens[0].bytes.start..tokens[tokens.len() - 1].bytes.end;
        if chunk.len() <= MAX_SPLIT_BYTES {
            let kept: Vec<_> = tokens
                .iter()
                .filter(|token| token.kind != TokenKind::Ignored)
                .map(|token| &token.bytes)
                .collect();
            places.extend(across(text, &kept, &places));
        }
        let with_signs_before = start - text[chunk.start..start].trim_start_matches(sets_off).len();
        let with_signs_after = end + text[end..chunk.end].trim_end_matches(sets_off).len();
        for place in places {
            let (mut bytes, mut room) = (place.bytes.clone(), place.bytes.clone());
            if bytes.start == start {
                (bytes.start, room.start) = (with_signs_before, chunk.start);
            }
            if bytes.end == end {
                (bytes.end, room.end) = (with_signs_after, chunk.end);
            }
            let literal = &text[self.completed(text, bytes, room)];
            place.spans().for_each(|span| sentence.lattice.add_literal(span, Literal::String, literal));
        }
    }
}

/// The strings that begin with the end of one token, and end with the start of a later one.
fn across(text: &str, tokens: &[&Range<usize>], places: &[Place]) -> Vec<Place> {
    let is_head = |place: &&Place| {
        tokens.iter().any(|token| token.end == place.bytes.end)
            && !text[place.bytes.clone()].starts_with(sets_off)
    };
    let is_tail = |place: &&Place| {
        tokens.iter().any(|token| token.start == place.bytes.start)
            && !text[place.bytes.clone()].ends_with(sets_off)
    };
    let tails: Vec<&Place> = places.iter().filter(is_tail).collect();
    let mut found = Vec::new();
    for head in places.iter().filter(is_head) {
        found.extend(tails.iter().filter(|tail| head.bytes.end <= tail.bytes.start).map(|tail| Place {
            bytes: head.bytes.start..tail.bytes.end,
            span: head.span.start..tail.span.end,
            may_take_joint: head.may_take_joint,
        }));
    }
    found
}
