//! Reading a weights file.

use std::cell::{Cell, RefCell};

use super::error::WeightsError;
use super::idle::IdleLines;
use super::scorer::ScorerParts;
use super::sections::{Section, is_comment, lines, not_a_number, read_number, sections, words};
use super::syntax::{MAGIC, NOTION, Part, RELATIONS, VERSIONS};
use crate::model::atom::Atom;
use crate::model::notions::Notions;
use crate::model::stages::Model;
use crate::model::table::{ANY, LANES, Lanes};
use crate::model::templates;

/// About how much of a file there is for each row of its largest table.
const BYTES_OF_A_ROW: usize = 40;
const MOST_RESERVED_ROWS: usize = 50_000;

/// Some lines of a file, after the number of the first.
type Unread<'t> = (usize, &'t str);

impl Model {
    /// The tables that only proofreading needs are left unread, and are given back.
    pub(crate) fn read<'t>(
        path: &str,
        text: &'t str,
        idle: &mut IdleLines<'_>,
    ) -> Result<(Self, Option<Unread<'t>>), WeightsError> {
        let fault = |line: usize, message: String| WeightsError { path: path.to_owned(), line, message };
        let mut lines = (1..).zip(lines(text)).filter(|(_, line)| !is_comment(line)).peekable();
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
        // Growing would copy these wide rows, which is much of the time to start. Room that is not used costs nothing.
        let rows = (text.len() / BYTES_OF_A_ROW).min(MOST_RESERVED_ROWS);
        model.arcs.reserve(rows);
        model.context.reserve(rows / 4);
        let (mut scorer, scorer_line) = (ScorerParts::new(), Cell::new(None));
        let is_wanted = |number, section: Section<'_>| {
            idle.borrow_mut().check_heading(number, section.table, section.template);
            match section.part {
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
            match section.part {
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
        for weight in words(weights) {
            let (lane, number) = match weight.iter().position(|&byte| byte == b'=') {
                None => (ANY, weight),
                Some(at) => (self.lane_named(&weight[..at])?, &weight[at + 1..]),
            };
            lanes[lane] = read_number(number).ok_or_else(|| not_a_number(weight))?;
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

    fn lane_named(&self, name: &[u8]) -> Result<usize, String> {
        let atom = Atom::from_bytes(name);
        self.relations.iter().position(|&known| known == atom).map(Ok).unwrap_or_else(|| {
            let name = String::from_utf8_lossy(name);
            self.lane(&name).ok_or_else(|| format!("`{name}` is not among this file's relations"))
        })
    }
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
