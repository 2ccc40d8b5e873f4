//! The rows of a table of forms, as `compa lexicon` prints it or a spreadsheet saves it.

use std::borrow::Cow;
use std::ops::Range;

/// The columns that are read, in the order that they have unless a header says otherwise.
const TITLES: [&str; 4] = ["name", "category", "field", "form"];
const SEPARATORS: [char; 3] = ['\t', ';', ','];
const MOST_ROWS_OF_A_TITLE: usize = 10;

#[derive(Clone)]
pub(crate) struct Cell<'t> {
    pub(crate) text: Cow<'t, str>,
    pub(crate) bytes: Range<usize>,
}

pub(crate) struct Row<'t> {
    pub(crate) bytes: Range<usize>,
    /// One for each of [`TITLES`], or else how many cells were wanted and how many there are.
    pub(crate) cells: Result<[Cell<'t>; 4], (usize, usize)>,
}

/// Yields the rows that are not blank, comments or headers.
pub(crate) struct Sheet<'t> {
    text: &'t str,
    at: usize,
    separator: char,
    /// The column of each title.
    columns: [usize; 4],
    width: usize,
}

impl<'t> Sheet<'t> {
    pub(crate) fn new(text: &'t str) -> Self {
        let with = |separator| Self { text, at: 0, separator, columns: [0, 1, 2, 3], width: TITLES.len() };
        // Excel's way to name the separator.
        if let Some(&named) = SEPARATORS.iter().find(|named| text.starts_with(&format!("sep={named}\n"))) {
            return Self { at: "sep=;\n".len(), ..with(named) };
        }
        let first_rows = |separator| {
            let mut sheet = with(separator);
            std::iter::from_fn(move || sheet.next_cells()).take(MOST_ROWS_OF_A_TITLE + 1)
        };
        for separator in SEPARATORS {
            // A title above the header fills a cell or two.
            let is_title = |cells: &Vec<Cell>| cells.iter().filter(|cell| !cell.text.is_empty()).count() < 3;
            if let Some(cells) =
                first_rows(separator).find(|cells| !is_title(cells)).filter(|cells| header(cells).is_some())
            {
                return Self { at: cells[0].bytes.start, ..with(separator) };
            }
        }
        let is_wide =
            |&separator: &char| first_rows(separator).next().is_some_and(|cells| cells.len() >= TITLES.len());
        with(SEPARATORS.into_iter().find(is_wide).filter(|_| !text.contains('\t')).unwrap_or('\t'))
    }

    fn next_cells(&mut self) -> Option<Vec<Cell<'t>>> {
        while self.at < self.text.len() {
            let rest = &self.text[self.at..];
            let line = rest.split('\n').next().unwrap_or(rest);
            // A form or a note may well begin like a comment.
            let may_be_row = self.columns[0] != 0 && line.split(self.separator).count() >= self.width;
            if (line.starts_with('#') || line.starts_with("--")) && !may_be_row {
                self.at += line.len() + 1;
                continue;
            }
            let mut cells = Vec::new();
            while {
                cells.push(self.next_cell(cells.len()));
                self.at += 1;
                self.text[self.at - 1..].starts_with(self.separator)
            } {}
            if cells.iter().any(|cell| !cell.text.is_empty()) {
                return Some(cells);
            }
        }
        None
    }

    /// Reads up to the separator or the line end after the cell.
    fn next_cell(&mut self, column: usize) -> Cell<'t> {
        let rest = &self.text[self.at..];
        let is_end = |letter| letter == self.separator || letter == '\n';
        // Between tabs, a form that is one quotation mark has always been written bare.
        let may_span_lines = self.separator != '\t' || !self.columns.contains(&column);
        let quoted = quoted_length(rest.trim_start_matches(' '), may_span_lines).and_then(|length| {
            let after = rest.trim_start_matches(' ')[length..].trim_start_matches(' ');
            (after.is_empty() || after.starts_with(is_end)).then_some(rest.len() - after.len())
        });
        let whole = &rest[..quoted.unwrap_or_else(|| rest.find(is_end).unwrap_or(rest.len()))];
        let (typed, start) = (whole.trim(), self.at + whole.len() - whole.trim_start().len());
        self.at += whole.len();
        let inner = typed.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(typed);
        let text = if quoted.is_some() && inner.contains('"') {
            inner.replace("\"\"", "\"").into()
        } else {
            inner.into()
        };
        Cell { text, bytes: start..start + typed.len() }
    }
}

impl<'t> Iterator for Sheet<'t> {
    type Item = Row<'t>;

    fn next(&mut self) -> Option<Row<'t>> {
        loop {
            let mut cells = self.next_cells()?;
            if let Some(columns) = header(&cells) {
                (self.columns, self.width) = (columns, cells.len());
                continue;
            }
            while cells.len() > self.width && cells.pop_if(|last| last.text.is_empty()).is_some() {}
            let bytes = cells[0].bytes.start..cells[cells.len() - 1].bytes.end;
            let fits = cells.len() <= self.width && self.columns.iter().all(|&column| column < cells.len());
            let cells = fits
                .then(|| self.columns.map(|column| cells[column].clone()))
                .ok_or((self.width, cells.len()));
            return Some(Row { bytes, cells });
        }
    }
}

/// The column of each title, if the row has them all.
fn header(cells: &[Cell]) -> Option<[usize; 4]> {
    let [name, category, field, form] =
        TITLES.map(|title| cells.iter().position(|cell| cell.text.eq_ignore_ascii_case(title)));
    Some([name?, category?, field?, form?])
}

/// The length of the quotation that `text` starts with. Within one, a quotation mark is doubled.
fn quoted_length(text: &str, may_span_lines: bool) -> Option<usize> {
    let mut rest = text.strip_prefix('"')?;
    loop {
        let end = rest.find(|letter| letter == '"' || (letter == '\n' && !may_span_lines))?;
        rest = rest[end..].strip_prefix('"')?;
        match rest.strip_prefix('"') {
            Some(later) => rest = later,
            None => return Some(text.len() - rest.len()),
        }
    }
}
