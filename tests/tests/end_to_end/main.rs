//! What users rely on, checked through the `compa` program.

mod absurd;
mod batches;
mod commands;
mod encodings;
mod examples;
mod explanations;
mod formats;
mod generation;
mod library;
mod limits;
mod manual;
mod neighbours;
mod pictures;
mod safety;
mod treebanks;

const STARTER: &str = "examples/starter.cp";
const LATIN: &str = "examples/latin.cp";

/// Each bracketing of a row of `a` is an analysis.
const BRACKETS: &str = r#"concrete Brackets = {
  lincat S = { s : Set };
  lin word : S = { s = "a" };  both (left : S) (right : S) : S = { s = left.s ++ right.s };
}"#;

/// A grammar whose one sentence, `a`, has a tree of so many rules, one above the other.
fn chain(depth: usize) -> String {
    let categories: Vec<String> = (0..=depth).map(|level| format!("C{level}")).collect();
    let rules: String =
        (0..depth).map(|level| format!("r{level} (head : C{}) : C{level} = head;\n", level + 1)).collect();
    let lincat = format!("lincat {} = {{ s : Set }};", categories.join(", "));
    format!("concrete G = {{ flags startcat = C0; {lincat} lin {rules} a : C{depth} = {{ s = \"a\" }}; }}")
}
