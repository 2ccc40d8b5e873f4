//! Sets of rows of children, in which each row occurs once.
//!
//! Different paths through a rule can spell the same children, as in `"b" || "b"`. So the paths to an
//! active item are rebuilt as a *list*: a trie of its children in one canonical order, that of the
//! sentence. A trie has one path for each of its members, and stays as small as the chart when the
//! chart matched in that order too.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::ids::id;
use crate::parse::budget::Budget;
use crate::parse::chart::ItemId;
use crate::{Cost, Lattice, Limit};

id! {
    /// Names a list. Where one is optional, `None` is the list whose only member has no children.
    ListId
}

/// The last child of some members of a list. Children compare in the canonical order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Child {
    /// The child's first position that is no joint, and below it the argument that it fills.
    place: u32,
    pub(super) item: ItemId,
    pub(super) attachment: Cost,
}

/// Some members of a list: a child after each member of another list, or else the member without children.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Branch {
    pub(super) child: Option<Child>,
    pub(super) rest: Option<ListId>,
}

impl Child {
    const ARGUMENT_BITS: u32 = 18;

    pub(super) fn new(item: ItemId, first_position: Option<usize>, argument: u32, attachment: Cost) -> Self {
        let position = first_position.unwrap_or(Lattice::MAX_POSITIONS) as u32 + 1;
        Self { place: position << Self::ARGUMENT_BITS | argument, item, attachment }
    }

    pub(super) fn argument(self) -> u32 {
        self.place & ((1 << Self::ARGUMENT_BITS) - 1)
    }
}

impl Branch {
    const EMPTY: Self = Self { child: None, rest: None };

    /// One number, which compares faster than the fields do.
    #[inline]
    fn sort_key(&self) -> u128 {
        let Some(child) = self.child else { return 0 };
        let high = u64::from(child.place) << 32 | child.item.index() as u64;
        let low =
            u64::from(child.attachment) << 32 | self.rest.map_or(u32::MAX as u64, |rest| rest.index() as u64);
        u128::from(high) << 64 | u128::from(low)
    }
}

pub(super) struct Lists<'b> {
    budget: &'b mut Budget,
    /// The memory that is in use besides these lists.
    other_bytes: usize,
    /// The sorted branches of each list, no two with the same child.
    ranges: Vec<Range<u32>>,
    branches: Vec<Branch>,
    extended: FxHashMap<(Option<ListId>, Child), Option<ListId>>,
}

impl<'b> Lists<'b> {
    pub(super) fn new(budget: &'b mut Budget, other_bytes: usize) -> Self {
        Self { budget, other_bytes, ranges: Vec::new(), branches: Vec::new(), extended: FxHashMap::default() }
    }

    pub(super) fn len(&self) -> usize {
        self.ranges.len()
    }

    #[inline]
    pub(super) fn branches(&self, list: Option<ListId>) -> &[Branch] {
        let Some(list) = list else { return &[Branch::EMPTY] };
        let range = &self.ranges[list.index()];
        &self.branches[range.start as usize..range.end as usize]
    }

    /// Adds to `branches` the members of `list`, each with `child` in its canonical place.
    pub(super) fn extend(
        &mut self,
        list: Option<ListId>,
        child: Child,
        branches: &mut Vec<Branch>,
    ) -> Result<(), Limit> {
        let count = self.branches(list).len();
        let earlier = self.branches(list).partition_point(|other| other.child < Some(child));
        if earlier > 0 {
            let rest =
                if earlier == count { list } else { self.add(self.branches(list)[..earlier].to_vec())? };
            branches.push(Branch { child: Some(child), rest });
        }
        for index in earlier..count {
            let Branch { child: later, rest } = self.branches(list)[index];
            branches.push(Branch { child: later, rest: self.extended(rest, child)? });
        }
        Ok(())
    }

    /// The list of the members of `list`, each with `child` in its canonical place.
    pub(super) fn extended(&mut self, list: Option<ListId>, child: Child) -> Result<Option<ListId>, Limit> {
        if let Some(&known) = self.extended.get(&(list, child)) {
            return Ok(known);
        }
        let mut branches = Vec::new();
        crate::deep(|| self.extend(list, child, &mut branches))?;
        let extended = self.add(branches)?;
        self.extended.insert((list, child), extended);
        Ok(extended)
    }

    /// The list of all members of some branches. Those with the same child are merged.
    pub(super) fn add(&mut self, mut branches: Vec<Branch>) -> Result<Option<ListId>, Limit> {
        let own = size_of_val(&self.branches[..]) + 32 * (self.ranges.len() + self.extended.len());
        self.budget.spend(branches.len(), || self.other_bytes + 3 * own)?;
        branches.sort_unstable_by_key(Branch::sort_key);
        branches.dedup();
        if branches == [Branch::EMPTY] {
            return Ok(None);
        }
        if branches.windows(2).any(|pair| pair[0].child == pair[1].child) {
            branches = self.merged(&branches)?;
        }
        let first = self.branches.len() as u32;
        self.branches.append(&mut branches);
        self.ranges.push(first..self.branches.len() as u32);
        Ok(Some(ListId::new(self.ranges.len() - 1)))
    }

    fn merged(&mut self, sorted: &[Branch]) -> Result<Vec<Branch>, Limit> {
        let mut merged = Vec::new();
        for same in sorted.chunk_by(|a, b| a.child == b.child) {
            let mut branch = same[0];
            if same.len() > 1 {
                let mut rests = Vec::new();
                same.iter().for_each(|branch| rests.extend_from_slice(self.branches(branch.rest)));
                branch.rest = crate::deep(|| self.add(rests))?;
            }
            merged.push(branch);
        }
        Ok(merged)
    }
}
