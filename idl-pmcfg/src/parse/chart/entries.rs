//! Finds the entries of the lexicon that meet a demand, and where their words stand.

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::SmallVec;

use super::context::Context;
use super::item::EntryUse;
use crate::parse::outline::{NodeId, ReadingId};
use crate::parse::plan::{Demand, DemandId};
use crate::parse::positions::{Positions, PositionsMut, SetList, Width};
use crate::{EntryId, Expr, ExprKind, Limit, Spacing};

/// Takes each use of an entry, whose positions are then in the draft.
type Found<'f> = &'f mut dyn FnMut(&mut Context, EntryUse);

#[derive(Default)]
pub(crate) struct EntryFinder {
    /// Of wordless entries that parse alike, one is enough unless all analyses are wanted.
    keeps_every_entry: bool,
    /// The ways to fill the fields of the entry at hand, field after field: the reading of the first word,
    /// if there is a word, and the positions.
    readings: Vec<Option<ReadingId>>,
    positions: SetList,
    /// Where the ways of each field end in those lists.
    field_ends: Vec<usize>,
    /// The way that is being tried for each field.
    chosen: Vec<usize>,
}

impl EntryFinder {
    pub(crate) fn new(keeps_every_entry: bool) -> Self {
        Self { keeps_every_entry, ..Self::default() }
    }

    /// Finds the entries that the sentence has a word of, and those that need none.
    pub(crate) fn find(&mut self, cx: &mut Context, id: DemandId, found: Found) -> Result<(), Limit> {
        let (demand, mut entries) = (cx.plans.demand(id).clone(), Vec::new());
        for &(_, node) in demand.fields.iter() {
            entries
                .extend(cx.work.masks.readings_of(node).map(|id| cx.lattice.readings()[id.index()].entry.0));
        }
        if demand.fields.iter().all(|&(_, node)| cx.plans.outline.node(node).nullable) {
            let needed = if self.keeps_every_entry { usize::MAX } else { 1 };
            for class in wordless(cx, id).iter() {
                entries.extend(class.iter().take(needed).map(|entry| entry.0));
            }
        }
        entries.sort_unstable();
        entries.dedup();
        for entry in entries.into_iter().map(EntryId) {
            self.readings.clear();
            self.positions.clear();
            self.field_ends.clear();
            for &(field, node) in demand.fields.iter() {
                self.add_fillings(cx, entry, field, node)?;
                self.field_ends.push(self.readings.len());
            }
            self.chosen.clear();
            self.choose(cx, &demand, entry, found)?;
        }
        Ok(())
    }

    /// Adds the ways to fill one field of an entry.
    fn add_fillings(
        &mut self,
        cx: &mut Context,
        entry: EntryId,
        field: u32,
        node: NodeId,
    ) -> Result<(), Limit> {
        let (width, lattice, mut partial) = (cx.width, cx.lattice, Vec::new());
        let (masks, gap_limit) = (&cx.work.masks, &mut cx.work.gap_limit);
        for id in masks.readings_of(node) {
            match &lattice.readings()[id.index()] {
                reading if reading.entry != entry => {}
                reading if reading.whole => {
                    self.positions.grow_to(width, self.readings.len() + 1);
                    let mut set = self.positions.get_mut(width, self.readings.len());
                    set.clear();
                    set.insert_span(reading.span.clone());
                    if gap_limit.fits(width, masks, node, Positions(set.0)) {
                        self.readings.push(Some(id));
                    }
                }
                _ => partial.push(id),
            }
        }
        if partial.is_empty() && !cx.plans.outline.node(node).nullable {
            return Ok(());
        }
        let cell = cx.grammar.lexicon().entry(entry).forms(field);
        for alternative in parts_if(&cell, |kind| matches!(kind, ExprKind::Choice(_) | ExprKind::Nothing)) {
            // A word that stands alone was found through its reading.
            if matches!(alternative.kind(), ExprKind::Word(_)) {
                continue;
            }
            let tokens = parts_if(alternative, |kind| matches!(kind, ExprKind::Concat(_)));
            let has_words = tokens.iter().any(|token| matches!(token.kind(), ExprKind::Word(_)));
            for words in placements(cx, &tokens, cx.work.masks.is_tight(width, node))? {
                let set = Positions(&words);
                let reading = partial
                    .iter()
                    .copied()
                    .find(|id| set.contains(lattice.readings()[id.index()].span.start));
                if (reading.is_some() || !has_words)
                    && cx.work.gap_limit.fits(width, &cx.work.masks, node, set)
                {
                    self.positions.grow_to(width, self.readings.len() + 1);
                    self.positions.get_mut(width, self.readings.len()).assign(set);
                    self.readings.push(reading);
                }
            }
        }
        Ok(())
    }

    /// Tries each way to fill the fields after those that are chosen.
    fn choose(
        &mut self,
        cx: &mut Context,
        demand: &Demand,
        entry: EntryId,
        found: Found,
    ) -> Result<(), Limit> {
        cx.spend(1)?;
        let (width, slot) = (cx.width, self.chosen.len());
        let Some(&end) = self.field_ends.get(slot) else {
            let in_order =
                demand.order.iter().map(|&slot| self.positions.get(width, self.chosen[slot as usize]));
            if !in_order
                .filter(|field| !field.is_empty())
                .is_sorted_by(|earlier, later| earlier.precedes(*later))
            {
                return Ok(());
            }
            let draft = &mut cx.work.draft;
            draft.begin(width, slot + usize::from(demand.with_locks));
            draft.covered_mut(width).clear();
            for (slot, &way) in self.chosen.iter().enumerate() {
                draft.set_mut(width, slot).assign(self.positions.get(width, way));
                draft.covered_mut(width).insert_all(self.positions.get(width, way));
            }
            if demand.with_locks {
                draft.set_mut(width, slot).clear();
            }
            let mut readings = SmallVec::new();
            self.chosen
                .iter()
                .filter_map(|&way| self.readings[way])
                .for_each(|reading| readings.push(reading));
            found(cx, EntryUse { entry, readings });
            return Ok(());
        };
        for way in slot.checked_sub(1).map_or(0, |before| self.field_ends[before])..end {
            let set = self.positions.get(width, way);
            if self.chosen.iter().all(|&other| !self.positions.get(width, other).meets(set)) {
                self.chosen.push(way);
                crate::deep(|| self.choose(cx, demand, entry, found))?;
                self.chosen.pop();
            }
        }
        Ok(())
    }
}

/// The entries that can meet a demand without a word, in classes that parse alike.
fn wordless(cx: &mut Context, id: DemandId) -> Arc<[Vec<EntryId>]> {
    let (lexicon, demand) = (cx.grammar.lexicon(), cx.plans.demand(id).clone());
    let classify = || {
        let mut nullable = demand.fields.iter().map(|&(field, _)| lexicon.nullable(demand.category, field));
        let mut entries: Vec<_> = nullable.next().into_iter().flatten().collect();
        for also in nullable {
            let also: FxHashSet<_> = also.collect();
            entries.retain(|entry| also.contains(entry));
        }
        let mut classes = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
        for entry in entries.into_iter().map(|entry| lexicon.entry(entry)) {
            let cells: Vec<_> = demand.fields.iter().map(|&(field, _)| entry.field(field)).collect();
            classes.entry((entry.features(), cells)).or_default().push(entry.id());
        }
        classes.into_values().collect()
    };
    cx.plans.wordless.entry(id).or_insert_with(classify).clone()
}

/// The position sets over which some words and marks can be read in order.
fn placements(cx: &mut Context, tokens: &[&Expr], tight: bool) -> Result<Vec<Vec<u64>>, Limit> {
    let (lattice, words) = (cx.lattice, cx.width.words());
    let mut placements = vec![vec![0; words]];
    for token in tokens {
        let joints =
            (0..lattice.len()).filter(|&position| lattice.is_joint(position)).map(|joint| joint..joint + 1);
        let spans: Vec<_> = match token.kind() {
            ExprKind::Word(word) => {
                let word = cx.grammar.spelling().fold(word);
                lattice.words().filter(|(_, text)| *text == word).map(|(span, _)| span).collect()
            }
            ExprKind::Spacing(Spacing::Bind) if !cx.shares_joints() => joints.collect(),
            ExprKind::Spacing(mark) if mark.joins() => joints.chain(Some(0..0)).collect(),
            _ => continue,
        };
        let mut longer = IndexSet::<_, FxBuildHasher>::default();
        for placed in placements {
            cx.budget.spend(spans.len(), || 32 * longer.len() * words)?;
            let set = Positions(&placed);
            for span in &spans {
                let follows = match set.last() {
                    _ if cx.options.unordered => !span.clone().any(|position| set.contains(position)),
                    Some(last) if !span.is_empty() => last + 1 == span.start || (!tight && last < span.start),
                    _ => true,
                };
                if follows {
                    let mut both = placed.clone();
                    PositionsMut(&mut both).insert_span(span.clone());
                    longer.insert(both);
                }
            }
        }
        placements = longer.into_iter().collect();
    }
    Ok(placements)
}

/// The parts of an expression of some kind, or else the expression itself.
fn parts_if(expr: &Expr, is_kind: fn(&ExprKind) -> bool) -> Vec<&Expr> {
    if is_kind(expr.kind()) { expr.parts().collect() } else { vec![expr] }
}
