//! The list of distinct dependency trees, against all the trees of the forest.

use std::collections::HashMap;
use std::time::Duration;

use compa_text::Reader;
use compa_treebank::{Analyzer, Input};
use idl_pmcfg::{Options, Parser, Tree};

use crate::ranking::train;
use crate::{FINNISH, compile};

#[test]
fn distinct_trees_are_the_cheapest_derivation_of_each_dependency_tree_in_order() {
    // With a beam that drops nothing, each search is exact.
    let grammar = compile(
        &FINNISH.replace("flags", "flags ranking = \"beam : loss=0\"; ranking = \"search : skip=0\";"),
    );
    let analyzer = Analyzer::with_weights(&grammar, "w", &train(&grammar, true, 1)).unwrap();
    let (mut random, mut parser, mut repeats) = (fastrand::Rng::with_seed(5), Parser::new(&grammar), 0);
    let mut options = Options::default();
    options.forest = true;
    for _ in 0..25 {
        let mut words = vec!["koirat", "kirjat", "näkee"];
        words.extend((0..random.usize(..4)).map(|_| ["isot", "isot", "totta kai"][random.usize(..3)]));
        random.shuffle(&mut words);
        let input = Input::from(Reader::new(&grammar).read(&words.join(" ")));
        let analysis = analyzer.parse(&mut parser, &input, &options);
        let arcs = |tree: &Tree| {
            Vec::from_iter(
                analyzer
                    .words(&input, &analysis, Some(tree))
                    .into_iter()
                    .map(|word| (word.head, word.relation)),
            )
        };
        let mut cheapest = HashMap::new();
        for tree in analysis.parse.forest.as_ref().unwrap().trees() {
            repeats += usize::from(cheapest.contains_key(&arcs(&tree)));
            cheapest.entry(arcs(&tree)).or_insert(tree.cost);
        }
        let mut costs = Vec::from_iter(cheapest.values().copied());
        costs.sort_unstable();

        for count in [3, usize::MAX] {
            let (trees, is_cut) =
                analyzer.distinct_trees(&mut parser, (&input, &analysis), (&options, Duration::ZERO), count);
            let mut unlisted = cheapest.clone();
            assert!(
                !is_cut && trees.iter().all(|tree| unlisted.remove(&arcs(tree)) == Some(tree.cost)),
                "{words:?}"
            );
            assert_eq!(
                Vec::from_iter(trees.iter().map(|tree| tree.cost)),
                costs[..count.min(costs.len())],
                "{words:?}"
            );
        }
    }
    assert!(repeats > 25);
}
