//! Makes a forest in which each analysis occurs once, at its least cost.
//!
//! This is the subset construction for tree automata. A new vertex stands for all trees, or all rows of children,
//! that the same *set* of old vertices have. With each member the set notes how much dearer they are there than
//! in the cheapest member, so that costs come out the same.

use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::Limit;
use crate::forest::{Forest, Node, VertexId, Way, declaration_key};
use crate::parse::chart::Context;

/// Round a cycle, the costs of the members can drift apart without end. Past this many sets of the same members
/// the drift is ignored, which can only change the order of trees that go round that cycle often.
const MOST_SETS_OF_THE_SAME_MEMBERS: usize = 16;

/// The root is never a part, so its number is free to stand for the list without children.
const NO_CHILDREN: VertexId = Forest::ROOT;

/// Old vertices in ascending order, each with its extra cost.
type Set = Rc<[(VertexId, u64)]>;

/// A way of the new forest, with all that tells where it leads.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Move {
    Root { child: VertexId },
    Node { declaration: u64, look: usize, rest: VertexId },
    List { argument: u32, child: VertexId, rest: VertexId },
}

/// An old way that a move follows.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Arrival {
    vertex: VertexId,
    cost: u64,
    way: usize,
}

pub(super) fn merge(cx: &mut Context, old: &Forest) -> Result<Forest, Limit> {
    let mut merger = Merger::new(cx, old);
    let mut next = 0;
    while next < merger.sets.len() {
        for (step, arrivals) in merger.moves_with(VertexId::new(next), cx)? {
            merger.add(step, arrivals);
        }
        next += 1;
    }
    for (index, mut ways) in merger.ways.into_iter().enumerate() {
        crate::sort::sort_by(&mut ways, |one, other| one.0.cmp(&other.0));
        merger.new.set_ways(VertexId::new(index), &mut ways.into_iter().map(|(_, way)| way).collect());
    }
    Ok(merger.new.finish())
}

struct Merger<'m> {
    old: &'m Forest,
    /// For each old vertex: the ways that have it as a part, each by its vertex and its place there.
    uses: Vec<Vec<(VertexId, usize)>>,
    /// For each old node: a number for how it looks to a reader.
    looks: Vec<usize>,
    /// For each old vertex: the new ones that have had their turn and have it as a member, with its extra cost.
    found_in: Vec<Vec<(VertexId, u64)>>,
    new: Forest,
    /// For each new vertex.
    sets: IndexSet<Set, FxBuildHasher>,
    /// For each new vertex: its ways, each with the place of an old way, which gives their order.
    ways: Vec<Vec<(usize, Way)>>,
    /// In a forest with a cycle: the new vertices that have these members.
    by_members: FxHashMap<Vec<VertexId>, Vec<VertexId>>,
    bytes: usize,
}

impl<'m> Merger<'m> {
    fn new(cx: &Context, old: &'m Forest) -> Self {
        let (mut uses, mut looks) = (vec![Vec::new(); old.vertex_count()], vec![0; old.vertex_count()]);
        let (mut distinct, mut may_be_empty) =
            (IndexSet::<Node, FxBuildHasher>::default(), vec![(NO_CHILDREN, 0)]);
        for &vertex in &old.bottom_up {
            if old.is_node(vertex) {
                looks[vertex.index()] =
                    distinct.insert_full(old.node_of(vertex).as_seen(cx.grammar, cx.lattice)).0;
            }
            for (place, way) in old.ways_of(vertex).iter().enumerate() {
                if let Some(child) = way.child {
                    uses[child.index()].push((vertex, place));
                } else if !old.is_node(vertex) {
                    may_be_empty.push((vertex, way.cost));
                    continue;
                }
                if vertex != Forest::ROOT {
                    uses[way.rest.unwrap_or(NO_CHILDREN).index()].push((vertex, place));
                }
            }
        }
        Self {
            old,
            uses,
            looks,
            found_in: vec![Vec::new(); old.vertex_count()],
            new: old.with_same_sources(),
            sets: IndexSet::from_iter([may_be_empty.into()]),
            ways: vec![Vec::new()],
            by_members: FxHashMap::default(),
            bytes: cx.work.bytes() + 3 * old.bytes(),
        }
    }

    /// The moves that have a new vertex as a part, and no part that is newer.
    fn moves_with(
        &mut self,
        own: VertexId,
        cx: &mut Context,
    ) -> Result<IndexMap<Move, Vec<Arrival>, FxBuildHasher>, Limit> {
        let (mut moves, mut count) = (IndexMap::<_, Vec<_>, _>::default(), 0);
        for &(member, extra) in self.sets[own.index()].iter() {
            self.found_in[member.index()].push((own, extra));
            for &(vertex, place) in &self.uses[member.index()] {
                let way = &self.old.ways_of(vertex)[place];
                let mut arrive = |step, more: u64| {
                    count += 1;
                    moves.entry(step).or_default().push(Arrival {
                        vertex,
                        cost: way.cost + extra + more,
                        way: place,
                    });
                };
                match way.child {
                    _ if vertex == Forest::ROOT => arrive(Move::Root { child: own }, 0),
                    None => {
                        let declaration = declaration_key(cx.grammar, self.old.source_of(way).source);
                        arrive(Move::Node { declaration, look: self.looks[vertex.index()], rest: own }, 0);
                    }
                    Some(child) if child == member => {
                        for &(rest, more) in &self.found_in[way.rest.unwrap_or(NO_CHILDREN).index()] {
                            arrive(Move::List { argument: way.label, child: own, rest }, more);
                        }
                    }
                    Some(child) => {
                        for &(child, more) in &self.found_in[child.index()] {
                            arrive(Move::List { argument: way.label, child, rest: own }, more);
                        }
                    }
                }
                cx.budget.spend(2, || self.bytes + 2 * self.new.bytes() + 128 * count)?;
            }
        }
        cx.budget.charge(count);
        Ok(moves)
    }

    fn add(&mut self, step: Move, mut arrivals: Vec<Arrival>) {
        crate::sort::sort(&mut arrivals);
        arrivals.dedup_by_key(|arrival| arrival.vertex);
        let Some(&best) = arrivals.iter().min_by_key(|arrival| arrival.cost) else { return };
        let (child, rest) = match step {
            Move::Root { child } => (Some(child), NO_CHILDREN),
            Move::Node { rest, .. } => (None, rest),
            Move::List { child, rest, .. } => (Some(child), rest),
        };
        let vertex = match step {
            Move::Root { .. } => Forest::ROOT,
            _ => self.vertex_of(
                arrivals.iter().map(|each| (each.vertex, each.cost - best.cost)).collect(),
                best.vertex,
            ),
        };
        let label = self.old.ways_of(best.vertex)[best.way].label;
        let rest = Some(rest).filter(|&rest| rest != NO_CHILDREN);
        self.ways[vertex.index()].push((best.way, Way { child, rest, label, cost: best.cost }));
        self.bytes += 3 * size_of::<Way>();
    }

    /// The new vertex of a set. If that is a node, it looks like its `cheapest` member.
    fn vertex_of(&mut self, set: Set, cheapest: VertexId) -> VertexId {
        if let Some(known) = self.sets.get_index_of(&set) {
            return VertexId::new(known);
        }
        if self.old.has_cycle {
            let alike = self.by_members.entry(set.iter().map(|member| member.0).collect()).or_default();
            if let Some(&last) = alike.get(MOST_SETS_OF_THE_SAME_MEMBERS - 1) {
                return last;
            }
            alike.push(VertexId::new(self.sets.len()));
        }
        self.bytes += 100 + 3 * size_of_val(&*set);
        self.sets.insert(set);
        self.ways.push(Vec::new());
        self.new.add_vertex(self.old.is_node(cheapest).then(|| self.old.node_of(cheapest).clone()))
    }
}
