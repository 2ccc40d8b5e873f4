//! The tables of the model of forms, and of that of doubts.
//!
//! A line of the former holds a whole row of numbers, in hundredths.

use super::sections::{Section, not_a_number, read_number, sections, words};
use super::write::WeightsWriter;
use crate::forms::features::Inventory;
use crate::forms::model::FormModel;
use crate::forms::network::{LAYERS, NAMES, Network, TAGS, TRAITS};
use crate::model::atom::Atom;
use crate::model::table::WeightTable;
use crate::model::templates::{counts, doubts, layers, names, tags, traits};
use crate::neural::matrix::Matrix;
use crate::neural::tally::Listed;

pub(crate) struct ProofModel {
    pub(crate) forms: FormModel,
    pub(crate) doubts: WeightTable<1>,
}

pub(crate) fn write_forms(
    writer: &mut WeightsWriter<'_>,
    inventory: &Inventory,
    listed: &[Vec<Listed>; 2],
    network: &Network,
) {
    for (layer, table) in [(TRAITS, traits::TABLE), (NAMES, names::TABLE)] {
        let features = listed[layer].iter().enumerate();
        writer.rows(
            table,
            features.map(|(row, (template, atoms))| {
                (*template, atoms.clone(), network.0[layer].row(row).to_vec())
            }),
        );
    }
    let outputs = inventory.tags.iter().enumerate();
    writer.rows(
        tags::TABLE,
        outputs.map(|(row, atoms)| (tags::TAG.name, atoms.to_vec(), network.0[TAGS].row(row).to_vec())),
    );
    let lemmas = inventory.counts.iter().filter(|(_, count)| **count > 1.0);
    writer.rows(
        counts::TABLE,
        lemmas.map(|(atoms, count)| (counts::LEMMA.name, atoms.to_vec(), vec![count / 100.0])),
    );
    let mut inner = Vec::new();
    for ((name, ..), layer) in LAYERS.into_iter().zip(&network.0).skip(TAGS + 1) {
        let atoms = |row: usize| vec![writer.atoms.of(name), writer.atoms.of(&format!("{row:03}"))];
        inner.extend((0..layer.rows()).map(|row| (layers::ROW.name, atoms(row), layer.row(row).to_vec())));
    }
    writer.rows(layers::TABLE, inner.into_iter());
}

impl ProofModel {
    /// Reads the tables from their first heading on. Lines come with their numbers, and so does an error.
    pub(super) fn read<'t>(
        heading: (usize, &'t str),
        rest: impl Iterator<Item = (usize, &'t str)>,
    ) -> Result<Self, (usize, String)> {
        let mut parts = Parts {
            inventory: Inventory::default(),
            network: Network::zeros([0; 3]),
            doubts: WeightTable::default(),
            rows: 0,
        };
        let lines = std::iter::once(heading).chain(rest);
        sections(lines, |_, _| true, |_, section, values, numbers| parts.add(section, values, numbers))?;
        if parts.inventory.tags.is_empty() || parts.rows != LAYERS.iter().map(|layer| layer.1).sum() {
            return Err((heading.0, "the model of forms that begins here lacks some of its rows".to_owned()));
        }
        Ok(Self { forms: FormModel::new(parts.inventory, parts.network), doubts: parts.doubts })
    }
}

struct Parts {
    inventory: Inventory,
    network: Network,
    doubts: WeightTable<1>,
    /// How many rows of inner layers there were.
    rows: usize,
}

impl Parts {
    fn add(&mut self, section: Section<'_>, values: &str, numbers: &str) -> Result<(), String> {
        let key = section.key(values)?;
        let numbers = words(numbers).map(|number| read_number(number).ok_or_else(|| not_a_number(number)));
        let numbers = numbers.collect::<Result<Vec<f32>, _>>()?;
        let row = |columns: usize| match numbers.len() == columns {
            true => Ok(&numbers[..]),
            false => Err(format!("this line needs {columns} numbers, not {}", numbers.len())),
        };
        let push = |layer: &mut Matrix| {
            row(layer.columns).map(|row| layer.cells.extend(row)).map(|()| layer.rows() as u32 - 1)
        };
        let mut values = values.split_ascii_whitespace();
        let pair = [(); 2].map(|()| values.next().unwrap_or_default());
        match section.table {
            traits::TABLE => _ = self.inventory.rows[TRAITS].insert(key, push(&mut self.network.0[TRAITS])?),
            names::TABLE => _ = self.inventory.rows[NAMES].insert(key, push(&mut self.network.0[NAMES])?),
            tags::TABLE => {
                push(&mut self.network.0[TAGS]).map(|_| self.inventory.tags.push(pair.map(Atom::new)))?
            }
            counts::TABLE => {
                _ = self.inventory.counts.insert(pair.map(Atom::new), (100.0 * row(1)?[0]).round().max(1.0))
            }
            doubts::TABLE => _ = self.doubts.insert(key, [row(1)?[0]]),
            layers::TABLE => {
                let place =
                    LAYERS.iter().position(|layer| layer.0 == pair[0]).zip(pair[1].parse::<usize>().ok());
                let (layer, number) = place
                    .filter(|&(layer, number)| number < LAYERS[layer].1)
                    .ok_or_else(|| format!("the network has no row `{} {}`", pair[0], pair[1]))?;
                self.network.0[layer].row_mut(number).copy_from_slice(row(LAYERS[layer].2)?);
                self.rows += 1;
            }
            table => {
                return Err(format!("`[{table}]` is no table of proofreading, and those must come last"));
            }
        }
        Ok(())
    }
}
