//! The second stage: every arc scored by itself, from its two words and what stands between them.

use super::feature::{Atom, Sink, features};
use super::graph::{Arc, Graph, Link, MOST_SENSES, Node};
use super::table::{ANY, LANES, Lanes, Table, add_scaled, exp, highest, normalize};
use super::tagger::Priors;
use super::view::{Role, Sense, View};

/// A sense less likely than this gets no arcs of its own.
const LEAST_SENSE: f32 = 0.004;
/// Nor does a pair of senses that is less likely than this for each word between them.
const LEAST_PAIR: f32 = 0.0004;

/// A sentence with one sense chosen for each word, to describe the surroundings of arcs.
pub(crate) struct Scene<'a> {
    pub(crate) view: &'a View,
    pub(crate) senses: Vec<&'a Sense>,
    /// For each place between words, how many of each role come before it.
    roles_before: Vec<[u16; Role::COUNT]>,
}

/// Where a head stands from its dependent.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) side: Atom,
    /// The side and distance.
    pub(crate) offset: Atom,
    /// How many punctuated places are between.
    pub(crate) marks: Atom,
    /// How many finite verbs are between.
    pub(crate) verbs: Atom,
    pub(crate) coordinators: Atom,
    /// The word after the dependent, unless that is the head.
    follower: Option<usize>,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(view: &'a View, chosen: impl Iterator<Item = usize>) -> Self {
        let senses: Vec<_> = view.words.iter().zip(chosen).map(|(word, sense)| &word.senses[sense]).collect();
        let mut roles_before = vec![[0; Role::COUNT]];
        for (index, sense) in senses.iter().enumerate() {
            roles_before.push(roles_before[index]);
            roles_before[index + 1][sense.role as usize] += 1;
        }
        Self { view, senses, roles_before }
    }

    pub(crate) fn of_priors(view: &'a View, priors: &Priors) -> Self {
        Self::new(view, priors.iter().map(|priors| highest(priors)))
    }

    fn count(&self, role: Role, from: usize, to: usize) -> usize {
        usize::from(self.roles_before[to][role as usize] - self.roles_before[from][role as usize])
    }

    /// Whether a conjunction leans on the word at `index`, and so counts as standing before it.
    fn hosts_conjunction(&self, index: usize) -> bool {
        self.view.words.get(index + 1).is_some_and(|next| next.may_be_enclitic)
            && self.senses[index + 1].role == Role::Coordinator
    }

    /// The function word or part of speech at `index`, which may be outside the sentence.
    pub(crate) fn word_at(&self, index: usize) -> Atom {
        self.senses.get(index).map_or(Atom::NONE, |sense| sense.word)
    }

    fn kind_at(&self, index: usize) -> Atom {
        self.senses.get(index).map_or(Atom::NONE, |sense| sense.kind)
    }

    pub(crate) fn place(&self, head: usize, dependent: usize) -> Place {
        let (first, last) = (head.min(dependent), head.max(dependent));
        let side = if head < dependent { b'<' } else { b'>' };
        let distance = b"012345566667777777778"[(last - first).min(20)];
        let from = (first + 1 + usize::from(self.hosts_conjunction(first))).min(last);
        let coordinators =
            self.count(Role::Coordinator, from, last) + usize::from(self.hosts_conjunction(last));
        let marks = self.view.words[last].segment - self.view.words[first].segment;
        Place {
            side: Atom::from_bytes(&[side]),
            offset: Atom::from_bytes(&[side, distance]),
            marks: if self.view.punctuated { Atom::count(marks, 3) } else { Atom::NONE },
            verbs: Atom::count(self.count(Role::Finite, first + 1, last), 2),
            coordinators: Atom::count(coordinators, 2),
            follower: Some(dependent + 1).filter(|&next| next != head && next < self.senses.len()),
        }
    }

    /// The nearest word before `index` that opens a clause or conjunct, unless a verb or mark comes first.
    fn opener(&self, index: usize) -> Atom {
        let segment = self.view.words[index].segment;
        let before = (0..index).rev().take_while(|&other| self.view.words[other].segment == segment);
        let senses = before.map(|other| self.senses[other]).take_while(|sense| sense.role != Role::Finite);
        let opens =
            |sense: &&Sense| matches!(sense.role, Role::Subordinator | Role::Relative | Role::Coordinator);
        senses
            .filter(opens)
            .min_by_key(|sense| sense.role == Role::Coordinator)
            .map_or(Atom::NONE, |sense| sense.kind)
    }

    /// Whether a word nearby is the noun to this modifier or the modifier to this noun:
    /// 2 in its chosen sense, 1 in another, or 0.
    fn partner(&self, index: usize, sense: &Sense) -> Atom {
        const REACH: usize = 8;
        let wanted = match sense.role {
            _ if sense.case == Atom::NONE => return Atom::NONE,
            Role::Noun => Role::Modifier,
            _ => Role::Noun,
        };
        let fits = |other: &Sense| other.role == wanted && other.concords(sense);
        let near = (index.saturating_sub(REACH)..self.senses.len().min(index + REACH + 1))
            .filter(|&word| word != index);
        let strength = |word: usize| {
            usize::from(fits(self.senses[word])) + usize::from(self.view.words[word].senses.iter().any(fits))
        };
        Atom::count(near.map(strength).max().unwrap_or(0), 2)
    }

    /// What makes this sense likelier or less likely than the tagger had it.
    pub(crate) fn describe_sense(&self, sink: &mut impl Sink, s: &Sense, prior: f32) {
        let source = self.view.source;
        features!(sink, prior.ln() / 4.0 => [source]);
        features!(sink, [s.class], [s.guess], [s.word, s.kind]);
    }

    pub(crate) fn describe_dependent(&self, sink: &mut impl Sink, index: usize, d: &Sense) {
        let (w, source) = (&self.view.words[index], self.view.source);
        let (previous, next, opener) =
            (self.word_at(index.wrapping_sub(1)), self.word_at(index + 1), self.opener(index));
        let partner = self.partner(index, d);
        features!(
            sink,
            [source],
            [d.kind, partner],
            [d.class, source],
            [d.word, source],
            [d.case],
            [d.lemma],
            [d.lemma, d.class],
            [d.kind, d.subtype],
            [d.class, d.gender],
            [d.class, d.voice, d.tense],
            [d.lexical, d.kind],
            [d.class, w.before, w.after],
            [d.kind, previous],
            [d.kind, next],
            [d.class, opener],
            [d.word, w.before],
            [d.word, next],
            [d.class, w.capital],
            [d.kind, w.last3],
        );
    }

    pub(crate) fn describe_head(&self, sink: &mut impl Sink, index: usize, h: &Sense) {
        let (source, opener, partner) = (self.view.source, self.opener(index), self.partner(index, h));
        features!(
            sink,
            [h.kind, source],
            [h.class],
            [h.lemma],
            [h.lexical, h.voice],
            [h.kind, opener],
            [h.kind, partner]
        );
    }

    pub(crate) fn describe_root(&self, sink: &mut impl Sink, index: usize, root: &Sense) {
        let (w, size, source) = (&self.view.words[index], self.senses.len(), self.view.source);
        let verbs_before = Atom::count(self.count(Role::Finite, 0, index), 2);
        let verbs_after = Atom::count(self.count(Role::Finite, index + 1, size), 2);
        let openers = self.count(Role::Subordinator, 0, index) + self.count(Role::Relative, 0, index);
        let (openers, opener, segment) =
            (Atom::count(openers, 2), self.opener(index), Atom::count(w.segment, 3));
        let copula = Atom::flag(self.senses.iter().any(|sense| sense.upos == const { Atom::new("AUX") }));
        let (previous, next) = (self.kind_at(index.wrapping_sub(1)), self.kind_at(index + 1));
        features!(
            sink,
            [root.class, source],
            [root.lemma],
            [root.tag],
            [root.kind, verbs_before, verbs_after],
            [root.kind, verbs_before, openers],
            [root.class, opener],
            [root.class, copula],
            [root.kind, segment, w.after],
            [root.kind, previous, next],
        );
    }

    /// The surroundings of a link, which are the same for all senses of its words.
    pub(crate) fn describe_link(&self, sink: &mut impl Sink, head: usize, dependent: usize) {
        let (h, d) = (self.senses[head], self.senses[dependent]);
        let (hw, dw) = (&self.view.words[head], &self.view.words[dependent]);
        let Place { side, offset, marks, verbs, coordinators, .. } = self.place(head, dependent);
        let between = |role| self.count(role, head.min(dependent) + 1, head.max(dependent));
        let openers = Atom::count(between(Role::Subordinator) + between(Role::Relative), 2);
        let (nouns, adpositions) =
            (Atom::count(between(Role::Noun), 3), Atom::count(between(Role::Adposition), 1));
        let (alike, verbals) = (Atom::count(between(h.role), 2), Atom::count(between(Role::NonFinite), 1));
        let (h_previous, h_next) = (self.kind_at(head.wrapping_sub(1)), self.kind_at(head + 1));
        let (d_previous, d_next) = (self.kind_at(dependent.wrapping_sub(1)), self.kind_at(dependent + 1));
        let (h_opener, d_opener) = (self.opener(head), self.opener(dependent));
        let same_ending = Atom::flag(hw.last2 == dw.last2);
        features!(
            sink,
            [offset],
            [side, marks, verbs],
            [side, verbs, openers, coordinators],
            [d.kind, side, marks, coordinators],
            [d.kind, h.kind, side, openers, verbs],
            [d.kind, h.kind, side, alike, verbals],
            [d.upos, h.upos, side, nouns, adpositions],
            [d.upos, h.upos, side, d_previous],
            [d.upos, h.upos, side, d_next],
            [d.upos, h.upos, side, h_previous],
            [d.upos, h.upos, side, h_next],
            [d.kind, h.kind, side, d_opener, h_opener],
            [d.upos, side, dw.before, dw.after],
            [h.upos, side, hw.before, hw.after],
            [d.upos, h.upos, same_ending],
            [d.word, side, marks, verbs],
            [d.upos, h.upos, offset, dw.capital, hw.capital],
        );
        if self.hosts_conjunction(dependent) {
            features!(sink, [side], [d.upos, h.upos, side]);
        }
        if let Some(host) = dependent.checked_sub(1).filter(|&host| self.hosts_conjunction(host)) {
            let (host, is_host) = (self.senses[host], Atom::flag(host == head));
            let is_inflected = Atom::flag(host.tag != host.upos);
            features!(sink, [is_host, host.word], [is_host, is_inflected], [is_host, is_inflected, d.word]);
        }
    }

    pub(crate) fn describe_arc(
        &self,
        sink: &mut impl Sink,
        h: &Sense,
        d: &Sense,
        place: Place,
        rivals: [u8; 2],
    ) {
        let Place { side, offset, marks, verbs, coordinators, follower } = place;
        let (agreement, source) = (d.agreement(h), self.view.source);
        let [nearer, farther] = rivals.map(|count| Atom::count(count.into(), 2));
        features!(
            sink,
            [agreement, offset],
            [agreement, marks, nearer],
            [d.class, h.class],
            [d.class, h.kind, offset],
            [d.kind, h.kind, side, source],
            [d.kind, h.kind, agreement, side],
            [d.kind, h.kind, side, marks, verbs],
            [d.upos, h.upos, agreement, nearer, farther],
            [d.upos, h.upos, agreement, side, coordinators],
            [d.case, h.kind, h.voice, h.person, agreement],
            [d.class, h.lexical, h.voice],
            [d.lexical, h.class],
            [d.class, h.lemma],
            [d.lemma, h.kind, side],
            [d.word, offset],
            [d.lemma, h.lemma],
            [d.word, h.class, nearer],
        );
        // Such a word may stand by a modifier of its head, however far away the head is.
        if let Some(follower) = follower.filter(|_| matches!(d.role, Role::Adposition | Role::Coordinator)) {
            let modifies = |other: &Sense| other.role != Role::Noun && other.concords(h);
            let bridge = Atom::flag(self.view.words[follower].senses.iter().any(modifies));
            features!(sink, [d.upos, bridge], [d.upos, bridge, h.upos, side]);
        }
        if d.kind == h.kind {
            let same_class = Atom::flag(d.class == h.class);
            let (same_tense, same_voice) = (Atom::flag(d.tense == h.tense), Atom::flag(d.voice == h.voice));
            features!(sink, [d.kind, side, same_class, same_tense, same_voice]);
        }
    }

    /// The sense of `word` that an arc's index stands for.
    pub(crate) fn sense(&self, graph: &Graph, word: usize, index: usize) -> &'a Sense {
        &self.view.words[word].senses[graph.nodes[word].senses[index]]
    }
}

/// The weights of this stage.
#[derive(Clone, Copy)]
pub(crate) struct ArcTables<'a> {
    pub(crate) senses: &'a Table<1>,
    pub(crate) arcs: &'a Table<LANES>,
    /// How many lanes after [`ANY`] hold a relation.
    pub(crate) relations: usize,
}

impl ArcTables<'_> {
    /// The graph of all likely arcs, with its probabilities.
    pub(crate) fn graph(self, scene: &Scene<'_>, priors: &Priors) -> Graph {
        let nodes = priors.iter().enumerate().map(|(word, priors)| self.node(scene, word, priors)).collect();
        let mut graph = Graph { nodes, ..Graph::default() };
        let as_heads: Vec<Vec<Lanes>> = (0..graph.root())
            .map(|word| {
                let senses =
                    (0..graph.nodes[word].senses.len()).map(|index| scene.sense(&graph, word, index));
                senses
                    .map(|h| self.arcs.sum(Lanes::default(), |sum| scene.describe_head(sum, word, h)))
                    .collect()
            })
            .collect();
        for dependent in 0..graph.root() {
            let first_link = graph.links.len();
            list_arcs(&mut graph, scene, priors, dependent);
            self.score_arcs(&mut graph, scene, first_link, &as_heads);
            self.add_root(&mut graph, scene, dependent);
        }
        graph.propagate();
        graph
    }

    fn node(self, scene: &Scene<'_>, word: usize, priors: &[f32]) -> Node {
        let mut senses: Vec<usize> = (0..priors.len()).collect();
        senses.sort_by(|&left, &right| priors[right].total_cmp(&priors[left]));
        senses.truncate(senses.partition_point(|&sense| priors[sense] >= LEAST_SENSE).clamp(1, MOST_SENSES));
        let mut weight = [0.0; MOST_SENSES];
        for (weight, &sense) in weight.iter_mut().zip(&senses) {
            let (s, prior) = (&scene.view.words[word].senses[sense], priors[sense]);
            *weight = prior * exp(self.senses.score(|sum| scene.describe_sense(sum, s, prior)));
        }
        Node { senses, weight, belief: weight }
    }

    /// Scores the links from `first_link` on, which all have one dependent.
    fn score_arcs(self, graph: &mut Graph, scene: &Scene<'_>, first_link: usize, as_heads: &[Vec<Lanes>]) {
        let Some(dependent) = graph.links.get(first_link).map(|link| link.dependent) else { return };
        let as_dependent: Vec<Lanes> = (0..graph.nodes[dependent].senses.len())
            .map(|index| scene.sense(graph, dependent, index))
            .map(|d| self.arcs.sum(Lanes::default(), |sum| scene.describe_dependent(sum, dependent, d)))
            .collect();
        for link in first_link..graph.links.len() {
            let Link { head, arcs, .. } = graph.links[link].clone();
            let place = scene.place(head, dependent);
            let shared = self.arcs.sum(Lanes::default(), |sum| scene.describe_link(sum, head, dependent));
            for index in arcs {
                let arc = graph.arcs[index];
                let (head_sense, sense) = (usize::from(arc.head_sense), usize::from(arc.sense));
                let (h, d) = (scene.sense(graph, head, head_sense), scene.sense(graph, dependent, sense));
                let mut scores =
                    self.arcs.sum(shared, |sum| scene.describe_arc(sum, h, d, place, arc.rivals));
                add_scaled(&mut scores, &as_heads[head][head_sense], 1.0);
                add_scaled(&mut scores, &as_dependent[sense], 1.0);
                let mut relations = scores.map(|score| exp(score + scores[ANY]));
                relations[ANY] = 0.0;
                relations[self.relations + 1..].fill(0.0);
                graph.arcs[index].weight = normalize(&mut relations);
                graph.relations.push(relations);
            }
        }
    }

    fn add_root(self, graph: &mut Graph, scene: &Scene<'_>, dependent: usize) {
        let start = graph.arcs.len();
        for sense in 0..graph.nodes[dependent].senses.len() {
            let root = scene.sense(graph, dependent, sense);
            let scores = self.arcs.sum(Lanes::default(), |sum| scene.describe_root(sum, dependent, root));
            graph.arcs.push(Arc { weight: exp(scores[ANY]), ..new_arc(0, sense, 0) });
            graph.relations.push(std::array::from_fn(|lane| f32::from(lane == ANY)));
        }
        graph.links.push(Link {
            head: graph.root(),
            dependent,
            arcs: start..graph.arcs.len(),
            probability: 0.0,
        });
    }
}

fn new_arc(head_sense: usize, sense: usize, nearer: u8) -> Arc {
    let (head_sense, sense) = (head_sense as u8, sense as u8);
    Arc { head_sense, sense, rivals: [nearer, 0], weight: 0.0, probability: 0.0, given_senses: 0.0 }
}

/// Adds a word's links, nearest head first, and counts each arc's rivals: the heads of the same
/// role that agree with the dependent in the same way.
fn list_arcs(graph: &mut Graph, scene: &Scene<'_>, priors: &Priors, dependent: usize) {
    let words = &scene.view.words;
    let mut heads: Vec<usize> = (0..words.len()).filter(|&head| head != dependent).collect();
    heads.sort_by_key(|&head| (words[head].segment != words[dependent].segment, head.abs_diff(dependent)));
    let mut seen = vec![[0.0_f32; Role::COUNT * 2]; graph.nodes[dependent].senses.len()];
    let mut counted = Vec::new();
    let first_arc = graph.arcs.len();
    for head in heads {
        let start = graph.arcs.len();
        let least = LEAST_PAIR * (head.abs_diff(dependent) - 1) as f32;
        for (sense, seen) in seen.iter_mut().enumerate() {
            let (d, before) = (scene.sense(graph, dependent, sense), *seen);
            let prior = priors[dependent][graph.nodes[dependent].senses[sense]];
            for head_sense in 0..graph.nodes[head].senses.len() {
                let h = scene.sense(graph, head, head_sense);
                let head_prior = priors[head][graph.nodes[head].senses[head_sense]];
                let group = 2 * h.role as usize + usize::from(d.concords(h));
                seen[group] += head_prior.sqrt().min(before[group] + 1.0 - seen[group]);
                if prior * head_prior >= least {
                    graph.arcs.push(new_arc(head_sense, sense, (before[group] + 0.5) as u8));
                    counted.push((group, seen[group]));
                }
            }
        }
        graph.links.push(Link { head, dependent, arcs: start..graph.arcs.len(), probability: 0.0 });
    }
    for (arc, (group, so_far)) in graph.arcs[first_arc..].iter_mut().zip(counted) {
        arc.rivals[1] = (seen[usize::from(arc.sense)][group] - so_far + 0.5) as u8;
    }
}
