//! The codes of this crate's diagnostics.

/// A flag has a wrong value.
pub(crate) const BAD_FLAG: &str = "E0501";
/// The file that the `weights` flag names cannot be read, or is damaged.
pub(crate) const BAD_WEIGHTS: &str = "E0502";
/// The lowered grammar passes a limit of the stored form.
pub(crate) const UNSTORABLE: &str = "E0503";

/// No part of COMPĀ or GF reads a flag of this name.
pub(crate) const UNKNOWN_FLAG: &str = "W0501";
/// The file that the `weights` flag names does not exist yet.
pub(crate) const MISSING_WEIGHTS: &str = "W0502";
/// A flag that came after the first release, such as `ranking`, is faulty, and has no effect.
pub(crate) const BAD_RANKING: &str = "W0503";
/// Some weights name no known template or rule.
pub(crate) const IDLE_WEIGHTS: &str = "W0504";
/// A file of glosses cannot be read, or one of its lines has no effect.
pub(crate) const BAD_GLOSSES: &str = "W0505";
