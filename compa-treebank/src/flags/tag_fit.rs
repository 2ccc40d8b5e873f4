//! How badly a reading's tags fit those that a treebank or a tagger gave its word.

use super::fault::{Fault, unknown_upos};
use crate::ud::tags::{PARTS_OF_SPEECH, Tags, is_feature_name};

/// The distance between two parts of speech, unless they are alike.
const OTHER_UPOS: f32 = 3.0;
const ALIKE_UPOS: f32 = 1.0;
/// The distance between two values of a feature that `mismatch` does not list.
const OTHER_VALUE: f32 = 0.25;
const MAX_MISMATCH: f32 = 100.0;

/// What holds for a grammar that does not state these lists. Such grammars depend on them, so they never change.
const UNSTATED_MISMATCH: &str = "Case=3 VerbForm=3 Number=2 Person=2 Gender=1 Mood=1 PronType=1";
const UNSTATED_ALIKE: &str = "NOUN PROPN, ADJ DET PRON NUM, ADJ NOUN, VERB AUX, ADV PART CCONJ INTJ";

pub(crate) struct TagFit {
    /// The distance between two values of each feature that syntax notices.
    mismatch: Vec<(String, f32)>,
    /// Groups of parts of speech between which annotators and grammars often differ.
    alike: Vec<Vec<&'static str>>,
}

impl Default for TagFit {
    fn default() -> Self {
        let mut fit = Self { mismatch: Vec::new(), alike: Vec::new() };
        let stated = fit.set_mismatch(UNSTATED_MISMATCH).and_then(|()| fit.set_alike(UNSTATED_ALIKE));
        debug_assert_eq!(stated, Ok(()));
        fit
    }
}

impl TagFit {
    pub(super) fn set_mismatch(&mut self, list: &str) -> Result<(), Fault> {
        let item = |item: &str| {
            let (name, distance) = item.split_once('=').filter(|(name, _)| is_feature_name(name))?;
            let distance =
                distance.parse().ok().filter(|distance| (0.0..=MAX_MISMATCH).contains(distance))?;
            Some((name.to_owned(), distance))
        };
        let fault = |item| {
            let message = format!("`{item}` is not a feature's name with a number from 0 to {MAX_MISMATCH}");
            (message, "write it as in `Number=2`".to_owned())
        };
        let items = list.split_whitespace().map(|text| item(text).ok_or_else(|| fault(text)));
        self.mismatch = items.collect::<Result<_, _>>()?;
        Ok(())
    }

    pub(super) fn set_alike(&mut self, groups: &str) -> Result<(), Fault> {
        let upos =
            |tag| PARTS_OF_SPEECH.into_iter().find(|&upos| upos == tag).ok_or_else(|| unknown_upos(tag));
        let groups = groups.split(',').map(|group| group.split_whitespace().map(upos).collect());
        self.alike = groups.collect::<Result<_, _>>()?;
        Ok(())
    }

    /// 0 if `own` agrees with `given`, and about 3 for a difference that syntax notices.
    pub(crate) fn distance(&self, own: &Tags, given: &Tags) -> f32 {
        let (mine, theirs) = (own.upos(), given.upos());
        let upos = match () {
            () if mine == theirs || mine == "X" || theirs == "X" => 0.0,
            () if self.alike.iter().any(|group| group.contains(&mine) && group.contains(&theirs)) => {
                ALIKE_UPOS
            }
            () => OTHER_UPOS,
        };
        let feature = |(name, value): (&str, &str)| {
            let listed = || self.mismatch.iter().find(|(listed, _)| listed == name);
            let mismatch = || listed().map_or(OTHER_VALUE, |&(_, distance)| distance);
            match own.feature(name) {
                Some(own) if own.split(',').any(|own| value.split(',').any(|value| own == value)) => 0.0,
                Some(_) => mismatch(),
                None => mismatch() / 4.0,
            }
        };
        upos + given.features().map(feature).sum::<f32>()
    }
}
