//! What lowering refuses, so that it always ends soon and within memory.

/// How many steps the evaluation of one rule or word may take.
pub const MAX_STEPS: u64 = 30_000_000;

/// How deep evaluation may nest, as when an oper calls itself.
pub const MAX_DEPTH: u32 = 20_000;

/// How many bytes the evaluation of one rule or word may hold.
pub const MAX_EVALUATION_MEMORY: usize = 512 << 20;

/// How many bytes of text, or operators and operands, one computed string may have.
pub const MAX_STRING_SIZE: usize = 100_000;

/// How many strings and inherent features a category may have, and how many values one such feature.
pub const MAX_CATEGORY_SIZE: u32 = 100_000;

/// How many strings, features and feature values all categories together may have.
pub const MAX_ALL_CATEGORIES_SIZE: usize = 2_000_000;

/// How many rules or entries one declaration may lower to.
pub const MAX_RULES_PER_DECLARATION: usize = 100_000;

/// How many strings and features all lowered rules and entries together may have. Those of a word's first
/// entry, which is stored compactly, count a quarter. One word may have a tenth of this.
pub const MAX_GRAMMAR_SIZE: usize = 50_000_000;

/// Runs a step of a recursion whose depth the input decides.
#[inline]
pub(crate) fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, step)
}
