//! The grammar as seen from the top: what a sentence asks of each phrase, and how that can be met.
//!
//! A grammar has too many combinations of features and fields to list, so they are found on demand.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::budget::Budget;
use super::draft::{Draft, Required};
use super::ids::ids;
use super::pairs::Pairs;
use super::rewrite::{Interner, is_nothing, map_leaves};
use super::usage::{self, FieldUses, KnownBranches};
use crate::grammar::inhabitants::shallowest_first;
use crate::{
    CategoryId, Entry, EntryId, Expr, ExprKind, Grammar, Inhabitants, Limit, RuleId, TreeSource, deep,
};

/// A node of a term, if the trees are those of a term.
pub(crate) type TermPlace = Option<u32>;

/// The part of a grammar that a task may use. By default it is all of it.
pub(crate) trait Selection {
    fn admits(&self, _grammar: &Grammar, _node: TermPlace, _rule: RuleId) -> bool {
        true
    }

    /// Whether the tree at a node of a term may have these features.
    fn allows(&self, _node: u32, _category: CategoryId, _required: &[(u32, u32)]) -> bool {
        true
    }

    fn entries(&self, grammar: &Grammar, _node: TermPlace, category: CategoryId) -> Vec<EntryId> {
        grammar.lexicon().entries_of(category).collect()
    }

    /// What stands at an argument, or `None` if nothing may.
    fn argument(&self, _node: TermPlace, _argument: usize, _is_used: bool) -> Option<TermPlace> {
        Some(None)
    }

    /// What a leaf of a rule is taken to be.
    fn leaf(&self, _node: TermPlace, leaf: &Expr) -> Expr {
        leaf.clone()
    }

    fn cell(&self, entry: Entry<'_>, field: u32) -> Expr {
        entry.field(field)
    }
}

pub(crate) struct Everything;

impl Selection for Everything {}

ids! {
    /// Names a [`TreeDemand`] among the [`Demands`] that made it.
    pub(crate) struct TreeDemandId;
}

/// A wish for a tree of a category that has certain features, and strings in certain fields.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct TreeDemand {
    pub(crate) category: CategoryId,
    pub(crate) node: TermPlace,
    /// Features and their values, sorted.
    pub(crate) required: Required,
    /// Sorted.
    pub(crate) fields: SmallVec<[u32; 4]>,
}

/// One way to meet a [`TreeDemand`].
pub(crate) struct Expansion {
    pub(crate) source: TreeSource,
    /// One for each demanded field. All their strings use the arguments as `usage` says.
    pub(crate) fields: Vec<Expr>,
    pub(crate) usage: FieldUses,
    pub(crate) arguments: SmallVec<[TreeDemandId; 4]>,
}

impl Expansion {
    pub(crate) fn uses(&self, argument: usize) -> bool {
        self.usage.iter().any(|used| used.argument as usize == argument)
    }

    /// The place of an argument's field among those demanded of it.
    pub(crate) fn place(&self, argument: u32, field: u32) -> usize {
        self.usage.iter().filter(|used| used.argument == argument && used.field < field).count()
    }

    /// The fields, with `value(argument, place)` for each field of an argument.
    pub(crate) fn substitute(&self, mut value: impl FnMut(usize, usize) -> Expr) -> Vec<Expr> {
        let mut replace = |leaf: &Expr| match *leaf.kind() {
            ExprKind::Argument { argument, field } => value(argument as usize, self.place(argument, field)),
            _ => leaf.clone(),
        };
        self.fields.iter().map(|field| map_leaves(field, &mut replace)).collect()
    }
}

/// What a node may be built from.
pub(crate) struct Candidates {
    pub(crate) entries: Vec<EntryId>,
    /// Those with shallow trees first.
    pub(crate) rules: Vec<RuleId>,
}

#[derive(Default)]
struct Knowledge {
    /// Whether it can be met.
    verdict: Option<bool>,
    /// The way that first showed so. Witnesses lead down to leaves, and never round a cycle.
    witness: Option<Rc<Expansion>>,
    /// The last pass of the search for a witness that came by.
    pass: u32,
    ways: Option<Rc<[Rc<Expansion>]>>,
}

pub(crate) struct Demands<'g, S> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) selection: S,
    budget: Budget,
    inhabitants: Inhabitants<'g>,
    /// Made when first needed: a term has too few trees to be worth it.
    pairs: Option<Pairs>,
    shallowest_first: Vec<Vec<RuleId>>,
    candidates: FxHashMap<(CategoryId, TermPlace), Rc<Candidates>>,
    branches: KnownBranches,
    demands: Interner<TreeDemand>,
    knowledge: Vec<Knowledge>,
    pass: u32,
    /// The demands for which the present pass has found no witness.
    failed: Vec<TreeDemandId>,
    witnesses: usize,
}

impl<'g, S: Selection> Demands<'g, S> {
    pub(crate) fn new(grammar: &'g Grammar, selection: S, budget: &Budget) -> Self {
        Self {
            grammar,
            selection,
            budget: budget.share(),
            inhabitants: Inhabitants::new(grammar),
            pairs: None,
            shallowest_first: shallowest_first(grammar),
            candidates: FxHashMap::default(),
            branches: KnownBranches::default(),
            demands: Interner::default(),
            knowledge: Vec::new(),
            pass: 0,
            failed: Vec::new(),
            witnesses: 0,
        }
    }

    pub(crate) fn demand(&self, id: TreeDemandId) -> &TreeDemand {
        &self.demands[id.index()]
    }

    /// The demand for some fields of a tree with any features.
    pub(crate) fn of_fields(
        &mut self,
        category: CategoryId,
        node: TermPlace,
        fields: &[u32],
    ) -> TreeDemandId {
        self.intern(TreeDemand { category, node, required: SmallVec::new(), fields: fields.into() })
    }

    /// The demands that a whole sentence of `category` may make, and that can be met.
    pub(crate) fn of_sentences(
        &mut self,
        category: CategoryId,
        node: TermPlace,
    ) -> Result<Vec<TreeDemandId>, Limit> {
        let mut met = Vec::new();
        for &field in &self.grammar.category(category).start_fields {
            let demand = self.of_fields(category, node, &[field]);
            met.extend(self.can_meet(demand)?.then_some(demand));
        }
        Ok(met)
    }

    fn intern(&mut self, demand: TreeDemand) -> TreeDemandId {
        let (index, is_new) = self.demands.insert_full(demand);
        if is_new {
            self.budget.hold(2 * (size_of::<TreeDemand>() + size_of::<Knowledge>()));
            self.knowledge.push(Knowledge::default());
        }
        TreeDemandId::at(index)
    }

    pub(crate) fn candidates(&mut self, id: TreeDemandId) -> Rc<Candidates> {
        let TreeDemand { category, node, .. } = *self.demand(id);
        let select = || {
            let admitted = |rule: &RuleId| self.selection.admits(self.grammar, node, *rule);
            let rules = self.shallowest_first[category.index()].iter().copied().filter(admitted).collect();
            Rc::new(Candidates { entries: self.selection.entries(self.grammar, node, category), rules })
        };
        self.candidates.entry((category, node)).or_insert_with(select).clone()
    }

    /// All ways to meet a demand: the entries, then the rules, in the grammar's order.
    pub(crate) fn ways(&mut self, id: TreeDemandId) -> Result<Rc<[Rc<Expansion>]>, Limit> {
        if let Some(ways) = &self.knowledge[id.index()].ways {
            return Ok(ways.clone());
        }
        let candidates = self.candidates(id);
        self.budget.work(candidates.entries.len() + candidates.rules.len() / 8)?;
        let mut ways: Vec<_> =
            candidates.entries.iter().filter_map(|&entry| self.way_by_entry(id, entry)).collect();
        let mut rules: Vec<_> =
            candidates.rules.iter().copied().filter(|&rule| self.fits(id, rule)).collect();
        rules.sort_unstable();
        for rule in rules {
            let mut drafts = self.drafts(id, rule);
            while let Some(more) = self.next_ways(id, &mut drafts, None)? {
                ways.extend(more);
            }
        }
        self.budget.hold(ways.len() * 2 * size_of::<Expansion>());
        Ok(self.knowledge[id.index()].ways.insert(ways.into_iter().map(Rc::new).collect()).clone())
    }

    pub(crate) fn way_by_entry(&self, id: TreeDemandId, entry: EntryId) -> Option<Expansion> {
        let (demand, found) = (self.demand(id), self.grammar.lexicon().entry(entry));
        if demand.required.iter().any(|&(feature, value)| found.features()[feature as usize] != value) {
            return None;
        }
        let cell = |&field: &u32| Some(self.selection.cell(found, field)).filter(|cell| !is_nothing(cell));
        let fields = demand.fields.iter().map(cell).collect::<Option<_>>()?;
        Some(Expansion {
            source: TreeSource::Entry(entry),
            fields,
            usage: FieldUses::new(),
            arguments: SmallVec::new(),
        })
    }

    /// The ways by one rule whose arguments can all be met. If it has cases, they are those of one random outcome.
    pub(crate) fn some_ways_by_rule(
        &mut self,
        id: TreeDemandId,
        rule: RuleId,
        random: &mut fastrand::Rng,
    ) -> Result<Vec<Expansion>, Limit> {
        let mut drafts = self.drafts(id, rule);
        while let Some(ways) = self.next_ways(id, &mut drafts, Some(random))? {
            if !ways.is_empty() {
                return Ok(ways);
            }
        }
        Ok(Vec::new())
    }

    /// Those of the [`Self::next_attempts`] whose arguments can all be met.
    fn next_ways(
        &mut self,
        id: TreeDemandId,
        drafts: &mut Vec<Draft>,
        random: Option<&mut fastrand::Rng>,
    ) -> Result<Option<Vec<Expansion>>, Limit> {
        let Some(attempts) = self.next_attempts(id, drafts, random)? else { return Ok(None) };
        let mut ways = Vec::new();
        for way in attempts {
            if self.all_met(&way, Self::can_meet)? {
                ways.push(way);
            }
        }
        Ok(Some(ways))
    }

    fn all_met(
        &mut self,
        way: &Expansion,
        test: fn(&mut Self, TreeDemandId) -> Result<bool, Limit>,
    ) -> Result<bool, Limit> {
        if way.arguments.iter().any(|&argument| self.knowledge[argument.index()].verdict == Some(false)) {
            return Ok(false);
        }
        // The last arguments tend to be the small ones, which fail quickly.
        for &argument in way.arguments.iter().rev() {
            if !test(self, argument)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the features that a rule fixes are those demanded.
    pub(crate) fn fits(&self, id: TreeDemandId, rule: RuleId) -> bool {
        self.grammar.table.may_have(rule, &self.demand(id).required)
    }

    /// What is to be tried of a rule: one draft, or none if the rule does not fit.
    fn drafts(&self, id: TreeDemandId, rule: RuleId) -> Vec<Draft> {
        let TreeDemand { required, fields, .. } = self.demand(id);
        self.fits(id, rule).then(|| Draft::new(self.grammar, rule, required, fields)).into_iter().collect()
    }

    /// The ways for the next outcome of a rule's cases, whether their arguments can be met or not.
    fn next_attempts(
        &mut self,
        id: TreeDemandId,
        drafts: &mut Vec<Draft>,
        mut random: Option<&mut fastrand::Rng>,
    ) -> Result<Option<Vec<Expansion>>, Limit> {
        let node = self.demand(id).node;
        while let Some(mut draft) = drafts.pop() {
            self.budget.work(2)?;
            let Some(case) = draft.next_case() else { return self.attempts(node, &draft).map(Some) };
            let first = drafts.len();
            for value in (0..case.side_of_value.len() as u32).rev() {
                let next = draft.supposing(&case, value);
                let child = self.selection.argument(node, case.argument as usize, false).flatten();
                if self.is_possible([node, child], &next, case.argument as usize) {
                    drafts.push(next);
                }
            }
            random.iter_mut().for_each(|random| random.shuffle(&mut drafts[first..]));
        }
        Ok(None)
    }

    /// The ways by a draft that has no case left.
    fn attempts(&mut self, node: TermPlace, draft: &Draft) -> Result<Vec<Expansion>, Limit> {
        let rewrite = |leaf: &Expr| self.selection.leaf(node, leaf);
        let branches = draft
            .fields
            .iter()
            .map(|field| usage::branches(field, &rewrite, &mut self.branches, &self.budget));
        let branches: Vec<_> = branches.collect::<Result<_, _>>()?;
        let attempts = usage::products(&branches, &self.budget)?.into_iter().filter_map(|(usage, fields)| {
            let arguments =
                (0..draft.required.len()).map(|argument| self.of_argument(node, draft, &usage, argument));
            let arguments = arguments.collect::<Option<_>>()?;
            Some(Expansion { source: TreeSource::Rule(draft.rule), fields, usage, arguments })
        });
        Ok(attempts.collect())
    }

    fn of_argument(
        &mut self,
        parent: TermPlace,
        draft: &Draft,
        usage: &FieldUses,
        argument: usize,
    ) -> Option<TreeDemandId> {
        let fields: SmallVec<_> =
            usage.iter().filter(|used| used.argument as usize == argument).map(|used| used.field).collect();
        let node = self.selection.argument(parent, argument, !fields.is_empty())?;
        self.is_possible([parent, node], draft, argument).then_some(())?;
        let category = self.grammar.declaration_of(draft.rule).arguments[argument].category;
        Some(self.intern(TreeDemand { category, node, required: draft.required[argument].clone(), fields }))
    }

    /// A quick look at whether an argument, which stands at `node`, may have the features that a draft asks of it.
    fn is_possible(&mut self, [parent, node]: [TermPlace; 2], draft: &Draft, argument: usize) -> bool {
        let (category, required) =
            (self.grammar.declaration_of(draft.rule).arguments[argument].category, &draft.required[argument]);
        required.is_sorted_by(|one, other| one.0 < other.0)
            && match (parent, node) {
                (_, Some(node)) => self.selection.allows(node, category, required),
                (None, _) => {
                    self.pairs.get_or_insert_with(|| Pairs::new(self.grammar)).allows(category, required)
                }
                _ => true,
            }
    }

    /// A small way to meet a demand that [`Self::can_meet`] has accepted and that has fields.
    pub(crate) fn witness(&self, id: TreeDemandId) -> Rc<Expansion> {
        self.knowledge[id.index()].witness.clone().expect("a demand that can be met has a witness")
    }

    /// Whether some tree meets a demand.
    ///
    /// A pass takes the demands that it has come by as unmet, which ends cycles. That can be wrong
    /// only if one of them then gets a witness, so a pass that finds none is the last.
    pub(crate) fn can_meet(&mut self, id: TreeDemandId) -> Result<bool, Limit> {
        while self.knowledge[id.index()].verdict.is_none() {
            self.pass += 1;
            self.failed.clear();
            let witnesses = self.witnesses;
            if !self.find_witness(id)? && witnesses == self.witnesses {
                self.failed.iter().for_each(|&failed| self.knowledge[failed.index()].verdict = Some(false));
            }
        }
        Ok(self.knowledge[id.index()].verdict == Some(true))
    }

    fn find_witness(&mut self, id: TreeDemandId) -> Result<bool, Limit> {
        let knowledge = &mut self.knowledge[id.index()];
        if knowledge.verdict.is_some() || std::mem::replace(&mut knowledge.pass, self.pass) == self.pass {
            return Ok(knowledge.verdict == Some(true));
        }
        let TreeDemand { category, node, required, fields } = &self.demands[id.index()];
        if fields.is_empty() && node.is_none() {
            // Any tree will do for an erased argument, even one outside the selection.
            knowledge.verdict = Some(self.inhabitants.has_tree(*category, required).ok_or(Limit::Memory)?);
            return Ok(knowledge.verdict == Some(true));
        }
        let Some(witness) = deep(|| self.first_way(id))? else {
            self.failed.push(id);
            return Ok(false);
        };
        self.budget.hold(2 * size_of::<Expansion>());
        self.witnesses += 1;
        let knowledge = &mut self.knowledge[id.index()];
        (knowledge.verdict, knowledge.witness) = (Some(true), Some(Rc::new(witness)));
        Ok(true)
    }

    fn first_way(&mut self, id: TreeDemandId) -> Result<Option<Expansion>, Limit> {
        let candidates = self.candidates(id);
        if let Some(way) = candidates.entries.iter().find_map(|&entry| self.way_by_entry(id, entry)) {
            return Ok(Some(way));
        }
        self.budget.work(1 + (candidates.entries.len() + candidates.rules.len()) / 8)?;
        for &rule in &candidates.rules {
            let mut drafts = self.drafts(id, rule);
            while let Some(attempts) = self.next_attempts(id, &mut drafts, None)? {
                for way in attempts {
                    if self.all_met(&way, Self::find_witness)? {
                        return Ok(Some(way));
                    }
                }
            }
        }
        Ok(None)
    }
}
