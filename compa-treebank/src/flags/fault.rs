//! What can be wrong with a flag.

use idl_pmcfg::{Grammar, Origin};

use crate::suggest::suggest;
use crate::ud::tags::PARTS_OF_SPEECH;

/// A `tag`, `lemma` or `ranking` flag that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct SettingError {
    /// Where the flag was written.
    pub origin: Option<Origin>,
    /// What is wrong with it.
    pub message: String,
    /// How to mend it.
    pub help: Option<String>,
}

/// A message and its help.
pub(crate) type Fault = (String, String);

/// Gives `read` the value of each flag of this name, and gathers its faults.
pub(crate) fn read_each<'g>(
    grammar: &'g Grammar,
    name: &str,
    mut read: impl FnMut(&'g str) -> Result<(), Fault>,
) -> Vec<SettingError> {
    let flags = grammar.settings().iter().filter(|setting| setting.name == name);
    let faults = flags.filter_map(|flag| Some((flag.origin, read(&flag.value).err()?)));
    faults.map(|(origin, (message, help))| SettingError { origin, message, help: Some(help) }).collect()
}

/// The text before and after a flag's colon. Neither may be empty.
pub(crate) fn sides<'a>(flag: &'a str, example: &str) -> Result<(&'a str, &'a str), Fault> {
    let sides = flag.split_once(':').map(|(left, right)| (left.trim(), right.trim()));
    sides.filter(|(left, right)| !left.is_empty() && !right.is_empty()).ok_or_else(|| {
        ("this flag needs two sides with a colon between".to_owned(), format!("write it as in `{example}`"))
    })
}

pub(super) fn unknown_upos(tag: &str) -> Fault {
    let all = format!("they are {}", PARTS_OF_SPEECH.join(", "));
    (format!("`{tag}` is not a universal part of speech"), suggest(tag, PARTS_OF_SPEECH.into_iter(), &all))
}
