//! Reading the tables of a neural scorer.

use std::fmt::Write;

use compa_treebank::Analyzer;

use crate::{FINNISH, arcs, compile, parse};

/// Weights with random numbers of this size, whose memories hold so many.
fn random_weights(state: usize, step: u32, random: &mut fastrand::Rng) -> String {
    let mut row =
        |columns| format!("{step} {}", String::from_iter((0..columns).map(|_| random.char('!'..='}'))));
    let mut text =
        format!("compa weights 2\nrelations root nsubj obj\n[word_traits] s.class\nNOUN\t{}\n", row(64));
    text += "[scorer] layer row\n";
    for (name, rows, columns) in [
        ("bearings", 32, 96),
        ("left_intake_1", 129, 4 * state),
        ("left_memory_1", state, 4 * state),
        ("outputs", 2 * state + 129, 448),
        ("relations", 32, 96),
        ("right_intake_1", 129, 4 * state),
        ("right_memory_1", state, 4 * state),
    ] {
        (0..rows).for_each(|number| writeln!(text, "{name} {number:03}\t{}", row(columns)).unwrap());
    }
    text + "[end]\n"
}

#[test]
fn any_sizes_and_numbers_give_a_tree() {
    let (grammar, mut random) = (compile(FINNISH), fastrand::Rng::with_seed(1));
    for (state, step) in [(1, 1_000_000), (3, 0), (16, 5_000), (17, 1_000_000), (40, 100_000)] {
        let analyzer =
            Analyzer::with_weights(&grammar, "w", &random_weights(state, step, &mut random)).unwrap();
        let output = parse(&grammar, &analyzer, "isot koirat näkee isot sohvat,", false);
        assert!(
            output.contains("# status = parsed\n") && arcs(&output).matches("<0:root").count() == 1,
            "{output}"
        );
    }
}

#[test]
fn damage_is_reported_with_its_line() {
    let (grammar, sound) = (compile(FINNISH), random_weights(2, 7, &mut fastrand::Rng::with_seed(1)));
    let malformed = "w:4: expected a number up to 1000000, a space, and characters from `!` to `}`";
    for (from, to, message) in [
        ("NOUN\t7 ", "NOUN\t7 O", "w:4: this row needs 64 characters, not 65"),
        ("NOUN\t7 ", "NOUN\t7 ä", malformed),
        ("NOUN\t7 ", "NOUN\t7000000 ", malformed),
        ("NOUN\t7 ", "NOUN\t", malformed),
        ("bearings 001", "bearings 002", "w:7: expected row 1 of `bearings` here"),
        (
            "right_memory_1 001",
            "other 000",
            "w:3: the scorer that begins here lacks some of its layer `right_memory_1`",
        ),
    ] {
        assert_eq!(
            Analyzer::with_weights(&grammar, "w", &sound.replace(from, to)).err().unwrap().to_string(),
            message
        );
    }
}
