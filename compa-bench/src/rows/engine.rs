//! The libraries, called in this process: no start-up, input or output is counted.

use std::hint::black_box;
use std::time::{Duration, Instant};

use compa_text::Reader;
use idl_pmcfg::{Grammar, Lattice, Options, Parser, Status};

use crate::bench::{Bench, Result, ensure, example};
use crate::sentences::{LATIN, repeated};
use crate::table::{Cost, Line};

/// How long each piece of work is repeated for.
const SAMPLING: Duration = Duration::from_millis(300);

/// The least time that one of the `count` items in `work` takes on average.
fn time<T>(name: &str, count: usize, mut work: impl FnMut() -> T) -> Line {
    let (began, mut least) = (Instant::now(), Duration::MAX);
    while began.elapsed() < SAMPLING {
        let started = Instant::now();
        black_box(work());
        least = least.min(started.elapsed());
    }
    Line::new(name, Cost { seconds: least.as_secs_f64() / count as f64, bytes: None })
}

pub(super) fn in_process(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let open = |source| Result::Ok(Grammar::open(bench.build(source)?.0)?);
    let sources = [
        bench.latin()?,
        bench.write("brackets.cp", include_str!("../../inputs/brackets.cp"))?,
        example("formal/anbncn.cp"),
        example("formal/copy.cp"),
        example("formal/mix.cp"),
    ];
    let mut lines = words(&open(&sources[0])?);
    let sentences = [
        ("brackets", repeated("a", 60)),
        ("anbncn", ["a", "b", "c"].map(|word| repeated(word, 20)).join(" ")),
        ("copy", repeated("ku pu pu ku pu", 8)),
        ("mix", repeated("a c b", 3)),
    ];
    for (source, (name, sentence)) in sources[1..].iter().zip(sentences) {
        lines.extend(parsing(&open(source)?, name, &sentence)?);
    }
    Ok(lines)
}

fn words(grammar: &Grammar) -> Vec<Line> {
    let (reader, sentences) = (Reader::new(grammar), LATIN.lines().count());
    let known: Vec<&str> = LATIN.split_whitespace().collect();
    let unknown: Vec<String> = known.iter().map(|word| format!("x{word}")).collect();
    let unknown = || unknown.iter().map(String::as_str);
    vec![
        time("Look up a Latin word", known.len(), || {
            known.iter().filter(|word| grammar.knows_word(word)).count()
        }),
        time("Guess a Latin word", known.len(), || {
            unknown().map(|word| reader.read(word).lattice.len()).max()
        }),
        time("Find the nearest Latin words", 5, || unknown().take(5).map(|word| reader.nearest(word)).max()),
        time("Read a Latin sentence", sentences, || {
            LATIN.lines().map(|line| reader.read(line).lattice.len()).max()
        }),
    ]
}

fn parsing(grammar: &Grammar, name: &str, sentence: &str) -> Result<Vec<Line>> {
    let lattice = Lattice::from_words(grammar, &sentence.split(' ').collect::<Vec<_>>());
    let (mut parser, first, mut all) = (Parser::new(grammar), Options::default(), Options::default());
    all.forest = true;
    let parse = parser.parse(&lattice, &all);
    ensure(parse.status == Status::Parsed, format_args!("{name} did not parse"))?;
    let work = |what| format!("`{name}`, {} words: {what}", lattice.len());
    let mut lines = vec![
        time(&work("first tree"), 1, || parser.parse(&lattice, &first)),
        time(&work("whole forest"), 1, || parser.parse(&lattice, &all)),
    ];
    if let Some(forest) = parse.forest.filter(|forest| forest.trees().nth(99).is_some()) {
        lines.push(time(&work("count"), 1, || forest.count()));
        lines.push(time(&work("100 best trees"), 1, || forest.trees().take(100).count()));
    }
    Ok(lines)
}
