//! The whole language against brute force, from source text to verdict, on random grammars.
//!
//! `ORACLE_GRAMMARS` says how many grammars are tried, and `ORACLE_FIRST_SEED` which is the first.
//! A disagreement is printed with its seed, its question, and the smallest grammar found that shows it.

mod checks;
mod grammar;
mod marks;
mod oracle;
mod product;
mod questions;
mod tally;

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use rayon::prelude::*;

use checks::Trial;
use grammar::syntax::Grammar;
use grammar::{invent::invent, print::files, shrink::shrink};
use oracle::answers::Oracle;
use questions::{Question, questions};
use tally::{Disagreement, Tally};

const USUAL_GRAMMARS: u64 = 600;
/// How many disagreements over each kind of question are printed.
const MOST_SHOWN: usize = 3;

fn variable(name: &str, usual: u64) -> u64 {
    std::env::var(name)
        .map_or(usual, |value| value.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

#[test]
fn random_grammars_mean_what_the_manual_says() {
    let (first, count) = (variable("ORACLE_FIRST_SEED", 0), variable("ORACLE_GRAMMARS", USUAL_GRAMMARS));
    let tally = (first..first + count).into_par_iter().map(try_grammar).reduce(Tally::default, Tally::add);
    println!("{tally}");
    for kind in tally.questions.keys() {
        let of_kind = tally.disagreements.iter().filter(|found| found.question.kind() == *kind);
        of_kind.take(MOST_SHOWN).for_each(show);
    }
    assert!(tally.disagreements.is_empty(), "the product and the oracle disagree");
    if count >= USUAL_GRAMMARS {
        tally.assert_thorough();
    }
}

fn try_grammar(seed: u64) -> Tally {
    let random = &mut Rng::with_seed(seed);
    let grammar = invent(random);
    let oracle = Oracle::new(&grammar);
    let questions = oracle.as_ref().map_or(Vec::new(), |oracle| questions(&grammar, oracle, random));
    ask(&grammar, oracle.as_ref(), questions, seed)
}

/// Asks the questions and those that their answers lead to.
fn ask(grammar: &Grammar, oracle: Option<&Oracle>, mut questions: Vec<Question>, seed: u64) -> Tally {
    let mut tally = Tally::default();
    let compiled = guarded(|| product::compile(&files(grammar)));
    tally.record(seed, Question::Compile, compiled.as_ref().map(|_| oracle.is_some()).map_err(String::clone));
    let (Ok(compiled), Some(oracle)) = (compiled, oracle) else { return tally };
    let mut trial = Trial::new(grammar, oracle, &compiled, seed);
    while let Some(question) = questions.pop() {
        let outcome = guarded(|| trial.ask(&question));
        let has_failed = outcome.is_err();
        tally.record(seed, question, outcome);
        // One fault would show again in the questions after it.
        if has_failed {
            break;
        }
        questions.splice(..0, trial.further_questions.drain(..));
    }
    trial.sentences.iter().for_each(|&sentence| tally.record_sentence(sentence));
    tally
}

/// A panic is a disagreement like any other.
fn guarded<T>(job: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|_| Err("it panicked".into()))
}

fn show(Disagreement { seed, question, .. }: &Disagreement) {
    let again = |grammar: &Grammar| {
        let asked = ask(grammar, Oracle::new(grammar).as_ref(), vec![question.clone()], *seed);
        asked.disagreements.into_iter().find(|found| found.question == *question).map(|found| found.message)
    };
    let small = shrink(invent(&mut Rng::with_seed(*seed)), |grammar| again(grammar).is_some());
    let message = again(&small).unwrap_or_else(|| "it went wrong only after other questions".into());
    println!("seed {seed}: {question}: {message}");
    files(&small).iter().for_each(|(name, text)| println!("-- file: {name}\n{text}"));
}
