//! All analyses of a sentence, packed so that what they share is stored once.
//!
//! The forest is a graph of *vertices*, each with several *ways*, of which an analysis takes one. A
//! vertex is a node of the analyses, or a list of children. A node's way names a rule and leads to a
//! list. A list's way leads to one child and to the list of the others.

mod count;
mod trees;
mod view;

use std::ops::Range;

pub use count::Count;
pub use view::{ForestNode, ForestWay};

use crate::parse::ones;
use crate::{CategoryId, TreeSource, UsedField};

/// Stands for a missing vertex, and in a chart for a missing item, edge or reading.
pub(crate) const NONE: u32 = u32::MAX;

/// All analyses of a sentence. Each occurs once, however many choices in the grammar lead to it.
#[derive(Clone, Debug)]
pub struct Forest {
    vertices: Vec<Vertex>,
    ways: Vec<Way>,
    nodes: Vec<Node>,
    sources: Vec<Source>,
    /// The machine words in one position set.
    width: usize,
    /// The vertices, each after those that it leads to unless they lie on a cycle.
    bottom_up: Vec<u32>,
    has_cycle: bool,
}

#[derive(Clone, Debug)]
struct Vertex {
    ways: Range<u32>,
    node: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Way {
    /// A node, if any.
    pub(crate) child: u32,
    /// A list, if any.
    pub(crate) rest: u32,
    /// Of a node's way: its source. Of a list's way: the child's argument.
    pub(crate) label: u32,
    pub(crate) cost: u64,
}

#[derive(Clone, Debug)]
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
    fn parts(&self) -> [u32; 2] {
        [self.child, self.rest]
    }
}

impl Forest {
    /// The vertex whose ways lead to the nodes that are whole sentences.
    pub(crate) const ROOT: u32 = 0;

    pub(crate) fn new(width: usize) -> Self {
        let vertices = vec![Vertex { ways: 0..0, node: NONE }];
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

    pub(crate) fn add_vertex(&mut self, node: Option<Node>) -> u32 {
        self.vertices
            .push(Vertex { ways: 0..0, node: if node.is_some() { self.nodes.len() as u32 } else { NONE } });
        self.nodes.extend(node);
        self.vertices.len() as u32 - 1
    }

    pub(crate) fn add_source(&mut self, source: Source) -> u32 {
        self.sources.push(source);
        self.sources.len() as u32 - 1
    }

    pub(crate) fn set_ways(&mut self, vertex: u32, ways: impl IntoIterator<Item = Way>) {
        let first = self.ways.len() as u32;
        self.ways.extend(ways);
        self.vertices[vertex as usize].ways = first..self.ways.len() as u32;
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
                visits[*vertex as usize] = Visit::Closed;
                self.bottom_up.push(*vertex);
                open.pop();
                continue;
            };
            let part = way.parts()[*seen % 2];
            *seen += 1;
            match visits.get(part as usize) {
                Some(Visit::New) => {
                    visits[part as usize] = Visit::Open;
                    open.push((part, 0));
                }
                Some(Visit::Open) => self.has_cycle = true,
                _ => {}
            }
        }
        self
    }

    fn ways_of(&self, vertex: u32) -> &[Way] {
        let ways = &self.vertices[vertex as usize].ways;
        &self.ways[ways.start as usize..ways.end as usize]
    }

    fn node_of(&self, vertex: u32) -> &Node {
        &self.nodes[self.vertices[vertex as usize].node as usize]
    }

    fn used_fields(&self, node: &Node) -> Vec<UsedField> {
        let members = |(index, &word): (usize, &u64)| ones(word).map(move |bit| index * 64 + bit);
        let sets = node.fields.iter().zip(node.words.chunks(self.width));
        sets.map(|(&field, words)| UsedField {
            field,
            positions: words.iter().enumerate().flat_map(members).collect(),
        })
        .collect()
    }
}
