//! The flags by which a grammar tells this crate about its language.

pub(crate) mod fault;
pub(crate) mod headings;
pub(crate) mod leeway;
pub(crate) mod ranking;
mod search;
pub(crate) mod slips;
pub(crate) mod tag_fit;
pub(crate) mod tag_map;
pub(crate) mod terms;
