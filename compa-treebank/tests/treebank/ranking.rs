use compa_text::Reader;
use compa_treebank::{Analyzer, Tally, Trainer};
use idl_pmcfg::{Grammar, Options, Parser};

use crate::{FINNISH, arcs, block, compile, parse};

/// A sentence in which either noun could be the subject. Its comma hangs from the last noun.
fn annotated(first: &str, last: &str, is_subject_first: bool) -> String {
    let mut roles = [("Nom", "nsubj"), ("Acc", "obj")];
    roles.rotate_left(usize::from(!is_subject_first));
    let noun = |id, lemma, (case, relation)| {
        format!("{id} {lemma}t {lemma} NOUN _ Case={case}|Number=Plur 2 {relation}")
    };
    let (first, last) = (noun(1, first, roles[0]), noun(3, last, roles[1]));
    format!("{first}\n2 näkee nähdä VERB _ VerbForm=Fin 0 root\n{last}\n4 , , PUNCT _ _ 3 punct")
}

pub(crate) fn train(grammar: &Grammar, is_subject_first: bool, threads: usize) -> String {
    let (mut trainer, nouns) = (Trainer::new(grammar), ["koira", "kissa", "kirja"]);
    for number in 0..90 {
        trainer
            .add(block(&annotated(nouns[number % 3], nouns[number / 3 % 3], is_subject_first)), false)
            .unwrap();
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| trainer.train("Made up.", |_| {}))
}

#[test]
fn the_first_tree_follows_the_treebank() {
    let grammar = compile(FINNISH);
    for (is_subject_first, expected) in [
        (true, "sohvat<2:nsubj näkee<0:root koirat<2:obj ,<3:punct"),
        (false, "sohvat<2:obj näkee<0:root koirat<2:nsubj ,<3:punct"),
    ] {
        let analyzer = Analyzer::with_weights(&grammar, "w", &train(&grammar, is_subject_first, 1)).unwrap();
        assert_eq!(arcs(&parse(&grammar, &analyzer, "sohvat näkee koirat,", false)), expected);
    }
}

#[test]
fn the_model_joins_fragments() {
    let grammar = compile(FINNISH);
    let analyzer = Analyzer::with_weights(&grammar, "w", &train(&grammar, true, 1)).unwrap();
    let output = parse(&grammar, &analyzer, "näkee kirjan", false);
    assert!(output.contains("# status = rejected\n"), "{output}");
    assert_eq!(arcs(&output), "näkee<0:root kirjan<1:obj");
}

#[test]
fn training_gives_the_same_text_on_any_number_of_threads() {
    let grammar = compile(FINNISH);
    assert_eq!(train(&grammar, true, 1), train(&grammar, true, 3));
}

#[test]
fn weights_outlive_changes_to_the_grammar() {
    let weights = train(&compile(FINNISH), false, 1);
    let edited = compile(&FINNISH.replace("subjectFirst", "clause").replace("Nom | Acc;", "Acc | Nom;"));
    let analyzer = Analyzer::with_weights(&edited, "w", &weights).unwrap();
    assert_eq!(
        arcs(&parse(&edited, &analyzer, "kissat näkee koirat", false)),
        "kissat<2:obj näkee<0:root koirat<2:nsubj"
    );
}

#[test]
fn costs_written_by_hand_choose_between_rules() {
    let twin = "twin (head : V) (obl : Adv) : V = { s = head.s || obl.s };\n    modified";
    let grammar = compile(&FINNISH.replace("modified", twin));
    for (dear, relation) in [("twin", "advmod"), ("modified", "obl")] {
        let weights = format!("compa weights 1\n[rules] rule\n{dear}\t250\n[end]\n");
        let output = parse(
            &grammar,
            &Analyzer::with_weights(&grammar, "w", &weights).unwrap(),
            "koira näkee kirjan totta kai",
            false,
        );
        assert!(arcs(&output).contains(&format!("totta<2:{relation}")), "{output}");
    }
}

#[test]
fn damage_is_reported_with_its_line() {
    let grammar = compile(FINNISH);
    let sound = "compa weights 1\n# A note.\nrelations root obj\n[arcs] d.class h.class\nNOUN VERB\t12 obj=-3\n[end]\n";
    assert!(Analyzer::with_weights(&grammar, "w", sound).is_ok());
    for (from, to, message) in [
        ("compa", "other", "w:1: this is not a weights file: it must begin with `compa weights 1`"),
        (
            "weights 1",
            "weights 9",
            "w:1: these weights are of version 9, but this compa reads versions 1 and 2",
        ),
        ("root obj", "obj", "w:3: expected `relations root` and at most 31 more"),
        ("[arcs] d.class h.class", "", "w:5: these weights come before any `[table]` heading"),
        ("[arcs]", "[arks]", "w:5: there is no table `arks`"),
        ("NOUN ", "", "w:5: `d.class h.class` takes 2 values, but this line has 1"),
        ("\t", " ", "w:5: expected a `[table]` heading, or values, a tab and weights"),
        ("obj=", "obl=", "w:5: `obl` is not among this file's relations"),
        ("12", "NaN", "w:5: `NaN` is not a whole number within ±100000"),
        ("[end]", "", "w:5: the file is cut short: its last line must be `[end]`"),
        ("[end]", "[end]\nmore", "w:7: text follows `[end]`"),
    ] {
        assert_eq!(
            Analyzer::with_weights(&grammar, "w", &sound.replace(from, to)).err().unwrap().to_string(),
            message
        );
    }
}

#[test]
fn extreme_weights_still_give_a_tree() {
    let grammar = compile(FINNISH);
    let (trained, mut random) = (train(&grammar, true, 1), fastrand::Rng::with_seed(3));
    for _ in 0..30 {
        let spoil = |line: &str| match line.split_once('\t') {
            Some((atoms, _)) => {
                format!("{atoms}\t{} obj={}\n", random.i32(-1..=1) * 100_000, random.i32(-1..=1) * 100_000)
            }
            None => format!("{line}\n"),
        };
        let analyzer =
            Analyzer::with_weights(&grammar, "w", &trained.lines().map(spoil).collect::<String>()).unwrap();
        let output = parse(&grammar, &analyzer, "isot koirat näkee isot sohvat,", false);
        assert!(
            output.contains("# status = parsed\n") && arcs(&output).matches("<0:root").count() == 1,
            "{output}"
        );
    }
}

#[test]
fn a_treebank_must_have_trees() {
    let grammar = compile(FINNISH);
    for (lines, message) in [
        ("1 koira\n2 näkee", "line 1: a treebank needs a HEAD from 0 to 2 here, not `_`"),
        ("1 koira _ _ _ _ 0", "line 1: a treebank needs a DEPREL here, not `_`"),
        (
            "1 a _ _ _ _ 0 root\n2 b _ _ _ _ 3 dep\n3 c _ _ _ _ 2 dep",
            "line 2: the heads above this word go round in a circle",
        ),
    ] {
        assert_eq!(Trainer::new(&grammar).add(block(lines), false).unwrap_err().to_string(), message);
    }
}

#[test]
fn a_comparison_counts_errors_and_finds_what_cannot_be_derived() {
    let grammar = compile(FINNISH);
    let analyzer = Analyzer::with_weights(&grammar, "w", &train(&grammar, true, 1)).unwrap();
    let mut tally = Tally::default();
    let (right, swapped) = (annotated("koira", "kissa", true), annotated("koira", "sohva", false));
    for lines in [&right, &swapped, &right.replace("obj", "obl")] {
        let input = analyzer.read_block(&Reader::new(&grammar), block(lines), false);
        tally += analyzer.compare(&mut Parser::new(&grammar), &input, &Options::default()).unwrap().tally;
    }
    assert_eq!((tally.sentences, tally.parsed, tally.derivable), (3, 3, 2));
    assert_eq!((tally.words, tally.unknown, tally.right_heads, tally.right_arcs), (12, 1, 12, 9));
    assert_eq!(tally.errors.commonest(), [("nsubj as obj", 1), ("obj as nsubj", 1), ("obl as obj", 1)]);
    assert_eq!(tally.underivable.commonest(), [("obl: NOUN under VERB", 1)]);
}

#[test]
fn a_comparison_scores_lemmas_and_features() {
    let grammar = compile(FINNISH);
    let analyzer = Analyzer::with_weights(&grammar, "w", &train(&grammar, true, 1)).unwrap();
    let right = annotated("koira", "kirja", true);
    for (from, to, expected) in [
        ("koira NOUN", "Koira2 NOUN", (3, 4)),
        ("koira NOUN", "kissa NOUN", (2, 4)),
        ("Case=Acc|", "Case=Gen|", (3, 3)),
        ("Case=Acc|", "Case=Acc|Gender=Fem|", (3, 4)),
    ] {
        let input = analyzer.read_block(&Reader::new(&grammar), block(&right.replace(from, to)), false);
        let tally = analyzer.compare(&mut Parser::new(&grammar), &input, &Options::default()).unwrap().tally;
        // The grammar calls its verb `sees`, so that lemma is always wrong.
        assert_eq!((tally.right_lemmas, tally.right_features), expected, "{to}");
    }
}

#[test]
fn confidence_is_lower_where_the_treebank_is_divided() {
    let grammar = compile(FINNISH);
    let confidence = |orders: [bool; 2]| {
        let mut trainer = Trainer::new(&grammar);
        for is_subject_first in orders.repeat(40) {
            trainer.add(block(&annotated("koira", "kirja", is_subject_first)), false).unwrap();
        }
        let analyzer = Analyzer::with_weights(&grammar, "w", &trainer.train("", |_| {})).unwrap();
        let input =
            analyzer.read_block(&Reader::new(&grammar), block(&annotated("koira", "kirja", true)), false);
        let found = analyzer.compare(&mut Parser::new(&grammar), &input, &Options::default()).unwrap().found;
        found[0].confidence().unwrap()
    };
    let (agreed, divided) = (confidence([true, true]), confidence([true, false]));
    assert!(agreed > 0.9 && (0.35..0.7).contains(&divided), "{agreed} {divided}");
}
