//! Evaluates each rule under every choice of its loops, its variants and its arguments' features.

use super::features::{Feature, Features};
use super::strings::{Form, Pre, Row, Symbol};
use crate::grammar::syntax::{Condition, Field, Grammar, Linref, Operator, Param, Rule, Text, Word};

/// The places of a category's strings: the two cells of `s`, then `t`, then what a `linref` computes.
pub(super) const FIELDS: usize = 4;
const T: usize = 2;
const LINREF: usize = 3;

/// A field that multiplies out to more forms makes the grammar too large to try.
const MOST_FORMS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Question {
    /// The value of an argument's `g`.
    Feature(usize),
    /// Whether a field of an argument has words.
    HasWords(usize, usize),
    Loop,
    Choice(usize),
}

/// The branches of `\/` multiplied out. There is none if the field has no string.
pub(super) type Forms = Vec<(Form, Features)>;

pub(super) struct Instance {
    pub(super) rule: usize,
    /// What it takes the arguments to be like.
    pub(super) answers: Vec<(Question, usize)>,
    pub(super) g: usize,
    pub(super) fields: [Forms; FIELDS],
    pub(super) features: Features,
}

#[derive(Default)]
pub(super) struct Instances {
    pub(super) all: Vec<Instance>,
    pub(super) pres: Vec<Pre>,
    /// The fields of the start category that can be a sentence.
    pub(super) start_fields: Vec<usize>,
}

enum Stop {
    Skip,
    TooLarge,
}

/// There are none if the grammar is too large.
pub(super) fn instances(grammar: &Grammar) -> Option<Instances> {
    let mut found = Instances { start_fields: start_fields(grammar), ..Instances::default() };
    for (number, rule) in grammar.rules.iter().enumerate() {
        let mut evaluator = Evaluator {
            grammar,
            rule,
            pres: &mut found.pres,
            answers: Vec::new(),
            key: 0,
            is_in_linref: false,
            is_in_gf_row: false,
            uses: 0,
        };
        let (first, mut has_skipped) = (found.all.len(), false);
        loop {
            match evaluator.instance(number) {
                Ok(instance) => found.all.push(instance),
                Err(Stop::Skip) => has_skipped = true,
                Err(Stop::TooLarge) => return None,
            }
            // Every question has two answers, so the choices are counted through in binary.
            while evaluator.answers.pop_if(|last| last.1 == 1).is_some() {}
            let Some(last) = evaluator.answers.last_mut() else { break };
            last.1 = 1;
        }
        let (own, cells) =
            (&mut found.all[first..], 1 + usize::from(grammar.categories[rule.category].is_table));
        let lacks_a_form = own.iter().any(|instance| instance.fields[..cells].iter().any(Vec::is_empty));
        for instance in own {
            instance.features |= Feature::Skip.when(has_skipped) | Feature::NonExist.when(lacks_a_form);
        }
    }
    Some(found)
}

fn start_fields(grammar: &Grammar) -> Vec<usize> {
    let is_table = grammar.categories[0].is_table;
    let place = |field: &Field| match *field {
        Field::S(Param::Value(value)) if is_table => value,
        Field::S(_) => 0,
        Field::T => T,
    };
    match &grammar.linref {
        None => (0..=usize::from(is_table)).collect(),
        Some(Linref::Pick(fields)) => fields.iter().map(place).collect(),
        Some(Linref::Compute(_)) => vec![LINREF],
    }
}

/// More than the written choices of any random grammar.
const MOST_CHOICES: usize = 10_000;

struct Evaluator<'a> {
    grammar: &'a Grammar,
    rule: &'a Rule,
    pres: &'a mut Vec<Pre>,
    /// The choices so far. A new question gets the first answer.
    answers: Vec<(Question, usize)>,
    /// The cell of `s` that is being evaluated.
    key: usize,
    /// Argument 0 is the rule's own value.
    is_in_linref: bool,
    /// Each row of a table of GF chooses among variants for itself.
    is_in_gf_row: bool,
    /// So does each use of a `let` of GF. This tells the uses on the way here apart.
    uses: usize,
}

impl Evaluator<'_> {
    fn instance(&mut self, rule: usize) -> Result<Instance, Stop> {
        let category = self.grammar.categories[self.rule.category];
        let mut fields: [Forms; FIELDS] = Default::default();
        self.is_in_linref = false;
        for (key, cell) in fields.iter_mut().enumerate().take(1 + usize::from(category.is_table)) {
            self.key = key;
            *cell = self.forms(&self.rule.s)?;
        }
        if category.has_t {
            fields[T] = self.forms(&self.rule.t)?;
        }
        let g = if category.has_g { self.param(self.rule.g) } else { 0 };
        if let (0, Some(Linref::Compute(text))) = (self.rule.category, &self.grammar.linref) {
            self.is_in_linref = true;
            fields[LINREF] = with(self.forms(text)?, Feature::Linref);
        }
        let mut features = Feature::Table.when(category.is_table) | Feature::Gf.when(self.grammar.is_gf);
        for (question, _) in &self.answers {
            features |= Feature::Agreement.when(matches!(question, Question::Feature(_)));
            features |= Feature::For.when(*question == Question::Loop);
        }
        Ok(Instance { rule, answers: self.answers.clone(), g, fields, features })
    }

    fn answer(&mut self, question: Question) -> usize {
        let known = self.answers.iter().find(|known| known.0 == question).map(|known| known.1);
        known.unwrap_or_else(|| {
            self.answers.push((question, 0));
            0
        })
    }

    fn param(&mut self, param: Param) -> usize {
        match param {
            Param::Value(value) => value,
            Param::Key => self.key,
            Param::Loop => self.answer(Question::Loop),
            Param::Of(_) if self.is_in_linref => self.in_rule(|rule| rule.param(rule.rule.g)),
            Param::Of(argument) => self.answer(Question::Feature(argument)),
            Param::Variants(number) => self.answer(Question::Choice(number)),
        }
    }

    fn in_rule<T>(&mut self, evaluate: impl FnOnce(&mut Self) -> T) -> T {
        self.is_in_linref = false;
        let value = evaluate(self);
        self.is_in_linref = true;
        value
    }

    fn place(&mut self, argument: usize, field: Field) -> usize {
        let category = if self.is_in_linref { 0 } else { self.rule.arguments[argument] };
        match field {
            Field::S(key) if self.grammar.categories[category].is_table => self.param(key),
            Field::S(_) => 0,
            Field::T => T,
        }
    }

    fn holds(&mut self, condition: &Condition) -> bool {
        match condition {
            &Condition::HasWords(argument, field) => {
                let field = self.place(argument, field);
                self.answer(Question::HasWords(argument, field)) == 1
            }
            Condition::Not(inner) => !self.holds(inner),
            Condition::And(both) => self.holds(&both[0]) && self.holds(&both[1]),
            Condition::Or(both) => self.holds(&both[0]) || self.holds(&both[1]),
        }
    }

    fn forms(&mut self, text: &Text) -> Result<Forms, Stop> {
        if std::ptr::eq(text, &self.rule.s)
            && self.grammar.is_gf
            && !self.is_in_gf_row
            && self.grammar.categories[self.rule.category].is_table
        {
            self.is_in_gf_row = true;
            let forms = self.forms(text);
            self.is_in_gf_row = false;
            return forms;
        }
        let only = |form| vec![(form, Features::default())];
        let part = |evaluator: &mut Self, place: usize| evaluator.forms(&text.parts[place]);
        let forms = match text.operator {
            Operator::Word(word) => only(Form::Symbol(Symbol::Word(word))),
            Operator::Mark(mark) => only(Form::Symbol(Symbol::Mark(mark))),
            Operator::Empty => only(Form::Empty),
            Operator::NonExist | Operator::NoVariants => Forms::new(),
            Operator::Skip => return Err(Stop::Skip),
            Operator::Argument(argument, field) if self.is_in_linref => {
                self.key = self.place(argument, field);
                self.in_rule(|own| own.forms(if own.key == T { &own.rule.t } else { &own.rule.s }))?
            }
            Operator::Argument(argument, field) => {
                only(Form::Argument { argument, field: self.place(argument, field) })
            }
            Operator::Concat => pairs(part(self, 0)?, part(self, 1)?, Form::Concat),
            Operator::Twice
                if self.grammar.is_gf && matches!(text.parts[0].operator, Operator::Variants(_)) =>
            {
                let outer = self.uses;
                let [first, second] = [1, 2].map(|number| {
                    self.uses = 3 * outer + number;
                    part(self, 0)
                });
                self.uses = outer;
                pairs(first?, second?, Form::Concat)
            }
            Operator::Twice => pairs(part(self, 0)?, part(self, 0)?, Form::Concat),
            Operator::Interleave => {
                with(pairs(part(self, 0)?, part(self, 1)?, Form::Interleave), Feature::Interleave)
            }
            Operator::Either => with([part(self, 0)?, part(self, 1)?].concat(), Feature::Either),
            Operator::Lock => with(locked(part(self, 0)?), Feature::Lock),
            Operator::Variants(_) if self.is_in_gf_row => {
                with([part(self, 0)?, part(self, 1)?].concat(), Feature::Variants)
            }
            Operator::Variants(number) | Operator::For(number) => {
                let chosen = self.answer(Question::Choice(number + MOST_CHOICES * self.uses));
                let is_loop = matches!(text.operator, Operator::For(_));
                with(part(self, chosen)?, if is_loop { Feature::For } else { Feature::Variants })
            }
            Operator::Case(key) => {
                let chosen = self.param(key);
                part(self, chosen)?
            }
            Operator::If(ref condition) => {
                let chosen = usize::from(!self.holds(condition));
                with(part(self, chosen)?, Feature::If)
            }
            Operator::Pre(ref prefixes) => {
                let forms = (0..text.parts.len()).map(|place| part(self, place)).collect::<Result<_, _>>()?;
                with(self.pre(prefixes, forms), Feature::PreInWord.when(self.rule.arguments.is_empty()))
            }
        };
        if forms.len() > MOST_FORMS { Err(Stop::TooLarge) } else { Ok(forms) }
    }

    fn pre(&mut self, prefixes: &[Vec<Word>], branches: Vec<Forms>) -> Forms {
        let mut has_argument = false;
        for (form, _) in branches.iter().flatten() {
            form.visit_leaves(&mut |leaf| has_argument |= matches!(leaf, Form::Argument { .. }));
        }
        let mut atom = |forms| {
            let pre = Pre { prefixes: prefixes.to_vec(), forms };
            let known = self.pres.iter().position(|known| *known == pre);
            self.pres.extend(known.is_none().then_some(pre));
            (Form::Symbol(Symbol::Pre(known.unwrap_or(self.pres.len() - 1))), Features::default())
        };
        if has_argument {
            // It takes one form for all its copies, and a `pre` without words then tests the next word.
            let count = branches.len();
            let guarded = branches.into_iter().enumerate().flat_map(|(chosen, forms)| {
                let test =
                    atom((0..count).map(|place| Vec::from_iter((place == chosen).then(Row::new))).collect());
                locked(pairs(forms, vec![test], Form::Concat))
            });
            return with(guarded.collect(), Feature::PreWithArgument);
        }
        let rows = |forms: Forms| {
            forms.iter().flat_map(|(form, _)| form.rows(&|_, _| Row::new(), &mut |_| true)).collect()
        };
        vec![atom(branches.into_iter().map(rows).collect())]
    }
}

fn with(forms: Forms, more: impl Into<Features> + Copy) -> Forms {
    forms.into_iter().map(|(form, features)| (form, features | more)).collect()
}

fn locked(forms: Forms) -> Forms {
    forms.into_iter().map(|(form, features)| (Form::Lock(form.into()), features)).collect()
}

fn pairs(firsts: Forms, seconds: Forms, operator: fn(Box<[Form; 2]>) -> Form) -> Forms {
    let both = firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)));
    both.map(|(first, second)| (operator([first.0.clone(), second.0.clone()].into()), first.1 | second.1))
        .collect()
}
