//! Every derivation of every item, in as little memory as counting them needs.

use super::item::ItemId;
use crate::EntryId;

/// What one derivation of an item is made of.
#[derive(Clone, Copy)]
pub(crate) enum Link {
    Entry(EntryId),
    /// The active item that took a step, and the phrase that it matched. A rule that was just started has neither.
    Step(Option<ItemId>, Option<ItemId>),
}

/// It stands for a part that a link lacks.
const NONE: u32 = u32::MAX;
const LINKS_OF_A_BLOCK: usize = 7;
const BLOCKS_OF_A_PAGE: usize = 1 << 10;

/// Some links of one item. They are fetched from memory together.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Block {
    /// Without the first part, the second is an entry.
    links: [[u32; 2]; LINKS_OF_A_BLOCK],
    count: u32,
    /// The place of the same item's block before this one.
    earlier: u32,
}

#[derive(Default)]
pub(crate) struct Links {
    /// One long list would be copied as it grows, and so take twice the memory.
    pages: Vec<Vec<Block>>,
    blocks: usize,
    /// For each item, the place of its latest block.
    latest: Vec<u32>,
}

impl Links {
    pub(super) fn clear(&mut self) {
        self.pages.truncate(1);
        self.pages.iter_mut().for_each(Vec::clear);
        self.latest.clear();
        self.blocks = 0;
    }

    #[inline]
    pub(super) fn add(&mut self, id: ItemId, link: Link) {
        if self.latest.len() <= id.index() {
            self.latest.resize(id.index() + 1, NONE);
        }
        let mut place = self.latest[id.index()];
        if self.block(place).is_none_or(|block| block.count as usize == LINKS_OF_A_BLOCK) {
            place = self.new_block(place);
            self.latest[id.index()] = place;
        }
        let number = |item: Option<ItemId>| item.map_or(NONE, |item| item.index() as u32);
        let block = &mut self.pages[place as usize / BLOCKS_OF_A_PAGE][place as usize % BLOCKS_OF_A_PAGE];
        block.links[block.count as usize] = match link {
            Link::Entry(entry) => [NONE, entry.0],
            Link::Step(previous, child) => [number(previous), number(child)],
        };
        block.count += 1;
    }

    fn new_block(&mut self, earlier: u32) -> u32 {
        let page = self.blocks / BLOCKS_OF_A_PAGE;
        if page == self.pages.len() {
            self.pages.push(Vec::with_capacity(BLOCKS_OF_A_PAGE));
        }
        self.pages[page].push(Block { links: Default::default(), count: 0, earlier });
        self.blocks += 1;
        self.blocks as u32 - 1
    }

    #[inline]
    fn block(&self, place: u32) -> Option<&Block> {
        self.pages.get(place as usize / BLOCKS_OF_A_PAGE)?.get(place as usize % BLOCKS_OF_A_PAGE)
    }

    #[inline]
    pub(crate) fn of(&self, id: ItemId) -> impl Iterator<Item = Link> {
        let item = |number: u32| (number != NONE).then(|| ItemId::new(number as usize));
        let blocks =
            std::iter::successors(self.block(self.latest[id.index()]), |block| self.block(block.earlier));
        blocks.flat_map(|block| &block.links[..block.count as usize]).map(move |&link| match link {
            [NONE, entry] if entry != NONE => Link::Entry(EntryId(entry)),
            [previous, child] => Link::Step(item(previous), item(child)),
        })
    }

    pub(super) fn bytes(&self) -> usize {
        self.blocks * size_of::<Block>() + size_of_val(&self.latest[..])
    }
}
