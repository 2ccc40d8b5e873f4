//! Lists trees with the strings of their used fields, from the words up, until no new one appears.

use std::collections::HashSet;
use std::hash::{BuildHasher, Hash};
use std::rc::Rc;

use fastrand::Rng;
use rustc_hash::FxBuildHasher;

use super::features::{Feature, Features};
use super::instances::{FIELDS, Question};
use super::plan::{Content, Plan, Step, choices};
use super::strings::{Atom, Row, Symbol, mix};
use crate::grammar::syntax::Literal;

/// The work after which a listing is given up.
const MOST_WORK: usize = 40_000;
/// A cycle can pile up marks and empty forms of `pre` without end.
const MOST_ATOMS: usize = 40;

#[derive(Clone, Default)]
pub(super) struct Phrase<'a> {
    /// Those of unused fields are empty.
    pub(super) rows: [Row<'a>; FIELDS],
    g: usize,
    /// Kept only if the grammar has conditions.
    contents: [Content; FIELDS],
    pub(super) term: Rc<str>,
    /// A hash of each node's rule, inherent feature and used fields.
    pub(super) shape: u64,
    /// It stands for infinitely many trees, and has no term, shape or routes.
    pub(super) is_endless: bool,
    /// A hash of what each node in it is to its parent. If one comes twice, it can come any number of times.
    nodes: Vec<u64>,
    pub(super) features: Features,
}

/// Which phrases are wanted.
pub(super) trait Filter<'a> {
    /// The tokens of a literal category.
    fn literals(&self, kind: Literal) -> Vec<&'a str>;

    /// Whether these atoms could stand in this order in a wanted sentence, perhaps with others between.
    fn allows(&self, atoms: &[Atom<'a>]) -> bool;

    /// Whether a phrase could have all these strings.
    fn allows_together(&self, rows: &[Row<'a>]) -> bool;

    /// If only one term is wanted: its subterms. They may name trees that have no used field.
    fn subterms(&self) -> Option<&[String]> {
        None
    }
}

pub(super) struct Lister<'p, 'a, F> {
    plan: &'p Plan<'p>,
    filter: &'p F,
    /// For each need.
    tables: Vec<Vec<Rc<Phrase<'a>>>>,
    known: HashSet<u64, FxBuildHasher>,
    work: usize,
}

impl<'p, 'a, F: Filter<'a>> Lister<'p, 'a, F> {
    pub(super) fn new(plan: &'p Plan<'p>, filter: &'p F) -> Self {
        let tables = vec![Vec::new(); plan.needs.len()];
        let mut lister = Self { plan, filter, tables, known: HashSet::default(), work: 0 };
        for (number, need) in plan.needs.iter().enumerate() {
            let Some(kind) = plan.grammar.categories[need.category].literal else { continue };
            for token in filter.literals(kind).into_iter().map(Some).chain([None]) {
                lister.add_literal(number, kind, token);
            }
        }
        lister
    }

    /// All wanted phrases that are sentences, unless they are too many.
    pub(super) fn all(mut self) -> Option<Vec<Rc<Phrase<'a>>>> {
        // For each step, how many phrases of each argument it has had.
        let mut had: Vec<Option<Vec<usize>>> = vec![None; self.plan.steps.len()];
        loop {
            let known = self.known.len();
            for (step, had) in self.plan.steps.iter().zip(&mut had) {
                let counts = step.arguments.iter().map(|&need| self.tables[need].len());
                if counts.clone().any(|count| count == 0)
                    || had.as_ref().is_some_and(|had| counts.clone().eq(had.iter().copied()))
                {
                    continue;
                }
                let counts: Vec<usize> = counts.collect();
                self.combine(step, &counts, had.as_deref(), &mut Vec::new());
                *had = Some(counts);
                (self.work <= MOST_WORK).then_some(())?;
            }
            if self.known.len() == known {
                return Some(self.tables[..self.plan.roots].concat());
            }
        }
    }

    /// Some of them, found by steps drawn at random.
    pub(super) fn some(mut self, tries: usize, random: &mut Rng) -> Vec<Rc<Phrase<'a>>> {
        let steps = &self.plan.steps;
        for step in steps.iter().cycle().step_by(1 + steps.len() / tries).take(tries.min(4 * steps.len())) {
            let children = step.arguments.iter().map(|&need| random.choice(&self.tables[need]).cloned());
            let children: Option<Vec<_>> = children.collect();
            let fits =
                |children: &Vec<Rc<Phrase>>| (0..children.len()).all(|at| self.fits(step, at, &children[at]));
            if let Some(children) = children.filter(fits) {
                self.apply(step, &children, Some(random));
            }
        }
        self.tables[..self.plan.roots].concat()
    }

    /// Applies a step to each choice of further children. Unless `had` is gone, one of them must be new.
    fn combine(
        &mut self,
        step: &Step,
        counts: &[usize],
        had: Option<&[usize]>,
        children: &mut Vec<Rc<Phrase<'a>>>,
    ) {
        let argument = children.len();
        if argument == counts.len() {
            return self.apply(step, children, None);
        }
        let first = had.filter(|_| argument + 1 == counts.len()).map_or(0, |had| had[argument]);
        for place in first..counts[argument] {
            self.work += 1;
            let child = &self.tables[step.arguments[argument]][place];
            let is_doubtful = |&(question, _): &(Question, usize)| {
                matches!(question, Question::HasWords(asked, field)
                    if asked == argument && child.contents[field] == Content::PerhapsMissing)
            };
            if self.plan.instances[step.instance].answers.iter().any(is_doubtful) {
                self.work += MOST_WORK;
            }
            if self.work <= MOST_WORK && self.fits(step, argument, child) {
                children.push(child.clone());
                self.combine(step, counts, had.filter(|had| place < had[argument]), children);
                children.pop();
            }
        }
    }

    fn fits(&self, step: &Step, argument: usize, child: &Phrase) -> bool {
        self.plan.instances[step.instance].answers.iter().all(|&(question, answer)| match question {
            Question::Feature(asked) if asked == argument => child.g == answer,
            Question::HasWords(asked, field) if asked == argument => {
                (child.contents[field] == Content::Words) == (answer == 1)
            }
            _ => true,
        })
    }

    /// Adds the phrases that a step makes of these children: all, or else one at random.
    fn apply(&mut self, step: &Step, children: &[Rc<Phrase<'a>>], mut random: Option<&mut Rng>) {
        let (instance, filter) = (&self.plan.instances[step.instance], self.filter);
        let of_argument = |argument: usize, field: usize| {
            let passed = |atom: &Atom<'a>| Atom {
                route: mix(atom.route, (argument * FIELDS + field) as u64),
                ..*atom
            };
            children[argument].rows[field].iter().map(passed).collect()
        };
        let mut rows: [Vec<Row>; FIELDS] = Default::default();
        for (field, chosen) in step.chosen.into_iter().enumerate() {
            let Some(chosen) = chosen else { continue };
            rows[field] = instance.fields[field][chosen].0.rows(&of_argument, &mut |atoms| {
                self.work += 1;
                let is_allowed = self.work <= MOST_WORK && filter.allows(atoms);
                self.work += if is_allowed && atoms.len() > MOST_ATOMS { MOST_WORK } else { 0 };
                is_allowed
            });
            rows[field].retain(|row| filter.allows(row));
            if rows[field].is_empty() {
                return;
            }
            if let Some(random) = &mut random {
                rows[field] = random.choose_multiple(std::mem::take(&mut rows[field]), 1);
            }
        }
        let (node, all_contents) = (self.node(step, children), self.contents(step, children));
        for chosen in choices(std::array::from_fn(|field| step.chosen[field].map(|_| rows[field].len()))) {
            let rows =
                std::array::from_fn(|field| chosen[field].map_or(Row::new(), |at| rows[field][at].clone()));
            for &contents in all_contents.iter().filter(|_| filter.allows_together(&rows)) {
                self.add(step.need, Phrase { rows: rows.clone(), contents, ..node.clone() });
            }
        }
    }

    /// A phrase without its strings.
    fn node(&self, step: &Step, children: &[Rc<Phrase<'a>>]) -> Phrase<'a> {
        let instance = &self.plan.instances[step.instance];
        let mut term = self.plan.grammar.rules[instance.rule].name.clone();
        let shape = mix(instance.rule as u64, (2 * step.need + instance.g) as u64);
        let mut node = Phrase { g: instance.g, shape, features: step.features, ..Phrase::default() };
        for child in children {
            term.extend(if child.term.contains(' ') {
                [" (", &child.term, ")"]
            } else {
                [" ", &child.term, ""]
            });
            node.shape = mix(node.shape, child.shape);
            node.is_endless |= child.is_endless;
            node.nodes.extend(&child.nodes);
            node.features |= child.features;
        }
        Phrase { term: term.into(), ..node }
    }

    /// What conditions may find in the fields. An unused field may take any of its forms that has a string.
    fn contents(&self, step: &Step, children: &[Rc<Phrase<'a>>]) -> Vec<[Content; FIELDS]> {
        if !self.plan.has_conditions {
            return vec![Default::default()];
        }
        let answers = &self.plan.instances[step.instance].answers;
        let has_variants = answers.iter().any(|answer| matches!(answer.0, Question::Choice(_)));
        let possible: [Vec<Content>; FIELDS] = std::array::from_fn(|field| {
            let forms = &self.plan.instances[step.instance].fields[field];
            let forms = step.chosen[field].map_or(&forms[..], |chosen| &forms[chosen..=chosen]);
            let of_argument = |argument: usize, field: usize| children[argument].contents[field];
            let found: Vec<_> = forms.iter().map(|(form, _)| self.plan.content(form, &of_argument)).collect();
            let kept: Vec<_> =
                [Content::Empty, Content::Words].into_iter().filter(|one| found.contains(one)).collect();
            let is_sure = !has_variants && (found.is_empty() || found.contains(&Content::Missing));
            if kept.is_empty() {
                vec![if is_sure { Content::Missing } else { Content::PerhapsMissing }]
            } else {
                kept
            }
        });
        let all = choices(possible.each_ref().map(|contents| Some(contents.len()))).into_iter();
        all.map(|chosen| std::array::from_fn(|field| possible[field][chosen[field].unwrap_or(0)])).collect()
    }

    /// Without a token it is a literal that no sentence shows.
    fn add_literal(&mut self, need: usize, kind: Literal, token: Option<&'a str>) {
        let mut phrase = Phrase { contents: [Content::Words; FIELDS], term: "?".into(), ..Phrase::default() };
        let is_used = self.plan.needs[need].used != 0;
        if let Some(token) = token {
            phrase.rows[0].extend(is_used.then_some(Atom {
                symbol: Symbol::Literal(kind, token),
                is_locked: false,
                route: 0,
            }));
            phrase.shape = if is_used { hash(token) } else { 0 };
            phrase.term = if kind == Literal::String { format!("\"{token}\"").into() } else { token.into() };
        }
        if token.is_some() || !is_used {
            self.add(need, phrase);
        }
    }

    fn add(&mut self, need: usize, mut phrase: Phrase<'a>) {
        self.work += 2;
        let subterms = self.filter.subterms();
        let is_named = subterms.is_some_and(|terms| terms.iter().any(|term| **term == *phrase.term));
        if self.plan.needs[need].used == 0 {
            let erased =
                Phrase { g: phrase.g, contents: phrase.contents, term: "?".into(), ..Phrase::default() };
            if is_named {
                self.insert(need, Phrase { term: phrase.term, ..erased.clone() });
            }
            return self.insert(need, erased);
        }
        let node = phrase.rows.iter().fold(hash((need, phrase.g, phrase.contents)), |all, row| {
            row.iter().fold(mix(all, 0), |all, atom| mix(all, hash((atom.symbol, atom.is_locked))))
        });
        phrase.is_endless |= subterms.is_none() && phrase.nodes.contains(&node);
        phrase.nodes.push(node);
        if phrase.is_endless || is_named {
            phrase.rows.iter_mut().flatten().for_each(|atom| atom.route = 0);
            phrase.shape = 0;
        }
        if phrase.is_endless {
            (phrase.term, phrase.nodes, phrase.features) =
                ("".into(), Vec::new(), phrase.features | Feature::Cycle);
        }
        if subterms.is_none() || is_named {
            self.insert(need, phrase);
        }
    }

    fn insert(&mut self, need: usize, phrase: Phrase<'a>) {
        // A word and its copy can come by the same routes as two words.
        let copies = phrase.features.has(Feature::Copying);
        let node = hash((need, phrase.g, phrase.contents, phrase.is_endless, copies, &phrase.term));
        let key = phrase.rows.iter().fold(mix(node, phrase.shape), |all, row| {
            row.iter().fold(mix(all, 0), |all, atom| mix(all, hash(atom)))
        });
        if self.known.insert(key) {
            self.tables[need].push(Rc::new(phrase));
        }
    }
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}
