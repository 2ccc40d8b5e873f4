//! Random sentences.
//!
//! Each gets a random number of words to spend, which its phrases share out from the top down. Every
//! step is known beforehand to lead to a tree, and a phrase with nothing to spend ends by its witness.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::budget::{Budget, QUOTA};
use super::demands::{DemandId, Demands, Everything, Way};
use super::strings::{random_string, word_bounds};
use super::{Error, Phrase, Sentence, start_demands, term};
use crate::{DeclarationId, Expr, Grammar, Limit, Options, RuleId, deep};

/// The most words that a sentence aims at beyond the fewest, unless a length is given.
const READABLE_EXTRA_WORDS: usize = 10;
/// Tries at one sentence, before one that is empty or long is taken, and before giving up.
const CHOOSY_TRIES: usize = 50;
const TRIES: usize = 1000;
/// Tries at a random way to build one phrase.
const TRIES_FOR_A_WAY: usize = 24;
/// Proving that a rule cannot be used may take long, and another rule will do as well.
const STEPS_FOR_A_RULE: usize = 10_000;
/// Rules in a row that bring no word nearer, as a cycle does.
const MOST_IDLE_RULES: usize = 8;
/// How often an argument is kept in one piece. Otherwise long sentences would all be word salad.
const PERCENT_KEPT_WHOLE: u32 = 75;

/// An endless stream of random sentences, the same for the same seed. It ends only after an error.
///
/// None has more than `max_words`. Without that limit they are short, unless the grammar has no short
/// ones. [`Options::timeout`] holds for each sentence.
pub fn random<'g>(
    grammar: &'g Grammar,
    seed: u64,
    max_words: Option<usize>,
    options: &Options,
) -> impl Iterator<Item = Result<Sentence, Error>> + use<'g> {
    let (budget, start) = (Budget::new(options), options.start);
    let mut sampler = Sampler {
        demands: Demands::new(grammar, Everything, &budget),
        random: fastrand::Rng::with_seed(seed),
        fewest_words: FxHashMap::default(),
        menus: FxHashMap::default(),
        budget,
    };
    super::stream(move || {
        sampler.budget.restart_clock();
        let roots = start_demands(&mut sampler.demands, start)?;
        sampler.sentence(&roots, max_words).map(Some)
    })
}

struct Sampler<'g> {
    budget: Budget,
    demands: Demands<'g, Everything>,
    random: fastrand::Rng,
    /// The words of each demand's witness.
    fewest_words: FxHashMap<DemandId, usize>,
    /// The rules that fit each demand, by declaration, so that one with many rules is no likelier.
    menus: FxHashMap<DemandId, Rc<[Vec<RuleId>]>>,
}

impl Sampler<'_> {
    fn sentence(&mut self, roots: &[DemandId], max_words: Option<usize>) -> Result<Sentence, Error> {
        let fewest = roots.iter().map(|&root| self.fewest_words(root)).min().unwrap_or(0);
        let most = max_words.unwrap_or(fewest.saturating_add(READABLE_EXTRA_WORDS));
        let words = self.random.usize(fewest.min(most)..=most);
        for tried in 0..TRIES {
            let root = roots[self.random.usize(..roots.len())];
            let phrase = self.phrase(root, words, 0)?;
            let length = word_bounds(&phrase.fields[0]).0;
            // Each try settles for less, since the grammar may have nothing so long.
            let enough = (words * 2 / 3).saturating_sub(tried / 2).max(1);
            let is_readable = (enough..=most.saturating_mul(2)).contains(&length) || tried >= CHOOSY_TRIES;
            if is_readable && max_words.is_none_or(|most| length <= most) {
                let sentences = phrase.sentences(&self.budget)?;
                if let Some(sentence) = self.random.choice(sentences) {
                    return Ok(sentence);
                }
            }
        }
        Err(Error::NoneFound)
    }

    fn phrase(&mut self, demand: DemandId, words: usize, idle_rules: usize) -> Result<Phrase, Limit> {
        let way = self.way(demand, words, idle_rules)?;
        let shares = self.share_out(&way, words);
        let mut arguments = Vec::new();
        for (index, (&argument, share)) in way.arguments.iter().zip(shares).enumerate() {
            let idle_rules = if share < words { 0 } else { idle_rules + 1 };
            let mut phrase = Phrase::erased();
            if way.uses(index) {
                phrase = deep(|| self.phrase(argument, share, idle_rules))?;
            }
            if self.random.u32(..100) < PERCENT_KEPT_WHOLE {
                phrase.fields = phrase.fields.into_iter().map(Expr::lock).collect();
            }
            arguments.push(phrase);
        }
        let fields = way.substitute(|argument, place| arguments[argument].fields[place].clone());
        let fields = fields.iter().map(|field| random_string(field, &mut self.random, &self.budget));
        let term = term::write(self.demands.grammar, &way, arguments.iter().map(|argument| &*argument.term));
        Ok(Phrase { fields: fields.collect::<Result<_, _>>()?, term })
    }

    /// A random way that needs no more than `words`, or no more than the witness does.
    fn way(&mut self, demand: DemandId, words: usize, idle_rules: usize) -> Result<Rc<Way>, Limit> {
        let fewest = self.fewest_words(demand);
        let mut fallback = self.demands.witness(demand);
        if idle_rules >= MOST_IDLE_RULES && !fallback.arguments.is_empty() {
            return Ok(fallback);
        }
        for _ in 0..TRIES_FOR_A_WAY {
            let Some(way) = self.any_way(demand, words <= fewest)? else { continue };
            let is_leaf = way.usage.is_empty();
            if self.words_of(&way) > words.max(fewest) || (idle_rules >= MOST_IDLE_RULES && !is_leaf) {
                continue;
            }
            fallback = Rc::new(way);
            // A leaf cannot spend what is left, so mostly something else is looked for.
            if !is_leaf || self.words_of(&fallback) >= words || self.random.usize(..=words * 2) == 0 {
                break;
            }
        }
        Ok(fallback)
    }

    fn any_way(&mut self, demand: DemandId, prefers_words: bool) -> Result<Option<Way>, Limit> {
        let (menu, candidates) = (self.menu(demand), self.demands.candidates(demand));
        let entries = &candidates.entries;
        let lexical_choices = if entries.is_empty() {
            0
        } else if prefers_words {
            1 + 2 * menu.len()
        } else {
            1
        };
        match menu.get(self.random.usize(..menu.len() + lexical_choices)) {
            Some(rules) => {
                let rule = rules[self.random.usize(..rules.len())];
                match self.budget.within(STEPS_FOR_A_RULE, || self.demands.ways_by_rule(demand, rule)) {
                    Err(QUOTA) => Ok(None),
                    ways => Ok(self.random.choice(ways?)),
                }
            }
            None => {
                // Entries that inflect alike are neighbours, so taking the next that fits would favour a few.
                let drawn = std::iter::repeat_with(|| entries[self.random.usize(..entries.len())]);
                Ok(drawn.take(entries.len()).find_map(|entry| self.demands.way_by_entry(demand, entry)))
            }
        }
    }

    fn menu(&mut self, demand: DemandId) -> Rc<[Vec<RuleId>]> {
        let candidates = self.demands.candidates(demand);
        let make = || {
            let mut menu = std::collections::BTreeMap::<DeclarationId, Vec<RuleId>>::new();
            for &rule in candidates.rules.iter().filter(|&&rule| self.demands.fits(demand, rule)) {
                menu.entry(self.demands.grammar.rule(rule).declaration).or_default().push(rule);
                self.budget.hold(size_of::<RuleId>());
            }
            menu.into_values().collect()
        };
        self.menus.entry(demand).or_insert_with(make).clone()
    }

    /// The words that each argument may spend: what it needs, and a random part of what is left.
    fn share_out(&mut self, way: &Way, words: usize) -> Vec<usize> {
        let mut shares: Vec<usize> =
            way.arguments.iter().map(|&argument| self.fewest_words(argument)).collect();
        let grows = |&argument: &usize| way.uses(argument) && !self.menu(way.arguments[argument]).is_empty();
        let growing: Vec<usize> = (0..shares.len()).filter(grows).collect();
        let mut spare = words.saturating_sub(self.words_of(way));
        while spare > 0 && !growing.is_empty() {
            let part = self.random.usize(1..=spare);
            shares[growing[self.random.usize(..growing.len())]] += part;
            spare -= part;
        }
        shares
    }

    fn fewest_words(&mut self, demand: DemandId) -> usize {
        if self.demands.demand(demand).fields.is_empty() {
            return 0;
        }
        if !self.fewest_words.contains_key(&demand) {
            let words = deep(|| self.words_of(&self.demands.witness(demand)));
            self.fewest_words.insert(demand, words);
        }
        self.fewest_words[&demand]
    }

    fn words_of(&mut self, way: &Way) -> usize {
        let own = way.fields.iter().map(|field| word_bounds(field).0);
        own.chain(way.arguments.iter().map(|&argument| self.fewest_words(argument)))
            .fold(0, usize::saturating_add)
    }
}
