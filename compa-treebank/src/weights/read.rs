//! Reading a weights file.

use super::error::WeightsError;
use super::idle::IdleLines;
use super::syntax::{END, MAGIC, MAX_WEIGHT, NOTION, RELATIONS, VERSION};
use crate::model::atom::Atom;
use crate::model::feature::Seed;
use crate::model::notions::Notions;
use crate::model::stages::Model;
use crate::model::table::{ANY, LANES, Lanes};
use crate::model::templates;

impl Model {
    pub(crate) fn read(path: &str, text: &str, idle: &mut IdleLines<'_>) -> Result<Self, WeightsError> {
        let fault = |line: usize, message: String| WeightsError { path: path.to_owned(), line, message };
        let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !is_comment(line)).peekable();
        let (number, first) = lines.next().unwrap_or((1, ""));
        check_version(first).map_err(|message| fault(number, message))?;
        let (mut last, second) =
            lines.next_if(|(_, line)| line.starts_with(RELATIONS)).unwrap_or((number, "relations root"));
        let relations = read_relations(second).map_err(|message| fault(last, message))?;
        let mut notions = Notions::default();
        while let Some((number, line)) = lines.next_if(|(_, line)| line.starts_with(NOTION)) {
            last = number;
            notions.read_line(&line[NOTION.len()..]).map_err(|message| fault(number, message))?;
        }
        let mut model = Self::new(relations, notions);
        let mut section = None;
        for (number, line) in lines.by_ref() {
            last = number;
            if let Some((atoms, weights)) = at_first_tab(line.trim_end()) {
                let unheaded = || "these weights come before any `[table]` heading".to_owned();
                let added =
                    section.ok_or_else(unheaded).and_then(|section| model.add_line(section, atoms, weights));
                added.map_err(|message| fault(number, message))?;
                if section.is_some_and(|section| {
                    (section.table, section.template) == (templates::rules::TABLE, "rule")
                }) {
                    idle.check_rule(number, atoms.trim());
                }
            } else if line.trim_end() == END {
                return lines
                    .next()
                    .map_or(Ok(model), |(line, _)| Err(fault(line, format!("text follows `{END}`"))));
            } else if let Some((table, name)) = line.strip_prefix('[').and_then(|line| line.split_once("] "))
            {
                idle.check_heading(number, table, name.trim());
                section = Some(Section {
                    table,
                    template: name.trim(),
                    seed: Seed::new(name.trim()),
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
        Section { table, template, seed, values }: Section<'_>,
        atoms: &str,
        weights: &str,
    ) -> Result<(), String> {
        let mut found = 0;
        let key = seed.key(atoms.split_ascii_whitespace().inspect(|_| found += 1).map(Atom::new));
        if found != values {
            return Err(format!("`{template}` takes {values} values, but this line has {found}"));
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
            templates::tagger::TABLE => self.tagger.insert(key, [lanes[ANY]]),
            templates::senses::TABLE => self.senses.insert(key, [lanes[ANY]]),
            templates::arcs::TABLE => self.arcs.insert(key, lanes),
            templates::context::TABLE => self.context.insert(key, lanes),
            templates::punctuation::TABLE => self.punctuation.insert(key, [lanes[ANY]]),
            templates::rules::TABLE => self.rules.insert(key, [lanes[ANY]]),
            _ => return Err(format!("there is no table `{table}`")),
        };
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Section<'a> {
    table: &'a str,
    template: &'a str,
    seed: Seed,
    values: usize,
}

/// As `split_once`, whose set-up takes longer than searching so short a line.
fn at_first_tab(line: &str) -> Option<(&str, &str)> {
    line.bytes().position(|byte| byte == b'\t').map(|tab| (&line[..tab], &line[tab + 1..]))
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
    let names = line.strip_prefix(RELATIONS).unwrap_or_default().split_whitespace();
    let relations: Vec<String> = names.map(str::to_owned).collect();
    if relations.first().is_some_and(|first| first == "root") && relations.len() <= LANES {
        return Ok(relations);
    }
    Err(format!("expected `relations root` and at most {} more", LANES - 1))
}
