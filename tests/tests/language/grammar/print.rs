//! Writes a grammar as source files.

use super::syntax::{Category, Condition, Field, Grammar, Linref, Mark, Operator, Param, Rule, Text};

/// The name and the text of each file. The first is the one to compile.
pub(crate) fn files(grammar: &Grammar) -> Vec<(&'static str, String)> {
    let printer = Printer { grammar, arguments: &[0] };
    let categories = grammar.categories.iter().filter(|category| category.literal.is_none());
    let mut lines = printer.flags();
    lines.push("param P = P0 | P1".into());
    lines.extend(categories.clone().map(|category| printer.lincat(category)));
    lines.push("lincat Spare = { s : Str }".into());
    lines.extend(grammar.linref.iter().map(|linref| printer.linref(linref)));
    let mut functions = Vec::new();
    for (name, arguments, category, body) in printer.declarations() {
        let variables = arguments.iter().enumerate().map(|(place, category)| match grammar.is_gf {
            true => format!(" x{place}"),
            false => format!(" (x{place} : {category})"),
        });
        let result = if grammar.is_gf { String::new() } else { format!(" : {category}") };
        lines.push(format!("lin {name}{}{result} = {body}", variables.collect::<String>()));
        functions.push(format!("fun {name} : {}", [&arguments[..], &[category]].concat().join(" -> ")));
    }
    let module = |head: &str, lines: &[String]| format!("{head} = {{\n  {};\n}}\n", lines.join(";\n  "));
    if !grammar.is_gf {
        return vec![("g.cp", module("concrete G", &lines))];
    }
    let names = categories.map(|category| category.name).chain(["Spare"]);
    functions.splice(..0, names.map(|name| format!("cat {name}")));
    vec![("G.gf", module("concrete G of Abs", &lines)), ("Abs.gf", module("abstract Abs", &functions))]
}

struct Printer<'a> {
    grammar: &'a Grammar,
    /// The categories of `x0`, `x1` and so on.
    arguments: &'a [usize],
}

impl Printer<'_> {
    fn flags(&self) -> Vec<String> {
        let spelling = self.grammar.spelling;
        let flags = [
            ("fold_case", spelling.folds_case.then_some("yes")),
            ("ignore_marks", spelling.ignores_macron.then_some("macron")),
            ("same_letters", spelling.joins_u_and_v.then_some("uv")),
            ("enclitics", self.grammar.enclitic.map(|word| word.trim_start_matches('-'))),
        ];
        flags.into_iter().filter_map(|(name, value)| Some(format!("flags {name} = \"{}\"", value?))).collect()
    }

    fn lincat(&self, category: &Category) -> String {
        let string = if self.grammar.is_gf { "Str" } else { "Set" };
        let table = if category.is_table { "P => " } else { "" };
        let t = if category.has_t { format!("; t : {string}") } else { String::new() };
        let g = if category.has_g { "; g : P" } else { "" };
        format!("lincat {} = {{ s : {table}{string}{t}{g} }}", category.name)
    }

    fn linref(&self, linref: &Linref) -> String {
        let body = match linref {
            Linref::Pick(fields) => {
                fields.iter().map(|&field| self.field(0, field)).collect::<Vec<_>>().join(" | ")
            }
            Linref::Compute(text) => self.text(text),
        };
        format!("linref S = \\x0 -> {body}")
    }

    /// The name, the arguments' categories, the category and the value of each rule.
    fn declarations(&self) -> Vec<(String, Vec<&str>, &str, String)> {
        let grammar = self.grammar;
        let name = |&category: &usize| grammar.categories[category].name;
        let own = grammar.rules.iter().map(|rule| {
            let body = Printer { grammar, arguments: &rule.arguments }.body(rule);
            (rule.name.clone(), rule.arguments.iter().map(name).collect(), name(&rule.category), body)
        });
        let words = grammar.words.iter().map(|word| format!("\"{word}\""));
        let all: Vec<String> = words.chain(grammar.marks.iter().map(|&mark| self.mark(mark))).collect();
        let arguments = if grammar.has_spare_rule { vec!["Spare"] } else { Vec::new() };
        own.chain([("spare".into(), arguments, "Spare", format!("{{ s = {} }}", all.join(" ++ ")))]).collect()
    }

    fn body(&self, rule: &Rule) -> String {
        let category = self.grammar.categories[rule.category];
        let head = if rule.has_loop { "for p : P do " } else { "" };
        let table = if category.is_table { "\\\\k => " } else { "" };
        let t = if category.has_t { format!("; t = {}", self.text(&rule.t)) } else { String::new() };
        let g = if category.has_g { format!("; g = {}", param(rule.g)) } else { String::new() };
        format!("{head}{{ s = {table}{}{t}{g} }}", self.text(&rule.s))
    }

    fn text(&self, text: &Text) -> String {
        let parts: Vec<String> = text.parts.iter().map(|part| self.text(part)).collect();
        let infix = |operator: &str| format!("({})", parts.join(operator));
        let rows = || format!("{{ P0 => {}; P1 => {} }}", parts[0], parts[1]);
        match &text.operator {
            Operator::Word(word) => format!("\"{word}\""),
            Operator::Empty => "[]".into(),
            &Operator::Mark(mark) => self.mark(mark),
            Operator::NonExist => self.predefined("nonExist"),
            Operator::NoVariants => "(variants {})".into(),
            Operator::Skip => "skip".into(),
            &Operator::Argument(argument, field) => self.field(argument, field),
            Operator::Concat => infix(" ++ "),
            Operator::Interleave => infix(" || "),
            Operator::Either => infix(" \\/ "),
            Operator::Lock => format!("`({})", parts[0]),
            Operator::Variants(number) if number % 2 == 0 => infix(" | "),
            Operator::Variants(_) => format!("(variants {{ {} }})", parts.join("; ")),
            Operator::For(_) => format!("(for q : P do case q of {})", rows()),
            &Operator::Case(key) => format!("(case {} of {})", param(key), rows()),
            Operator::If(test) => {
                format!("(if {} then {} else {})", self.condition(test), parts[0], parts[1])
            }
            Operator::Pre(prefixes) => {
                let keys =
                    prefixes.iter().map(|case| format!("\"{}\"", case.join("\" | \""))).chain(["_".into()]);
                let cases: Vec<_> = keys.zip(&parts).map(|(key, form)| format!("{key} => {form}")).collect();
                format!("(pre {{ {} }})", cases.join("; "))
            }
            Operator::Twice => {
                let string = if self.grammar.is_gf { "Str" } else { "Set" };
                format!("(let y : {string} = {} in y ++ y)", parts[0])
            }
        }
    }

    fn condition(&self, condition: &Condition) -> String {
        match condition {
            &Condition::HasWords(argument, field) => self.field(argument, field),
            Condition::Not(inner) => format!("(not {})", self.condition(inner)),
            Condition::And(both) => {
                format!("({} and {})", self.condition(&both[0]), self.condition(&both[1]))
            }
            Condition::Or(both) => format!("({} or {})", self.condition(&both[0]), self.condition(&both[1])),
        }
    }

    fn field(&self, argument: usize, field: Field) -> String {
        match field {
            Field::S(key) if self.grammar.categories[self.arguments[argument]].is_table => {
                format!("(x{argument}.s ! {})", param(key))
            }
            Field::S(_) => format!("x{argument}.s"),
            Field::T => format!("x{argument}.t"),
        }
    }

    fn mark(&self, mark: Mark) -> String {
        self.predefined(match mark {
            Mark::Bind => "BIND",
            Mark::SoftBind => "SOFT_BIND",
            Mark::SoftSpace => "SOFT_SPACE",
            Mark::Capital => "CAPIT",
            Mark::AllCapitals => "ALL_CAPIT",
        })
    }

    fn predefined(&self, name: &str) -> String {
        format!("{}{name}", if self.grammar.is_gf { "Predef." } else { "" })
    }
}

fn param(param: Param) -> String {
    match param {
        Param::Value(value) => format!("P{value}"),
        Param::Key => "k".into(),
        Param::Loop => "p".into(),
        Param::Of(argument) => format!("x{argument}.g"),
        Param::Variants(_) => "(P0 | P1)".into(),
    }
}
