//! The measurements.

mod baseline;
mod corpus;
mod engine;
mod german;
mod gf;
mod growth;
mod original;
mod proofreading;
mod wrappers;

use crate::bench::{Bench, Result};
use crate::table::Line;

type Row = fn(&Bench<'_>) -> Result<Vec<Line>>;

pub(crate) const ROWS: &[(&str, Row)] = &[
    ("original", original::compile_and_parse),
    ("catalan", gf::catalan),
    ("anbncn", gf::anbncn),
    ("farm", gf::farm),
    ("langlat", gf::resource_grammar),
    ("dictlat", gf::dictionary),
    ("start", gf::cold_start),
    ("treebank", corpus::treebank),
    ("threads", corpus::threads),
    ("parallel", corpus::parallel),
    ("python", wrappers::python),
    ("page", wrappers::page),
    ("proofread", proofreading::beside_parsing),
    ("stream", growth::stream),
    ("lexicon", growth::lexicon),
    ("cubic-catalan", growth::catalan),
    ("cubic-locked", growth::locked_clauses),
    ("gaps", growth::gaps),
    ("unordered", growth::unordered),
    ("hard", growth::hard),
    ("baseline", baseline::compare),
    ("count", baseline::counting),
    ("german", german::beside_the_baseline),
    ("engine", engine::in_process),
];
