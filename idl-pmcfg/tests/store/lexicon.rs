use std::collections::BTreeSet;

use fastrand::Rng;
use idl_pmcfg::{
    Capitalisation, Category, CategoryId, Expr, ExprKind, Grammar, GrammarBuilder, Guesser, NewEntry,
    Spacing, Spelling,
};

fn build<const N: usize>(spelling: &Spelling, entries: &[(String, [Expr; N])]) -> (Grammar, CategoryId) {
    let mut builder = GrammarBuilder::new("Test");
    let category = builder.add_category(Category::new("W", (0..N).map(|field| field.to_string())));
    for (name, fields) in entries {
        builder.add_entry(NewEntry::prepare(name, category, &[], fields, None).unwrap());
    }
    builder.set_spelling(spelling.clone());
    (Grammar::from_bytes(builder.build().unwrap().to_bytes()).unwrap(), category)
}

fn random_word(rng: &mut Rng) -> String {
    let letters = ["a", "ā", "a\u{304}", "\u{301}", "u", "V", "ς", "Σ", "1", ":"];
    (0..rng.usize(1..7)).map(|_| letters[rng.usize(..letters.len())]).collect()
}

fn random_cell(rng: &mut Rng, stem: &str) -> Expr {
    let piece = |rng: &mut Rng| match rng.u8(..6) {
        0 => Expr::spacing(Spacing::Bind),
        1 => Expr::words(&random_word(rng)),
        2 => Expr::words(stem),
        _ => Expr::words(&(stem.to_owned() + &random_word(rng))),
    };
    Expr::choice((0..rng.u8(..4)).map(|_| Expr::concat((0..rng.u8(..3)).map(|_| piece(rng)))))
}

fn alternatives(cell: &Expr) -> Vec<&Expr> {
    match cell.kind() {
        ExprKind::Nothing => Vec::new(),
        ExprKind::Choice(parts) => parts.iter().collect(),
        _ => vec![cell],
    }
}

/// The words of an alternative, and whether each is all of it.
fn words(alternative: &Expr) -> Vec<(&str, bool)> {
    let pieces = alternative.parts().map(|part| (part, false)).chain([(alternative, true)]);
    let word = |(piece, whole)| {
        if let ExprKind::Word(word) = Expr::kind(piece) { Some((&**word, whole)) } else { None }
    };
    pieces.filter_map(word).collect()
}

#[test]
fn the_index_agrees_with_a_plain_list() {
    let folding = Spelling::default().folding_case().with_same_letters("uv").ignoring('\u{304}');
    for seed in 0..60 {
        let (rng, spelling) =
            (&mut Rng::with_seed(seed), [&folding, &Spelling::default()][seed as usize % 2].clone());
        let entry = |number| {
            let stem = random_word(rng);
            (format!("w{number}"), [(); 4].map(|()| random_cell(rng, &stem)))
        };
        let entries: Vec<_> = (0..12).map(entry).collect();
        let (grammar, category) = build(&spelling, &entries);
        let lexicon = grammar.lexicon();
        let (mut list, mut nullable) = (BTreeSet::new(), BTreeSet::new());
        for (entry, (name, cells)) in lexicon.entries().zip(&entries) {
            assert_eq!(lexicon.find(name).collect::<Vec<_>>(), [entry.id()]);
            for (field, cell) in (0..).zip(cells) {
                assert_eq!(entry.field(field), *cell, "seed {seed}");
                for found in alternatives(cell).into_iter().map(words) {
                    nullable.extend(found.is_empty().then_some((entry.id(), field)));
                    list.extend(
                        found.into_iter().map(|(word, whole)| (entry.id(), field, whole, word.to_owned())),
                    );
                }
            }
        }
        let written: BTreeSet<String> = list.iter().map(|row| row.3.clone()).collect();
        for word in written.iter().cloned().chain((0..20).map(|_| random_word(rng))) {
            let same = list.iter().filter(|row| spelling.fold(&row.3) == spelling.fold(&word));
            let expected: BTreeSet<_> = same.map(|row| (row.0, row.1, row.2)).collect();
            let mut hits = Vec::new();
            lexicon.lookup(&word, |hit| hits.push((hit.entry, hit.field, hit.whole)));
            assert_eq!(hits, Vec::from_iter(expected), "seed {seed}: {word}");
        }
        let listed =
            (0..4).flat_map(|field| lexicon.nullable(category, field).map(move |entry| (entry, field)));
        assert_eq!(listed.collect::<BTreeSet<_>>(), nullable, "seed {seed}");
        let mut searched = BTreeSet::new();
        lexicon.search(|_| true, |word| _ = searched.insert(word.to_owned()));
        assert_eq!(searched, written, "seed {seed}");
    }
}

fn tables(rows: &[[&str; 2]]) -> (Grammar, CategoryId) {
    let entries: Vec<_> = rows.iter().map(|forms| (forms[0].to_owned(), forms.map(Expr::words))).collect();
    build(&Spelling::default(), &entries)
}

#[test]
fn words_that_inflect_alike_share_a_paradigm() {
    let (grammar, _) = tables(&[["talo", "talossa"], ["auto", "autossa"], ["kylä", "kylässä"]]);
    assert_eq!(grammar.lexicon().paradigm_count(), 2);
}

#[test]
fn a_declaration_keeps_its_distinct_entries_together() {
    let (grammar, _) = tables(&[["a", "b"], ["a", "c"], ["a", "b"], ["d", "b"], ["a", "b"]]);
    let firsts: Vec<_> =
        grammar.lexicon().entries().map(|entry| entry.first_of_declaration().index()).collect();
    assert_eq!(firsts, [0, 0, 2, 3]);
}

#[test]
fn only_plain_words_are_entries() {
    let (_, category) = tables(&[]);
    assert!(NewEntry::prepare("w", category, &[], &[Expr::lock(Expr::words("a b"))], None).is_none());
}

#[test]
fn copied_entries_make_the_same_lexicon() {
    let (grammar, _) = tables(&[["talo", "talossa"], ["on ollut", ""]]);
    let mut builder = GrammarBuilder::new("Test");
    builder.add_category(grammar.categories()[0].clone());
    grammar.lexicon().to_new_entries().for_each(|entry| builder.add_entry(entry));
    assert_eq!(builder.build().unwrap().to_bytes(), grammar.to_bytes());
}

#[test]
fn guesses_follow_the_words_that_end_alike() {
    let (grammar, category) = tables(&[["talo", "talossa"], ["katto", "katossa"], ["kissa", "kissassa"]]);
    let guesser = Guesser::new(grammar.lexicon(), &[category]);
    let best = |word| {
        let guess = guesser.guess(word, Capitalisation::Small).remove(0);
        let model = grammar.lexicon().entry(guess.entry);
        (guess.field, guess.inflect_like(model, word, model.name()))
    };
    assert_eq!(best("valossa"), (1, "valo".to_owned()));
    assert_eq!(best("matossa"), (1, "matto".to_owned()));
    assert_eq!(best("pöytä"), (0, "pöytä".to_owned()));
}
