//! Many sentences at once, on several threads and in the order of the input.

mod all;
mod inlet;
mod outlet;
mod printer;
pub(crate) mod threads;

pub use printer::Summary;
