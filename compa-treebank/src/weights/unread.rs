//! The last tables of a weights file, which only proofreading needs.

use std::borrow::Cow;

use super::error::WeightsError;
use super::proofreading::ProofModel;
use super::sections::{lines, sections};
use super::syntax::Part;
use crate::model::stages::Model;
use crate::model::table::WeightTable;

/// Those tables as text. They are large, and are not read until they are needed.
pub(crate) struct Unread<'t> {
    pub(crate) path: String,
    pub(crate) first_line: usize,
    pub(crate) text: Cow<'t, str>,
}

pub(crate) struct LaterTables {
    /// It is empty unless the file has a neural scorer. Other files need their tagger at once.
    pub(crate) tagger: WeightTable<1>,
    pub(crate) proof: Option<ProofModel>,
}

impl Unread<'_> {
    /// `first` is what the file's earlier tables hold.
    pub(crate) fn read(&self, first: &Model) -> Result<LaterTables, WeightsError> {
        let fault = |(line, message)| WeightsError { path: self.path.clone(), line, message };
        let mut stages = Model::new(first.relation_names.clone(), first.notions.clone());
        let mut lines = (self.first_line..).zip(lines(&self.text));
        let rest = sections(
            lines.by_ref(),
            |_, section| section.part != Part::Proofreading,
            |_, section, values, weights| stages.add_line(section, values, weights),
        );
        let proof = rest
            .map_err(fault)?
            .map(|heading| ProofModel::read(heading, lines))
            .transpose()
            .map_err(fault)?;
        Ok(LaterTables { tagger: stages.tagger, proof })
    }
}
