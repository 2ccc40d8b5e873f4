//! Writing a weights file.

use std::fmt::Write;

use super::syntax::{END, MAGIC, MAX_WEIGHT, NOTION, Part, RELATIONS, VERSIONS};
use crate::model::atom::{Atom, Atoms};
use crate::model::notions::Notions;
use crate::model::table::ANY;
use crate::model::view::source;

/// Builds the text of a weights file.
pub(crate) struct WeightsWriter<'a> {
    /// All between the version and the first table.
    top: String,
    tables: Vec<(Part, String)>,
    pub(super) atoms: &'a Atoms,
    relations: &'a [String],
}

impl<'a> WeightsWriter<'a> {
    pub(crate) fn new(notice: &str, relations: &'a [String], notions: &Notions, atoms: &'a Atoms) -> Self {
        let comment = |line: &str| format!("# {}", line.replace('\t', " ")).trim_end().to_owned() + "\n";
        let notice: String = notice.lines().map(comment).collect();
        let notions: String = notions.changed_lines().map(|line| format!("{NOTION}{line}\n")).collect();
        Self {
            top: format!("{notice}{RELATIONS}{}\n{notions}", relations.join(" ")),
            tables: Vec::new(),
            atoms,
            relations,
        }
    }

    /// Adds a table's features, in alphabetical order and without weights nearer 0 than `least`.
    pub(crate) fn table<'f>(
        &mut self,
        table: &str,
        least: f32,
        features: impl Iterator<Item = (&'static str, &'f [Atom], &'f [f32])>,
    ) {
        let wanted = features.filter(|(_, atoms, _)| !atoms.contains(&source::EXTRA));
        let lines = wanted
            .filter_map(|(template, atoms, weights)| Some((template, self.line(atoms, weights, least)?)));
        self.sections(table, lines.collect());
    }

    /// Adds a table whose features each have a whole row of numbers.
    pub(super) fn rows(
        &mut self,
        table: &str,
        rows: impl Iterator<Item = (&'static str, Vec<Atom>, Vec<f32>)>,
    ) {
        let numbers =
            |row: Vec<f32>| row.into_iter().map(|weight| hundredths(weight).to_string()).collect::<Vec<_>>();
        self.lines(table, rows.map(|(template, atoms, row)| (template, atoms, numbers(row).join(" "))));
    }

    /// Adds a table whose weights are already text.
    pub(super) fn lines(
        &mut self,
        table: &str,
        lines: impl Iterator<Item = (&'static str, Vec<Atom>, String)>,
    ) {
        let lines = lines.map(|(template, atoms, weights)| (template, self.spelled(&atoms, &weights)));
        self.sections(table, lines.collect());
    }

    fn sections(&mut self, table: &str, mut lines: Vec<(&'static str, String)>) {
        lines.sort_unstable();
        let mut text = String::new();
        for section in lines.chunk_by(|left, right| left.0 == right.0) {
            let _ = writeln!(text, "\n[{table}] {}", section[0].0);
            text.extend(section.iter().map(|(_, line)| line.as_str()));
        }
        self.tables.push((Part::of(table), text));
        // Only a file with a scorer can leave its tagger unread.
        if self.has_scorer() {
            self.tables.sort_by_key(|&(part, _)| part);
        }
    }

    fn line(&self, atoms: &[Atom], weights: &[f32], least: f32) -> Option<String> {
        let shown =
            weights.iter().zip(self.relations).enumerate().filter(|(_, (weight, _))| weight.abs() >= least);
        let spell = |(lane, (weight, relation)): (usize, (&f32, &String))| {
            let number = hundredths(*weight);
            if lane == ANY { number.to_string() } else { format!("{relation}={number}") }
        };
        let weights: Vec<String> = shown.map(spell).collect();
        (!weights.is_empty()).then(|| self.spelled(atoms, &weights.join(" ")))
    }

    fn spelled(&self, atoms: &[Atom], weights: &str) -> String {
        let atoms: Vec<String> = atoms.iter().map(|&atom| self.atoms.spell(atom)).collect();
        format!("{}\t{weights}\n", atoms.join(" "))
    }

    fn has_scorer(&self) -> bool {
        self.tables.iter().any(|&(part, _)| part == Part::Scorer)
    }

    pub(crate) fn text(&self) -> String {
        let version = VERSIONS[usize::from(self.has_scorer())];
        let tables: String = self.tables.iter().map(|(_, text)| text.as_str()).collect();
        format!("{MAGIC} {version}\n{}{tables}\n{END}\n", self.top)
    }
}

fn hundredths(weight: f32) -> i32 {
    ((weight * 100.0).round() as i32).clamp(-MAX_WEIGHT, MAX_WEIGHT)
}
