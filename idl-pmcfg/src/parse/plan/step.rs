//! One step through a rule: what it matches, how that is tested, and where it leads.
//!
//! A step works on numbered sets of positions, its *registers*. They start as the empty set, the sets of
//! the item that takes the step, and those of what it matches. Instructions test them and append more.

use super::bindings::ErasureId;
use super::demand::DemandId;
use super::extent::Extent;
use super::term::Register;
use crate::DeclarationId;
use crate::ids::id;
use crate::parse::outline::NodeId;

id! {
    /// Names a state of an automaton.
    StateId
}

id! {
    /// Names a [`Step`].
    StepId for Step
}

pub(crate) struct Step {
    pub(crate) declaration: DeclarationId,
    pub(crate) matcher: Matcher,
    pub(crate) anchor: Anchor,
    pub(crate) target: Target,
    pub(crate) instructions: Box<[Instruction]>,
    /// The registers that become the position sets of the new item.
    pub(crate) outputs: Box<[Register]>,
}

#[derive(Clone, Copy)]
pub(crate) enum Matcher {
    /// Matches nothing, and only makes choices.
    Nothing,
    /// Gives the token's positions.
    Token(NodeId),
    /// Matches the words of `source` again. Gives their positions, and those that are locked to the next.
    Copy { source: Register, locked: Register, tight: bool },
    /// Gives the child's position sets. The anchor is that of the demand's field number `slot`.
    Argument { argument: u32, demand: DemandId, slot: u32 },
    /// Takes any phrase with the one field of `demand` for a copy that may be typed otherwise than its source.
    /// The phrase is no part of the tree, and the sieve sees to it that the words are the same.
    StandIn { demand: DemandId },
    /// Takes only the features of a phrase with the one field of `demand`, for an argument that is matched later.
    Probe { demand: DemandId },
}

/// What the matched part is known to touch, which tells the search where to look for it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Anchor {
    Free,
    /// It has no words.
    Nowhere,
    /// Unless that register is empty, it starts at the register's frontier.
    After(Register),
    /// Unless that register is empty, it ends just before the register.
    Before(Register),
}

#[derive(Clone, Copy)]
pub(crate) enum Target {
    /// The rule goes on, and may still match this much.
    State(StateId, Extent),
    /// The rule is finished, without having used these arguments.
    Complete(DemandId, ErasureId),
    /// Where it leads depends on the features of its phrase. This is its number among the open steps.
    ByFeatures(u32),
}

/// The *frontier* of a set is the position after its first run of members.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Instruction {
    /// Appends the union.
    Union(Register, Register),
    /// Appends the members of an interval but for its last: those that its lock ties to the next.
    AllButLast(Register),
    /// Appends the members of the first that lie past the frontier of the second. In a sweep, the
    /// others no longer constrain anything.
    Trim(Register, Register),
    /// Appends the non-members between the first member and the last.
    Holes(Register),
    /// Appends the members that a node of the outline cannot cover.
    Without(Register, NodeId),
    IsEmpty(Register),
    Precedes(Register, Register),
    Interval(Register),
    /// The second has words, and they start at the frontier of the first.
    Continues(Register, Register),
    /// The masks let the field start where the register does.
    Starts(Register, NodeId),
    /// The masks and the limit on gaps let the field lie exactly there.
    Fits(Register, NodeId),
}
