//! Lays a rule's expression over the positions of an unordered tree, to see what they violate.

use idl_pmcfg::{Expr, ExprKind, Grammar, Lattice, Tree, TreeSource};

/// The ways of placing one expression that are kept, and the expressions that one field may visit.
const MOST_PLACEMENTS: usize = 64;
const MOST_STEPS: usize = 10_000;

#[derive(Clone, Debug)]
pub(crate) enum Violation {
    /// All of `first` should precede all of `second`.
    Order { first: Vec<usize>, second: Vec<usize> },
    /// These positions should be one interval.
    Lock(Vec<usize>),
}

/// The fewest violations that account for the tree, each with the node whose rule it breaks.
/// There is no account of a tree that copies a field.
pub(crate) fn violations<'t>(
    grammar: &Grammar,
    lattice: &Lattice,
    tree: &'t Tree,
) -> Option<Vec<(&'t Tree, Violation)>> {
    let mut found = Vec::new();
    let mut waiting = vec![tree];
    while let Some(node) = waiting.pop() {
        waiting.extend(node.children.iter().flatten());
        for used in &node.fields {
            let expr = match node.source {
                TreeSource::Rule(rule) => grammar.rule(rule).fields[used.field as usize].clone(),
                TreeSource::Entry(_) if node.readings.len() <= 1 => continue,
                TreeSource::Entry(entry) => grammar.lexicon().entry(entry).field(used.field),
            };
            let field = Field { grammar, lattice, node, positions: &used.positions, steps: 0 };
            found.extend(field.best(&expr)?.violations.into_iter().map(|violation| (node, violation)));
        }
    }
    Some(found)
}

#[derive(Clone, Default)]
struct Placement {
    /// Ascending.
    positions: Vec<usize>,
    violations: Vec<Violation>,
}

impl Placement {
    fn at(positions: Vec<usize>) -> Self {
        Self { positions, violations: Vec::new() }
    }

    fn joined(&self, next: &Self, in_order: bool) -> Option<Self> {
        if next.positions.iter().any(|position| self.positions.contains(position)) {
            return None;
        }
        let mut violations = [&self.violations[..], &next.violations].concat();
        if in_order
            && let (Some(&end), Some(&start)) = (self.positions.last(), next.positions.first())
            && end > start
        {
            let first = self.positions.iter().copied().filter(|&position| position > start).collect();
            let second = next.positions.iter().copied().filter(|&position| position < end).collect();
            violations.push(Violation::Order { first, second });
        }
        let mut positions = [&self.positions[..], &next.positions].concat();
        positions.sort_unstable();
        Some(Self { positions, violations })
    }

    /// One word out of place breaks both the order inside a lock and the lock, but is one fault.
    fn locked(mut self) -> Self {
        if self.violations.is_empty() && self.positions.windows(2).any(|pair| pair[0] + 1 != pair[1]) {
            self.violations.push(Violation::Lock(self.positions.clone()));
        }
        self
    }
}

/// One used field of one node.
struct Field<'a> {
    grammar: &'a Grammar,
    lattice: &'a Lattice,
    node: &'a Tree,
    positions: &'a [usize],
    steps: usize,
}

impl Field<'_> {
    fn best(mut self, expr: &Expr) -> Option<Placement> {
        let placements = self.place(expr);
        let complete = |placement: &Placement| {
            self.positions.iter().all(|&at| placement.positions.contains(&at) || self.lattice.is_joint(at))
        };
        placements.into_iter().filter(complete).min_by_key(|placement| placement.violations.len())
    }

    fn place(&mut self, expr: &Expr) -> Vec<Placement> {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return Vec::new();
        }
        let placements = match expr.kind() {
            ExprKind::Empty | ExprKind::Spacing(_) => vec![Placement::default()],
            ExprKind::Word(word) => self.own_word(|text| self.folded(text) == self.folded(word)),
            ExprKind::Literal(literal) => self.own_word(|text| literal.accepts(text)),
            &ExprKind::Argument { argument, field } => self.argument(argument, field).into_iter().collect(),
            ExprKind::Concat(parts) => self.product(parts, true),
            ExprKind::Interleave(parts) => self.product(parts, false),
            ExprKind::Ordered { parts, before } => self.ordered(parts, before),
            ExprKind::Lock(body) => self.place(body).into_iter().map(Placement::locked).collect(),
            _ => expr.parts().flat_map(|choice| self.place(choice)).collect(),
        };
        thinned(placements)
    }

    fn folded(&self, text: &str) -> String {
        self.grammar.spelling().fold(text).to_lowercase()
    }

    fn own_word(&self, fits: impl Fn(&str) -> bool) -> Vec<Placement> {
        let of_children: Vec<usize> = self.node.children.iter().flatten().flat_map(Tree::positions).collect();
        let own = self.positions.iter().filter(|position| !of_children.contains(position));
        own.filter(|&&position| fits(self.lattice.text(position)))
            .map(|&position| Placement::at(vec![position]))
            .collect()
    }

    fn argument(&self, argument: u32, field: u32) -> Option<Placement> {
        let child = self.node.children[argument as usize].as_ref()?;
        let used = child.fields.iter().find(|used| used.field == field)?;
        used.positions
            .iter()
            .all(|position| self.positions.contains(position))
            .then(|| Placement::at(used.positions.clone()))
    }

    fn product(&mut self, parts: &[Expr], in_order: bool) -> Vec<Placement> {
        parts.iter().fold(vec![Placement::default()], |placed, part| {
            let next = self.place(part);
            thinned(
                placed
                    .iter()
                    .flat_map(|left| next.iter().filter_map(|right| left.joined(right, in_order)))
                    .collect(),
            )
        })
    }

    fn ordered(&mut self, parts: &[Expr], before: &[(u32, u32)]) -> Vec<Placement> {
        let (mut whole, mut placed) = (Placement::default(), Vec::new());
        for part in parts {
            let fitting =
                self.place(part).into_iter().find_map(|one| Some((whole.joined(&one, false)?, one)));
            let Some((grown, one)) = fitting else { return Vec::new() };
            whole = grown;
            placed.push(Placement::at(one.positions));
        }
        let pairs = before
            .iter()
            .filter_map(|&(first, second)| placed[first as usize].joined(&placed[second as usize], true));
        whole.violations.extend(pairs.flat_map(|pair| pair.violations));
        vec![whole]
    }
}

/// The best placement for each set of positions, and not too many of those.
fn thinned(mut placements: Vec<Placement>) -> Vec<Placement> {
    placements.sort_by(|a, b| (&a.positions, a.violations.len()).cmp(&(&b.positions, b.violations.len())));
    placements.dedup_by(|later, kept| later.positions == kept.positions);
    placements.sort_by_key(|placement| placement.violations.len());
    placements.truncate(MOST_PLACEMENTS);
    placements
}
