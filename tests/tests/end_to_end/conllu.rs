//! CoNLL-U as other programs write it, and as Universal Dependencies wants it.

use compa_tests::Folder;

use crate::{BRACKETS, LATIN, STARTER};

/// A sentence whose rows have only an id and a form.
fn sentence(forms: &str) -> String {
    let rows = (1..).zip(forms.split(' ')).map(|(id, form)| format!("{id}\t{form}{}\n", "\t_".repeat(8)));
    rows.chain(["\n".to_owned()]).collect()
}

fn parse(grammar: &str, input: impl AsRef<[u8]>, flags: &[&str]) -> String {
    let folder = Folder::with_grammar(BRACKETS);
    folder.write("in.conllu", input);
    folder.run(&[&["parse", grammar, "-i", "in.conllu", "--format", "conllu"], flags].concat()).stdout
}

fn column(conllu: &str, number: usize) -> Vec<&str> {
    let rows = conllu.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    rows.filter(|row| row[0].parse::<usize>().is_ok()).map(|row| row[number]).collect()
}

#[test]
fn the_users_comments_are_kept_and_an_earlier_verdict_is_replaced() {
    let own =
        "# status = rejected\n# reason = gold\n# count = 3\n# pruned = by me\n# fragments = P.Oxy. 12\n";
    for forms in ["puella cantat", "puella puella"] {
        let once = parse(STARTER, own.to_owned() + &sentence(forms), &["--count"]);
        assert!(once.starts_with(own), "{once}");
        assert_eq!(parse(STARTER, &once, &["--count"]), once);
    }
}

#[test]
fn a_parsed_sentence_has_no_reason_but_the_users() {
    let input = "# status = parsed\n# reason = gold\n".to_owned() + &sentence("a");
    assert!(parse("g.cp", input, &[]).starts_with("# reason = gold\n"));
}

#[test]
fn a_multiword_token_keeps_its_features() {
    let token = "1-2\taa\t_\t_\t_\tTypo=Yes\t_\t_\t_\tNote=1\n";
    assert!(parse("g.cp", token.to_owned() + &sentence("a a"), &[]).contains(token));
}

#[test]
fn a_line_that_is_no_text_costs_one_sentence() {
    let (good, bad) = (sentence("a a"), sentence("a ? a").replace('?', "\0"));
    assert_eq!(column(&parse("g.cp", [&good[..], &bad, &good].concat(), &[]), 1).len(), 4);
    assert_eq!(
        column(&parse("g.cp", ["1\ta\t_\t_\t_\t_\t_\t_\t_\t_\n2\t\n\n", &good].concat(), &[]), 1).len(),
        2
    );
}

#[test]
fn conllu_plus_has_the_columns_that_it_names() {
    let plus =
        "# global.columns = ID LEMMA FORM MY:NOTE\n1\tx\tpuella\t*\n2\ty\tcantat\t*\n\n1\tz\tpuella\t*\n\n";
    let parsed = parse(STARTER, plus, &[]);
    assert_eq!(column(&parsed, 1), ["puella", "cantat", "puella"]);
    assert!(!parsed.contains("global.columns"));
}

#[test]
fn a_space_token_becomes_a_space() {
    for space in [" ", "\u{a0}", "\n", "\n\n"] {
        let rows = format!(
            "1\tpuella\t_\t_\t_\t_\t3\tnsubj\t_\tSpaceAfter=No\n2\t{space}\t{space}\tSPACE\t_SP\t_\t1\tdep\t_\tSpaceAfter=No\n\
             3\tcantat\t_\t_\t_\t_\t0\troot\t_\t_\n\n"
        );
        assert_eq!(parse(STARTER, rows, &[]), parse(STARTER, sentence("puella cantat"), &[]), "{space:?}");
    }
}

#[test]
fn further_trees_open_no_document() {
    let parsed = parse(
        "g.cp",
        "# newdoc id = d\n# newpar\n# sent_id = s\n".to_owned() + &sentence("a a a"),
        &["--trees", "2"],
    );
    let opening: Vec<&str> =
        parsed.lines().filter(|line| line.contains("new") || line.contains("sent_id")).collect();
    assert_eq!(opening, ["# newdoc id = d", "# newpar", "# sent_id = s", "# sent_id = s.2"]);
}

#[test]
fn a_file_is_known_by_its_name_or_its_first_line() {
    let folder = Folder::with_grammar(BRACKETS);
    for (name, start) in [("a.conll", "# a remark\n"), ("a.txt", ""), ("a", "\n# sent_id = 1\n")] {
        folder.write(name, start.to_owned() + &sentence("a a"));
        assert_eq!(folder.run(&["parse", "g.cp", "-i", name, "--format", "json"]).exits(0).json().len(), 1);
    }
}

#[test]
fn a_line_with_nothing_to_see_is_no_sentence() {
    let folder = Folder::with_grammar(BRACKETS);
    for flags in [&[][..], &["--split"]] {
        let run = folder
            .feed(&[&["parse", "g.cp", "--format", "conllu"], flags].concat(), "a\n\u{200b}\n\u{200e} \na\n");
        assert_eq!(run.exits(0).stdout.matches("sent_id").count(), 2);
    }
}

#[test]
fn punctuation_crosses_no_arc() {
    let random = &mut fastrand::Rng::with_seed(1);
    let mut punctuated = |text: &str| -> String {
        let marks = ["", "", "", ",", ", «", "» ,", ": ("];
        text.split(' ')
            .flat_map(|word| [word, marks[random.usize(..marks.len())], " "])
            .chain([".\n"])
            .collect()
    };
    let verses =
        ["aurea purpuream subnectit fibula vestem", "in nova fert animus mutatas dicere formas corpora"];
    let text: String = verses.iter().cycle().take(40).map(|verse| punctuated(verse)).collect();
    let parsed =
        Folder::default().feed(&["parse", LATIN, "--format", "conllu", "--timeout", "none"], text).stdout;
    assert_eq!(parsed.matches("sent_id").count(), 40);
    for block in parsed.split_terminator("\n\n") {
        let heads: Vec<usize> =
            ["0"].into_iter().chain(column(block, 6)).map(|head| head.parse().unwrap()).collect();
        let is_above = |above: usize, word: usize| {
            std::iter::successors(Some(word), |&word| (word > 0).then(|| heads[word]))
                .any(|each| each == above)
        };
        let between = |word: usize| word.min(heads[word]) + 1..word.max(heads[word]);
        for mark in (1..heads.len()).filter(|&word| column(block, 7)[word - 1] == "punct") {
            assert!(between(mark).all(|word| is_above(heads[mark], word)), "{block}");
            // An arc may pass over a mark of another phrase only if it passes over the mark's head too.
            for word in (1..heads.len()).filter(|&word| between(word).contains(&mark)) {
                let span = word.min(heads[word])..=word.max(heads[word]);
                assert!(is_above(heads[word], mark) || span.contains(&heads[mark]), "{block}");
            }
        }
    }
}
