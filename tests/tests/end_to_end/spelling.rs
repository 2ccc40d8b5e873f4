//! The rules of spelling that a grammar declares, and those of Latin.

use std::collections::BTreeSet;

use compa::{Grammar, Status};
use compa_tests::Folder;

use crate::LATIN;

/// A grammar whose sentences are these words.
fn of_words(flags: &str, words: &[&str]) -> Grammar {
    let words: String = words
        .iter()
        .enumerate()
        .map(|(number, word)| format!("w{number} : S = {{ s = \"{word}\" }};"))
        .collect();
    Grammar::from_source(&format!("concrete G = {{ {flags} lincat S = {{ s : Set }}; lin {words} }}"))
        .unwrap()
}

#[test]
fn each_latin_spelling_has_the_one_lemma_of_its_word() {
    let cases = [
        ("Puellæ cœnam in ſilva parant.", "puella cena in silva paro"),
        ("Dóminus pópulum suum custódit.", "dominus populus suus custodio"),
        ("Puer à magistrâ facilè laudatur.", "puer ab magistra facile laudo"),
        ("Bellum factumst.", "bellum facio sum"),
        ("Hoc opust.", "hic opus sum"),
        ("Viden lunam?", "video ne luna"),
        ("Seipsum laudat.", "sui ipse laudo"),
        ("Haecine vera sunt?", "hic ne verus sum"),
        ("Hostes inpetumque fecerunt.", "hostis impetus que facio"),
        ("Quum venisset, hostem sequutus est.", "cum venio hostis sequor sum"),
        ("Michi celum placet.", "ego caelum placeo"),
        ("Nuntius litteras adfert.", "nuntius littera affero"),
        ("Nuntius litteras adtulit.", "nuntius littera affero"),
        ("Nuntius litteras expectat.", "nuntius littera exspecto"),
        ("Quid dixti?", "quis dico"),
        ("Volo ut laetus siet.", "volo ut laetus sum"),
        ("Puella vult amarier.", "puella volo amo"),
        ("Guttae aquai cadunt.", "gutta aqua cado"),
    ];
    let input = cases.map(|case| case.0).join("\n");
    let printed = Folder::default().feed(&["parse", LATIN, "-f", "conllu"], input).exits(0).stdout;
    let lemmas = |block: &str| {
        let rows =
            block.lines().map(|line| line.split('\t').collect::<Vec<_>>()).filter(|row| row.len() == 10);
        rows.filter(|row| !["_", "PUNCT"].contains(&row[3])).map(|row| row[2]).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(printed.trim().split("\n\n").map(lemmas).collect::<Vec<_>>(), cases.map(|case| case.1));
    assert!(
        !printed.contains("Guessed")
            && printed.contains("2-3\tfactumst\t")
            && printed.contains("3\test\tsum")
    );
}

#[test]
fn an_enclitic_hangs_from_its_host_and_a_macron_rules_out_a_short_ending() {
    let parse = |text| Folder::default().run(&["parse", LATIN, "-f", "conllu", text]).exits(0);
    parse("Panem vinumque emit.").prints("\tque\tCCONJ\tQue\t_\t2\tcc");
    parse("Puellā canente ridet.").prints("Puellā\tpuella\tNOUN\tN\tCase=Abl");
    parse("Puellā rosam portat.").prints("Puellā\tpuella\tNOUN\tN\tCase=Abl");
    parse("Virtūs manet.").prints("Virtūs\tvirtus\tNOUN\tN\tCase=Nom");
}

#[test]
fn every_apostrophe_is_one_and_capitals_may_lack_a_letter() {
    let check = |flags, word, typed: &[&str]| {
        let mut parser = of_words(flags, &[word]).parser();
        typed.iter().for_each(|text| assert_eq!(parser.parse(text).status(), Status::Parsed, "{text}"));
    };
    check("", "δ’ ἐστι", &["δ’ ἐστι", "δ' ἐστι", "δʼ ἐστι", "δ᾽ ἐστι", "δ\u{313} ἐστι"]);
    check("", "ᾠδή", &["ᾨδή"]);
    check("flags fold_case = \"yes\";", "straße", &["STRASSE"]);
    check("", "straße", &["STRASSE"]);
}

#[test]
fn a_rule_may_wait_for_an_unknown_word_and_may_have_a_mark() {
    let terms = |flag: &str, strict: bool, text: &str| {
        let grammar = of_words(&format!("flags spelling = \"{flag}\";"), &["все", "всё", "ёж"]);
        let options = compa::Options::new().trees(compa::Trees::All).strict(strict);
        grammar.parser_with(&options).unwrap().parse(text).trees().map(|tree| tree.term()).collect::<Vec<_>>()
    };
    assert_eq!(terms("е > ё", false, "все").len(), 2);
    assert_eq!(terms("е > ё if unknown", false, "все"), ["w0"]);
    assert_eq!(terms("е > ё if unknown @lax", false, "Еж"), ["w2"]);
    assert!(terms("е > ё if unknown @lax", true, "Еж").is_empty());
}

#[test]
fn a_faulty_rule_gets_a_located_warning() {
    for (flag, message) in [
        ("spelling = \"british\"", "is not a rule such as"),
        ("spelling = \"a > b / c\"", "needs a `_`"),
        ("spelling = \"a > b / [c _\"", "is not closed"),
        ("spelling = \"{makron} > b\"", "`makron` is not the name of an accent"),
        ("spelling = \"a > b + c + d\"", "too much after `>`"),
        ("rules_out = \"a : Nope\"", "`Nope` is no category"),
        ("digits = \"0\"", "no word of the grammar"),
        ("apparatus = \"notes\"", "`notes` is not one of"),
    ] {
        let source = format!(
            "concrete G = {{ lincat S = {{ s : Set }}; lin a : S = {{ s = \"a\" }};\nflags {flag}; }}"
        );
        let run = Folder::with_grammar(&source).run(&["check", "g.cp", "--message-format", "short"]);
        run.exits(0).notes("g.cp:2:").notes(message);
    }
}

/// Typed letters, their result, and the letter before and after them, where `#` is an edge and `_` anything.
type Rule = (String, String, [char; 2]);

/// Every way to apply the rules to what follows the first `at` letters.
fn variants(rules: &[Rule], typed: &str, at: usize) -> BTreeSet<String> {
    if at == typed.len() {
        return BTreeSet::from([String::new()]);
    }
    let fits = |(from, _, sides): &&Rule| {
        let found = || [typed[..at].chars().next_back(), typed[at + from.len()..].chars().next()];
        typed[at..].starts_with(from)
            && sides.iter().zip(found()).all(|(&side, found)| side == '_' || side == found.unwrap_or('#'))
    };
    let steps = rules
        .iter()
        .filter(fits)
        .map(|(from, to, _)| (from.len(), to.as_str()))
        .chain([(1, &typed[at..=at])]);
    steps
        .flat_map(|(length, to)| {
            variants(rules, typed, at + length).into_iter().map(move |rest| format!("{to}{rest}"))
        })
        .collect()
}

#[test]
fn the_search_finds_the_words_that_listing_all_variants_finds() {
    let mut respelled = 0;
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = |letters: &str, least: usize, most: usize| -> String {
            (0..random.usize(least..=most))
                .map(|_| random.choice(letters.chars().collect::<Vec<_>>()).unwrap())
                .collect()
        };
        let rule =
            |_| (text("abc", 1, 2), text("abc", 0, 2), [(); 2].map(|()| text("____#ab", 1, 1).remove(0)));
        let rules: Vec<Rule> = (0..5).map(rule).collect();
        let flag = |(from, to, sides): &Rule| {
            let [before, after] = sides.map(|side| if side == '_' { ' ' } else { side });
            format!("flags spelling = \"{from} > {to} / {before} _ {after}\";")
        };
        let words: Vec<String> = (0..40).map(|_| text("abc", 1, 5)).collect();
        let grammar = of_words(
            &rules.iter().map(flag).collect::<String>(),
            &words.iter().map(String::as_str).collect::<Vec<_>>(),
        );
        let mut parser =
            grammar.parser_with(&compa::Options::new().trees(compa::Trees::All).explain(false)).unwrap();
        for typed in (0..10).map(|_| text("abc", 1, 6)) {
            let all = variants(&rules, &typed, 0);
            let expected: BTreeSet<String> =
                (0..words.len()).filter(|&at| all.contains(&words[at])).map(|at| format!("w{at}")).collect();
            let found: BTreeSet<String> = parser.parse(&typed).trees().map(|tree| tree.term()).collect();
            assert_eq!(found, expected, "seed {seed}: {typed} under {rules:?}");
            respelled += usize::from(!found.is_empty() && !words.contains(&typed));
        }
    }
    assert!(respelled > 100, "{respelled}");
}

#[test]
fn the_lexicon_is_checked_against_tagged_text() {
    let rows = [
        ("puellam", "puella", "NOUN", "Case=Acc|Gender=Fem,Masc"),
        ("adfert", "adfero", "VERB", "Mood=Ind|Person=3"),
        ("puellam", "puella", "NOUN", "Case=Nom"),
        ("zorbulum", "zorbulus", "NOUN", "Case=Acc"),
        ("Zorbulus", "Zorbulus", "PROPN", "_"),
    ];
    let row =
        |(id, (form, lemma, upos, feats))| format!("{id}\t{form}\t{lemma}\t{upos}\t_\t{feats}\t_\t_\t_\t_\n");
    let folder = Folder::default();
    folder.write("tagged.conllu", (1..).zip(rows).map(row).collect::<String>());
    let run = folder.run(&["eval", LATIN, "tagged.conllu", "--lexicon"]).exits(0);
    run.prints("75.00%")
        .prints("50.00%")
        .prints("25.00%")
        .prints("1\tform\tzorbulum\t")
        .prints("1\tfeatures\tpuellam\t");
}
