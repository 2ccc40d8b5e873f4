//! Random sentences.
//!
//! Each gets a random number of words to spend, which its phrases share out from the top down. Every
//! step is known beforehand to lead to a tree, and a phrase with nothing to spend ends by its witness.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::budget::{Budget, QUOTA};
use super::demands::{Demands, Everything, Expansion, TreeDemandId};
use super::error::{Error, stream};
use super::phrase::{GeneratedPhrase, Sentence, start_demands};
use super::strings::{random_string, word_bounds};
use crate::{Declaration, DeclarationId, Expr, Grammar, Lattice, Limit, Options, RuleId, deep};

/// The most words that a sentence aims at beyond the fewest, unless a length is given.
const READABLE_EXTRA_WORDS: usize = 10;
/// Tries at one sentence, before one that is empty or long is taken, and before giving up.
const CHOOSY_TRIES: usize = 50;
const TRIES: usize = 1000;
/// Tries at a random way to build one phrase.
const TRIES_FOR_A_WAY: usize = 24;
/// Proving that a rule cannot be used may take long, and another rule will do as well.
const STEPS_FOR_A_RULE: usize = 10_000;
/// The bounds of a declaration's odds. In a grammar with few words all have the least.
const LEAST_ODDS: usize = 3;
const MOST_ODDS: usize = 40;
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
        odds: odds(grammar),
        longest: 0,
        budget,
    };
    stream(move || {
        sampler.budget.restart_clock();
        let roots = start_demands(&mut sampler.demands, start)?;
        sampler.sentence(&roots, max_words).map(Some)
    })
}

/// How likely each declaration is to be drawn. It goes by the argument that has the fewest words to
/// head it, or a grammar's many rules for particles would crowd out its few for nouns.
fn odds(grammar: &Grammar) -> Vec<usize> {
    let most_heads = MOST_ODDS * MOST_ODDS;
    let entries = |category| grammar.lexicon().entries_of(category).take(most_heads).count();
    let mut heads: Vec<usize> = grammar.category_ids().map(entries).collect();
    let mut pass_on = |declaration: &&Declaration| {
        let Some(head) = declaration.arguments.get(declaration.head()) else { return false };
        let (offered, own) = (heads[head.category.index()], &mut heads[declaration.category.index()]);
        std::mem::replace(own, offered.max(*own)) < offered
    };
    while grammar.declarations().iter().filter(&mut pass_on).count() > 0 {}
    let of_declaration = |declaration: &Declaration| {
        let fewest = declaration.arguments.iter().map(|argument| heads[argument.category.index()]).min();
        fewest.unwrap_or(0).isqrt().max(LEAST_ODDS)
    };
    grammar.declarations().iter().map(of_declaration).collect()
}

/// The rules of one declaration that fit a demand. A declaration with many rules is no likelier.
struct RuleOffer {
    rules: Vec<RuleId>,
    /// The odds of this offer and those before it.
    odds_so_far: usize,
}

struct Sampler<'g> {
    budget: Budget,
    demands: Demands<'g, Everything>,
    random: fastrand::Rng,
    /// The words of each demand's witness.
    fewest_words: FxHashMap<TreeDemandId, usize>,
    menus: FxHashMap<TreeDemandId, Rc<[RuleOffer]>>,
    /// For each declaration.
    odds: Vec<usize>,
    /// The most words that the present try may have.
    longest: usize,
}

impl Sampler<'_> {
    fn sentence(&mut self, roots: &[TreeDemandId], max_words: Option<usize>) -> Result<Sentence, Error> {
        let fewest = roots.iter().map(|&root| self.fewest_words(root)).min().unwrap_or(0);
        let most = max_words.unwrap_or(fewest.saturating_add(READABLE_EXTRA_WORDS));
        let words = self.random.usize(fewest.min(most)..=most);
        for tried in 0..TRIES {
            let root = roots[self.random.usize(..roots.len())];
            let is_choosy = tried < CHOOSY_TRIES;
            let tolerated = most.saturating_mul(2 << (tried / CHOOSY_TRIES));
            self.longest = max_words.unwrap_or(tolerated.min(Lattice::MAX_POSITIONS));
            let Some(phrase) = self.phrase(root, words, 0)? else { continue };
            // Each try settles for less, since the grammar may have nothing so long.
            let enough = (words * 2 / 3).saturating_sub(tried / 2).max(1);
            if !is_choosy || word_bounds(&phrase.fields[0]).0 >= enough {
                let mut sentences = phrase.sentences(&self.budget)?;
                sentences.retain(|&(_, words)| words <= self.longest);
                if let Some((sentence, _)) = self.random.choice(sentences) {
                    return Ok(sentence);
                }
            }
        }
        Err(Error::NoneFound)
    }

    /// There is none if it grew too long, as copies of copies soon do.
    fn phrase(
        &mut self,
        demand: TreeDemandId,
        words: usize,
        idle_rules: usize,
    ) -> Result<Option<GeneratedPhrase>, Limit> {
        let way = self.way(demand, words, idle_rules)?;
        let shares = self.share_out(&way, words);
        let mut arguments = Vec::new();
        for (index, (&argument, share)) in way.arguments.iter().zip(shares).enumerate() {
            let idle_rules = match share {
                0 => (idle_rules + 1).max(MOST_IDLE_RULES - 1),
                _ if share < words => 0,
                _ => idle_rules + 1,
            };
            let phrase = if way.uses(index) {
                deep(|| self.phrase(argument, share, idle_rules))?
            } else {
                Some(GeneratedPhrase::erased())
            };
            let Some(mut phrase) = phrase else { return Ok(None) };
            if self.random.u32(..100) < PERCENT_KEPT_WHOLE {
                phrase.fields = phrase.fields.into_iter().map(Expr::lock).collect();
            }
            arguments.push(phrase);
        }
        let fields = way.substitute(|argument, place| arguments[argument].fields[place].clone());
        let fields = fields.iter().map(|field| random_string(field, &mut self.random, &self.budget));
        let fields: Vec<Expr> = fields.collect::<Result<_, _>>()?;
        let terms = arguments.iter().map(|argument| &*argument.term);
        let term = GeneratedPhrase::term(self.demands.grammar, &way, terms, &self.budget)?;
        let length: usize = fields.iter().map(|field| word_bounds(field).0).sum();
        Ok((length <= self.longest).then_some(GeneratedPhrase { fields, term }))
    }

    /// A random way that needs no more than `words`, or no more than the witness does.
    fn way(&mut self, demand: TreeDemandId, words: usize, idle_rules: usize) -> Result<Rc<Expansion>, Limit> {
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

    fn any_way(&mut self, demand: TreeDemandId, prefers_words: bool) -> Result<Option<Expansion>, Limit> {
        let (menu, candidates) = (self.menu(demand), self.demands.candidates(demand));
        let entries = &candidates.entries;
        let rule_odds = menu.last().map_or(0, |offer| offer.odds_so_far);
        let entry_odds = match (entries.is_empty(), prefers_words) {
            (true, _) => 0,
            (false, true) => 1 + 2 * rule_odds,
            (false, false) => 1 + rule_odds / menu.len().max(1),
        };
        let drawn = self.random.usize(..rule_odds + entry_odds);
        match menu.get(menu.partition_point(|offer| offer.odds_so_far <= drawn)) {
            Some(RuleOffer { rules, .. }) => {
                let rule = rules[self.random.usize(..rules.len())];
                let ways = || self.demands.some_ways_by_rule(demand, rule, &mut self.random);
                match self.budget.within(STEPS_FOR_A_RULE, ways) {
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

    fn menu(&mut self, demand: TreeDemandId) -> Rc<[RuleOffer]> {
        let candidates = self.demands.candidates(demand);
        let make = || {
            let mut menu = BTreeMap::<DeclarationId, Vec<RuleId>>::new();
            for &rule in candidates.rules.iter().filter(|&&rule| self.demands.fits(demand, rule)) {
                menu.entry(self.demands.grammar.declaration_id_of(rule)).or_default().push(rule);
                self.budget.hold(size_of::<RuleId>());
            }
            let offers = menu.into_iter().scan(0, |odds_so_far, (declaration, rules)| {
                *odds_so_far += self.odds[declaration.index()];
                Some(RuleOffer { rules, odds_so_far: *odds_so_far })
            });
            offers.collect()
        };
        self.menus.entry(demand).or_insert_with(make).clone()
    }

    /// The words that each argument may spend: what it needs, and a random part of what is left.
    fn share_out(&mut self, way: &Expansion, words: usize) -> Vec<usize> {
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

    fn fewest_words(&mut self, demand: TreeDemandId) -> usize {
        if self.demands.demand(demand).fields.is_empty() {
            return 0;
        }
        if !self.fewest_words.contains_key(&demand) {
            let words = deep(|| self.words_of(&self.demands.witness(demand)));
            self.fewest_words.insert(demand, words);
        }
        self.fewest_words[&demand]
    }

    fn words_of(&mut self, way: &Expansion) -> usize {
        let own = way.fields.iter().map(|field| word_bounds(field).0);
        own.chain(way.arguments.iter().map(|&argument| self.fewest_words(argument)))
            .fold(0, usize::saturating_add)
    }
}
