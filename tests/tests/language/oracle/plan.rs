//! Which fields of each category a sentence can use, and every way to make those.

use super::features::{Feature, Features};
use super::instances::{FIELDS, Instance, Instances, Question, instances};
use super::strings::{Form, Pre, Row, Symbol};
use crate::grammar::syntax::Grammar;

/// A grammar with more steps is too large to try.
const MOST_STEPS: usize = 3_000;

/// A category, and the fields that are used together as bits.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Need {
    pub(super) category: usize,
    pub(super) used: usize,
}

/// One way to meet a need.
pub(super) struct Step {
    /// Needs are named by their places in the plan.
    pub(super) need: usize,
    pub(super) arguments: Vec<usize>,
    pub(super) instance: usize,
    /// For each used field, which of its forms is taken.
    pub(super) chosen: [Option<usize>; FIELDS],
    pub(super) features: Features,
}

/// What a condition can find in a field. A sequence is the greatest of its parts.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Content {
    #[default]
    Empty,
    Words,
    /// It is missing in one variant. If no other string depends on the `|`, the compiler drops that variant.
    PerhapsMissing,
    Missing,
}

pub(super) struct Plan<'g> {
    pub(super) grammar: &'g Grammar,
    pub(super) instances: Vec<Instance>,
    pub(super) pres: Vec<Pre>,
    /// The first few are those of a sentence.
    pub(super) needs: Vec<Need>,
    pub(super) roots: usize,
    pub(super) steps: Vec<Step>,
    pub(super) has_conditions: bool,
}

impl<'g> Plan<'g> {
    /// There is none if the grammar is too large.
    pub(super) fn new(grammar: &'g Grammar) -> Option<Self> {
        let Instances { all, pres, start_fields } = instances(grammar)?;
        let mut answers = all.iter().flat_map(|instance| &instance.answers);
        let has_conditions = answers.any(|answer| matches!(answer.0, Question::HasWords(..)));
        let (mut needs, mut steps) = (Vec::new(), Vec::new());
        start_fields.iter().for_each(|field| _ = number(&mut needs, Need { category: 0, used: 1 << field }));
        let (roots, mut need) = (needs.len(), 0);
        while let Some(&Need { category, used }) = needs.get(need) {
            for (place, instance) in all.iter().enumerate() {
                let rule = &grammar.rules[instance.rule];
                let counts = std::array::from_fn(|field| {
                    (used >> field & 1 == 1).then(|| instance.fields[field].len())
                });
                for chosen in choices(counts).into_iter().filter(|_| rule.category == category) {
                    let (uses, features) = uses(instance, chosen, rule.arguments.len());
                    let wanted =
                        rule.arguments.iter().zip(uses).map(|(&category, used)| Need { category, used });
                    let arguments = wanted.map(|need| number(&mut needs, need)).collect();
                    steps.push(Step { need, arguments, instance: place, chosen, features });
                }
            }
            need += 1;
            (steps.len() <= MOST_STEPS).then_some(())?;
        }
        // Arguments mostly come later than their phrases, and are best made first.
        steps.reverse();
        Some(Self { grammar, instances: all, pres, needs, roots, steps, has_conditions })
    }

    /// A `pre` counts as its last form, and as empty if it lacks that.
    pub(super) fn content(&self, form: &Form, of_argument: &impl Fn(usize, usize) -> Content) -> Content {
        let mut content = Content::Empty;
        form.visit_leaves(&mut |leaf| {
            content = content.max(match *leaf {
                Form::Argument { argument, field } => of_argument(argument, field),
                Form::Symbol(symbol) if self.has_words(symbol) => Content::Words,
                _ => Content::Empty,
            });
        });
        content
    }

    fn has_words(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Word(_) | Symbol::Literal(..) => true,
            Symbol::Mark(_) => false,
            Symbol::Pre(pre) => {
                let has_words = |row: &Row| row.iter().any(|atom| self.has_words(atom.symbol));
                self.pres[pre].forms.last().into_iter().flatten().any(has_words)
            }
        }
    }
}

fn number(needs: &mut Vec<Need>, need: Need) -> usize {
    needs.iter().position(|&known| known == need).unwrap_or_else(|| {
        needs.push(need);
        needs.len() - 1
    })
}

/// Every way to take a number below each of the counts that are given.
pub(super) fn choices(counts: [Option<usize>; FIELDS]) -> Vec<[Option<usize>; FIELDS]> {
    let mut all = vec![[None; FIELDS]];
    for (field, count) in counts.into_iter().enumerate().filter_map(|(field, count)| Some((field, count?))) {
        let with = |mut start: [_; FIELDS], chosen| {
            start[field] = Some(chosen);
            start
        };
        all = all.into_iter().flat_map(|start| (0..count).map(move |chosen| with(start, chosen))).collect();
    }
    all
}

/// The used fields of each argument.
fn uses(instance: &Instance, chosen: [Option<usize>; FIELDS], arity: usize) -> (Vec<usize>, Features) {
    let (mut uses, mut features) = (vec![0; arity], instance.features);
    for (form, own) in instance.fields.iter().zip(chosen).filter_map(|(forms, chosen)| forms.get(chosen?)) {
        features |= *own;
        form.visit_leaves(&mut |leaf| {
            if let Form::Argument { argument, field } = *leaf {
                features |= Feature::Copying.when(uses[argument] >> field & 1 == 1);
                uses[argument] |= 1 << field;
            }
        });
    }
    let features = features | Feature::Erasing.when(uses.contains(&0));
    (uses, features)
}
