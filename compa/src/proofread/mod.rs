//! Says what is wrong with a sentence, and what to write instead.

mod all;
mod report;
mod review;

pub use review::{Fault, FaultSeverity, Review};
