//! The Python package and the web page, beside the command.

use std::path::Path;

use super::corpus::corpus;
use crate::bench::{Bench, Problem, Result, ensure, example};
use crate::table::{Cost, Line};

/// The wrappers are timed without their start, so the command is too.
fn without_start(bench: &Bench<'_>, grammar: &Path, whole: Cost) -> Result<Cost> {
    let start = bench.parse(grammar, &bench.write("nothing", "")?, &[])?.cost;
    Ok(Cost { seconds: whole.seconds - start.seconds, bytes: None })
}

pub(super) fn python(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let (python, (grammar, _)) = (bench.python_with("compa")?, bench.build(&bench.latin()?)?);
    let ((corpus, work), mut lines) = (corpus(bench)?, Vec::new());
    for (threads, name) in [("1", "one thread"), ("2", "two threads")] {
        let command =
            bench.parse(&grammar, &corpus, &["--format", "conllu", "--timeout", "none", "-j", threads])?;
        let ours = bench.drive(&python, &[&"compa", &grammar, &corpus, &threads])?;
        let heads = super::corpus::words(&command.output).map(|row| row[6]);
        ensure(heads.eq(ours.output.split_whitespace()), "Python gives other heads than the command")?;
        let (ours, theirs) =
            (Cost { bytes: None, ..ours.cost }, without_start(bench, &grammar, command.cost)?);
        let line = Line::new(format!("The words of {work}, {name}"), ours).against("the command", theirs);
        lines.push(line.target("within 15%", ours.seconds <= 1.15 * theirs.seconds));
    }
    Ok(lines)
}

pub(super) fn page(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let web = example("../web");
    if !web.join("dist").is_dir() || bench.arguments.cpu_time {
        return Err(Problem::Missing("a page that web/build has built, and time by the clock".to_owned()));
    }
    let ((grammar, _), (corpus, work)) = (bench.build(&example("latin.cp"))?, corpus(bench)?);
    let text = bench.write("text.txt", &std::fs::read_to_string(corpus)?.replace('\n', "\n\n"))?;
    let command = bench.parse(&grammar, &text, &["--split", "--format", "reader", "--timeout", "5"])?;
    let ours = bench.self_timed(Path::new("node"), &[&web.join("bench.mjs"), &text])?;
    let sentences = command.output.matches("\n\n").count().to_string();
    ensure(ours.output.trim() == sentences, "the page finds another number of sentences than the command")?;
    let (ours, theirs) = (Cost { bytes: None, ..ours.cost }, without_start(bench, &grammar, command.cost)?);
    let line = Line::new(format!("Read {work} in Chromium"), ours).against("the command", theirs);
    Ok(vec![line.target("a third of the speed", ours.seconds <= 3.0 * theirs.seconds)])
}
