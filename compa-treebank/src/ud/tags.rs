//! A word's part of speech and features, as Universal Dependencies has them.

/// The universal parts of speech.
pub(crate) const PARTS_OF_SPEECH: [&str; 17] = [
    "ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "PUNCT",
    "SCONJ", "SYM", "VERB", "X",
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

    /// Each feature's name and value.
    pub(crate) fn features(&self) -> impl Iterator<Item = (&str, &str)> {
        self.features.iter().map(|(name, value)| (name.as_str(), value.as_str()))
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
}

/// Whether a feature's name is spelled as CoNLL-U demands: `Case`, or with a layer `Number[psor]`.
pub(crate) fn is_feature_name(name: &str) -> bool {
    let (name, layer) = name.strip_suffix(']').and_then(|name| name.split_once('[')).unwrap_or((name, "x"));
    is_word(name, char::is_uppercase) && is_word(layer, char::is_lowercase)
}

/// Whether a feature's value is spelled as CoNLL-U demands: `Nom`, or several in alphabetical order.
pub(crate) fn is_feature_value(value: &str) -> bool {
    let values = || value.split(',');
    values().all(|value| is_word(value, |first| !first.is_ascii_lowercase()))
        && values().map(str::to_ascii_lowercase).is_sorted_by(|left, right| left < right)
}

fn is_word(text: &str, first: fn(char) -> bool) -> bool {
    text.starts_with(first) && text.chars().all(|letter| letter.is_ascii_alphanumeric())
}
