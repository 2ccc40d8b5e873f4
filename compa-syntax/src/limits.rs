//! What the parser refuses, so that it always ends soon and within its stack.

/// How deep expressions, patterns and types may nest.
pub const MAX_NESTING: usize = 1000;

/// The size of the largest source file.
pub const MAX_SOURCE_BYTES: usize = 256 << 20;

/// The number of syntax errors after which the rest of a file is given up.
pub(crate) const MAX_ERRORS: usize = 100;
