//! What the command prints, it can read again: terms, and tables of forms.

use compa_tests::Folder;

use crate::{LATIN, term};

const INCLUDING: &str = r#"concrete H = { include "forms.csv"; lincat S = { s : Set }; }"#;

#[test]
fn a_term_is_read_back_whatever_its_names() {
    for name in ["res publica", "(x)", "a\"b", "?", "7", "what?", "it\\'s"] {
        let folder = Folder::with_grammar(&format!(
            r#"concrete G = {{ lincat S, W = {{ s : Set }};
            lin call (head : W) : S = {{ s = "o" ++ head.s }}; '{name}' : W = {{ s = "civitas" }}; }}"#
        ));
        let term = term(&folder, "g.cp", "o civitas");
        assert_eq!(folder.run(&["linearize", "g.cp", &term]).stdout, "o civitas\n", "{term}");
    }
}

#[test]
fn a_term_of_an_idlp_grammar_is_read_back() {
    let folder = Folder::default();
    folder.write("g.idlp", "S -> A, B\nA < B\nA -> \"(\"\nB -> \"it's so\"\nB -> \"7\"\n");
    for sentence in ["( it's so", "( 7"] {
        let term = term(&folder, "g.idlp", sentence);
        assert_eq!(folder.run(&["linearize", "g.idlp", &term]).stdout, format!("{sentence}\n"), "{term}");
    }
}

#[test]
fn a_table_of_forms_is_read_back_whatever_its_cells() {
    let folder = Folder::with_grammar(
        r##"concrete G = { lincat S = { s : Set };
        lin '#x' : S = { s = "#" }; '--y' : S = { s = "\"" }; 'a b' : S = { s = "\"hi\"" };
            '"' : S = { s = "\"" }; z : S = { s = "\"a\" ; , b" | [] }; }"##,
    );
    let table = folder.run(&["lexicon", "g.cp", "--features"]).stdout;
    folder.write("forms.csv", &table);
    folder.write("h.cp", INCLUDING);
    assert_eq!(
        (folder.run(&["lexicon", "h.cp", "--features"]).stdout, 6),
        (table.clone(), table.lines().count())
    );
}

#[test]
fn a_table_of_forms_is_read_as_spreadsheets_save_it() {
    let tables = [
        "\u{feff}Form;Name;Category;Field;Notes\r\nrosa;rose;S;s;\"red; or white\"\r\n;;;;\r\n\"#\";hash;S;s;\r\n",
        "notes,form,field,category,name\n\"two\nlines, \"\"quoted\"\"\",rosa,s,S,rose\n# is a sign,#,s,S,hash\n",
        "My words,,,\n,,,\nname,category,field,form\nrose,S,s,rosa\nhash,S,s,#\n",
        "sep=;\nrose;S;s;rosa\nhash;S;s;#",
        "\"rose\",\"S\",\"s\",\"rosa\"\n# a comment\nhash,S,s,#\n",
        "field\tname\tform\tcategory\ns\trose\trosa\tS\ns\thash\t#\tS\n",
    ];
    let folder = Folder::with_grammar(INCLUDING);
    for table in tables {
        folder.write("forms.csv", table);
        let run = folder.run(&["lexicon", "g.cp"]);
        assert_eq!(run.stdout, "rose\tS\ts\trosa\nhash\tS\ts\t#\n", "{table}{}", run.stderr);
    }
}

#[test]
fn the_lexicon_finds_what_the_parser_finds_and_nothing_else() {
    let folder = Folder::with_grammar(
        r#"concrete G = { lincat S = { s : Set };
        lin both (a : S) (b : S) : S = { s = a.s ++ "et" ++ b.s }; city : S = { s = "Roma" | "res publica" }; }"#,
    );
    let found = |grammar: &str, form: &str| folder.run(&["lexicon", grammar, "--word", form]).stdout;
    assert_eq!(found("g.cp", "Et"), "both\tS\ts\tet\n");
    assert_eq!(found("g.cp", "ROMA,"), "city\tS\ts\tRoma\n");
    assert_eq!([found("g.cp", "publica"), found("g.cp", "Res  publica")], ["city\tS\ts\tres publica\n"; 2]);
    assert_eq!([found("g.cp", "roma"), found("g.cp", "publica res")], [""; 2]);
    assert_eq!(found(LATIN, "virumque").lines().filter(|line| line.ends_with("que")).count(), 1);
    folder.run(&["lexicon", LATIN, "--word", "xyzque"]).exits(1);
}
