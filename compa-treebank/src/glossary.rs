//! What a grammar's readings are in the terms of a treebank and of the model, worked out once each.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use idl_pmcfg::{Entry, EntryId, ExprKind, Grammar, Reading};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::model::feature::Atoms;
use crate::model::view::Sense;
use crate::tag_map::{TagMap, feature_values};
use crate::tags::Tags;

/// The most entries and fields that stand in for one tagged word.
const MOST_STAND_INS: usize = 6;

/// One field of all the entries with the same category and features.
pub(crate) struct Gloss {
    pub(crate) tags: Tags,
    /// Without a lemma.
    pub(crate) sense: Sense,
}

/// A category's index, its features, a field, and the entry's name if a `tag` flag has it.
type Key<'g> = (usize, &'g [u32], u32, Option<&'g str>);

pub(crate) struct Glossary<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) atoms: Atoms,
    map: TagMap<'g>,
    /// Folded.
    enclitics: Vec<String>,
    glosses: RwLock<FxHashMap<Key<'g>, Arc<Gloss>>>,
    /// Each field of one entry of each kind, the commonest kinds first.
    exemplars: OnceLock<Vec<(EntryId, u32, Arc<Gloss>)>>,
}

impl<'g> Glossary<'g> {
    pub(crate) fn new(grammar: &'g Grammar, map: TagMap<'g>, atoms: Atoms) -> Self {
        let flags = grammar.settings().iter().filter(|setting| setting.name == "enclitics");
        let enclitics = flags.flat_map(|flag| flag.value.split_whitespace());
        let enclitics = enclitics.map(|enclitic| grammar.spelling().fold(enclitic).into_owned()).collect();
        Self { grammar, atoms, map, enclitics, glosses: RwLock::default(), exemplars: OnceLock::new() }
    }

    pub(crate) fn is_enclitic(&self, folded: &str) -> bool {
        self.enclitics.iter().any(|enclitic| enclitic == folded.trim_start_matches('-'))
    }

    pub(crate) fn gloss(&self, reading: &Reading) -> Arc<Gloss> {
        let entry = self.grammar.lexicon().entry(reading.entry);
        let name = (!reading.guessed && self.map.singles_out(entry)).then(|| entry.name());
        self.gloss_field(entry, reading.field, name)
    }

    fn gloss_field(&self, entry: Entry<'g>, field: u32, name: Option<&'g str>) -> Arc<Gloss> {
        let key = (entry.category().index(), entry.features(), field, name);
        if let Some(gloss) = self.glosses.read().unwrap_or_else(PoisonError::into_inner).get(&key) {
            return Arc::clone(gloss);
        }
        let category = self.grammar.category(entry.category());
        let tags = self.map.tags(category, entry.features(), field, name);
        let lexical =
            std::iter::once(category.name.as_str()).chain(feature_values(category, entry.features()));
        let sense = Sense::new(&tags, self.atoms.of(&lexical.collect::<Vec<_>>().join(".")), &self.atoms);
        let gloss = Arc::new(Gloss { tags, sense });
        self.glosses.write().unwrap_or_else(PoisonError::into_inner).insert(key, Arc::clone(&gloss));
        gloss
    }

    /// The lemma of the reading's entry, which for a guessed word is only a model.
    pub(crate) fn lemma(&self, reading: &Reading) -> String {
        self.map.lemma(self.grammar.lexicon().entry(reading.entry))
    }

    /// Entries and fields whose tags are as near to `given` as any, and nearer than `bound`.
    pub(crate) fn stand_ins(&self, given: &Tags, bound: f32) -> Vec<(EntryId, u32)> {
        let exemplars = self.exemplars.get_or_init(|| self.list_exemplars());
        let alike = exemplars.iter().filter(|(_, _, gloss)| gloss.tags.upos() == given.upos());
        let near: Vec<_> =
            alike.map(|(entry, field, gloss)| (gloss.tags.distance(given), *entry, *field)).collect();
        let least = near.iter().map(|&(distance, ..)| distance).fold(f32::MAX, f32::min);
        let nearest = near.into_iter().filter(|&(distance, ..)| distance == least && distance < bound);
        nearest.map(|(_, entry, field)| (entry, field)).take(MOST_STAND_INS).collect()
    }

    fn list_exemplars(&self) -> Vec<(EntryId, u32, Arc<Gloss>)> {
        // A few entries of each kind, since one may be defective.
        const SAMPLE: usize = 4;
        let mut kinds = IndexMap::<_, Vec<Entry<'g>>, FxBuildHasher>::default();
        for entry in self.grammar.lexicon().entries() {
            kinds.entry((entry.category(), entry.features())).or_default().push(entry);
        }
        kinds.sort_by_cached_key(|_, entries| Reverse(entries.len()));
        let mut exemplars = Vec::new();
        for ((category, _), entries) in kinds {
            for field in 0..self.grammar.category(category).fields.len() as u32 {
                let has_field = |entry: &&Entry<'_>| {
                    !matches!(entry.field(field).kind(), ExprKind::Nothing | ExprKind::Empty)
                };
                let found = entries.iter().take(SAMPLE).find(has_field);
                exemplars
                    .extend(found.map(|&entry| (entry.id(), field, self.gloss_field(entry, field, None))));
            }
        }
        exemplars
    }
}
