//! What is left of a rule while it is being matched.
//!
//! A term starts as the demanded fields of a rule. As words and arguments are found, leaves turn into
//! *registers*, which name position sets that the chart item holds, and neighbouring registers merge.
//! So `x.s ++ "and" ++ y.s` becomes `r1 ++ "and" ++ y.s`, then `r1 ++ y.s`, and at last `r1`.
//!
//! In the words of Hublet (2022), a term is a cut through the rule's IDL graph, its registers are the stack
//! of position sets, and the fields that are placed ahead of their neighbours are the context table.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::Selector;
use crate::parse::outline::NodeId;

/// Names one of the position sets that a step works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Register(u32);

impl Register {
    /// The register that always holds the empty set. The sets of an item follow it.
    pub(crate) const EMPTY: Self = Self(0);

    /// The register that comes `count` after this one.
    pub(crate) fn plus(self, count: usize) -> Self {
        Self(self.0 + count as u32)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// More than any rule has arguments.
pub(crate) const FIRST_STAND_IN: u32 = 1 << 20;

/// The indices that lead from a term to one of its descendants.
pub(crate) type Path = SmallVec<[usize; 8]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub(crate) op: Op,
    pub(crate) parts: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    /// The root: one part for each demanded field.
    Fields,
    /// A demanded field, to be checked against the sentence's masks.
    Field(NodeId),
    Empty,
    /// A part that has been matched.
    Placed(Register),
    Token(NodeId),
    Argument {
        /// From [`FIRST_STAND_IN`] on it is no argument of the rule, but stands in for a copy.
        argument: u32,
        field: u32,
        node: NodeId,
    },
    /// The same words again as in the first register. The second has those that are locked to the next.
    Copy([Register; 2]),
    Concat,
    /// An interleave.
    Mix,
    /// An interleave in which, of each of these pairs of parts, the first precedes the second.
    Ordered(Arc<[(u32, u32)]>),
    Choice,
    /// A choice that a feature of an argument makes.
    Case(Arc<Selector>),
    Lock,
    /// An interval only because of where it is used. Unlike a lock, it does not bind copies.
    Tight,
    /// An interval that is being matched from left to right, with all that it covers so far.
    Sweep(Register),
    /// A part of a sweep that must have no words.
    Vacant,
}

impl Op {
    fn is_unit(&self) -> bool {
        matches!(self, Self::Token(_) | Self::Argument { .. } | Self::Copy(_)) || self.is_choice()
    }

    /// Whether just one of its parts is taken.
    pub(crate) fn is_choice(&self) -> bool {
        matches!(self, Self::Choice | Self::Case(_))
    }
}

impl Term {
    pub(crate) fn leaf(op: Op) -> Self {
        Self { op, parts: Vec::new() }
    }

    pub(crate) fn wrap(op: Op, body: Self) -> Self {
        Self { op, parts: vec![body] }
    }

    pub(crate) fn at(&self, path: &[usize]) -> &Self {
        path.iter().fold(self, |term, &index| &term.parts[index])
    }

    pub(crate) fn at_mut(&mut self, path: &[usize]) -> &mut Self {
        path.iter().fold(self, |term, &index| &mut term.parts[index])
    }

    /// Whether this term or any below it passes `test`.
    pub(crate) fn any(&self, test: &mut dyn FnMut(&Op) -> bool) -> bool {
        test(&self.op) || self.parts.iter().any(|part| part.any(test))
    }

    /// Calls `visit` on this term and all below it, left to right.
    pub(crate) fn walk(&self, visit: &mut dyn FnMut(&Op)) {
        visit(&self.op);
        self.parts.iter().for_each(|part| part.walk(visit));
    }

    pub(crate) fn walk_mut(&mut self, visit: &mut dyn FnMut(&mut Op)) {
        visit(&mut self.op);
        self.parts.iter_mut().for_each(|part| part.walk_mut(visit));
    }

    pub(crate) fn mentions(&self, wanted: u32) -> bool {
        self.any(&mut |op| matches!(*op, Op::Argument { argument, .. } if argument == wanted))
    }

    /// Whether this is what one move deals with: a leaf to match, or a choice to make.
    pub(crate) fn is_unit(&self) -> bool {
        self.op.is_unit()
    }

    pub(crate) fn is_vacant(&self, path: &[usize]) -> bool {
        self.ancestors(path).any(|(above, _)| above.op == Op::Vacant)
    }

    /// The terms above `path`, outermost first, each with the index of the part that leads on.
    pub(crate) fn ancestors(&self, path: &[usize]) -> impl Iterator<Item = (&Self, usize)> {
        path.iter()
            .scan(self, |current, &index| Some((std::mem::replace(current, &current.parts[index]), index)))
    }

    /// The outermost terms at or below `path` that pass `test`.
    pub(crate) fn find(&self, path: &[usize], test: fn(&Self) -> bool) -> Vec<Path> {
        let mut found = Vec::new();
        self.at(path).find_below(&mut Path::from_slice(path), test, &mut found);
        found
    }

    fn find_below(&self, path: &mut Path, test: fn(&Self) -> bool, found: &mut Vec<Path>) {
        if test(self) {
            return found.push(Path::from_slice(path));
        }
        for (index, part) in self.parts.iter().enumerate() {
            path.push(index);
            part.find_below(path, test, found);
            path.pop();
        }
    }

    /// The keys of the arguments' fields, unless one key may occur twice in the same analysis.
    pub(crate) fn distinct_uses(&self, key: fn(u32, u32) -> (u32, u32)) -> Option<Vec<(u32, u32)>> {
        let mut all = match self.op {
            Op::Argument { argument, field, .. } => vec![key(argument, field)],
            _ => Vec::new(),
        };
        for part in &self.parts {
            for used in part.distinct_uses(key)? {
                if !all.contains(&used) {
                    all.push(used);
                } else if !self.op.is_choice() {
                    return None;
                }
            }
        }
        Some(all)
    }

    /// Whether nothing is left to match.
    pub(crate) fn is_done(&self) -> bool {
        !self.any(&mut |op| op.is_unit())
    }
}
