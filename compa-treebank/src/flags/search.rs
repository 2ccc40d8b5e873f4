//! The `beam` and `search` lines of the `ranking` flags, which set the figures of a ranked search by name.

use idl_pmcfg::{Beam, SearchSettings};

use super::fault::Fault;
use crate::suggest::suggest;

/// A figure's name in a grammar, and how to store it. Grammars hold the names, so they never change.
type Figure<Settings> = (&'static str, fn(&mut Settings, u32));

const BEAM: [Figure<Beam>; 12] = [
    ("phrases", |beam, figure| beam.max_phrases = figure as usize),
    ("word_sets", |beam, figure| beam.max_word_sets = figure as usize),
    ("coarse", |beam, figure| beam.coarse_from = figure as usize),
    ("loose", |beam, figure| beam.max_loose_words = figure as usize),
    ("rival", |beam, figure| beam.rival_margin = figure),
    ("head", |beam, figure| beam.head_margin = figure),
    ("word", |beam, figure| beam.word_margin = figure),
    ("stuck", |beam, figure| beam.stuck_margin = figure),
    ("margin", |beam, figure| beam.margin = figure),
    ("per_word", |beam, figure| beam.margin_per_word = figure),
    ("loss", |beam, figure| beam.loss_per_word = figure),
    ("work", |beam, figure| beam.max_work = figure.into()),
];

const SEARCH: [Figure<SearchSettings>; 8] = [
    ("short", |search, figure| search.short_sentence = figure as usize),
    ("short_work", |search, figure| search.last_pass_work_if_short = figure.into()),
    ("long_work", |search, figure| search.last_pass_work_if_long = figure.into()),
    ("loss_from", |search, figure| search.loss_starts_at_length = figure as usize),
    ("loss_step", |search, figure| search.loss_per_further_position = figure),
    ("loss_cap", |search, figure| search.max_loss_from_length = figure),
    ("skip", |search, figure| search.skipped_dependent_cost = figure),
    ("fragment", |search, figure| search.fragment_cost = figure),
];

/// A beam that limits only what the list names.
pub(super) fn beam(list: &str) -> Result<Beam, Fault> {
    with_figures(Beam::default(), &BEAM, list)
}

/// `settings`, with the figures that the list names replaced.
pub(super) fn search(settings: SearchSettings, list: &str) -> Result<SearchSettings, Fault> {
    with_figures(settings, &SEARCH, list)
}

fn with_figures<Settings>(
    mut settings: Settings,
    known: &[Figure<Settings>],
    list: &str,
) -> Result<Settings, Fault> {
    let names = || known.iter().map(|&(name, _)| name);
    for item in list.split_whitespace() {
        let (name, figure) = item.split_once('=').unwrap_or((item, ""));
        let (_, store) = known.iter().find(|&&(known, _)| known == name).ok_or_else(|| {
            let all = format!("they are {}", names().collect::<Vec<_>>().join(", "));
            (format!("there is no figure `{name}` here"), suggest(name, names(), &all))
        })?;
        let figure = figure.parse().map_err(|_| {
            (
                format!("`{name}` needs a whole number from 0 to {}", u32::MAX),
                format!("write it as in `{name}=10`"),
            )
        })?;
        store(&mut settings, figure);
    }
    Ok(settings)
}
