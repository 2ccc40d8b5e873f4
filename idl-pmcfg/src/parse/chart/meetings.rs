//! Where active items that wait for a phrase meet the passive items that supply it.
//!
//! Each demand that has been predicted has a *venue*. Items gather there in *buckets*, so that a newcomer
//! is tried only with those that may suit it. A *row* has a bucket for each position of the sentence.

use smallvec::SmallVec;

use super::item::ItemId;
use crate::ids::id;
use crate::parse::plan::{DemandId, StepId};

id! {
    /// Names a bucket.
    BucketId
}

id! {
    /// Names a [`Venue`].
    VenueId for Venue
}

/// An item in a bucket.
#[derive(Clone, Copy)]
pub(crate) struct Member<Detail> {
    pub(crate) item: ItemId,
    pub(crate) detail: Detail,
    /// The first 64 positions that it covers, for a quick test of overlap.
    pub(crate) covered: u64,
}

/// The two lists of a bucket.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    /// Active items, or in a pair table's row the heads.
    Waiting,
    /// Passive items, or in a pair table's row the dependents.
    Found,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        if self == Self::Waiting { Self::Found } else { Self::Waiting }
    }
}

/// A bucket for each position, and a last one for items that have none.
#[derive(Clone, Copy)]
pub(crate) struct Row(BucketId);

impl Row {
    #[inline]
    pub(crate) fn bucket(self, position: usize) -> BucketId {
        BucketId::new(self.0.index() + position)
    }
}

/// Which position of a phrase decides its bucket in a row.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum RowKey {
    /// The first position of the demand's field with this number.
    Start(u32),
    /// The position of the head word.
    Head,
}

pub(crate) struct Buckets<Detail> {
    /// Those past `count` are empty, and kept for their allocations.
    all: Vec<[Vec<Member<Detail>>; 2]>,
    count: usize,
    member_count: usize,
}

impl<Detail> Default for Buckets<Detail> {
    fn default() -> Self {
        Self { all: Vec::new(), count: 0, member_count: 0 }
    }
}

impl<Detail> Buckets<Detail> {
    pub(crate) fn reset(&mut self) {
        self.all[..self.count].iter_mut().flatten().for_each(Vec::clear);
        (self.count, self.member_count) = (0, 0);
    }

    /// A new row for a sentence of `length` positions.
    pub(crate) fn add_row(&mut self, length: usize) -> Row {
        let first = BucketId::new(self.count);
        self.count += length + 1;
        if self.all.len() < self.count {
            self.all.resize_with(self.count, Default::default);
        }
        Row(first)
    }

    #[inline]
    pub(crate) fn members(&self, bucket: BucketId, side: Side) -> &[Member<Detail>] {
        &self.all[bucket.index()][side as usize]
    }

    #[inline]
    pub(crate) fn add(&mut self, bucket: BucketId, side: Side, member: Member<Detail>) {
        self.all[bucket.index()][side as usize].push(member);
        self.member_count += 1;
    }

    pub(crate) fn bytes(&self) -> usize {
        2 * (self.count * size_of::<Vec<()>>() + self.member_count * size_of::<Member<Detail>>())
    }
}

/// The buckets of one predicted demand.
pub(crate) struct Venue {
    demand: DemandId,
    /// It has every passive item, and the active items that can take any of them.
    pub(crate) general: BucketId,
    /// A row is made when the first item waits in it.
    pub(crate) rows: SmallVec<[(RowKey, Row); 2]>,
}

#[derive(Default)]
pub(crate) struct Meetings {
    pub(crate) venues: Vec<Venue>,
    /// An active item is there with the step that it wants to take.
    pub(crate) buckets: Buckets<Option<StepId>>,
    by_demand: Vec<Option<VenueId>>,
}

impl Meetings {
    pub(crate) fn reset(&mut self) {
        self.venues.drain(..).for_each(|venue| self.by_demand[venue.demand.index()] = None);
        self.buckets.reset();
    }

    /// The venue of a demand, if it has been predicted.
    #[inline]
    pub(crate) fn venue(&self, demand: DemandId) -> Option<VenueId> {
        *self.by_demand.get(demand.index())?
    }

    pub(crate) fn add_venue(&mut self, demand: DemandId) -> VenueId {
        if self.by_demand.len() <= demand.index() {
            self.by_demand.resize(demand.index() + 1, None);
        }
        let (id, general) = (VenueId::new(self.venues.len()), self.buckets.add_row(0).bucket(0));
        self.by_demand[demand.index()] = Some(id);
        self.venues.push(Venue { demand, general, rows: SmallVec::new() });
        id
    }
}
