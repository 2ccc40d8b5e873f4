//! Random ID/LP grammars against their expansion into plain context-free grammars.

use std::collections::{BTreeMap, BTreeSet};

use compa_syntax::SourceMap;
use fastrand::Rng;
use idl_pmcfg::{Lattice, Options, Parser};

/// The categories, then the words.
const SYMBOLS: [&str; 6] = ["S", "A", "B", "C", "\"a\"", "\"b\""];
const FIRST_WORD: usize = 4;
const LONGEST: usize = 5;

type Rules = BTreeSet<(usize, Vec<usize>)>;

/// A grammar's text, and every order of every rule that its precedence allows.
fn sample(seed: u64) -> (String, Rules) {
    let mut random = Rng::with_seed(seed);
    let (mut text, mut rules) = (String::new(), Rules::new());
    for number in 0..10 {
        let daughters: Vec<usize> = match random.usize(..5) {
            0 | 1 => vec![random.usize(FIRST_WORD..6)],
            // A rule with one category has it among the later ones, so there is no cycle.
            2 if number % 4 < 3 => vec![random.usize(number % 4 + 1..FIRST_WORD)],
            _ => (0..random.usize(2..=4)).map(|_| random.usize(..6)).collect(),
        };
        let names: Vec<_> = daughters.iter().map(|&daughter| SYMBOLS[daughter]).collect();
        text += &format!("{} -> {}\n", SYMBOLS[number % 4], names.join(", "));
        rules.extend(permutations(&daughters).into_iter().map(|order| (number % 4, order)));
    }
    let mut ranking = [0, 1, 2, 3, 4, 5];
    random.shuffle(&mut ranking);
    let mut precedes = BTreeSet::new();
    for second in 0..6 {
        for first in (0..second).filter(|_| random.u8(..4) == 0) {
            let (first, second) = (ranking[first], ranking[second]);
            text += &format!("{} < {}\n", SYMBOLS[first], SYMBOLS[second]);
            let earlier: Vec<_> = (0..6).filter(|&other| precedes.contains(&(other, first))).collect();
            precedes.extend(earlier.into_iter().chain([first]).map(|other| (other, second)));
        }
    }
    rules.retain(|(_, order)| {
        (0..order.len()).all(|j| (0..j).all(|i| !precedes.contains(&(order[j], order[i]))))
    });
    (text, rules)
}

fn permutations(items: &[usize]) -> Vec<Vec<usize>> {
    let starting_with = |first: usize| {
        let rest = permutations(&[&items[..first], &items[first + 1..]].concat());
        rest.into_iter().map(move |rest| [&[items[first]], &rest[..]].concat())
    };
    if items.is_empty() { vec![Vec::new()] } else { (0..items.len()).flat_map(starting_with).collect() }
}

struct Expansion {
    rules: Rules,
    known: BTreeMap<(Vec<usize>, Vec<usize>), u64>,
}

impl Expansion {
    /// The number of ways in which a sequence of symbols derives some words.
    fn trees(&mut self, symbols: &[usize], words: &[usize]) -> u64 {
        if let Some(&count) = self.known.get(&(symbols.to_vec(), words.to_vec())) {
            return count;
        }
        let count = match *symbols {
            [word] if word >= FIRST_WORD => u64::from(words == [word]),
            [mother] => {
                let rules = self.rules.clone().into_iter().filter(|rule| rule.0 == mother);
                rules.map(|(_, order)| self.trees(&order, words)).sum()
            }
            _ => (1..words.len())
                .map(|cut| {
                    self.trees(&symbols[..1], &words[..cut]) * self.trees(&symbols[1..], &words[cut..])
                })
                .sum(),
        };
        self.known.insert((symbols.to_vec(), words.to_vec()), count);
        count
    }
}

#[test]
fn sentences_have_as_many_trees_as_in_the_expansion() {
    let mut accepted = 0;
    for seed in 0..200 {
        let (text, rules) = sample(seed);
        let grammar =
            compa_idlp::compile(SourceMap::new().add("g.idlp", &*text), "g.idlp", &text).0.expect(&text);
        let (mut expansion, mut parser) =
            (Expansion { rules, known: BTreeMap::new() }, Parser::new(&grammar));
        let mut options = Options::default();
        options.forest = true;
        for bits in 2..2usize << LONGEST {
            let words: Vec<usize> = (0..bits.ilog2()).map(|place| FIRST_WORD + (bits >> place & 1)).collect();
            let spelled: Vec<_> = words.iter().map(|&word| SYMBOLS[word].trim_matches('"')).collect();
            let forest = parser.parse(&Lattice::from_words(&grammar, &spelled), &options).forest;
            let count = forest.map_or("0".into(), |forest| forest.count().to_string());
            assert_eq!(count, expansion.trees(&[0], &words).to_string(), "{spelled:?} in\n{text}");
            accepted += usize::from(count != "0");
        }
    }
    assert!(accepted > 1000, "only {accepted} sentences were grammatical");
}
