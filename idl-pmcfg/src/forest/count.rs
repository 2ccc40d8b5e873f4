//! The exact number of analyses.

use std::fmt;

use num_bigint::BigUint;

use super::graph::Forest;

/// How many there are of something.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Count {
    /// Exactly this many.
    Finite(BigUint),
    /// A cycle of rules can be taken any number of times.
    Infinite,
}

impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(formatter),
            Self::Infinite => formatter.write_str("infinite"),
        }
    }
}

impl Forest {
    /// The number of analyses, in time linear in the size of the forest.
    pub fn count(&self) -> Count {
        if self.has_cycle {
            return Count::Infinite;
        }
        let mut counts = vec![BigUint::ZERO; self.vertices.len()];
        for &vertex in &self.bottom_up {
            let mut sum = BigUint::ZERO;
            for way in self.ways_of(vertex) {
                match way.parts().map(|part| Some(&counts[part?.index()])) {
                    [Some(child), Some(rest)] => sum += child * rest,
                    [Some(only), None] | [None, Some(only)] => sum += only,
                    [None, None] => sum += 1u8,
                }
            }
            counts[vertex.index()] = sum;
        }
        Count::Finite(counts.swap_remove(Self::ROOT.index()))
    }
}
