use idl_pmcfg::{
    Category, Declaration, Expr, FeatureValue, Grammar, GrammarBuilder, GrammarError, MAX_EXPRESSION_DEPTH,
    Requirement, Rule, Spelling,
};

/// Builds `r : S -> S` with these rules.
fn build(rules: impl IntoIterator<Item = Expr>, change: impl Fn(&mut Rule)) -> Result<Grammar, GrammarError> {
    let mut builder = GrammarBuilder::new("Test");
    let category = builder.add_category(Category::new("S", ["s"]));
    let declaration = builder.declare(Declaration::new("r", [("x", category)], category));
    for field in rules {
        let mut rule = Rule::new(declaration, [field]);
        change(&mut rule);
        builder.add_rule(rule);
    }
    builder.build()
}

fn check_refusal(field: Expr, change: impl Fn(&mut Rule), expected: &str) {
    let message = build([field], change).unwrap_err().to_string();
    assert!(message.starts_with("`r` ") && message.contains(expected), "{message}");
}

fn show(grammar: &Grammar) -> String {
    grammar.rule_ids().map(|rule| grammar.show_rule(rule).to_string()).collect()
}

#[test]
fn parts_that_do_not_fit_are_refused() {
    check_refusal(Expr::argument(1, 0), |_| {}, "an argument that it does not have");
    check_refusal(Expr::argument(0, 1), |_| {}, "a field that the argument does not have");
    check_refusal(Expr::empty(), |rule| rule.fields.clear(), "its fields");
    check_refusal(Expr::empty(), |rule| rule.features.push(FeatureValue::Fixed(0)), "its features");
    let requirement = Requirement { argument: 0, feature: 0, value: 0 };
    check_refusal(Expr::empty(), |rule| rule.requirements.push(requirement), "reads a feature");
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth: usize| {
        (0..depth).fold(Expr::words("a"), |inner, level| match level % 2 {
            0 => Expr::concat([inner, Expr::words("b")]),
            _ => Expr::interleave([inner, Expr::words("c")]),
        })
    };
    assert!(show(&build([nested(MAX_EXPRESSION_DEPTH)], |_| {}).unwrap()).ends_with(r#"++ "b" || "c""#));
    check_refusal(nested(MAX_EXPRESSION_DEPTH + 1), |_| {}, "the limit is 1000");
}

#[test]
fn an_exponential_tree_stays_a_small_graph() {
    let doubled = || (0..200).fold(Expr::argument(0, 0), |half, _| Expr::concat([half.clone(), half]));
    let grammar = Grammar::from_bytes(build([doubled(), doubled()], |_| {}).unwrap().to_bytes()).unwrap();
    assert_eq!(grammar.rules().len(), 1);
    assert!(grammar.rule_ids().all(|rule| grammar.rule_size(rule) <= 201));
    assert!(show(&grammar).len() < 100_000);
}

#[test]
fn rules_are_shown_with_names() {
    let expected = r#"and : N{g = head.g} <- (head : N) (conj : N{g = Fem})
  s Nom = head[s Nom] || `(conj[s Nom] ++ BIND ++ "que" \/ [])
  s Acc = ordered {`head[s Acc], `pre {"a" | "e" => "atque"; _ => "ac"}, `<Int>; 1 < 3}"#;
    assert_eq!(show(&crate::sample()), expected);
}

#[test]
fn spellings_fold() {
    let plain = Spelling::default;
    assert_eq!(plain().fold("Re\u{304}s"), "Rēs");
    assert_eq!(plain().with_same_letters("uv").fold("Vīvō"), "Uīuō");
    assert_eq!(plain().with_same_letters("ij").with_same_letters("yj").fold("ijy"), "yyy");
    assert_eq!(plain().ignoring('\u{304}').fold("ā\u{301}"), "á");
    assert_eq!(plain().folding_case().fold("ΛΌΓΟΣ"), plain().folding_case().fold("λόγος"));
}
