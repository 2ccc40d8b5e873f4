//! From typed sentences to tokens and readings.

use compa_text::{Reader, Sentence, TokenKind, check_setting, spelling};
use idl_pmcfg::{
    Category, Declaration, Expr, Grammar, GrammarBuilder, Literal, NewEntry, Rule, Setting, Spacing,
};

/// Each entry is `CATEGORY NAME` or `CATEGORY NAME FORM`, and is its own first form.
fn grammar(entries: &[&str], flags: &[(&str, &str)], rule: Expr) -> Grammar {
    let mut builder = GrammarBuilder::new("Test");
    let names = ["N", "PN", "X"];
    let categories = names.map(|name| builder.add_category(Category::new(name, ["first", "second"])));
    for entry in entries {
        let parts: Vec<&str> = entry.split(' ').collect();
        let category = categories[names.iter().position(|name| *name == parts[0]).unwrap()];
        let forms = [1, 2].map(|place| parts.get(place).map_or_else(Expr::nothing, |form| Expr::words(form)));
        builder.add_entry(NewEntry::prepare(parts[1], category, &[], &forms, None).unwrap());
    }
    let declaration = builder.declare(Declaration::new("rule", [], categories[2]));
    builder.add_rule(Rule::new(declaration, [rule, Expr::nothing()]));
    flags.iter().for_each(|&(name, value)| builder.add_setting(Setting::new(name, value, None)));
    builder.set_spelling(spelling(builder.settings()));
    builder.build().unwrap()
}

fn plain(entries: &[&str], flags: &[(&str, &str)]) -> Grammar {
    grammar(entries, flags, Expr::empty())
}

/// Shows cuts as `|` and joints as `+`. Unknown tokens end in `?`, guessed ones in `~`, and ignored
/// ones stand in `‹›`.
fn tokens(sentence: &Sentence) -> String {
    let shown = sentence.tokens.iter().map(|token| {
        assert_eq!(sentence.text[token.bytes.clone()], token.text);
        let text = |position| {
            if sentence.lattice.is_joint(position) { "+" } else { sentence.lattice.text(position) }
        };
        let cut = token
            .positions
            .clone()
            .map(text)
            .collect::<Vec<_>>()
            .join("|")
            .replace("+|", "+")
            .replace("|+", "+");
        match token.kind {
            TokenKind::Known => cut,
            TokenKind::Guessed => cut + "~",
            TokenKind::Unknown => cut + "?",
            TokenKind::Ignored => format!("‹{}›", token.text),
        }
    });
    shown.collect::<Vec<_>>().join(" ")
}

fn check_tokens(grammar: &Grammar, text: &str, expected: &str) {
    assert_eq!(tokens(&Reader::new(grammar).read(text)), expected);
}

/// Each reading as `typed=entry`.
fn readings(grammar: &Grammar, sentence: &Sentence) -> String {
    let shown = sentence.lattice.readings().iter().map(|reading| {
        let typed = &sentence.text[sentence.bytes(reading.span.clone())];
        assert_eq!(typed, sentence.word(reading.span.clone()));
        format!("{typed}={}", grammar.lexicon().entry(reading.entry).name())
    });
    shown.collect::<Vec<_>>().join(" ")
}

fn check_readings(grammar: &Grammar, text: &str, expected: &str) {
    assert_eq!(readings(grammar, &Reader::new(grammar).read(text)), expected);
}

#[test]
fn only_punctuation_that_the_grammar_knows_is_kept() {
    let known = grammar(&["N rosa", "X <b>", "X l'", "X e.g."], &[], Expr::words("( ! 1 )"));
    check_tokens(&known, "«Rosa, rosa...»", "‹«› Rosa ‹,› rosa ‹...› ‹»›");
    check_tokens(&known, "(!1) ((2", "( ! 1 ) ( ( 2?");
    check_tokens(&known, "<b>, l’rosa e.g., rosa—rosa", "<b> ‹,› l’ rosa e.g. ‹,› rosa ‹—› rosa");
    check_tokens(&known, "[12] ro<s>a ro(s)a", "‹[12]› ro<s>a ro? ( s? ) a?");
}

#[test]
fn odd_spaces_and_accents_make_no_difference() {
    let known = plain(&["N rēs", "N fīlia"], &[]);
    check_readings(
        &known,
        "\u{feff}rēs\u{a0}re\u{304}s\u{200b}fī\u{ad}lia\t",
        "\u{feff}rēs=rēs re\u{304}s=rēs fī\u{ad}lia=fīlia",
    );
}

#[test]
fn capitals_also_get_small_readings() {
    let known = plain(&["N gallus", "PN Gallus", "PN Roma"], &[]);
    check_readings(&known, "Gallus gallus roma ROMA", "Gallus=Gallus Gallus=gallus gallus=gallus ROMA=Roma");
}

#[test]
fn declared_spellings_are_one_word() {
    let flags = [("fold_case", "yes"), ("same_letters", "uv ij"), ("ignore_marks", "macron U+0306")];
    check_readings(&plain(&["N iuvenis"], &flags), "IVVENIS Jŭuenīs", "IVVENIS=iuvenis Jŭuenīs=iuvenis");
}

#[test]
fn numbers_are_whole_where_a_literal_takes_them() {
    check_tokens(&grammar(&[], &[], Expr::literal(Literal::Float)), "-3.14, 7", "-3.14 ‹,› 7?");
}

#[test]
fn bound_words_keep_whole_and_split_readings() {
    let entries = ["N us", "X que", "X usque", "X u", "N capra", "X ,"];
    let bound = grammar(&entries, &[], Expr::spacing(Spacing::Bind));
    check_tokens(&bound, "Capraque usque capraq capra,", "Capra+que us+que capraq? capra +,");
    check_readings(&bound, "usque", "usque=usque us=us que=que");
    check_tokens(&plain(&entries, &[]), "capraque", "capraque?");
}

#[test]
fn enclitics_are_split_off_and_the_whole_word_stays() {
    let entries =
        ["N vir virum", "N finis fine", "X fi", "X me", "X usque", "X que", "X cum", "X ne", "X -ne"];
    let known = plain(&entries, &[("enclitics", "que ne"), ("enclitics", "cum")]);
    check_tokens(&known, "VIRUMQUE usque mecumque xque que", "VIRUM|QUE usque me|cum|que xque? que");
    check_readings(&known, "fine ne", "fine=finis fi=fi ne=-ne ne=ne");
    let given = Reader::new(&known).read_tokens(&["virumque", "-que", ",", "ne"]);
    assert_eq!(tokens(&given), "virumque? -que ‹,› ne");
    assert_eq!(readings(&known, &given), "-que=que ne=ne ne=-ne");
}

#[test]
fn unknown_words_are_guessed_where_the_grammar_asks() {
    let entries = ["N rosa rosam", "N lupus lupum", "PN Iulia Iuliam", "X que"];
    let known = plain(&entries, &[("guess", "N PN"), ("enclitics", "que")]);
    check_tokens(&known, "rosam fibulam caltamque 42", "rosam fibulam~ caltam|que~ 42?");
    check_tokens(&plain(&entries, &[]), "fibulam", "fibulam?");
    let best = |text| {
        let sentence = Reader::new(&known).read(text);
        let guessed = sentence.lattice.readings().iter().filter(|reading| reading.guessed);
        let reading = guessed.min_by_key(|reading| sentence.guess(reading).unwrap().cost).unwrap();
        let model = known.lexicon().entry(reading.entry);
        let lemma = sentence.guessed_lemma(&known, reading, model.name()).unwrap();
        format!("{lemma} {} {}", known.category(model.category()).name, reading.field)
    };
    assert_eq!(best("rosa fībulam"), "fībula N 1");
    assert_eq!(best("rosa Lesbiam"), "Lesbia PN 1");
    assert_eq!(best("Agnum"), "agnus N 1");
}

#[test]
fn running_text_is_split_into_sentences() {
    let known = plain(&[], &[("sentence_ends", ". ? ;"), ("abbreviations", "M. Sex.")]);
    let text = " Venit (M. Sex. Cato)\nad nos; « erant sex. » \"Quid?\" 3.5! et . . . sic\n \nfinis";
    let expected =
        ["Venit (M. Sex. Cato)\nad nos;", "« erant sex. »", "\"Quid?\"", "3.5! et . . .", "sic", "finis"];
    assert_eq!(Reader::new(&known).split(text), expected);
    assert_eq!(Reader::new(&plain(&[], &[])).split("a; b! c"), ["a; b!", "c"]);
}

#[test]
fn suggestions_agree_with_a_plain_search() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let mut word = || (0..rng.usize(3..8)).map(|_| rng.char('a'..='d')).collect::<String>();
    let stems: Vec<String> = (0..40).map(|_| word()).collect();
    let entries: Vec<String> = stems.iter().map(|stem| format!("N {stem} {stem}ab")).collect();
    let known = plain(&entries.iter().map(String::as_str).collect::<Vec<_>>(), &[]);
    for typed in (0..300).map(|_| word()) {
        let forms = stems.iter().flat_map(|stem| [stem.clone(), format!("{stem}ab")]);
        let least = forms.map(|form| strsim::osa_distance(&typed, &form)).min();
        let expected = least.filter(|&distance| distance <= if typed.len() < 5 { 1 } else { 2 });
        let found = Reader::new(&known).nearest(&typed);
        assert_eq!(found.first().map(|form| strsim::osa_distance(&typed, form)), expected, "{typed}");
    }
    assert_eq!(Reader::new(&grammar(&[], &[], Expr::words("Rōmānī"))).nearest("romani"), ["Rōmānī"]);
}

#[test]
fn flags_are_checked() {
    assert_eq!(check_setting("startcat", "S"), None);
    assert_eq!(check_setting("ignore_marks", "macron U+0306"), Some(Ok(())));
    let faults =
        [("fold_case", "true"), ("same_letters", "u"), ("ignore_marks", "makron"), ("abbreviations", "Cn")];
    for (name, value) in faults {
        assert!(check_setting(name, value).unwrap().unwrap_err().contains(value));
    }
}
