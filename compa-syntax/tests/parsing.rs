//! The shapes of syntax trees. The wording of syntax errors is tested with the checker's, in `compa-typeck`.

use compa_syntax::ast::{DeclarationKind, Expr, ExprKind};
use compa_syntax::{
    Dialect, FileId, Position, SourceMap, did_you_mean, is_code, parse_expression, parse_module, quoted_list,
};

/// The tree with every node in brackets.
fn shape(expr: &Expr) -> String {
    let node = |head: &str, parts: Vec<&Expr>| {
        format!("({head} {})", parts.into_iter().map(shape).collect::<Vec<_>>().join(" "))
    };
    match &expr.kind {
        ExprKind::Name(name) => name.to_string(),
        ExprKind::String(text) => format!("'{text}'"),
        ExprKind::Operation(operator, parts) => node(&format!("{operator:?}"), parts.iter().collect()),
        ExprKind::Lock(body) => node("Lock", vec![body]),
        ExprKind::Not(body) => node("Not", vec![body]),
        ExprKind::If(parts) => node("If", parts.iter().collect()),
        ExprKind::For(_, body) => node("For", vec![body]),
        ExprKind::TableLambda(_, body) => node("Table", vec![body]),
        ExprKind::Let(_, body) => node("Let", vec![body]),
        ExprKind::Case(subject, _) => node("Case", vec![subject]),
        ExprKind::Select(parts) => node("Select", parts.iter().collect()),
        ExprKind::Extend(parts) => node("Extend", parts.iter().collect()),
        ExprKind::TableType(parts) => node("=>", parts.iter().collect()),
        ExprKind::FunctionType(_, parts) => node("->", parts.iter().collect()),
        ExprKind::Project(record, label) => format!("{}.{}", shape(record), label.name),
        ExprKind::Apply(function, arguments) => node(&shape(function), arguments.iter().collect()),
        other => panic!("{other:?}"),
    }
}

#[track_caller]
fn check(text: &str, expected: &str) {
    assert_eq!(shape(&parse_expression(text, FileId::default()).unwrap()), expected);
}

#[test]
fn operators_bind_as_the_manual_lists_them() {
    check(r"a | b \/ c || d ++ `e", "(Variants a (Either b (Interleave c (Concat d (Lock e)))))");
    check(r"`a ++ b || c \/ d | e", "(Variants (Either (Interleave (Concat (Lock a) b) c) d) e)");
    check("`a or b and not c + d ! f e.s", "(Lock (Or a (And b (Not (Glue c (Select d (f e.s)))))))");
    check("a ! b ! c ** d", "(Extend (Select (Select a b) c) d)");
    check("A * B * C -> P => Q => R", "(-> (Product A B C) (=> P (=> Q R)))");
}

#[test]
fn binding_forms_reach_as_far_right_as_they_can() {
    check("a ++ if b then c else d || e", "(Concat a (If b c (Interleave d e)))");
    check(r"\\x : P => for y : P do a | b", "(Table (For (Variants a b)))");
    check("a || b where { a = c }", "(Let (Interleave a b))");
}

#[test]
fn neighbours_tell_keywords_from_names() {
    check("case case of { _ => a }", "(Case case)");
    check("f case in ++ t ! case", "(Concat (f case in) (Select t case))");
    check("if case then pre else x.if", "(If case pre x.if)");
    check("let x = t ! case in t ! case where { y = x }", "(Let (Let (Select t case)))");
    check("let in = a in in.s", "(Let in.s)");
    check("'if' ++ 'a-b'", "(Concat if a-b)");
}

#[test]
fn every_keyword_can_name_a_rule_or_a_field_and_most_an_argument() {
    let ours = "and do else for if not or skip then table lin lincat param";
    let others = "abstract case cat concrete data def flags fun in include incomplete instance interface let lindef \
                  linref of open oper pattern pre printname resource strs variants where with";
    for word in ours.split(' ').chain(others.split(' ')) {
        let mut rules = vec!["K : S = { K = x.K }", "K (x : S) : S = x"];
        if others.split(' ').any(|other| other == word) {
            rules.push("r (K : S) : S = for K : P do table P [K; K; f K K.s ! K ++ K]");
        }
        for rule in rules {
            let text = format!("concrete A = {{ lin {rule}; {rule}\n; }}").replace('K', word);
            let (module, errors) = parse_module(&text, FileId::default(), Dialect::Compa);
            assert_eq!((module.unwrap().declarations.len(), errors), (2, vec![]), "{text}");
        }
    }
}

#[test]
fn strings_and_names_are_read_as_meant() {
    check(r#""a\"b\\c\257" ++ [] ++ ["d e"]"#, r#"(Concat 'a"b\cā' '' 'd e')"#);
    check("re\u{304}s' ++ \"a\u{304}\" {- -- -} ++ θεά -- {-", "(Concat rēs' 'ā' θεά)");
}

#[test]
fn gf_strings_keep_their_combining_marks() {
    let (module, errors) =
        parse_module("resource R = { oper for = \"a\u{304}\" ; }", FileId::default(), Dialect::Gf);
    assert_eq!(errors, []);
    let DeclarationKind::Oper(oper) = &module.unwrap().declarations[0].kind else { panic!() };
    assert_eq!(shape(oper.value.as_ref().unwrap()), "'a\u{304}'");
}

#[test]
fn every_proper_prefix_has_an_error_inside_it() {
    let text = "concrete Ā = {\n param P = X | Y P;\n lin r (x : S) : S = { s = table { X => \"ā\" } ! <x>.p1 }; -- c\n}";
    for end in (0..=text.len()).filter(|&end| text.is_char_boundary(end)) {
        let (_, errors) = parse_module(&text[..end], FileId::default(), Dialect::Compa);
        assert_eq!(errors.is_empty(), end == text.len(), "{}", &text[..end]);
        assert!(errors.iter().all(|error| text[..end].get(error.span().range()).is_some()));
    }
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let text = format!("concrete A = {{ lin\n{} }}", "a : S = { ( ;\n".repeat(10_000));
    let (_, errors) = parse_module(&text, FileId::default(), Dialect::Compa);
    assert_eq!((errors.len(), errors[100].code), (101, "E0105"));
}

#[test]
fn strings_and_comments_are_not_code() {
    assert_eq!(
        ["a.", "\"a\"", "-- a\n", "\"a", "-- a", "{- a\n"].map(is_code),
        [true, true, true, false, false, false]
    );
}

#[test]
fn columns_count_characters() {
    let mut sources = SourceMap::new();
    let file = sources.add("a.cp", "ab\r\nāē x\n");
    assert_eq!(sources[file].position(9), Position { line: 2, column: 4 });
    assert_eq!([1, 2, 3, 4].map(|line| sources[file].line_range(line)), [0..2, 4..10, 11..11, 11..11]);
}

#[test]
fn suggestions_are_near_and_lists_short() {
    assert_eq!(did_you_mean("nuon", ["verb", "noun", "nouns"]).unwrap(), "did you mean `noun`?");
    assert_eq!(did_you_mean("x", ["y", "verb"]), None);
    assert_eq!(quoted_list(1..=3, "or"), "`1`, `2` or `3`");
    assert!(quoted_list(1..=20, "and").ends_with("`12` and 8 more"));
}
