use compa_treebank::Analyzer;

use crate::{FINNISH, arcs, compile, conllu, parse};

fn parsed(input: &str, use_tags: bool) -> String {
    let grammar = compile(FINNISH);
    parse(&grammar, &Analyzer::new(&grammar).unwrap(), input, use_tags)
}

#[test]
fn text_becomes_tagged_words_with_enclitics_as_multiword_tokens() {
    let expected = "
        # sent_id = 7
        # text = Ison näkeekö koira kirjan?
        # status = parsed
        1 Ison iso ADJ A Case=Acc|Number=Sing 5 amod
        2-3 näkeekö
        2 näkee sees VERB V VerbForm=Fin 0 root
        3 kö ko PART Clitic _ 2 discourse
        4 koira koira NOUN N Case=Nom|Number=Sing 2 nsubj
        5 kirjan kirja NOUN N Case=Acc|Number=Sing 2 obj _ SpaceAfter=No
        6 ? ? PUNCT _ _ 2 punct";
    assert_eq!(parsed("Ison  näkeekö koira kirjan?", false), conllu(expected));
}

#[test]
fn a_flag_can_single_out_one_word_and_remove_a_feature() {
    assert!(parsed("koira näkee kissat", false).contains("kissa\tNOUN\tN\tAnimacy=Anim|Case=Acc\t"));
}

#[test]
fn a_guessed_word_is_marked_and_gets_a_lemma() {
    assert!(
        parsed("koira näkee sohvan", false)
            .contains(&conllu("3 sohvan sohva NOUN N Case=Acc|Number=Sing 2 obj _ Guessed=Yes"))
    );
}

#[test]
fn words_that_no_argument_names_still_get_arcs() {
    assert_eq!(
        arcs(&parsed("vain koira näkee totta kai", false)),
        "vain<3:dep koira<3:nsubj:pass näkee<0:root totta<3:advmod kai<4:fixed"
    );
}

#[test]
fn fragments_are_joined_under_the_largest() {
    let output = parsed("näkee, iso koira 42", false);
    assert!(output.contains("# status = rejected\n"), "{output}");
    assert_eq!(arcs(&output), "näkee<4:dep ,<3:punct iso<4:amod koira<0:root 42<4:dep");
    assert_eq!(arcs(&parsed("? !", false)), "?<0:root !<1:punct");
}

#[test]
fn conllu_keeps_its_tokens_and_comments_and_gives_only_its_forms() {
    let input = "
        # status = old
        # sent_id = own
        1-2 näkeekö
        1 näkee wrong NOUN x Case=Gen 3 obj
        2 kö
        3 koira _ _ _ _ _ _ _ Note=1
        4 kissan";
    let expected = "
        # status = old
        # sent_id = own
        # text = näkeekö koira kissan
        # status = parsed
        1-2 näkeekö
        1 näkee sees VERB V VerbForm=Fin 0 root
        2 kö ko PART Clitic _ 1 discourse
        3 koira koira NOUN N Case=Nom|Number=Sing 1 nsubj _ Note=1
        4 kissan kissa NOUN N Case=Acc|Number=Sing 1 obj";
    assert_eq!(parsed(input, false), conllu(expected));
}

#[test]
fn tags_choose_among_readings() {
    let tagged =
        |first, last| format!("1 koirat _ NOUN _ Case={first}\n2 näkee\n3 kirjat _ NOUN _ Case={last}");
    assert_eq!(arcs(&parsed(&tagged("Nom", "Acc"), true)), "koirat<2:nsubj näkee<0:root kirjat<2:obj");
    assert_eq!(arcs(&parsed(&tagged("Acc", "Nom"), true)), "koirat<2:obj näkee<0:root kirjat<2:nsubj");
}

#[test]
fn wrong_tags_do_not_kill_a_sentence() {
    let output = parsed("1 koira _ NOUN _ Case=Nom\n2 näkee\n3 kirjan _ NOUN _ Case=Nom", true);
    assert_eq!(arcs(&output), "koira<2:nsubj näkee<0:root kirjan<2:obj");
}

#[test]
fn tags_supply_the_readings_that_the_lexicon_lacks() {
    let input = "1 koira\n2 lukee lukea VERB _ VerbForm=Fin\n3 kirjan";
    assert!(parsed(input, false).contains("# status = rejected\n"));
    assert!(
        parsed(input, true)
            .contains(conllu("2 lukee lukea VERB V VerbForm=Fin 0 root _ Guessed=Yes").trim_end())
    );
}
