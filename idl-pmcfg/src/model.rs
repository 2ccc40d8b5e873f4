//! The parts that a grammar is made of: categories, declarations and rules.

use serde::{Deserialize, Serialize};

use crate::Expr;

macro_rules! id {
    ($(#[$doc:meta] $name:ident),*) => {$(
        #[$doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The number of this id, counted from 0 within its grammar.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

id! {
    /// Names a [`Category`] of one grammar.
    CategoryId,
    /// Names a [`Declaration`] of one grammar.
    DeclarationId,
    /// Names a [`Rule`] of one grammar.
    RuleId,
    /// Names an entry of one grammar's lexicon.
    EntryId
}

/// A kind of phrase: a tuple of strings, and a tuple of inherent features.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Category {
    /// The name, such as `NP`.
    pub name: String,
    /// The path of each string, such as `s Sg Nom`.
    pub fields: Vec<String>,
    /// The inherent features.
    pub features: Vec<Feature>,
    /// The fields that may each be the whole sentence when parsing starts from this category.
    pub start_fields: Vec<u32>,
}

impl Category {
    /// A category without features, whose first field is its start field.
    pub fn new<Field: Into<String>>(
        name: impl Into<String>,
        fields: impl IntoIterator<Item = Field>,
    ) -> Self {
        let fields: Vec<String> = fields.into_iter().map(Into::into).collect();
        let start_fields = if fields.is_empty() { Vec::new() } else { vec![0] };
        Self { name: name.into(), fields, features: Vec::new(), start_fields }
    }
}

/// An inherent parameter of a category, such as a noun's gender.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Feature {
    /// The path, such as `g`.
    pub name: String,
    /// The name of each value. Rules and trees refer to a value by its index here.
    pub values: Vec<String>,
    /// A compiler made this feature for its own use, so it is not shown to readers.
    pub hidden: bool,
}

impl Feature {
    /// A feature that readers see.
    pub fn new<Value: Into<String>>(
        name: impl Into<String>,
        values: impl IntoIterator<Item = Value>,
    ) -> Self {
        Self { name: name.into(), values: values.into_iter().map(Into::into).collect(), hidden: false }
    }
}

/// A place in a grammar's sources.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Origin {
    /// The index of the file among the grammar's sources.
    pub source: u32,
    /// The byte offset of the start.
    pub start: u32,
    /// The byte offset past the end.
    pub end: u32,
}

/// A rule as its author wrote it. It may lower to many [`Rule`]s, and trees name it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Declaration {
    /// The name. Several declarations may share one.
    pub name: String,
    /// The arguments, in order.
    pub arguments: Vec<Argument>,
    /// The category of the result.
    pub category: CategoryId,
    /// Where it was written.
    pub origin: Option<Origin>,
}

impl Declaration {
    /// A declaration from its name, its named arguments and its result.
    pub fn new<'a>(
        name: impl Into<String>,
        arguments: impl IntoIterator<Item = (&'a str, CategoryId)>,
        category: CategoryId,
    ) -> Self {
        let arguments =
            arguments.into_iter().map(|(name, category)| Argument { name: name.into(), category });
        Self { name: name.into(), arguments: arguments.collect(), category, origin: None }
    }

    /// The argument whose head word is the head of the whole: the one named `head`, or else the first.
    pub fn head(&self) -> usize {
        self.arguments.iter().position(|argument| argument.name == "head").unwrap_or(0)
    }
}

/// One argument of a [`Declaration`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Argument {
    /// The name, which serves as the dependency relation.
    pub name: String,
    /// The category.
    pub category: CategoryId,
}

/// An IDL-PMCFG rule: a [`Declaration`] at one choice of its loops and of the features that it reads.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rule {
    /// The declaration that it comes from.
    pub declaration: DeclarationId,
    /// What the arguments' features must be. A feature that is not named may have any value.
    pub requirements: Vec<Requirement>,
    /// One for each feature of the result's category.
    pub features: Vec<FeatureValue>,
    /// One for each field of the result's category.
    pub fields: Vec<Expr>,
    /// The labels of its marks, such as `poetic`. A [strict](crate::Options::strict) search uses no rule that has any.
    pub marks: Vec<String>,
    /// The signs that must stand beside its arguments.
    pub punctuation: Vec<Punctuation>,
}

/// A sign that a [`Rule`] asks for, though it is no word of the grammar. The ends of the sentence serve as any sign.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Punctuation {
    /// The argument's place in the declaration.
    pub argument: u32,
    /// The sign stands before the argument's first word, and not after its last.
    pub is_before: bool,
    /// Any of these characters will do.
    pub signs: String,
}

impl Rule {
    /// A rule that requires nothing, for a category without features.
    pub fn new(declaration: DeclarationId, fields: impl IntoIterator<Item = Expr>) -> Self {
        Self {
            declaration,
            requirements: Vec::new(),
            features: Vec::new(),
            fields: fields.into_iter().collect(),
            marks: Vec::new(),
            punctuation: Vec::new(),
        }
    }
}

/// The value that a [`Rule`] needs one feature of one argument to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Requirement {
    /// The argument's place in the declaration.
    pub argument: u32,
    /// The feature's place in the argument's category.
    pub feature: u32,
    /// The value's place in the feature.
    pub value: u32,
}

/// Where a feature of a [`Rule`]'s result comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum FeatureValue {
    /// The value with this index.
    Fixed(u32),
    /// The value of an argument's feature, which has the same list of values. Passing a feature on
    /// does not split the rule.
    Inherited {
        /// The argument's place in the declaration.
        argument: u32,
        /// The feature's place in the argument's category.
        feature: u32,
    },
}
