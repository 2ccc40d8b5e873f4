//! The parts that both neural networks are made of: the `scorer` of trees, and the model of `forms`.

pub(crate) mod adam;
pub(crate) mod matrix;
pub(crate) mod recurrent;
pub(crate) mod tally;
pub(crate) mod vectors;
