//! Marks and punctuation against brute force, on random grammars that have only a few sentences.

use std::collections::BTreeSet;

use compa_text::Reader;
use fastrand::Rng;
use idl_pmcfg::{Options, Parser, Scorer, Status};

use crate::product::compile;

const WORDS: [&str; 3] = ["a", "b", "c"];
/// `C0` is the start, and each category's rules take arguments of the next.
const CATEGORIES: usize = 3;
const LONGEST: usize = 5;

enum Text {
    Word(usize),
    /// With whether a comma must come before it.
    Argument(usize, bool),
    Marked(&'static str, Box<Text>),
    /// `++`, `||` or `\/`.
    Pair(&'static str, Box<[Text; 2]>),
}

/// Words, each with whether a comma must come before it; and whether a mark was needed.
type Yield = (Vec<(usize, bool)>, bool);

impl Text {
    /// It uses each of the arguments once, whichever branch is taken.
    fn random(arguments: &[usize], depth: usize, random: &mut Rng) -> Self {
        let pair = |operator, parts: [&[usize]; 2], random: &mut Rng| {
            Self::Pair(
                operator,
                Box::new(parts.map(|part| Self::random(part, depth.saturating_sub(1), random))),
            )
        };
        match (random.u32(..if depth == 0 { 1 } else { 6 }), arguments) {
            (0 | 1, []) => Self::Word(random.usize(..WORDS.len())),
            (0 | 1, &[only]) => Self::Argument(only, random.u32(..3) == 0),
            (2, _) => {
                let label = ["poetic", "rare"][random.usize(..2)];
                Self::Marked(label, Box::new(Self::random(arguments, depth - 1, random)))
            }
            (3 | 4, _) => pair("\\/", [arguments; 2], random),
            _ => {
                pair(["++", "||"][random.usize(..2)], arguments.split_at(arguments.len() / 2).into(), random)
            }
        }
    }

    fn source(&self) -> String {
        match self {
            Self::Word(word) => format!("{:?}", WORDS[*word]),
            Self::Argument(number, false) => format!("x{number}.s"),
            Self::Argument(number, true) => format!("(@\",\" ++ x{number}.s)"),
            Self::Marked(label, body) => format!("(@{label} {})", body.source()),
            Self::Pair(operator, parts) => {
                format!("({} {operator} {})", parts[0].source(), parts[1].source())
            }
        }
    }

    fn yields(&self, of_arguments: &BTreeSet<Yield>) -> BTreeSet<Yield> {
        match self {
            Self::Word(word) => BTreeSet::from([(vec![(*word, false)], false)]),
            Self::Argument(_, has_comma) => {
                let with_comma = |mut found: Yield| {
                    found.0[0].1 |= has_comma;
                    found
                };
                of_arguments.iter().cloned().map(with_comma).collect()
            }
            Self::Marked(_, body) => {
                body.yields(of_arguments).into_iter().map(|found| (found.0, true)).collect()
            }
            Self::Pair("\\/", parts) => parts.iter().flat_map(|part| part.yields(of_arguments)).collect(),
            Self::Pair(operator, parts) => {
                let [left, right] = parts.each_ref().map(|part| part.yields(of_arguments));
                let pairs = left.iter().flat_map(|one| right.iter().map(move |other| (one, other)));
                let short = pairs.filter(|(one, other)| one.0.len() + other.0.len() <= LONGEST);
                let join = |(one, other): (&Yield, &Yield)| {
                    let rows = match *operator {
                        "++" => vec![[&one.0[..], &other.0].concat()],
                        _ => mixtures(&one.0, &other.0),
                    };
                    let is_marked = one.1 || other.1;
                    rows.into_iter().map(move |row| (row, is_marked))
                };
                short.flat_map(join).collect()
            }
        }
    }
}

fn mixtures<T: Copy>(one: &[T], other: &[T]) -> Vec<Vec<T>> {
    if one.is_empty() || other.is_empty() {
        return vec![[one, other].concat()];
    }
    let starting = |first: &[T], second: &[T]| {
        mixtures(&first[1..], second)
            .into_iter()
            .map(|rest| [&first[..1], &rest].concat())
            .collect::<Vec<_>>()
    };
    [starting(one, other), starting(other, one)].concat()
}

/// A grammar's source, and all its short sentences.
fn invent(random: &mut Rng) -> (String, BTreeSet<Yield>) {
    let (mut rules, mut yields) = (String::new(), BTreeSet::new());
    for category in (0..CATEGORIES).rev() {
        let of_arguments = std::mem::take(&mut yields);
        for number in 0..2 {
            let arguments = &[0, 1][..if category + 1 == CATEGORIES { 0 } else { random.usize(1..=2) }];
            let text = Text::random(arguments, 2, random);
            yields.extend(text.yields(&of_arguments));
            let arguments: String =
                arguments.iter().map(|own| format!("(x{own} : C{}) ", category + 1)).collect();
            rules +=
                &format!("r{category}{number} {arguments}: C{category} = {{ s = {} }};\n", text.source());
        }
    }
    (
        format!("concrete G = {{ flags startcat = C0; lincat C0, C1, C2 = {{ s : Set }}; lin\n{rules} }}"),
        yields,
    )
}

struct NoCosts;

impl Scorer for NoCosts {}

#[test]
fn a_strict_search_leaves_out_just_what_is_marked() {
    // How often a sentence was rejected, accepted only with marks, and accepted without.
    let mut seen = [0; 3];
    for seed in 0..300 {
        let random = &mut Rng::with_seed(seed);
        let (source, yields) = invent(random);
        let grammar =
            compile(&[("g.cp", source.clone())]).unwrap_or_else(|error| panic!("{error}\n{source}"));
        let (reader, mut parser) = (Reader::new(&grammar), Parser::new(&grammar));
        for (mut typed, _) in random.choose_multiple(yields.iter().cloned(), 8) {
            typed.iter_mut().for_each(|word| word.1 ^= random.u32(..4) == 0);
            let fits = |(words, _): &&Yield| {
                let is_typed = |(place, word): (usize, &(usize, bool))| {
                    word.0 == typed[place].0 && (!word.1 || typed[place].1 || place == 0)
                };
                words.len() == typed.len() && words.iter().enumerate().all(is_typed)
            };
            let needs_marks = yields.iter().filter(fits).map(|found| found.1).min();
            seen[needs_marks.map_or(0, |needs| 2 - usize::from(needs))] += 1;
            let text: String = typed
                .iter()
                .flat_map(|&(word, has_comma)| [if has_comma { ", " } else { " " }, WORDS[word]])
                .collect();
            let lattice = reader.read(&text).lattice;
            for (strict, is_ranked) in [(false, false), (false, true), (true, false), (true, true)] {
                let mut options = Options::default();
                options.strict = strict;
                let parse = match is_ranked {
                    true => parser.parse_ranked(&lattice, &options, &mut NoCosts),
                    false => parser.parse(&lattice, &options),
                };
                let is_right = needs_marks.is_some_and(|needs| !(needs && strict));
                let case = format!("{text:?}, strict: {strict}, ranked: {is_ranked}\n{source}");
                assert_eq!(parse.status, if is_right { Status::Parsed } else { Status::Rejected }, "{case}");
                let has_marks = parse.best.map(|tree| !tree.marks(&grammar, &lattice).is_empty());
                assert!(has_marks != Some(true) || !strict, "{case}");
                assert!(has_marks != Some(false) || needs_marks == Some(false), "{case}");
            }
        }
    }
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}
