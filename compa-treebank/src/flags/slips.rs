//! The `slips` flags, by which a grammar says which features a writer is likely to get wrong.

use idl_pmcfg::Grammar;
use rustc_hash::FxHashMap;

use super::fault::{Fault, SettingError, sides, unknown_upos};
use super::tag_map::words;
use crate::ud::tags::{PARTS_OF_SPEECH, Tags, is_feature_name};

/// The largest price, in hundredths of a nat.
const MAX_PRICE: u32 = 2000;
/// Most slips are in one feature. Each further one costs this many nats beyond its own price.
const FURTHER_FEATURE: f32 = 0.6;

/// By part of speech, those of the last flag first.
#[derive(Default)]
pub(crate) struct Slips(FxHashMap<&'static str, Vec<Slip>>);

#[derive(Clone)]
struct Slip {
    feature: String,
    /// With a value, the price is added for a change to or from that value.
    value: Option<String>,
    /// In nats.
    price: f32,
    /// It changes only the sense, and so is never a fault by itself.
    needs_another: bool,
}

impl Slips {
    /// What the sound flags say, and the faults of the others.
    pub(crate) fn read(grammar: &Grammar) -> (Self, Vec<SettingError>) {
        let (mut slips, mut errors) = (Self::default(), Vec::new());
        for setting in grammar.settings().iter().filter(|setting| setting.name == "slips") {
            if let Err((message, help)) = slips.add(&setting.value) {
                errors.push(SettingError { origin: setting.origin, message, help: Some(help) });
            }
        }
        (slips, errors)
    }

    fn add(&mut self, flag: &str) -> Result<(), Fault> {
        let (classes, items) = sides(flag, "slips = \"VERB : Number=100 Tense=+300\"")?;
        let slip = |item: &str| {
            let (name, price) = item.split_once('=')?;
            let (feature, value) =
                name.split_once('.').map_or((name, None), |(feature, value)| (feature, Some(value)));
            is_feature_name(feature).then_some(())?;
            let hundredths = price.parse::<u32>().ok().filter(|price| (1..=MAX_PRICE).contains(price))?;
            Some(Slip {
                feature: feature.to_owned(),
                value: value.map(str::to_owned),
                price: hundredths as f32 / 100.0,
                needs_another: price.starts_with('+'),
            })
        };
        let fault = |item| {
            let message = format!("`{item}` is not a feature's name with a number from 1 to {MAX_PRICE}");
            (message, "write it as in `Number=100` or `Case.Gen=200`".to_owned())
        };
        let listed: Vec<Slip> = items
            .split_whitespace()
            .map(|item| slip(item).ok_or_else(|| fault(item)))
            .collect::<Result<_, _>>()?;
        let upos =
            |tag| PARTS_OF_SPEECH.into_iter().find(|&upos| upos == tag).ok_or_else(|| unknown_upos(tag));
        let classes: Vec<_> = classes.split_whitespace().map(upos).collect::<Result<_, _>>()?;
        for upos in classes {
            self.0.entry(upos).or_default().splice(..0, listed.clone());
        }
        Ok(())
    }

    pub(crate) fn covers(&self, upos: &str) -> bool {
        self.0.contains_key(upos)
    }

    /// How unlikely it is, in nats, that one of these is written for the other. Only listed features may differ,
    /// and one that only one side has is free.
    pub(crate) fn price(&self, written: &Tags, meant: &Tags) -> Option<f32> {
        let listed = self.0.get(written.upos()).filter(|_| written.upos() == meant.upos())?;
        let slip = |name: &str| listed.iter().find(|slip| slip.feature == name && slip.value.is_none());
        let (mut price, mut is_fault) = (-FURTHER_FEATURE, false);
        for (name, value) in written.features() {
            match meant.feature(name) {
                Some(other) if other == value => {}
                Some(_) => slip(name).map(|slip| {
                    (price, is_fault) =
                        (price + slip.price + FURTHER_FEATURE, is_fault || !slip.needs_another)
                })?,
                None => slip(name).map(drop)?,
            }
        }
        let is_allowed = |(name, _)| written.feature(name).is_some() || slip(name).is_some();
        let is_changed = |slip: &&Slip| {
            let [old, new] =
                [written, meant].map(|tags| tags.feature(&slip.feature) == slip.value.as_deref());
            slip.value.is_some() && old != new
        };
        price += listed.iter().filter(is_changed).map(|slip| slip.price).sum::<f32>();
        (is_fault && meant.features().all(is_allowed)).then_some(price)
    }
}

/// For a part of speech that no flag covers: in how many values two cells of one table differ, if in few.
pub(crate) fn changes(written: &str, other: &str) -> Option<usize> {
    const MOST_CHANGES: usize = 3;
    let is_same_table =
        words(written).next() == words(other).next() && words(written).count() == words(other).count();
    let changes = words(written).zip(words(other)).filter(|(one, other)| one != other).count();
    (is_same_table && (1..=MOST_CHANGES).contains(&changes)).then_some(changes)
}
