//! The shape of the grammars that are tried. Each has one parameter type, `P = P0 | P1`.

pub(crate) type Word = &'static str;

#[derive(Clone, Debug)]
pub(crate) struct Grammar {
    /// It is written as GF modules, and uses nothing that GF lacks.
    pub(crate) is_gf: bool,
    /// The first is the start category.
    pub(crate) categories: Vec<Category>,
    pub(crate) rules: Vec<Rule>,
    /// That of the start category.
    pub(crate) linref: Option<Linref>,
    pub(crate) spelling: Spelling,
    /// The grammar's word for its one enclitic, with or without a hyphen.
    pub(crate) enclitic: Option<Word>,
    /// Its words and marks. How text is cut depends on which a grammar has, and the compiler drops
    /// those that no rule can reach. So a spare category, which no sentence uses, has them all.
    pub(crate) words: Vec<Word>,
    pub(crate) marks: Vec<Mark>,
    /// The spare category has them in a rule, and not as words of the lexicon.
    pub(crate) has_spare_rule: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spelling {
    pub(crate) folds_case: bool,
    pub(crate) ignores_macron: bool,
    pub(crate) joins_u_and_v: bool,
}

/// `{ s : Set }` or `{ s : P => Set }`, perhaps with `t : Set` and `g : P`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Category {
    pub(crate) name: &'static str,
    pub(crate) is_table: bool,
    pub(crate) has_t: bool,
    pub(crate) has_g: bool,
    pub(crate) literal: Option<Literal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Literal {
    String,
    Int,
    Float,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Mark {
    Bind,
    SoftBind,
    SoftSpace,
    Capital,
    AllCapitals,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) name: String,
    /// Categories, by their places in the grammar.
    pub(crate) arguments: Vec<usize>,
    pub(crate) category: usize,
    /// The whole rule is under `for p : P do`.
    pub(crate) has_loop: bool,
    /// The fields. Those that the category lacks are not printed.
    pub(crate) s: Text,
    pub(crate) t: Text,
    pub(crate) g: Param,
}

/// An expression of type `P`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Param {
    Value(usize),
    /// The variable of the table `s`.
    Key,
    /// The variable of the rule's loop.
    Loop,
    /// An argument's `g`.
    Of(usize),
    /// `P0 | P1`, with a number that no other choice of the grammar has.
    Variants(usize),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Field {
    /// The parameter counts only if `s` is a table.
    S(Param),
    T,
}

/// An expression of type `Set`.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(crate) operator: Operator,
    pub(crate) parts: Vec<Text>,
}

#[derive(Clone, Debug)]
pub(crate) enum Operator {
    Word(Word),
    Empty,
    Mark(Mark),
    NonExist,
    NoVariants,
    Skip,
    Argument(usize, Field),
    Concat,
    Interleave,
    Either,
    Lock,
    /// `a | b`, with a number that no other choice of the grammar has.
    Variants(usize),
    /// `for q : P do case q of { P0 => a; P1 => b }`, numbered likewise.
    For(usize),
    Case(Param),
    If(Condition),
    /// The prefixes of each part but the last.
    Pre(Vec<Vec<Word>>),
    /// `let y = a in y ++ y`
    Twice,
}

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    HasWords(usize, Field),
    Not(Box<Condition>),
    And(Box<[Condition; 2]>),
    Or(Box<[Condition; 2]>),
}

/// A function of argument 0.
#[derive(Clone, Debug)]
pub(crate) enum Linref {
    /// Any one of some fields.
    Pick(Vec<Field>),
    Compute(Text),
}

impl Text {
    pub(crate) fn leaf(operator: Operator) -> Self {
        Self { operator, parts: Vec::new() }
    }
}

impl Grammar {
    /// Whether words can be written as one token.
    pub(crate) fn has_joints(&self) -> bool {
        self.marks.iter().any(|mark| matches!(mark, Mark::Bind | Mark::SoftBind | Mark::SoftSpace))
    }

    /// The kinds of literal that some rule takes.
    pub(crate) fn literals(&self) -> Vec<Literal> {
        let is_taken = |place: &usize| self.rules.iter().any(|rule| rule.arguments.contains(place));
        (0..self.categories.len())
            .filter(is_taken)
            .filter_map(|place| self.categories[place].literal)
            .collect()
    }
}
