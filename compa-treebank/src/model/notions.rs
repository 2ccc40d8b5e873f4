//! What the model's terms, such as "case", stand for in one language.
//!
//! A grammar states them in `ranking` flags, and training copies them into the weights file.

use crate::ud::tags::{PARTS_OF_SPEECH, Tags, is_feature_name, is_feature_value};

/// A term of the model. Each is defined by a list, which unless said otherwise names features.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notion {
    /// With the part of speech, these three describe a word ever more finely.
    Kind,
    Class,
    Tag,
    /// The model compares these four between any two words.
    Case,
    Number,
    Gender,
    Person,
    /// What a modifier and its noun must both have, with one value.
    Concord,
    Voice,
    Tense,
    /// What else marks a word's use.
    Subtype,
    /// Features with values, any of which makes a word open a relative clause.
    Relative,
    /// The parts of speech whose lemmas are too many to be learned as function words.
    Open,
    /// The forms of conjunctions that follow the first word of what they join.
    Postposed,
}

/// Each notion in the order of the enum, with its stored name and the list that holds if none is stated.
///
/// Grammars and weights that state nothing depend on these lists, so they can never change.
const NOTIONS: [(Notion, &str, &str); 14] = [
    (Notion::Kind, "kind", "VerbForm"),
    (Notion::Class, "class", "VerbForm Case Mood"),
    (Notion::Tag, "tag", "VerbForm Case Mood Number Gender Person Tense Voice"),
    (Notion::Case, "case", "Case"),
    (Notion::Number, "number", "Number"),
    (Notion::Gender, "gender", "Gender"),
    (Notion::Person, "person", "Person"),
    (Notion::Concord, "concord", "Case"),
    (Notion::Voice, "voice", "Voice"),
    (Notion::Tense, "tense", "Tense Aspect"),
    (Notion::Subtype, "subtype", "PronType Poss Reflex Degree AdvType Polarity NumType"),
    (Notion::Relative, "relative", "PronType=Rel PronType=Int PronType=Int,Rel"),
    (Notion::Open, "open", "NOUN PROPN VERB ADJ NUM X"),
    (Notion::Postposed, "postposed", ALL_ENCLITICS),
];

/// Among the postposed forms, this stands for all that the grammar's `enclitics` flags list.
const ALL_ENCLITICS: &str = "enclitics";

impl Notion {
    pub(crate) fn names() -> impl Iterator<Item = &'static str> + Clone {
        NOTIONS.iter().map(|&(_, name, _)| name)
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        NOTIONS.iter().find(|&&(_, known, _)| known == name).map(|&(notion, ..)| notion)
    }

    fn check(self, item: &str) -> Result<(), String> {
        let is_feature = |(name, value)| is_feature_name(name) && is_feature_value(value);
        let (is_sound, expected) = match self {
            Self::Postposed => return Ok(()),
            Self::Open => (PARTS_OF_SPEECH.contains(&item), "a universal part of speech"),
            Self::Relative => {
                (item.split_once('=').is_some_and(is_feature), "a feature with a value, like `PronType=Rel`")
            }
            _ => (is_feature_name(item), "the name of a feature, like `Number` or `Number[psor]`"),
        };
        if is_sound { Ok(()) } else { Err(format!("`{item}` is not {expected}")) }
    }
}

/// The list that defines each [`Notion`].
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Notions([Vec<String>; NOTIONS.len()]);

impl Default for Notions {
    fn default() -> Self {
        Self(NOTIONS.map(|(_, _, list)| list.split(' ').map(str::to_owned).collect()))
    }
}

impl Notions {
    pub(crate) fn list(&self, notion: Notion) -> &[String] {
        &self.0[notion as usize]
    }

    /// Replaces a notion's list, which may be empty.
    pub(crate) fn set(&mut self, notion: Notion, list: &str) -> Result<(), String> {
        list.split_whitespace().try_for_each(|item| notion.check(item))?;
        self.0[notion as usize] = list.split_whitespace().map(str::to_owned).collect();
        Ok(())
    }

    /// Takes in one of the [`changed_lines`](Self::changed_lines).
    pub(crate) fn read_line(&mut self, line: &str) -> Result<(), String> {
        let (name, list) = line.split_once(':').ok_or("expected a notion's name, a colon and a list")?;
        let notion =
            Notion::named(name.trim()).ok_or_else(|| format!("there is no notion `{}`", name.trim()))?;
        self.set(notion, list)
    }

    /// A line `name : list` for each notion that needs stating.
    pub(crate) fn changed_lines(&self) -> impl Iterator<Item = String> {
        let lists =
            NOTIONS.iter().zip(&self.0).map(|(&(_, name, unstated), list)| (name, unstated, list.join(" ")));
        let changed = lists.filter(|(_, unstated, list)| list != unstated);
        changed.map(|(name, _, list)| format!("{name} : {list}").trim_end().to_owned())
    }

    pub(crate) fn is_relative(&self, tags: &Tags) -> bool {
        let mut features = self.list(Notion::Relative).iter().filter_map(|feature| feature.split_once('='));
        features.any(|(name, value)| tags.feature(name) == Some(value))
    }

    pub(crate) fn is_open(&self, upos: &str) -> bool {
        self.list(Notion::Open).iter().any(|open| open == upos)
    }

    /// The forms of the postposed conjunctions, in a grammar with these enclitics.
    pub(crate) fn postposed<'a>(&'a self, enclitics: &'a [&str]) -> impl Iterator<Item = &'a str> {
        let forms = self.list(Notion::Postposed).iter().map(String::as_str);
        forms.flat_map(|form| if form == ALL_ENCLITICS { enclitics.to_vec() } else { vec![form] })
    }
}
