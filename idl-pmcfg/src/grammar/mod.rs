//! A finished grammar.

mod builder;
pub(crate) mod check;
mod conditions;
mod error;
pub(crate) mod flat;
pub(crate) mod inhabitants;
pub(crate) mod nodes;
mod show;
pub(crate) mod table;

use std::fmt;
use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

pub use self::builder::GrammarBuilder;
pub use self::check::{MAX_EXPRESSION_DEPTH, MAX_ORDERED_PARTS};
pub use self::conditions::MAX_CONDITIONS;
pub use self::error::GrammarError;
use self::flat::FlatRules;
pub use self::inhabitants::{Inhabitants, MAX_INHABITANT_STEPS};
use self::nodes::Operator;
use self::table::RuleTable;
use crate::{
    Category, CategoryId, Declaration, DeclarationId, Lexicon, Literal, Origin, Rule, RuleId, Source,
    Spacing, Spelling,
};

/// An IDL-PMCFG grammar with its lexicon. It never changes, so threads can share it.
///
/// Methods that take an id may panic if it belongs to another grammar.
pub struct Grammar {
    pub(crate) header: Header,
    pub(crate) table: RuleTable,
    rules_by_category: Vec<OnceLock<Vec<RuleId>>>,
    bodies_by_category: Vec<Vec<Vec<RuleId>>>,
    lexicon: Lexicon,
    sources: Vec<Source>,
    rule_words: Vec<Box<str>>,
    pub(crate) folded_rule_words: FxHashSet<Box<str>>,
    marks: FxHashSet<Spacing>,
    literals: Vec<Literal>,
    /// Their places among the rules, in order.
    pub(crate) rules_with_literals: Vec<usize>,
    /// Some rule interleaves its parts, or orders them only in part.
    pub(crate) has_free_order: bool,
    pub(crate) asks_for_punctuation: bool,
}

/// All of a grammar but its rules, lexicon and sources.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Header {
    name: String,
    start: Option<CategoryId>,
    categories: Vec<Category>,
    declarations: Vec<Declaration>,
    settings: Vec<Setting>,
}

/// A named value that a grammar carries for the programs that use it. A name may repeat.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Setting {
    /// The name.
    pub name: String,
    /// The value.
    pub value: String,
    /// Where it was written.
    pub origin: Option<Origin>,
}

impl Setting {
    /// A setting from its parts.
    pub fn new(name: impl Into<String>, value: impl Into<String>, origin: Option<Origin>) -> Self {
        Self { name: name.into(), value: value.into(), origin }
    }
}

impl Grammar {
    /// Indexes parts that have been checked.
    pub(crate) fn assemble(header: Header, flat: FlatRules, lexicon: Lexicon, sources: Vec<Source>) -> Self {
        let (mut rule_words, mut literals) = (Vec::new(), Vec::new());
        let mut marks: FxHashSet<Spacing> = lexicon.marks().iter().copied().collect();
        for node in &flat.nodes {
            match &node.operator {
                Operator::Word(word) => rule_words.push(word.clone()),
                Operator::Spacing(mark) => _ = marks.insert(*mark),
                Operator::Literal(literal) => literals.push(*literal),
                _ => {}
            }
        }
        let folded_rule_words = rule_words.iter().map(|word| lexicon.spelling().fold(word).into()).collect();
        let rules_with_literals = if literals.is_empty() { Vec::new() } else { flat.rules_with_literals() };
        let has_free_order = flat
            .nodes
            .iter()
            .any(|node| matches!(node.operator, Operator::Interleave | Operator::Ordered(_)));
        let table = RuleTable::new(flat);
        let (mut by_body, mut bodies_by_category) =
            (vec![Vec::new(); table.bodies.len()], vec![Vec::new(); header.categories.len()]);
        (0..table.len() as u32).map(RuleId).for_each(|id| by_body[table.body_number(id)].push(id));
        for (body, rules) in table.bodies.iter().zip(by_body).filter(|(_, rules)| !rules.is_empty()) {
            bodies_by_category[header.declarations[body.declaration.index()].category.index()].push(rules);
        }
        Self {
            asks_for_punctuation: table.bodies.iter().any(|body| !body.punctuation.is_empty()),
            rules_by_category: vec![OnceLock::new(); header.categories.len()],
            bodies_by_category,
            header,
            table,
            lexicon,
            sources,
            rule_words,
            folded_rule_words,
            marks,
            literals,
            rules_with_literals,
            has_free_order,
        }
    }

    /// The grammar's name.
    pub fn name(&self) -> &str {
        &self.header.name
    }

    /// The category of whole sentences, if the grammar has one.
    pub fn start(&self) -> Option<CategoryId> {
        self.header.start
    }

    /// All categories, in the order of their ids.
    pub fn categories(&self) -> &[Category] {
        &self.header.categories
    }

    /// The ids of all categories.
    pub fn category_ids(&self) -> impl ExactSizeIterator<Item = CategoryId> + Clone + use<> {
        (0..self.categories().len() as u32).map(CategoryId)
    }

    /// The category with this id.
    pub fn category(&self, id: CategoryId) -> &Category {
        &self.header.categories[id.index()]
    }

    /// The category with this name.
    pub fn find_category(&self, name: &str) -> Option<CategoryId> {
        self.category_ids().find(|&id| self.category(id).name == name)
    }

    /// All declarations of rules, in the order of their ids.
    pub fn declarations(&self) -> &[Declaration] {
        &self.header.declarations
    }

    /// The ids of all declarations.
    pub fn declaration_ids(&self) -> impl ExactSizeIterator<Item = DeclarationId> + Clone + use<> {
        (0..self.declarations().len() as u32).map(DeclarationId)
    }

    /// The declaration with this id.
    pub fn declaration(&self, id: DeclarationId) -> &Declaration {
        &self.header.declarations[id.index()]
    }

    /// All rules, in the order of their ids. Equal expressions in them are one object, and the
    /// requirements of each are sorted.
    pub fn rules(&self) -> &[Rule] {
        self.table.all()
    }

    /// The ids of all rules.
    pub fn rule_ids(&self) -> impl ExactSizeIterator<Item = RuleId> + Clone + use<> {
        (0..self.table.len() as u32).map(RuleId)
    }

    /// The rule with this id.
    pub fn rule(&self, id: RuleId) -> &Rule {
        self.table.rule(id)
    }

    /// The declaration that a rule comes from. This is quicker than to ask for the whole [`rule`](Self::rule).
    pub fn declaration_of(&self, id: RuleId) -> &Declaration {
        self.declaration(self.declaration_id_of(id))
    }

    /// The id of that declaration.
    pub fn declaration_id_of(&self, id: RuleId) -> DeclarationId {
        self.table.body(id).declaration
    }

    /// Whether any rule has a mark.
    pub fn has_marked_rules(&self) -> bool {
        self.table.bodies.iter().any(|body| !body.marks.is_empty())
    }

    /// The rules that make a category.
    pub fn rules_of(&self, category: CategoryId) -> &[RuleId] {
        self.rules_by_category[category.index()].get_or_init(|| {
            let mut rules = self.bodies_of(category).concat();
            crate::sort::sort(&mut rules);
            rules
        })
    }

    /// The same, in lists that each share one body. No list is empty.
    pub(crate) fn bodies_of(&self, category: CategoryId) -> &[Vec<RuleId>] {
        &self.bodies_by_category[category.index()]
    }

    /// The entries.
    pub fn lexicon(&self) -> &Lexicon {
        &self.lexicon
    }

    /// Which differences of spelling the grammar overlooks.
    pub fn spelling(&self) -> &Spelling {
        self.lexicon.spelling()
    }

    /// Whether a rule or an entry holds `word`, in any of its spellings.
    pub fn knows_word(&self, word: &str) -> bool {
        let mut is_known = self.folded_rule_words.contains(&*self.spelling().fold(word));
        if !is_known {
            self.lexicon.lookup(word, |_| is_known = true);
        }
        is_known
    }

    /// The distinct words that are written in rules.
    pub fn rule_words(&self) -> impl Iterator<Item = &str> {
        self.rule_words.iter().map(|word| &**word)
    }

    /// Whether a rule or an entry holds this mark.
    pub fn uses_spacing(&self, mark: Spacing) -> bool {
        self.marks.contains(&mark)
    }

    /// The kinds of literal token that rules accept.
    pub fn literals(&self) -> &[Literal] {
        &self.literals
    }

    /// All settings, in order.
    pub fn settings(&self) -> &[Setting] {
        &self.header.settings
    }

    /// The files that the grammar was made from, which an [`Origin`] names by their place here.
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut shown = formatter.debug_struct("Grammar");
        shown
            .field("name", &self.name())
            .field("rules", &self.table.len())
            .field("entries", &self.lexicon.len());
        shown.finish_non_exhaustive()
    }
}
