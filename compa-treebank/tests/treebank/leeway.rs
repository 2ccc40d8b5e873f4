//! The `relations` and `rising` lines of the `ranking` flags.

use compa_treebank::{Analyzer, Trainer, check_ranking};

use crate::{FINNISH, arcs, block, compile, parse};

fn with_flag(line: &str) -> String {
    FINNISH.replace("flags", &format!("flags ranking = \"{line}\";"))
}

/// The arcs of a sentence, after learning from nothing but its own annotation.
fn learned_arcs(source: &str, annotation: &str) -> String {
    let grammar = compile(source);
    let mut trainer = Trainer::new(&grammar);
    (0..30).for_each(|_| trainer.add(block(annotation), false).unwrap());
    let analyzer = Analyzer::with_weights(&grammar, "w", &trainer.train("", |_| {})).unwrap();
    arcs(&parse(&grammar, &analyzer, annotation, false))
}

#[test]
fn the_weights_choose_among_the_relations_that_a_rule_may_give() {
    let annotation = "1 iso _ ADJ _ _ 2 det\n2 koira _ NOUN _ _ 3 nsubj\n3 näkee _ VERB _ _ 0 root\n4 kirjan _ NOUN _ _ 3 obj";
    for (source, first) in [
        (FINNISH.to_owned(), "iso<2:amod "),
        (with_flag("relations : described = amod nummod det"), "iso<2:det "),
        (with_flag("relations : described = amod nummod"), "iso<2:amod "),
    ] {
        assert_eq!(
            learned_arcs(&source, annotation),
            format!("{first}koira<3:nsubj näkee<0:root kirjan<3:obj")
        );
    }
}

#[test]
fn a_rising_dependent_may_hang_from_a_word_above_its_head() {
    let annotation = "1 iso _ ADJ _ _ 3 amod\n2 koira _ NOUN _ _ 3 nsubj\n3 näkee _ VERB _ _ 0 root\n4 kirjan _ NOUN _ _ 3 obj";
    for (source, first) in
        [(FINNISH.to_owned(), "iso<2:amod "), (with_flag("rising : described"), "iso<3:amod ")]
    {
        assert_eq!(
            learned_arcs(&source, annotation),
            format!("{first}koira<3:nsubj näkee<0:root kirjan<3:obj")
        );
    }
}

#[test]
fn faulty_lines_are_named() {
    let grammar = compile(FINNISH);
    for (line, message) in [
        ("relations : described amod det", "this needs rules, an equals sign and relations"),
        ("relations : described =", "this needs rules, an equals sign and relations"),
        ("relations : described = det amod", "`described` has no dependent `det`"),
        ("relations : describe = amod det", "the grammar has no rule `describe`"),
        ("rising : asked iso", "the grammar has no rule `iso`"),
    ] {
        let errors = check_ranking(&compile(&with_flag(line)));
        assert_eq!(Vec::from_iter(errors.iter().map(|error| &error.message)), [message]);
    }
    assert!(check_ranking(&grammar).is_empty());
}
