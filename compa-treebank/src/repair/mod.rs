//! Finds the word that is in the wrong form, and the form that it should have.
//!
//! Each word may stand, at a price, for the other cells of its own entry: `offers` lists those, with any that are `invented`. One strict ranked
//! `search` then picks the cheapest tree. `guided` and `unguided` decide which offers to search, with and without a
//! model of forms, and `doubt` whether to believe the result.

pub(crate) mod doubt;
pub(crate) mod found;
mod guided;
mod invented;
pub(crate) mod offers;
mod proofread;
mod search;
mod unguided;
