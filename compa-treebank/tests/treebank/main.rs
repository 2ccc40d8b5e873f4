//! The crate at work on a small grammar of Finnish.

mod alternatives;
mod conllu;
mod flags;
mod leeway;
mod notions;
mod ranking;
mod released;
mod scorer;
mod trees;

use compa_text::Reader;
use compa_treebank::{Analyzer, Block, Blocks, Input};
use idl_pmcfg::{Grammar, Options, Parser};

const FINNISH: &str = include_str!("finnish.cp");

fn compile(source: &str) -> Grammar {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("finnish.cp");
    std::fs::write(&path, source).unwrap();
    compa_project::open(&path, &Default::default()).unwrap()
}

/// CoNLL-U from lines whose columns have spaces between. Those left off at the end are `_`.
fn conllu(lines: &str) -> String {
    let line = |line: &str| match line.trim() {
        plain if plain.is_empty() || plain.starts_with('#') => format!("{plain}\n"),
        row => row.split_whitespace().chain(["_"; 10]).take(10).collect::<Vec<_>>().join("\t") + "\n",
    };
    lines.trim().lines().map(line).collect::<String>() + "\n"
}

fn block(lines: &str) -> Block {
    Blocks::new(conllu(lines).as_bytes()).next().unwrap().unwrap()
}

/// The CoNLL-U of the first tree of a line of text, or of lines that [`conllu`] takes.
fn parse(grammar: &Grammar, analyzer: &Analyzer<'_>, input: &str, use_tags: bool) -> String {
    let reader = Reader::new(grammar);
    let input = match input.contains('\n') {
        true => analyzer.read_block(&reader, block(input), use_tags),
        false => Input::from(reader.read(input)),
    };
    let mut options = Options::default();
    options.fragments = true;
    let analysis = analyzer.parse(&mut Parser::new(grammar), &input, &options);
    analyzer.conllu(&input, &analysis, analysis.parse.best.as_ref(), "7").to_string()
}

/// Each word of some CoNLL-U as `form<head:relation`.
fn arcs(conllu: &str) -> String {
    let rows = conllu.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    let arcs = rows
        .filter(|row| row[0].parse::<usize>().is_ok())
        .map(|row| format!("{}<{}:{}", row[1], row[6], row[7]));
    arcs.collect::<Vec<_>>().join(" ")
}
