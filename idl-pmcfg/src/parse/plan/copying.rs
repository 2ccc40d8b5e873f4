//! What becomes of the other uses of an argument, once one has been matched.
//!
//! Mostly a copy is found by its text. But the same words may be typed in other ways, as with an enclitic or a
//! capital, and a `pre` may take another form. Then any phrase of the category *stands in* for the copy.

use super::term::{FIRST_STAND_IN, Op, Register, Term};
use crate::parse::outline::Outline;

/// Which copies of a rule have stand-ins.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum StandIns {
    None,
    ForPre,
    All,
}

/// The sets of the phrase that a step has matched as an argument.
pub(crate) struct Matched<'m> {
    pub(crate) argument: u32,
    /// That of the use which the step matched.
    pub(crate) placed: Register,
    pub(crate) register_of_field: &'m dyn Fn(u32) -> Register,
    /// The positions that are locked to the next.
    pub(crate) locked: Register,
}

/// Places the first use of each other field of the argument, and makes every later use a copy.
pub(crate) fn place_other_uses(term: &mut Term, matched: &Matched, stand_ins: StandIns, outline: &Outline) {
    let mut next_stand_in = FIRST_STAND_IN;
    term.walk(&mut |op| {
        if let Op::Argument { argument, .. } = *op {
            next_stand_in = next_stand_in.max(argument + 1);
        }
    });
    let mut placed = vec![matched.placed];
    term.walk_mut(&mut |op| match *op {
        Op::Argument { argument, field, node } if argument == matched.argument => {
            let register = (matched.register_of_field)(field);
            let has_stand_in =
                stand_ins == StandIns::All || (stand_ins == StandIns::ForPre && outline.node(node).has_pre);
            if !placed.contains(&register) {
                placed.push(register);
                *op = Op::Placed(register);
            } else if has_stand_in {
                *op = Op::Argument { argument: next_stand_in, field, node };
                next_stand_in += 1;
            } else {
                *op = Op::Copy([register, matched.locked]);
            }
        }
        _ => {}
    });
}
