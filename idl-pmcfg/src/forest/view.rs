//! The forest as a graph, for those who draw or inspect it.

use super::graph::{Forest, VertexId};
use crate::{CategoryId, TreeSource, UsedField};

/// A node that some analyses share.
#[derive(Clone, Copy, Debug)]
pub struct ForestNode<'f> {
    forest: &'f Forest,
    vertex: VertexId,
}

/// One way in which a [`ForestNode`] is built.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ForestWay<'f> {
    /// The rule or the entry.
    pub source: TreeSource,
    /// One for each argument of the rule. `None` is an argument with no used field.
    pub children: Vec<Option<ForestNode<'f>>>,
}

impl Forest {
    /// The nodes that are whole sentences.
    pub fn roots(&self) -> impl Iterator<Item = ForestNode<'_>> {
        self.ways_of(Self::ROOT)
            .iter()
            .filter_map(|way| Some(ForestNode { forest: self, vertex: way.child? }))
    }
}

impl<'f> ForestNode<'f> {
    /// A number that no other node of the forest has.
    pub fn id(self) -> usize {
        self.vertex.index()
    }

    /// Its category.
    pub fn category(self) -> CategoryId {
        self.forest.node_of(self.vertex).category
    }

    /// The value of each of the category's features.
    pub fn features(self) -> &'f [u32] {
        &self.forest.node_of(self.vertex).features
    }

    /// The fields that the sentence uses.
    pub fn fields(self) -> Vec<UsedField> {
        self.forest.used_fields(self.forest.node_of(self.vertex))
    }

    /// Every rule and row of children that builds this node. They are found as they are asked for.
    pub fn ways(self) -> impl Iterator<Item = ForestWay<'f>> {
        let forest = self.forest;
        let started = forest.ways_of(self.vertex).iter().rev().map(|way| {
            let source = forest.source_of(way);
            (ForestWay { source: source.source, children: vec![None; source.arity] }, way.rest)
        });
        let mut unfinished: Vec<_> = started.collect();
        std::iter::from_fn(move || {
            loop {
                let (partial, list) = unfinished.pop()?;
                let Some(list) = list else { return Some(partial) };
                unfinished.extend(forest.ways_of(list).iter().rev().map(|way| {
                    let mut longer = partial.clone();
                    if let Some(vertex) = way.child {
                        longer.children[way.label as usize] = Some(ForestNode { forest, vertex });
                    }
                    (longer, way.rest)
                }));
            }
        })
    }
}
