//! The grammar's rules as automata, which are built when they are first needed and kept for later sentences.
//!
//! Nothing here knows the sentence. In reading order:
//!
//! - `demand`: what is asked of a category.
//! - `term`: a state, which is what is left of a rule. `translate` makes the first one from the rule.
//! - `order` and `sweep`: which part of a term is matched next.
//! - `step`: a transition, with its bit operations. `assemble` writes those.
//! - `copying`: the further uses of a field that has been matched.
//! - `bindings`: which features a rule still allows. `guards` decides the cases that go by features, and
//!   `open_step` is a transition that waits for those.
//! - `automata`: puts these together, and remembers the results.

mod assemble;
mod automata;
mod bindings;
mod copying;
mod demand;
mod extent;
mod guards;
mod open_step;
mod order;
mod step;
mod sweep;
mod term;
mod translate;

pub(crate) use automata::{GroupId, Plans};
pub(crate) use bindings::{BindingId, Erased, FeaturesId};
pub(crate) use demand::{Demand, DemandId, Mode};
pub(crate) use extent::Extent;
pub(crate) use step::{Anchor, Instruction, Matcher, StateId, Step, StepId, Target};
pub(crate) use term::Register;
