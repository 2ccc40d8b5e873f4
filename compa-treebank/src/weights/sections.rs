//! The sections of a weights file, line by line.

use super::syntax::{END, MAX_WEIGHT};
use crate::model::atom::Atom;
use crate::model::feature::Seed;

/// Calls `add` with the number, section, values and weights of each line up to the last. If it meets a section
/// that is not wanted, it stops, and gives the line that heads that.
pub(super) fn sections<'t>(
    lines: impl Iterator<Item = (usize, &'t str)>,
    mut is_wanted: impl FnMut(usize, Section<'t>) -> bool,
    mut add: impl FnMut(usize, Section<'t>, &str, &str) -> Result<(), String>,
) -> Result<Option<(usize, &'t str)>, (usize, String)> {
    let (mut lines, mut section, mut last) = (lines.filter(|(_, line)| !is_comment(line)), None, 0);
    for (number, line) in lines.by_ref() {
        last = number;
        if let Some((values, weights)) = at_first_tab(line.trim_end()) {
            let unheaded = || "these weights come before any `[table]` heading".to_owned();
            let added =
                section.ok_or_else(unheaded).and_then(|section| add(number, section, values, weights));
            added.map_err(|message| (number, message))?;
        } else if line.trim_end() == END {
            return lines.next().map_or(Ok(None), |(line, _)| Err((line, format!("text follows `{END}`"))));
        } else if let Some((table, name)) = line.strip_prefix('[').and_then(|line| line.split_once("] ")) {
            let (template, values) = (name.trim(), name.split_whitespace().count());
            if !is_wanted(
                number,
                *section.insert(Section { table, template, seed: Seed::new(template), values }),
            ) {
                return Ok(Some((number, line)));
            }
        } else {
            return Err((number, "expected a `[table]` heading, or values, a tab and weights".to_owned()));
        }
    }
    Err((last, format!("the file is cut short: its last line must be `{END}`")))
}

#[derive(Clone, Copy)]
pub(super) struct Section<'a> {
    pub(super) table: &'a str,
    pub(super) template: &'a str,
    seed: Seed,
    values: usize,
}

impl Section<'_> {
    /// The key of the feature with these values.
    pub(super) fn key(self, values: &str) -> Result<u64, String> {
        let mut found = 0;
        let key = self.seed.key(values.split_ascii_whitespace().inspect(|_| found += 1).map(Atom::new));
        if found != self.values {
            return Err(format!(
                "`{}` takes {} values, but this line has {found}",
                self.template, self.values
            ));
        }
        Ok(key)
    }
}

/// A weight in nats.
pub(super) fn read_number(text: &str) -> Result<f32, String> {
    let number = text.parse().ok().filter(|number| (-MAX_WEIGHT..=MAX_WEIGHT).contains(number));
    number.map(|number| number as f32 / 100.0).ok_or_else(|| not_a_number(text))
}

pub(super) fn not_a_number(text: &str) -> String {
    format!("`{text}` is not a whole number within ±{MAX_WEIGHT}")
}

/// As `split_once`, whose set-up takes longer than searching so short a line.
fn at_first_tab(line: &str) -> Option<(&str, &str)> {
    line.bytes().position(|byte| byte == b'\t').map(|tab| (&line[..tab], &line[tab + 1..]))
}

/// A feature may begin with `#`, but then its line has a tab.
pub(super) fn is_comment(line: &str) -> bool {
    line.trim_start().is_empty() || (line.starts_with('#') && !line.contains('\t'))
}
