//! From dominance rules and their precedence to a grammar.

use std::path::Path;

use idl_pmcfg::{
    Category, CategoryId, Declaration, Expr, Grammar, GrammarBuilder, GrammarError, NewEntry, Origin, Rule,
    Source,
};
use indexmap::IndexMap;

use crate::precedence::Precedence;
use crate::syntax::{Dominance, Mention, Symbol};

pub(crate) fn lower(
    rules: &[Dominance],
    precedence: &Precedence,
    path: &str,
    text: &str,
) -> Result<Grammar, GrammarError> {
    let mut builder = GrammarBuilder::new(Path::new(path).file_stem().unwrap_or_default().to_string_lossy());
    let source = builder.add_source(Source::new(path, text));
    let mut categories = IndexMap::<&str, CategoryId>::new();
    for name in rules.iter().flat_map(|rule| [rule.mother.as_str()].into_iter().chain(rule.categories())) {
        categories.entry(name).or_insert_with(|| builder.add_category(Category::new(name, ["s"])));
    }
    builder.set_start(categories[0]);
    for rule in rules {
        let origin = Some(Origin { source, start: rule.span.start, end: rule.span.end });
        let (name, mother) = (name(rule), categories[rule.mother.as_str()]);
        if let Some(entry) =
            sole_words(rule).and_then(|words| NewEntry::prepare(&name, mother, &[], &[words], origin))
        {
            builder.add_entry(entry);
            continue;
        }
        let names = argument_names(rule);
        let arguments = names.iter().map(String::as_str).zip(rule.categories().map(|name| categories[name]));
        let mut declaration = Declaration::new(name, arguments, mother);
        declaration.origin = origin;
        let declaration = builder.declare(declaration);
        builder.add_rule(Rule::new(declaration, [body(rule, precedence)]));
    }
    builder.build()
}

/// The words of a rule such as `V -> "sees"`, which belongs in the lexicon.
fn sole_words(rule: &Dominance) -> Option<Expr> {
    match &rule.daughters[..] {
        [Mention { symbol: Symbol::Words(words), .. }] => Some(Expr::words(words)),
        _ => None,
    }
}

fn body(rule: &Dominance, precedence: &Precedence) -> Expr {
    let mut arguments = 0;
    let parts = rule.daughters.iter().map(|daughter| match &daughter.symbol {
        Symbol::Words(words) => Expr::words(words),
        Symbol::Category(_) => {
            arguments += 1;
            Expr::argument(arguments - 1, 0)
        }
    });
    Expr::ordered(parts, |first, second| {
        let [one, other] = [first, second].map(|place| &rule.daughters[place].symbol);
        // Swapping two sisters of one category gives the same tree, so only one way is kept.
        if one == other {
            first < second && one.category().is_some()
        } else {
            precedence.precedes(one, other)
        }
    })
}

/// A word is named after itself, and a phrase after its category and its own words: `sees`, `VP`, `PP_of`.
fn name(rule: &Dominance) -> String {
    let words = rule.daughters.iter().filter_map(|daughter| match &daughter.symbol {
        Symbol::Words(words) => Some(words.replace([' ', '(', ')', '"', '?'], "_")),
        Symbol::Category(_) => None,
    });
    let is_phrase = rule.daughters.is_empty() || rule.categories().next().is_some();
    is_phrase.then(|| rule.mother.clone()).into_iter().chain(words).collect::<Vec<_>>().join("_")
}

/// The daughters' categories in small letters, with a number where one repeats.
fn argument_names(rule: &Dominance) -> Vec<String> {
    let names: Vec<String> = rule.categories().map(str::to_lowercase).collect();
    let numbered = names.iter().enumerate().map(|(place, name)| {
        match names[..place].iter().filter(|&earlier| earlier == name).count() {
            0 => name.clone(),
            earlier => format!("{name}{}", earlier + 1),
        }
    });
    numbered.collect()
}
