//! Recursion whose depth the input decides.

/// Runs one level of such a recursion, on a larger stack if need be.
#[inline]
pub(crate) fn deep<T>(level: impl FnOnce() -> T) -> T {
    let (mut level, mut result) = (Some(level), None);
    on_enough_stack(&mut || result = level.take().map(|level| level()));
    result.expect("the level was run")
}

/// Not generic, so that the code for switching stacks is compiled once and not for each caller.
fn on_enough_stack(level: &mut dyn FnMut()) {
    stacker::maybe_grow(256 << 10, 4 << 20, level);
}
