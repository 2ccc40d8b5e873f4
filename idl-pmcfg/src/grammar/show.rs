//! Rules in a notation for people to read.

use std::fmt::{self, Display, Formatter};

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::nodes::address;
use crate::label::quoted;
use crate::{Category, Declaration, Expr, ExprKind, FeatureValue, Grammar, Rule, RuleId, Spacing};

/// A repeated expression with more operators and leaves than this is written once, under a name.
const LARGEST_REPEATED: usize = 12;

impl Grammar {
    /// Shows a rule: a line with its name, categories and features, and a line for each field.
    ///
    /// ```text
    /// modify : NP{g = head.g} <- (head : N{n = Sg}) (amod : A)
    ///   s Nom = head[s Nom] || amod[s Sg Nom]
    /// ```
    pub fn show_rule(&self, rule: RuleId) -> impl Display {
        let rule = self.rule(rule);
        let declaration = self.declaration(rule.declaration);
        ShownRule { grammar: self, rule, declaration, named: large_and_repeated(rule) }
    }

    /// The number of distinct operators, words and argument fields in a rule.
    pub fn rule_size(&self, rule: RuleId) -> usize {
        uses(self.rule(rule)).len()
    }
}

type Named<'a> = IndexMap<*const ExprKind, &'a Expr, FxBuildHasher>;

/// Each distinct expression of a rule, after its parts, and how often it is referred to.
fn uses(rule: &Rule) -> IndexMap<*const ExprKind, (&Expr, usize), FxBuildHasher> {
    let mut uses = IndexMap::<_, (_, usize), _>::default();
    let mut pending: Vec<_> = rule.fields.iter().rev().map(|field| (field, false)).collect();
    while let Some((expr, has_parts)) = pending.pop() {
        if has_parts || uses.contains_key(&address(expr)) {
            uses.entry(address(expr)).or_insert((expr, 0)).1 += 1;
        } else {
            pending.push((expr, true));
            pending.extend(expr.parts().map(|part| (part, false)));
        }
    }
    uses
}

fn large_and_repeated(rule: &Rule) -> Named<'_> {
    let (mut named, mut sizes) = (Named::default(), FxHashMap::default());
    for (key, (expr, count)) in uses(rule) {
        let size = 1 + expr.parts().map(|part| sizes[&address(part)]).sum::<usize>();
        let is_named = count > 1 && size > LARGEST_REPEATED;
        named.extend(is_named.then_some((key, expr)));
        sizes.insert(key, if is_named { 1 } else { size });
    }
    named
}

struct ShownRule<'a> {
    grammar: &'a Grammar,
    rule: &'a Rule,
    declaration: &'a Declaration,
    named: Named<'a>,
}

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Choice,
    Interleave,
    Concat,
    Atom,
}

impl Display for ShownRule<'_> {
    fn fmt(&self, output: &mut Formatter<'_>) -> fmt::Result {
        self.write_signature(output)?;
        for (name, field) in
            self.grammar.category(self.declaration.category).fields.iter().zip(&self.rule.fields)
        {
            write!(output, "\n  {name} = ")?;
            self.write_part(output, field, Level::Choice)?;
        }
        for (number, expr) in (1..).zip(self.named.values()) {
            write!(output, "\n  where ${number} = ")?;
            self.write_expr(output, expr, Level::Choice)?;
        }
        Ok(())
    }
}

impl ShownRule<'_> {
    fn argument(&self, place: u32) -> (String, &Category) {
        let arguments = &self.declaration.arguments;
        let own = &arguments[place as usize];
        let is_distinct = arguments.iter().filter(|other| other.name == own.name).count() == 1;
        let name = if is_distinct && !own.name.is_empty() {
            own.name.clone()
        } else {
            format!("{}#{}", own.name, place + 1)
        };
        (name, self.grammar.category(own.category))
    }

    fn write_signature(&self, output: &mut Formatter<'_>) -> fmt::Result {
        let category = self.grammar.category(self.declaration.category);
        let given = category.features.iter().zip(&self.rule.features).map(|(own, value)| match *value {
            FeatureValue::Fixed(value) => format!("{} = {}", own.name, own.values[value as usize]),
            FeatureValue::Inherited { argument, feature } => {
                let (name, category) = self.argument(argument);
                format!("{} = {name}.{}", own.name, category.features[feature as usize].name)
            }
        });
        write!(output, "{} : {}{}", self.declaration.name, category.name, braced(given))?;
        for place in 0..self.declaration.arguments.len() as u32 {
            let (name, category) = self.argument(place);
            let own = self.rule.requirements.iter().filter(|requirement| requirement.argument == place);
            let required = own.map(|requirement| {
                let feature = &category.features[requirement.feature as usize];
                format!("{} = {}", feature.name, feature.values[requirement.value as usize])
            });
            let arrow = if place == 0 { " <-" } else { "" };
            write!(output, "{arrow} ({name} : {}{})", category.name, braced(required))?;
        }
        for sign in &self.rule.punctuation {
            let (side, (name, _)) =
                (if sign.is_before { "before" } else { "after" }, self.argument(sign.argument));
            write!(output, " @{} {side} {name}", quoted(&sign.signs))?;
        }
        self.rule.marks.iter().try_for_each(|label| write!(output, " @{label}"))?;
        Ok(())
    }

    fn write_part(&self, output: &mut Formatter<'_>, part: &Expr, around: Level) -> fmt::Result {
        match self.named.get_index_of(&address(part)) {
            Some(index) => write!(output, "${}", index + 1),
            None => crate::deep(|| self.write_expr(output, part, around)),
        }
    }

    fn write_expr(&self, output: &mut Formatter<'_>, expr: &Expr, around: Level) -> fmt::Result {
        let mut infix = |parts: &[Expr], operator, level| {
            let (open, close) = if level < around { ("(", ")") } else { ("", "") };
            output.write_str(open)?;
            self.write_parts(output, parts, operator, level)?;
            output.write_str(close)
        };
        match expr.kind() {
            ExprKind::Concat(parts) => infix(parts, " ++ ", Level::Concat),
            ExprKind::Interleave(parts) => infix(parts, " || ", Level::Interleave),
            ExprKind::Choice(parts) => infix(parts, " \\/ ", Level::Choice),
            ExprKind::Empty | ExprKind::Mark(_) | ExprKind::Punctuation(_) => output.write_str("[]"),
            ExprKind::Nothing => output.write_str("variants {}"),
            ExprKind::Word(word) => output.write_str(&quoted(word)),
            ExprKind::Spacing(mark) => output.write_str(mark_name(*mark)),
            ExprKind::Literal(literal) => write!(output, "<{literal:?}>"),
            &ExprKind::Argument { argument, field } => {
                let (name, category) = self.argument(argument);
                write!(output, "{name}[{}]", category.fields[field as usize])
            }
            ExprKind::Lock(body) => {
                output.write_str("`")?;
                self.write_part(output, body, Level::Atom)
            }
            ExprKind::Ordered { parts, before } => {
                output.write_str("ordered {")?;
                self.write_parts(output, parts, ", ", Level::Choice)?;
                let pairs: Vec<_> =
                    before.iter().map(|(left, right)| format!("{} < {}", left + 1, right + 1)).collect();
                write!(output, "; {}}}", pairs.join(", "))
            }
            ExprKind::Case { selector, sides } => {
                let (name, category) = self.argument(selector.argument);
                let feature = &category.features[selector.feature as usize];
                write!(output, "case {name}.{} of {{", feature.name)?;
                for (place, side) in (0..).zip(sides) {
                    let values = feature.values.iter().zip(&selector.side_of_value);
                    let own = Vec::from_iter(
                        values.filter(|value| *value.1 == place).map(|value| value.0.as_str()),
                    );
                    write!(output, "{}{} => ", if place == 0 { "" } else { "; " }, own.join(" | "))?;
                    self.write_part(output, side, Level::Choice)?;
                }
                output.write_str("}")
            }
            ExprKind::Pre { cases, otherwise } => {
                output.write_str("pre {")?;
                for case in cases {
                    let prefixes: Vec<_> = case.prefixes.iter().map(|prefix| quoted(prefix)).collect();
                    write!(output, "{} => ", prefixes.join(" | "))?;
                    self.write_part(output, &case.form, Level::Choice)?;
                    output.write_str("; ")?;
                }
                output.write_str("_ => ")?;
                self.write_part(output, otherwise, Level::Choice)?;
                output.write_str("}")
            }
        }
    }

    fn write_parts(
        &self,
        output: &mut Formatter<'_>,
        parts: &[Expr],
        between: &str,
        level: Level,
    ) -> fmt::Result {
        for (place, part) in parts.iter().enumerate() {
            output.write_str(if place == 0 { "" } else { between })?;
            self.write_part(output, part, level)?;
        }
        Ok(())
    }
}

fn braced(items: impl Iterator<Item = String>) -> String {
    let items: Vec<String> = items.collect();
    if items.is_empty() { String::new() } else { format!("{{{}}}", items.join("; ")) }
}

fn mark_name(mark: Spacing) -> &'static str {
    match mark {
        Spacing::Bind => "BIND",
        Spacing::SoftBind => "SOFT_BIND",
        Spacing::SoftSpace => "SOFT_SPACE",
        Spacing::Capital => "CAPIT",
        Spacing::AllCapitals => "ALL_CAPIT",
    }
}
