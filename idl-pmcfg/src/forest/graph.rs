//! The vertices and ways of a forest.

use std::ops::Range;

use crate::bits::ones;
use crate::ids::id;
use crate::{CategoryId, TreeSource, UsedField};

id! {
    /// Names a vertex.
    VertexId for Vertex
}

id! {
    /// Names a [`Source`].
    SourceId
}

/// All analyses of a sentence. Each occurs once, however many choices in the grammar lead to it.
#[derive(Clone, Debug)]
pub struct Forest {
    pub(super) vertices: Vec<Vertex>,
    ways: Vec<Way>,
    nodes: Vec<Node>,
    sources: Vec<Source>,
    /// The machine words in one position set.
    width: usize,
    /// The vertices, each after those that it leads to unless they lie on a cycle.
    pub(crate) bottom_up: Vec<VertexId>,
    pub(crate) has_cycle: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    ways: Range<u32>,
    /// Its place in `nodes`, unless it is a list.
    node: u32,
}

impl Vertex {
    const NO_NODE: u32 = u32::MAX;
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Way {
    /// A node.
    pub(crate) child: Option<VertexId>,
    /// A list.
    pub(crate) rest: Option<VertexId>,
    /// Of a node's way: the index of its source. Of a list's way: the child's argument.
    pub(crate) label: u32,
    pub(crate) cost: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub(crate) category: CategoryId,
    pub(crate) features: smallvec::SmallVec<[u32; 4]>,
    pub(crate) fields: smallvec::SmallVec<[u32; 4]>,
    /// The position set of each field, one after another.
    pub(crate) words: smallvec::SmallVec<[u64; 4]>,
}

/// A rule or an entry, with all that a tree needs to know of it.
#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub(crate) source: TreeSource,
    pub(crate) arity: usize,
    pub(crate) head_argument: usize,
    pub(crate) head_word: Option<usize>,
    pub(crate) readings: Vec<usize>,
}

impl Way {
    pub(crate) fn parts(&self) -> [Option<VertexId>; 2] {
        [self.child, self.rest]
    }
}

impl Forest {
    /// The vertex whose ways lead to the nodes that are whole sentences.
    pub(crate) const ROOT: VertexId = VertexId::new(0);

    pub(crate) fn new(width: usize) -> Self {
        let vertices = vec![Vertex { ways: 0..0, node: Vertex::NO_NODE }];
        Self {
            vertices,
            ways: Vec::new(),
            nodes: Vec::new(),
            sources: Vec::new(),
            width,
            bottom_up: Vec::new(),
            has_cycle: false,
        }
    }

    /// A forest without vertices, for ways that name the sources of this one.
    pub(crate) fn with_same_sources(&self) -> Self {
        Self { sources: self.sources.clone(), ..Self::new(self.width) }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.ways_of(Self::ROOT).is_empty()
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.vertices.len()
    }

    /// Roughly the memory in use.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.vertices[..]) + size_of_val(&self.ways[..]) + size_of_val(&self.nodes[..])
    }

    pub(crate) fn add_vertex(&mut self, node: Option<Node>) -> VertexId {
        let place = if node.is_some() { self.nodes.len() as u32 } else { Vertex::NO_NODE };
        self.vertices.push(Vertex { ways: 0..0, node: place });
        self.nodes.extend(node);
        VertexId::new(self.vertices.len() - 1)
    }

    pub(crate) fn add_source(&mut self, source: Source) -> SourceId {
        self.sources.push(source);
        SourceId::new(self.sources.len() - 1)
    }

    /// Moves some ways to a vertex.
    pub(crate) fn set_ways(&mut self, vertex: VertexId, ways: &mut Vec<Way>) {
        let first = self.ways.len() as u32;
        self.ways.append(ways);
        self.vertices[vertex].ways = first..self.ways.len() as u32;
    }

    /// Orders the vertices by a depth-first walk, which also meets any cycle.
    pub(crate) fn finish(mut self) -> Self {
        #[derive(Clone, Copy)]
        enum Visit {
            New,
            Open,
            Closed,
        }
        let mut visits = vec![Visit::New; self.vertices.len()];
        let mut open = vec![(Self::ROOT, 0)];
        while let Some((vertex, seen)) = open.last_mut() {
            let Some(way) = self.ways_of(*vertex).get(*seen / 2) else {
                visits[vertex.index()] = Visit::Closed;
                self.bottom_up.push(*vertex);
                open.pop();
                continue;
            };
            let part = way.parts()[*seen % 2];
            *seen += 1;
            let Some(part) = part else { continue };
            match visits[part.index()] {
                Visit::New => {
                    visits[part.index()] = Visit::Open;
                    open.push((part, 0));
                }
                Visit::Open => self.has_cycle = true,
                Visit::Closed => {}
            }
        }
        self
    }

    pub(crate) fn source_of(&self, way: &Way) -> &Source {
        &self.sources[way.label as usize]
    }

    #[inline]
    pub(crate) fn ways_of(&self, vertex: VertexId) -> &[Way] {
        let ways = &self.vertices[vertex].ways;
        &self.ways[ways.start as usize..ways.end as usize]
    }

    pub(crate) fn is_node(&self, vertex: VertexId) -> bool {
        self.vertices[vertex].node != Vertex::NO_NODE
    }

    pub(crate) fn node_of(&self, vertex: VertexId) -> &Node {
        &self.nodes[self.vertices[vertex].node as usize]
    }

    pub(crate) fn used_fields(&self, node: &Node) -> Vec<UsedField> {
        let used = |(&field, words): (&u32, &[u64])| {
            let mut positions = Vec::with_capacity(words.iter().map(|word| word.count_ones() as usize).sum());
            for (index, &word) in words.iter().enumerate() {
                ones(word).for_each(|bit| positions.push(index * 64 + bit));
            }
            UsedField { field, positions }
        };
        node.fields.iter().zip(node.words.chunks(self.width)).map(used).collect()
    }
}
