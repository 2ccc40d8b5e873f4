//! What users rely on, checked through the `compa` program.

mod absurd;
mod batches;
mod commands;
mod encodings;
mod examples;
mod explanations;
mod formats;
mod generation;
mod limits;
mod manual;
mod neighbours;
mod pictures;
mod treebanks;

const STARTER: &str = "examples/starter.cp";
const LATIN: &str = "examples/latin.cp";

/// Each bracketing of a row of `a` is an analysis.
const BRACKETS: &str = r#"concrete Brackets = {
  lincat S = { s : Set };
  lin word : S = { s = "a" };  both (left : S) (right : S) : S = { s = left.s ++ right.s };
}"#;
