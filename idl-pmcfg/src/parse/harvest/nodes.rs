//! Walks the chart from its goals down, and makes a node of the forest for each passive item that it meets.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::lists::{Branch, Child, ListId, Lists};
use crate::forest::{Forest, Node, Source, SourceId, VertexId, Way, declaration_key};
use crate::parse::chart::{Builder, Chart, Context, Derivations, Edge, Goal, ItemId, Stage};
use crate::parse::plan::Plans;
use crate::parse::positions::{AnyWidth, Positions, Width};
use crate::{Grammar, Lattice, Limit, RuleId, TreeSource};

/// What a phrase has paid for the gaps in one of its fields.
type GapCost<'g> = &'g dyn Fn(Positions) -> u64;

pub(crate) struct Harvested {
    pub(crate) forest: Forest,
    /// Some analysis may be in it more than once.
    pub(crate) may_repeat: bool,
}

/// The forest below some passive items. With `keeps_rules_apart`, a way stands for one rule or entry, and not for
/// all those of a declaration.
pub(crate) fn harvest(
    cx: &mut Context,
    gap_cost: GapCost,
    goals: &[Goal],
    keeps_rules_apart: bool,
) -> Result<Harvested, Limit> {
    let chart = &cx.work.chart;
    let mut harvest = Harvest {
        grammar: cx.grammar,
        lattice: cx.lattice,
        plans: cx.plans,
        width: cx.width,
        chart,
        gap_cost,
        derivations: &chart.derivations(),
        lists: Lists::new(&mut cx.budget, cx.work.bytes()),
        forest: Forest::new(cx.width.words()),
        made: vec![Made::Nothing; chart.items.len()],
        vertex_of_list: Vec::new(),
        source_of_rule: FxHashMap::default(),
        pending_items: Vec::new(),
        pending_lists: Vec::new(),
        ways: Vec::new(),
        keeps_rules_apart,
        seen_nodes: FxHashSet::default(),
        may_repeat: false,
    };
    for goal in goals {
        let child = Some(harvest.item_vertex(goal.item));
        harvest.ways.push(Way { child, rest: None, label: 0, cost: goal.root_cost });
    }
    harvest.forest.set_ways(Forest::ROOT, &mut harvest.ways);
    while let Some((item, vertex)) = harvest.pending_items.pop() {
        harvest.add_node_ways(item, vertex)?;
        while let Some((list, vertex)) = harvest.pending_lists.pop() {
            harvest.add_list_ways(list, vertex);
        }
    }
    Ok(Harvested { forest: harvest.forest.finish(), may_repeat: harvest.may_repeat })
}

/// What has been made of an item.
#[derive(Clone, Copy)]
enum Made {
    Nothing,
    /// Of a passive item.
    Vertex(VertexId),
    /// Of an active item.
    List(Option<ListId>),
}

struct Harvest<'h> {
    grammar: &'h Grammar,
    lattice: &'h Lattice,
    plans: &'h Plans,
    width: AnyWidth,
    chart: &'h Chart,
    gap_cost: GapCost<'h>,
    derivations: &'h Derivations,
    lists: Lists<'h>,
    forest: Forest,
    made: Vec<Made>,
    vertex_of_list: Vec<Option<VertexId>>,
    source_of_rule: FxHashMap<RuleId, SourceId>,
    /// The items and lists whose vertices have no ways yet.
    pending_items: Vec<(ItemId, VertexId)>,
    pending_lists: Vec<(ListId, VertexId)>,
    /// The ways of the vertex at hand.
    ways: Vec<Way>,
    keeps_rules_apart: bool,
    /// A hash of each node as a reader sees it, with its head word.
    seen_nodes: FxHashSet<u64>,
    may_repeat: bool,
}

impl Harvest<'_> {
    fn item_vertex(&mut self, id: ItemId) -> VertexId {
        if let Made::Vertex(known) = self.made[id.index()] {
            return known;
        }
        let Stage::Passive(demand, features) = self.chart.items[id].label.stage else {
            unreachable!("goals and children are phrases")
        };
        let demand = self.plans.demand(demand);
        let node = Node {
            category: demand.category,
            features: self.plans.bindings.features(features).into(),
            fields: demand.fields.iter().map(|&(field, _)| field).collect(),
            words: self.chart.sets(self.width, id).slice(self.width, 0, demand.fields.len()).0.into(),
        };
        if self.chart.keeps_edges && !self.may_repeat {
            let seen = (node.as_seen(self.grammar, self.lattice), self.head_word(id));
            self.may_repeat = !self.seen_nodes.insert(FxBuildHasher.hash_one(seen));
        }
        let vertex = self.forest.add_vertex(Some(node));
        self.made[id.index()] = Made::Vertex(vertex);
        self.pending_items.push((id, vertex));
        vertex
    }

    /// Where an item's head word ends, and its declaration. Nodes that differ in these share no tree.
    fn head_word(&self, id: ItemId) -> Option<(usize, u64)> {
        let reading = &self.lattice.readings()[self.chart.items[id].label.head?.index()];
        Some((reading.span.end, declaration_key(self.grammar, TreeSource::Entry(reading.entry))))
    }

    fn list_vertex(&mut self, list: Option<ListId>) -> Option<VertexId> {
        let list = list?;
        self.vertex_of_list.resize(self.lists.len(), None);
        let vertex = self.vertex_of_list[list.index()].get_or_insert_with(|| {
            let vertex = self.forest.add_vertex(None);
            self.pending_lists.push((list, vertex));
            vertex
        });
        Some(*vertex)
    }

    /// Gives a node one way for each declaration that built it, and for each set of marks that this needed.
    fn add_node_ways(&mut self, id: ItemId, vertex: VertexId) -> Result<(), Limit> {
        let (grammar, chart) = (self.grammar, self.chart);
        let key = |edge: &Edge| {
            let (source, own) = match edge.builder() {
                Builder::Entry(used) => (TreeSource::Entry(chart.entries[used].entry), used.index()),
                Builder::Rule(rule) => (TreeSource::Rule(rule), rule.index()),
            };
            let marks =
                if let TreeSource::Rule(rule) = source { &grammar.table.body(rule).marks[..] } else { &[] };
            (declaration_key(grammar, source), if self.keeps_rules_apart { own } else { 0 }, marks)
        };
        let mut edges: Vec<_> = chart.edges(self.derivations, id).map(|edge| (key(&edge), edge)).collect();
        crate::sort::sort_by(&mut edges, |one, other| (one.0, one.1.own).cmp(&(other.0, other.1.own)));
        let mut previous = None;
        let fields = 0..self.forest.node_of(vertex).fields.len();
        let gap_cost: u64 =
            fields.map(|slot| (self.gap_cost)(chart.sets(self.width, id).get(self.width, slot))).sum();

        for same in edges.chunk_by(|a, b| a.0 == b.0) {
            self.may_repeat |= previous.replace(same[0].0.0) == Some(same[0].0.0);
            let mut branches = Vec::new();
            same.iter().try_for_each(|(_, edge)| self.add_branches(edge, &mut branches))?;
            let (children, cheapest) = (self.lists.add(branches)?, same[0].1);
            let (rest, label) = (self.list_vertex(children), self.source(&cheapest).index() as u32);
            self.ways.push(Way { child: None, rest, label, cost: gap_cost + u64::from(cheapest.own) });
        }
        self.forest.set_ways(vertex, &mut self.ways);
        Ok(())
    }

    fn add_list_ways(&mut self, list: ListId, vertex: VertexId) {
        for index in 0..self.lists.branches(Some(list)).len() {
            let branch = self.lists.branches(Some(list))[index];
            let way = match branch.child {
                None => Way { child: None, rest: None, label: 0, cost: 0 },
                Some(child) => Way {
                    child: Some(self.item_vertex(child.item)),
                    rest: self.list_vertex(branch.rest),
                    label: child.argument(),
                    cost: child.attachment.into(),
                },
            };
            self.ways.push(way);
        }
        self.forest.set_ways(vertex, &mut self.ways);
    }

    fn source(&mut self, edge: &Edge) -> SourceId {
        match edge.builder() {
            Builder::Entry(used) => {
                let used = &self.chart.entries[used];
                let readings: Vec<_> = used.readings.iter().map(|reading| reading.index()).collect();
                let head_word = readings.first().map(|&reading| self.lattice.readings()[reading].span.start);
                let source = TreeSource::Entry(used.entry);
                self.forest.add_source(Source { source, arity: 0, head_argument: 0, head_word, readings })
            }
            Builder::Rule(rule) => *self.source_of_rule.entry(rule).or_insert_with(|| {
                let declaration = self.grammar.declaration_of(rule);
                let (arity, head_argument) = (declaration.arguments.len(), declaration.head());
                let source = TreeSource::Rule(rule);
                self.forest.add_source(Source {
                    source,
                    arity,
                    head_argument,
                    head_word: None,
                    readings: Vec::new(),
                })
            }),
        }
    }

    /// Adds to `branches` the children on all paths through an edge.
    fn add_branches(&mut self, edge: &Edge, branches: &mut Vec<Branch>) -> Result<(), Limit> {
        let (chart, width) = (self.chart, self.width);
        let lattice = self.lattice;
        let child = |item, argument, attachment| {
            let covered = chart.covered(width, item);
            let first = match lattice.has_joints() {
                true => covered.iter().find(|&position| !lattice.is_joint(position)),
                false => covered.first(),
            };
            Child::new(item, first, argument, attachment)
        };
        let before = match edge.previous.map(|id| (id, chart.items[id].label.stage)) {
            None => None,
            Some((head, Stage::Passive(..))) => {
                self.lists.extended(None, child(head, 1 - edge.argument, 0))?
            }
            Some((active, Stage::Active(..))) => self.list_of(active)?,
        };
        match edge.child {
            None => branches.extend_from_slice(self.lists.branches(before)),
            Some(item) => self.lists.extend(before, child(item, edge.argument, edge.attachment), branches)?,
        }
        Ok(())
    }

    /// The list of the children on all paths to an active item.
    #[inline]
    fn list_of(&mut self, active: ItemId) -> Result<Option<ListId>, Limit> {
        match self.made[active.index()] {
            Made::List(known) => Ok(known),
            // Every node costs something, so an item without cost has no children.
            _ if self.chart.items[active].cost == 0 => Ok(None),
            _ => crate::deep(|| self.make_list(active)),
        }
    }

    fn make_list(&mut self, active: ItemId) -> Result<Option<ListId>, Limit> {
        let (mut branches, derivations) = (Vec::new(), self.derivations);
        self.chart.edges(derivations, active).try_for_each(|edge| self.add_branches(&edge, &mut branches))?;
        let list = self.lists.add(branches)?;
        self.made[active.index()] = Made::List(list);
        Ok(list)
    }
}
