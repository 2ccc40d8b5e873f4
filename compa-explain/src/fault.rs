//! What proofreading finds.

use idl_pmcfg::Status;

/// The result of proofreading one sentence.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Review {
    /// The verdict of a strict search.
    pub status: Status,
    /// The likeliest first.
    pub faults: Vec<Fault>,
    /// The tokens, names apart, that the lexicon lacks and that have no fault. They may well be right.
    pub guessed: Vec<usize>,
}

/// One thing that is wrong, or may be.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Fault {
    /// The token at fault, unless the sentence as a whole is.
    pub token: Option<usize>,
    /// It is more than a doubt.
    pub is_error: bool,
    /// What is wrong, and what to write.
    pub message: String,
    /// What to write for the token, the likeliest first.
    pub suggestions: Vec<String>,
    /// The tokens that it clashes with.
    pub partners: Vec<usize>,
    /// The name of the rule that it breaks.
    pub rule: Option<String>,
    /// What that rule asks for.
    pub note: Option<String>,
}
