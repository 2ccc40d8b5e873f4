//! An entry's forms as small tables. The last name of a field's path gives the row, and the one before it the column.

use idl_pmcfg::Entry;
use indexmap::{IndexMap, IndexSet};

use super::dictionary::Dictionary;
use crate::flags::tag_map::words;

/// One table of a paradigm.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Grid {
    /// What all its forms share, such as "present indicative active". It may be empty, as may any other name here.
    pub title: String,
    /// The names of its columns.
    pub columns: Vec<String>,
    /// The names of its rows.
    pub rows: Vec<String>,
    /// By row, and then by column. Variants have a comma between, and a missing form is empty.
    pub forms: Vec<Vec<String>>,
    /// The row and the column of the word that was asked about, if it is in this table.
    pub own: Option<(usize, usize)>,
}

#[derive(Default)]
struct Draft<'g> {
    rows: IndexSet<Option<&'g str>>,
    columns: IndexSet<Option<&'g str>>,
    cells: Vec<((usize, usize), String)>,
    own: Option<(usize, usize)>,
}

impl<'g> Dictionary<'g> {
    /// There is none for a word that has only one form.
    pub(super) fn paradigm(&self, entry: Entry<'g>, own: u32) -> Vec<Grid> {
        let mut drafts: IndexMap<Vec<&str>, Draft<'_>> = IndexMap::new();
        for (field, path) in (0..).zip(&self.grammar.category(entry.category()).fields) {
            let (forms, mut names) = (self.forms(entry, field), Vec::from_iter(words(path)));
            if forms.is_empty() {
                continue;
            }
            let mut take = || (names.len() > 1).then(|| names.pop()).flatten();
            let (row, column) = (take(), take());
            let draft = drafts.entry(names).or_default();
            let place = (draft.rows.insert_full(row).0, draft.columns.insert_full(column).0);
            draft.cells.push((place, forms.join(", ")));
            draft.own = draft.own.or((field == own).then_some(place));
        }
        if drafts.values().map(|draft| draft.cells.len()).sum::<usize>() <= 1 {
            return Vec::new();
        }
        drafts.into_iter().map(|(names, draft)| self.grid(&names, draft)).collect()
    }

    fn grid(&self, names: &[&'g str], Draft { rows, columns, cells, own }: Draft<'g>) -> Grid {
        let label = |name: Option<&'g str>| {
            let terms = self.terms_of(name).join(" ");
            if terms.is_empty() { name.unwrap_or_default().to_owned() } else { terms }
        };
        let mut forms = vec![vec![String::new(); columns.len()]; rows.len()];
        cells.into_iter().for_each(|((row, column), form)| forms[row][column] = form);
        Grid {
            title: self.terms_of(names.iter().copied().skip(self.unnamed_tables())).join(" "),
            columns: columns.into_iter().map(label).collect(),
            rows: rows.into_iter().map(label).collect(),
            forms,
            own,
        }
    }
}
