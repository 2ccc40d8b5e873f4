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

#[derive(Default)]
pub(crate) struct Bucket {
    pub(crate) waiting: Vec<Member>,
    pub(crate) found: Vec<Member>,
}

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

/// The part that a demand's phrases play in a pair table. Heads wait in its row, and dependents are found.
#[derive(Clone, Copy)]
pub(crate) struct Role {
    pub(crate) table: usize,
    pub(crate) row: usize,
    pub(crate) side: usize,
}

#[derive(Default)]
pub(crate) struct Meetings {
    pub(crate) places: Vec<Place>,
    /// Those past `bucket_count` are empty, and kept for their allocations.
    pub(crate) buckets: Vec<Bucket>,
    bucket_count: usize,
    member_count: usize,
    place_of: Vec<Option<u32>>,
}

impl Meetings {
    pub(crate) fn reset(&mut self) {
        self.places.drain(..).for_each(|place| self.place_of[place.demand as usize] = None);
        for bucket in &mut self.buckets[..self.bucket_count] {
            bucket.waiting.clear();
            bucket.found.clear();
        }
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
    pub(crate) fn members(&self, bucket: usize, waiting: bool) -> &[Member] {
        if waiting { &self.buckets[bucket].waiting } else { &self.buckets[bucket].found }
    }

    #[inline]
    pub(crate) fn add(&mut self, bucket: usize, waiting: bool, member: Member) {
        let bucket = &mut self.buckets[bucket];
        if waiting { &mut bucket.waiting } else { &mut bucket.found }.push(member);
        self.member_count += 1;
    }

    #[inline]
    pub(crate) fn add_waiting(&mut self, bucket: usize, member: Member) {
        self.add(bucket, true, member);
    }

    #[inline]
    pub(crate) fn add_found(&mut self, bucket: usize, member: Member) {
        self.add(bucket, false, member);
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bucket_count * size_of::<Bucket>() + self.member_count * 2 * size_of::<Member>()
    }
}
