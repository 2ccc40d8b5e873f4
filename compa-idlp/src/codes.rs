//! The codes of errors and warnings about ID/LP grammars.

pub(crate) const SYNTAX: &str = "E0701";
pub(crate) const CYCLE: &str = "E0702";
pub(crate) const NO_RULES: &str = "E0703";
pub(crate) const TOO_LARGE: &str = "E0704";
pub(crate) const UNDEFINED: &str = "W0701";
pub(crate) const REPEATED: &str = "W0702";
pub(crate) const USELESS: &str = "W0703";
