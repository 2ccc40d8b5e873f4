//! The crate `compa`: it gives what the command gives, on any host.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::time::Duration;

use compa::{
    Answer, Build, CauseKind, Compiler, ErrorKind, Example, Expression, Files, Format, Grammar, Host, Input,
    Limit, Lookup, Memory, Options, Parser, Scores, Status, Style, Tree, Trees,
};
use compa_tests::{Folder, repository};

use crate::{BRACKETS, LATIN, STARTER};

fn starter() -> Grammar {
    Example::named("starter").unwrap().grammar()
}

#[test]
fn a_program_gets_from_a_file_to_a_tree_in_two_lines() -> compa::Result<()> {
    let latin = Compiler::new().cache(None).open(repository().join(LATIN))?;
    let answer = latin.parser_with(&Options::new().timeout(None))?.parse("Arma virumque cano.");
    let words: Vec<String> = answer
        .words()
        .iter()
        .map(|word| format!("{} {} {}", word.form(), word.lemma(), word.relation()))
        .collect();
    assert_eq!(words, ["Arma arma obj", "virum vir conj", "que que cc", "cano cano root", ". . punct"]);
    assert!(answer.conllu().contains("2-3\tvirumque\t"));
    Ok(())
}

#[test]
fn its_types_own_their_contents_and_can_go_to_other_threads() {
    fn shared<T: Clone + Send + Sync + 'static>() {}
    fn movable<T: Send + 'static>() {}
    let _ = (shared::<Grammar>, shared::<Answer>, shared::<Tree>, shared::<Compiler>, shared::<compa::Error>);
    let _ = (movable::<Parser>, movable::<Build>, movable::<Input>);
    let mut parser = starter().parser();
    let tree = std::thread::spawn(move || parser.parse("puella cantat").best()).join().unwrap();
    assert_eq!(tree.unwrap().term(), "intransitive (bare puella) canto");
}

#[test]
fn every_format_is_the_commands() {
    let folder = Folder::default();
    let memory = Memory::new();
    memory.insert(STARTER, folder.read(STARTER));
    let mut parser = Compiler::with_host(memory).open(STARTER).unwrap().parser();
    for sentence in ["Parvam poeta laudat puellam.", "poeta ad amico cantat", "puella canntat"] {
        let answer = parser.parse(sentence);
        let formats = [
            ("text", answer.to_string()),
            ("json", answer.json()),
            ("conllu", answer.conllu()),
            ("dot", answer.dot()),
            ("svg", answer.svg()),
        ];
        for (format, written) in formats {
            assert_eq!(folder.run(&["parse", STARTER, sentence, "--explain", "-f", format]).stdout, written);
        }
    }
}

#[test]
fn an_answer_says_why_not() {
    let mut parser = starter().parser();
    let answer = parser.parse("poeta ad amico cantat");
    let cause = &answer.causes()[0];
    assert_eq!((answer.status(), answer.count().unwrap().to_string()), (Status::Rejected, "0".into()));
    assert_eq!(
        (cause.kind, &cause.culprits[..], &cause.partners[..]),
        (CauseKind::Feature, &[2][..], &[1][..])
    );
    assert_eq!(cause.repair.as_deref(), Some("poeta ad amicum cantat"));
    assert_eq!(cause.place.as_ref().unwrap().file, Path::new("starter.cp"));
    assert_eq!(answer.fragments().len(), 4);
    assert_eq!(parser.parse("puella canntat").unknown_words()[0].nearest, ["cantat"]);
}

#[test]
fn a_grammar_opens_from_sources_in_memory_and_from_its_bytes() {
    let files = [("a/main.cp", r#"concrete Main = { include "../b/words.cp"; }"#), ("b/words.cp", BRACKETS)];
    let bytes = Grammar::from_sources(files).unwrap().to_bytes();
    let options = Options::new().trees(Trees::All);
    let answer = Grammar::from_bytes(&bytes[..]).unwrap().parser_with(&options).unwrap().parse("a a a");
    assert_eq!(answer.trees().map(|tree| tree.nodes().len()).collect::<Vec<_>>(), [5, 5]);
    assert_eq!(Grammar::from_bytes(&bytes[..100]).unwrap_err().kind(), ErrorKind::Grammar);
}

#[test]
fn an_error_carries_its_diagnostics() {
    let error = Grammar::from_source(&BRACKETS.replace("left.s", "lfet.s")).unwrap_err();
    let diagnostic = error.diagnostics().iter().next().unwrap();
    assert_eq!((diagnostic.place.line, diagnostic.help.as_deref()), (3, Some("did you mean `left`?")));
    assert!(format!("{error:?}").starts_with("grammar.cp has errors\ngrammar.cp:3:"), "{error:?}");
    let unknown = starter().parser_with(&Options::new().category("Np")).unwrap_err();
    assert_eq!((unknown.kind(), unknown.help()), (ErrorKind::Request, Some("did you mean `NP`?")));
}

#[test]
fn accents_may_be_composed_or_not() {
    let grammar = Grammar::from_source(&BRACKETS.replace("\"a\"", "\"ā\"")).unwrap();
    assert_eq!(grammar.parser().parse("a\u{304}").text(), "ā");
}

#[test]
fn a_batch_answers_each_string_in_order_and_may_be_left_early() {
    let grammar = Grammar::from_source(BRACKETS).unwrap();
    let endless = ["a", "", "b", "a a"].into_iter().cycle();
    let answers = grammar.parse_all(Input::sentences(endless), &Options::new().threads(3)).unwrap();
    let parsed: Vec<bool> = answers.take(1000).map(|answer| answer.unwrap().is_parsed()).collect();
    assert_eq!(parsed, [true, false, false, true].repeat(250));
}

/// A host as bare as a browser: some files and a clock, which here runs a second further at each reading.
struct Bare(Memory);

static SECONDS: AtomicU64 = AtomicU64::new(0);
static FILES_READ: AtomicUsize = AtomicUsize::new(0);

impl Files for Bare {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        FILES_READ.fetch_add(1, Ordering::Relaxed);
        self.0.read(path)
    }

    fn is_file(&self, path: &Path) -> bool {
        self.0.is_file(path)
    }

    fn folders(&self, folder: &Path) -> Vec<PathBuf> {
        self.0.folders(folder)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.0.identity(path)
    }
}

impl Host for Bare {
    fn clock(&self) -> fn() -> Duration {
        || Duration::from_secs(SECONDS.fetch_add(1, Ordering::Relaxed))
    }
}

#[test]
fn a_bare_host_is_enough_and_its_clock_sets_the_default_limit() {
    let memory = Memory::new();
    memory.insert("g.cp", BRACKETS);
    memory.insert("text", format!("a\n{}\n", "a ".repeat(100)));
    let grammar = Compiler::with_host(Bare(memory)).open("g.cp").unwrap();
    let answers = grammar.parse_all(Input::file("text"), &Options::new().count(true).threads(4)).unwrap();
    let answers: Vec<Answer> = answers.map(Result::unwrap).collect();
    assert_eq!(answers.iter().map(Answer::is_pruned).collect::<Vec<_>>(), [false, true]);
    let hopeless = grammar.parser_with(&Options::new().unordered(true)).unwrap().parse(&"a ".repeat(300));
    assert_eq!(hopeless.status(), Status::Undecided(Limit::Time));
    assert!(hopeless.message().unwrap().contains("limit of 10 s"));
    assert_eq!(FILES_READ.load(Ordering::Relaxed), 2);
    assert_eq!(grammar.save("g.cpg").unwrap_err().kind(), ErrorKind::Write);
}

#[test]
fn a_deep_tree_needs_no_large_stack() {
    const DEPTH: usize = 5000;
    let grammar = Grammar::from_source(&crate::chain(DEPTH)).unwrap();
    let work = move || {
        let answer = grammar.parser_with(&Options::new().trees(Trees::All)).unwrap().parse("a");
        for format in [Format::Text, Format::Json, Format::Conllu, Format::Dot, Format::Svg] {
            answer.write(&Style::new(format), &mut io::sink()).unwrap();
        }
        answer.trees().map(|tree| tree.nodes().len()).sum::<usize>()
    };
    assert_eq!(
        std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap(),
        DEPTH + 1
    );
}

#[test]
fn it_generates_and_looks_words_up() -> compa::Result<()> {
    let (grammar, options) = (starter(), Options::new());
    for sentence in grammar.generate(1, Some(4), &options)?.take(5) {
        let sentence = sentence?;
        let orders: Vec<String> =
            grammar.linearize(&sentence.term, &options)?.orders().collect::<Result<_, _>>()?;
        assert!(orders.contains(&sentence.text), "{sentence:?}");
    }
    let expression = Expression::new(r#""puella" ++ ("cantant" \/ "cantat")"#)?;
    assert_eq!(grammar.realize(&expression, 5, &options)?.sentences().collect::<Vec<_>>(), ["puella cantat"]);
    let tables: Vec<_> =
        grammar.look_up(&Lookup::all().form("Puellam"))?.map(|table| table.to_string()).collect();
    assert_eq!(tables, ["puella\tN\ts Sg Acc\tpuellam\n"]);
    assert_eq!(grammar.test(true, &options)?.filter(|check| check.faults.is_empty()).count(), 6);
    Ok(())
}

#[test]
fn it_trains_and_scores_in_memory() -> compa::Result<()> {
    let (grammar, mut steps) = (starter(), Vec::new());
    let gold = grammar.parser().parse("Poeta puellam laudat.").conllu();
    let treebank = || Input::texts("gold", [gold.as_str()]);
    let weights = grammar.trainer().treebank(treebank()).train(|step| steps.push(step.to_owned()))?;
    assert!(weights.contains("# Learned from gold: 1 sentence.") && steps.len() > 1, "{steps:?}");
    let mut scores = Scores::default();
    for comparison in grammar.with_weights("new", &weights)?.evaluate(treebank(), &Options::new())? {
        scores.add(&comparison?);
    }
    assert_eq!((scores.words(), scores.las()), (4, 100.0));
    assert_eq!(grammar.with_weights("bad", "weights").unwrap_err().kind(), ErrorKind::Grammar);
    Ok(())
}
