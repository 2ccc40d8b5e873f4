//! What proofreading costs beside parsing.

use crate::bench::{Bench, Result, ensure};
use crate::table::Line;

/// Sentences of ten words. A word such as `rosam|rosa` has its right form first, and then a wrong one.
const SENTENCES: &str = include_str!("../../inputs/ten-words.txt");
/// Starting up must be a small part of the run.
const REPEATS: usize = 50;

pub(super) fn beside_parsing(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let (grammar, mut lines) = (bench.build(&bench.latin()?)?.0, Vec::new());
    for (has_slip, kind) in [(false, "right"), (true, "with a slip")] {
        let form = |word: &'static str| {
            word.split_once('|').map_or(word, |(right, wrong)| if has_slip { wrong } else { right })
        };
        let sentence = |line: &'static str| line.split(' ').map(form).collect::<Vec<_>>().join(" ") + ".\n";
        let text = SENTENCES.lines().map(sentence).collect::<String>().repeat(REPEATS);
        let (input, count) = (bench.write("ten-words.txt", &text)?, text.lines().count());
        let parse = bench.parse(&grammar, &input, &[])?;
        let words =
            [&"proofread" as _, &grammar as _, &"-i" as _, &input as _, &"-j1" as _, &"--format=json" as _];
        let proofread = bench.measure(&bench.compa, &words)?;
        let flagged = proofread.answers()?.iter().filter(|review| !review["faults"][0].is_null()).count();
        ensure((2 * flagged > count) == has_slip, "most verdicts are wrong")?;
        let line = Line::new(format!("{count} sentences of ten words, {kind}"), proofread.cost);
        let is_met = proofread.cost.seconds <= 5.0 * parse.cost.seconds;
        lines.push(line.against("parsing them", parse.cost).target("at most 5× the time", is_met));
    }
    Ok(lines)
}
