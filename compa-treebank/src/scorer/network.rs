//! The layers of the scorer, and their sizes.

use std::ops::Range;

use crate::model::table::LANES;
use crate::neural::matrix::Matrix;
use crate::neural::recurrent::GATES;

/// How many numbers stand for one feature.
pub(crate) const ROW: usize = 64;
/// A word has the sum of the rows of its traits, and beside it that of its names.
pub(super) const WORD: usize = 2 * ROW;

/// The parts of what the network makes of a word. A dependent *seeks* what its head *offers*.
pub(super) const SEEKS: Range<usize> = 0..64;
pub(super) const OFFERS: Range<usize> = 64..128;
/// These two are added up to describe a pair of words.
pub(super) const AS_DEPENDENT: Range<usize> = 128..128 + PAIR;
pub(super) const AS_HEAD: Range<usize> = 128 + PAIR..128 + 2 * PAIR;
/// The sense that the word should have.
pub(super) const SENSE: Range<usize> = 128 + 2 * PAIR..128 + 2 * PAIR + WORD;
const OUTPUT: usize = SENSE.end;

/// How many numbers describe a pair of words.
pub(super) const PAIR: usize = 96;
/// The rows of the layer `bearings`, which are added to those of a pair: for the distance on each side, for the
/// punctuation between, for each kind of agreement, and in place of a head for the root.
pub(super) const DISTANCES: usize = 10;
pub(super) const MARKS: usize = 4;
pub(super) const FIRST_MARK: usize = 2 * DISTANCES;
pub(super) const FIRST_AGREEMENT: usize = FIRST_MARK + 2 * MARKS;
pub(super) const AGREEMENTS: usize = 3;
pub(super) const ROOT: usize = FIRST_AGREEMENT + AGREEMENTS;

/// The places of the layers. Those of the memories follow.
pub(super) const OUTPUTS: usize = 0;
pub(super) const BEARINGS: usize = 1;
/// It has a row for each lane. That of the first scores the link itself.
pub(super) const RELATIONS: usize = 2;
const FIRST_MEMORY: usize = 3;

/// The sizes that may differ from one file to another.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Shape {
    /// How many times the sentence is read, each time from both sides.
    pub(crate) depth: usize,
    /// How many numbers a memory holds.
    pub(crate) state: usize,
}

impl Shape {
    /// The name of each layer in a weights file, and its rows and columns. An input ends in a 1, for the bias.
    pub(crate) fn layers(self) -> Vec<(String, usize, usize)> {
        let fixed = [
            ("outputs", 2 * self.state + WORD + 1, OUTPUT),
            ("bearings", ROOT + 1, PAIR),
            ("relations", LANES, PAIR),
        ];
        let mut layers = Vec::from(fixed.map(|(name, rows, columns)| (name.to_owned(), rows, columns)));
        for level in 0..self.depth {
            for side in ["left", "right"] {
                let input = if level == 0 { WORD } else { 2 * self.state };
                layers.push((format!("{side}_intake_{}", level + 1), input + 1, GATES * self.state));
                layers.push((format!("{side}_memory_{}", level + 1), self.state, GATES * self.state));
            }
        }
        layers
    }

    pub(super) fn random(self, random: &mut fastrand::Rng) -> Vec<Matrix> {
        let layer = |(place, (_, rows, columns)): (usize, (String, usize, usize))| {
            let mut layer = Matrix::zeros(rows, columns);
            layer.scatter(
                if matches!(place, BEARINGS | RELATIONS) { 0.15 } else { (3.0 / rows as f32).sqrt() },
                random,
            );
            layer
        };
        self.layers().into_iter().enumerate().map(layer).collect()
    }
}

/// The layers [`BEARINGS`] and [`RELATIONS`].
pub(super) fn pair_layers<Layer>(layers: &[Layer]) -> [&Layer; 2] {
    [&layers[BEARINGS], &layers[RELATIONS]]
}

/// The places of the intake and the memory that read from one side, at one level.
pub(super) fn memory_layers(level: usize, side: usize) -> [usize; 2] {
    let intake = FIRST_MEMORY + 4 * level + 2 * side;
    [intake, intake + 1]
}
