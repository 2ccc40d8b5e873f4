//! Beside GF's compiler and its C runtime.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use idl_pmcfg::{Entry, Expr, ExprKind, Grammar};

use crate::bench::{Bench, Result, ensure, given};
use crate::sentences::repeated;
use crate::table::Line;
use crate::term;

const RESOURCE_SENTENCES: &str = include_str!("../../inputs/langlat.txt");

/// Where a sentence has fewer trees than this, GF's first tree must be among them.
const MOST_COMPARED_TREES: usize = 200;

/// One grammar in both compiled forms.
struct Pair<'a> {
    bench: &'a Bench<'a>,
    python: PathBuf,
    theirs: PathBuf,
    ours: PathBuf,
}

impl<'a> Pair<'a> {
    fn new(bench: &'a Bench<'a>, theirs: &str, source: &Path) -> Result<Self> {
        Ok(Self {
            bench,
            python: bench.python_with("pgf")?,
            theirs: bench.grammar(theirs)?,
            ours: bench.build(source)?.0,
        })
    }

    fn first_trees(&self, work: &str, category: &str, sentences: &str) -> Result<Line> {
        let bench = self.bench;
        let file = bench.write("sentences", sentences)?;
        let ours = bench.parse(&self.ours, &file, &["--cat", category])?;
        let theirs = bench.drive(&self.python, &[&"pgf", &self.theirs, &file, &category])?;
        let most = MOST_COMPARED_TREES.to_string();
        let flags: [&dyn AsRef<_>; _] =
            [&"parse", &self.ours, &"-i", &file, &"--format=json", &"--cat", &category, &"--trees", &most];
        let (first, listed) = (ours.answers()?, bench.run(&bench.compa, &flags)?.answers()?);
        let counts = [first.len(), listed.len(), theirs.output.lines().count()];
        ensure(counts == [sentences.lines().count(); 3], "some sentences have no answer")?;
        for ((first, listed), their_term) in first.iter().zip(listed).zip(theirs.output.lines()) {
            let (sentence, verdict) =
                (&first["text"], if their_term.is_empty() { "rejected" } else { "parsed" });
            ensure(first["status"] == verdict, format_args!("only GF has {verdict} {sentence}"))?;
            let trees = listed["trees"].as_array().into_iter().flatten();
            let terms: Vec<&str> = trees.filter_map(|tree| tree["term"].as_str()).collect();
            let is_complete = (1..MOST_COMPARED_TREES).contains(&terms.len());
            let is_listed = terms.iter().any(|term| term::agree(term, their_term));
            ensure(is_listed || !is_complete, format_args!("only GF reads {sentence} as {their_term}"))?;
        }
        Ok(Line::new(work, ours.cost).against("GF's C runtime", theirs.cost))
    }
}

pub(super) fn catalan(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let pair = Pair::new(bench, "Catalan.pgf", &bench.grammar("CatalanStr.gf")?)?;
    Ok(vec![pair.first_trees("200 words, first tree", "S", &repeated("a", 200))?.times_as_fast(20.0)])
}

pub(super) fn anbncn(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let pair = Pair::new(bench, "Anbncn.pgf", &bench.grammar("AnbncnStr.gf")?)?;
    let sentence = |n: usize| {
        // Every tenth is one `c` too long.
        [repeated("a", n), repeated("b", n), repeated("c", n + usize::from(n.is_multiple_of(10)))].join(" ")
            + "\n"
    };
    let sentences: String = (1..=200).map(sentence).collect();
    Ok(vec![pair.first_trees("n from 1 to 200", "S", &sentences)?.times_as_fast(1.0)])
}

pub(super) fn farm(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let pair = Pair::new(bench, "Farm.pgf", &bench.grammar("FarmLat.gf")?)?;
    let generated =
        bench.run(&bench.compa, &[&"generate", &pair.ours, &"-n", &"20000", &"--max-length", &"10"])?;
    let work = "20,000 random sentences of up to 10 words";
    Ok(vec![pair.first_trees(work, "Clause", &generated.output)?.times_as_fast(1.0)])
}

fn library_module(bench: &Bench<'_>, name: &str) -> Result<PathBuf> {
    Ok(given(&bench.arguments.rgl, "--rgl")?.join("latin").join(name))
}

pub(super) fn resource_grammar(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let pair = Pair::new(bench, "Lang.pgf", &library_module(bench, "LangLat.gf")?)?;
    let work = format!("{} sentences of 3 to 12 words, first tree", RESOURCE_SENTENCES.lines().count());
    Ok(vec![pair.first_trees(&work, "Utt", RESOURCE_SENTENCES)?.times_as_fast(5.0)])
}

pub(super) fn dictionary(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let (gf, source) = (given(&bench.arguments.gf, "--gf")?, library_module(bench, "DictLat.gf")?);
    let (built, ours) = bench.build(&source)?;
    let (objects, path) = (bench.path("objects"), format!("--path={}", bench.library_path()?));
    let theirs = bench.best_of(|| {
        fs::remove_dir_all(&objects).ok();
        fs::create_dir(&objects)?;
        bench.run(
            &gf,
            &[&"--make", &"--quiet", &"--src", &"--gfo-dir=objects", &"--name=Dictionary", &path, &source],
        )
    })?;
    ensure(theirs.code == 0, "gf could not build DictLat")?;
    let compared = compare_words(bench, &gf, &Grammar::open(built)?)?;
    let line = Line::new("Build `DictLat`", ours).against("`gf`", theirs.cost).times_as_fast(30.0);
    Ok(vec![line.finding(format!("the words of {compared} entries compared"))])
}

/// Checks that in every hundredth entry, each word that GF prints is one of ours.
fn compare_words(bench: &Bench<'_>, gf: &Path, grammar: &Grammar) -> Result<usize> {
    let lexicon = grammar.lexicon();
    let names: Vec<&str> = lexicon.entries().step_by(100).map(|entry| entry.name()).collect();
    bench.write("script", &names.iter().map(|name| format!("l -list {name}\n")).collect::<String>())?;
    let printed = bench.run(Path::new("sh"), &[&"-c", &"\"$0\" --run Dictionary.pgf < script", &gf])?.output;
    let tables: Vec<&str> = printed.lines().filter(|line| !line.is_empty()).collect();
    ensure(tables.len() == names.len(), "gf did not print every table")?;
    for (name, table) in names.iter().zip(tables) {
        let ours: BTreeSet<_> =
            lexicon.find(name).flat_map(|id| words_of(grammar, lexicon.entry(id))).collect();
        let mut theirs = table.split([',', ' ']).filter(|word| word.contains(char::is_alphabetic));
        let stray = theirs.find(|&word| !ours.contains(word));
        ensure(stray.is_none(), format_args!("only GF's {name} has {}", stray.unwrap_or_default()))?;
    }
    Ok(names.len())
}

fn words_of(grammar: &Grammar, entry: Entry<'_>) -> Vec<Box<str>> {
    let fields = grammar.category(entry.category()).fields.len() as u32;
    let mut pending: Vec<Expr> = (0..fields).map(|field| entry.field(field)).collect();
    let mut words = Vec::new();
    while let Some(expr) = pending.pop() {
        match expr.kind() {
            ExprKind::Word(word) => words.push(word.clone()),
            _ => pending.extend(expr.parts().cloned()),
        }
    }
    words
}

pub(super) fn cold_start(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let dictionary = library_module(bench, "DictLat.gf")?;
    let source =
        include_str!("../../inputs/dictionary.cp").replace("DictLat.gf", &dictionary.to_string_lossy());
    let sentence = source.lines().find_map(|line| line.strip_prefix("-- accept: ")).unwrap_or_default();
    let (built, _) = bench.build(&bench.write("dictionary.cp", &source)?)?;
    let ours = bench.parse(&built, &bench.write("sentence", sentence)?, &[])?.expect_all_parsed()?.cost;
    let line = Line::new("Open a grammar with `DictLat` and parse one sentence", ours);
    let size = format!("the file has {:.1} MB", fs::metadata(built)?.len() as f64 / 1e6);
    Ok(vec![line.target("20 ms", ours.seconds <= 0.020).finding(size)])
}
