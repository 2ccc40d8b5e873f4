//! Gives `compa` damaged copies of each kind of file that it reads.
//!
//! Whatever the damage, it must answer in time, with a result or a message. Each case comes from its
//! seed alone. `COMPA_FUZZ_SEEDS=1000..50000` tries other seeds than the first few, and
//! `COMPA_FUZZ_SAMPLES` names a folder of further grammars to start from.

mod harness;
mod mutate;

use std::path::Path;
use std::{env, fs};

use compa_tests::{Folder, files_under, repository};
use fastrand::Rng;

use crate::harness::{Case, fuzz};

const SAMPLES: &str = "tests/tests/fuzz/samples";
const TAGGED: &str = "tagged.cp";
const TREEBANK: &str = "trees.conllu";

/// A scratch folder with the samples, and the names of those that have one of these endings.
fn samples(endings: &[&str]) -> (Folder, Vec<String>) {
    let folder = Folder::default();
    let extra = env::var_os("COMPA_FUZZ_SAMPLES");
    let mut names = Vec::new();
    for source in [SAMPLES.as_ref()].into_iter().chain(extra.as_deref()) {
        for file in files_under(source, &["cp", "gf", "idlp", "tsv", "conllu"]) {
            let name = file.file_name().unwrap().to_str().unwrap().to_owned();
            folder.write(&name, fs::read(repository().join(&file)).unwrap());
            names.push(name);
        }
    }
    let examples = files_under("examples", endings).into_iter().map(|file| file.to_str().unwrap().to_owned());
    // Latin is too slow to compile a thousand times.
    names.extend(examples.filter(|name| !name.contains("latin")));
    names.retain(|name| endings.iter().any(|ending| Path::new(name).extension().unwrap() == *ending));
    (folder, names)
}

/// The sentences of a grammar's `-- accept` and `-- reject` lines.
fn sentences(source: &[u8]) -> String {
    let source = String::from_utf8_lossy(source);
    let lines = source.lines().filter(|line| line.starts_with("-- accept") || line.starts_with("-- reject"));
    let sentences = lines.filter_map(|line| line.split_once(": ")?.1.split("  ==>").next());
    sentences.take(4).map(|sentence| format!("{sentence}\n")).collect()
}

/// Does something with a grammar that has opened.
fn use_grammar(case: &Case<'_>, random: &mut Rng, grammar: &str, sentences: &str) {
    case.folder.write("sentences.txt", sentences);
    let parse = |flags: &[&str]| {
        case.run(&[&["parse", grammar, "-i", "sentences.txt", "--timeout", "0.2"], flags].concat());
    };
    parse(&["--format", "json", "--count", "--trees", "3", "--explain"]);
    match random.u8(..8) {
        0 => parse(&[]),
        1 => parse(&["--format", "conllu"]),
        2 => parse(&["--format", "svg"]),
        3 => parse(&["--format", "dot", "--view", "forest", "--unordered"]),
        4 => _ = case.run(&["lexicon", grammar]),
        5 => _ = case.run(&["build", grammar, "--emit", "rules"]),
        6 => _ = case.run(&["build", grammar, "--emit", "stats"]),
        _ => _ = case.run(&["generate", grammar, "-n", "3", "--timeout", "0.2"]),
    }
}

fn fuzz_sources(endings: &[&str]) {
    let (folder, names) = samples(endings);
    let sources: Vec<Vec<u8>> = names.iter().map(|name| folder.read(name)).collect();
    fuzz(&folder, |case, random| {
        let chosen = random.usize(..names.len());
        let (name, source) = (&names[chosen], &sources[chosen]);
        let donor = &sources[random.usize(..sources.len())];
        case.with_file(name, &mutate::text(random, source, donor), || {
            let root = match name.as_str() {
                "forms.tsv" | "WordsToy.gf" => "including.cp",
                "Words.gf" | "Phrases.gf" | "Toy.gf" => "PhrasesToy.gf",
                root => root,
            };
            let format = ["human", "json"][random.usize(..2)];
            if case.run(&["check", root, "--message-format", format]) == 0 {
                use_grammar(case, random, root, &sentences(&folder.read(root)));
            }
        });
    });
}

#[test]
fn grammar_sources() {
    fuzz_sources(&["cp", "tsv"]);
}

#[test]
fn gf_modules() {
    fuzz_sources(&["gf"]);
}

#[test]
fn idlp_grammars() {
    fuzz_sources(&["idlp"]);
}

#[test]
fn compiled_grammars() {
    let (folder, _) = samples(&[]);
    let built = [TAGGED, "including.cp", "PhrasesToy.gf", "orders.idlp"].map(|name| {
        folder.run(&["build", name, "-o", "built.cpg"]).exits(0);
        (folder.read("built.cpg"), sentences(&folder.read(name)))
    });
    fuzz(&folder, |case, random| {
        let (bytes, sentences) = &built[random.usize(..built.len())];
        let mut damaged = mutate::binary(random, bytes);
        // Most damage is sealed with a new length and checksum, or it would get no further than those.
        let is_sealed = random.u8(..10) > 0 && mutate::seal(&mut damaged);
        case.with_file("built.cpg", &damaged, || {
            if is_sealed || damaged == *bytes {
                use_grammar(case, random, "built.cpg", sentences);
            } else {
                folder.run(&["parse", "built.cpg", "word"]).exits(2).notes("damaged");
            }
        });
    });
}

#[test]
fn treebanks() {
    let (folder, _) = samples(&[]);
    let sample = folder.read(TREEBANK);
    fuzz(&folder, |case, random| {
        case.with_file(TREEBANK, &mutate::text(random, &sample, &sample), || match random.u8(..8) {
            0 => _ = case.run(&["train", TAGGED, TREEBANK, "-o", "learned.weights", "-j", "1"]),
            1..4 => _ = case.run(&["eval", TAGGED, TREEBANK]),
            4..6 => _ = case.run(&["parse", TAGGED, "-i", TREEBANK, "--format", "conllu", "--use-tags"]),
            _ => _ = case.run(&["parse", TAGGED, "-i", TREEBANK, "--format", "json"]),
        });
    });
}

#[test]
fn weights() {
    let (folder, _) = samples(&[]);
    folder.run(&["train", TAGGED, TREEBANK, "-o", "learned.weights"]).exits(0);
    let sample = folder.read("learned.weights");
    fuzz(&folder, |case, random| {
        case.with_file("learned.weights", &mutate::text(random, &sample, &sample), || {
            case.run(&["eval", TAGGED, TREEBANK, "--weights", "learned.weights"]);
        });
    });
}

#[test]
fn running_text() {
    let (folder, _) = samples(&[]);
    fuzz(&folder, |case, random| {
        let grammar = [TAGGED, "PhrasesToy.gf"][random.usize(..2)];
        let sample = sentences(&folder.read(grammar)).into_bytes();
        let format = ["text", "json", "conllu", "svg", "dot"][random.usize(..5)];
        case.with_file("text.txt", &mutate::text(random, &sample, &sample), || {
            case.run(&[
                "parse",
                grammar,
                "-i",
                "text.txt",
                "--split",
                "--format",
                format,
                "--timeout",
                "0.2",
            ]);
        });
    });
}
