//! Random rules, against an interpreter that tries every value of every feature and choice.

use std::collections::BTreeSet;

use fastrand::Rng;
use idl_pmcfg::{Expr, ExprKind, FeatureValue, Rule};

use crate::support::build;

const VALUES: [&str; 2] = ["A", "B"];
const FEATURES: [&str; 4] = ["x.f", "x.g", "y.f", "y.g"];
const TYPES: &str = "param P = A | B; lincat C = { s : P => Set; f, g : P }; Wide = { n : Ints 99 };";

/// The variable of the result's table.
const ROW: usize = 0;

/// An expression for a parameter or for a string.
enum Term {
    Value(usize),
    Feature(usize),
    Variable(usize),
    Word(&'static str),
    Skip,
    Absent,
    /// An argument's string, by its key.
    Field(usize, Box<Term>),
    Concat(Box<[Term; 2]>),
    Either(Box<[Term; 2]>),
    /// The key and the rows.
    Select(Box<[Term; 3]>),
    /// Each has the number of its choice.
    Variant(usize, Box<[Term; 2]>),
    Loop(usize, Box<Term>),
}

struct Generator {
    rng: Rng,
    choices: usize,
    scope: Vec<usize>,
}

impl Generator {
    fn term(&mut self, is_string: bool, depth: usize) -> Term {
        let may_choose = self.choices < 4;
        match self.rng.usize(..if depth == 0 { 1 } else { 7 }) {
            1 | 2 => Term::Select(
                [self.term(false, depth - 1), self.part(is_string, depth), self.part(is_string, depth)]
                    .into(),
            ),
            3 if is_string => Term::Concat([self.term(true, depth - 1), self.part(true, depth)].into()),
            4 if is_string => Term::Either([self.term(true, depth - 1), self.part(true, depth)].into()),
            5 if may_choose => {
                self.choices += 1;
                Term::Variant(
                    self.choices,
                    [self.term(is_string, depth - 1), self.part(is_string, depth)].into(),
                )
            }
            6 if may_choose => {
                self.choices += 1;
                let choice = self.choices;
                self.scope.push(choice);
                let body = self.term(is_string, depth - 1);
                self.scope.pop();
                Term::Loop(choice, body.into())
            }
            _ => self.leaf(is_string),
        }
    }

    fn part(&mut self, is_string: bool, depth: usize) -> Term {
        match self.rng.usize(..16) {
            0 => Term::Skip,
            1 if is_string => Term::Absent,
            _ => self.term(is_string, depth - 1),
        }
    }

    fn leaf(&mut self, is_string: bool) -> Term {
        match (is_string, self.rng.usize(..4)) {
            (true, 0 | 1) => Term::Word(["a", "b"][self.rng.usize(..2)]),
            (true, _) => Term::Field(self.rng.usize(..2), self.leaf(false).into()),
            (false, 0) => Term::Value(self.rng.usize(..2)),
            (false, 1 | 2) if !self.scope.is_empty() => {
                Term::Variable(self.scope[self.rng.usize(..self.scope.len())])
            }
            (false, _) => Term::Feature(self.rng.usize(..FEATURES.len())),
        }
    }
}

fn bit(bits: usize, place: usize) -> usize {
    bits >> place & 1
}

/// The value of each feature and of each choice, as bits.
#[derive(Clone, Copy)]
struct World {
    features: usize,
    choices: usize,
}

impl Term {
    fn source(&self) -> String {
        let joined =
            |parts: &[Term], operator| parts.iter().map(Self::source).collect::<Vec<_>>().join(operator);
        match self {
            Self::Value(value) => VALUES[*value].into(),
            Self::Feature(feature) => FEATURES[*feature].into(),
            Self::Variable(choice) => format!("v{choice}"),
            Self::Word(word) => format!("\"{word}\""),
            Self::Skip => "skip".into(),
            Self::Absent => "variants {}".into(),
            Self::Field(argument, key) => format!("({}.s ! {})", ["x", "y"][*argument], key.source()),
            Self::Concat(parts) => format!("({})", joined(&**parts, " ++ ")),
            Self::Either(parts) => format!("({})", joined(&**parts, r" \/ ")),
            Self::Select(parts) => {
                format!("(table P [{}] ! {})", joined(&parts[1..], "; "), parts[0].source())
            }
            Self::Variant(_, parts) => format!("({})", joined(&**parts, " | ")),
            Self::Loop(choice, body) => format!("(for v{choice} : P do {})", body.source()),
        }
    }

    /// The strings, or the name of the parameter value. There are none if the rule is withdrawn.
    fn meaning(&self, world: World) -> Option<BTreeSet<String>> {
        let value = |term: &Self| {
            VALUES.iter().position(|&name| term.meaning(world).is_some_and(|set| set.contains(name)))
        };
        let one = |text: &str| Some(BTreeSet::from([text.to_owned()]));
        match self {
            Self::Value(value) => one(VALUES[*value]),
            Self::Feature(feature) => one(VALUES[bit(world.features, *feature)]),
            Self::Variable(choice) => one(VALUES[bit(world.choices, *choice)]),
            Self::Word(word) => one(word),
            Self::Skip => None,
            Self::Absent => Some(BTreeSet::new()),
            Self::Field(argument, key) => one(&format!("<{argument}{}>", value(key)?)),
            Self::Concat(parts) => Some(products(&parts[0].meaning(world)?, &parts[1].meaning(world)?)),
            Self::Either(parts) => Some(&parts[0].meaning(world)? | &parts[1].meaning(world)?),
            Self::Select(parts) => parts[1 + value(&parts[0])?].meaning(world),
            Self::Variant(choice, parts) => parts[bit(world.choices, *choice)].meaning(world),
            Self::Loop(_, body) => body.meaning(world),
        }
    }
}

fn products(starts: &BTreeSet<String>, ends: &BTreeSet<String>) -> BTreeSet<String> {
    starts.iter().flat_map(|start| ends.iter().map(move |end| format!("{start}{end}"))).collect()
}

fn strings(string: &Expr) -> BTreeSet<String> {
    match string.kind() {
        ExprKind::Word(word) => [word.to_string()].into(),
        ExprKind::Argument { argument, field } => [format!("<{argument}{field}>")].into(),
        ExprKind::Concat(parts) => {
            parts.iter().fold([String::new()].into(), |all, part| products(&all, &strings(part)))
        }
        _ => string.parts().flat_map(strings).collect(),
    }
}

/// Every way to pick one string of each cell, where a cell may also stay unused.
fn picks(cells: [BTreeSet<String>; 4]) -> BTreeSet<String> {
    cells.into_iter().enumerate().fold([String::new()].into(), |all, (place, mut cell)| {
        cell.extend((place < 2).then(String::new));
        products(&all, &cell.iter().map(|string| format!("{string};")).collect())
    })
}

fn lowered_picks(rule: &Rule, features: usize) -> BTreeSet<String> {
    let given = |argument: u32, feature: u32| bit(features, (2 * argument + feature) as usize);
    if rule.requirements.iter().any(|each| given(each.argument, each.feature) != each.value as usize) {
        return BTreeSet::new();
    }
    let [f, g] = [0, 1].map(|place| match rule.features[place] {
        FeatureValue::Inherited { argument, feature } => given(argument, feature),
        other => usize::from(other == FeatureValue::Fixed(1)),
    });
    let field = |place: usize| {
        strings(
            &rule.fields[place]
                .with_cases_decided(&|argument, feature| Some(given(argument, feature) as u32)),
        )
    };
    picks([field(0), field(1), [VALUES[f].into()].into(), [VALUES[g].into()].into()])
}

#[test]
fn lowered_rules_mean_what_the_declaration_does() {
    assert_eq!(compare_with_interpreter(""), 0);
}

#[test]
fn so_do_rules_that_keep_their_cases() {
    // Reading so wide a feature makes splitting too dear, though it changes nothing.
    assert!(compare_with_interpreter(r#"(case z.n of { 0 => ""; _ => "" }) ++"#) > 50);
}

/// Each rule's string begins with `prefix`. Returns how many of the declarations were lowered with cases.
fn compare_with_interpreter(prefix: &str) -> usize {
    let (mut applicable, mut with_cases) = (0, 0);
    for seed in 0..400 {
        let mut generator = Generator { rng: Rng::with_seed(seed), choices: 0, scope: vec![ROW] };
        let s = generator.term(true, 3);
        generator.scope.clear();
        let [f, g] = [(); 2].map(|()| generator.term(false, 2));
        let rule = format!(
            r"lin r (x : C) (y : C) (z : Wide) : C = {{ s = \\v{ROW} => {prefix} {}; f = {}; g = {} }};",
            s.source(),
            f.source(),
            g.source()
        );
        let built = build(&format!("{TYPES} {rule}"));
        let mut fields = built.grammar().rules().iter().flat_map(|rule| &rule.fields);
        with_cases += usize::from(fields.any(|field| field.with_cases_decided(&|_, _| Some(0)) != *field));
        for features in 0..1 << FEATURES.len() {
            let cells = (0..1 << generator.choices).filter_map(|choices: usize| {
                let [first, second] = [0, 1].map(|row| World { features, choices: choices << 1 | row });
                Some([s.meaning(first)?, s.meaning(second)?, f.meaning(first)?, g.meaning(first)?])
            });
            let expected: BTreeSet<String> = cells.flat_map(picks).collect();
            let found: BTreeSet<String> =
                built.grammar().rules().iter().flat_map(|rule| lowered_picks(rule, features)).collect();
            assert_eq!(found, expected, "{rule} with the features {features:04b}");
            applicable += usize::from(!expected.is_empty());
        }
    }
    assert!(applicable > 3000);
    with_cases
}
