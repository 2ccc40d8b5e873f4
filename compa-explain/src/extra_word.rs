//! A word without which the sentence parses.

use idl_pmcfg::Tree;

use crate::trial::{Trials, innocence};
use crate::{Cause, CauseKind};

pub(crate) fn find(trials: &mut Trials<'_, '_>, fragments: &[Tree]) -> Option<Cause> {
    let words = trials.words();
    if words.len() < 2 {
        return None;
    }
    let mut suspects: Vec<usize> = words.iter().rev().copied().collect();
    suspects.sort_by_cached_key(|&word| innocence(&trials.sentence.tokens[word].positions, fragments));
    suspects.into_iter().find_map(|extra| {
        let others: Vec<usize> = words.iter().copied().filter(|&word| word != extra).collect();
        let repair = trials.accepted(&others)?;
        let token = &trials.sentence.tokens[extra];
        Some(Cause {
            kind: CauseKind::ExtraWord,
            message: format!("no rule finds a place for `{}`", token.text),
            culprits: vec![token.bytes.clone()],
            partners: Vec::new(),
            rule: None,
            repair: Some(repair),
        })
    })
}
