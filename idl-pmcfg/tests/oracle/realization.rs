//! `realize` against parsing every candidate.

use std::collections::BTreeSet;

use fastrand::Rng;
use idl_pmcfg::realize::{Judge, PlainJudge, Realization, realize};
use idl_pmcfg::{
    Category, Cost, Declaration, DeclarationId, Expr, Grammar, GrammarBuilder, Lattice, Limit, Options,
    Parse, Parser, Rule, Scorer, Status,
};

use crate::generation::{expression, letters, strings_of};
use crate::{random, seeds};

fn plain(grammar: &Grammar, expr: &Expr, wanted: usize) -> Realization {
    realize(grammar, expr, wanted, &mut PlainJudge::new(grammar), &Options::default())
}

/// A context-free grammar from rules such as `S:aSb`. Capitals are categories.
fn context_free(rules: &[String]) -> Grammar {
    let mut builder = GrammarBuilder::new("ContextFree");
    let categories = ["S", "T", "U"].map(|name| builder.add_category(Category::new(name, ["s"])));
    let category = |letter: &str| "STU".find(letter).map(|index| categories[index]);
    for rule in rules {
        let mut arguments = Vec::new();
        let body = Expr::concat(letters(&rule[2..]).into_iter().map(|letter| match category(letter) {
            Some(category) => {
                arguments.push(("x", category));
                Expr::argument(arguments.len() as u32 - 1, 0)
            }
            None => Expr::words(letter),
        }));
        let declaration = builder.declare(Declaration::new(rule, arguments, category(&rule[..1]).unwrap()));
        builder.add_rule(Rule::new(declaration, [body]));
    }
    builder.set_start(categories[0]);
    builder.build().unwrap()
}

fn grammar(rules: &str) -> Grammar {
    context_free(&rules.split(' ').map(String::from).collect::<Vec<_>>())
}

#[test]
fn all_grammatical_candidates_are_found() {
    let (mut found_in_all, mut by_chart_alone) = (0, 0);
    for (seed, number) in seeds().flat_map(|seed| (0..6).map(move |number| (seed, number))) {
        let grammar = random::sample(seed, seed % 2 == 0).grammar;
        let expr = expression(
            &mut Rng::with_seed(seed * 6 + number),
            &["a", "a", "b", "b", "c"],
            2 + number as usize,
        );
        let mut judge = PlainJudge::new(&grammar);
        let mut expected = strings_of(&expr);
        let candidates = expected.len();
        expected.retain(|text| judge.parse(&letters(text), &Options::default()).status == Status::Parsed);

        let found = plain(&grammar, &expr, 10_000);
        let texts: Vec<_> = found.best.iter().map(|candidate| candidate.tokens.concat()).collect();
        assert_eq!(
            (BTreeSet::from_iter(texts.clone()), texts.len()),
            (expected.clone(), expected.len()),
            "seed {seed}, {expr:?}"
        );
        assert_eq!(
            found.status,
            if texts.is_empty() { Status::Rejected } else { Status::Parsed },
            "seed {seed}"
        );
        assert!(found.best.is_sorted_by_key(|candidate| candidate.cost) && !found.pruned);
        assert_eq!(plain(&grammar, &expr, 2).best.len(), expected.len().min(2), "seed {seed}, {expr:?}");
        found_in_all += texts.len();
        by_chart_alone += usize::from(texts.len() > 1 && found.stats.judged < candidates);
    }
    assert!(found_in_all > seeds().count() && by_chart_alone > 0);
}

/// Ranks by a cost for each rule.
struct Weights<'g>(&'g Grammar, Parser<'g>);

struct RuleCosts;

impl Scorer for RuleCosts {
    fn rule(&mut self, declaration: DeclarationId) -> Cost {
        (declaration.index() as Cost * 7 % 5) * 1000
    }
}

impl Judge for Weights<'_> {
    fn read(&mut self, token: &str) -> (Lattice, Vec<Cost>) {
        (Lattice::from_words(self.0, &[token]), Vec::new())
    }

    fn parse(&mut self, tokens: &[&str], options: &Options) -> Parse {
        self.1.parse_ranked(&Lattice::from_words(self.0, tokens), options, &mut RuleCosts)
    }

    fn is_weighted(&self) -> bool {
        true
    }

    fn rule_cost(&mut self, declaration: DeclarationId) -> Cost {
        RuleCosts.rule(declaration)
    }
}

#[test]
fn the_best_under_weights_come_first() {
    let mut compared = 0;
    for seed in seeds() {
        let mut random = Rng::with_seed(seed);
        let mut rule = |mother: char| {
            format!(
                "{mother}:{}",
                (0..random.usize(1..3))
                    .filter_map(|_| random.choice("STabc".chars().collect::<Vec<_>>()))
                    .collect::<String>()
            )
        };
        let grammar = context_free(&"SSSSSTTTT".chars().map(&mut rule).collect::<Vec<_>>());
        let (expr, mut judge) =
            (expression(&mut random, &random::WORDS, 6), Weights(&grammar, Parser::new(&grammar)));
        let cost = |text: String| Some(judge.parse(&letters(&text), &Options::default()).best?.cost);
        let mut expected: Vec<u64> = strings_of(&expr).into_iter().filter_map(cost).collect();
        expected.sort_unstable();
        expected.truncate(3);
        let found = realize(&grammar, &expr, 3, &mut judge, &Options::default());
        assert_eq!(
            found.best.iter().map(|candidate| candidate.cost).collect::<Vec<_>>(),
            expected,
            "seed {seed}"
        );
        compared += expected.len();
    }
    assert!(compared > seeds().count() / 3);
}

fn either_way(times: usize) -> Expr {
    Expr::concat(vec![Expr::choice(["a", "b"].map(Expr::words)); times])
}

#[test]
fn the_only_sentence_among_a_trillion_is_found_without_trying_others() {
    let found = plain(&grammar("S:aSb S:"), &either_way(40), 10);
    assert_eq!(
        Vec::from_iter(found.best.iter().map(|best| best.tokens.concat())),
        ["a".repeat(20) + &"b".repeat(20)]
    );
    assert_eq!((found.pruned, found.stats.cuts, found.stats.judged), (false, 41, 2));
    assert_eq!(plain(&grammar("S:aSb S:"), &either_way(41), 10).status, Status::Rejected);
}

#[test]
fn the_cheapest_among_a_trillion_is_found() {
    // The rules cost 0, 2, 4, 1 and 3, and no one change leads from `abab…` to `bbb…`.
    let grammar = grammar("S:T S:U U:abU T:bbT T: U:");
    let found = realize(
        &grammar,
        &either_way(40),
        1,
        &mut Weights(&grammar, Parser::new(&grammar)),
        &Options::default(),
    );
    assert_eq!(found.best[0].tokens.concat(), "b".repeat(40));
}

#[test]
fn a_spent_budget_is_not_a_rejection() {
    let grammar = grammar("S:aSb S:");
    let mut options = Options::default();
    options.max_memory = Some(20_000);
    let found = realize(&grammar, &either_way(101), 1, &mut PlainJudge::new(&grammar), &options);
    assert_eq!((found.status, found.pruned), (Status::Undecided(Limit::Memory), true));
}

#[test]
fn width_is_the_papers() {
    let [necessarily, must, we, play_piano] = ["necessarily", "must", "we", "play piano"].map(Expr::words);
    let piano =
        Expr::interleave([Expr::choice([necessarily, must]), Expr::concat([we, Expr::lock(play_piano)])]);
    assert_eq!(piano.width(), 2);
    // Only one of the locks can be open at a time.
    assert_eq!(Expr::interleave(vec![Expr::lock(piano); 3]).width(), 4);
}
