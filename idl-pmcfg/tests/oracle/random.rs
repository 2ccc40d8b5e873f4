//! Small random grammars.

use fastrand::Rng;
use idl_pmcfg::{
    Category, Declaration, Expr, Feature, FeatureValue, Grammar, GrammarBuilder, NewEntry, Requirement, Rule,
};

pub(crate) const WORDS: [&str; 3] = ["a", "b", "c"];

/// Category 0 is the start, with one field. Each category has one feature with two values.
const FIELD_COUNTS: [usize; 3] = [1, 1, 2];

/// The parser treats a demand for so many fields in another way.
const MANY_FIELD_COUNTS: [usize; 3] = [1, 1, 4];

/// One grammar in two forms. The oracles read `rules_only`, in which no rule has become an entry, and each rule with
/// cases has been split.
pub(crate) struct Sample {
    pub(crate) grammar: Grammar,
    pub(crate) rules_only: Grammar,
}

pub(crate) fn sample(seed: u64, copies: bool) -> Sample {
    Sample { grammar: grammar(seed, copies, true), rules_only: grammar(seed, copies, false) }
}

fn grammar(seed: u64, copies: bool, is_compact: bool) -> Grammar {
    let mut random = Rng::with_seed(seed);
    let (cases, field_counts) = (seed % 5 >= 2, if seed % 7 >= 5 { MANY_FIELD_COUNTS } else { FIELD_COUNTS });
    let mut builder = GrammarBuilder::new("Random");
    let categories = [0, 1, 2].map(|index| {
        let mut category =
            Category::new(format!("C{index}"), ["s", "t", "u", "v"][..field_counts[index]].iter().copied());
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
                let mut maker = Maker::new(&mut random, &arguments, field_counts, [copies, cases]);
                let mut rule = Rule::new(
                    declaration,
                    (0..field_counts[result]).map(|field| maker.expr(if field < 2 { 2 } else { 0 })),
                );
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
            ([only], &[FeatureValue::Fixed(value)]) if is_compact && arity == 0 => {
                NewEntry::prepare(&name, categories[result], &[value], &only.fields, None)
            }
            _ => None,
        };
        match entry {
            Some(entry) => builder.add_entry(entry),
            None if is_compact => rules.into_iter().for_each(|rule| builder.add_rule(rule)),
            None => rules
                .into_iter()
                .flat_map(|rule| split(rule, arity as u32))
                .for_each(|rule| builder.add_rule(rule)),
        }
    }
    builder.build().expect("random grammars are well formed")
}

/// One rule for each value of each feature that the cases go by.
fn split(mut rule: Rule, arguments: u32) -> Vec<Rule> {
    let Some(argument) = arguments.checked_sub(1) else { return vec![rule] };
    let sides = [0, 1].map(|value| {
        let mut side = rule.clone();
        let decided = |field: &Expr| field.with_cases_decided(&|read, _| (read == argument).then_some(value));
        side.fields = rule.fields.iter().map(decided).collect();
        side.requirements.retain(|required| required.argument != argument);
        side.requirements.push(Requirement { argument, feature: 0, value });
        side
    });
    if sides[0].fields == sides[1].fields {
        rule.fields.clone_from(&sides[0].fields);
        return split(rule, argument);
    }
    let is_allowed =
        |value: u32| rule.requirements.iter().all(|own| own.argument != argument || own.value == value);
    (0..)
        .zip(sides)
        .filter(|(value, _)| is_allowed(*value))
        .flat_map(|(_, side)| split(side, argument))
        .collect()
}

struct Maker<'r> {
    random: &'r mut Rng,
    /// The fields of arguments that may still be used.
    unused: Vec<Expr>,
    copies: bool,
    /// How many arguments a case may go by.
    selectors: u32,
}

impl<'r> Maker<'r> {
    fn new(
        random: &'r mut Rng,
        arguments: &[usize],
        field_counts: [usize; 3],
        [copies, cases]: [bool; 2],
    ) -> Self {
        let fields = |(argument, &category): (usize, &usize)| {
            (0..field_counts[category]).map(move |field| Expr::argument(argument as u32, field as u32))
        };
        let selectors = if cases { arguments.len() as u32 } else { 0 };
        Self { random, unused: arguments.iter().enumerate().flat_map(fields).collect(), copies, selectors }
    }

    fn expr(&mut self, depth: usize) -> Expr {
        let kind = if depth == 0 { 0 } else { self.random.usize(..if self.selectors > 0 { 17 } else { 12 }) };
        match kind {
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
                match kind {
                    ..12 => Expr::choice([first, second]),
                    _ => Expr::case(self.random.u32(..self.selectors), 0, [first, second]),
                }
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
