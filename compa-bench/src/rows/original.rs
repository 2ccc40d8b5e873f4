//! Beside the original implementation, on its own grammar.

use std::fs;

use crate::bench::{Bench, Result, ensure, given};
use crate::table::{Cost, Line};

const SENTENCES: &str = include_str!("../../inputs/original.txt");

pub(super) fn compile_and_parse(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let original = given(&bench.arguments.original, "--original")?;
    let source = bench.write("v.cp", &without_includes(&fs::read_to_string(bench.grammar("v.cp")?)?))?;
    let parse = |sentence: &str| bench.measure(&original, &[&"-g", &source, &"-p", &"-t", &sentence]);
    // Its own switch for compiling also prints every rule, so it is given one unknown word instead.
    let compiling = parse("x")?.cost;
    let (built, building) = bench.build(&source)?;
    let ours = bench.parse(&built, &bench.write("sentences", SENTENCES)?, &["--count"])?;
    let mut theirs = Cost { seconds: 0.0, bytes: None };
    for (sentence, answer) in SENTENCES.lines().zip(ours.answers()?) {
        let run = parse(sentence)?;
        let count = run.output.lines().filter(|line| line.trim_end().ends_with("(S")).count().to_string();
        ensure(
            answer["count"] == count,
            format_args!("only the original has {count} trees for \"{sentence}\""),
        )?;
        theirs.seconds += run.cost.seconds - compiling.seconds;
        theirs.bytes = if run.cost.bytes > theirs.bytes { run.cost.bytes } else { theirs.bytes };
    }
    let work = format!("{} sentences of 8 to 11 words, all analyses counted", SENTENCES.lines().count());
    Ok(vec![
        Line::new("Compile `v.cp`", building).against("the original", compiling).times_as_fast(100.0),
        Line::new(work, ours.cost).against("the original", theirs).times_as_fast(100.0),
    ])
}

/// The grammar includes a dictionary by a path on its author's computer.
fn without_includes(source: &str) -> String {
    let parts =
        source.split_once("includecc").and_then(|(before, rest)| Some([before, rest.split_once(';')?.1]));
    parts.map_or(source.to_owned(), |parts| parts.concat())
}
