//! The chart, and the deduction that both kinds of search share. In reading order:
//!
//! - `item`: what is known, and how. `table` stores that, with the agenda of what has yet to be used.
//! - `links`: a smaller record of how, for counting.
//! - `meetings`: where a rule that waits for a phrase meets that phrase.
//! - `pruning`: which phrases a beam keeps.
//! - `registers`: runs the bit operations of one step.
//! - `context`: all of these together, for one sentence.
//! - `entries` and `copies`: find the words of the lexicon, and those of a copied field.
//! - `deduce`: derives new items from old ones, at the `costs` of one kind of search.

mod context;
mod copies;
mod costs;
mod deduce;
mod entries;
mod item;
mod links;
mod meetings;
mod pruning;
mod registers;
mod table;

pub(crate) use context::{Aim, Context, Goal, Pass, Workspace};
pub(crate) use costs::{Candidate, Costs, Progress};
pub(crate) use deduce::Deducer;
pub(crate) use item::{Builder, Derived, Edge, ItemId, Label, Source, Stage};
pub(crate) use links::Link;
pub(crate) use meetings::{Buckets, Member, Row, RowKey, Side, VenueId};
pub(crate) use pruning::Pruning;
pub(crate) use table::{Chart, Derivations};
