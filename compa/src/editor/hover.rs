//! What is shown of the name under the pointer.

use std::ops::Range;
use std::sync::Arc;

use compa_syntax::{SourceMap, Span};
use compa_typeck::{Occurrence, Param, Program, Rule, SymbolKind, TypeKind};

use super::analysis::Analysis;
use super::inflection::{self, Markup};
use super::positions::Position;
use crate::compiler::Build;

/// The description of a name: its type, the comment above its declaration, and a word's inflection.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// Where the name stands.
    pub range: Range<Position>,
    /// The description, in Markdown.
    pub markdown: String,
    /// The same as plain text.
    pub text: String,
}

impl Analysis {
    /// Describes the name at `position`. If that is a word, `latest` is asked for a build to inflect it by.
    pub fn hover(&self, position: Position, latest: impl FnOnce() -> Option<Arc<Build>>) -> Option<Hover> {
        let locator = self.locator();
        let found = self.at(&locator, position);
        let occurrence = found.iter().find(|occurrence| occurrence.ty.is_some()).or(found.first())?;
        let rule = self.program.rules.iter().find(|rule| Some(rule.span) == occurrence.definition);
        let signature = signature(occurrence, rule, &self.program);
        let has_comment =
            !matches!(occurrence.kind, SymbolKind::Variable | SymbolKind::Field | SymbolKind::Constructor);
        let comment =
            occurrence.definition.filter(|_| has_comment).and_then(|span| comment_above(&self.sources, span));
        let word = rule.filter(|rule| rule.arguments.is_empty()).and_then(|word| Some((word, latest()?)));

        let describe = |signature: String, markup: Markup| {
            let tables = word.as_ref().and_then(|(word, build)| self.inflection(word, build, markup));
            [Some(signature), comment.clone(), tables].into_iter().flatten().collect::<Vec<_>>().join("\n\n")
        };
        Some(Hover {
            range: locator.location(occurrence.span)?.range,
            markdown: describe(format!("```compa\n{signature}\n```"), Markup::Markdown),
            text: describe(signature, Markup::None),
        })
    }

    fn inflection(&self, word: &Rule, build: &Build, markup: Markup) -> Option<String> {
        let (grammar, category) = (build.grammar.as_ref()?.core(), self.program[word.category].name);
        let tables = inflection::tables(grammar, word.name.as_str(), category.as_str(), markup)?;
        let mut files = build.compiled.sources.files().zip(self.sources.files());
        let is_current = files.all(|(then, now)| then.1.text() == now.1.text());
        Some(if is_current { tables } else { format!("As it was when the grammar last built:\n\n{tables}") })
    }
}

fn signature(occurrence: &Occurrence, rule: Option<&Rule>, program: &Program) -> String {
    let name = occurrence.name;
    if let Some(rule) = rule {
        let arguments = rule
            .arguments
            .iter()
            .map(|argument| format!(" ({} : {})", argument.name, program[argument.category].name));
        return format!("lin {name}{} : {}", arguments.collect::<String>(), program[rule.category].name);
    }
    let Some(ty) = occurrence.ty else { return name.to_string() };
    match (occurrence.kind, ty.kind()) {
        (SymbolKind::Category, _) => format!("lincat {name} = {ty:#}"),
        (SymbolKind::Type, TypeKind::Param(param, _)) => declaration(&program[*param], program),
        (SymbolKind::Type, _) => format!("{name} : Type"),
        _ if occurrence.is_type => format!("{name} : Type = {ty:#}"),
        // A category's name says less than its fields.
        _ if ty.to_string() != format!("{ty:#}") => format!("{name} : {ty}\n-- {ty:#}"),
        _ => format!("{name} : {ty}"),
    }
}

fn declaration(param: &Param, program: &Program) -> String {
    let constructors = param.constructors.iter().map(|&id| {
        let arguments = program[id].arguments.iter().map(|ty| match ty.kind() {
            TypeKind::Param(..) => format!(" {ty}"),
            _ => format!(" ({ty})"),
        });
        format!("{}{}", program[id].name, arguments.collect::<String>())
    });
    format!("param {} = {}", param.name, constructors.collect::<Vec<_>>().join(" | "))
}

/// The `--` lines right above the line of `span`.
fn comment_above(sources: &SourceMap, span: Span) -> Option<String> {
    let file = &sources[span.file];
    let above = (1..sources.position(span).line).rev().map(|line| file.text()[file.line_range(line)].trim());
    let mut lines: Vec<&str> = above.map_while(|line| line.strip_prefix("--")).map(str::trim).collect();
    lines.reverse();
    (!lines.is_empty()).then(|| lines.join("\n"))
}
