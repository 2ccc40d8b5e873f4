//! Reading a weights file.

use std::cell::{Cell, RefCell};

use super::error::WeightsError;
use super::idle::IdleLines;
use super::scorer::ScorerParts;
use super::syntax::{END, MAGIC, MAX_WEIGHT, NOTION, Part, RELATIONS, VERSIONS};
use crate::model::atom::Atom;
use crate::model::feature::Seed;
use crate::model::notions::Notions;
use crate::model::stages::Model;
use crate::model::table::{ANY, LANES, Lanes};
use crate::model::templates;

impl Model {
    /// The tables that only proofreading needs are left unread. They are given back, with the number of their first line.
    pub(crate) fn read<'t>(
        path: &str,
        text: &'t str,
        idle: &mut IdleLines<'_>,
    ) -> Result<(Self, Option<(usize, &'t str)>), WeightsError> {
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
        let (mut model, idle) = (Self::new(relations, notions), RefCell::new(idle));
        let (mut scorer, scorer_line) = (ScorerParts::new(), Cell::new(None));
        let is_wanted = |number, section: Section<'_>| {
            idle.borrow_mut().check_heading(number, section.table, section.template);
            match Part::of(section.table) {
                Part::Ranking => true,
                Part::Scorer => {
                    scorer_line.set(scorer_line.get().or(Some(number)));
                    true
                }
                Part::Tagger => scorer_line.get().is_none(),
                Part::Proofreading => false,
            }
        };
        let add = |number, section: Section<'_>, values: &str, weights: &str| {
            if section.table == templates::rules::TABLE && section.template.ends_with("rule") {
                idle.borrow_mut().check_rule(number, values.trim());
            }
            match Part::of(section.table) {
                Part::Scorer => scorer.add(section, values, weights),
                _ => model.add_line(section, values, weights),
            }
        };
        let rest =
            sections(lines, is_wanted, add).map_err(|(line, message)| fault(line.max(last), message))?;
        if let Some(line) = scorer_line.get() {
            model.scorer = Some(scorer.finish().map_err(|message| fault(line, message))?);
        }
        let unread =
            |(number, line): (usize, &str)| (number, &text[line.as_ptr().addr() - text.as_ptr().addr()..]);
        Ok((model, rest.map(unread)))
    }

    pub(super) fn add_line(
        &mut self,
        section: Section<'_>,
        values: &str,
        weights: &str,
    ) -> Result<(), String> {
        let (key, mut lanes) = (section.key(values)?, Lanes::default());
        for weight in weights.split_ascii_whitespace() {
            let (relation, number) =
                weight.split_at(weight.bytes().position(|byte| byte == b'=').map_or(0, |at| at + 1));
            let lane = match relation.strip_suffix('=') {
                None => ANY,
                Some(name) => {
                    self.lane(name).ok_or_else(|| format!("`{name}` is not among this file's relations"))?
                }
            };
            lanes[lane] = read_number(number).map_err(|_| not_a_number(weight))?;
        }
        match section.table {
            templates::tagger::TABLE => self.tagger.insert(key, [lanes[ANY]]),
            templates::senses::TABLE => self.senses.insert(key, [lanes[ANY]]),
            templates::arcs::TABLE => self.arcs.insert(key, lanes),
            templates::context::TABLE => self.context.insert(key, lanes),
            templates::punctuation::TABLE => self.punctuation.insert(key, [lanes[ANY]]),
            templates::rules::TABLE => self.rules.insert(key, [lanes[ANY]]),
            table => return Err(format!("there is no table `{table}`")),
        };
        Ok(())
    }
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
    template: &'a str,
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

fn not_a_number(text: &str) -> String {
    format!("`{text}` is not a whole number within ±{MAX_WEIGHT}")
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
        Some(version) if VERSIONS.contains(&version) => Ok(()),
        Some(other) => Err(format!(
            "these weights are of version {other}, but this compa reads versions 1 and {}",
            VERSIONS[1]
        )),
        None => Err(format!("this is not a weights file: it must begin with `{MAGIC} {}`", VERSIONS[0])),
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
