//! From a term to its sentences, by way of one expression that has them all.

use std::mem::{replace, take};
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::Budget;
use super::count::count;
use super::demands::{Demands, Expansion, TreeDemandId};
use super::error::{Error, TermFault, stream};
use super::rewrite::{Interner, as_written, combinations};
use super::sentences::SentenceListing;
use super::strings::strings;
use super::term::Term;
use super::typing::{OfTerm, TypedTerm};
use crate::{CategoryId, Expr, Grammar, Limit, Options, deep};

/// The sentences of one term.
///
/// A term leaves much open: which of the rules of a name is meant, the values of loops, the branches
/// of choices and the order of interleaved words. Its sentences are those of every such decision.
pub struct Linearization<'g> {
    budget: Budget,
    demands: Demands<'g, OfTerm>,
    roots: Vec<TreeDemandId>,
    plainest: String,
}

impl<'g> Linearization<'g> {
    /// Fits `term` to the grammar. It may be of any category, unless [`Options::start`] names one.
    /// [`Options::timeout`] holds for each call, and for each sentence of a list.
    ///
    /// # Errors
    /// If the term has no sentence, or a limit is reached.
    pub fn new(grammar: &'g Grammar, term: &Term, options: &Options) -> Result<Self, Error> {
        let budget = Budget::new(options);
        let typed = TypedTerm::new(grammar, term, options.start)?;
        let (demands, roots) = typed.demands(&budget)?;
        let mut linearization = Self { budget, demands, roots, plainest: String::new() };
        linearization.plainest =
            linearization.find_plainest()?.ok_or_else(|| typed.fault(typed.root(), TermFault::NoForm))?;
        Ok(linearization)
    }

    /// The sentence with the first of every choice, and all words in the order that the rules write them.
    pub fn plainest(&self) -> &str {
        &self.plainest
    }

    /// All sentences, each once and the plainest first. They are found as they are asked for.
    pub fn orders(&mut self) -> impl Iterator<Item = Result<String, Error>> + use<'_, 'g> {
        let plainest = self.plainest.clone();
        let mut orders = Orders::new(self);
        let others = stream(move || {
            orders.of.budget.restart_clock();
            let mut next = orders.advance()?;
            if next.as_ref() == Some(&orders.of.plainest) {
                next = orders.advance()?;
            }
            Ok(next)
        });
        [Ok(plainest)].into_iter().chain(others)
    }

    /// The number of distinct sentences.
    ///
    /// # Errors
    /// If a limit is reached.
    pub fn count(&mut self) -> Result<BigUint, Error> {
        self.budget.restart_clock();
        Ok(count(&self.expression(usize::MAX, false)?.0, &self.budget)?)
    }

    /// The category that the term is taken to be of: the first, if there are several.
    pub fn category(&self) -> CategoryId {
        self.demands.demand(self.roots[0]).category
    }

    /// The first `most` strings of one field of its [category](Self::category), as [`Self::orders`] gives them.
    ///
    /// # Errors
    /// If a limit is reached.
    ///
    /// # Panics
    /// If the category has no such field.
    pub fn strings_of(&mut self, field: u32, most: usize) -> Result<Vec<String>, Error> {
        self.budget.restart_clock();
        let node = self.demands.demand(self.roots[0]).node;
        let demand = self.demands.of_fields(self.category(), node, &[field]);
        if !self.demands.can_meet(demand)? {
            return Ok(Vec::new());
        }
        let whole = (replace(&mut self.roots, vec![demand]), take(&mut self.plainest));
        let strings = self.find_plainest().map_err(Error::from).and_then(|plainest| {
            let Some(plainest) = plainest else { return Ok(Vec::new()) };
            self.plainest = plainest;
            self.orders().take(most).collect()
        });
        (self.roots, self.plainest) = whole;
        strings
    }

    fn find_plainest(&mut self) -> Result<Option<String>, Limit> {
        let first = self.expression(1, true)?.0;
        match SentenceListing::new(&first, &self.budget).next()? {
            Some(sentence) => Ok(Some(sentence)),
            // `BIND` or `pre` can rule the written order out.
            None => Orders::new(self).advance(),
        }
    }

    /// An expression for the sentences, and whether it has them all: no more than `most` cases are
    /// kept wherever they must be listed.
    fn expression(&mut self, most: usize, as_written: bool) -> Result<(Expr, bool), Limit> {
        let mut unfolding = Unfolding {
            demands: &mut self.demands,
            budget: self.budget.share(),
            most,
            as_written,
            is_complete: true,
            known: FxHashMap::default(),
            shared: Interner::default(),
        };
        let mut sentences = Vec::new();
        for &root in &self.roots {
            sentences.extend(unfolding.cases(root)?.iter().map(|fields| fields[0].clone()));
        }
        sentences.truncate(if as_written { 1 } else { usize::MAX });
        Ok((Expr::choice(sentences), unfolding.is_complete))
    }
}

/// Lists expressions with ever more cases, until one has them all. Without copies the first mostly does.
struct Orders<'a, 'g> {
    of: &'a mut Linearization<'g>,
    most: usize,
    listing: Option<SentenceListing>,
    is_complete: bool,
    /// The sentences of incomplete expressions.
    listed: FxHashSet<String>,
    budget: Budget,
}

impl<'a, 'g> Orders<'a, 'g> {
    fn new(of: &'a mut Linearization<'g>) -> Self {
        let budget = of.budget.share();
        Self { of, most: 16, listing: None, is_complete: false, listed: FxHashSet::default(), budget }
    }

    fn advance(&mut self) -> Result<Option<String>, Limit> {
        loop {
            match self.listing.as_mut().map(SentenceListing::next).transpose()?.flatten() {
                Some(sentence) if self.listed.contains(&sentence) => {}
                Some(sentence) => {
                    if !self.is_complete {
                        self.budget.hold(64 + sentence.len());
                        self.listed.insert(sentence.clone());
                    }
                    return Ok(Some(sentence));
                }
                None if self.is_complete => return Ok(None),
                None => {
                    self.most = self.most.saturating_mul(8);
                    let (expression, is_complete) = self.of.expression(self.most, false)?;
                    (self.listing, self.is_complete) =
                        (Some(SentenceListing::new(&expression, &self.budget)), is_complete);
                }
            }
        }
    }
}

/// An expression for each demanded field. Any strings of them go together.
type FieldStrings = Vec<Expr>;

/// Substitutes arguments from the leaves up. Cases must be kept apart only where two fields come from
/// one tree, or one field is copied; everything else stays a choice within an expression.
struct Unfolding<'a, 'g> {
    demands: &'a mut Demands<'g, OfTerm>,
    budget: Budget,
    most: usize,
    as_written: bool,
    is_complete: bool,
    known: FxHashMap<TreeDemandId, Rc<[FieldStrings]>>,
    /// Equal subterms get one expression, which makes comparing them quick.
    shared: Interner<Expr>,
}

impl Unfolding<'_, '_> {
    fn cases(&mut self, demand: TreeDemandId) -> Result<Rc<[FieldStrings]>, Limit> {
        if self.demands.demand(demand).fields.is_empty() {
            return Ok([FieldStrings::new()].into());
        }
        if let Some(cases) = self.known.get(&demand) {
            return Ok(cases.clone());
        }
        let mut cases = Interner::default();
        for way in self.demands.ways(demand)?.iter().take(if self.as_written { 1 } else { usize::MAX }) {
            cases.extend(deep(|| self.cases_by(way))?);
        }
        let cases: Rc<[FieldStrings]> = match self.demands.demand(demand).fields.len() {
            1 => [vec![self.share(Expr::choice(cases.into_iter().flatten()))]].into(),
            _ => self.limited(cases.into_iter())?.into(),
        };
        self.known.insert(demand, cases.clone());
        Ok(cases)
    }

    fn cases_by(&mut self, way: &Expansion) -> Result<Vec<FieldStrings>, Limit> {
        let mut arguments = Vec::new();
        for (argument, &demand) in (0..).zip(&way.arguments) {
            let mut cases = self.cases(demand)?.to_vec();
            for used in way.usage.iter().filter(|used| used.argument == argument && used.copied) {
                cases = self.with_one_string(cases, way.place(argument, used.field))?;
            }
            arguments.push(cases);
        }
        let choices = self.limited(combinations(arguments.iter().map(Vec::len).collect()))?;
        let cases = choices.into_iter().map(|choice| {
            self.budget.work(16)?;
            let fields =
                way.substitute(|argument, place| arguments[argument][choice[argument]][place].clone());
            Ok(fields.into_iter().map(|field| self.share(field)).collect())
        });
        cases.collect()
    }

    /// Splits cases until the field at `place` has one string in each, as a copy needs.
    fn with_one_string(
        &mut self,
        cases: Vec<FieldStrings>,
        place: usize,
    ) -> Result<Vec<FieldStrings>, Limit> {
        if self.as_written {
            return Ok(cases);
        }
        let mut split = Vec::new();
        for case in cases {
            for (string, _) in strings(&case[place], usize::MAX, self.most.saturating_add(1), &self.budget)? {
                split.push([&case[..place], &[string], &case[place + 1..]].concat());
            }
            if split.len() > self.most {
                break;
            }
        }
        self.limited(split.into_iter())
    }

    fn limited<T>(&mut self, mut all: impl Iterator<Item = T>) -> Result<Vec<T>, Limit> {
        let kept = all.by_ref().take(self.most).map(|item| {
            self.budget.hold(256);
            self.budget.work(1).map(|()| item)
        });
        let kept = kept.collect();
        self.is_complete &= all.next().is_none();
        kept
    }

    fn share(&mut self, expr: Expr) -> Expr {
        let index = self.shared.insert_full(if self.as_written { as_written(&expr) } else { expr }).0;
        self.shared[index].clone()
    }
}
