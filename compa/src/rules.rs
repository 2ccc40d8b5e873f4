//! Shows what a grammar compiles to.

use std::io::{self, Write};

use compa_syntax::did_you_mean;
use idl_pmcfg::{Declaration, RuleId};

use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::picture::idl_graph;
use crate::terminal::visible;
use crate::wording::counted;

/// How [`Grammar::write_rules`] shows a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RuleFormat {
    /// In the notation of the language.
    Text,
    /// As its IDL graph, for Graphviz.
    Dot,
}

impl Grammar {
    /// The number of IDL-PMCFG rules that its rules were lowered to.
    pub fn rule_count(&self) -> usize {
        self.core().rule_ids().len()
    }

    /// The number of entries in its lexicon.
    pub fn entry_count(&self) -> usize {
        self.core().lexicon().len()
    }

    /// Writes the IDL-PMCFG rules: all of them, or those of one name.
    ///
    /// # Errors
    /// If there is no rule of that name, or `out` fails.
    pub fn write_rules(&self, name: Option<&str>, format: RuleFormat, out: &mut dyn Write) -> Result<()> {
        let core = self.core();
        for rule in self.rules_named(name)? {
            let shown = core.show_rule(rule).to_string();
            let title = shown.lines().next().unwrap_or_default();
            let written = match format {
                RuleFormat::Text => writeln!(out, "{}\n", visible(&shown)),
                RuleFormat::Dot => write!(out, "{}", idl_graph::draw(core, core.rule(rule)).finish(title)),
            };
            written.map_err(Error::of_output)?;
        }
        if name.is_some() || format != RuleFormat::Text {
            return Ok(());
        }
        let entries = counted(self.entry_count(), "entry", "entries");
        writeln!(out, "-- and {entries} in the lexicon, which `compa lexicon` prints")
            .map_err(Error::of_output)
    }

    /// Writes the grammar's sizes, and for each declared rule its width and how many rules it was lowered to.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_sizes(&self, out: &mut dyn Write) -> Result<()> {
        write_sizes(self.core(), out).map_err(Error::of_output)
    }

    fn rules_named(&self, wanted: Option<&str>) -> Result<Vec<RuleId>> {
        let core = self.core();
        let name = |rule| core.declaration(core.rule(rule).declaration).name.as_str();
        let rules: Vec<RuleId> =
            core.rule_ids().filter(|&rule| wanted.is_none_or(|wanted| wanted == name(rule))).collect();
        let Some(unknown) = wanted.filter(|_| rules.is_empty()) else { return Ok(rules) };
        let is_word = core.lexicon().find(unknown).next().is_some();
        let as_word = is_word.then(|| "that is a word, whose table `compa lexicon` prints".to_owned());
        let help = as_word.or_else(|| did_you_mean(unknown, core.rule_ids().map(name)));
        Err(Error::request(format_args!("the grammar has no rule `{unknown}`")).with_help(help))
    }
}

fn write_sizes(grammar: &idl_pmcfg::Grammar, out: &mut dyn Write) -> io::Result<()> {
    let sizes = [
        ("categories", grammar.categories().len()),
        ("fields", grammar.categories().iter().map(|category| category.fields.len()).sum()),
        ("declared rules", grammar.declarations().len()),
        ("lowered rules", grammar.rule_ids().len()),
        ("lexicon entries", grammar.lexicon().len()),
        ("paradigms", grammar.lexicon().paradigm_count()),
        ("compiled bytes", grammar.to_bytes().len()),
    ];
    sizes.iter().try_for_each(|(name, size)| writeln!(out, "{name:<16}{size:>9}"))?;
    let mut lowered: Vec<Vec<RuleId>> = vec![Vec::new(); grammar.declarations().len()];
    grammar.rule_ids().for_each(|rule| lowered[grammar.rule(rule).declaration.index()].push(rule));
    writeln!(out, "\nwidth  lowered  rule")?;
    for (declaration, rules) in grammar.declarations().iter().zip(lowered) {
        let width = rules.iter().map(|&rule| grammar.rule_width(rule)).max().unwrap_or(0);
        writeln!(out, "{width:>5}  {:>7}  {}", rules.len(), visible(&signature(grammar, declaration)))?;
    }
    Ok(())
}

fn signature(grammar: &idl_pmcfg::Grammar, declaration: &Declaration) -> String {
    let categories =
        declaration.arguments.iter().map(|argument| argument.category).chain([declaration.category]);
    let names: Vec<&str> = categories.map(|category| grammar.category(category).name.as_str()).collect();
    format!("{} : {}", declaration.name, names.join(" -> "))
}
