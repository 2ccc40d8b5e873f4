//! `--format reader`, and the flags that supply its words.

use compa::{Example, Grammar, Options, Trees};
use compa_tests::Folder;

use crate::LATIN;

const FINNISH: &str = r#"concrete Finnish = {
  param Case = Nom | Acc | Ine;  Number = Sg | Pl;
  lincat S, V = { s : Set };  N = { s : Number => Case => Set };
  oper noun : Str -> N = \stem -> { s = table {
    Sg => table { Nom => stem; Acc => stem + "n"; Ine => stem + "ssa" \/ @spoken stem + "s" };
    Pl => table { Ine => nonExist; _ => stem + "t" }
  } };
  lin
    clause (head : V) (nsubj : N) (obj : N) : S = { s = nsubj.s ! Sg ! Nom ++ head.s ++ obj.s ! Pl ! Acc };
    koira : N = noun "koira";  talo : N = noun "talo";  nähdä : V = { s = "näkee" };
}"#;

const FLAGS: &str = r#"flags
    term = "Nom : nominative";  term = "Acc : accusative";  term = "Ine : inessive";
    term = "Sg : singular";  term = "Pl : plural";  term = "V : verb";
    heading = "N : s Pl Ine | s Sg Nom, ?s Sg Nom, s Sg Ine";
    job = "nsubj : doer";  job = "nsubj N : does {head} to {head obj}";  job = "nsubj : with {case}";
    job = "obj V : never";
    glosses = "glosses.tsv";
}"#;

fn with_flags(flags: &str) -> String {
    FINNISH.strip_suffix('}').unwrap().to_owned() + flags
}

fn folder(glosses: Vec<u8>) -> Folder {
    let folder = Folder::with_grammar(&with_flags(FLAGS));
    folder.write("glosses.tsv", glosses);
    folder
}

fn read(folder: &Folder, grammar: &str) -> String {
    folder.run(&["parse", grammar, "--format", "reader", "Koira näkee talot."]).exits(0).stdout
}

#[test]
fn without_flags_it_shows_the_names_of_the_grammar() {
    let expected = "Koira näkee talot.
Koira  koira  Sg Nom, nsubj of `näkee`
näkee  nähdä  V, root
talot  talo   Pl Acc, obj of `näkee`

";
    assert_eq!(read(&Folder::with_grammar(FINNISH), "g.cp"), expected);
}

#[test]
fn flags_supply_the_words_and_a_compiled_grammar_carries_the_glosses() {
    let expected = "Koira näkee talot.
Koira  koira, koirassa  dog, hound  nominative singular, does `näkee` to `talot`
näkee  nähdä            see         verb, root
talot  talo, talossa                accusative plural, obj of `näkee`

";
    let from_a_spreadsheet = "\u{feff}koira\t\"dog, hound\"\t\r\nna\u{308}hda\u{308}\tsee\r\n\t\r\n";
    let in_utf_16 = from_a_spreadsheet.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for glosses in
        ["# Made up.\nkoira\tcur\nkoira\tdog, hound\nnähdä\tsee".into(), from_a_spreadsheet.into(), in_utf_16]
    {
        let folder = folder(glosses);
        assert_eq!(folder.run(&["check", "g.cp"]).exits(0).stderr.matches("W0").count(), 0);
        folder.run(&["build", "g.cp"]).exits(0);
        folder.write("glosses.tsv", "talo\thouse\n");
        assert_eq!(read(&folder, "g.cpg"), expected);
        assert!(read(&folder, "g.cp").contains("house"));
    }
}

#[test]
fn faults_are_located_warnings() {
    let check = |folder: &Folder| folder.run(&["check", "g.cp", "--message-format", "short"]).exits(0);
    check(&folder("koira\tdog\ntalo house\nkoria\tdog\n".into()))
        .notes("glosses.tsv:2:1: warning[W0505]: this line is not a word's name and its gloss")
        .notes(
            "glosses.tsv:3:1: warning[W0505]: the lexicon has no word named `koria` (did you mean `koira`?)",
        );
    for (flag, message) in [
        ("glosses = \"none.tsv\"", "cannot read none.tsv"),
        ("heading = \"N : s Sg Gen\"", "`N` has no field `s Sg Gen`"),
        ("heading = \"N Fem : s Sg Nom\"", "no feature of `N` has the value `Fem`"),
        ("heading = \"Noun : s\"", "there is no category `Noun`"),
        ("job = \"subj : subject\"", "`subj` is no relation, part of speech, feature, category or rule"),
        ("job = \"obj : of {head\"", "a `{` is not closed"),
        ("job = \"obj : of {verb}\"", "`verb` is neither `head` nor a relation"),
        ("abbreviation = \"plural : pl.\"", "there is no term `plural`"),
        ("job = yes", "this flag needs two sides"),
    ] {
        let folder = Folder::with_grammar(&with_flags(&format!("flags {flag}; }}")));
        check(&folder).notes(message);
        assert!(read(&folder, "g.cp").contains("obj of `näkee`"));
    }
}

#[test]
fn a_note_has_the_paradigm_and_the_other_readings() {
    let grammar =
        Grammar::from_sources([("g.cp", with_flags(FLAGS).as_str()), ("glosses.tsv", "talo\thouse")])
            .unwrap();
    let notes = grammar.parser().parse("koira näkee talot").notes();
    let [grid] = &notes[2].paradigm()[..] else { panic!("a noun has one table") };
    assert_eq!(
        [&grid.columns[..], &grid.rows].concat(),
        ["singular", "plural", "nominative", "accusative", "inessive"]
    );
    assert_eq!(grid.forms, [["talo", "talot"], ["talon", "talot"], ["talossa", ""]]);
    assert_eq!(grid.own, Some((1, 1)));
    assert!(notes[1].paradigm().is_empty());
    let [other] = &notes[2].other_readings()[..] else { panic!("the form has two readings") };
    assert_eq!((other.parse.as_str(), other.gloss.as_deref()), ("nominative plural", Some("house")));
}

#[test]
fn one_tree_is_written_as_it_is_among_all() {
    let options = Options::new().category("NP").trees(Trees::First(5));
    let answer =
        Example::named("starter").unwrap().grammar().parser_with(&options).unwrap().parse("parvam puellam");
    let tree = answer.trees().next().unwrap();
    assert_eq!((tree.conllu(), tree.svg()), (answer.conllu(), answer.svg()));
}

#[test]
fn latin_is_told_in_a_schools_terms() {
    let folder = Folder::default();
    let sentences = [
        "Quo usque tandem abutere, Catilina, patientia nostra?",
        "Cives in urbe laeti sunt.",
        "Zorba frobnicat.",
    ];
    let run = folder.run(&[&["parse", LATIN, "--format", "reader"], &sentences[..]].concat()).exits(0);
    let printed = run.stdout.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    for line in [
        "patientia patientia, patientiae, f. endurance ablative singular, object of `abutere`",
        "abutere abutor, abuti, abusus, dep. misuse, use up second person singular ",
        "Cives civis, civis, m./f. citizen nominative plural, subject of `sunt`",
        "sunt sum, esse, fui be third person plural",
        "in in in, into preposition, governs `urbe`",
        "urbe urbs, urbis, f. city ablative singular, governed by `in`, in a phrase that goes with `laeti`",
        "frobnicat frobnico (guessed) third person singular present indicative active, main verb",
    ] {
        assert!(printed.contains(line), "{line}\n{printed}");
    }
    let picture = folder.run(&["parse", LATIN, "--format", "svg", "Puella cantat."]).exits(0).stdout;
    assert!(picture.contains("3rd sg. pres.") && !picture.contains("Imp"), "{picture}");
}
