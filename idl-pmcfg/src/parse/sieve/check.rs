//! Keeps the analyses that spell the sentence.
//!
//! From the words up, each node is split into one *variant* for each set of rows that its fields can have. A
//! list is split into one variant for each choice among those of its children. An analysis with several right
//! rows is then there several times, which `merge` undoes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::decided::decided_fields;
use super::page::Page;
use super::row::{Row, Symbol};
use super::speller::{Draft, Slot, Speller};
use super::traits::{KnownTraits, field_of};
use crate::forest::{Forest, Source, VertexId, Way};
use crate::generate::rewrite::combinations;
use crate::parse::budget::Budget;
use crate::parse::chart::Context;
use crate::parse::plan::Erased;
use crate::{Expr, Limit};

/// A cycle of rules can pile up marks and empty forms without end. Where they cannot be settled, it is followed
/// only until so many stand together.
const MOST_WORDLESS_IN_A_CYCLE: usize = 4;

pub(super) struct Checked {
    pub(super) forest: Forest,
    /// No cycle was cut short.
    pub(super) is_whole: bool,
}

/// What may yet happen to the fields of a node, higher up in some analysis.
#[derive(Clone, Copy, Default, PartialEq)]
struct Fate {
    is_copied: bool,
    is_interleaved: bool,
}

/// The checked forest, or `None` if nothing in it could be wrong.
pub(super) fn check(cx: &mut Context, old: &Forest) -> Result<Option<Checked>, Limit> {
    let mut traits = KnownTraits::default();
    let Some(fates) = fates(cx, old, &mut traits) else { return Ok(None) };
    let mut checker = Checker {
        page: &Page::new(cx.grammar, cx.lattice),
        bytes: cx.work.bytes() + old.bytes(),
        budget: &mut cx.budget,
        erased: cx.erased,
        traits,
        old,
        fates,
        variants: vec![Vec::new(); old.vertex_count()],
        new: old.with_same_sources(),
        made: vec![Variant::default()],
        by_rows: FxHashMap::default(),
        is_whole: true,
    };
    // For each way, how many variants of its two parts it has been tried with.
    let mut tried = FxHashMap::<(VertexId, usize), [usize; 2]>::default();
    loop {
        let known = checker.made.len();
        for &vertex in &old.bottom_up {
            for (index, way) in old.ways_of(vertex).iter().enumerate() {
                let counts = way.parts().map(|part| checker.variants_of(part).len());
                let before = if old.has_cycle { tried.insert((vertex, index), counts) } else { None };
                checker.try_way(vertex, way, before.unwrap_or([0, 0]), counts)?;
            }
        }
        if !old.has_cycle || checker.made.len() == known {
            return Ok(Some(checker.finish()));
        }
    }
}

/// The fate of each vertex, unless no rule of the forest needs a check.
fn fates(cx: &Context, forest: &Forest, known: &mut KnownTraits) -> Option<Vec<Fate>> {
    let (mut fates, mut needs_check) = (vec![Fate::default(); forest.vertex_count()], false);
    loop {
        let mut has_changed = false;
        for &vertex in forest.bottom_up.iter().rev() {
            for way in forest.ways_of(vertex) {
                let mut fate = fates[vertex.index()];
                if forest.is_node(vertex) {
                    let (source, fields) = (forest.source_of(way).source, &forest.node_of(vertex).fields);
                    let traits =
                        known.of_all(fields.iter().map(|&field| field_of(cx.grammar, source, field)));
                    needs_check |=
                        traits.has_pre || traits.has_bind || (traits.copies && cx.work.has_stand_ins);
                    fate.is_copied |= traits.copies;
                    fate.is_interleaved |= traits.interleaves;
                }
                for below in way.parts().into_iter().flatten().map(VertexId::index) {
                    let old = fates[below];
                    fates[below].is_copied |= fate.is_copied;
                    fates[below].is_interleaved |= fate.is_interleaved;
                    has_changed |= fates[below] != old;
                }
            }
        }
        if !(forest.has_cycle && has_changed) {
            return needs_check.then_some(fates);
        }
    }
}

/// A vertex of the new forest.
#[derive(Default)]
struct Variant {
    /// Of a node: one for each used field.
    rows: Rc<[Row]>,
    /// A list has just one.
    ways: Vec<Way>,
}

struct Checker<'c> {
    page: &'c Page<'c>,
    budget: &'c mut Budget,
    erased: &'c mut Erased<'c>,
    bytes: usize,
    traits: KnownTraits,
    old: &'c Forest,
    fates: Vec<Fate>,
    /// For each old vertex. `None` is the list without children.
    variants: Vec<Vec<Option<VertexId>>>,
    new: Forest,
    made: Vec<Variant>,
    by_rows: FxHashMap<(VertexId, Rc<[Row]>), VertexId>,
    is_whole: bool,
}

impl Checker<'_> {
    fn variants_of(&self, part: Option<VertexId>) -> &[Option<VertexId>] {
        part.map_or(&[None], |part| &self.variants[part.index()])
    }

    /// Tries a way with those pairs of its parts' variants that it has not had `before`.
    fn try_way(
        &mut self,
        vertex: VertexId,
        way: &Way,
        before: [usize; 2],
        now: [usize; 2],
    ) -> Result<(), Limit> {
        for child in 0..now[0] {
            for rest in if child < before[0] { before[1] } else { 0 }..now[1] {
                self.budget.spend(Budget::DERIVATION, || self.bytes + 2 * self.new.bytes())?;
                let way = Way {
                    child: self.variants_of(way.child)[child],
                    rest: self.variants_of(way.rest)[rest],
                    ..*way
                };
                match way.child {
                    _ if self.old.is_node(vertex) => self.add_node_variants(vertex, way)?,
                    Some(child) if vertex == Forest::ROOT => {
                        if self.made[child.index()].rows.iter().all(|row| row.is_right(self.page)) {
                            self.add_way(Forest::ROOT, way);
                        }
                    }
                    Some(_) => {
                        let list = self.add_variant(vertex, Rc::default());
                        self.add_way(list, way);
                    }
                    None => self.variants[vertex.index()].push(None),
                }
            }
        }
        Ok(())
    }

    fn add_variant(&mut self, old: VertexId, rows: Rc<[Row]>) -> VertexId {
        let vertex = self.new.add_vertex(self.old.is_node(old).then(|| self.old.node_of(old).clone()));
        self.bytes += 200 + rows.iter().map(|row| size_of_val(&row.0[..])).sum::<usize>();
        self.made.push(Variant { rows, ways: Vec::new() });
        self.variants[old.index()].push(Some(vertex));
        vertex
    }

    fn add_way(&mut self, vertex: VertexId, way: Way) {
        self.bytes += 3 * size_of::<Way>();
        self.made[vertex.index()].ways.push(way);
    }

    /// `way` is one of an old node, with a new list.
    fn add_node_variants(&mut self, old: VertexId, way: Way) -> Result<(), Limit> {
        let mut reached = Vec::new();
        for rows in self.rows_by(old, &way)? {
            let Some(rows) =
                rows.into_iter().map(|row| self.reduced(old, row)).collect::<Option<Rc<[Row]>>>()
            else {
                continue;
            };
            let known = self.by_rows.get(&(old, rows.clone())).copied();
            let vertex = known.unwrap_or_else(|| self.add_variant(old, rows.clone()));
            self.by_rows.insert((old, rows), vertex);
            if !reached.contains(&vertex) {
                reached.push(vertex);
                self.add_way(vertex, way);
            }
        }
        Ok(())
    }

    /// What a node must remember of a row, unless that is known to be wrong.
    fn reduced(&mut self, node: VertexId, mut row: Row) -> Option<Row> {
        let fate = self.fates[node.index()];
        if !fate.is_copied {
            row = if fate.is_interleaved { row } else { row.locked()? }.settled(self.page)?;
        }
        let is_settled = fate == Fate::default();
        let mut wordless = row.0.split(|atom| atom.span().is_some());
        if self.old.has_cycle && !is_settled && wordless.any(|run| run.len() > MOST_WORDLESS_IN_A_CYCLE) {
            self.is_whole = false;
            return None;
        }
        Some(row)
    }

    /// Every way to give each used field of a node a row.
    fn rows_by(&mut self, vertex: VertexId, way: &Way) -> Result<Vec<Vec<Row>>, Limit> {
        let (mut children, mut list) = (Vec::new(), way.rest);
        while let Some(&Way { child: Some(child), rest, label, .. }) =
            list.map(|list| &self.made[list.index()].ways[0])
        {
            children.push((label, child));
            list = rest;
        }
        let features = Vec::from_iter(
            children.iter().map(|&(place, child)| (place, &self.new.node_of(child).features[..])),
        );
        let (node, source) = (self.old.node_of(vertex), self.old.source_of(way));
        let mut all = Vec::new();
        for fields in decided_fields(self.page.grammar, self.erased, (node, source.source), &features)? {
            all.extend(self.rows_of(vertex, (source, &fields), &children)?);
        }
        Ok(all)
    }

    /// The same for one expression in each used field. Each of the `arguments` comes with its place.
    fn rows_of(
        &mut self,
        vertex: VertexId,
        (source, exprs): (&Source, &[Expr]),
        arguments: &[(u32, VertexId)],
    ) -> Result<Vec<Vec<Row>>, Limit> {
        let mut children: Vec<(Slot, &Row)> = Vec::new();
        for &(place, child) in arguments {
            let slots = self.new.node_of(child).fields.iter().map(|&field| (place, field));
            children.extend(slots.zip(self.made[child.index()].rows.iter()));
        }
        let taken: Vec<_> =
            children.iter().flat_map(|(_, row)| &row.0).filter_map(|atom| atom.span()).collect();
        let mut fields = Vec::new();
        for (used, expr) in self.old.used_fields(self.old.node_of(vertex)).into_iter().zip(exprs) {
            let positions = self.page.positions(&used.positions);
            let is_free = |position: &usize| !taken.iter().any(|span| span.contains(position));
            let mut speller = Speller {
                page: self.page,
                traits: &mut self.traits,
                budget: self.budget,
                other_bytes: self.bytes,
                free: &positions.iter().copied().filter(is_free).collect::<Vec<_>>(),
                positions: &positions,
                children: &children,
            };
            let mut drafts = speller.spell(expr)?;
            if drafts.is_empty() {
                drafts.extend(guessed(self.page, source, used.field));
            }
            fields.push(drafts);
        }
        let mut all = Vec::new();
        for choice in combinations(fields.iter().map(Vec::len).collect()) {
            self.budget.spend(1, || self.bytes + 256 * all.len() * fields.len())?;
            let drafts = || choice.iter().zip(&fields).map(|(&index, drafts)| &drafts[index]);
            let is_used = |slot| drafts().any(|draft| draft.wordless.contains(slot));
            if children.iter().all(|(slot, row)| row.size() > 0 || is_used(slot)) {
                all.push(drafts().map(|draft| draft.row.clone()).collect());
            }
        }
        Ok(all)
    }

    fn finish(mut self) -> Checked {
        for (index, mut variant) in self.made.into_iter().enumerate() {
            self.new.set_ways(VertexId::new(index), &mut variant.ways);
        }
        Checked { forest: self.new.finish(), is_whole: self.is_whole }
    }
}

/// The row of an entry's field that a reading fills alone, although the cell is spelled otherwise.
fn guessed(page: &Page, source: &Source, field: u32) -> Option<Draft> {
    let fills = |&&number: &&usize| {
        let reading = &page.lattice.readings()[number];
        reading.whole && reading.field == field
    };
    let word = page.guessed(*source.readings.iter().find(fills)?);
    Some(Draft { row: Row::of(Symbol::Word(word)), ..Draft::default() })
}
