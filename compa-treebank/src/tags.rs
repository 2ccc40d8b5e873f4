//! A word's part of speech and features, as Universal Dependencies has them.

/// The universal parts of speech.
pub(crate) const PARTS_OF_SPEECH: [&str; 17] = [
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT",
    "SCONJ", "SYM", "VERB", "X",
];

/// Parts of speech between which annotators and grammars often differ.
const NEIGHBOURS: [&[&str]; 5] = [
    &["NOUN", "PROPN"],
    &["ADJ", "DET", "PRON", "NUM"],
    &["ADJ", "NOUN"],
    &["VERB", "AUX"],
    &["ADV", "PART", "CCONJ", "INTJ"],
];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Tags {
    upos: String,
    /// In the order that CoNLL-U prescribes.
    features: Vec<(String, String)>,
}

impl Tags {
    /// From the UPOS and FEATS columns.
    pub(crate) fn new(upos: &str, feats: &str) -> Self {
        let mut tags = Self { upos: if upos == "_" { "X" } else { upos }.to_owned(), features: Vec::new() };
        for (name, value) in feats.split('|').filter_map(|feature| feature.split_once('=')) {
            tags.set_feature(name, value);
        }
        tags
    }

    pub(crate) fn upos(&self) -> &str {
        &self.upos
    }

    pub(crate) fn set_upos(&mut self, upos: &str) {
        upos.clone_into(&mut self.upos);
    }

    pub(crate) fn feature(&self, name: &str) -> Option<&str> {
        self.features.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }

    /// Sets a feature, or removes it if the value is `_`.
    pub(crate) fn set_feature(&mut self, name: &str, value: &str) {
        self.features.retain(|(known, _)| known != name);
        if value != "_" {
            let key = |name: &str| name.to_ascii_lowercase() + "=";
            let place = self.features.partition_point(|(known, _)| key(known) < key(name));
            self.features.insert(place, (name.to_owned(), value.to_owned()));
        }
    }

    /// The FEATS column.
    pub(crate) fn feats(&self) -> String {
        let features: Vec<_> =
            self.features.iter().map(|(name, value)| [name, "=", value].concat()).collect();
        if features.is_empty() { "_".to_owned() } else { features.join("|") }
    }

    /// How badly these tags fit `given` ones: 0 if they agree, and 3 for a difference that syntax notices.
    pub(crate) fn distance(&self, given: &Self) -> f32 {
        let (mine, theirs) = (self.upos(), given.upos());
        let upos = match () {
            () if mine == theirs || mine == "X" || theirs == "X" => 0.0,
            () if NEIGHBOURS.iter().any(|group| group.contains(&mine) && group.contains(&theirs)) => 1.0,
            () => 3.0,
        };
        let feature = |(name, value): &(String, String)| {
            let weight = match name.as_str() {
                "Case" | "VerbForm" => 3.0,
                "Number" | "Person" => 2.0,
                "Gender" | "Mood" | "PronType" => 1.0,
                _ => 0.25,
            };
            match self.feature(name) {
                Some(own) if own.split(',').any(|own| value.split(',').any(|value| own == value)) => 0.0,
                Some(_) => weight,
                None => weight / 4.0,
            }
        };
        upos + given.features.iter().map(feature).sum::<f32>()
    }
}
