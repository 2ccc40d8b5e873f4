//! Which column of a row holds what. CoNLL-U Plus says so in a comment.

use super::block::comment_value;

const STANDARD: [&str; 10] =
    ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"];

#[derive(Clone, PartialEq)]
pub(super) struct Columns {
    /// Where each standard column is, if the file has it.
    places: [Option<usize>; STANDARD.len()],
    pub(super) count: usize,
}

impl Default for Columns {
    fn default() -> Self {
        Self { places: std::array::from_fn(Some), count: STANDARD.len() }
    }
}

impl Columns {
    /// The columns that a comment names, if it is `# global.columns`.
    pub(super) fn named_by(comment: &str) -> Option<Self> {
        let names: Vec<&str> = comment_value(comment, "global.columns")?.split_whitespace().collect();
        let places = STANDARD.map(|wanted| names.iter().position(|name| name.eq_ignore_ascii_case(wanted)));
        Some(Self { places, count: names.len() })
    }

    /// The cells of a row in the standard order, as they are typed.
    pub(super) fn cells<'t>(&self, row: &'t str) -> Result<[Option<&'t str>; STANDARD.len()], String> {
        let cells: Vec<&str> = row.split('\t').collect();
        if cells.len() != self.count {
            let hint =
                if cells.len() == 1 && row.contains(' ') { " (spaces do not separate columns)" } else { "" };
            return Err(format!(
                "expected {} columns with tabs between, found {}{hint}",
                self.count,
                cells.len()
            ));
        }
        Ok(self.places.map(|place| place.map(|place| cells[place])))
    }
}
