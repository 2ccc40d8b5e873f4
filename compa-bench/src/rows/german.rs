//! The library's richest grammar, by this program and by that of an earlier release.

use crate::bench::{Bench, Result, Run, ensure, given};
use crate::table::Line;

const SENTENCES: &str = include_str!("../../inputs/german.txt");
const UNFINISHED: &str = "der Hund schläft in der Stadt und die Katze will den Fisch essen und der Mann die";
const TERM: &str = "PredVP (UsePron i_Pron) (ComplSlash (SlashVV want_VV (Slash2V3 sell_V3 (UsePron it_Pron))) (UsePron he_Pron))";

/// The first release cannot finish within the usual limits.
const UNLIMITED: [&str; 4] = ["--timeout", "none", "--max-memory", "none"];

pub(super) fn beside_the_baseline(ours: &Bench<'_>) -> Result<Vec<Line>> {
    let source = given(&ours.arguments.rgl, "--rgl")?.join("german/LangGer.gf");
    let (long, unfinished) = (ours.write("long", SENTENCES)?, ours.write("unfinished", UNFINISHED)?);
    let runs = |bench: &Bench<'_>| -> Result<[Run; 3]> {
        let grammar = bench.build(&source)?.0;
        Ok([
            bench.parse(&grammar, &long, &UNLIMITED)?.expect_all_parsed()?,
            bench.parse(&grammar, &unfinished, &UNLIMITED)?,
            bench.measure(&bench.compa, &[&"linearize", &grammar, &TERM, &"--timeout", &"none"])?,
        ])
    };
    let ([parsed, rejected, linearized], theirs) = (runs(ours)?, runs(&ours.baseline()?)?);
    let is_rejected = |run: &Run| run.answers().map(|answers| answers[0]["status"] == "rejected");
    ensure(is_rejected(&rejected)? && is_rejected(&theirs[1])?, "an unfinished sentence is not rejected")?;
    ensure(linearized.code == 0 && linearized.output == theirs[2].output, "the linearizations differ")?;
    let line =
        |work: &str, ours: Run, theirs: &Run| Line::new(work, ours.cost).against("the baseline", theirs.cost);
    Ok(vec![
        line(
            &format!("`LangGer`: {} sentences of 16 to 21 words", SENTENCES.lines().count()),
            parsed,
            &theirs[0],
        )
        .times_as_fast(5.0),
        line("`LangGer`: reject 17 words", rejected, &theirs[1]),
        line("`LangGer`: linearize a clause with three pronouns", linearized, &theirs[2])
            .times_as_fast(100.0),
    ])
}
