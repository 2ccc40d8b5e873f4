//! Passive items straight from the lexicon.

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::SmallVec;

use super::chart::{Derived, Edge, EntryUse, Label, NONE, Stage};
use super::outcome::Limit;
use super::outline::NodeId;
use super::plans::{Demand, DemandId};
use super::positions::Positions;
use super::search::Search;
use crate::{EntryId, Expr, ExprKind, FORBIDDEN, Spacing};

/// One way to fill a field of an entry: its positions, and the reading of its first word if it has one.
type Filling<const N: usize> = (Positions<N>, Option<u32>);

impl<const N: usize> Search<'_, N> {
    /// Adds the entries that meet a demand: those that the sentence has a word of, and those that need none.
    pub(crate) fn start_entries(&mut self, id: DemandId) -> Result<(), Limit> {
        let demand = self.plans.demand(id).clone();
        let readings = demand.fields.iter().flat_map(|&(_, node)| self.work.masks.readings_of(node));
        let mut entries: SmallVec<[_; 8]> =
            readings.map(|reading| self.lattice.readings()[reading as usize].entry).collect();
        if demand.fields.iter().all(|&(_, node)| self.plans.outline.node(node).nullable) {
            let needed = if self.work.chart.keeps_edges() { usize::MAX } else { 1 };
            entries.extend(self.wordless(id).iter().flat_map(|class| class.iter().take(needed)).copied());
        }
        entries.sort_unstable();
        entries.dedup();
        for entry in entries {
            let fillings = demand.fields.iter().map(|&(field, node)| self.fillings(entry, field, node));
            let fillings = fillings.collect::<Result<SmallVec<[_; 2]>, _>>()?;
            self.fill(id, &demand, entry, &fillings, &mut SmallVec::new())?;
        }
        Ok(())
    }

    fn wordless(&mut self, id: DemandId) -> Arc<[Vec<EntryId>]> {
        let (lexicon, demand) = (self.grammar.lexicon(), self.plans.demand(id).clone());
        let classify = || {
            let mut nullable =
                demand.fields.iter().map(|&(field, _)| lexicon.nullable(demand.category, field));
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
        self.plans.wordless.entry(id).or_insert_with(classify).clone()
    }

    /// The ways to fill one field of an entry.
    fn fillings(
        &mut self,
        entry: EntryId,
        field: u32,
        node: NodeId,
    ) -> Result<SmallVec<[Filling<N>; 2]>, Limit> {
        let (mut fillings, mut partial) = (SmallVec::new(), SmallVec::<[u32; 2]>::new());
        for index in self.work.masks.readings_of(node) {
            match &self.lattice.readings()[index as usize] {
                reading if reading.entry != entry => {}
                reading if reading.whole => {
                    fillings.push((Positions::span(reading.span.clone()), Some(index)))
                }
                _ => partial.push(index),
            }
        }
        if !partial.is_empty() || self.plans.outline.node(node).nullable {
            let cell = self.grammar.lexicon().entry(entry).field(field);
            for alternative in parts_if(&cell, |kind| matches!(kind, ExprKind::Choice(_) | ExprKind::Nothing))
            {
                // A word that stands alone was found through its reading.
                if matches!(alternative.kind(), ExprKind::Word(_)) {
                    continue;
                }
                let tokens = parts_if(alternative, |kind| matches!(kind, ExprKind::Concat(_)));
                let has_words = tokens.iter().any(|token| matches!(token.kind(), ExprKind::Word(_)));
                for positions in self.placements(&tokens, self.work.masks.is_tight(node))? {
                    let starts_inside =
                        |&index: &u32| positions.contains(self.lattice.readings()[index as usize].span.start);
                    let reading = partial.iter().copied().find(starts_inside);
                    fillings.extend((reading.is_some() || !has_words).then_some((positions, reading)));
                }
            }
        }
        fillings.retain(|(positions, _): &mut Filling<N>| self.fits(*positions, node));
        Ok(fillings)
    }

    /// The position sets over which some words and marks can be read in order.
    fn placements(&mut self, tokens: &[&Expr], tight: bool) -> Result<Vec<Positions<N>>, Limit> {
        let mut placements = vec![Positions::NONE];
        for token in tokens {
            let joints = (0..self.lattice.len())
                .filter(|&position| self.lattice.is_joint(position))
                .map(Positions::only);
            let spans: Vec<Positions<N>> = match token.kind() {
                ExprKind::Word(word) => {
                    let word = self.grammar.spelling().fold(word);
                    self.lattice
                        .words()
                        .filter(|(_, text)| *text == word)
                        .map(|(span, _)| Positions::span(span))
                        .collect()
                }
                ExprKind::Spacing(Spacing::Bind) => joints.collect(),
                ExprKind::Spacing(Spacing::SoftBind | Spacing::SoftSpace) => {
                    joints.chain([Positions::NONE]).collect()
                }
                _ => continue,
            };
            let mut longer = indexmap::IndexSet::<_, FxBuildHasher>::default();
            for placed in placements {
                self.budget.spend(spans.len(), || 4 * longer.len() * size_of::<Positions<N>>())?;
                let follows = |span: &&Positions<N>| match self.options.unordered {
                    true => !placed.meets(span),
                    false => placed.precedes(span) && (!tight || (placed | **span).is_interval()),
                };
                longer.extend(spans.iter().filter(follows).map(|&span| placed | span));
            }
            placements = longer.into_iter().collect();
        }
        Ok(placements)
    }

    /// Adds an item for each way to choose a filling for the fields after those `chosen`.
    fn fill(
        &mut self,
        id: DemandId,
        demand: &Demand,
        entry: EntryId,
        fillings: &[SmallVec<[Filling<N>; 2]>],
        chosen: &mut SmallVec<[Filling<N>; 4]>,
    ) -> Result<(), Limit> {
        self.spend(1)?;
        let Some(next) = fillings.get(chosen.len()) else {
            self.add_entry(id, demand, entry, chosen);
            return Ok(());
        };
        for &filling in next {
            if chosen.iter().all(|(positions, _)| !positions.meets(&filling.0)) {
                chosen.push(filling);
                crate::deep(|| self.fill(id, demand, entry, fillings, chosen))?;
                chosen.pop();
            }
        }
        Ok(())
    }

    fn add_entry(&mut self, id: DemandId, demand: &Demand, entry: EntryId, chosen: &[Filling<N>]) {
        let readings: SmallVec<[u32; 2]> = chosen.iter().filter_map(|&(_, reading)| reading).collect();
        let (own, head) = match &self.ranking {
            Some(ranking) => (
                readings.iter().fold(0, |sum: u32, &reading| sum.saturating_add(ranking.reading(reading))),
                readings.first(),
            ),
            None => (0, None),
        };
        self.work.outputs.clear();
        self.work.outputs.extend(chosen.iter().map(|&(positions, _)| positions));
        self.work.outputs.extend(demand.with_joints.then_some(Positions::NONE));
        let features = self.plans.bindings.features_id(self.grammar.lexicon().entry(entry).features());
        let mut derived = Derived {
            label: Label { stage: Stage::Passive(id), features, head: head.copied().unwrap_or(NONE) },
            covered: chosen.iter().fold(Positions::NONE, |all, &(positions, _)| all | positions),
            cost: 0,
            priority: None,
            edge: Edge { source: self.work.chart.entries.len() as u32, ..Edge::BARE },
        };
        if own != FORBIDDEN && self.price_phrase(&mut derived, own) {
            self.work.chart.entries.push(EntryUse { entry, readings });
            self.work.chart.add(&derived, &self.work.outputs);
        }
    }
}

/// The parts of an expression of some kind, or else the expression itself.
fn parts_if(expr: &Expr, is_kind: fn(&ExprKind) -> bool) -> SmallVec<[&Expr; 4]> {
    if is_kind(expr.kind()) { expr.parts().collect() } else { std::iter::once(expr).collect() }
}
