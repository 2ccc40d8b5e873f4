//! Scores the senses, heads and relations of one sentence, from what the encoder has made of its words.
//!
//! A link's score is how well what the head offers fits what the dependent seeks (Dozat and Manning, 2017), plus that
//! of a small network over both words, their distance and their agreement. The latter also scores the relations.

use smallvec::SmallVec;

use super::encoder::{Encoding, bias};
use super::network::*;
use super::words::Token;
use crate::model::math::softmax;
use crate::model::sense::Inflection;
use crate::model::table::{ANY, Lanes};
use crate::neural::matrix::{Matrix, add_to, dot};

/// A sense less likely than this has no say in whether two words agree.
const LEAST_AGREEING: f32 = 0.03;
/// Keeps an untrained network's scores small.
pub(super) const MATCH_SCALE: f32 = 0.25;

pub(super) type Pair = [f32; PAIR];

/// One sentence of an [`Encoding`]. Its words are numbered from 0, and the number after the last stands for the root.
pub(super) struct Judge<'a> {
    bearings: &'a Matrix,
    relations: &'a Matrix,
    pub(super) encoding: &'a Encoding,
    /// The row of its first word.
    pub(super) first: usize,
    pub(super) tokens: &'a [Token<'a>],
    /// For each word, the probability of each sense.
    pub(super) senses: Vec<Vec<f32>>,
    inflections: Vec<SmallVec<[(Inflection, f32); 2]>>,
}

impl<'a> Judge<'a> {
    #[inline(always)]
    pub(super) fn new(
        ([bearings, relations], encoding): ([&'a Matrix; 2], &'a Encoding),
        first: usize,
        tokens: &'a [Token<'a>],
    ) -> Self {
        let (mut senses, mut inflections) =
            (Vec::with_capacity(tokens.len()), Vec::with_capacity(tokens.len()));
        for (word, token) in (first..).zip(tokens) {
            let mut scores = Vec::with_capacity(token.word.senses.len());
            for sense in encoding.sense_rows[word].clone() {
                let sense = encoding.senses.row(sense);
                scores.push(bias(sense) + dot(sense, &encoding.outputs.row(word)[SENSE]));
            }
            softmax(&mut scores);
            let likely = token.word.senses.iter().zip(&scores).filter(|(_, share)| **share >= LEAST_AGREEING);
            inflections.push(likely.map(|((_, inflection), &share)| (*inflection, share)).collect());
            senses.push(scores);
        }
        Self { bearings, relations, encoding, first, tokens, senses, inflections }
    }

    #[inline(always)]
    pub(super) fn output(&self, word: usize) -> &'a [f32] {
        self.encoding.outputs.row(self.first + word)
    }

    /// The rows of [`BEARINGS`] that describe how two words stand to each other, each with its weight.
    #[inline(always)]
    pub(super) fn bearings(&self, head: usize, dependent: usize) -> [(usize, f32); 2 + AGREEMENTS] {
        let mut rows = [(ROOT, 0.0); 2 + AGREEMENTS];
        let Some(above) = self.tokens.get(head) else {
            rows[0].1 = 1.0;
            return rows;
        };
        const BANDS: [u8; 21] = [0, 0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 8, 8, 8, 8, 8, 9];
        let (side, marks) =
            (usize::from(head < dependent), above.segment.abs_diff(self.tokens[dependent].segment));
        rows[0] = (side * DISTANCES + usize::from(BANDS[head.abs_diff(dependent).min(BANDS.len() - 1)]), 1.0);
        rows[1] = (FIRST_MARK + side * MARKS + marks.min(MARKS - 1), 1.0);
        let mut shares = [0.0; AGREEMENTS];
        for (one, its_share) in &self.inflections[head] {
            for (other, share) in &self.inflections[dependent] {
                let agreements = [one.concords(other), one.shares_case(other), one.shares_number(other)];
                (0..AGREEMENTS)
                    .for_each(|kind| shares[kind] += f32::from(agreements[kind]) * its_share * share);
            }
        }
        (0..AGREEMENTS).for_each(|kind| rows[2 + kind] = (FIRST_AGREEMENT + kind, shares[kind]));
        rows
    }

    #[inline(always)]
    pub(super) fn pair(&self, head: usize, dependent: usize) -> Pair {
        let mut pair = [0.0; PAIR];
        pair.copy_from_slice(&self.output(dependent)[AS_DEPENDENT]);
        if head < self.tokens.len() {
            add_to(&mut pair, &self.output(head)[AS_HEAD], 1.0);
        }
        for (row, weight) in self.bearings(head, dependent) {
            if weight > 0.0 {
                add_to(&mut pair, &self.bearings.row(row)[..PAIR], weight);
            }
        }
        for cell in &mut pair {
            *cell = if *cell > 0.0 { *cell } else { 0.0 };
        }
        pair
    }

    /// Sets the probability of each head of a word, whatever heads the others have.
    #[inline(always)]
    pub(super) fn heads(&self, dependent: usize, shares: &mut [f32]) {
        for (head, share) in shares.iter_mut().enumerate() {
            *share = dot(&self.pair(head, dependent), &self.relations.row(ANY)[..PAIR]);
            if head < self.tokens.len() {
                *share += MATCH_SCALE * dot(&self.output(dependent)[SEEKS], &self.output(head)[OFFERS]);
            }
        }
        shares[dependent] = f32::MIN;
        softmax(shares);
        shares[dependent] = 0.0;
    }

    /// The probability of each relation, if a pair is linked. `count` lanes after [`ANY`] hold one.
    #[inline(always)]
    pub(super) fn relations(&self, pair: &Pair, count: usize) -> Lanes {
        let mut shares = Lanes::default();
        for (lane, share) in shares.iter_mut().enumerate().skip(1).take(count) {
            *share = dot(pair, &self.relations.row(lane)[..PAIR]);
        }
        softmax(&mut shares[1..=count]);
        shares
    }
}
