//! From the chart to a forest in which every analysis occurs once.
//!
//! Different paths through a rule can spell the same children, as in `"b" || "b"`. So the paths to an
//! active item are rebuilt as a *list*: a trie of its children in one canonical order, that of the
//! sentence. A trie has one path for each of its members, and stays as small as the chart when the
//! chart matched in that order too.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::chart::{Derivations, Edge, ItemId, NONE, Stage};
use super::outcome::Limit;
use super::search::Search;
use crate::forest::{Forest, Node, Source, Way};
use crate::{Cost, Lattice, RuleId, TreeSource};

/// An index into [`Harvest::lists`]. `NONE` is the list of no children.
type ListId = u32;

/// The last child of some members of a list, packed so that children compare in the canonical order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Child {
    /// The child's first position, and below it the argument that it fills.
    place: u32,
    item: ItemId,
    attachment: Cost,
}

/// Some members of a list: a child after each member of another list, or else the empty member.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Branch {
    child: Child,
    rest: ListId,
}

impl Child {
    /// What the empty member has for a child. It comes before all others.
    const NONE: Self = Self { place: 0, item: NONE, attachment: 0 };
    const ARGUMENT_BITS: u32 = 18;

    fn new(first_position: Option<usize>, edge: &Edge) -> Self {
        let position = first_position.unwrap_or(Lattice::MAX_POSITIONS) as u32 + 1;
        Self {
            place: position << Self::ARGUMENT_BITS | edge.argument,
            item: edge.child,
            attachment: edge.attachment,
        }
    }

    fn argument(self) -> u32 {
        self.place & ((1 << Self::ARGUMENT_BITS) - 1)
    }
}

impl Branch {
    const EMPTY: Self = Self { child: Child::NONE, rest: NONE };

    fn sort_key(&self) -> u128 {
        [self.child.place, self.child.item, self.child.attachment, self.rest]
            .into_iter()
            .fold(0, |key, part| key << 32 | u128::from(part))
    }
}

struct Harvest<'s, 'a, const N: usize> {
    search: &'s mut Search<'a, N>,
    /// The sorted branches of each list, no two with the same child.
    lists: Vec<Range<u32>>,
    branches: Vec<Branch>,
    derivations: Derivations,
    /// The list of each active item and the vertex of each passive item, once they are made.
    made: Vec<Option<u32>>,
    extended: FxHashMap<(ListId, Child), ListId>,
    forest: Forest,
    vertex_of_list: Vec<u32>,
    source_of_rule: FxHashMap<u32, u32>,
    /// The items and lists whose vertices have no ways yet.
    pending_items: Vec<(ItemId, u32)>,
    pending_lists: Vec<ListId>,
}

impl<const N: usize> Search<'_, N> {
    /// The forest below some passive items, each given with its cost as the root.
    pub(crate) fn forest(&mut self, goals: &[(ItemId, u64)]) -> Result<Forest, Limit> {
        let mut harvest = Harvest {
            derivations: self.work.chart.derivations(),
            made: vec![None; self.work.chart.items.len()],
            search: self,
            lists: Vec::new(),
            branches: Vec::new(),
            extended: FxHashMap::default(),
            forest: Forest::new(N),
            vertex_of_list: Vec::new(),
            source_of_rule: FxHashMap::default(),
            pending_items: Vec::new(),
            pending_lists: Vec::new(),
        };
        let ways: Vec<_> = goals
            .iter()
            .map(|&(goal, cost)| Way { child: harvest.item_vertex(goal), rest: NONE, label: 0, cost })
            .collect();
        harvest.forest.set_ways(Forest::ROOT, ways);
        while let Some((item, vertex)) = harvest.pending_items.pop() {
            harvest.add_node_ways(item, vertex)?;
            while let Some(list) = harvest.pending_lists.pop() {
                harvest.add_list_ways(list);
            }
        }
        Ok(harvest.forest.finish())
    }
}

impl<const N: usize> Harvest<'_, '_, N> {
    fn item_vertex(&mut self, id: ItemId) -> u32 {
        if let Some(known) = self.made[id as usize] {
            return known;
        }
        let (chart, plans) = (&self.search.work.chart, &self.search.plans);
        let label = chart.item(id).label;
        let (Stage::Passive(demand) | Stage::Active(demand)) = label.stage;
        let demand = plans.demand(demand);
        let node = Node {
            category: demand.category,
            features: plans.bindings.features(label.features).into(),
            fields: demand.fields.iter().map(|&(field, _)| field).collect(),
            words: chart.sets(id)[..demand.fields.len()]
                .iter()
                .flat_map(|set| set.words())
                .copied()
                .collect(),
        };
        let vertex = self.forest.add_vertex(Some(node));
        self.made[id as usize] = Some(vertex);
        self.pending_items.push((id, vertex));
        vertex
    }

    fn list_vertex(&mut self, list: ListId) -> u32 {
        self.vertex_of_list.resize(self.lists.len(), NONE);
        let Some(vertex) = self.vertex_of_list.get_mut(list as usize) else { return NONE };
        if *vertex == NONE {
            *vertex = self.forest.add_vertex(None);
            self.pending_lists.push(list);
        }
        *vertex
    }

    /// Gives a node one way for each declaration that built it.
    fn add_node_ways(&mut self, id: ItemId, vertex: u32) -> Result<(), Limit> {
        let (grammar, chart) = (self.search.grammar, &self.search.work.chart);
        let declaration = |edge: &Edge| match edge.previous {
            NONE => (
                false,
                grammar
                    .lexicon()
                    .entry(chart.entries[edge.source as usize].entry)
                    .first_of_declaration()
                    .index(),
            ),
            _ => (true, grammar.rule(RuleId(edge.source)).declaration.index()),
        };
        let mut edges: Vec<_> =
            chart.edges(&self.derivations, &id).map(|edge| (declaration(&edge), edge)).collect();
        edges.sort_by_key(|&(declaration, edge)| (declaration, edge.own));
        let gap_cost = self.search.gap_cost(chart.item(id).label.stage, chart.sets(id));

        let mut ways = Vec::new();
        for same in edges.chunk_by(|a, b| a.0 == b.0) {
            let children = self.list_of(same.iter().map(|&(_, edge)| edge))?;
            let edge = same[0].1;
            ways.push(Way {
                child: NONE,
                rest: self.list_vertex(children),
                label: self.source(&edge),
                cost: gap_cost + u64::from(edge.own),
            });
        }
        self.forest.set_ways(vertex, ways);
        Ok(())
    }

    fn add_list_ways(&mut self, list: ListId) {
        let ways: Vec<_> = (self.lists[list as usize].clone())
            .map(|index| match self.branches[index as usize] {
                Branch::EMPTY => Way { child: NONE, rest: NONE, label: 0, cost: 0 },
                Branch { child, rest } => Way {
                    child: self.item_vertex(child.item),
                    rest: self.list_vertex(rest),
                    label: child.argument(),
                    cost: child.attachment.into(),
                },
            })
            .collect();
        self.forest.set_ways(self.vertex_of_list[list as usize], ways);
    }

    fn source(&mut self, edge: &Edge) -> u32 {
        let (grammar, lattice) = (self.search.grammar, self.search.lattice);
        if edge.previous == NONE {
            let used = &self.search.work.chart.entries[edge.source as usize];
            let readings: Vec<_> = used.readings.iter().map(|&reading| reading as usize).collect();
            let head_word = readings.first().map(|&reading| lattice.readings()[reading].span.start);
            return self.forest.add_source(Source {
                source: TreeSource::Entry(used.entry),
                arity: 0,
                head_argument: 0,
                head_word,
                readings,
            });
        }
        *self.source_of_rule.entry(edge.source).or_insert_with(|| {
            let rule = RuleId(edge.source);
            let declaration = grammar.declaration(grammar.rule(rule).declaration);
            let (arity, head_argument) = (declaration.arguments.len(), declaration.head());
            self.forest.add_source(Source {
                source: TreeSource::Rule(rule),
                arity,
                head_argument,
                head_word: None,
                readings: Vec::new(),
            })
        })
    }

    /// The list of the children on all paths through some edges.
    fn list_of(&mut self, edges: impl Iterator<Item = Edge>) -> Result<ListId, Limit> {
        let mut branches = Vec::new();
        for edge in edges {
            let before = match self.search.work.chart.items.get(edge.previous as usize) {
                Some(head) if matches!(head.label.stage, Stage::Passive(_)) => {
                    let head_edge = Edge { child: edge.previous, argument: 1 - edge.argument, ..Edge::BARE };
                    self.extended(NONE, Child::new(head.covered.first(), &head_edge))?
                }
                _ => self.list_of_item(edge.previous)?,
            };
            if edge.child == NONE {
                branches.extend_from_slice(self.branches_of(before));
            } else {
                let child = Child::new(self.search.work.chart.item(edge.child).covered.first(), &edge);
                self.extend(before, child, &mut branches)?;
            }
        }
        self.add_list(branches)
    }

    fn list_of_item(&mut self, active: ItemId) -> Result<ListId, Limit> {
        // Every node costs something, so an item without cost has no children.
        if active == NONE || self.search.work.chart.item(active).cost == 0 {
            return Ok(NONE);
        }
        if let Some(known) = self.made[active as usize] {
            return Ok(known);
        }
        let edges: smallvec::SmallVec<[Edge; 2]> =
            self.search.work.chart.edges(&self.derivations, &active).collect();
        let list = crate::deep(|| self.list_of(edges.into_iter()))?;
        self.made[active as usize] = Some(list);
        Ok(list)
    }

    fn branches_of(&self, list: ListId) -> &[Branch] {
        self.lists
            .get(list as usize)
            .map_or(&[Branch::EMPTY], |range| &self.branches[range.start as usize..range.end as usize])
    }

    /// Adds to `branches` the members of `list`, each with `child` in its canonical place.
    fn extend(&mut self, list: ListId, child: Child, branches: &mut Vec<Branch>) -> Result<(), Limit> {
        let count = self.branches_of(list).len();
        let earlier = self.branches_of(list).partition_point(|other| other.child < child);
        if earlier > 0 {
            let rest = if earlier == count {
                list
            } else {
                self.add_list(self.branches_of(list)[..earlier].to_vec())?
            };
            branches.push(Branch { child, rest });
        }
        for index in earlier..count {
            let Branch { child: later, rest } = self.branches_of(list)[index];
            branches.push(Branch { child: later, rest: self.extended(rest, child)? });
        }
        Ok(())
    }

    /// The list of the members of `list`, each with `child` in its canonical place.
    fn extended(&mut self, list: ListId, child: Child) -> Result<ListId, Limit> {
        if let Some(&known) = self.extended.get(&(list, child)) {
            return Ok(known);
        }
        let mut branches = Vec::new();
        crate::deep(|| self.extend(list, child, &mut branches))?;
        let extended = self.add_list(branches)?;
        self.extended.insert((list, child), extended);
        Ok(extended)
    }

    /// The list of all members of some branches. Those with the same child are merged.
    fn add_list(&mut self, mut branches: Vec<Branch>) -> Result<ListId, Limit> {
        let (work, own) = (
            &*self.search.work,
            size_of_val(&self.branches[..]) + 32 * (self.lists.len() + self.extended.len()),
        );
        self.search.budget.spend(branches.len(), || work.bytes() + 3 * own)?;
        branches.sort_unstable_by_key(Branch::sort_key);
        branches.dedup();
        if branches == [Branch::EMPTY] {
            return Ok(NONE);
        }
        if branches.windows(2).any(|pair| pair[0].child == pair[1].child) {
            let merge = |same: &[Branch]| match same {
                [only] => Ok(*only),
                _ => {
                    let rests =
                        same.iter().flat_map(|branch| self.branches_of(branch.rest)).copied().collect();
                    Ok(Branch { child: same[0].child, rest: crate::deep(|| self.add_list(rests))? })
                }
            };
            branches = branches.chunk_by(|a, b| a.child == b.child).map(merge).collect::<Result<_, _>>()?;
        }
        let first = self.branches.len() as u32;
        self.branches.append(&mut branches);
        self.lists.push(first..self.branches.len() as u32);
        Ok(self.lists.len() as ListId - 1)
    }
}
