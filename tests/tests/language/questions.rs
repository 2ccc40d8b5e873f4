//! What is asked about a grammar: above all, sentences that it yields, near misses and random ones.

use std::fmt;

use fastrand::Rng;

use crate::grammar::syntax::{Grammar, Mark};
use crate::oracle::answers::Oracle;
use crate::oracle::writing::Written;

const SAMPLES: usize = 4;
const LITERALS: [&[&str]; 3] = [
    &["Bob", "x", "O'Neil", "C++", "a", "a-x", "#b", "x@y.z"],
    &["4", "12", "-4"],
    &["2.5", "-0.5", "1.0e-3", "2E+3"],
];

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Question {
    Compile,
    Parse(String),
    /// A sentence under a scorer with estimates.
    Rank(String),
    /// A sentence under a weights file.
    Weigh(String),
    /// All sentences of at most so many words.
    GenerateAll(usize),
    GenerateRandom,
    Linearize(String),
    /// Candidates that are near the sentence of these tokens.
    Realize(Vec<String>),
}

impl Question {
    pub(crate) fn kind(&self) -> &'static str {
        match self {
            Self::Compile => "compile",
            Self::Parse(_) => "parse",
            Self::Rank(_) => "rank",
            Self::Weigh(_) => "weigh",
            Self::GenerateAll(_) => "generate all",
            Self::GenerateRandom => "generate",
            Self::Linearize(_) => "linearize",
            Self::Realize(_) => "realize",
        }
    }
}

impl fmt::Display for Question {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self:?}")
    }
}

/// The last is asked first.
pub(crate) fn questions(grammar: &Grammar, oracle: &Oracle, random: &mut Rng) -> Vec<Question> {
    let literals = LITERALS.map(|tokens| tokens[random.usize(..tokens.len())]);
    let mut typist = Typist { grammar, literals: &literals, random };
    let mut sentences = Vec::new();
    for sample in oracle.samples(SAMPLES, &literals, typist.random) {
        let mut words: Vec<TypedWord> = sample.iter().map(|word| typist.type_word(word)).collect();
        sentences.push(typist.text(&words));
        typist.slip(&mut words);
        sentences.push(typist.text(&words));
    }
    let words: Vec<TypedWord> = (0..typist.random.usize(..=3)).map(|_| typist.any_word()).collect();
    sentences.push(typist.text(&words));
    sentences.sort();
    sentences.dedup();
    let generating = [Question::GenerateRandom, Question::GenerateAll(random.usize(2..=3))];
    generating.into_iter().chain(sentences.into_iter().map(Question::Parse)).collect()
}

#[derive(Clone)]
struct TypedWord {
    text: String,
    /// It has no space before it.
    is_joined: bool,
}

struct Typist<'a> {
    grammar: &'a Grammar,
    literals: &'a [&'a str],
    random: &'a mut Rng,
}

impl Typist<'_> {
    fn one_in(&mut self, cases: u32) -> bool {
        self.random.u32(..cases) == 0
    }

    /// Mostly one of the right ways to type a word.
    fn type_word(&mut self, word: &Written) -> TypedWord {
        if Some(word.word) == self.grammar.enclitic && !self.one_in(4) {
            return TypedWord {
                text: self.respell(word.word.trim_start_matches('-').into()),
                is_joined: true,
            };
        }
        let is_free = word.marks.contains(&Mark::SoftBind) || word.marks.contains(&Mark::SoftSpace);
        let is_punctuation = !word.word.starts_with(char::is_alphanumeric);
        let is_joined =
            word.marks.contains(&Mark::Bind) || ((is_free || is_punctuation) && self.random.bool());
        TypedWord {
            text: if word.literal.is_some() { word.spelled() } else { self.respell(word.spelled()) },
            is_joined,
        }
    }

    fn respell(&mut self, text: String) -> String {
        let spelling = self.grammar.spelling;
        let swap = |one, other| {
            text.chars()
                .map(|at| {
                    if at == one {
                        other
                    } else if at == other {
                        one
                    } else {
                        at
                    }
                })
                .collect()
        };
        match self.random.u32(..12) {
            0 => text.to_uppercase(),
            1 => text[..text.ceil_char_boundary(1)].to_uppercase() + &text[text.ceil_char_boundary(1)..],
            2..=4 if spelling.folds_case => swap('a', 'A'),
            5..=7 if spelling.ignores_macron => swap('a', 'ā'),
            8..=10 if spelling.joins_u_and_v => swap('u', 'v'),
            _ => text,
        }
    }

    fn any_word(&mut self) -> TypedWord {
        let is_literal = !self.grammar.literals().is_empty() && self.one_in(3);
        let words = if is_literal { self.literals } else { &self.grammar.words };
        TypedWord { text: words[self.random.usize(..words.len())].into(), is_joined: self.one_in(6) }
    }

    /// Makes one small change, which may or may not leave a sentence of the grammar.
    fn slip(&mut self, words: &mut Vec<TypedWord>) {
        let Some(place) = self.random.choice(0..words.len()) else { return words.push(self.any_word()) };
        let other = self.random.usize(..words.len());
        match self.random.u32(..10) {
            0 => _ = words.remove(place),
            1 => words.insert(place, self.any_word()),
            2 => words[place].text = self.any_word().text,
            3 => words[place].text = words[place].text.to_lowercase(),
            4 | 5 => words[place].is_joined ^= true,
            6 => words.swap(place, other),
            _ => {
                let moved = words.remove(place);
                words.insert(other, moved);
            }
        }
    }

    /// Now and then with punctuation that no grammar has.
    fn text(&mut self, words: &[TypedWord]) -> String {
        let mut text = String::new();
        for word in words {
            let space = ["! ", " «", " ! ", "!"].get(self.random.usize(..80)).copied();
            text.extend([space.unwrap_or(if word.is_joined { "" } else { " " }), &word.text]);
        }
        text.trim_start().to_owned() + if self.one_in(12) { "!" } else { "" }
    }
}
