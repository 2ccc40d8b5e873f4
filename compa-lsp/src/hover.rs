//! What is shown of the name under the pointer.

use std::sync::Arc;

use compa_project::Compiled;
use compa_syntax::{SourceMap, Span};
use compa_typeck::{Occurrence, Param, Program, Rule, SymbolKind, TypeKind};
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::documents::Documents;
use crate::inflection;
use crate::positions::Locator;
use crate::protocol::Position;

pub(crate) fn hover(
    analysis: &Analysis,
    built: impl FnOnce() -> Option<Arc<Compiled>>,
    documents: &Documents,
    position: Position,
) -> Option<Value> {
    let locator = Locator::new(&analysis.sources, documents);
    let found = analysis.at(&locator, position);
    let occurrence = found.iter().find(|occurrence| occurrence.ty.is_some()).or(found.first())?;
    let rule = analysis.program.rules.iter().find(|rule| Some(rule.span) == occurrence.definition);

    let mut parts = vec![format!("```compa\n{}\n```", signature(occurrence, rule, &analysis.program))];
    if !matches!(occurrence.kind, SymbolKind::Variable | SymbolKind::Field | SymbolKind::Constructor) {
        parts.extend(occurrence.definition.and_then(|span| comment_above(&analysis.sources, span)));
    }
    if let Some(word) = rule.filter(|rule| rule.arguments.is_empty())
        && let Some(built) = built()
    {
        let is_current = built
            .sources
            .files()
            .zip(analysis.sources.files())
            .all(|(then, now)| then.1.text() == now.1.text());
        let category = analysis.program[word.category].name;
        if let Some(tables) = built
            .grammar
            .as_ref()
            .and_then(|grammar| inflection::tables(grammar, word.name.as_str(), category.as_str()))
        {
            parts.extend((!is_current).then(|| "As it was when the grammar last built:".to_owned()));
            parts.push(tables);
        }
    }
    let contents = json!({ "kind": "markdown", "value": parts.join("\n\n") });
    Some(json!({ "contents": contents, "range": locator.location(occurrence.span)?.range }))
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
