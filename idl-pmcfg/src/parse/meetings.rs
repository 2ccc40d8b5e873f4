//! Where active items that wait for a phrase meet the passive items that supply it.

use smallvec::SmallVec;

use super::chart::ItemId;
use super::plans::DemandId;

/// An item in a bucket, with the first word of its positions for a quick test of overlap.
#[derive(Clone, Copy)]
pub(crate) struct Member {
    pub(crate) item: ItemId,
    /// The step that an active item wants to take, or the signature of a phrase in a pair table's row.
    pub(crate) detail: u32,
    pub(crate) covered: u64,
}

/// The two lists of a bucket. In a pair table's row, heads wait and dependents are found.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Side {
    Waiting,
    Found,
}

impl Side {
    pub(crate) fn other(self) -> Self {
        if self == Self::Waiting { Self::Found } else { Self::Waiting }
    }
}

type Bucket = [Vec<Member>; 2];

/// What a row of buckets is sorted by. It has a bucket for each position, and a last one for none.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Key {
    /// The first position of the demanded field at this slot.
    Start(u32),
    /// The position of the head word.
    Head,
}

/// The buckets of one predicted demand.
pub(crate) struct Place {
    demand: DemandId,
    /// It has every passive item, and the active items that can take any of them.
    pub(crate) general: usize,
    /// The first bucket of each row. A row is made when the first item waits in it.
    pub(crate) rows: SmallVec<[(Key, usize); 2]>,
    pub(crate) roles: Vec<Role>,
}

/// The part that a demand's phrases play in a pair table.
#[derive(Clone, Copy)]
pub(crate) struct Role {
    pub(crate) table: usize,
    pub(crate) row: usize,
    pub(crate) side: Side,
}

#[derive(Default)]
pub(crate) struct Meetings {
    pub(crate) places: Vec<Place>,
    /// Those past `bucket_count` are empty, and kept for their allocations.
    buckets: Vec<Bucket>,
    bucket_count: usize,
    member_count: usize,
    place_of: Vec<Option<u32>>,
}

impl Meetings {
    pub(crate) fn reset(&mut self) {
        self.places.drain(..).for_each(|place| self.place_of[place.demand as usize] = None);
        self.buckets[..self.bucket_count].iter_mut().flatten().for_each(Vec::clear);
        (self.bucket_count, self.member_count) = (0, 0);
    }

    /// The index in `places` of a demand, if it has been predicted.
    #[inline]
    pub(crate) fn place(&self, demand: DemandId) -> Option<usize> {
        Some((*self.place_of.get(demand as usize)?)? as usize)
    }

    pub(crate) fn add_place(&mut self, demand: DemandId) -> usize {
        if self.place_of.len() <= demand as usize {
            self.place_of.resize(demand as usize + 1, None);
        }
        self.place_of[demand as usize] = Some(self.places.len() as u32);
        let general = self.add_buckets(1);
        self.places.push(Place { demand, general, rows: SmallVec::new(), roles: Vec::new() });
        self.places.len() - 1
    }

    /// Makes `count` consecutive buckets and returns the first.
    pub(crate) fn add_buckets(&mut self, count: usize) -> usize {
        self.bucket_count += count;
        if self.buckets.len() < self.bucket_count {
            self.buckets.resize_with(self.bucket_count, Bucket::default);
        }
        self.bucket_count - count
    }

    #[inline]
    pub(crate) fn members(&self, bucket: usize, side: Side) -> &[Member] {
        &self.buckets[bucket][side as usize]
    }

    #[inline]
    pub(crate) fn add(&mut self, bucket: usize, side: Side, member: Member) {
        self.buckets[bucket][side as usize].push(member);
        self.member_count += 1;
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bucket_count * size_of::<Bucket>() + self.member_count * 2 * size_of::<Member>()
    }
}
