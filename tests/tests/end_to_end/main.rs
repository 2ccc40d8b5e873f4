//! What users rely on, checked through the `compa` program.

mod absurd;
mod batches;
mod commands;
mod conllu;
mod encodings;
mod examples;
mod explanations;
mod formats;
mod generation;
mod gf_reading;
mod gf_work;
mod library;
mod limits;
mod manual;
mod marks;
mod neighbours;
mod pictures;
mod proofreading;
mod read_back;
mod reader;
mod running_text;
mod safety;
mod spelling;
mod treebanks;
mod verdicts;

const STARTER: &str = "examples/starter.cp";
const LATIN: &str = "examples/latin.cp";

/// Each bracketing of a row of `a` is an analysis.
const BRACKETS: &str = r#"concrete Brackets = {
  lincat S = { s : Set };
  lin word : S = { s = "a" };  both (left : S) (right : S) : S = { s = left.s ++ right.s };
}"#;

/// A folder with the abstract module `A` and its concrete module `C`.
fn gf_modules(functions: &str, lins: &str) -> compa_tests::Folder {
    let folder = compa_tests::Folder::default();
    folder.write("A.gf", format!("abstract A = {{ {functions} }}"));
    folder.write("C.gf", format!("concrete C of A = {{ {lins} }}"));
    folder
}

/// The term of a sentence's best tree, or `-` if it is rejected.
fn term(folder: &compa_tests::Folder, grammar: &str, sentence: &str) -> String {
    let run = folder.run(&["parse", grammar, "--format", "json", "--", sentence]);
    let answer = run.json().pop().unwrap_or_else(|| panic!("{}", run.stderr));
    assert_ne!(answer["status"], "undecided");
    answer["trees"][0]["term"].as_str().unwrap_or("-").to_owned()
}

/// A grammar whose one sentence, `a`, has a tree of so many rules, one above the other.
fn chain(depth: usize) -> String {
    let categories: Vec<String> = (0..=depth).map(|level| format!("C{level}")).collect();
    let rules: String =
        (0..depth).map(|level| format!("r{level} (head : C{}) : C{level} = head;\n", level + 1)).collect();
    let lincat = format!("lincat {} = {{ s : Set }};", categories.join(", "));
    format!("concrete G = {{ flags startcat = C0; {lincat} lin {rules} a : C{depth} = {{ s = \"a\" }}; }}")
}
