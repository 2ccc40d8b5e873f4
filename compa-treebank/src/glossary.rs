//! What a grammar's readings are in the terms of a treebank and of the model, worked out once each.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use idl_pmcfg::{Entry, EntryId, ExprKind, Grammar, Guesser, Reading, SearchSettings};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::conllu::block::WordRow;
use crate::flags::leeway::Leeway;
use crate::flags::ranking::RankingFlags;
use crate::flags::slips::{Slips, changes};
use crate::flags::tag_fit::TagFit;
use crate::flags::tag_map::{TagMap, feature_values};
use crate::model::atom::{Atom, Atoms};
use crate::model::notions::Notions;
use crate::model::sense::Sense;
use crate::ud::tags::Tags;

/// The most entries and fields that stand in for one tagged word.
const MOST_STAND_INS: usize = 6;
/// What another lemma adds to the distance between a reading and its tags.
const OTHER_LEMMA: f32 = 0.6;

/// One field of all the entries with the same category and features.
pub(crate) struct Gloss {
    pub(crate) tags: Tags,
    /// Without a lemma.
    pub(crate) sense: Sense,
    neighbours: OnceLock<Vec<Neighbour>>,
}

/// Another field of the same entry, for which a word may have been written by mistake.
pub(crate) struct Neighbour {
    pub(crate) field: u32,
    /// How unlikely that is, in nats.
    pub(crate) price: f32,
    /// Without a lemma.
    pub(crate) sense: Sense,
}

/// A category's index, its features, a field, and the entry's name if a `tag` flag has it.
type GlossKey<'g> = (usize, &'g [u32], u32, Option<&'g str>);

pub(crate) struct Glossary<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) atoms: Atoms,
    map: TagMap<'g>,
    pub(crate) notions: Notions,
    pub(crate) fit: TagFit,
    slips: Slips,
    guesser: OnceLock<Guesser<'g>>,
    pub(crate) search: SearchSettings,
    pub(crate) leeway: Leeway,
    /// The grammar has the flag `guidelines = "ud"`.
    pub(crate) follows_guidelines: bool,
    /// The postposed conjunctions, folded.
    postposed: Vec<String>,
    glosses: RwLock<FxHashMap<GlossKey<'g>, Arc<Gloss>>>,
    /// Each field of one entry of each kind, the commonest kinds first.
    exemplars: OnceLock<Vec<(EntryId, u32, Arc<Gloss>)>>,
}

impl<'g> Glossary<'g> {
    /// Weights mean something only under the notions that they were `learned` with, so those prevail over
    /// the grammar's. Faulty flags are passed over.
    pub(crate) fn new(grammar: &'g Grammar, learned: Option<&Notions>, atoms: Atoms) -> Self {
        let RankingFlags { notions, fit, search, leeway } = RankingFlags::read(grammar).0;
        let notions = learned.cloned().unwrap_or(notions);
        let flags = grammar.settings().iter().filter(|setting| setting.name == "enclitics");
        let enclitics: Vec<&str> = flags.flat_map(|flag| flag.value.split_whitespace()).collect();
        let postposed =
            notions.postposed(&enclitics).map(|form| grammar.spelling().fold(form).into_owned()).collect();
        let (map, glosses, exemplars) = (TagMap::read(grammar).0, RwLock::default(), OnceLock::new());
        let follows_guidelines =
            grammar.settings().iter().any(|flag| flag.name == "guidelines" && flag.value == "ud");
        let (slips, guesser) = (Slips::read(grammar).0, OnceLock::new());
        Self {
            grammar,
            atoms,
            map,
            notions,
            fit,
            slips,
            guesser,
            search,
            leeway,
            follows_guidelines,
            postposed,
            glosses,
            exemplars,
        }
    }

    pub(crate) fn is_postposed(&self, folded: &str) -> bool {
        self.postposed.iter().any(|form| form == folded.trim_start_matches('-'))
    }

    /// The sense of a word with these tags, as yet without a lemma.
    pub(crate) fn sense(&self, tags: &Tags, lexical: Atom) -> Sense {
        Sense::new(tags, lexical, &self.notions, &self.atoms)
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
        let sense = self.sense(&tags, self.atoms.of(&lexical.collect::<Vec<_>>().join(".")));
        let gloss = Arc::new(Gloss { tags, sense, neighbours: OnceLock::new() });
        self.glosses.write().unwrap_or_else(PoisonError::into_inner).insert(key, Arc::clone(&gloss));
        gloss
    }

    /// The fields that a reading may be a slip for. Its `gloss` remembers them.
    pub(crate) fn neighbours<'a>(&self, reading: &Reading, gloss: &'a Gloss) -> &'a [Neighbour] {
        let paths = &self.grammar.category(self.grammar.lexicon().entry(reading.entry).category()).fields;
        let neighbour = |field: u32| {
            let other = || self.gloss(&Reading::new(reading.span.clone(), reading.entry, field));
            let price = match self.slips.covers(gloss.tags.upos()) {
                true => self.slips.price(&gloss.tags, &other().tags)?,
                false => changes(&paths[reading.field as usize], &paths[field as usize])? as f32,
            };
            Some(Neighbour { field, price, sense: other().sense })
        };
        gloss.neighbours.get_or_init(|| (0..paths.len() as u32).filter_map(neighbour).collect())
    }

    /// It knows the endings of all categories.
    pub(crate) fn guesser(&self) -> &Guesser<'g> {
        let categories = || self.grammar.category_ids().collect::<Vec<_>>();
        self.guesser.get_or_init(|| Guesser::new(self.grammar.lexicon(), &categories()))
    }

    /// The lemma of the reading's entry, which for a guessed word is only a model.
    pub(crate) fn lemma(&self, reading: &Reading) -> String {
        self.map.lemma(self.grammar.lexicon().entry(reading.entry))
    }

    pub(crate) fn sense_with_lemma(&self, reading: &Reading) -> Sense {
        self.gloss(reading)
            .sense
            .with_lemma(self.atoms.of(&self.grammar.spelling().fold(&self.lemma(reading))))
    }

    /// How badly each of a word's readings fits the tags and lemma in `row`.
    pub(crate) fn distances<'a>(
        &self,
        readings: impl Iterator<Item = &'a Reading>,
        row: &WordRow,
    ) -> Vec<f32> {
        let (given, spelling) = (Tags::new(&row.upos, &row.feats), self.grammar.spelling());
        let lemma = spelling.fold(&row.lemma);
        let distance = |reading: &Reading| {
            let is_other = reading.guessed || spelling.fold(&self.lemma(reading)) != lemma;
            self.fit.distance(&self.gloss(reading).tags, &given) + if is_other { OTHER_LEMMA } else { 0.0 }
        };
        readings.map(distance).collect()
    }

    /// Entries and fields whose tags are as near to `given` as any, and nearer than `bound`.
    pub(crate) fn stand_ins(&self, given: &Tags, bound: f32) -> Vec<(EntryId, u32)> {
        let exemplars = self.exemplars.get_or_init(|| self.list_exemplars());
        let alike = exemplars.iter().filter(|(_, _, gloss)| gloss.tags.upos() == given.upos());
        let near: Vec<_> = alike
            .map(|(entry, field, gloss)| (self.fit.distance(&gloss.tags, given), *entry, *field))
            .collect();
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
