//! Generation and linearization against the oracle's languages, and against the parser.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use idl_pmcfg::generate::{self, Error, Linearization};
use idl_pmcfg::{
    Category, Count, Declaration, Expr, Grammar, GrammarBuilder, Lattice, Options, Parser, Rule, Tree,
};

use crate::{MOST_TERMS, options, random, seeds, sentences, strings};

pub(crate) fn letters(text: &str) -> Vec<&str> {
    text.split_inclusive(|_| true).collect()
}

/// An expression over one-letter words.
pub(crate) fn expression(random: &mut Rng, letters: &[&str], size: usize) -> Expr {
    if size == 1 {
        return if random.u8(..10) == 0 {
            Expr::empty()
        } else {
            Expr::words(letters[random.usize(..letters.len())])
        };
    }
    let first = random.usize(1..size);
    let parts = [first, size - first].map(|size| expression(random, letters, size));
    let whole = match random.u8(..5) {
        0 | 1 => Expr::interleave(parts),
        2 | 3 => Expr::concat(parts),
        _ => Expr::choice(parts),
    };
    if random.u8(..5) == 0 { Expr::lock(whole) } else { whole }
}

/// A grammar whose one rule, `only`, is `expr`.
fn grammar_of(expr: &Expr) -> Grammar {
    let mut builder = GrammarBuilder::new("Only");
    let mut category = Category::new("S", ["s"]);
    category.features.push(idl_pmcfg::Feature::new("p", ["P"]));
    let start = builder.add_category(category);
    let mut rule = Rule::new(builder.declare(Declaration::new("only", [], start)), [expr.clone()]);
    rule.features.push(idl_pmcfg::FeatureValue::Fixed(0));
    builder.add_rule(rule);
    builder.set_start(start);
    builder.build().unwrap()
}

/// The strings of an expression, without spaces.
pub(crate) fn strings_of(expr: &Expr) -> BTreeSet<String> {
    strings::language(&grammar_of(expr), usize::MAX, usize::MAX).unwrap()
}

/// The term's sentences without spaces, if there are at most `most` and they take little memory to find.
/// Each must be listed once, and counted.
fn orders(grammar: &Grammar, term: &str, most: usize) -> Option<BTreeSet<String>> {
    let mut options = Options::default();
    options.max_memory = Some(most << 10);
    let mut linearization = within_limits(Linearization::new(grammar, &term.parse().unwrap(), &options))?;
    let listed: Vec<String> = within_limits(linearization.orders().take(most + 1).collect())?;
    assert_eq!(listed[0], linearization.plainest());
    let distinct: BTreeSet<_> = listed.iter().map(|sentence| sentence.replace(' ', "")).collect();
    assert_eq!(distinct.len(), listed.len(), "{term}");
    (listed.len() <= most).then_some(())?;
    assert_eq!(within_limits(linearization.count())?, listed.len().into(), "{term}");
    Some(distinct)
}

#[track_caller]
fn within_limits<T>(result: Result<T, Error>) -> Option<T> {
    if let Err(Error::Limit(_)) = result { None } else { Some(result.unwrap()) }
}

/// All trees of a sentence, unless there are many.
fn trees(grammar: &Grammar, parser: &mut Parser, words: &[&str]) -> Option<Vec<Tree>> {
    let parse = parser.parse(&Lattice::from_words(grammar, words), &options(true, false));
    let Some(forest) = parse.forest else { return Some(Vec::new()) };
    matches!(forest.count(), Count::Finite(count) if count <= MOST_TERMS.into())
        .then(|| forest.trees().collect())
}

fn term(grammar: &Grammar, tree: &Tree, sentence: &str) -> String {
    tree.term(grammar, &Lattice::from_words(grammar, &letters(sentence)))
}

/// Whether `part` is `whole` with some arguments erased.
fn is_erasure(grammar: &Grammar, part: &Tree, whole: &Tree) -> bool {
    part.name(grammar) == whole.name(grammar)
        && part.children.iter().zip(&whole.children).all(|pair| match pair {
            (None, _) => true,
            (Some(part), whole) => whole.as_ref().is_some_and(|whole| is_erasure(grammar, part, whole)),
        })
}

#[test]
fn an_expression_has_the_oracles_strings_and_their_number() {
    for seed in 0..4 * seeds().end {
        let mut random = Rng::with_seed(seed);
        let letters = letters("abcdefghijklmnopqrstuvwxyz");
        // Words that repeat are counted by automaton, and the others by formula.
        let expr = expression(&mut random, &letters[..[2, 6, 26][seed as usize % 3]], 2 + seed as usize % 7);
        assert_eq!(orders(&grammar_of(&expr), "only", 50_000), Some(strings_of(&expr)), "seed {seed}");
    }
}

#[test]
fn all_short_sentences_are_the_oracles() {
    let mut compared = 0;
    for (seed, copies) in seeds().flat_map(|seed| [(seed, false), (seed, true)]) {
        let sample = random::sample(seed, copies);
        let Some(language) = strings::language(&sample.rules_only, 4, 1500) else { continue };
        let listed = generate::all_up_to(&sample.grammar, 4, &Options::default());
        let listed = listed.filter(|sentence| !matches!(sentence, Err(Error::NoSentence(_))));
        let listed: Vec<_> = listed.map(|sentence| sentence.unwrap().text.replace(' ', "")).collect();
        let mut expected = Vec::from_iter(language);
        expected.sort_by_key(String::len);
        assert_eq!(listed, expected, "seed {seed}, copies {copies}");
        compared += listed.len();
    }
    assert!(compared > seeds().count());
}

#[test]
fn generated_sentences_parse_back_to_their_terms() {
    let mut compared = 0;
    for seed in seeds() {
        let grammar = random::sample(seed, seed % 2 == 0).grammar;
        let mut parser = Parser::new(&grammar);
        let random = generate::random(&grammar, seed, Some(5), &Options::default()).take(5);
        for sentence in random.chain(generate::all_up_to(&grammar, 3, &Options::default())).flatten() {
            let words: Vec<_> = sentence.text.split_whitespace().collect();
            assert!(words.len() <= 5, "seed {seed}, {sentence:?}");
            if let Some(orders) = orders(&grammar, &sentence.term, 100) {
                assert!(orders.contains(&words.concat()), "seed {seed}, {sentence:?}");
            }
            let Some(trees) = trees(&grammar, &mut parser, &words) else { continue };
            assert!(
                trees.iter().any(|tree| term(&grammar, tree, &words.concat()) == sentence.term),
                "seed {seed}, {sentence:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > seeds().count());
}

#[test]
fn random_sentences_stay_short_whatever_is_copied() {
    let mut options = Options::default();
    options.max_memory = Some(4 << 20);
    for seed in seeds() {
        for sentence in generate::random(&random::sample(seed, true).grammar, seed, None, &options).take(5) {
            match sentence {
                Ok(sentence) => assert!(sentence.text.split(' ').count() <= 60, "seed {seed}, {sentence:?}"),
                Err(error) => assert!(matches!(error, Error::NoSentence(_)), "seed {seed}: {error}"),
            }
        }
    }
}

#[test]
fn a_term_has_the_sentences_that_parse_to_it() {
    let mut compared = 0;
    for seed in seeds() {
        let grammar = random::sample(seed, seed % 2 == 0).grammar;
        let mut parser = Parser::new(&grammar);
        let parsed = sentences(4)
            .into_iter()
            .filter_map(|words| Some((words.concat(), trees(&grammar, &mut parser, &words)?)));
        let parsed: BTreeMap<_, _> = parsed.collect();
        for (sentence, tree) in
            parsed.iter().filter_map(|(sentence, trees)| Some((sentence, trees.last()?))).take(8)
        {
            let Some(orders) = orders(&grammar, &term(&grammar, tree, sentence), 100) else { continue };
            assert!(orders.contains(sentence), "seed {seed}, {sentence}");
            for (order, trees) in orders.iter().filter_map(|order| parsed.get_key_value(order)) {
                assert!(trees.iter().any(|other| is_erasure(&grammar, other, tree)), "seed {seed}, {order}");
                compared += 1;
            }
        }
    }
    assert!(compared > seeds().count());
}

#[test]
fn free_orders_are_counted_without_listing_them() {
    let word = |number: u32| Expr::words(&format!("w{number}"));
    let repeated = Expr::interleave((0..40).chain([0, 0]).map(word));
    let grammar = grammar_of(&repeated);
    let mut linearization =
        Linearization::new(&grammar, &"only".parse().unwrap(), &Options::default()).unwrap();
    assert_eq!(linearization.count().unwrap(), (4..=42u32).map(num_bigint::BigUint::from).product());
    assert_eq!(linearization.orders().take(1000).flatten().collect::<BTreeSet<_>>().len(), 1000);
}
