//! What the random grammars do not reach: limits, long sentences, split tokens, fragments and costs.

use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use idl_pmcfg::{
    Beam, Category, Clock, Cost, Declaration, DeclarationId, Expr, FORBIDDEN, Grammar, GrammarBuilder,
    Lattice, Limit, Literal, NewEntry, Options, Parse, Parser, PreCase, Rule, Scorer, SearchSettings,
    Spacing, Status,
};

/// A grammar of one category, from each rule's name, number of arguments and expression.
fn grammar(rules: &[(&str, usize, Expr)]) -> Grammar {
    let mut builder = GrammarBuilder::new("Test");
    let category = builder.add_category(Category::new("S", ["s"]));
    builder.set_start(category);
    for (name, arity, expr) in rules {
        match NewEntry::prepare(*name, category, &[], std::slice::from_ref(expr), None)
            .filter(|_| *arity == 0)
        {
            Some(entry) => builder.add_entry(entry),
            None => {
                let declaration =
                    builder.declare(Declaration::new(*name, vec![("x", category); *arity], category));
                builder.add_rule(Rule::new(declaration, [expr.clone()]));
            }
        }
    }
    builder.build().unwrap()
}

fn x(argument: u32) -> Expr {
    Expr::argument(argument, 0)
}

fn free_binary() -> Grammar {
    grammar(&[("leaf", 0, Expr::words("a")), ("pair", 2, Expr::interleave([x(0), x(1)]))])
}

/// Its sentences are `a b` and `c d`, interleaved.
fn crossing() -> Grammar {
    grammar(&[
        ("ab", 0, Expr::words("a b")),
        ("cd", 0, Expr::words("c d")),
        ("mix", 2, Expr::interleave([x(0), x(1)])),
    ])
}

fn lattice(grammar: &Grammar, text: &str) -> Lattice {
    Lattice::from_words(grammar, &text.split_whitespace().collect::<Vec<_>>())
}

fn parse(grammar: &Grammar, text: &str, set: impl FnOnce(&mut Options)) -> Parse {
    let mut options = Options::default();
    set(&mut options);
    Parser::new(grammar).parse(&lattice(grammar, text), &options)
}

fn status(grammar: &Grammar, text: &str) -> Status {
    parse(grammar, text, |_| {}).status
}

fn count(grammar: &Grammar, text: &str) -> String {
    parse(grammar, text, |options| options.forest = true).forest.unwrap().count().to_string()
}

#[test]
fn counts_are_exact_beyond_machine_words() {
    let catalan = grammar(&[("leaf", 0, Expr::words("a")), ("pair", 2, Expr::concat([x(0), x(1)]))]);
    assert_eq!(count(&catalan, &"a ".repeat(41)), "2622127042276492108820");
    assert_eq!(count(&free_binary(), &"a ".repeat(7)), (5040 * 132).to_string());
}

#[test]
fn every_width_of_position_set_works_up_to_the_limit() {
    let chain = grammar(&[("end", 0, Expr::words("b")), ("more", 1, Expr::concat([Expr::words("a"), x(0)]))]);
    for length in [64, 65, 128, 129, 256, 257, 1024, 1025, Lattice::MAX_POSITIONS] {
        assert_eq!(count(&chain, &("a ".repeat(length - 1) + "b")), "1", "{length} words");
    }
    assert_eq!(status(&chain, &"a ".repeat(Lattice::MAX_POSITIONS + 1)), Status::Undecided(Limit::Length));
}

#[test]
fn contiguous_grammars_stay_cubic() {
    let sisters = |lock: fn(Expr) -> Expr| Expr::interleave([lock(Expr::concat([x(0), x(1)])), lock(x(2))]);
    let partial_order =
        Expr::ordered((0..4).map(x), |first, second| [(0, 2), (1, 2), (1, 3)].contains(&(first, second)));
    let series = Expr::interleave([Expr::concat([Expr::lock(x(0)), Expr::lock(x(1))]), Expr::lock(x(2))]);
    for (arity, body) in
        [(3, Expr::concat((0..3).map(x))), (4, partial_order), (3, series), (3, sisters(Expr::lock))]
    {
        let grammar = grammar(&[
            ("leaf", 0, Expr::words("a")),
            ("two", 0, Expr::words("a a")),
            ("node", arity, body.clone()),
        ]);
        let edges =
            |length| parse(&grammar, &"a ".repeat(length), |options| options.forest = true).stats.edges;
        // A lock around several sisters must remember where it began, which costs one more factor.
        let bound = if body == sisters(Expr::lock) { 24 } else { 11 };
        assert!(edges(48) < bound * edges(24), "{body:?}: {} and {} edges", edges(24), edges(48));
    }
}

#[test]
fn the_first_tree_does_not_wait_for_the_chart() {
    let parse = parse(&free_binary(), &"a ".repeat(40), |_| {});
    assert_eq!((parse.status, parse.pruned, parse.stats.passes), (Status::Parsed, false, 1));
    assert!(parse.stats.edges < 40 * 20, "{} edges", parse.stats.edges);
}

#[test]
fn a_search_that_is_cut_short_is_undecided() {
    let grammar = crossing();
    assert_eq!(
        parse(&grammar, "a c b d", |options| options.max_gaps = Some(0)).status,
        Status::Undecided(Limit::Gaps)
    );
    assert_eq!(parse(&grammar, "a c b d", |options| options.max_gaps = Some(1)).status, Status::Parsed);
    assert_eq!(status(&grammar, "b c a d"), Status::Rejected);

    let hopeless = "a b ".repeat(30) + "b a";
    let limited = |set: fn(&mut Options)| parse(&grammar, &hopeless, set).status;
    assert_eq!(limited(|options| options.max_memory = Some(1 << 20)), Status::Undecided(Limit::Memory));
    assert_eq!(limited(|options| options.timeout = Some(Duration::ZERO)), Status::Undecided(Limit::Time));
    assert_eq!(limited(|options| options.max_ambiguity = Some(1)), Status::Undecided(Limit::Ambiguity));
}

#[test]
fn a_forest_past_the_budget_still_gives_a_tree_and_says_that_it_is_pruned() {
    let parse = parse(&free_binary(), &"a ".repeat(25), |options| {
        (options.forest, options.max_memory) = (true, Some(4 << 20))
    });
    assert_eq!((parse.status, parse.pruned), (Status::Parsed, true));
}

#[test]
fn bounded_ambiguity_keeps_the_unordered_chart_polynomial() {
    let items = |length: usize, max_ambiguity| {
        let set = |options: &mut Options| {
            (options.forest, options.unordered, options.max_ambiguity) = (true, true, max_ambiguity)
        };
        let parse = parse(&free_binary(), &"a ".repeat(length), set);
        assert_eq!((parse.status, parse.pruned), (Status::Parsed, max_ambiguity.is_some()));
        parse.stats.items
    };
    assert!(items(10, None) > 25 * items(5, None));
    assert!(items(24, Some(2)) < 25 * items(12, Some(2)));
}

#[test]
fn fragments_cover_what_they_can() {
    let grammar = crossing();
    let parse = parse(&grammar, "a c b d b c d", |options| options.fragments = true);
    let pieces: Vec<_> = parse.fragments.iter().map(|piece| piece.positions()).collect();
    assert_eq!((parse.status, pieces), (Status::Rejected, vec![vec![0, 1, 2, 3], vec![5, 6]]));
}

#[test]
fn bind_needs_a_joint_and_a_whole_word_spans_it() {
    let bound = |mark| Expr::concat([x(0), Expr::spacing(mark), Expr::words("que")]);
    let counts = |mark| {
        let grammar = grammar(&[
            ("us", 0, Expr::words("us")),
            ("usque", 0, Expr::words("usque")),
            ("and", 1, bound(mark)),
        ]);
        let mut joined = Lattice::new();
        let (us, _, que) = (joined.push("us"), joined.push_joint(), joined.push("que"));
        for (span, word) in [(us..us + 1, "us"), (que..que + 1, "que"), (us..que + 1, "usque")] {
            assert!(joined.add_word(&grammar, span, word));
        }
        let mut options = Options::default();
        options.forest = true;
        (
            Parser::new(&grammar).parse(&joined, &options).forest.unwrap().count().to_string(),
            status(&grammar, "us que"),
        )
    };
    assert_eq!(counts(Spacing::Bind), ("2".to_owned(), Status::Rejected));
    assert_eq!(counts(Spacing::SoftBind), ("2".to_owned(), Status::Parsed));
}

#[test]
fn pre_looks_at_the_next_word_even_in_another_rule() {
    let article = Expr::pre(
        [PreCase { prefixes: ["e".into(), "o".into()].into(), form: Expr::words("an") }],
        Expr::words("a"),
    );
    let grammar = grammar(&[
        ("egg", 0, Expr::words("egg")),
        ("hen", 0, Expr::words("hen")),
        ("one", 1, Expr::concat([article, x(0)])),
    ]);
    let verdicts = ["an egg", "a hen", "a egg", "an hen"].map(|text| status(&grammar, text));
    assert_eq!(verdicts, [Status::Parsed, Status::Parsed, Status::Rejected, Status::Rejected]);
}

#[test]
fn a_literal_is_written_as_its_token() {
    let grammar = grammar(&[
        ("int", 0, Expr::literal(Literal::Int)),
        ("minus", 1, Expr::concat([Expr::words("not"), x(0)])),
    ]);
    let term = parse(&grammar, "not 42", |_| {}).best.unwrap().term(&grammar, &lattice(&grammar, "not 42"));
    assert_eq!((&*term, status(&grammar, "not 4x")), ("minus 42", Status::Rejected));
}

#[test]
fn a_string_literal_escapes_only_quotes_and_backslashes() {
    let (grammar, token) = (grammar(&[("string", 0, Expr::literal(Literal::String))]), "x\u{304}\"");
    let term = parse(&grammar, token, |_| {}).best.unwrap().term(&grammar, &lattice(&grammar, token));
    assert_eq!(term, "\"x\u{304}\\\"\"");
}

#[test]
fn a_rule_too_large_to_unfold_is_undecided() {
    let doubled = (0..60).fold(Expr::words("a"), |part, _| {
        Expr::choice([Expr::words("a"), Expr::interleave([part.clone(), part])])
    });
    assert_eq!(status(&grammar(&[("huge", 0, doubled)]), "a a"), Status::Undecided(Limit::Memory));
}

/// Allows only the arcs of one dependency tree, in a lattice with one reading for each word.
struct Heads(&'static [Option<usize>]);

impl Scorer for Heads {
    fn attachment(&mut self, _: DeclarationId, _: usize, head: usize, dependent: usize) -> Cost {
        self.estimate(Some(head), dependent)
    }

    fn root(&mut self, reading: usize) -> Cost {
        self.estimate(None, reading)
    }

    fn estimate(&mut self, head: Option<usize>, dependent: usize) -> Cost {
        if self.0[dependent] == head { 10 } else { FORBIDDEN }
    }
}

#[test]
fn a_scorer_chooses_the_attachments() {
    let grammar = free_binary();
    let ranked = |heads| {
        Parser::new(&grammar).parse_ranked(
            &lattice(&grammar, "a a a a"),
            &Options::default(),
            &mut Heads(heads),
        )
    };
    let tree = ranked(&[Some(2), Some(3), Some(3), None]).best.unwrap();
    let has_crossing_phrase =
        |tree: &idl_pmcfg::Tree| tree.children.iter().flatten().any(|child| child.positions() == [0, 2]);
    assert_eq!(tree.head, Some(3));
    assert!(has_crossing_phrase(&tree) || tree.children.iter().flatten().any(has_crossing_phrase));
    assert_eq!(ranked(&[Some(1), Some(0), Some(3), None]).status, Status::Rejected);
}

/// The estimate that speeds up context-free grammars must not change which tree is smallest.
#[test]
fn the_first_tree_is_as_small_as_any_in_the_forest() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut compared = 0;
    for _ in 0..400 {
        let mut rules = vec![("leaf", 0, Expr::words("a"))];
        for _ in 0..3 {
            let arity = random.usize(..4);
            let words = (0..random.usize(..3 - arity / 3 * 2))
                .map(|_| Expr::choice([Expr::words("a"), Expr::words(["a", "a a", ""][random.usize(..3)])]));
            let mut parts: Vec<_> = words.chain((0..arity as u32).map(x)).collect();
            random.shuffle(&mut parts);
            rules.push((
                "rule",
                arity,
                if random.bool() { Expr::concat(parts) } else { Expr::lock(Expr::interleave(parts)) },
            ));
        }
        let (grammar, sentence) = (grammar(&rules), "a ".repeat(random.usize(1..7)));
        let cost =
            |forest| parse(&grammar, &sentence, |options| options.forest = forest).best.map(|tree| tree.cost);
        assert_eq!(cost(false), cost(true), "{rules:?}");
        compared += usize::from(cost(false).is_some());
    }
    assert!(compared > 300);
}

#[test]
fn optional_parts_of_an_interleave_do_not_multiply_its_states() {
    let words: Vec<_> = (0..30).map(|number| format!("w{number}")).collect();
    let optional = words.iter().map(|word| Expr::choice([Expr::words(word), Expr::empty()]));
    let sentence = words.iter().rev().step_by(2).cloned().collect::<Vec<_>>().join(" ");
    let parse = parse(&grammar(&[("any", 0, Expr::interleave(optional))]), &sentence, |options| {
        options.forest = true
    });
    assert_eq!(parse.forest.unwrap().count().to_string(), "1");
    assert!(parse.stats.items < 100, "{} items", parse.stats.items);
}

#[test]
fn time_is_read_from_the_given_clock_and_only_under_a_timeout() {
    static SECONDS: AtomicU64 = AtomicU64::new(0);
    let clock = Clock::new(|| Duration::from_secs(SECONDS.fetch_add(3600, Ordering::Relaxed)));
    let (grammar, text, mut options) = (free_binary(), ["a"; 8].join(" "), Options::default());
    (options.clock, options.forest) = (clock, true);
    assert!(!parse(&grammar, &text, |set| *set = options.clone()).pruned);
    assert!(idl_pmcfg::generate::all_up_to(&grammar, 3, &options).all(|sentence| sentence.is_ok()));
    assert_eq!(SECONDS.load(Ordering::Relaxed), 0);

    options.timeout = Some(Duration::from_secs(600));
    assert!(parse(&grammar, &text, |set| *set = options.clone()).pruned);
    assert!(idl_pmcfg::generate::all_up_to(&grammar, 3, &options).any(|sentence| sentence.is_err()));
}

/// Every cost is 0.
struct Settings(SearchSettings);

impl Scorer for Settings {
    fn search_settings(&self) -> SearchSettings {
        self.0.clone()
    }
}

#[test]
fn a_scorer_supplies_the_passes() {
    let grammar = free_binary();
    let search = |beams: &[Beam]| {
        let (mut settings, mut options) = (SearchSettings::default(), Options::default());
        (settings.beams, settings.loss_per_further_position) = (beams.to_vec(), u32::MAX);
        options.fragments = true;
        let lattice = lattice(&grammar, "a a a");
        let parse = Parser::new(&grammar).parse_ranked(&lattice, &options, &mut Settings(settings));
        (parse.status, parse.stats.passes)
    };
    let (mut shut, mut extreme) = (Beam::default(), Beam::default());
    shut.max_phrases = 0;
    (extreme.loss_per_word, extreme.margin_per_word) = (u32::MAX, u32::MAX);
    // One more pass proves that the tree is the best.
    assert_eq!(search(&[]), (Status::Parsed, 2));
    assert_eq!(search(&[shut, shut]), (Status::Parsed, 4));
    assert_eq!(search(&[shut, extreme]), (Status::Parsed, 3));
}
