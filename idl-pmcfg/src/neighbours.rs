//! Which words a mark of the `BIND` family may join to a literal.
//!
//! A `String` that may be bound to any word may be any part of a token, and the lattice then needs a position
//! for each letter. Most grammars bind literals to a few words or to none, and are spared that.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{CategoryId, Declaration, Expr, ExprKind, Grammar, Literal, deep};

/// The literal may be bound to a word that the search cannot name, which ends it.
struct Found;

impl Grammar {
    /// The words that may be bound to the start of a literal of this kind, and those that may be bound to its
    /// end. `None` stands for any word. The answer is worked out anew each time, and may allow too much.
    #[doc(hidden)]
    pub fn bound_neighbours(&self, kind: Literal) -> [Option<Vec<String>>; 2] {
        [false, true].map(|is_after| {
            let (exposed, may_be_empty, known, words) = Default::default();
            let mut side = Side { grammar: self, kind, is_after, exposed, may_be_empty, known, words };
            (!self.has_free_order && side.search().is_ok()).then_some(side.words)
        })
    }
}

/// The search for a mark just before the literal, or just after it.
struct Side<'a> {
    grammar: &'a Grammar,
    kind: Literal,
    is_after: bool,
    /// The fields that may have the literal at that edge, by category.
    exposed: FxHashMap<CategoryId, FxHashSet<u32>>,
    /// The fields that have been looked into as its neighbours.
    may_be_empty: FxHashMap<(CategoryId, u32), bool>,
    /// Whether the shared parts of the rule at hand may have the literal at that edge.
    known: FxHashMap<&'a Expr, bool>,
    words: Vec<String>,
}

impl<'a> Side<'a> {
    fn search(&mut self) -> Result<(), Found> {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for id in
                self.grammar.category_ids().flat_map(|it| self.grammar.bodies_of(it)).map(|rules| rules[0])
            {
                let (index, rule) = (id.index(), self.grammar.table.body(id));
                let declaration = self.grammar.declaration(rule.declaration);
                if self.grammar.rules_with_literals.binary_search(&index).is_err()
                    && !declaration
                        .arguments
                        .iter()
                        .any(|argument| self.exposed.contains_key(&argument.category))
                {
                    continue;
                }
                self.known.clear();
                for (field, expr) in (0..).zip(&rule.fields) {
                    if self.exposes(expr, declaration)? {
                        has_grown |= self.exposed.entry(declaration.category).or_default().insert(field);
                    }
                }
            }
        }
        Ok(())
    }

    /// The parts of an expression, in the direction of the search.
    fn parts<'e>(&self, expr: &'e Expr) -> Vec<&'e Expr> {
        let mut parts: Vec<_> = expr.parts().collect();
        if !self.is_after {
            parts.reverse();
        }
        parts
    }

    /// Whether nothing in `expr` need stand between the literal and the side that is searched.
    fn exposes(&mut self, expr: &'a Expr, rule: &Declaration) -> Result<bool, Found> {
        match *expr.kind() {
            ExprKind::Literal(kind) => return Ok(kind == self.kind),
            ExprKind::Argument { argument, field } => {
                let fields = self.exposed.get(&rule.arguments[argument as usize].category);
                return Ok(fields.is_some_and(|fields| fields.contains(&field)));
            }
            _ if let Some(&known) = self.known.get(expr) => return Ok(known),
            _ => {}
        }
        let (parts, mut is_exposed) = (self.parts(expr), false);
        for (place, part) in parts.iter().enumerate() {
            if is_exposed && matches!(expr.kind(), ExprKind::Concat(_)) {
                is_exposed = match (part.kind(), parts.get(place + 1).map(|next| next.kind())) {
                    (ExprKind::Spacing(mark), Some(ExprKind::Word(word))) if mark.joins() => {
                        self.words.extend(
                            (!self.words.iter().any(|known| *known == **word)).then(|| word.to_string()),
                        );
                        false
                    }
                    _ => self.lets_through(part, rule, &mut FxHashMap::default())?,
                };
            }
            is_exposed |= deep(|| self.exposes(part, rule))?;
        }
        self.known.insert(expr, is_exposed);
        Ok(is_exposed)
    }

    /// Whether the literal's neighbour may be empty. It fails if that may have a mark at the literal's end.
    fn lets_through(
        &mut self,
        expr: &'a Expr,
        rule: &Declaration,
        known: &mut FxHashMap<&'a Expr, bool>,
    ) -> Result<bool, Found> {
        let mut is_through = match *expr.kind() {
            ExprKind::Spacing(mark) => return if mark.joins() { Err(Found) } else { Ok(true) },
            ExprKind::Word(_) | ExprKind::Literal(_) | ExprKind::Nothing => return Ok(false),
            ExprKind::Argument { argument, field } => {
                return self.field_lets_through(rule.arguments[argument as usize].category, field);
            }
            _ if let Some(&known) = known.get(expr) => return Ok(known),
            ExprKind::Choice(_) | ExprKind::Case { .. } | ExprKind::Pre { .. } => false,
            _ => true,
        };
        for part in self.parts(expr) {
            let own = deep(|| self.lets_through(part, rule, known))?;
            match expr.kind() {
                ExprKind::Choice(_) | ExprKind::Case { .. } | ExprKind::Pre { .. } => is_through |= own,
                _ => is_through &= own,
            }
            if !is_through && matches!(expr.kind(), ExprKind::Concat(_)) {
                break;
            }
        }
        known.insert(expr, is_through);
        Ok(is_through)
    }

    fn field_lets_through(&mut self, category: CategoryId, field: u32) -> Result<bool, Found> {
        if let Some(&known) = self.may_be_empty.get(&(category, field)) {
            return Ok(known);
        }
        // Round a cycle it counts as empty, which can only make the search go further than it must.
        self.may_be_empty.insert((category, field), true);
        let (grammar, lexicon) = (self.grammar, self.grammar.lexicon());
        if lexicon.has_joining_mark(category, field, self.is_after) {
            return Err(Found);
        }
        let mut is_through = lexicon.nullable(category, field).next().is_some();
        for rule in grammar.bodies_of(category).iter().map(|rules| grammar.table.body(rules[0])) {
            let (expr, declaration) = (&rule.fields[field as usize], grammar.declaration(rule.declaration));
            is_through |= deep(|| self.lets_through(expr, declaration, &mut FxHashMap::default()))?;
        }
        self.may_be_empty.insert((category, field), is_through);
        Ok(is_through)
    }
}
