//! The test that chooses one form of a `pre`.

use crate::PreCase;
use crate::ids::id;

id! {
    /// Names a [`Guard`].
    GuardId
}

/// How the next word must begin, and how it must not because an earlier case would apply.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Guard {
    wanted: Option<Box<[Box<str>]>>,
    unwanted: Vec<Box<str>>,
}

impl Guard {
    /// The test of case number `index`, or of the default form if that is past the last case.
    pub(crate) fn new(cases: &[PreCase], index: usize) -> Self {
        let unwanted = cases[..index].iter().flat_map(|case| case.prefixes.iter().cloned()).collect();
        Self { wanted: cases.get(index).map(|case| case.prefixes.clone()), unwanted }
    }

    pub(crate) fn allows(&self, next_word: &str) -> bool {
        let begins = |prefixes: &[Box<str>]| prefixes.iter().any(|prefix| next_word.starts_with(&**prefix));
        self.wanted.as_deref().is_none_or(begins) && !begins(&self.unwanted)
    }
}
