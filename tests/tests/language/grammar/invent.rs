//! Makes up grammars. Each draws a few of the language's features, and uses those densely.

use fastrand::Rng;

use super::syntax::{
    Category, Condition, Field, Grammar, Linref, Literal, Mark, Operator, Param, Rule, Spelling, Text, Word,
};

const PLAIN_WORDS: [Word; 4] = ["a", "b", "e", "ab"];
const ODDLY_SPELLED_WORDS: [Word; 6] = ["A", "Ab", "ā", "ēb", "ua", "va"];
const WORDS_WITH_PUNCTUATION: [Word; 4] = [",", "-", "'s", "l'"];
const ENCLITICS: [Word; 3] = ["que", "-ne", "-e"];
const MARKS: [Mark; 7] =
    [Mark::Bind, Mark::Bind, Mark::Bind, Mark::SoftBind, Mark::SoftSpace, Mark::Capital, Mark::AllCapitals];
const LITERALS: [(&str, Literal); 3] =
    [("String", Literal::String), ("Int", Literal::Int), ("Float", Literal::Float)];

/// What may stand at a node of an expression.
#[derive(Clone, Copy, PartialEq)]
enum Construct {
    Concat,
    Interleave,
    Either,
    Lock,
    Variants,
    For,
    Case,
    If,
    Pre,
    Twice,
    Mark,
    Missing,
    Skip,
    Copy,
}

struct Inventor<'r> {
    random: &'r mut Rng,
    grammar: Grammar,
    /// With repeats, which make one likelier.
    constructs: Vec<Construct>,
    choices: usize,
    /// What the expression at hand may name.
    arguments: Vec<usize>,
    params: Vec<Param>,
}

pub(crate) fn invent(random: &mut Rng) -> Grammar {
    let grammar = without_rules(random);
    let constructs = constructs(random, &grammar);
    let mut inventor =
        Inventor { random, grammar, constructs, choices: 0, arguments: Vec::new(), params: Vec::new() };
    let phrases = inventor.grammar.categories.iter().filter(|category| category.literal.is_none()).count();
    for category in 0..phrases {
        let is_last = category + 1 == phrases;
        let words = inventor.random.usize(usize::from(is_last)..=if category == 0 { 1 } else { 2 });
        (0..words).for_each(|_| inventor.add_rule(category, 0));
        for _ in 0..inventor.random.usize(usize::from(!is_last)..=2 - usize::from(is_last)) {
            let arity = [1, 1, 1, 2, 2, 3][inventor.random.usize(..6)];
            inventor.add_rule(category, arity);
        }
    }
    if inventor.chance(15) {
        inventor.grammar.linref = Some(inventor.linref());
    }
    inventor.grammar
}

fn without_rules(random: &mut Rng) -> Grammar {
    let mut chance = |percent| random.u32(..100) < percent;
    let (is_gf, has_spare_rule, has_odd_words) = (chance(20), chance(50), chance(30));
    let spelling = Spelling {
        folds_case: has_odd_words && chance(50),
        ignores_macron: has_odd_words && chance(50),
        joins_u_and_v: has_odd_words && chance(50),
    };
    let mut categories = ["S", "A", "B"]
        .map(|name| Category {
            name,
            is_table: chance(30),
            has_t: chance(30),
            has_g: chance(30),
            literal: None,
        })
        .to_vec();
    categories.truncate([1, 2, 2, 2, 3, 3][random.usize(..6)]);
    let literals = some_of(random, &LITERALS, 20, 2).into_iter();
    categories.extend(literals.map(|(name, kind)| Category {
        name,
        literal: Some(kind),
        ..Category::default()
    }));
    let enclitic = some_of(random, &ENCLITICS, 12, 1).pop();
    let mut words = random.choose_multiple(PLAIN_WORDS, if has_odd_words { 2 } else { 3 });
    words.extend(some_of(random, &ODDLY_SPELLED_WORDS, if has_odd_words { 100 } else { 0 }, 3));
    words.extend(some_of(random, &WORDS_WITH_PUNCTUATION, 15, 1));
    words.extend(enclitic);
    let marks = some_of(random, &MARKS, 35, 3);
    Grammar {
        is_gf,
        categories,
        rules: Vec::new(),
        linref: None,
        spelling,
        enclitic,
        words,
        marks,
        has_spare_rule,
    }
}

/// In so many cases out of a hundred, from one to `most` of the items. Otherwise none.
fn some_of<T: Copy>(random: &mut Rng, items: &[T], percent: u32, most: usize) -> Vec<T> {
    let count = if random.u32(..100) < percent { random.usize(1..=most) } else { 0 };
    random.choose_multiple(items.iter().copied(), count)
}

fn constructs(random: &mut Rng, grammar: &Grammar) -> Vec<Construct> {
    use Construct::*;
    let in_gf =
        [(Variants, 35, 1), (Case, 50, 1), (Pre, 35, 3), (Twice, 10, 1), (Missing, 20, 1), (Copy, 35, 1)];
    let only_in_compa =
        [(Interleave, 60, 3), (Either, 40, 2), (Lock, 50, 2), (For, 15, 1), (If, 25, 2), (Skip, 15, 1)];
    let mut constructs = vec![Concat; 3];
    for &(construct, percent, odds) in in_gf.iter().chain(only_in_compa.iter().filter(|_| !grammar.is_gf)) {
        constructs.extend([construct].repeat(if random.u32(..100) < percent { odds } else { 0 }));
    }
    constructs.extend([Mark].repeat(if grammar.marks.is_empty() { 0 } else { 4 }));
    constructs
}

impl Inventor<'_> {
    fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    fn new_choice(&mut self) -> usize {
        self.choices += 1;
        self.choices
    }

    fn add_rule(&mut self, category: usize, arity: usize) {
        let (count, shape) = (self.grammar.categories.len(), self.grammar.categories[category]);
        // Most arguments are of later categories, so that most grammars have few trees for a sentence.
        let mut argument = || match category + 1 < count && self.random.u32(..100) < 80 {
            true => self.random.usize(category + 1..count),
            false => self.random.usize(..count),
        };
        let arguments: Vec<usize> = (0..arity).map(|_| argument()).collect();
        let needs_a_word = arguments.iter().any(|&argument| argument <= category) && self.chance(90);
        let has_loop = !self.grammar.is_gf && self.chance(15);
        self.enter(&arguments);
        self.params.extend(has_loop.then_some(Param::Loop));
        let g = if self.chance(10) { Param::Variants(self.new_choice()) } else { self.param() };
        let mut leaves: Vec<Text> = (0..arity).flat_map(|argument| self.uses_of(argument)).collect();
        let moved = if shape.has_t { self.random.usize(..=leaves.len()).min(1) } else { 0 };
        self.random.shuffle(&mut leaves);
        let of_t = leaves.split_off(leaves.len() - moved);
        let t = self.field_text(of_t, needs_a_word);
        self.params.extend([Param::Key; 2].into_iter().filter(|_| shape.is_table));
        let s = self.field_text(leaves, needs_a_word);
        let (letter, number) = (if arity == 0 { 'w' } else { 'r' }, self.grammar.rules.len());
        let number = if !self.grammar.is_gf && self.chance(10) { number.saturating_sub(1) } else { number };
        let name = format!("{letter}{number}");
        self.grammar.rules.push(Rule { name, arguments, category, has_loop, s, t, g });
    }

    fn enter(&mut self, arguments: &[usize]) {
        self.arguments = arguments.to_vec();
        let with_g = (0..arguments.len()).filter(|&place| self.grammar.categories[arguments[place]].has_g);
        self.params =
            with_g.flat_map(|place| [Param::Of(place); 2]).chain([0, 1].map(Param::Value)).collect();
    }

    fn uses_of(&mut self, argument: usize) -> Vec<Text> {
        let mut fields = vec![Field::S(self.param())];
        fields.extend(self.grammar.categories[self.arguments[argument]].has_t.then_some(Field::T));
        fields.retain(|_| self.random.u32(..100) < 88);
        if self.constructs.contains(&Construct::Copy) && self.chance(50) {
            fields.extend(fields.first().copied());
        }
        fields.into_iter().map(|field| Text::leaf(Operator::Argument(argument, field))).collect()
    }

    fn field_text(&mut self, mut leaves: Vec<Text>, needs_a_word: bool) -> Text {
        for leaf in &mut leaves {
            if let Operator::Argument(_, Field::S(param)) = &mut leaf.operator
                && self.params.contains(&Param::Key)
                && self.random.bool()
            {
                *param = Param::Key;
            }
        }
        let words = if leaves.is_empty() { self.random.usize(1..=2) } else { self.random.usize(..=2) / 2 };
        for _ in 0..words {
            leaves.insert(self.random.usize(..=leaves.len()), self.word_or_empty());
        }
        let mut parts = vec![self.text(leaves, 3)];
        if needs_a_word {
            parts.insert(self.random.usize(..2), Text::leaf(Operator::Word(self.word())));
        }
        if parts.len() == 1 { parts.remove(0) } else { Text { operator: Operator::Concat, parts } }
    }

    /// An expression that has these leaves, with at most so many operators nested above those that join them.
    fn text(&mut self, mut leaves: Vec<Text>, depth: usize) -> Text {
        let construct = self.constructs[self.random.usize(..self.constructs.len())];
        if depth > 0
            && self.chance(70)
            && let Some(text) = self.around(construct, &leaves, depth - 1)
        {
            return text;
        }
        if leaves.len() == 1 {
            return leaves.remove(0);
        }
        let later = leaves.split_off(self.random.usize(1..leaves.len()));
        let is_free = self.constructs.contains(&Construct::Interleave) && self.random.bool();
        let operator = if is_free { Operator::Interleave } else { Operator::Concat };
        Text { operator, parts: vec![self.text(leaves, depth.min(2)), self.text(later, depth.min(2))] }
    }

    fn around(&mut self, construct: Construct, leaves: &[Text], depth: usize) -> Option<Text> {
        let (operator, other) = match construct {
            Construct::Concat | Construct::Interleave | Construct::Copy => return None,
            Construct::Lock => (Operator::Lock, None),
            Construct::Twice => (Operator::Twice, None),
            Construct::Either => (Operator::Either, Some(self.alternative(leaves))),
            Construct::Variants => (Operator::Variants(self.new_choice()), Some(self.alternative(leaves))),
            Construct::For => (Operator::For(self.new_choice()), Some(self.alternative(leaves))),
            Construct::Case => (Operator::Case(self.param()), Some(self.alternative(leaves))),
            Construct::If => (Operator::If(self.condition(2)?), Some(self.alternative(leaves))),
            Construct::Skip => (Operator::Case(self.variable()?), Some(Text::leaf(Operator::Skip))),
            Construct::Missing => {
                let missing = if self.random.bool() { Operator::NonExist } else { Operator::NoVariants };
                let choice = Operator::Variants(self.new_choice());
                (self.variable().map_or(choice, Operator::Case), Some(Text::leaf(missing)))
            }
            Construct::Mark => (self.joining(), Some(self.mark()?)),
            Construct::Pre => (self.joining(), Some(self.pre(2))),
        };
        let mut parts = vec![self.text(leaves.to_vec(), depth)];
        parts.extend(other);
        self.random.shuffle(&mut parts);
        Some(Text { operator, parts })
    }

    fn joining(&mut self) -> Operator {
        let is_free = self.constructs.contains(&Construct::Interleave) && self.chance(15);
        if is_free { Operator::Interleave } else { Operator::Concat }
    }

    /// Another expression with some of the same leaves.
    fn alternative(&mut self, leaves: &[Text]) -> Text {
        let mut kept: Vec<Text> = leaves.iter().filter(|_| self.random.bool()).cloned().collect();
        if kept.is_empty() || self.chance(30) {
            kept.push(self.word_or_empty());
        }
        self.random.shuffle(&mut kept);
        self.text(kept, 0)
    }

    fn pre(&mut self, depth: usize) -> Text {
        let cases = [1, 1, 1, 2][self.random.usize(..4)];
        let prefixes = (0..cases).map(|_| (0..self.random.usize(1..=2)).map(|_| self.prefix()).collect());
        let operator = Operator::Pre(prefixes.collect());
        Text { operator, parts: (0..=cases).map(|_| self.form_of_pre(depth)).collect() }
    }

    fn prefix(&mut self) -> Word {
        let word = self.word();
        match self.random.usize(..20) {
            0 => "",
            1 => ["4", "F", "7"][self.random.usize(..3)],
            2 | 3 => word,
            _ => &word[..word.ceil_char_boundary(1)],
        }
    }

    fn form_of_pre(&mut self, depth: usize) -> Text {
        let has = |construct| self.constructs.contains(&construct);
        let operator = match self.random.usize(..30) {
            0..=5 => return Text::leaf(Operator::Empty),
            6 if has(Construct::Missing) => return Text::leaf(Operator::NonExist),
            7 | 8 if depth > 0 => return self.pre(depth - 1),
            9 if !self.grammar.is_gf && !self.arguments.is_empty() => {
                let argument = self.random.usize(..self.arguments.len());
                return Text::leaf(Operator::Argument(argument, self.field(argument)));
            }
            10..=13 if depth > 0 => self.joining(),
            14 | 15 if depth > 0 && has(Construct::Either) => Operator::Either,
            16..=18 if let Some(mark) = self.mark() => {
                let mut parts = vec![Text::leaf(Operator::Word(self.word())), mark];
                self.random.shuffle(&mut parts);
                return Text { operator: Operator::Concat, parts };
            }
            _ => return Text::leaf(Operator::Word(self.word())),
        };
        Text { operator, parts: vec![self.form_of_pre(depth - 1), self.form_of_pre(depth - 1)] }
    }

    fn condition(&mut self, depth: usize) -> Option<Condition> {
        let argument = self.random.choice(0..self.arguments.len())?;
        Some(match self.random.usize(..10) {
            0 if depth > 0 => Condition::Not(self.condition(depth - 1)?.into()),
            1 if depth > 0 => Condition::And([self.condition(depth - 1)?, self.condition(0)?].into()),
            2 if depth > 0 => Condition::Or([self.condition(depth - 1)?, self.condition(0)?].into()),
            _ => Condition::HasWords(argument, self.field(argument)),
        })
    }

    fn linref(&mut self) -> Linref {
        self.enter(&[0]);
        if self.chance(30) {
            self.params = vec![Param::Value(0), Param::Value(1)];
            return Linref::Pick((0..self.random.usize(1..=2)).map(|_| self.field(0)).collect());
        }
        let [first, second] = [(); 2].map(|()| Text::leaf(Operator::Argument(0, self.field(0))));
        let rest = if self.chance(70) { second } else { Text::leaf(Operator::Word(self.word())) };
        self.constructs.retain(|construct| ![Construct::Skip, Construct::If].contains(construct));
        Linref::Compute(Text { operator: self.joining(), parts: vec![first, self.text(vec![rest], 1)] })
    }

    fn field(&mut self, argument: usize) -> Field {
        let has_t = self.grammar.categories[self.arguments[argument]].has_t;
        if has_t && self.random.bool() { Field::T } else { Field::S(self.param()) }
    }

    fn param(&mut self) -> Param {
        self.params[self.random.usize(..self.params.len())]
    }

    fn variable(&mut self) -> Option<Param> {
        let variables = self.params.iter().copied().filter(|param| !matches!(param, Param::Value(_)));
        self.random.choice(variables.collect::<Vec<_>>())
    }

    fn mark(&mut self) -> Option<Text> {
        self.random.choice(&self.grammar.marks).map(|&mark| Text::leaf(Operator::Mark(mark)))
    }

    fn word(&mut self) -> Word {
        self.grammar.words[self.random.usize(..self.grammar.words.len())]
    }

    fn word_or_empty(&mut self) -> Text {
        Text::leaf(if self.chance(12) { Operator::Empty } else { Operator::Word(self.word()) })
    }
}
