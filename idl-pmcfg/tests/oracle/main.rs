//! The engine against two brute-force oracles, on random grammars. `ORACLE_GRAMMARS` asks for more.

mod analyses;
mod generation;
mod random;
mod realization;
mod strings;

use analyses::{Answer, Oracle, product};
use idl_pmcfg::{Cost, Count, DeclarationId, Grammar, Lattice, Options, Parse, Parser, Scorer, Status, Tree};

const MOST_TERMS: usize = 60;

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("ORACLE_GRAMMARS").map_or(60, |count| count.parse().expect("a number of grammars"))
}

fn sentences(longest: usize) -> Vec<Vec<&'static str>> {
    (0..=longest).flat_map(|length| product(vec![random::WORDS.to_vec(); length])).collect()
}

fn options(forest: bool, unordered: bool) -> Options {
    let mut options = Options::default();
    (options.forest, options.unordered) = (forest, unordered);
    options
}

/// The answer of a parse, whose trees must come best first.
fn answer(grammar: &Grammar, lattice: &Lattice, parse: &Parse) -> Answer {
    let Some(forest) = &parse.forest else {
        assert_eq!(parse.status, Status::Rejected);
        return Answer::Terms(Vec::new());
    };
    let trees: Vec<_> = forest.trees().take(MOST_TERMS + 1).collect();
    assert!(trees.is_sorted_by_key(|tree| tree.cost));
    match forest.count() {
        Count::Infinite => Answer::Infinite,
        Count::Finite(count) if trees.len() > MOST_TERMS => Answer::Many(count.try_into().unwrap()),
        Count::Finite(count) => {
            assert_eq!(count, trees.len().into());
            let mut terms: Vec<_> = trees.iter().map(|tree| tree.term(grammar, lattice)).collect();
            terms.sort();
            Answer::Terms(terms)
        }
    }
}

/// Compares all analyses with the oracle's, and returns how many sentences had any.
fn check_analyses(seed: u64, unordered: bool) -> usize {
    let sample = random::sample(seed, false);
    let mut parser = Parser::new(&sample.grammar);
    let mut chosen = sentences(4);
    fastrand::Rng::with_seed(seed).shuffle(&mut chosen);
    // Few random sentences are grammatical, so those that the engine accepts are checked as well.
    let lattice_of = |words: &[&str]| Lattice::from_words(&sample.grammar, words);
    let (accepted, others): (Vec<_>, Vec<_>) = chosen
        .iter()
        .partition(|words| parser.parse(&lattice_of(words), &options(false, unordered)).best.is_some());

    for words in accepted.iter().take(3).chain(others.iter().take(2)) {
        let lattice = lattice_of(words);
        let all = parser.parse(&lattice, &options(true, unordered));
        let expected = Oracle::terms(&sample.rules_only, words, unordered, MOST_TERMS);
        assert_eq!(answer(&sample.grammar, &lattice, &all), expected, "seed {seed}, {words:?}");

        let mut forecasting = options(true, unordered);
        forecasting.forecasts_at_once = true;
        let forecast = parser.parse(&lattice, &forecasting);
        assert_eq!(
            answer(&sample.grammar, &lattice, &forecast),
            expected,
            "seed {seed}, {words:?}, with a forecast"
        );

        let mut counting = options(false, unordered);
        counting.count = true;
        let count = all.forest.as_ref().map(|forest| forest.count());
        assert_eq!(parser.parse(&lattice, &counting).count, count, "seed {seed}, {words:?}");

        let best = parser.parse(&lattice, &options(false, unordered)).best;
        assert_eq!(
            best.as_ref().map(|tree| tree.cost),
            all.best.map(|tree| tree.cost),
            "seed {seed}, {words:?}"
        );
        let fresh = Parser::new(&sample.grammar).parse(&lattice, &options(false, unordered)).best;
        assert_eq!(best, fresh, "seed {seed}, {words:?}: the result depends on earlier sentences");
    }
    accepted.len().min(3)
}

#[test]
fn analyses_are_the_oracles() {
    assert!(seeds().map(|seed| check_analyses(seed, false)).sum::<usize>() > seeds().count());
}

#[test]
fn unordered_analyses_are_the_oracles() {
    assert!(seeds().step_by(3).map(|seed| check_analyses(seed, true)).sum::<usize>() > seeds().count() / 3);
}

#[test]
fn languages_with_copies_are_the_oracles() {
    let mut accepted = 0;
    for seed in seeds() {
        let sample = random::sample(seed, true);
        let Some(language) = strings::language(&sample.rules_only, 5, 1500) else { continue };
        let mut parser = Parser::new(&sample.grammar);
        for words in sentences(5) {
            let mut options = Options::default();
            options.forecasts_at_once = words.len() % 2 == seed as usize % 2;
            let status = parser.parse(&Lattice::from_words(&sample.grammar, &words), &options).status;
            let expected = if language.contains(&words.concat()) { Status::Parsed } else { Status::Rejected };
            assert_eq!(status, expected, "seed {seed}, {words:?}");
        }
        accepted += language.len();
    }
    assert!(accepted > seeds().count());
}

/// Costs that look random, and estimates that say nothing.
struct Arbitrary;

impl Scorer for Arbitrary {
    fn reading(&mut self, reading: usize) -> Cost {
        reading as Cost * 7 % 5
    }

    fn rule(&mut self, declaration: DeclarationId) -> Cost {
        declaration.index() as Cost % 3
    }

    fn attachment(&mut self, _: DeclarationId, argument: usize, head: usize, dependent: usize) -> Cost {
        (argument + 3 * head + 5 * dependent) as Cost % 11
    }
}

#[test]
fn a_scorer_changes_the_order_of_analyses_and_nothing_else() {
    let mut compared = 0;
    for seed in seeds() {
        let grammar = random::sample(seed, false).grammar;
        let mut parser = Parser::new(&grammar);
        for words in sentences(3) {
            let lattice = Lattice::from_words(&grammar, &words);
            let plain = parser.parse(&lattice, &options(true, false));
            let ranked = parser.parse_ranked(&lattice, &options(true, false), &mut Arbitrary);
            assert_eq!(
                answer(&grammar, &lattice, &ranked),
                answer(&grammar, &lattice, &plain),
                "seed {seed}, {words:?}"
            );

            let best = parser.parse_ranked(&lattice, &options(false, false), &mut Arbitrary);
            let cost = |tree: &Option<Tree>| tree.as_ref().map(|tree| tree.cost);
            assert_eq!(best.status, plain.status, "seed {seed}, {words:?}");
            assert!(cost(&best.best) >= cost(&ranked.best), "seed {seed}, {words:?}");
            compared += usize::from(plain.best.is_some());
        }
    }
    assert!(compared > seeds().count());
}
