//! A parse as one dependency tree over all of a sentence's words and punctuation.

use idl_pmcfg::Tree;

use crate::cut::{cut, word_start};
use crate::dependencies::{TreeWord, leaves};
use crate::glossary::Glossary;
use crate::input::Input;
use crate::leeway::use_leeway;
use crate::marks::attach_marks;
use crate::model::math::highest;
use crate::model::spanning::complete_tree;
use crate::model::stages::Model;
use crate::model::table::ANY;
use crate::scores::Scores;
use crate::ud::guidelines::{ArcSource, follow_guidelines};
use crate::ud::relation::{UNSPECIFIED, base_relation};
use crate::ud::word::Word;

/// Turns trees into words.
pub(crate) struct WordAssembler<'a, 'g> {
    pub(crate) glossary: &'a Glossary<'g>,
    pub(crate) input: &'a Input,
    pub(crate) model: Option<&'a Model>,
    pub(crate) scores: Option<&'a Scores>,
}

impl WordAssembler<'_, '_> {
    /// The words of one tree, or of fragments joined into one.
    pub(crate) fn words(&self, trees: &[&Tree]) -> Vec<Word> {
        self.words_and_leaves(trees).0
    }

    /// With them come the index and the leaf of each that is not a mark.
    pub(crate) fn words_and_leaves(&self, trees: &[&Tree]) -> (Vec<Word>, Vec<(usize, TreeWord)>) {
        self.words_by(trees, |[(_, head), (_, dependent)], relation| {
            let lane = self.model.and_then(|model| model.lane(relation));
            let both = self.scores.zip(lane);
            both.map_or(0.0, |(scores, lane)| {
                scores.attachment(Some(head.span.start), dependent.span.start).1[lane]
            })
        })
    }

    /// The same, but as near to a treebank's words as the grammar's leeway allows.
    pub(crate) fn words_towards(&self, trees: &[&Tree], gold: &[Word]) -> Vec<Word> {
        self.words_by(trees, |[&(head, _), &(dependent, _)], relation| {
            f32::from(
                gold[dependent].head == Some(head) && gold[dependent].relation == base_relation(relation),
            )
        })
        .0
    }

    /// `liking` says how well a head and a dependent go together in some relation.
    fn words_by(
        &self,
        trees: &[&Tree],
        liking: impl Fn([&(usize, TreeWord); 2], &str) -> f32,
    ) -> (Vec<Word>, Vec<(usize, TreeWord)>) {
        let (mut words, leaves) = self.list_words(trees);
        self.join(&mut words, &leaves);
        let liking = |head: usize, dependent: usize, relation: &str| {
            liking([&leaves[head], &leaves[dependent]], relation)
        };
        use_leeway(&self.glossary.leeway, &mut words, &leaves, liking);
        if self.glossary.follows_guidelines {
            let mut sources = vec![ArcSource::Guess; words.len()];
            leaves
                .iter()
                .filter(|(_, leaf)| leaf.arc.is_some())
                .for_each(|&(word, _)| sources[word] = ArcSource::Rule);
            follow_guidelines(&mut words, &sources);
        }
        let links = self.set_confidences(&mut words, &leaves);
        attach_marks(&mut words, self.model, &links);
        (words, leaves)
    }

    /// Sets the confidence of each word that is no mark, and gives the probability that its head alone is right.
    fn set_confidences(&self, words: &mut [Word], leaves: &[(usize, TreeWord)]) -> Vec<Option<f32>> {
        let (mut links, mut starts) = (vec![None; words.len()], vec![0; words.len()]);
        let Some((scores, model)) = self.scores.zip(self.model) else { return links };
        leaves.iter().for_each(|(word, leaf)| starts[*word] = leaf.span.start);
        for (index, leaf) in leaves {
            let word = &mut words[*index];
            let (link, arcs) = scores.attachment(word.head.map(|head| starts[head]), leaf.span.start);
            word.set_confidence(scores.confidence(model.lane(&word.relation).map_or(0.0, |lane| arcs[lane])));
            links[*index] = Some(scores.confidence(link));
        }
        links
    }

    /// The words without their heads, and the index and leaf of each that is not a mark.
    fn list_words(&self, trees: &[&Tree]) -> (Vec<Word>, Vec<(usize, TreeWord)>) {
        let sentence = &self.input.sentence;
        let mut found = leaves(self.glossary.grammar, sentence, trees);
        let units = cut(sentence);
        let (mut words, mut leaves) = (Vec::new(), Vec::new());
        for (index, token) in sentence.tokens.iter().enumerate() {
            if token.positions.is_empty() {
                words.push(Word { is_mark: true, ..self.word(index, &token.text, None) });
            }
            let mut start = word_start(&sentence.lattice, token.positions.start);
            while start < token.positions.end {
                let leaf = found[start].take().unwrap_or_else(|| {
                    let next = (start..token.positions.end).find(|&next| found[next].is_some());
                    let room = next.unwrap_or(token.positions.end);
                    let unit = units
                        .binary_search_by_key(&start, |unit| unit.span.start)
                        .ok()
                        .map(|unit| &units[unit]);
                    let unit = unit.filter(|unit| unit.span.end <= room);
                    let cost = |&reading: &usize| self.scores.map(|scores| scores.reading(reading));
                    let reading = unit.and_then(|unit| unit.readings.iter().copied().min_by_key(cost));
                    TreeWord {
                        span: unit.map_or(start..room, |unit| unit.span.clone()),
                        reading,
                        arc: None,
                        argument: None,
                    }
                });
                start = word_start(&sentence.lattice, leaf.span.end);
                words.push(self.word(index, &sentence.word(leaf.span.clone()), leaf.reading));
                leaves.push((words.len() - 1, leaf));
            }
        }
        (words, leaves)
    }

    fn word(&self, token: usize, form: &str, reading: Option<usize>) -> Word {
        // What the grammar ignores, such as `[12]`, hangs in the tree as punctuation does.
        let is_ignored = self.input.sentence.tokens[token].positions.is_empty();
        let is_punctuation = is_ignored || !form.contains(char::is_alphanumeric);
        let upos = if is_punctuation { "PUNCT" } else { "X" };
        let [form, lemma, upos, category, feats] = [form, form, upos, "_", "_"].map(str::to_owned);
        let mut word = Word { token, form, lemma, upos, category, feats, ..Word::default() };
        if let Some(reading) = reading.map(|reading| &self.input.sentence.lattice.readings()[reading]) {
            let (grammar, gloss) = (self.glossary.grammar, self.glossary.gloss(reading));
            let lemma = self.glossary.lemma(reading);
            if !reading.guessed {
                // One entry may stand for all numbers.
                if !(word.form.starts_with(char::is_numeric) && lemma.starts_with(char::is_numeric)) {
                    word.lemma = lemma;
                }
            } else if let Some(lemma) = self.input.sentence.guessed_lemma(grammar, reading, &lemma) {
                word.lemma = lemma;
            }
            word.category
                .clone_from(&grammar.category(grammar.lexicon().entry(reading.entry).category()).name);
            (word.upos, word.feats, word.guessed) =
                (gloss.tags.upos().to_owned(), gloss.tags.feats(), reading.guessed);
        }
        if let Some(row) = self.input.tagged(token) {
            (word.upos, word.feats) = (row.upos.clone(), row.feats.clone());
            if row.lemma != "_" {
                word.lemma.clone_from(&row.lemma);
            }
        }
        word
    }

    /// Gives each leaf its head. Those that the trees leave loose hang where the model would have
    /// them, or else from the head of the largest piece.
    fn join(&self, words: &mut [Word], leaves: &[(usize, TreeWord)]) {
        let root = leaves.len();
        let leaf_at = |position: usize| {
            leaves.partition_point(|(_, leaf)| leaf.span.start <= position).saturating_sub(1)
        };
        let known: Vec<_> =
            leaves.iter().map(|(_, leaf)| leaf.arc.as_ref().map(|&(head, _)| leaf_at(head))).collect();
        let loose = (0..root).filter(|&leaf| known[leaf].is_none());
        let start = |leaf: usize| leaves.get(leaf).map(|(_, leaf)| leaf.span.start);
        let attachment = |head, dependent| Some(self.scores?.attachment(start(head), start(dependent)?));
        let links = if self.scores.is_some() {
            let pairs = loose.flat_map(|dependent| (0..=root).map(move |head| (head, dependent)));
            pairs
                .filter_map(|(head, dependent)| Some((head, dependent, attachment(head, dependent)?.0)))
                .collect()
        } else {
            let mut sizes = vec![0.0; root];
            let top = |leaf| std::iter::successors(Some(leaf), |&leaf| known[leaf]).take(root).last();
            (0..root).filter_map(top).for_each(|top| sizes[top] += 1.0);
            loose.map(|leaf| (root, leaf, sizes[leaf])).collect()
        };
        for (dependent, head) in complete_tree(&known, links).into_iter().enumerate() {
            let (word, leaf) = &leaves[dependent];
            let predicted = || {
                let lane = Some(highest(&attachment(head, dependent)?.1)).filter(|&lane| lane != ANY)?;
                self.model?.relation_names.get(lane).cloned()
            };
            let relation = leaf.arc.as_ref().map(|(_, relation)| relation.clone()).or_else(predicted);
            let word = &mut words[*word];
            word.head = leaves.get(head).map(|&(head, _)| head);
            word.relation = match relation.unwrap_or_else(|| UNSPECIFIED.to_owned()) {
                _ if head == root => "root".to_owned(),
                relation if relation == UNSPECIFIED && word.upos == "PUNCT" => "punct".to_owned(),
                relation => relation,
            };
        }
    }
}
