//! The `ranking` flags: what a grammar says of its language, and how weights keep it.

use compa_text::Reader;
use compa_treebank::{Analyzer, Input, check_ranking};
use idl_pmcfg::{Cost, Grammar, Options, Parser};

use crate::released::{GRAMMAR, WEIGHTS, train};
use crate::{arcs, compile, parse};

fn flagged(source: &str, flags: &[&str]) -> Grammar {
    let flags: String = flags.iter().map(|flag| format!("ranking = \"{flag}\"; ")).collect();
    compile(&source.replace("guess =", &(flags + "guess =")))
}

fn costs(grammar: &Grammar, weights: &str) -> Vec<Cost> {
    let input = Input::from(Reader::new(grammar).read("Isot koirat kirjatkin näkee mikät."));
    Analyzer::with_weights(grammar, "w", weights).unwrap().reading_costs(&input)
}

#[test]
fn the_latin_grammar_states_just_what_its_weights_were_learned_with() {
    let latin = include_str!("../../../examples/latin.cp");
    let flags: Vec<&str> =
        latin.split("ranking = \"").skip(1).filter_map(|rest| rest.split('"').next()).collect();
    let grammar = flagged(GRAMMAR, &flags);
    assert_eq!((flags.len(), check_ranking(&grammar)), (24, vec![]));
    assert_eq!(train(&grammar), WEIGHTS);
}

#[test]
fn each_notion_changes_what_is_learned_and_is_written_down() {
    for notion in [
        "kind : Number",
        "class : Number",
        "tag : Number",
        "case :",
        "number :",
        "gender : Case",
        "person : Number",
        "concord : Number",
        "voice : Number",
        "tense : Number",
        "subtype : Number",
        "relative :",
        "open : VERB",
        "postposed : kö",
    ] {
        let (weights, line) = (train(&flagged(GRAMMAR, &[notion])), format!("notion {notion}\n"));
        assert!(weights.contains(&line) && weights.replace(&line, "") != WEIGHTS, "{notion}");
    }
}

#[test]
fn weights_keep_the_notions_that_they_were_learned_with() {
    let (plain, other) = (compile(GRAMMAR), flagged(GRAMMAR, &["class : Number", "concord : Number"]));
    let learned = train(&other);
    assert_eq!(costs(&other, WEIGHTS), costs(&plain, WEIGHTS));
    assert_eq!(costs(&plain, &learned), costs(&other, &learned));
    assert_ne!(costs(&other, &learned.replace("\nnotion", "\n# notion")), costs(&other, &learned));
}

#[test]
fn a_grammar_chooses_which_features_of_given_tags_count_most() {
    // The tags say of both nouns that they are the subject, each by another feature.
    let input = "1 kirjat _ NOUN _ Case=Nom\n2 näkee\n3 koirat _ NOUN _ Role=Doer";
    let source = GRAMMAR.replace("Nom : Case=Nom", "Nom : Case=Nom Role=Doer");
    for (mismatch, expected) in [
        ("mismatch : Case=9 Role=1", "kirjat<2:nsubj näkee<0:root koirat<2:obj"),
        ("mismatch : Case=1 Role=9", "kirjat<2:obj näkee<0:root koirat<2:nsubj"),
    ] {
        let grammar = flagged(&source, &[mismatch]);
        assert_eq!(arcs(&parse(&grammar, &Analyzer::without_weights(&grammar), input, true)), expected);
    }
}

#[test]
fn a_grammar_chooses_its_beams() {
    let passes = |flags: &[&str]| {
        let grammar = flagged(GRAMMAR, flags);
        let input = Input::from(Reader::new(&grammar).read("isot koirat kirjatkin näkee isot kissat"));
        let analyzer = Analyzer::with_weights(&grammar, "w", WEIGHTS).unwrap();
        analyzer.parse(&mut Parser::new(&grammar), &input, &Options::default()).parse.stats.passes
    };
    let shut = "beam : phrases=0 word_sets=0";
    assert_eq!([passes(&["beam :"]), passes(&[shut]), passes(&[shut, shut, "beam :"])], [1, 2, 3]);
}

#[test]
fn a_faulty_flag_is_named_and_has_no_effect() {
    for (flag, message, help) in [
        (
            "yes",
            "this flag needs a name, a colon and a list",
            "write it as in `ranking = \"concord : Number\"`",
        ),
        ("concrod : Number", "`concrod` is not a setting of the ranking", "did you mean `concord`?"),
        ("beam : margin=0 haed=0", "there is no figure `haed` here", "did you mean `head`?"),
        ("search : skip=-1", "`skip` needs a whole number from 0 to 4294967295", "write it as in `skip=10`"),
        ("alike : NOUN Verb", "`Verb` is not a universal part of speech", "did you mean `VERB`?"),
        (
            "mismatch : Case=NaN",
            "`Case=NaN` is not a feature's name with a number from 0 to 100",
            "write it as in `Number=2`",
        ),
        (
            "class : Number, Case",
            "`Number,` is not the name of a feature, like `Number` or `Number[psor]`",
            "the items of the list have spaces between",
        ),
    ] {
        let grammar = flagged(GRAMMAR, &[flag]);
        let faults: Vec<_> =
            check_ranking(&grammar).into_iter().map(|fault| (fault.message, fault.help)).collect();
        assert_eq!(faults, [(message.to_owned(), Some(help.to_owned()))]);
        assert_eq!(train(&grammar), WEIGHTS, "{flag}");
    }
}
