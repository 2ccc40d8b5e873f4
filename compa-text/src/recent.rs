//! Remembers how tokens were read. Where words can be bound, that means trying every cut, and a text repeats its tokens.

use std::collections::HashMap;
use std::sync::{PoisonError, RwLock};

use idl_pmcfg::Capitalisation;

use crate::vocabulary::Vocabulary;
use crate::word::TokenReadings;

/// The first tokens of a text are likely its commonest, so later ones need not displace them.
const MOST_TOKENS: usize = 1024;
const MOST_STRETCHES: usize = 16;
const LONGEST_TOKEN: usize = 64;

/// Threads can share it.
#[derive(Default)]
pub(crate) struct Recent(RwLock<HashMap<String, (Capitalisation, TokenReadings)>>);

impl Recent {
    /// What [`Vocabulary::analyse`] gives.
    pub(crate) fn analyse(
        &self,
        vocabulary: &Vocabulary<'_>,
        token: &str,
        capitalisation: Capitalisation,
    ) -> TokenReadings {
        if !vocabulary.has_joints || token.len() > LONGEST_TOKEN {
            return vocabulary.analyse(token, capitalisation);
        }
        let is_full = {
            let known = self.0.read().unwrap_or_else(PoisonError::into_inner);
            if let Some((_, readings)) = known.get(token).filter(|known| known.0 == capitalisation) {
                return readings.clone();
            }
            known.len() >= MOST_TOKENS
        };
        let readings = vocabulary.analyse(token, capitalisation);
        if !is_full && readings.stretches.len() <= MOST_STRETCHES {
            let mut known = self.0.write().unwrap_or_else(PoisonError::into_inner);
            known.insert(token.to_owned(), (capitalisation, readings.clone()));
        }
        readings
    }
}
