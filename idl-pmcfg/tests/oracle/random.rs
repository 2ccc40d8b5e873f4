//! Small random grammars.

use fastrand::Rng;
use idl_pmcfg::{
    Category, Declaration, Expr, Feature, FeatureValue, Grammar, GrammarBuilder, NewEntry, Requirement, Rule,
};

pub(crate) const WORDS: [&str; 3] = ["a", "b", "c"];

/// Category 0 is the start, with one field. Each category has one feature with two values.
const FIELD_COUNTS: [usize; 3] = [1, 1, 2];

/// One grammar in two forms. The oracles read `rules_only`, in which no rule has become an entry.
pub(crate) struct Sample {
    pub(crate) grammar: Grammar,
    pub(crate) rules_only: Grammar,
}

pub(crate) fn sample(seed: u64, copies: bool) -> Sample {
    Sample { grammar: grammar(seed, copies, true), rules_only: grammar(seed, copies, false) }
}

fn grammar(seed: u64, copies: bool, with_entries: bool) -> Grammar {
    let mut random = Rng::with_seed(seed);
    let mut builder = GrammarBuilder::new("Random");
    let categories = [0, 1, 2].map(|index| {
        let mut category =
            Category::new(format!("C{index}"), ["s", "t"][..FIELD_COUNTS[index]].iter().copied());
        category.features.push(Feature::new("p", ["P", "Q"]));
        builder.add_category(category)
    });
    builder.set_start(categories[0]);

    for number in 0..random.usize(6..10) {
        let result = number % 3;
        let arity = if number == 1 || number == 2 { 0 } else { random.usize(..4) };
        let arguments: Vec<_> = (0..arity).map(|_| random.usize(..3)).collect();
        let name = format!("r{number}");
        let named = arguments.iter().map(|&category| ("x", categories[category]));
        let declaration = builder.declare(Declaration::new(&name, named, categories[result]));
        let rules: Vec<_> = (0..random.usize(1..3))
            .map(|_| {
                let mut maker = Maker::new(&mut random, &arguments, copies);
                let mut rule = Rule::new(declaration, (0..FIELD_COUNTS[result]).map(|_| maker.expr(2)));
                let required = (0..arity as u32)
                    .map(|argument| (argument, random.u32(..6)))
                    .filter(|&(_, value)| value < 2);
                rule.requirements =
                    required.map(|(argument, value)| Requirement { argument, feature: 0, value }).collect();
                rule.features.push(match random.u32(..2 + arity as u32) {
                    value @ 0..2 => FeatureValue::Fixed(value),
                    source => FeatureValue::Inherited { argument: source - 2, feature: 0 },
                });
                rule
            })
            .collect();
        let entry = match (&rules[..], &rules[0].features[..]) {
            ([only], &[FeatureValue::Fixed(value)]) if with_entries && arity == 0 => {
                NewEntry::prepare(&name, categories[result], &[value], &only.fields, None)
            }
            _ => None,
        };
        match entry {
            Some(entry) => builder.add_entry(entry),
            None => rules.into_iter().for_each(|rule| builder.add_rule(rule)),
        }
    }
    builder.build().expect("random grammars are well formed")
}

struct Maker<'r> {
    random: &'r mut Rng,
    /// The fields of arguments that may still be used.
    unused: Vec<Expr>,
    copies: bool,
}

impl<'r> Maker<'r> {
    fn new(random: &'r mut Rng, arguments: &[usize], copies: bool) -> Self {
        let fields = |(argument, &category): (usize, &usize)| {
            (0..FIELD_COUNTS[category]).map(move |field| Expr::argument(argument as u32, field as u32))
        };
        Self { random, unused: arguments.iter().enumerate().flat_map(fields).collect(), copies }
    }

    fn expr(&mut self, depth: usize) -> Expr {
        match if depth == 0 { 0 } else { self.random.usize(..12) } {
            0..3 => self.leaf(),
            3..6 => Expr::concat(self.parts(depth)),
            6..8 => Expr::interleave(self.parts(depth)),
            8 => Expr::lock(self.expr(depth)),
            9 => {
                let pairs = self.random.u16(..);
                Expr::ordered(self.parts(depth), |first, second| {
                    first < second && pairs >> (3 * first + second) & 1 == 1
                })
            }
            // Only one branch is taken, so both may use the same fields.
            _ => {
                let before = self.unused.clone();
                let first = self.expr(depth - 1);
                let left_by_first = std::mem::replace(&mut self.unused, before);
                let second = self.expr(depth - 1);
                self.unused.retain(|field| left_by_first.contains(field));
                Expr::choice([first, second])
            }
        }
    }

    fn parts(&mut self, depth: usize) -> Vec<Expr> {
        let count = if self.random.u8(..5) == 0 { 3 } else { 2 };
        (0..count)
            .map(|index| self.expr(if index == 0 { depth - 1 } else { (depth - 1).min(index % 2) }))
            .collect()
    }

    fn leaf(&mut self) -> Expr {
        match self.random.usize(..20) {
            0..14 if !self.unused.is_empty() => {
                let index = self.random.usize(..self.unused.len());
                if self.copies { self.unused[index].clone() } else { self.unused.swap_remove(index) }
            }
            14..17 => Expr::empty(),
            17 if self.random.bool() => Expr::nothing(),
            _ => Expr::words(WORDS[self.random.usize(..5) % 3]),
        }
    }
}
