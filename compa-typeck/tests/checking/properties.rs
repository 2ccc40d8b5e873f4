//! Seeded random tests.

use std::path::Path;

use crate::{Memory, check};

const VALUES: [&str; 3] = ["A", "B", "C"];

/// A pattern over `P = A | B | C`, and the values that it matches.
fn pattern(random: &mut fastrand::Rng, depth: usize) -> (String, [bool; 3]) {
    match random.usize(..if depth == 0 { 4 } else { 6 }) {
        value @ 0..3 => (VALUES[value].into(), [0, 1, 2].map(|other| other == value)),
        3 => ("_".into(), [true; 3]),
        4 => {
            let (inner, matched) = pattern(random, depth - 1);
            (format!("(- {inner})"), matched.map(|matched| !matched))
        }
        _ => {
            let (left, right) = (pattern(random, depth - 1), pattern(random, depth - 1));
            (format!("({} | {})", left.0, right.0), [0, 1, 2].map(|value| left.1[value] || right.1[value]))
        }
    }
}

#[test]
fn missing_and_unreachable_rows_agree_with_trying_every_key() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let rows: Vec<_> =
            (0..random.usize(1..6)).map(|_| (pattern(&mut random, 2), pattern(&mut random, 2))).collect();
        let written: String =
            rows.iter().map(|(first, second)| format!("\nK {} {} => A;", first.0, second.0)).collect();
        let grammar = format!(
            "concrete T = {{ param P = A | B | C; Q = K P P; oper t : Q => P = table {{{written} }}; }}"
        );
        let diagnostics = check(&[("t.cp", &grammar)]).diagnostics;

        let mut is_reached = vec![false; rows.len()];
        for (first, second) in (0..9).map(|key| (key / 3, key % 3)) {
            let row = rows.iter().position(|row| row.0.1[first] && row.1.1[second]);
            row.inspect(|&row| is_reached[row] = true);
            let key = format!("`K {} {}`", VALUES[first], VALUES[second]);
            let is_named =
                diagnostics.iter().any(|found| found.code == "E0304" && found.message.contains(&key));
            assert_eq!(is_named, row.is_none(), "{key} in {grammar}");
        }
        let unreachable = diagnostics.iter().filter(|found| found.code == "W0302").count();
        assert_eq!(unreachable, is_reached.iter().filter(|reached| !**reached).count(), "{grammar}");
    }
}

/// Moves the words of sound grammars about, which gives both syntax errors and type errors.
#[test]
fn mangled_grammars_get_diagnostics_inside_their_files() {
    let mut random = fastrand::Rng::with_seed(2);
    let (mut faulty, trees) = (0, compa_typeck::ParseCache::default());
    for case in include_str!("../snapshots/accepted.txt").split("=== ").skip(1) {
        let files: Vec<(&str, &str)> =
            case.split("\n--- ").map(|file| file.split_once('\n').unwrap()).collect();
        for _ in 0..500 {
            let victim = random.usize(..files.len());
            let mut words: Vec<&str> = files[victim].1.split_inclusive([' ', '\n']).collect();
            for _ in 0..random.usize(1..4) {
                let (to, from) = (random.usize(..words.len()), random.usize(..words.len()));
                words[to] = if random.bool() { words[from] } else { "" };
            }
            let (text, mut mangled) = (words.concat(), files.clone());
            mangled[victim].1 = &text;
            let cursor = Some(random.usize(..=mangled[0].1.len()));
            let (checked, _) =
                compa_typeck::check_and_index(Path::new(files[0].0), &Memory(&mangled), cursor, &trees)
                    .unwrap();
            for label in checked.diagnostics.iter().flat_map(|diagnostic| &diagnostic.labels) {
                assert!(checked.sources[label.span.file].text().get(label.span.range()).is_some(), "{text}");
            }
            assert_eq!(
                checked.diagnostics,
                check(&mangled).diagnostics,
                "kept syntax trees change the outcome"
            );
            let has_errors = checked.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
            let lost = checked.program.globals.iter().find(|global| {
                matches!(global.body.kind, compa_typeck::TermKind::Error) && global.name.as_str() != "Ints"
            });
            assert!(has_errors || lost.is_none(), "{lost:?} is dropped without an error in\n{text}");
            faulty += usize::from(has_errors);
        }
    }
    assert!(faulty > 1000, "only {faulty} of the mangled grammars have errors");
}
