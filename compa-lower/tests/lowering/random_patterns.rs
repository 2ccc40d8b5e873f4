//! Random string patterns, against a matcher that tries every cut.

use fastrand::Rng;

use crate::support::build;

const LETTERS: [&str; 3] = ["a", "b", "ē"];

enum Pattern {
    Any,
    Literal(String),
    Letter,
    Sequence(Box<[Pattern; 2]>),
    Either(Box<[Pattern; 2]>),
    Repeat(Box<Pattern>),
    Not(Box<Pattern>),
}

fn random_word(rng: &mut Rng, longest: usize) -> String {
    (0..rng.usize(..=longest)).map(|_| LETTERS[rng.usize(..LETTERS.len())]).collect()
}

fn cuts(word: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=word.len()).filter_map(|cut| word.split_at_checked(cut))
}

impl Pattern {
    fn random(rng: &mut Rng, depth: usize) -> Self {
        let kind = rng.usize(..if depth == 0 { 4 } else { 10 });
        let mut part = || Self::random(rng, depth - 1);
        match kind {
            0 => Self::Any,
            1 => Self::Letter,
            2 | 3 => Self::Literal(random_word(rng, 2)),
            4..=6 => Self::Sequence([part(), part()].into()),
            7 => Self::Either([part(), part()].into()),
            8 => Self::Repeat(part().into()),
            _ => Self::Not(part().into()),
        }
    }

    fn source(&self) -> String {
        match self {
            Self::Any => "_".into(),
            Self::Literal(text) => format!("\"{text}\""),
            Self::Letter => "?".into(),
            Self::Sequence(parts) => format!("({} + {})", parts[0].source(), parts[1].source()),
            Self::Either(parts) => format!("({} | {})", parts[0].source(), parts[1].source()),
            Self::Repeat(part) => format!("({}*)", part.source()),
            Self::Not(part) => format!("(- {})", part.source()),
        }
    }

    fn matches(&self, word: &str) -> bool {
        match self {
            Self::Any => true,
            Self::Literal(text) => text == word,
            Self::Letter => word.chars().count() == 1,
            Self::Sequence(parts) => {
                cuts(word).any(|(left, right)| parts[0].matches(left) && parts[1].matches(right))
            }
            Self::Either(parts) => parts.iter().any(|part| part.matches(word)),
            Self::Repeat(part) => {
                word.is_empty()
                    || cuts(word).skip(1).any(|(left, right)| part.matches(left) && self.matches(right))
            }
            Self::Not(part) => !part.matches(word),
        }
    }
}

#[test]
fn the_first_cut_that_fits_is_taken() {
    let mut rng = Rng::with_seed(7);
    let (mut source, mut expected) = (String::from("lincat S = Set; lin"), Vec::new());
    for number in 0..3000 {
        let (left, right, word) =
            (Pattern::random(&mut rng, 2), Pattern::random(&mut rng, 2), random_word(&mut rng, 5));
        let case = format!(
            r#"case "{word}" of {{ x@{} + y@{} => x + "|" + y; _ => "none" }}"#,
            left.source(),
            right.source()
        );
        let cut = cuts(&word).find(|cut| left.matches(cut.0) && right.matches(cut.1));
        source += &format!(" w{number} : S = {case};");
        expected.push((cut.map_or("none".into(), |(x, y)| format!("{x}|{y}")), case));
    }
    assert!(expected.iter().filter(|each| each.0 != "none").count() > 500);
    let built = build(&source);
    for (number, (form, case)) in expected.into_iter().enumerate() {
        assert_eq!(built.entries(&format!("w{number}")), [form], "{case}");
    }
}
