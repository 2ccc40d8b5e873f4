//! The `job` flags, which put a word's relation into a teacher's words.

use idl_pmcfg::Grammar;
use rustc_hash::FxHashSet;

use crate::flags::fault::{Fault, SettingError, read_each, sides};
use crate::suggest::suggest;
use crate::ud::relation::{UNIVERSAL_RELATIONS, base_relation, relation_of};
use crate::ud::tags::PARTS_OF_SPEECH;
use crate::ud::word::Word;

const EXAMPLE: &str = "job = \"obj : object of {head}\"";

pub(crate) struct Jobs<'g>(Vec<Job<'g>>);

struct Job<'g> {
    /// What a word must have, each with `:` for the `_` of a relation too.
    conditions: Vec<(&'g str, String)>,
    pieces: Vec<Piece<'g>>,
}

enum Piece<'g> {
    Text(&'g str),
    /// The way to another word: to the head, or else to a dependent that has this relation.
    Word(Vec<Option<String>>),
}

/// The words of a tree, each with the words that hang from it.
pub(super) struct Family<'a> {
    words: &'a [Word],
    dependents: Vec<Vec<usize>>,
}

impl<'a> Family<'a> {
    pub(super) fn new(words: &'a [Word]) -> Self {
        let mut dependents = vec![Vec::new(); words.len()];
        for (index, word) in words.iter().enumerate() {
            word.head.into_iter().for_each(|head| dependents[head].push(index));
        }
        Self { words, dependents }
    }

    fn follow(&self, from: usize, step: &Option<String>) -> Option<usize> {
        let Some(relation) = step else { return self.words[from].head };
        self.dependents[from].iter().copied().find(|&other| has_relation(&self.words[other], relation))
    }
}

fn has_relation(word: &Word, relation: &str) -> bool {
    word.relation == relation || base_relation(&word.relation) == relation
}

impl<'g> Jobs<'g> {
    /// What the sound flags say, and the faults of the others.
    pub(crate) fn read(grammar: &'g Grammar) -> (Self, Vec<SettingError>) {
        let (mut jobs, mut known) = (Vec::new(), None);
        let errors = read_each(grammar, "job", |flag| {
            let ((conditions, text), known) =
                (sides(flag, EXAMPLE)?, known.get_or_insert_with(|| Known::new(grammar)));
            let conditions = conditions.split_whitespace().map(|name| known.condition(name));
            jobs.push(Job { conditions: conditions.collect::<Result<_, _>>()?, pieces: known.pieces(text)? });
            Ok(())
        });
        (Self(jobs), errors)
    }

    /// By the last flag that fits. `rule` is the one that gave the word its arc.
    pub(super) fn of(&self, family: &Family<'_>, index: usize, rule: Option<&str>) -> String {
        let word = &family.words[index];
        let holds = |(name, relation): &(&str, String)| {
            [rule.unwrap_or_default(), &word.upos, &word.category].contains(name)
                || has_relation(word, relation)
                || word.feats.split('|').any(|feature| feature == *name)
        };
        let written = |piece: &Piece<'_>| match piece {
            Piece::Text(text) => Some((*text).to_owned()),
            Piece::Word(steps) => {
                let other = steps.iter().try_fold(index, |from, step| family.follow(from, step))?;
                Some(format!("`{}`", family.words[other].form))
            }
        };
        let mut fitting = self.0.iter().rev().filter(|job| job.conditions.iter().all(holds));
        fitting.find_map(|job| job.pieces.iter().map(written).collect()).unwrap_or_else(|| match word.head {
            Some(head) => format!("{} of `{}`", word.relation, family.words[head].form),
            None => word.relation.clone(),
        })
    }
}

/// What a flag may name.
struct Known<'g> {
    relations: FxHashSet<String>,
    others: FxHashSet<&'g str>,
}

impl<'g> Known<'g> {
    fn new(grammar: &'g Grammar) -> Self {
        let arguments = grammar.declarations().iter().flat_map(|rule| &rule.arguments);
        let own = arguments.map(|argument| base_relation(&relation_of(&argument.name)).to_owned());
        let rules = grammar.declarations().iter().map(|rule| rule.name.as_str());
        let categories = grammar.categories().iter().map(|category| category.name.as_str());
        Self {
            relations: own.chain(UNIVERSAL_RELATIONS.map(str::to_owned)).collect(),
            others: rules.chain(categories).chain(PARTS_OF_SPEECH).collect(),
        }
    }

    fn relation(&self, name: &str) -> Option<String> {
        Some(name.replace('_', ":")).filter(|relation| self.relations.contains(base_relation(relation)))
    }

    fn condition(&self, name: &'g str) -> Result<(&'g str, String), Fault> {
        let relation = self.relation(name);
        if relation.is_some() || name.contains('=') || self.others.contains(name) {
            return Ok((name, relation.unwrap_or_default()));
        }
        let names = self.relations.iter().map(String::as_str).chain(self.others.iter().copied());
        let help = suggest(name, names, "write a subtype as in `obl_arg`, and a feature as in `Case=Abl`");
        Err((format!("`{name}` is no relation, part of speech, feature, category or rule"), help))
    }

    fn pieces(&self, text: &'g str) -> Result<Vec<Piece<'g>>, Fault> {
        let faulty = |message: String| (message, format!("write it as in `{EXAMPLE}`"));
        let step = |name: &str| match name {
            "head" => Ok(None),
            _ => self
                .relation(name)
                .map(Some)
                .ok_or_else(|| faulty(format!("`{name}` is neither `head` nor a relation"))),
        };
        let mut parts = text.split('{');
        let mut pieces = Vec::from_iter(parts.next().map(Piece::Text));
        for part in parts {
            let (way, after) =
                part.split_once('}').ok_or_else(|| faulty("a `{` is not closed".to_owned()))?;
            pieces.extend([
                Piece::Word(way.split_whitespace().map(step).collect::<Result<_, _>>()?),
                Piece::Text(after),
            ]);
        }
        Ok(pieces)
    }
}
