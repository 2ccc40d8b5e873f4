//! The oracle for grammars without copies: it deals the positions to the leaves in every way.

use std::collections::{BTreeMap, BTreeSet};

use idl_pmcfg::{CategoryId, Expr, ExprKind, FeatureValue, Grammar, Rule};

/// The positions of each used field, as bits.
type Uses = BTreeMap<u32, u32>;

/// A category, the value of its feature, and its used fields.
type Node = (CategoryId, u32, Uses);

/// A rule's name, and its children. An erased child is `None`.
type Way = (String, Vec<Option<Node>>);

/// For each argument and field, the positions that it was dealt.
type Deal = Vec<(u32, u32, u32)>;

pub(crate) struct Oracle<'a> {
    grammar: &'a Grammar,
    words: &'a [&'a str],
    unordered: bool,
    /// The ways of each node, with the nodes that must have a tree for each: its children, erased or not.
    ways: BTreeMap<Node, Vec<(Way, Vec<Node>)>>,
    with_tree: BTreeSet<Node>,
}

impl<'a> Oracle<'a> {
    /// The term of each analysis, sorted, or only their number if there are more than `most`.
    pub(crate) fn terms(grammar: &'a Grammar, words: &'a [&'a str], unordered: bool, most: usize) -> Answer {
        let mut oracle =
            Self { grammar, words, unordered, ways: BTreeMap::new(), with_tree: BTreeSet::new() };
        let sentence = Uses::from([(0, (1 << words.len()) - 1)]);
        let roots = [0, 1].map(|value| (grammar.start().unwrap(), value, sentence.clone()));
        roots.iter().for_each(|root| oracle.explore(root));
        loop {
            let has_tree = |node: &&Node| !oracle.live_ways(node).is_empty();
            let with_tree: BTreeSet<_> = oracle.ways.keys().filter(has_tree).cloned().collect();
            if std::mem::replace(&mut oracle.with_tree, with_tree).len() == oracle.with_tree.len() {
                break;
            }
        }
        let mut counts = BTreeMap::new();
        match roots.iter().map(|root| oracle.count(root, &mut counts)).sum::<Option<u128>>() {
            None => Answer::Infinite,
            Some(count) if count > most as u128 => Answer::Many(count),
            Some(_) => {
                let mut terms: Vec<_> = roots.iter().flat_map(|root| oracle.list(root)).collect();
                terms.sort();
                Answer::Terms(terms)
            }
        }
    }

    fn explore(&mut self, node: &Node) {
        if self.ways.contains_key(node) {
            return;
        }
        let mut ways = Vec::new();
        for rule in self.grammar.rules_of(node.0).iter().map(|&rule| self.grammar.rule(rule)) {
            let fields =
                node.2.iter().map(|(&field, &positions)| self.deals(&rule.fields[field as usize], positions));
            for deal in product(fields.collect()) {
                ways.extend(self.ways_of(rule, node.1, &deal.concat()));
            }
        }
        self.ways.insert(node.clone(), ways.clone());
        ways.iter().flat_map(|(_, needed)| needed).for_each(|child| self.explore(child));
    }

    /// One way for each choice of the arguments' features that gives the result `value`.
    fn ways_of(&self, rule: &Rule, value: u32, deal: &Deal) -> Vec<(Way, Vec<Node>)> {
        let declaration = self.grammar.declaration(rule.declaration);
        let nodes = declaration.arguments.iter().zip(0..).map(|(argument, index)| {
            let uses: Uses =
                deal.iter().filter(|dealt| dealt.0 == index).map(|&(_, field, bits)| (field, bits)).collect();
            vec![(argument.category, 0, uses.clone()), (argument.category, 1, uses)]
        });
        let fits = |children: &Vec<Node>| {
            let result = match rule.features[0] {
                FeatureValue::Inherited { argument, .. } => children[argument as usize].1,
                other => u32::from(other == FeatureValue::Fixed(1)),
            };
            result == value
                && rule
                    .requirements
                    .iter()
                    .all(|required| children[required.argument as usize].1 == required.value)
        };
        let way = |children: Vec<Node>| {
            let shown = children.iter().map(|child| (!child.2.is_empty()).then(|| child.clone())).collect();
            ((declaration.name.clone(), shown), children)
        };
        product(nodes.collect()).into_iter().filter(fits).map(way).collect()
    }

    /// Every way in which an expression can have exactly these positions.
    fn deals(&self, expr: &Expr, positions: u32) -> Vec<Deal> {
        let parts: Vec<_> = expr.parts().collect();
        let only_if = |holds: bool| if holds { vec![Deal::new()] } else { Vec::new() };
        match expr.kind() {
            ExprKind::Nothing | ExprKind::Choice(_) => {
                parts.iter().flat_map(|part| self.deals(part, positions)).collect()
            }
            ExprKind::Word(word) => {
                only_if(positions.count_ones() == 1 && self.words[positions.ilog2() as usize] == &**word)
            }
            &ExprKind::Argument { argument, field } => vec![vec![(argument, field, positions)]],
            ExprKind::Lock(_) if !self.unordered && !is_interval(positions) => Vec::new(),
            kind => {
                let precedes = |first: usize, second: usize| match kind {
                    ExprKind::Concat(_) => first < second,
                    ExprKind::Ordered { before, .. } => before.contains(&(first as u32, second as u32)),
                    _ => false,
                };
                let in_order = |shares: &Vec<u32>| {
                    let pairs = product(vec![(0..shares.len()).collect(); 2]);
                    let before =
                        |first: u32, second: u32| first == 0 || first.ilog2() < second.trailing_zeros();
                    self.unordered
                        || pairs.iter().all(|pair| {
                            !precedes(pair[0], pair[1]) || before(shares[pair[0]], shares[pair[1]])
                        })
                };
                let of_shares = |shares: Vec<u32>| {
                    product(parts.iter().zip(shares).map(|(part, share)| self.deals(part, share)).collect())
                };
                partitions(positions, parts.len())
                    .into_iter()
                    .filter(in_order)
                    .flat_map(of_shares)
                    .map(|deals| deals.concat())
                    .collect()
            }
        }
    }

    fn live_ways(&self, node: &Node) -> BTreeSet<&Way> {
        let live = self.ways[node]
            .iter()
            .filter(|(_, needed)| needed.iter().all(|child| self.with_tree.contains(child)));
        live.map(|(way, _)| way).collect()
    }

    /// `None` is infinity. A node counts as that while it is being counted, which marks cycles.
    fn count(&self, node: &Node, counts: &mut BTreeMap<Node, Option<u128>>) -> Option<u128> {
        if let Some(&known) = counts.get(node) {
            return known;
        }
        counts.insert(node.clone(), None);
        let of_way = |(_, children): &Way| {
            children.iter().flatten().map(|child| self.count(child, counts)).product::<Option<u128>>()
        };
        let count = self.live_ways(node).into_iter().map(of_way).sum();
        counts.insert(node.clone(), count);
        count
    }

    fn list(&self, node: &Node) -> Vec<String> {
        let bracket =
            |term: String| if term.contains(' ') { format!(" ({term})") } else { format!(" {term}") };
        let of_child = |child: &Option<Node>| {
            child
                .as_ref()
                .map_or(vec![" ?".to_owned()], |child| self.list(child).into_iter().map(bracket).collect())
        };
        let of_way = |(name, children): &Way| {
            product(children.iter().map(of_child).collect())
                .into_iter()
                .map(|terms| name.clone() + &terms.concat())
                .collect::<Vec<_>>()
        };
        self.live_ways(node).into_iter().flat_map(of_way).collect()
    }
}

/// The analyses of a sentence.
#[derive(Debug, PartialEq)]
pub(crate) enum Answer {
    Terms(Vec<String>),
    Many(u128),
    Infinite,
}

fn is_interval(positions: u32) -> bool {
    positions == 0 || ((positions >> positions.trailing_zeros()) + 1).is_power_of_two()
}

/// Every way to deal some positions to `count` hands.
fn partitions(positions: u32, count: usize) -> Vec<Vec<u32>> {
    if count == 0 {
        return if positions == 0 { vec![Vec::new()] } else { Vec::new() };
    }
    let shares = (0..=positions).filter(|share| share & !positions == 0);
    shares
        .flat_map(|share| {
            partitions(positions & !share, count - 1)
                .into_iter()
                .map(move |rest| [vec![share], rest].concat())
        })
        .collect()
}

/// Every way to take one of each.
pub(crate) fn product<T: Clone>(choices: Vec<Vec<T>>) -> Vec<Vec<T>> {
    choices.into_iter().fold(vec![Vec::new()], |rows, options| {
        rows.iter()
            .flat_map(|row| {
                options.iter().map(move |option| [&row[..], std::slice::from_ref(option)].concat())
            })
            .collect()
    })
}
