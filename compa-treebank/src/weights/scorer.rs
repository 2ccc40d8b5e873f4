//! The tables of the neural scorer.
//!
//! They hold over a million numbers, so a line has a whole row: the size of a step in millionths, a space, and a
//! character for each number. `O` is 0, and each place before or after it in ASCII is one step less or more.

use super::sections::Section;
use super::write::WeightsWriter;
use crate::model::templates::{scorer, word_names, word_traits};
use crate::neural::matrix::{Matrix, Packed};
use crate::neural::recurrent::GATES;
use crate::neural::tally::Listed;
use crate::scorer::model::NeuralScorer;
use crate::scorer::network::{ROW, Shape};
use crate::scorer::words::{NAMES, TRAITS, Vocabulary};

const ZERO: u8 = b'O';
const MOST_STEPS: u8 = 46;
const MILLIONTH: f32 = 1e-6;
/// With larger steps, sums might overflow.
const LARGEST_STEP: u32 = 1_000_000;

/// The last of the `layers` has the rows of the `features`: first the traits, and then the names.
pub(crate) fn write_scorer(
    writer: &mut WeightsWriter<'_>,
    features: &[Vec<Listed>; 2],
    shape: Shape,
    layers: &[Matrix],
) {
    let mut rows = layers[layers.len() - 1].cells.chunks_exact(ROW);
    for (table, features) in [word_traits::TABLE, word_names::TABLE].into_iter().zip(features) {
        let lines = features.iter().zip(rows.by_ref());
        writer.lines(table, lines.map(|((template, atoms), row)| (*template, atoms.clone(), packed(row))));
    }
    let mut inner = Vec::new();
    for ((name, ..), layer) in shape.layers().into_iter().zip(layers) {
        let atoms = |row: usize| vec![writer.atoms.of(&name), writer.atoms.of(&format!("{row:03}"))];
        inner.extend((0..layer.rows()).map(|row| (scorer::ROW.name, atoms(row), packed(layer.row(row)))));
    }
    writer.lines(scorer::TABLE, inner.into_iter());
}

fn packed(row: &[f32]) -> String {
    let largest = row.iter().fold(0.0, |largest: f32, cell| largest.max(cell.abs()));
    let step = ((largest / f32::from(MOST_STEPS) / MILLIONTH).ceil() as u32).clamp(1, LARGEST_STEP);
    let letter = |cell: &f32| {
        let steps =
            (cell / (step as f32 * MILLIONTH)).round().clamp(-f32::from(MOST_STEPS), MOST_STEPS.into());
        char::from(ZERO.wrapping_add_signed(steps as i8))
    };
    format!("{step} {}", row.iter().map(letter).collect::<String>())
}

/// The size of a row's step, and its characters.
fn unpacked(row: &str) -> Result<(f32, &[u8]), String> {
    let (step, letters) = row.split_at(row.bytes().position(|byte| byte == b' ').unwrap_or(0));
    let (step, letters) =
        (step.parse().ok().filter(|&step: &u32| step <= LARGEST_STEP), letters.trim_ascii_start().as_bytes());
    let farthest = letters.iter().fold(0, |farthest, letter| letter.abs_diff(ZERO).max(farthest));
    match step.filter(|_| farthest <= MOST_STEPS && !letters.is_empty()) {
        Some(step) => Ok((step as f32 * MILLIONTH, letters)),
        None => {
            Err(format!("expected a number up to {LARGEST_STEP}, a space, and characters from `!` to `}}`"))
        }
    }
}

/// A scorer, as far as it has been read.
pub(super) struct ScorerParts {
    vocabulary: Vocabulary,
    features: Packed,
    layers: Vec<(String, Packed)>,
}

impl ScorerParts {
    pub(super) fn new() -> Self {
        Self {
            vocabulary: Vocabulary::default(),
            features: Packed { columns: ROW, ..Packed::default() },
            layers: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, section: Section<'_>, values: &str, row: &str) -> Result<(), String> {
        let (key, (step, letters)) = (section.key(values)?, unpacked(row)?);
        let layer = if section.table == scorer::TABLE {
            self.layer_for(values, letters.len())?
        } else {
            let kind = if section.table == word_names::TABLE { NAMES } else { TRAITS };
            self.vocabulary.0[kind].insert(key, self.features.steps.len() as u32);
            &mut self.features
        };
        if letters.len() != layer.columns {
            return Err(format!("this row needs {} characters, not {}", layer.columns, letters.len()));
        }
        layer.steps.push(step);
        layer.cells.extend(letters.iter().map(|letter| letter.wrapping_sub(ZERO) as i8));
        Ok(())
    }

    /// The layer whose next row these `values` name. A first row says how many `columns` its layer has.
    fn layer_for(&mut self, values: &str, columns: usize) -> Result<&mut Packed, String> {
        let (name, number) = values.split_once(' ').unwrap_or((values, ""));
        if self.layers.last().is_none_or(|(last, _)| last != name) {
            self.layers.push((name.to_owned(), Packed { columns, ..Packed::default() }));
        }
        let last = self.layers.len() - 1;
        let layer = &mut self.layers[last].1;
        match number.trim().parse() == Ok(layer.steps.len()) {
            true => Ok(layer),
            false => Err(format!("expected row {} of `{name}` here", layer.steps.len())),
        }
    }

    pub(super) fn finish(mut self) -> Result<NeuralScorer, String> {
        let memories = || self.layers.iter().filter(|(name, _)| name.starts_with("left_memory"));
        let state = memories().next().map_or(0, |(_, layer)| layer.columns / GATES);
        let shape = Shape { depth: memories().count().max(1), state };
        let take = |(name, rows, columns): (String, usize, usize)| {
            let fits = |(own, layer): &&mut (String, Packed)| {
                (own, layer.steps.len(), layer.columns) == (&name, rows, columns)
            };
            let found = self.layers.iter_mut().find(fits).map(|(_, layer)| std::mem::take(layer));
            found.ok_or_else(|| format!("the scorer that begins here lacks some of its layer `{name}`"))
        };
        let layers =
            shape.layers().into_iter().map(take).chain([Ok(self.features)]).collect::<Result<_, _>>()?;
        Ok(NeuralScorer::new(self.vocabulary, shape, layers))
    }
}
