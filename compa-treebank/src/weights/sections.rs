//! The sections of a weights file, line by line.

use super::syntax::{END, MAX_WEIGHT, Part};
use crate::model::atom::Atom;
use crate::model::feature::Seed;

/// As `str::lines`, but a line keeps its carriage return. Reading weights is most of the time to start, and this is quicker.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
}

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
            let heading =
                Section { table, part: Part::of(table), template, seed: Seed::new(template), values };
            if !is_wanted(number, *section.insert(heading)) {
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
    pub(super) part: Part,
    pub(super) template: &'a str,
    seed: Seed,
    values: usize,
}

impl Section<'_> {
    /// The key of the feature with these values.
    pub(super) fn key(self, values: &str) -> Result<u64, String> {
        let mut found = 0;
        let atoms = words(values).inspect(|_| found += 1).map(Atom::from_bytes);
        let key = self.seed.key(atoms);
        if found != self.values {
            return Err(format!(
                "`{}` takes {} values, but this line has {found}",
                self.template, self.values
            ));
        }
        Ok(key)
    }
}

#[inline]
pub(super) fn words(text: &str) -> impl Iterator<Item = &[u8]> {
    text.as_bytes().split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// A weight in nats.
#[inline]
pub(super) fn read_number(text: &[u8]) -> Option<f32> {
    let (sign, digits) = match text {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    let size = digits.iter().try_fold(0, |size, digit| {
        digit.is_ascii_digit().then(|| 10 * size + i32::from(digit - b'0')).filter(|&size| size <= MAX_WEIGHT)
    });
    size.filter(|_| !digits.is_empty()).map(|size| (sign * size) as f32 / 100.0)
}

pub(super) fn not_a_number(text: &[u8]) -> String {
    format!("`{}` is not a whole number within ±{MAX_WEIGHT}", String::from_utf8_lossy(text))
}

/// As `split_once`, whose set-up takes longer than searching so short a line.
fn at_first_tab(line: &str) -> Option<(&str, &str)> {
    line.bytes().position(|byte| byte == b'\t').map(|tab| (&line[..tab], &line[tab + 1..]))
}

/// A feature may begin with `#`, but then its line has a tab.
pub(super) fn is_comment(line: &str) -> bool {
    match line.as_bytes().first() {
        Some(b'#') => !line.contains('\t'),
        Some(b'!'..=b'~') => false,
        _ => line.trim_start().is_empty(),
    }
}
