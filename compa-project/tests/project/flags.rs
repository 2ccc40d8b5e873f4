//! Flags are carried into the grammar, and their faults are located.

use crate::support::Project;

fn with_flags(flags: &str) -> Project {
    let text = format!(
        r#"concrete A = {{ flags {flags} lincat S = {{ s : Set }}; lin w : S = {{ s = "vivo" }}; }}"#
    );
    Project::new(&[("a.cp", &text)])
}

#[test]
fn spelling_flags_take_effect() {
    assert!(with_flags(r#"fold_case = "yes"; same_letters = "uv";"#).open("a.cp").knows_word("VIUO"));
}

#[test]
fn wrong_flags_are_located() {
    let check = |flags, expected: &[&str]| assert_eq!(with_flags(flags).diagnostics("a.cp"), expected);
    check(r#"fold_case = "maybe";"#, &[r#"E0501 at "maybe""#]);
    check(r#"guess = "S Noun";"#, &[r#"E0501 at guess = "S Noun""#]);
    check(r#"tag = "S : NOUNS";"#, &[r#"E0501 at tag = "S : NOUNS""#]);
    check(r#"enclitic = "que"; coding = utf8;"#, &[r#"W0501 at enclitic = "que""#]);
}

#[test]
fn weights_may_be_missing_but_not_damaged() {
    let mut project = with_flags(r#"weights = "data/a.weights";"#);
    project.options.cache = Some(project.path("cache"));
    assert_eq!(project.diagnostics("a.cp"), [r#"W0502 at "data/a.weights""#]);
    project.write("data/a.weights", "not weights");
    assert_eq!(project.failure("a.cp"), "a.cp has errors");
    assert_eq!(project.diagnostics("a.cp"), [r#"E0502 at "data/a.weights""#]);
}
