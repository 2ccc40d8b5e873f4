//! The same work by this program and by that of an earlier release.

use std::path::PathBuf;

use super::corpus::corpus;
use crate::bench::{Bench, Result, TOLERANCE, ensure, example, given};
use crate::sentences::repeated;
use crate::table::{Cost, Line};

/// A file of sentences for a grammar, with the flags to parse it by, and how many times as fast that should be.
type Work<'a> = (&'a str, PathBuf, PathBuf, &'a [&'a str], Option<f64>);

fn line(work: &str, ours: Cost, theirs: Cost, times: Option<f64>) -> Line {
    let line = Line::new(work, ours).against("the baseline", theirs);
    match times {
        Some(times) => line.times_as_fast(times),
        None => line.target("no slower", ours.seconds <= theirs.seconds * TOLERANCE),
    }
}

pub(super) fn compare(ours: &Bench<'_>) -> Result<Vec<Line>> {
    let theirs = &ours.baseline()?;
    let (latin, (latin_corpus, latin_work)) = (ours.latin()?, corpus(ours)?);
    let old_latin = given(&ours.arguments.baseline_latin, "--baseline-latin")?;
    let three_rows = |count| ["a", "b", "c"].map(|letter| repeated(letter, count)).join(" ") + "\n";
    let (one, rows) = (
        ours.write("one", "Puella cantat.")?,
        ours.write("rows", &String::from_iter((1..=200).map(three_rows)))?,
    );
    let short = ours.write("short", &"puella cantat\n".repeat(100_000))?;
    let works: [Work<'_>; 4] = [
        ("Open Latin and parse one sentence", latin.clone(), one, &[], Some(4.0)),
        (&latin_work, latin.clone(), latin_corpus, &["--timeout", "none"], Some(2.0)),
        ("aⁿbⁿcⁿ, n from 1 to 200", example("formal/anbncn.cp"), rows, &[], None),
        ("100,000 short sentences", example("starter.cp"), short, &[], None),
    ];
    let mut lines = vec![line("Build Latin", ours.build(&latin)?.1, theirs.build(&old_latin)?.1, None)];
    for (work, grammar, sentences, flags, times) in works {
        let parse = |bench: &Bench<'_>, grammar| bench.parse(&bench.build(grammar)?.0, &sentences, flags);
        let their_grammar = if grammar == latin { &old_latin } else { &grammar };
        let (our_run, their_run) = (parse(ours, &grammar)?, parse(theirs, their_grammar)?);
        ensure(our_run.code == their_run.code, format_args!("{work}: the exit statuses differ"))?;
        let output = if our_run.output == their_run.output { "the same output" } else { "another output" };
        lines.push(line(work, our_run.cost, their_run.cost, times).finding(output));
    }
    Ok(lines)
}

pub(super) fn counting(ours: &Bench<'_>) -> Result<Vec<Line>> {
    let brackets = ours.write("brackets.cp", include_str!("../../inputs/brackets.cp"))?;
    let row = ours.write("row", &repeated("a", 200))?;
    let count =
        |bench: &Bench<'_>| bench.parse(&bench.build(&brackets)?.0, &row, &["--count"])?.expect_all_parsed();
    let (our_run, their_run) = (count(ours)?, count(&ours.baseline()?)?);
    ensure(our_run.answers()?[0]["count"] == their_run.answers()?[0]["count"], "the counts differ")?;
    let (our_cost, their_cost) = (our_run.cost, their_run.cost);
    let is_met = 4.0 * our_cost.seconds <= their_cost.seconds
        && our_cost.bytes.map(|bytes| 4.0 * bytes) <= their_cost.bytes;
    let line = Line::new("The Catalan number of 200 words", our_cost).against("the baseline", their_cost);
    Ok(vec![line.target("a quarter of the time and memory", is_met)])
}
