//! What release 0.1 stored, and what it made of it. The files in `released/` are never made again.

use std::path::Path;

use compa_treebank::{Analyzer, Blocks, Trainer};
use idl_pmcfg::Grammar;

use crate::{compile, parse};

pub(crate) const GRAMMAR: &str = include_str!("released/finnish.cp");
pub(crate) const WEIGHTS: &str = include_str!("released/finnish.weights");

pub(crate) fn train(grammar: &Grammar) -> String {
    let mut trainer = Trainer::new(grammar);
    for block in Blocks::new(&include_bytes!("released/made-up.conllu")[..]) {
        trainer.add(block.unwrap(), false).unwrap();
    }
    trainer.train("Learned from made-up.conllu: 24 sentences.", |_| {})
}

fn rows(conllu: &str) -> Vec<&str> {
    conllu.lines().filter(|line| line.contains('\t')).collect()
}

#[test]
fn a_released_grammar_is_trained_to_the_same_weights() {
    assert_eq!(train(&compile(GRAMMAR)), WEIGHTS);
}

#[test]
fn released_weights_give_the_same_trees_as_a_file_and_in_a_compiled_grammar() {
    // The one correction since: this comma made an arc cross another.
    let expected =
        include_str!("released/parsed.conllu").replace("6\t,\t,\tPUNCT\t_\t_\t2", "6\t,\t,\tPUNCT\t_\t_\t7");
    for name in ["finnish.cp", "finnish.cpg"] {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/treebank/released").join(name);
        let grammar = compa_project::open(&path, &Default::default()).unwrap();
        let analyzer = Analyzer::new(&grammar).unwrap();
        let texts = expected.lines().filter_map(|line| line.strip_prefix("# text = "));
        let found: String = texts.map(|text| parse(&grammar, &analyzer, text, false)).collect();
        assert_eq!(rows(&found), rows(&expected), "{name}");
    }
}
