//! Puts a grammar together.

use super::check::check;
use super::conditions::{MAX_CONDITIONS, Unsplittable, split};
use super::error::GrammarError;
use super::flat::FlatRules;
use super::{Grammar, Header, Setting};
use crate::lexicon::LexiconBuilder;
use crate::{Category, CategoryId, Declaration, DeclarationId, Expr, NewEntry, Rule, Source, Spelling};

/// Collects the parts of a [`Grammar`].
///
/// ```
/// use idl_pmcfg::{Category, Declaration, Expr, GrammarBuilder, NewEntry, Rule};
///
/// let mut builder = GrammarBuilder::new("Shuffle");
/// let s = builder.add_category(Category::new("S", ["s"]));
/// let both = builder.declare(Declaration::new("both", [("left", s), ("right", s)], s));
/// builder.add_rule(Rule::new(both, [Expr::interleave([Expr::argument(0, 0), Expr::argument(1, 0)])]));
/// builder.add_entry(NewEntry::prepare("ab", s, &[], &[Expr::words("a b")], None).unwrap());
/// builder.set_start(s);
/// assert!(builder.build().unwrap().knows_word("a"));
/// ```
#[derive(Default)]
pub struct GrammarBuilder {
    header: Header,
    rules: Vec<Rule>,
    lexicon: LexiconBuilder,
    spelling: Spelling,
    sources: Vec<Source>,
}

impl GrammarBuilder {
    /// An empty grammar.
    pub fn new(name: impl Into<String>) -> Self {
        Self { header: Header { name: name.into(), ..Header::default() }, ..Self::default() }
    }

    /// Adds a category. Ids count from 0 in the order of these calls.
    pub fn add_category(&mut self, category: Category) -> CategoryId {
        self.header.categories.push(category);
        CategoryId(self.header.categories.len() as u32 - 1)
    }

    /// A category that was added, for a compiler that learns of its features as it goes.
    pub fn category_mut(&mut self, id: CategoryId) -> &mut Category {
        &mut self.header.categories[id.index()]
    }

    /// Adds a declaration, to which rules can then refer. Entries need none.
    pub fn declare(&mut self, declaration: Declaration) -> DeclarationId {
        self.header.declarations.push(declaration);
        DeclarationId(self.header.declarations.len() as u32 - 1)
    }

    /// Adds a rule, unless it repeats an earlier one. If its fields have marks or punctuation, it becomes a rule
    /// for each set of those that makes a difference.
    pub fn add_rule(&mut self, rule: Rule) {
        self.rules.push(rule);
    }

    /// Adds an entry. Entries that follow each other with the same name, category and origin belong to
    /// one declaration, and repeats among them are dropped.
    pub fn add_entry(&mut self, entry: NewEntry) {
        self.lexicon.add(entry);
    }

    /// Sets the category of whole sentences.
    pub fn set_start(&mut self, category: CategoryId) {
        self.header.start = Some(category);
    }

    /// Sets which differences of spelling are overlooked.
    pub fn set_spelling(&mut self, spelling: Spelling) {
        self.spelling = spelling;
    }

    /// Adds a setting, which the grammar carries for other programs.
    pub fn add_setting(&mut self, setting: Setting) {
        self.header.settings.push(setting);
    }

    /// The settings so far.
    pub fn settings(&self) -> &[Setting] {
        &self.header.settings
    }

    /// Adds a source file, and returns the number by which an [`Origin`](crate::Origin) names it.
    pub fn add_source(&mut self, source: Source) -> u32 {
        self.sources.push(source);
        self.sources.len() as u32 - 1
    }

    /// Checks the parts, shares equal expressions and indexes the lexicon.
    ///
    /// # Errors
    /// If the parts do not fit together, or go past a limit.
    pub fn build(self) -> Result<Grammar, GrammarError> {
        let Self { header, rules, lexicon, spelling, sources } = self;
        let rules = with_conditions_split(rules, &header)?;
        let flat = FlatRules::new(&rules);
        drop(rules);
        let lexicon = lexicon.build(&spelling);
        check(&header, &flat, &lexicon, &sources)?;
        Ok(Grammar::assemble(header, flat, lexicon, sources))
    }
}

fn with_conditions_split(rules: Vec<Rule>, header: &Header) -> Result<Vec<Rule>, GrammarError> {
    let mut plain = Vec::with_capacity(rules.len());
    for rule in rules {
        let declaration = header.declarations.get(rule.declaration.index());
        let refuse = |cause| {
            let (name, origin) = declaration.map(|it| (it.name.clone(), it.origin)).unwrap_or_default();
            match cause {
                Unsplittable::TooMany => {
                    GrammarError::TooLarge { name, origin, what: "marks and signs", limit: MAX_CONDITIONS }
                }
                Unsplittable::LooseSign => {
                    let problem = "a sign such as `@\",\"` must be joined by `++` to a string of an argument";
                    GrammarError::Malformed { name, origin, problem }
                }
            }
        };
        match rule.fields.iter().any(Expr::has_conditions) {
            true => plain.extend(split(rule).map_err(refuse)?),
            false => plain.push(rule),
        }
    }
    Ok(plain)
}
