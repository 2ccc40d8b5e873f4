//! The codes of the checker's errors and warnings.

pub(crate) const UNKNOWN_NAME: &str = "E0201";
pub(crate) const DUPLICATE: &str = "E0202";
pub(crate) const MISSING_FILE: &str = "E0203";
pub(crate) const IMPORT_CYCLE: &str = "E0204";
pub(crate) const WRONG_MODULE: &str = "E0205";
pub(crate) const MISPLACED: &str = "E0206";
pub(crate) const UNDEFINED: &str = "E0207";
pub(crate) const UNSUPPORTED: &str = "E0208";
pub(crate) const CIRCULAR: &str = "E0209";

pub(crate) const MISMATCH: &str = "E0301";
pub(crate) const UNKNOWN_FIELD: &str = "E0302";
pub(crate) const MISSING_FIELD: &str = "E0303";
pub(crate) const MISSING_ROWS: &str = "E0304";
pub(crate) const WRONG_ARITY: &str = "E0305";
pub(crate) const NO_OVERLOAD: &str = "E0306";
pub(crate) const NEEDS_TYPE: &str = "E0307";
pub(crate) const WRONG_KIND_OF_TYPE: &str = "E0308";
pub(crate) const BAD_PATTERN: &str = "E0309";
pub(crate) const TOO_LARGE: &str = "E0310";

pub(crate) const AMBIGUOUS_NAME: &str = "W0201";
pub(crate) const NOT_IN_ABSTRACT: &str = "W0202";
pub(crate) const NO_LINEARIZATION: &str = "W0203";
pub(crate) const WITHOUT_EFFECT: &str = "W0204";

pub(crate) const PARTIAL_CASES: &str = "W0301";
pub(crate) const UNREACHABLE_CASE: &str = "W0302";
pub(crate) const UNUSED_FIELD: &str = "W0303";
pub(crate) const CAPITAL_VARIABLE: &str = "W0304";
pub(crate) const UNCLEAR_PATTERN: &str = "W0305";
