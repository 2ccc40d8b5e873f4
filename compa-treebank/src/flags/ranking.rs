//! The `ranking` flags, by which a grammar says what matters in its language and how widely to search.

use idl_pmcfg::{Beam, Grammar, SearchSettings};

use super::fault::{Fault, SettingError, read_each};
use super::headings::Headings;
use super::leeway::Leeway;
use super::search;
use super::slips::Slips;
use super::tag_fit::TagFit;
use super::terms::Terms;
use crate::model::notions::{Notion, Notions};
use crate::reader::jobs::Jobs;
use crate::suggest::suggest;

/// Each beam is another search of a sentence that has no parse.
const MAX_BEAMS: usize = 16;

/// Finds the faults in a grammar's `ranking`, `slips` and `term` flags. A faulty flag has no effect, and the grammar still works.
pub fn check_ranking(grammar: &Grammar) -> Vec<SettingError> {
    [
        RankingFlags::read(grammar).1,
        Slips::read(grammar).1,
        Terms::check(grammar),
        Headings::read(grammar).1,
        Jobs::read(grammar).1,
    ]
    .concat()
}

#[derive(Default)]
pub(crate) struct RankingFlags {
    pub(crate) notions: Notions,
    pub(crate) fit: TagFit,
    pub(crate) search: SearchSettings,
    pub(crate) leeway: Leeway,
}

impl RankingFlags {
    /// What the sound flags say, and the faults of the others.
    pub(crate) fn read(grammar: &Grammar) -> (Self, Vec<SettingError>) {
        let (mut flags, mut beams) = (Self::default(), Vec::new());
        let errors = read_each(grammar, "ranking", |flag| flags.add(grammar, flag, &mut beams));
        if !beams.is_empty() {
            flags.search.beams = beams;
        }
        (flags, errors)
    }

    fn add(&mut self, grammar: &Grammar, flag: &str, beams: &mut Vec<Beam>) -> Result<(), Fault> {
        let (name, list) = flag.split_once(':').ok_or_else(|| {
            let help = "write it as in `ranking = \"concord : Number\"`";
            ("this flag needs a name, a colon and a list".to_owned(), help.to_owned())
        })?;
        match (name.trim(), Notion::named(name.trim())) {
            (_, Some(notion)) => {
                let help = || "the items of the list have spaces between".to_owned();
                self.notions.set(notion, list).map_err(|message| (message, help()))?;
            }
            ("mismatch", _) => self.fit.set_mismatch(list)?,
            ("alike", _) => self.fit.set_alike(list)?,
            ("relations", _) => self.leeway.add_relations(grammar, list)?,
            ("rising", _) => self.leeway.add_rising(grammar, list)?,
            ("beam", _) if beams.len() == MAX_BEAMS => {
                let help = "two to four, each wider than the last, are usual";
                return Err((format!("a grammar may have at most {MAX_BEAMS} beams"), help.to_owned()));
            }
            ("beam", _) => beams.push(search::beam(list)?),
            ("search", _) => self.search = search::search(self.search.clone(), list)?,
            (name, None) => {
                let names =
                    Notion::names().chain(["mismatch", "alike", "relations", "rising", "beam", "search"]);
                let all = format!("they are {}", names.clone().collect::<Vec<_>>().join(", "));
                return Err((
                    format!("`{name}` is not a setting of the ranking"),
                    suggest(name, names, &all),
                ));
            }
        }
        Ok(())
    }
}
