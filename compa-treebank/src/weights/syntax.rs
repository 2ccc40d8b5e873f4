//! The fixed words and figures of a weights file.

pub(super) const MAGIC: &str = "compa weights";
pub(super) const VERSION: u32 = 1;
pub(super) const RELATIONS: &str = "relations ";
pub(super) const NOTION: &str = "notion ";
pub(super) const END: &str = "[end]";
/// The largest weight, in hundredths of a nat.
pub(super) const MAX_WEIGHT: i32 = 100_000;
