//! Finds the parts of a grammar that no sentence can use.

use compa_syntax::{Diagnostic, SourceMap, Span, quoted_list};
use compa_typeck::Program;
use idl_pmcfg::{CategoryId, Declaration, DeclarationId, Grammar, Inhabitants, Rule};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;

use crate::codes;
use crate::context::{is_gf_file, origin_of};

/// Warns of categories that have no tree or are unreachable, and of rules that can never apply.
///
/// `grammar` must be all that `program` lowers to. Only the user's own files are warned of. A file that
/// leaves the start category to another is taken for a part, whose gaps the other parts may fill.
pub fn warnings(program: &Program, sources: &SourceMap, grammar: &Grammar) -> Vec<Diagnostic> {
    let mut survey =
        Survey { program, sources, grammar, inhabitants: Inhabitants::new(grammar), warnings: Vec::new() };
    let start = grammar.start().filter(|&start| survey.is_whole(start));
    if let Some(start) = start {
        survey.check_categories(start);
    }
    survey.check_rules(start.is_some());
    survey.warnings
}

struct Survey<'g> {
    program: &'g Program,
    sources: &'g SourceMap,
    grammar: &'g Grammar,
    inhabitants: Inhabitants<'g>,
    warnings: Vec<Diagnostic>,
}

impl Survey<'_> {
    fn is_own(&self, span: Span) -> bool {
        self.program.own_files.contains(&span.file)
    }

    fn is_whole(&self, start: CategoryId) -> bool {
        let mut flags =
            self.program.flags.iter().filter(|flag| flag.name.as_str() == "startcat").map(|flag| flag.span);
        let is_in_root = |span: Span| span.file == self.program.span.file;
        !self.program.rules.is_empty()
            && (is_in_root(self.program.categories[start.index()].span) || flags.any(is_in_root))
    }

    fn has_tree(&mut self, category: CategoryId, required: &[(u32, u32)]) -> bool {
        self.inhabitants.has_tree(category, required).unwrap_or(true)
    }

    fn check_categories(&mut self, start: CategoryId) {
        let is_reachable = reachable(self.grammar, start);
        for (id, category) in self.grammar.category_ids().zip(&self.program.categories) {
            let (name, span) = (category.name, category.span);
            if !self.is_own(span) || category.literal.is_some() {
                continue;
            }
            if !self.has_tree(id, &[]) {
                let warning =
                    Diagnostic::warning(codes::NO_TREE, span, format!("the category `{name}` has no tree"));
                self.warnings.push(warning.with_help("give it a word, or a rule whose arguments have trees"));
            } else if !is_reachable[id.index()] {
                let start = &self.grammar.category(start).name;
                let message =
                    format!("the category `{name}` is unreachable from the start category `{start}`");
                let help = "no sentence can hold it; make it an argument of a rule that is reachable";
                self.warnings.push(Diagnostic::warning(codes::UNREACHABLE, span, message).with_help(help));
            }
        }
    }

    fn check_rules(&mut self, is_whole: bool) {
        let grammar = self.grammar;
        let mut lowered: FxHashMap<DeclarationId, Vec<&Rule>> = FxHashMap::default();
        grammar.rules().iter().for_each(|rule| lowered.entry(rule.declaration).or_default().push(rule));
        let own = self.program.rules.iter().filter(|rule| self.is_own(rule.span));
        let names: FxHashMap<_, _> =
            own.map(|rule| ((Some(origin_of(rule.declaration)), rule.name.as_str()), rule.span)).collect();
        let mut wanting: IndexMap<CategoryId, Vec<(&str, Span)>> = IndexMap::new();
        for (id, declaration) in grammar.declaration_ids().zip(grammar.declarations()) {
            let name = declaration.name.as_str();
            let Some(&span) = names.get(&(declaration.origin, name)) else { continue };
            let mut arguments = declaration.arguments.iter().map(|argument| argument.category);
            match (arguments.find(|&category| !self.has_tree(category, &[])), lowered.get(&id)) {
                (Some(treeless), _) if is_whole => wanting.entry(treeless).or_default().push((name, span)),
                // GF grammars say `variants {}` on purpose, for a function that they leave out.
                (None, None) if !is_gf_file(&self.sources[span.file]) => {
                    self.warnings.push(never_applies(name, span, "it is withdrawn for all parameter values"));
                }
                (None, Some(rules))
                    if is_whole && !rules.iter().any(|rule| self.can_apply(declaration, rule)) =>
                {
                    self.warnings.push(never_applies(
                        name,
                        span,
                        "no trees of its arguments have the features that it needs",
                    ));
                }
                _ => {}
            }
        }
        // One cause gets one warning.
        for (category, rules) in wanting {
            let cause = format!("`{}` has no tree", grammar.category(category).name);
            let others = rules[1..].iter().map(|rule| rule.0).collect::<IndexSet<_>>();
            let help = (!others.is_empty())
                .then(|| format!("nor can the later rules that need it: {}", quoted_list(others, "and")));
            self.warnings.push(never_applies(rules[0].0, rules[0].1, &cause).with_optional_help(help));
        }
    }

    fn can_apply(&mut self, declaration: &Declaration, rule: &Rule) -> bool {
        (0..).zip(&declaration.arguments).all(|(place, argument)| {
            let required = rule.requirements.iter().filter(|requirement| requirement.argument == place);
            self.has_tree(
                argument.category,
                &required.map(|each| (each.feature, each.value)).collect::<Vec<_>>(),
            )
        })
    }
}

fn never_applies(name: &str, span: Span, cause: &str) -> Diagnostic {
    Diagnostic::warning(codes::NEVER_APPLIES, span, format!("the rule `{name}` can never apply: {cause}"))
}

fn reachable(grammar: &Grammar, start: CategoryId) -> Vec<bool> {
    let mut is_reachable = vec![false; grammar.categories().len()];
    let mut below = vec![Vec::new(); is_reachable.len()];
    for declaration in grammar.declarations() {
        below[declaration.category.index()]
            .extend(declaration.arguments.iter().map(|argument| argument.category));
    }
    let mut pending = vec![start];
    while let Some(category) = pending.pop() {
        is_reachable[category.index()] = true;
        pending.append(&mut below[category.index()]);
    }
    is_reachable
}
