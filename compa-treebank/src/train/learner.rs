//! Online learning of one table: FTRL-Proximal (McMahan and others, 2013), which leaves most weights at 0.

use rustc_hash::FxHashMap;

use crate::model::atom::Atom;
use crate::model::feature::{FeatureSink, Template};
use crate::model::math::add_scaled;
use crate::model::table::WeightTable;

/// A gradient smaller than this is applied only now and then, and enlarged to make up for it.
const SMALL_GRADIENT: f32 = 0.05;

#[derive(Clone, Copy)]
pub(crate) struct Pace {
    pub(crate) rate: f32,
    /// Slows the first steps of a weight, and so those of rare features.
    pub(crate) caution: f32,
    /// The evidence that a weight needs to leave 0.
    pub(crate) threshold: f32,
}

struct FeatureState<const WIDTH: usize> {
    template: &'static str,
    atoms: Box<[Atom]>,
    gradient: [f32; WIDTH],
    evidence: [f32; WIDTH],
    /// The root of the sum of squared gradients.
    norm: [f32; WIDTH],
    /// The sum of each change to the weights, times the number of averaged steps before it.
    delay: [f32; WIDTH],
    is_touched: bool,
}

pub(crate) struct Learner<const WIDTH: usize> {
    pub(crate) table: WeightTable<WIDTH>,
    pace: Pace,
    rows: Vec<FeatureState<WIDTH>>,
    touched: Vec<usize>,
    /// A feature gets a row once it has mattered in two sentences. This holds the first.
    first_seen: FxHashMap<u64, usize>,
    sentence: usize,
    averaged_steps: f32,
    random: fastrand::Rng,
}

impl<const WIDTH: usize> Learner<WIDTH> {
    pub(crate) fn new(pace: Pace) -> Self {
        let (table, first_seen, random) =
            (WeightTable::default(), FxHashMap::default(), fastrand::Rng::with_seed(0));
        Self {
            table,
            pace,
            rows: Vec::new(),
            touched: Vec::new(),
            first_seen,
            sentence: 0,
            averaged_steps: 0.0,
            random,
        }
    }

    /// Starts on a sentence. From the first that `is_averaged` on, all must be.
    pub(crate) fn begin(&mut self, sentence: usize, is_averaged: bool) {
        self.sentence = sentence;
        self.averaged_steps += f32::from(is_averaged);
    }

    /// Ends the learning with the mean of the weights over the averaged steps, which is steadier than the last.
    pub(crate) fn averaged(mut self) -> Self {
        for (row, weights) in self.rows.iter().zip(&mut self.table.rows) {
            add_scaled(weights, &row.delay, -1.0 / self.averaged_steps.max(1.0));
        }
        self
    }

    /// Notes the gradient of the loss for the features that `describe` sends.
    pub(crate) fn note(&mut self, mut gradient: [f32; WIDTH], describe: impl FnOnce(&mut Note<'_, WIDTH>)) {
        let size = gradient.iter().fold(0.0, |size: f32, part| size.max(part.abs()));
        if size < SMALL_GRADIENT {
            if self.random.f32() * SMALL_GRADIENT >= size {
                return;
            }
            gradient = gradient.map(|part| part * SMALL_GRADIENT / size);
        }
        describe(&mut Note { learner: self, gradient, matters: size > 0.15 });
    }

    /// Moves the weights against the gradients noted since the last step.
    pub(crate) fn step(&mut self) {
        let Pace { rate, caution, threshold } = self.pace;
        for index in self.touched.drain(..) {
            let (row, weights) = (&mut self.rows[index], &mut self.table.rows[index]);
            row.is_touched = false;
            for (lane, weight) in weights.iter_mut().enumerate() {
                let gradient = std::mem::take(&mut row.gradient[lane]);
                // Without this, the squares of tiny gradients are denormal numbers, which are slow.
                let gradient = if gradient.abs() < 1e-6 { 0.0 } else { gradient };
                let norm = (row.norm[lane] * row.norm[lane] + gradient * gradient).sqrt();
                row.evidence[lane] += (norm - row.norm[lane]) / rate * *weight - gradient;
                row.norm[lane] = norm;
                let surplus = (row.evidence[lane].abs() - threshold).max(0.0).copysign(row.evidence[lane]);
                let moved = surplus * rate / (caution + norm);
                row.delay[lane] += (moved - std::mem::replace(weight, moved)) * self.averaged_steps;
            }
        }
    }

    /// Each feature's template, atoms and weights.
    pub(crate) fn features(&self) -> impl Iterator<Item = (&'static str, &[Atom], &[f32])> {
        self.rows.iter().zip(&self.table.rows).map(|(row, weights)| (row.template, &*row.atoms, &weights[..]))
    }

    fn admit(&mut self, key: u64, template: &'static str, atoms: &[Atom]) -> Option<usize> {
        if *self.first_seen.entry(key).or_insert(self.sentence) == self.sentence {
            return None;
        }
        let zero = [0.0; WIDTH];
        let atoms = atoms.into();
        self.rows.push(FeatureState {
            template,
            atoms,
            gradient: zero,
            evidence: zero,
            norm: zero,
            delay: zero,
            is_touched: false,
        });
        Some(self.table.insert(key, zero))
    }
}

pub(crate) struct Note<'a, const WIDTH: usize> {
    learner: &'a mut Learner<WIDTH>,
    gradient: [f32; WIDTH],
    matters: bool,
}

impl<const WIDTH: usize> Note<'_, WIDTH> {
    fn add_keyed(&mut self, key: u64, template: &'static str, atoms: &[Atom], value: f32) {
        let learner = &mut *self.learner;
        let found = learner.table.find(key);
        let Some(index) = found.or_else(|| self.matters.then(|| learner.admit(key, template, atoms))?) else {
            return;
        };
        let row = &mut learner.rows[index];
        add_scaled(&mut row.gradient, &self.gradient, value);
        if !std::mem::replace(&mut row.is_touched, true) {
            learner.touched.push(index);
        }
    }
}

impl<const WIDTH: usize> FeatureSink for Note<'_, WIDTH> {
    fn add<const COUNT: usize>(&mut self, template: Template<COUNT>, atoms: [Atom; COUNT], value: f32) {
        self.add_keyed(template.key(atoms), template.name, &atoms, value);
    }
}
