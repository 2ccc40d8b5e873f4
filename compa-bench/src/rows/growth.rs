//! How costs grow with the corpus, the lexicon and the sentence.

use std::fs;
use std::path::{Path, PathBuf};

use crate::bench::{Bench, Result, TOLERANCE, ensure, given};
use crate::sentences::repeated;
use crate::table::{Cost, Line};

/// Lower terms make a cubic look a little steeper over a finite range.
const CUBIC: f64 = 3.2;

/// Made-up stems, the first of which are the same for any `count`.
fn stems(count: usize) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..count).map(|_| (0..7).map(|_| random.lowercase()).collect()).collect()
}

/// A grammar of two nouns in either order, with `count` nouns.
fn nouns(bench: &Bench<'_>, count: usize) -> Result<PathBuf> {
    let entries: String =
        stems(count).iter().map(|stem| format!("{stem}_N : N = noun \"{stem}\";\n")).collect();
    let source = include_str!("../../inputs/nouns.cp").replace("-- NOUNS", &entries);
    Ok(bench.build(&bench.write(&format!("nouns{count}.cp"), &source)?)?.0)
}

fn noun_corpus(bench: &Bench<'_>, sentences: usize) -> Result<PathBuf> {
    let (stems, mut random) = (stems(1000), fastrand::Rng::with_seed(2));
    let mut stem = || &stems[random.usize(..stems.len())];
    bench.write("corpus", &(0..sentences).map(|_| format!("{}ak {}ot\n", stem(), stem())).collect::<String>())
}

pub(super) fn stream(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let grammar = nouns(bench, 1000)?;
    let parse = |count| bench.parse(&grammar, &noun_corpus(bench, count)?, &["-j", "2"])?.expect_all_parsed();
    let (small, large) = (parse(50_000)?.cost, parse(500_000)?.cost);
    let is_met = large.bytes <= small.bytes.map(|bytes| bytes * TOLERANCE);
    Ok(vec![Line::new("500,000 sentences", large).against("50,000", small).target("the same memory", is_met)])
}

pub(super) fn lexicon(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let corpus = noun_corpus(bench, 100_000)?;
    let parse = |count| bench.parse(&nouns(bench, count)?, &corpus, &[])?.expect_all_parsed();
    let (small, large) = (parse(5_000)?.cost, parse(50_000)?.cost);
    let line = Line::new("100,000 sentences with 50,000 entries", large).against("5,000 entries", small);
    Ok(vec![line.target("the same time", large.seconds <= small.seconds * TOLERANCE)])
}

/// The work done for one sentence.
struct Point {
    words: f64,
    edges: f64,
    cost: Cost,
}

/// The same kind of sentence at growing lengths.
struct Curve(Vec<Point>);

impl Curve {
    fn new(bench: &Bench<'_>, grammar: &Path, flags: &[&str], sentences: &[String]) -> Result<Self> {
        let (grammar, _) = bench.build(grammar)?;
        let flags = [flags, &["--stats", "--timeout", "none", "--max-memory", "4G"]].concat();
        let point = |sentence: &String| {
            let run =
                bench.parse(&grammar, &bench.write("sentence", sentence)?, &flags)?.expect_all_parsed()?;
            let edges = run.answers()?.first().and_then(|answer| answer["stats"]["edges"].as_f64());
            ensure(edges.is_some(), "--stats gave no edges")?;
            Ok(Point {
                words: sentence.split(' ').count() as f64,
                edges: edges.unwrap_or_default(),
                cost: run.cost,
            })
        };
        sentences.iter().map(point).collect::<Result<_>>().map(Self)
    }

    /// The power of the length by which something grows from each point to the next.
    fn degrees(&self, of: fn(&Point) -> f64) -> Vec<f64> {
        self.0
            .windows(2)
            .map(|pair| (of(&pair[1]) / of(&pair[0])).log(pair[1].words / pair[0].words))
            .collect()
    }

    fn line(&self, work: &str) -> Line {
        let (first, last) = (&self.0[0], &self.0[self.0.len() - 1]);
        let show =
            |of| self.degrees(of).iter().map(|degree| format!("{degree:.1}")).collect::<Vec<_>>().join(", ");
        let (edges, time) = (show(|point| point.edges), show(|point| point.cost.seconds));
        Line::new(format!("{} words, {work}", last.words), last.cost)
            .against(format!("{} words", first.words), first.cost)
            .finding(format!("degree of edges {edges}; of time {time}"))
    }

    fn within(&self, work: &str, target: &str, degree: f64) -> Line {
        self.line(work).target(target, self.degrees(|point| point.edges).iter().all(|&own| own <= degree))
    }
}

/// Asking for a second tree makes the parser build the whole forest.
const WHOLE_FOREST: &[&str] = &["--trees", "2"];

pub(super) fn catalan(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let sentences = [30, 95, 300].map(|words| repeated("a", words));
    let curve = Curve::new(bench, &bench.grammar("catalan.cp")?, WHOLE_FOREST, &sentences)?;
    Ok(vec![curve.within("whole forest", "cubic", CUBIC)])
}

pub(super) fn locked_clauses(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let sentences =
        [3, 9, 30].map(|clauses| repeated("n p n v p n p n adv c", clauses - 1) + " n p n p n p n p n v adv");
    let curve = Curve::new(bench, &bench.grammar("locked-clauses.cp")?, WHOLE_FOREST, &sentences)?;
    Ok(vec![curve.within("whole forest", "cubic", CUBIC)])
}

pub(super) fn gaps(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let clauses: Vec<&str> = include_str!("../../inputs/clauses.txt").lines().collect();
    let sentences = [1, 3, 10].map(|count| clauses[..count].join(" "));
    let curve = Curve::new(bench, &bench.latin()?, &["--max-gaps", "1"], &sentences)?;
    // Two phrases of two stretches each are joined at no more than six boundaries.
    Ok(vec![curve.within("Latin with `--max-gaps 1`", "polynomial: degree 6", 6.0)])
}

pub(super) fn unordered(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let grammar = bench.write("brackets.cp", include_str!("../../inputs/brackets.cp"))?;
    let curve = |lengths: [usize; 3], flags: &[&str]| {
        let sentences = lengths.map(|words| repeated("a", words));
        Curve::new(bench, &grammar, &[WHOLE_FOREST, &["--unordered"], flags].concat(), &sentences)
    };
    Ok(vec![
        curve([3, 6, 12], &[])?.line("`--unordered`"),
        curve([6, 19, 60], &["--max-ambiguity", "2"])?.within(
            "with `--max-ambiguity 2`",
            "polynomial: degree 4",
            4.2,
        ),
    ])
}

pub(super) fn hard(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let folder = fs::read_dir(given(&bench.arguments.hard, "--hard")?)?;
    let mut cases = folder.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    cases.sort();
    let test = |case: &PathBuf| {
        let name = case.file_name().unwrap_or_default().to_string_lossy();
        let run = bench.measure(&bench.compa, &[&"test", case])?;
        ensure(run.code == 0, format_args!("{name} does not pass"))?;
        Ok(Line::new(format!("`compa test {name}`"), run.cost).target("1 s", run.cost.seconds < 1.0))
    };
    cases.iter().map(test).collect()
}
