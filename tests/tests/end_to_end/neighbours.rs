//! `realize`, ID/LP grammars, totally unordered parsing and Performance Grammar.

use compa_tests::Folder;

use crate::LATIN;
use crate::generation::SPELLING;

const PIANO: &str = "examples/piano.cp";
const MAKUA: &str = "examples/makua.idlp";

/// The words of `text` in any order.
fn bag(text: &str) -> String {
    text.split(' ').map(|word| format!("\"{word}\"")).collect::<Vec<_>>().join(" || ")
}

fn sorted<'a>(items: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items
}

/// The search must be exhaustive, and find just these sentences.
#[track_caller]
fn check(folder: &Folder, grammar: &str, expression: &str, expected: &[&str]) {
    let run = folder.run(&["realize", grammar, expression]).exits(expected.is_empty().into());
    assert_eq!(sorted(run.stdout.lines()), expected);
    assert!(!run.stderr.contains("pruned") && !run.stderr.contains("undecided"), "{}", run.stderr);
}

#[track_caller]
fn check_bag(grammar: &str, words: &str) {
    let folder = Folder::default();
    let run = folder.run(&["realize", grammar, &bag(words), "--timeout", "120"]).exits(0);
    assert!(run.stdout.lines().all(|line| sorted(line.split(' ')) == sorted(words.split(' '))));
    folder.feed(&["parse", grammar, "--timeout", "60"], &run.stdout).exits(0);
}

#[test]
fn the_papers_example_is_filtered() {
    let (folder, expression) =
        (Folder::default(), r#"("necessarily" \/ "must") || "we" ++ `("play" ++ "piano")"#);
    check(&folder, PIANO, expression, &["necessarily we play piano", "we must play piano"]);
    folder.run(&["realize", PIANO, expression, "--stats"]).notes("width 2, ");
    let trees = folder.run(&["realize", PIANO, expression, "--format", "json"]).exits(0).json();
    assert!(
        trees.iter().any(|line| line["trees"][0]["term"] == "clause we (modal must (transitive play piano))")
    );
}

#[test]
fn bags_are_ordered() {
    check_bag(LATIN, "aurea purpuream subnectit fibula vestem");
    check_bag(PIANO, "in old the sings and violin a we hall must she quiet play child with the");
    check_bag(MAKUA, "slept that Sepete Araarima told");
}

#[test]
fn a_huge_expression_is_decided_without_listing_it() {
    let clause = r#"("we" \/ "she") ++ ("play" \/ "must" \/ "sings") ++ ("the" \/ "and")"#;
    let expression = format!("{} ++ \"we sing\"", [clause; 15].join(" ++ "));
    check(&Folder::default(), PIANO, &expression, &[&("she sings and ".repeat(15) + "we sing")]);
    check(&Folder::default(), PIANO, &(expression + " ++ \"the\""), &[]);
}

#[test]
fn weights_choose_among_a_trillion_grammatical_sentences() {
    let folder = Folder::with_grammar(
        r#"concrete Costs = { flags weights = "g.weights"; lincat S = { s : Set };
          lin end : S = { s = "end" };
            dear (head : S) : S = { s = ("a" \/ "b") ++ head.s };
            cheap (head : S) : S = { s = "b b b b" ++ head.s }; }"#,
    );
    folder.write("g.weights", "compa weights 1\n[rules] rule\ndear\t100\ncheap\t390\n[end]\n");
    let expression = r#"("a" \/ "b") ++ "#.repeat(40) + "\"end\"";
    let run = folder.run(&["realize", "g.cp", &expression, "-n", "1", "--timeout", "120"]).exits(0);
    assert_eq!(run.stdout, "b ".repeat(40) + "end\n");
}

#[test]
fn a_phrase_may_have_a_gap() {
    let expression = r#"("albus" \/ "alba") ++ "dormit" ++ ("agni" \/ "agna")"#;
    check(&Folder::default(), "examples/pasture.cp", expression, &["alba dormit agna"]);
    check(
        &Folder::default(),
        "examples/pasture.cp",
        &bag("sub agnus agna dormit albus alba albi umbra albae"),
        &[],
    );
}

#[test]
fn tokens_are_read_as_parse_reads_them() {
    let folder = Folder::with_grammar(SPELLING);
    check(&folder, "g.cp", r#"("A" \/ "An") ++ ("egg," \/ "hen") ++ "!""#, &["A hen !", "An egg, !"]);
    check(&folder, "g.cp", r#""too" ++ ("Hens" \/ "hen" \/ "s")"#, &["too Hens"]);
}

#[test]
fn faults_in_the_expression_are_named() {
    let folder = Folder::default();
    folder.run(&["realize", PIANO, "\"we\" ++"]).exits(2).notes("<expression>:1:");
    folder.run(&["realize", PIANO, "\"we\" || sing"]).exits(2).notes("<expression>:1:9").notes("\"sing\"");
    folder.run(&["realize", PIANO, "\"we\" || \"singg\""]).exits(1).notes("unknown word: `singg`");
    let hopeless = bag("in old the the violin a hall quiet child with song and but we they she can must");
    folder
        .run(&["realize", PIANO, &hopeless, "--max-memory", "50k"])
        .exits(1)
        .notes("undecided: the memory limit");
}

#[test]
fn every_command_reads_idlp() {
    let folder = Folder::default();
    folder.run(&["check", MAKUA]).exits(0);
    folder.run(&["build", MAKUA, "-o", "makua.cpg"]).exits(0);
    folder.run(&["parse", "makua.cpg", "porridge gave Sepete", "--count"]).exits(0).prints("1 analysis");
    folder.run(&["lexicon", MAKUA, "--word", "gave"]).exits(0).prints("gave\tV\t");
    folder.run(&["linearize", MAKUA, "VP gave porridge Sepete", "--count"]).exits(0).prints("3");
    folder.write("cycle.idlp", "\u{feff}S -> \"a\", \"b\"\r\n\"a\" < \"b\"\r\n\"b\" < \"a\"\r\n");
    let errors = folder.run(&["check", "cycle.idlp", "--message-format", "json"]).exits(1).json();
    assert_eq!((errors.len(), &errors[0]["line"]), (1, &3.into()));
}

#[test]
fn unordered_parsing_keeps_agreement_and_drops_order() {
    let (folder, grammar) = (Folder::default(), "examples/attribute-value.cp");
    let words = ["I", "men", "John", "sleep", "sleeps"];
    let pairs: Vec<_> =
        words.iter().flat_map(|first| words.map(|second| format!("{first} {second}"))).collect();
    let accepted = |flags: &[&str]| {
        let results =
            folder.feed(&[&["parse", grammar, "--format", "json"], flags].concat(), pairs.join("\n")).json();
        let parsed = pairs.iter().zip(results).filter(|(_, result)| result["status"] == "parsed");
        parsed.map(|(pair, _)| pair.as_str()).collect::<Vec<_>>()
    };
    assert_eq!(accepted(&[]), ["I sleep", "men sleep", "John sleeps"]);
    assert_eq!(
        accepted(&["--unordered"]),
        ["I sleep", "men sleep", "John sleeps", "sleep I", "sleep men", "sleeps John"]
    );
}

#[test]
fn limited_ambiguity_keeps_the_unordered_chart_small() {
    let folder = Folder::with_grammar(crate::BRACKETS);
    let items = |words: usize, flags: &[&str]| {
        let sentence = "a ".repeat(words);
        let arguments = ["parse", "g.cp", &sentence, "--unordered", "--count", "--stats", "--format", "json"];
        folder.run(&[&arguments, flags].concat()).exits(0).json()[0]["stats"]["items"].as_u64().unwrap()
    };
    let limited = |words| items(words, &["--max-ambiguity", "2"]);
    // Twice the words: fifty times the items without the limit, and less than a fifth power with it.
    assert!(items(12, &[]) > 50 * items(6, &[]));
    assert!(limited(24) < 32 * limited(12));
}

/// Every question and topicalisation out of up to four embedded clauses, against the rule of thumb that
/// only `whether`, or `that` just before a missing subject, is in the way.
#[test]
fn promotion_is_stopped_only_by_a_question_or_by_that_before_a_subject() {
    let links = ["think", "think that", "wonder whether"];
    let mut paths: Vec<Vec<&str>> = links.map(|link| vec![link]).into();
    for index in 0..3 + 9 + 27 {
        paths.extend(links.map(|link| [&paths[index][..], &[link]].concat()));
    }
    let mut cases = Vec::new();
    for (path, front) in paths.iter().flat_map(|path| [(path, "who do you"), (path, "Kim we")]) {
        let (middle, is_open) = (path.join(" they "), !path.contains(&"wonder whether"));
        cases.push((format!("{front} {middle} Bill saw"), is_open));
        cases.push((format!("{front} {middle} saw Bill"), is_open && path.last() == Some(&"think")));
        cases.push((format!("{front} {middle} Bill saw Dana"), false));
    }
    let input: String = cases.iter().map(|(sentence, _)| format!("{sentence}\n")).collect();
    let results = Folder::default()
        .feed(&["parse", "examples/performance-grammar.cp", "--format", "json"], input)
        .json();
    assert_eq!(results.len(), cases.len());
    for ((sentence, is_good), result) in cases.iter().zip(results) {
        assert_eq!(result["status"], if *is_good { "parsed" } else { "rejected" }, "{sentence}");
    }
}
