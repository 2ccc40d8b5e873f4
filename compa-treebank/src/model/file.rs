//! The text of a weights file.
//!
//! After the version and the relations come sections, each headed `[table] template`. A line holds
//! a feature's values, a tab, and its weights in hundredths of a nat: a bare number counts for
//! every relation, and `obj=12` for one. The last line is `[end]`.

use std::fmt::Write;

use super::Model;
use super::feature::{Atom, Atoms, Template};
use super::table::{ANY, LANES, Lanes};
use super::view::source;

const MAGIC: &str = "compa weights";
const VERSION: u32 = 1;
const END: &str = "[end]";
/// The largest weight, in hundredths of a nat.
const MAX_WEIGHT: i32 = 100_000;

/// A fault in a weights file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{path}:{line}: {message}")]
#[non_exhaustive]
pub struct WeightsError {
    /// The file.
    pub path: String,
    /// The line, from 1.
    pub line: usize,
    /// What is wrong there.
    pub message: String,
}

impl Model {
    pub(crate) fn read(path: &str, text: &str) -> Result<Self, WeightsError> {
        let fault = |line: usize, message: String| WeightsError { path: path.to_owned(), line, message };
        let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !is_comment(line)).peekable();
        let (number, first) = lines.next().unwrap_or((1, ""));
        check_version(first).map_err(|message| fault(number, message))?;
        let (mut last, second) =
            lines.next_if(|(_, line)| line.starts_with("relations ")).unwrap_or((number, "relations root"));
        let relations = read_relations(second).map_err(|message| fault(last, message))?;
        let mut model = Self::new(relations);
        let mut section = None;
        for (number, line) in lines.by_ref() {
            last = number;
            if let Some((atoms, weights)) = line.trim_end().split_once('\t') {
                let unheaded = || "these weights come before any `[table]` heading".to_owned();
                let added =
                    section.ok_or_else(unheaded).and_then(|section| model.add_line(section, atoms, weights));
                added.map_err(|message| fault(number, message))?;
            } else if line.trim_end() == END {
                return lines
                    .next()
                    .map_or(Ok(model), |(line, _)| Err(fault(line, format!("text follows `{END}`"))));
            } else if let Some((table, name)) = line.strip_prefix('[').and_then(|line| line.split_once("] "))
            {
                section = Some(Section {
                    table,
                    template: Template::new(name.trim()),
                    values: name.split_whitespace().count(),
                });
            } else {
                return Err(fault(
                    number,
                    "expected a `[table]` heading, or values, a tab and weights".to_owned(),
                ));
            }
        }
        Err(fault(last, format!("the file is cut short: its last line must be `{END}`")))
    }

    fn add_line(
        &mut self,
        Section { table, template, values }: Section<'_>,
        atoms: &str,
        weights: &str,
    ) -> Result<(), String> {
        let mut found = 0;
        let key = template.key(atoms.split_ascii_whitespace().inspect(|_| found += 1).map(Atom::new));
        if found != values {
            return Err(format!("`{}` takes {values} values, but this line has {found}", template.name));
        }
        let mut lanes = Lanes::default();
        for weight in weights.split_ascii_whitespace() {
            let (relation, number) =
                weight.split_at(weight.bytes().position(|byte| byte == b'=').map_or(0, |at| at + 1));
            let lane = match relation.strip_suffix('=') {
                None => ANY,
                Some(name) => {
                    self.lane(name).ok_or_else(|| format!("`{name}` is not among this file's relations"))?
                }
            };
            let number = number.parse().ok().filter(|number| (-MAX_WEIGHT..=MAX_WEIGHT).contains(number));
            lanes[lane] = number
                .ok_or_else(|| format!("`{weight}` is not a whole number within ±{MAX_WEIGHT}"))?
                as f32
                / 100.0;
        }
        match table {
            "tagger" => self.tagger.insert(key, [lanes[ANY]]),
            "senses" => self.senses.insert(key, [lanes[ANY]]),
            "arcs" => self.arcs.insert(key, lanes),
            "context" => self.context.insert(key, lanes),
            "punctuation" => self.punctuation.insert(key, [lanes[ANY]]),
            "rules" => self.rules.insert(key, [lanes[ANY]]),
            _ => return Err(format!("there is no table `{table}`")),
        };
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Section<'a> {
    table: &'a str,
    template: Template<'a>,
    values: usize,
}

/// A feature may begin with `#`, but then its line has a tab.
fn is_comment(line: &str) -> bool {
    line.trim_start().is_empty() || (line.starts_with('#') && !line.contains('\t'))
}

fn check_version(line: &str) -> Result<(), String> {
    match line.strip_prefix(MAGIC).and_then(|version| version.trim().parse().ok()) {
        Some(VERSION) => Ok(()),
        Some(other) => {
            Err(format!("these weights are of version {other}, but this compa reads version {VERSION}"))
        }
        None => Err(format!("this is not a weights file: it must begin with `{MAGIC} {VERSION}`")),
    }
}

fn read_relations(line: &str) -> Result<Vec<String>, String> {
    let names = line.strip_prefix("relations ").unwrap_or_default().split_whitespace();
    let relations: Vec<String> = names.map(str::to_owned).collect();
    if relations.first().is_some_and(|first| first == "root") && relations.len() <= LANES {
        return Ok(relations);
    }
    Err(format!("expected `relations root` and at most {} more", LANES - 1))
}

/// Builds the text of a weights file.
pub(crate) struct Writer<'a> {
    text: String,
    atoms: &'a Atoms,
    relations: &'a [String],
}

impl<'a> Writer<'a> {
    pub(crate) fn new(notice: &str, relations: &'a [String], atoms: &'a Atoms) -> Self {
        let comment = |line: &str| format!("# {}", line.replace('\t', " ")).trim_end().to_owned() + "\n";
        let notice: String = notice.lines().map(comment).collect();
        Self {
            text: format!("{MAGIC} {VERSION}\n{notice}relations {}\n", relations.join(" ")),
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
        let mut lines: Vec<_> = wanted
            .filter_map(|(template, atoms, weights)| Some((template, self.line(atoms, weights, least)?)))
            .collect();
        lines.sort_unstable();
        for section in lines.chunk_by(|left, right| left.0 == right.0) {
            let _ = writeln!(self.text, "\n[{table}] {}", section[0].0);
            self.text.extend(section.iter().map(|(_, line)| line.as_str()));
        }
    }

    fn line(&self, atoms: &[Atom], weights: &[f32], least: f32) -> Option<String> {
        let shown =
            weights.iter().zip(self.relations).enumerate().filter(|(_, (weight, _))| weight.abs() >= least);
        let spell = |(lane, (weight, relation)): (usize, (&f32, &String))| {
            let number = ((weight * 100.0).round() as i32).clamp(-MAX_WEIGHT, MAX_WEIGHT);
            if lane == ANY { number.to_string() } else { format!("{relation}={number}") }
        };
        let weights: Vec<String> = shown.map(spell).collect();
        let atoms = || atoms.iter().map(|&atom| self.atoms.spell(atom)).collect::<Vec<_>>();
        (!weights.is_empty()).then(|| format!("{}\t{}\n", atoms().join(" "), weights.join(" ")))
    }

    pub(crate) fn text(&self) -> String {
        format!("{}\n{END}\n", self.text)
    }
}
