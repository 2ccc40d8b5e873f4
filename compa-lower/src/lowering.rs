//! The passes of lowering, in order.

use bumpalo::Bump;
use compa_syntax::{Diagnostic, SourceMap, Span, lease};
use compa_typeck::{LiteralCategory, Program, Rule, Type};
use idl_pmcfg::{Declaration, Expr, FeatureValue, GrammarBuilder, Literal};
use rustc_hash::FxHashMap;

use crate::codes;
use crate::conditions::{Conditional, Conditions};
use crate::context::{Context, origin_of};
use crate::eval::Machine;
use crate::explore::{Reading, plan_rule};
use crate::failure::Failure;
use crate::fingerprint::{Digest, fingerprint_rules};
use crate::fit::fit;
use crate::forms_table::read_table;
use crate::instances::{Instance, TooMany, instances};
use crate::layout::{Layout, lay_out, start_category};
use crate::limits::MAX_GRAMMAR_SIZE;
use crate::plan::{Plan, visit_parts};
use crate::reuse::{Earlier, Fingerprint, Stock};
use crate::shape::{Cells, Shape, Target};
use crate::words::{Slot, Word};
use crate::workers::{LARGEST_KEPT_ARENA, Workers};

/// Words share an arena and the values of constant opers in batches of this many.
const WORDS_PER_BATCH: usize = 16;

/// In a grammar of fixed word order, a rule that reads features with more combinations than this keeps cases.
const MOST_SPLIT_COMBINATIONS: usize = 64;

/// The outcome of [`lower`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Lowered {
    /// The errors. If there are any, the builder holds only a part of the grammar.
    pub errors: Vec<Diagnostic>,
    /// One for each word that gave entries, and then for each other declaration, for a later build to know
    /// them by.
    pub fingerprints: Vec<Fingerprint>,
    /// How many words were evaluated, rather than taken from the earlier build.
    pub evaluated_words: usize,
}

/// Adds a program's categories, rules and entries to `builder`, which must have none, and sets its start.
///
/// Words and rules that are unchanged since the `earlier` build are not evaluated again. Definitions in which the
/// checker found an error are left out without a further message.
pub fn lower(
    program: &Program,
    sources: &SourceMap,
    builder: &mut GrammarBuilder,
    earlier: Option<Earlier>,
) -> Lowered {
    let context = Context::new(program, sources);
    let mut errors = Vec::new();
    let layouts = lay_out(&context, builder, &mut errors);
    match start_category(program) {
        Ok(start) => start.into_iter().for_each(|start| builder.set_start(layouts[start].id)),
        Err(error) => errors.push(error),
    }
    let (fingerprints, stock) = lease::suspend(|lease| {
        rayon::join(
            || lease.resume(|| fingerprint_rules(&context, &layouts)),
            || earlier.map(Stock::new).unwrap_or_default(),
        )
    });
    let mut lowering = Lowering {
        context: &context,
        layouts: &layouts,
        fingerprints: &fingerprints,
        stock,
        builder,
        workers: Workers::new(&context, errors),
        conditions: Conditions::default(),
        added_words: Vec::new(),
        added_declarations: Vec::new(),
    };
    let (words, phrases): (Vec<usize>, Vec<usize>) =
        (0..program.rules.len()).partition(|&rule| program.rules[rule].arguments.is_empty());
    let plans = lowering.plan_phrases(&phrases);
    lowering.add_literals();
    let evaluated_words = lowering.add_words(&words);
    lowering.add_tables();
    lowering.add_phrases(&plans);
    for (place, layout) in layouts.iter().enumerate() {
        lowering.builder.category_mut(layout.id).features.extend(lowering.conditions.feature(place));
    }
    let fingerprints = [lowering.added_words, lowering.added_declarations].concat();
    Lowered { errors: lowering.workers.into_errors(), fingerprints, evaluated_words }
}

fn plan_phrase<'a>(
    (context, layouts): (&'a Context<'a>, &'a [Layout]),
    arena: &'a Bump,
    rule: &'a Rule,
    reading: Reading,
) -> Result<Option<Plan>, Failure> {
    let shapes = rule.arguments.iter().map(|argument| layouts[argument.category.index()].shape.as_ref());
    let shapes: Vec<&Shape> = shapes.collect::<Option<_>>().ok_or(Failure(None))?;
    let target = layouts[rule.category.index()].target().ok_or(Failure(None))?;
    plan_rule(&mut Machine::new(context, arena), rule, &shapes, target, reading)
}

/// Rules by their places in the program. One has no plan if it is always withdrawn, or is in stock.
type Plans = Vec<(usize, Option<Plan>)>;

struct Lowering<'c, 'b> {
    context: &'c Context<'c>,
    layouts: &'c [Layout],
    /// One for each of the program's rules.
    fingerprints: &'c [Fingerprint],
    stock: Stock<'b>,
    builder: &'b mut GrammarBuilder,
    workers: Workers<'c>,
    conditions: Conditions,
    added_words: Vec<Fingerprint>,
    added_declarations: Vec<Fingerprint>,
}

impl<'c> Lowering<'c, '_> {
    /// Plans the rules with arguments, and finds the fields that they test.
    fn plan_phrases(&mut self, rules: &[usize]) -> Plans {
        let program = self.context.program;
        let conditions_of = |plans: &Plans| {
            Conditions::new(
                program,
                plans.iter().filter_map(|(rule, plan)| Some((&program.rules[*rule], plan.as_deref()?))),
            )
        };
        let (kept, changed): (Vec<usize>, Vec<usize>) =
            rules.iter().partition(|&&rule| self.stock.has_phrase(self.fingerprints[rule]));
        let mut plans = self.plan(&changed);
        self.conditions = conditions_of(&plans);
        if self.conditions.tests_anything() && !kept.is_empty() {
            plans.extend(self.plan(&kept));
            self.conditions = conditions_of(&plans);
            self.stock.forget_phrases();
        } else {
            plans.extend(kept.into_iter().map(|rule| (rule, None)));
        }
        plans.sort_by_key(|plan| plan.0);
        plans
    }

    /// Leaves out the rules that have an error.
    fn plan(&mut self, rules: &[usize]) -> Plans {
        let (context, layouts) = (self.context, self.layouts);
        let plans = self.workers.run(rules, 1, |workers, arena, batch, outcomes| {
            outcomes.push(workers.attempt(batch[0], |rule| {
                let most = if context.has_fixed_order() { MOST_SPLIT_COMBINATIONS } else { usize::MAX };
                let plan = match plan_phrase((context, layouts), arena, rule, Reading::Splits(most)) {
                    Err(failure) if failure.is_costly() && !context.tests_strings() => {
                        plan_phrase((context, layouts), &Bump::new(), rule, Reading::KeepsCases)?
                    }
                    plan => plan?,
                };
                let mut parts = 0;
                visit_parts(plan.as_deref().unwrap_or_default(), &mut |_| parts += 1);
                workers.charge(parts);
                Ok((batch[0], plan))
            }));
        });
        plans.into_iter().flatten().collect()
    }

    fn add_literals(&mut self) {
        for (place, category) in self.context.program.categories.iter().enumerate() {
            let literal = match category.literal {
                Some(LiteralCategory::String) => Literal::String,
                Some(LiteralCategory::Int) => Literal::Int,
                Some(LiteralCategory::Float) => Literal::Float,
                None => continue,
            };
            let instance = Instance {
                requirements: Vec::new(),
                features: Vec::new(),
                fields: vec![Expr::literal(literal)],
            };
            self.add_instances(category.name.as_str(), place, category.span, vec![instance]);
        }
    }

    /// Returns how many were evaluated.
    fn add_words(&mut self, rules: &[usize]) -> usize {
        let (context, layouts) = (self.context, self.layouts);
        let fitted = self.fit_categories(rules);
        let (conditions, stock) = (&self.conditions, &self.stock);
        let with_tests = |(rule, fingerprint): (&Rule, _)| {
            Digest::of((fingerprint, conditions.tested(rule.category.index())))
        };
        let fingerprints: Vec<Fingerprint> =
            context.program.rules.iter().zip(self.fingerprints).map(with_tests).collect();
        let slot_of = |rule: &Rule| {
            let (layout, tested) =
                (&layouts[rule.category.index()], conditions.tested(rule.category.index()));
            let mut target = layout.target()?;
            if let Some(own) = rule.fitted_from {
                target.shape = fitted[&(rule.category.index(), own)].as_ref()?;
            }
            Some(Slot {
                category: layout.id,
                target,
                tested,
                linref_plan: rule.fitted_from.and(layout.linref_plan()),
            })
        };
        let words = self.workers.run(rules, WORDS_PER_BATCH, |workers, arena, batch, outcomes| {
            let mut machine = Machine::new(context, arena);
            for &place in batch {
                outcomes.push(workers.attempt(place, |rule| {
                    let slot = slot_of(rule).ok_or(Failure(None))?;
                    let kept = stock.word(fingerprints[place], slot.category);
                    let is_new = kept.is_none();
                    let word = kept.map_or_else(|| Word::lower(&mut machine, rule, slot), Ok)?;
                    workers.charge(word.size(slot.target));
                    Ok((word, is_new))
                }));
                if arena.allocated_bytes() > LARGEST_KEPT_ARENA {
                    break;
                }
            }
        });
        let mut evaluated = 0;
        for (&place, outcome) in rules.iter().zip(words) {
            let (rule, Some((word, is_new))) = (&context.program.rules[place], outcome) else { continue };
            self.add_word(
                rule.name.as_str(),
                rule.category.index(),
                rule.declaration,
                word,
                fingerprints[place],
            );
            evaluated += usize::from(is_new);
        }
        evaluated
    }

    /// The shapes that read included words into the grammar's own categories.
    fn fit_categories(&mut self, rules: &[usize]) -> FxHashMap<(usize, Type), Option<Shape>> {
        let (program, mut fitted) = (self.context.program, FxHashMap::default());
        for rule in rules.iter().map(|&rule| &program.rules[rule]) {
            let (Some(own), Some(include)) = (rule.fitted_from, rule.include) else { continue };
            let (category, wanted) = (&program[rule.category], &self.layouts[rule.category.index()].shape);
            fitted.entry((rule.category.index(), own)).or_insert_with(|| {
                let misfits = match fit(wanted.as_ref()?, own, &self.context.params) {
                    Ok(shape) => return Some(shape),
                    Err(misfits) => misfits,
                };
                self.workers.errors.extend(misfits.into_iter().map(|misfit| {
                    let message =
                        format!("the included words do not fit `{}`: {}", category.name, misfit.problem);
                    Diagnostic::error(codes::MISFIT, program.includes[include].span, message)
                        .with_related(category.span, "the category is declared here")
                        .with_optional_help(misfit.help)
                }));
                None
            });
        }
        fitted
    }

    fn add_tables(&mut self) {
        let (program, sources) = (self.context.program, self.context.sources);
        let flags = program.flags.iter().filter(|flag| flag.name.as_str() == "defaults");
        let defaults: Vec<&str> = flags.flat_map(|flag| flag.value.split_whitespace()).collect();
        for include in program.includes.iter().filter(|include| include.module_files.is_empty()) {
            let categories: Vec<_> =
                self.layouts.iter().map(|layout| self.builder.category_mut(layout.id).clone()).collect();
            match read_table(include.file, sources[include.file].text(), &categories, &defaults) {
                Ok(words) => words.iter().for_each(|word| {
                    let instances = word.instances(categories[word.category].fields.len());
                    self.add_instances(&word.name, word.category, word.span, instances);
                }),
                Err(errors) => self.workers.errors.extend(errors),
            }
        }
    }

    /// Adds a word that needs no evaluation.
    fn add_instances(&mut self, name: &str, category: usize, span: Span, instances: Vec<Instance>) {
        let layout = &self.layouts[category];
        let Some(target) = layout.target().filter(|_| !self.workers.is_too_large()) else { return };
        match Word::from_instances(
            instances,
            Slot {
                category: layout.id,
                target,
                tested: self.conditions.tested(category),
                linref_plan: layout.linref_plan(),
            },
        ) {
            Ok(word) => {
                self.workers.charge(word.size(target));
                self.add_word(name, category, span, word, Fingerprint::default());
            }
            Err(TooMany) => self.workers.errors.push(Failure::too_many(name, span)),
        }
    }

    fn add_word(&mut self, name: &str, category: usize, span: Span, word: Word, fingerprint: Fingerprint) {
        let mut number = |state: Option<_>| state.map(|state| self.conditions.number(category, state));
        match word {
            Word::Entries(entries) => {
                self.added_words.push(fingerprint);
                for (mut entry, state) in entries {
                    (entry.name, entry.origin) = (name.to_owned(), Some(origin_of(span)));
                    entry.features.extend(number(state));
                    self.builder.add_entry(entry);
                }
            }
            Word::Rules(rules) => {
                let instances = rules.into_iter().map(|(mut instance, state)| {
                    instance.features.extend(number(state).map(FeatureValue::Fixed));
                    instance
                });
                let instances = instances.collect();
                self.declare(
                    Declaration::new(name, [], self.layouts[category].id),
                    span,
                    instances,
                    fingerprint,
                );
            }
        }
    }

    fn add_phrases(&mut self, plans: &[(usize, Option<Plan>)]) {
        let (context, program, layouts) = (self.context, self.context.program, self.layouts);
        let size_of = |category: usize| layouts[category].target().map_or(Cells::default(), Target::size);
        let (mut plain, mut conditional) = (FxHashMap::default(), Vec::new());
        for (place, plan) in plans.iter().filter_map(|(place, plan)| Some((*place, plan.as_ref()?))) {
            match self.conditions.conditional(&program.rules[place], plan, size_of) {
                Some(rule) => conditional.push((place, rule)),
                None => _ = plain.insert(place, plan),
            }
        }
        let places: Vec<usize> = plans.iter().map(|plan| plan.0).collect();
        let mut lowered = self.workers.run(&places, 1, |workers, arena, batch, outcomes| {
            outcomes.push(workers.attempt(batch[0], |rule| {
                let size = size_of(rule.category.index());
                let multiply_out =
                    |plan: &Plan| instances(plan, size, &crate::words::no_arguments, MAX_GRAMMAR_SIZE);
                let found = match plain.get(&batch[0]) {
                    Some(plan) => multiply_out(plan),
                    None => Ok(self.stock.phrase(self.fingerprints[batch[0]])),
                };
                let found = match found {
                    Err(TooMany) if !context.has_fixed_order() && !context.tests_strings() => {
                        let plan = plan_phrase((context, layouts), arena, rule, Reading::KeepsCases)?;
                        plan.map_or(Ok(Vec::new()), |plan| multiply_out(&plan))
                    }
                    found => found,
                };
                let found = found.map_err(|TooMany| Failure::too_many_rules(rule))?;
                workers.charge(found.iter().map(Instance::size).sum());
                Ok(found)
            }));
        });
        self.find_states(&mut conditional);
        for (place, rule) in conditional {
            lowered[places.partition_point(|&earlier| earlier < place)] = Some(rule.instances);
        }
        for (place, instances) in places.into_iter().zip(lowered) {
            let rule = &program.rules[place];
            let arguments =
                rule.arguments.iter().map(|each| (each.name.as_str(), layouts[each.category.index()].id));
            let declaration =
                Declaration::new(rule.name.as_str(), arguments, layouts[rule.category.index()].id);
            self.declare(
                declaration,
                rule.declaration,
                instances.unwrap_or_default(),
                self.fingerprints[place],
            );
        }
    }

    /// Applies the rules to the known states until they give no new ones.
    fn find_states(&mut self, rules: &mut [(usize, Conditional)]) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) && !self.workers.is_too_large() {
            for (place, rule) in &mut *rules {
                let known = rule.instances.len();
                match self.conditions.extend(rule) {
                    Ok(is_new) => has_grown |= is_new,
                    Err(TooMany) => {
                        return self
                            .workers
                            .report(*place, Failure::too_many_rules(&self.context.program.rules[*place]));
                    }
                }
                self.workers.charge(rule.instances[known..].iter().map(Instance::size).sum());
            }
        }
    }

    fn declare(
        &mut self,
        mut declaration: Declaration,
        span: Span,
        instances: Vec<Instance>,
        fingerprint: Fingerprint,
    ) {
        self.added_declarations.push(fingerprint);
        declaration.origin = Some(origin_of(span));
        let id = self.builder.declare(declaration);
        instances.into_iter().for_each(|instance| self.builder.add_rule(instance.into_rule(id)));
    }
}
