//! The codes of this crate's diagnostics.

/// `Predef.error` was reached.
pub(crate) const RAISED: &str = "E0401";
/// A string that is known only at parse time is glued, matched or taken apart.
pub(crate) const UNKNOWN_STRING: &str = "E0402";
/// No case of a table fits its key.
pub(crate) const NO_CASE: &str = "E0403";
/// A value does not suit the operation that it is given to.
pub(crate) const UNSUITABLE: &str = "E0404";
/// Evaluation passes a limit of steps, depth, memory or string size.
pub(crate) const RUNAWAY: &str = "E0405";
/// A rule, or the whole grammar, lowers to too many rules.
pub(crate) const TOO_MANY_RULES: &str = "E0406";
/// A category or a parameter type has too many strings or values.
pub(crate) const TYPE_TOO_LARGE: &str = "E0407";
/// The words of an included module cannot be fitted to the grammar's category.
pub(crate) const MISFIT: &str = "E0408";
/// A line of an included table of forms is wrong.
pub(crate) const BAD_ROW: &str = "E0409";
/// `startcat` names no category.
pub(crate) const UNKNOWN_START: &str = "E0410";

/// A category has no tree.
pub(crate) const NO_TREE: &str = "W0401";
/// No sentence can hold a category.
pub(crate) const UNREACHABLE: &str = "W0402";
/// A rule can never apply.
pub(crate) const NEVER_APPLIES: &str = "W0403";
