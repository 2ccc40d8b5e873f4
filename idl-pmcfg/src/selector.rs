//! The feature that a string with cases goes by.

use serde::{Deserialize, Serialize};

/// What an [`ExprKind::Case`](crate::ExprKind::Case) goes by.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Selector {
    /// The argument's place in the declaration.
    pub argument: u32,
    /// The feature's place in the argument's category.
    pub feature: u32,
    /// For each value of the feature, the place of its side.
    pub side_of_value: Box<[u32]>,
}
