//! A tree as a flat list of nodes, which is how every format walks it.

use idl_pmcfg::{Category, Grammar, Tree, TreeSource, UsedField};

pub(crate) struct Node<'a> {
    /// Absent for an argument with no used field.
    pub(crate) tree: Option<&'a Tree>,
    pub(crate) name: &'a str,
    pub(crate) category: &'a Category,
    pub(crate) parent: Option<usize>,
    /// The name that the parent's rule gives it; empty at the root.
    pub(crate) argument: &'a str,
    pub(crate) is_head: bool,
    pub(crate) is_last_child: bool,
}

/// Each node, followed by the nodes of its arguments in their order.
pub(crate) fn nodes<'a>(grammar: &'a Grammar, tree: &'a Tree) -> Vec<Node<'a>> {
    let (name, category) = (tree.name(grammar), grammar.category(tree.category));
    let root = Node {
        tree: Some(tree),
        name,
        category,
        parent: None,
        argument: "",
        is_head: true,
        is_last_child: true,
    };
    let (mut nodes, mut waiting) = (Vec::new(), vec![root]);
    while let Some(node) = waiting.pop() {
        if let Some(Tree { source: TreeSource::Rule(rule), children, .. }) = node.tree {
            let declaration = grammar.declaration_of(*rule);
            let arguments = declaration.arguments.iter().zip(children).enumerate().rev();
            waiting.extend(arguments.map(|(index, (argument, child))| Node {
                tree: child.as_ref(),
                name: child.as_ref().map_or("?", |child| child.name(grammar)),
                category: grammar.category(argument.category),
                parent: Some(nodes.len()),
                argument: &argument.name,
                is_head: index == declaration.head(),
                is_last_child: index + 1 == children.len(),
            }));
        }
        nodes.push(node);
    }
    nodes
}

impl<'a> Node<'a> {
    pub(crate) fn positions(&self) -> Vec<usize> {
        self.tree.map(Tree::positions).unwrap_or_default()
    }

    pub(crate) fn has_children(&self) -> bool {
        self.tree.is_some_and(|tree| !tree.children.is_empty())
    }

    /// The positions of the words that the node's own rule or entry spells.
    pub(crate) fn own_positions(&self) -> Vec<usize> {
        let children = self.tree.into_iter().flat_map(|tree| tree.children.iter().flatten());
        let mut of_children: Vec<usize> = children.flat_map(Tree::positions).collect();
        of_children.sort_unstable();
        self.positions().into_iter().filter(|position| of_children.binary_search(position).is_err()).collect()
    }

    /// The path and the positions of each used field.
    pub(crate) fn fields(&self) -> impl Iterator<Item = (&'a str, &'a [usize])> + use<'a> {
        let paths = &self.category.fields;
        let fields = self.tree.into_iter().flat_map(|tree| &tree.fields);
        fields.map(move |used| (paths[used.field as usize].as_str(), &used.positions[..]))
    }

    /// The name and value of each inherent feature that readers see.
    pub(crate) fn features(&self) -> impl Iterator<Item = (&'a str, &'a str)> + use<'a> {
        shown_features(self.category, self.tree.map_or(&[], |tree| &tree.features))
    }

    pub(crate) fn morphology(&self) -> Vec<String> {
        self.tree.map(|tree| morphology(self.category, &tree.fields, &tree.features)).unwrap_or_default()
    }
}

/// The forms that were chosen and the inherent features, as in `Sg Nom` and `g=Fem`.
pub(crate) fn morphology(category: &Category, fields: &[UsedField], features: &[u32]) -> Vec<String> {
    let paths = fields
        .iter()
        .filter(|used| !used.positions.is_empty())
        .map(|used| &category.fields[used.field as usize]);
    let mut forms: Vec<&str> = paths.filter_map(|path| Some(path.split_once(' ')?.1)).collect();
    forms.dedup();
    let form = Some(forms.join(", ")).filter(|form| !form.is_empty());
    form.into_iter()
        .chain(shown_features(category, features).map(|(name, value)| format!("{name}={value}")))
        .collect()
}

pub(crate) fn shown_features<'a>(
    category: &'a Category,
    values: &'a [u32],
) -> impl Iterator<Item = (&'a str, &'a str)> {
    let shown = category.features.iter().zip(values).filter(|(feature, _)| !feature.hidden);
    shown.map(|(feature, &value)| (feature.name.as_str(), feature.values[value as usize].as_str()))
}
