//! Sets of sentence positions, with one bit for each position.
//!
//! All sets of one sentence have the same [`Width`], a number of machine words. They lie side by side in
//! [`SetList`]s, and are read through the view [`Positions`]. So no type of the parser depends on the
//! width, and nearly all its code is compiled once. Only the innermost loops are generic: [`with_width`]
//! picks a copy of them in which the width is a constant.

mod list;
mod set;
pub(crate) mod width;

pub(crate) use list::{SetList, Sets};
pub(crate) use set::{Positions, PositionsMut, span_word};
pub(crate) use width::{AnyWidth, Fixed, Width, with_width};
