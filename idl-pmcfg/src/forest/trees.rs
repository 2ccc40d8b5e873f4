//! The analyses one by one, best first: Huang and Chiang's lazy k-best algorithm.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::graph::{Forest, VertexId, Way};
use crate::{Limit, Options, Tree};

/// About what a node of a tree takes, together with what is made of it for output.
const BYTES_OF_A_NODE: usize = 1_000;
/// One tree may take this much, however little memory is allowed.
const LEAST_ROOM_FOR_A_TREE: usize = 32 << 20;

/// One derivation of a vertex: a way, and which derivation of each of the way's parts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Derivation {
    cost: u64,
    way: usize,
    ranks: [usize; 2],
}

/// The derivations of a vertex that has been asked for more than its best.
#[derive(Default)]
struct Ranked {
    found: Vec<Derivation>,
    candidates: BinaryHeap<Reverse<Derivation>>,
    /// How many of those found have had their successors made candidates.
    expanded: usize,
}

struct Enumerator<'f> {
    forest: &'f Forest,
    best: Vec<Derivation>,
    ranked: FxHashMap<VertexId, Ranked>,
    /// How many derivations `ranked` holds.
    held: usize,
    /// How many more nodes the tree that is being built may have. Phrases without words can double it at each level.
    room: usize,
}

impl Forest {
    /// The analyses, best first. Each is built only when it is asked for, and there may be no last.
    pub fn trees(&self) -> impl Iterator<Item = Tree> + '_ {
        self.trees_within(usize::MAX).map_while(Result::ok)
    }

    /// As [`trees`](Self::trees). The order takes memory that grows with each tree, and the trees end with
    /// [`Limit::Memory`] once that and the forest pass `max_memory` bytes, or a single tree would.
    pub fn trees_within(&self, max_memory: usize) -> impl Iterator<Item = Result<Tree, Limit>> + '_ {
        // A list that grows has up to twice the room that it needs, and for a moment its old room too.
        let most_held = max_memory.saturating_sub(self.bytes()) / (3 * size_of::<Derivation>());
        let mut enumerator = Some(Enumerator::new(self));
        (0..).map_while(move |rank| {
            let mut own = enumerator.take()?;
            let root = own.derivation(Self::ROOT, rank)?;
            own.room = if own.held > most_held {
                0
            } else {
                max_memory.max(LEAST_ROOM_FOR_A_TREE) / BYTES_OF_A_NODE
            };
            let Some(mut tree) = own.tree(self.ways_of(Self::ROOT)[root.way].child?, root.ranks[0]) else {
                return Some(Err(Limit::Memory));
            };
            (tree.cost, enumerator) = (root.cost, Some(own));
            Some(Ok(tree))
        })
    }

    /// The best tree, unless it is too large.
    pub(crate) fn best_tree(&self, options: &Options) -> Option<Tree> {
        self.trees_within(options.max_memory.unwrap_or(usize::MAX)).next()?.ok()
    }

    pub(crate) fn least_cost(&self) -> u64 {
        Enumerator::new(self).best[Self::ROOT.index()].cost
    }
}

impl<'f> Enumerator<'f> {
    fn new(forest: &'f Forest) -> Self {
        let unknown = Derivation { cost: u64::MAX, way: 0, ranks: [0, 0] };
        let mut enumerator = Self {
            forest,
            best: vec![unknown; forest.vertices.len()],
            ranked: FxHashMap::default(),
            held: 0,
            room: 0,
        };
        // Without cycles one sweep finds every least cost. With them, sweeps go on until nothing improves.
        while enumerator.improve_best() && forest.has_cycle {}
        enumerator
    }

    fn improve_best(&mut self) -> bool {
        let mut improved = false;
        for &vertex in &self.forest.bottom_up {
            if let Some(least) =
                self.first_candidates(vertex).min().filter(|least| *least < self.best[vertex.index()])
            {
                self.best[vertex.index()] = least;
                improved = true;
            }
        }
        improved
    }

    /// Each way of a vertex, with the best derivations of its parts.
    fn first_candidates(&self, vertex: VertexId) -> impl Iterator<Item = Derivation> {
        let least = |part: Option<VertexId>| part.map_or(0, |part| self.best[part.index()].cost);
        self.forest.ways_of(vertex).iter().enumerate().map(move |(index, way)| Derivation {
            cost: way.cost.saturating_add(least(way.child)).saturating_add(least(way.rest)),
            way: index,
            ranks: [0, 0],
        })
    }

    /// The derivation of a vertex with this many before it.
    fn derivation(&mut self, vertex: VertexId, rank: usize) -> Option<Derivation> {
        let best = self.best[vertex.index()];
        if rank == 0 {
            return Some(best);
        }
        if !self.ranked.contains_key(&vertex) {
            self.held += 4 + self.forest.ways_of(vertex).len();
            let candidates =
                self.first_candidates(vertex).filter(|other| other.way != best.way).map(Reverse).collect();
            self.ranked.insert(vertex, Ranked { found: vec![best], candidates, expanded: 0 });
        }
        loop {
            let ranked = self.ranked.get_mut(&vertex)?;
            if let Some(&known) = ranked.found.get(rank) {
                return Some(known);
            }
            if let Some(&last) = ranked.found.get(ranked.expanded) {
                ranked.expanded += 1;
                crate::deep(|| self.add_successors(vertex, last));
            } else {
                let Reverse(next) = ranked.candidates.pop()?;
                ranked.found.push(next);
            }
        }
    }

    /// The child's rank rises only while the rest's is 0, so each pair of ranks has one predecessor.
    fn add_successors(&mut self, vertex: VertexId, last: Derivation) {
        let parts = self.forest.ways_of(vertex)[last.way].parts();
        for (side, part) in parts.into_iter().enumerate().skip(usize::from(last.ranks[1] > 0)) {
            let Some(part) = part else { continue };
            let [old, new] = [0, 1].map(|step| self.derivation(part, last.ranks[side] + step));
            if let (Some(old), Some(new), Some(ranked)) = (old, new, self.ranked.get_mut(&vertex)) {
                let mut next = Derivation { cost: last.cost.saturating_add(new.cost - old.cost), ..last };
                next.ranks[side] += 1;
                ranked.candidates.push(Reverse(next));
                self.held += 1;
            }
        }
    }

    fn chosen(&mut self, vertex: VertexId, rank: usize) -> (Way, Derivation) {
        let derivation = self.derivation(vertex, rank).expect("a derivation's parts were found before it");
        (self.forest.ways_of(vertex)[derivation.way], derivation)
    }

    fn tree(&mut self, vertex: VertexId, rank: usize) -> Option<Tree> {
        self.room = self.room.checked_sub(1)?;
        let (way, derivation) = self.chosen(vertex, rank);
        let (node, source) = (self.forest.node_of(vertex), self.forest.source_of(&way));
        let mut children = vec![None; source.arity];
        let (mut list, mut rank) = (way.rest, derivation.ranks[1]);
        while let Some(vertex) = list {
            let (way, derivation) = self.chosen(vertex, rank);
            if let Some(child) = way.child {
                children[way.label as usize] = Some(crate::deep(|| self.tree(child, derivation.ranks[0]))?);
            }
            (list, rank) = (way.rest, derivation.ranks[1]);
        }
        let fields = self.forest.used_fields(node);
        let by_rank = children.get(source.head_argument).into_iter().chain(&children).flatten();
        let head = (source.head_word.into_iter())
            .chain(by_rank.filter_map(|child: &Tree| child.head))
            .chain(fields.iter().filter_map(|field| field.positions.first().copied()))
            .next();
        Some(Tree {
            source: source.source,
            category: node.category,
            features: node.features.to_vec(),
            fields,
            children,
            readings: source.readings.clone(),
            head,
            cost: derivation.cost,
        })
    }
}
