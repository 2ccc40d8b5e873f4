//! The same work by this program and by that of an earlier release.

use std::path::PathBuf;

use super::corpus::corpus;
use crate::bench::{Bench, Result, TOLERANCE, ensure, example, given};
use crate::sentences::repeated;
use crate::table::{Cost, Line};

pub(super) fn compare(ours: &Bench<'_>) -> Result<Vec<Line>> {
    let theirs = &ours.baseline()?;
    let line = |work: &str, our_cost: Cost, their_cost: Cost| {
        let is_met = our_cost.seconds <= their_cost.seconds * TOLERANCE;
        Line::new(work, our_cost).against("the baseline", their_cost).target("no slower", is_met)
    };
    let (latin, (latin_corpus, latin_work)) = (ours.latin()?, corpus(ours)?);
    let old_latin = given(&ours.arguments.baseline_latin, "--baseline-latin")?;
    let brackets = ours.write("brackets.cp", include_str!("../../inputs/brackets.cp"))?;
    let input = |name: &str, text: String| -> Result<PathBuf> { ours.write(name, &text) };
    let three_rows = |count| ["a", "b", "c"].map(|letter| repeated(letter, count)).join(" ") + "\n";
    let works: [(&str, PathBuf, PathBuf, &[&str]); 5] = [
        ("Open Latin and parse one sentence", latin.clone(), input("one", "Puella cantat.".into())?, &[]),
        (&latin_work, latin.clone(), latin_corpus, &["--timeout", "none"]),
        ("Count the bracketings of 150 words", brackets, input("row", repeated("a", 150))?, &["--count"]),
        (
            "aⁿbⁿcⁿ, n from 1 to 200",
            example("formal/anbncn.cp"),
            input("rows", (1..=200).map(three_rows).collect())?,
            &[],
        ),
        (
            "100,000 short sentences",
            example("starter.cp"),
            input("short", "puella cantat\n".repeat(100_000))?,
            &[],
        ),
    ];
    let mut lines = vec![line("Build Latin", ours.build(&latin)?.1, theirs.build(&old_latin)?.1)];
    for (work, grammar, sentences, flags) in works {
        let parse = |bench: &Bench<'_>, grammar| bench.parse(&bench.build(grammar)?.0, &sentences, flags);
        let their_grammar = if grammar == latin { &old_latin } else { &grammar };
        let (our_run, their_run) = (parse(ours, &grammar)?, parse(theirs, their_grammar)?);
        ensure(our_run.code == their_run.code, format_args!("{work}: the exit statuses differ"))?;
        let output = if our_run.output == their_run.output { "the same output" } else { "another output" };
        lines.push(line(work, our_run.cost, their_run.cost).finding(output));
    }
    Ok(lines)
}
