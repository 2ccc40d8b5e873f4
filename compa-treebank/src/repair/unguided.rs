//! The searches for a grammar without a model of forms, which try all offers.

use idl_pmcfg::{Beam, Limit, Parser, SearchSettings, Status};

use super::found::Repair;
use super::offers::{Offer, Suspects};
use super::search::Workshop;

/// Longer sentences are not repaired.
const MOST_WORDS: usize = 40;
/// Each edit costs this many nats and its price, so that fewer edits always win.
const EDIT: f32 = 10.0;
const WORK: u64 = 2_000_000;
/// Nothing tells rival repairs apart here, so this many are found, each at another word.
const MOST_RIVALS: usize = 4;

impl Workshop<'_, '_> {
    /// Rival repairs of one edit each, or else one of up to so many edits.
    pub(super) fn unguided(&self, parser: &mut Parser<'_>, status: Status, most_edits: u32) -> Vec<Repair> {
        let mut offers = match self.layout.units.len() {
            0..=MOST_WORDS => self.offers(None, Suspects::UnknownWords),
            _ => Vec::new(),
        };
        let is_wrong = matches!(status, Status::Rejected | Status::Undecided(Limit::Beam));
        offers
            .retain(|offer| (is_wrong || offer.is_invented) && offer.form(&self.analyzer.glossary).is_some());
        let mut repairs: Vec<Repair> = Vec::new();
        while repairs.len() < MOST_RIVALS && !offers.is_empty() {
            let search = self.unguided_beams(if repairs.is_empty() { most_edits } else { 1 });
            let surcharge =
                |offer: &Offer| if offer.is_invented { offer.price - EDIT } else { EDIT + offer.price };
            let Ok(repair) = self.search(parser, &offers.iter().collect::<Vec<_>>(), surcharge, &search)
            else {
                break;
            };
            let own = self.input.sentence.lattice.readings().len();
            match &repair.edits[..] {
                [only] if !only.written.is_empty() => {
                    let word = offers[only.reading - own].word;
                    offers.retain(|offer| offer.word != word);
                    repairs.push(repair);
                }
                [] => break,
                edits if repairs.is_empty() && edits.len() <= most_edits as usize => return vec![repair],
                _ => break,
            }
        }
        repairs
    }

    /// A pass with room for one edit, and then one with room for each further edit.
    fn unguided_beams(&self, most_edits: u32) -> SearchSettings {
        let mut search = self.beams(2, 0);
        let usual = search.beams.pop().filter(|_| self.ranking.is_some());
        let with_room = |edits: u32| {
            let (mut beam, room) = (usual.unwrap_or_default(), (100.0 * EDIT) as u32 * edits + 500);
            beam.margin = usual.map_or(0, |usual: Beam| usual.margin).saturating_add(room);
            beam.rival_margin = beam.rival_margin.saturating_add(room);
            beam.max_work = WORK;
            beam
        };
        search.beams = (1..=most_edits).map(with_room).collect();
        if usual.is_none() {
            (search.skipped_dependent_cost, search.max_loss_from_length) = (0, 0);
        }
        search
    }
}
