//! All sentences up to a length.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::budget::Budget;
use super::demands::{Demands, Everything, Expansion, TreeDemandId};
use super::error::{Error, stream};
use super::phrase::{GeneratedPhrase, Sentence, start_demands};
use super::rewrite::combinations;
use super::strings::{add_bounds, leaves, strings, word_bounds};
use crate::{CategoryId, Expr, Grammar, Limit, Options, deep};

/// Every sentence of at most `max_words`, once, with one of its terms: the shorter first, and those of
/// one length in alphabetical order. Words that `BIND` joins are counted apart.
///
/// [`Options::timeout`] holds for each sentence.
pub fn all_up_to<'g>(
    grammar: &'g Grammar,
    max_words: usize,
    options: &Options,
) -> impl Iterator<Item = Result<Sentence, Error>> + use<'g> {
    let (budget, start) = (Budget::new(options), options.start);
    let mut lister = Lister {
        demands: Demands::new(grammar, Everything, &budget),
        tables: FxHashMap::default(),
        pass: 0,
        settled: 0,
        is_cyclic: false,
        has_grown: false,
        is_repeating: false,
        most_marks: 0,
        longer: FxHashMap::default(),
        listed: FxHashSet::default(),
        budget,
    };
    let (mut lengths, mut pending) = (0..=max_words, Vec::new());
    stream(move || {
        lister.budget.restart_clock();
        while pending.is_empty() {
            let Some(words) = lengths.next() else { break };
            pending = lister.sentences(start, words)?;
        }
        Ok(pending.pop())
    })
}

/// The phrases that meet one demand with one number of words.
#[derive(Clone, Default)]
struct PhraseTable {
    phrases: Rc<[GeneratedPhrase]>,
    /// The last pass that began to fill it.
    pass: usize,
    is_being_filled: bool,
}

struct Lister<'g> {
    budget: Budget,
    demands: Demands<'g, Everything>,
    tables: FxHashMap<(TreeDemandId, usize), PhraseTable>,
    pass: usize,
    /// The tables of passes up to this one are complete.
    settled: usize,
    /// The present pass has read a table that it was still filling.
    is_cyclic: bool,
    has_grown: bool,
    /// The present pass only goes round a cycle once more.
    is_repeating: bool,
    /// The most leaves that are not words in any string that was made without that.
    most_marks: usize,
    /// By their lengths: sentences that were found too early, because a `pre` took a long form.
    longer: FxHashMap<usize, Vec<Sentence>>,
    listed: FxHashSet<String>,
}

impl Lister<'_> {
    /// The new sentences of one length, last first.
    fn sentences(&mut self, start: Option<CategoryId>, words: usize) -> Result<Vec<Sentence>, Error> {
        for root in start_demands(&mut self.demands, start)? {
            for phrase in self.settle(root, words)?.iter() {
                for (sentence, length) in phrase.sentences(&self.budget)? {
                    self.budget.hold(128 + 2 * sentence.text.len() + sentence.term.len());
                    self.longer.entry(length).or_default().push(sentence);
                }
            }
        }
        let mut sentences = self.longer.remove(&words).unwrap_or_default();
        sentences.retain(|sentence| self.listed.insert(sentence.text.clone()));
        sentences.sort_unstable_by(|one, other| other.text.cmp(&one.text));
        Ok(sentences)
    }

    /// Rules that add no word make tables depend on themselves, so passes go on until none grows.
    fn settle(&mut self, demand: TreeDemandId, words: usize) -> Result<Rc<[GeneratedPhrase]>, Limit> {
        self.is_repeating = false;
        loop {
            (self.pass, self.is_cyclic, self.has_grown) = (self.pass + 1, false, false);
            let phrases = self.phrases(demand, words)?;
            if !(self.is_cyclic && self.has_grown) {
                self.settled = self.pass;
                return Ok(phrases);
            }
            self.is_repeating = true;
        }
    }

    fn phrases(&mut self, demand: TreeDemandId, words: usize) -> Result<Rc<[GeneratedPhrase]>, Limit> {
        if self.demands.demand(demand).fields.is_empty() {
            return Ok((words == 0).then(GeneratedPhrase::erased).into_iter().collect());
        }
        let table = self.tables.entry((demand, words)).or_default();
        if table.pass == self.pass || (1..=self.settled).contains(&table.pass) {
            self.is_cyclic |= table.is_being_filled;
            return Ok(table.phrases.clone());
        }
        (table.pass, table.is_being_filled) = (self.pass, true);
        let mut found: FoundPhrases =
            table.phrases.iter().map(|phrase| (phrase.fields.clone(), phrase.term.clone())).collect();
        let known = found.len();
        for way in self.demands.ways(demand)?.iter() {
            let (fewest, most) = way.fields.iter().map(word_bounds).fold((0, 0), add_bounds);
            // A copy has more words than the argument brings.
            let most = if way.usage.iter().any(|used| used.copied) { words } else { most };
            for own in fewest..=most.min(words) {
                let mut filling = WayInProgress { way, words, shares: Vec::new(), found: &mut found };
                deep(|| self.share_out(&mut filling, words - own))?;
            }
        }
        self.has_grown |= found.len() > known;
        let phrases: Rc<[GeneratedPhrase]> =
            found.into_iter().map(|(fields, term)| GeneratedPhrase { fields, term }).collect();
        self.tables.insert(
            (demand, words),
            PhraseTable { phrases: phrases.clone(), pass: self.pass, is_being_filled: false },
        );
        Ok(phrases)
    }

    /// Tries every way to share `left` words among the arguments that have no share yet.
    fn share_out(&mut self, filling: &mut WayInProgress, left: usize) -> Result<(), Limit> {
        self.budget.work(1)?;
        let shares = match filling.way.arguments.len() - filling.shares.len() {
            0 => return if left == 0 { self.combine(filling) } else { Ok(()) },
            1 => left..=left,
            _ => 0..=left,
        };
        let argument = filling.way.arguments[filling.shares.len()];
        for share in shares {
            // Short phrases are cheap to look at now. Long ones wait until their sisters are known to exist.
            if share > left / 2 || !self.phrases(argument, share)?.is_empty() {
                filling.shares.push(share);
                self.share_out(filling, left - share)?;
                filling.shares.pop();
            }
        }
        Ok(())
    }

    /// A cycle of rules can pile up marks without end, and so many change nothing.
    fn admits_marks(&mut self, string: &Expr, words: usize) -> bool {
        let marks = leaves(string).len().saturating_sub(words);
        if !self.is_repeating {
            self.most_marks = self.most_marks.max(marks);
        }
        marks <= self.most_marks.max(2 * words + 3)
    }

    fn combine(
        &mut self,
        WayInProgress { way, words, shares, found }: &mut WayInProgress,
    ) -> Result<(), Limit> {
        let mut arguments: Vec<Rc<[GeneratedPhrase]>> = vec![Rc::default(); shares.len()];
        let mut shortest_first: Vec<usize> = (0..shares.len()).collect();
        shortest_first.sort_by_key(|&argument| shares[argument]);
        for argument in shortest_first {
            arguments[argument] = self.phrases(way.arguments[argument], shares[argument])?;
            if arguments[argument].is_empty() {
                return Ok(());
            }
        }
        for choice in combinations(arguments.iter().map(|phrases| phrases.len()).collect()) {
            let chosen = |argument: usize| &arguments[argument][choice[argument]];
            let fields = way.substitute(|argument, place| chosen(argument).fields[place].clone());
            let fields = fields.iter().map(|field| strings(field, *words, usize::MAX, &self.budget));
            let mut fields: Vec<_> = fields.collect::<Result<_, _>>()?;
            for strings in &mut fields {
                strings.retain(|(string, words)| self.admits_marks(string, *words));
            }
            for choice in combinations(fields.iter().map(Vec::len).collect()) {
                self.budget.work(1)?;
                let strings = || choice.iter().zip(&fields).map(|(&index, strings)| &strings[index]);
                if strings().map(|(_, length)| length).sum::<usize>() == *words {
                    let fields = strings().map(|(string, _)| string.clone()).collect();
                    if let indexmap::map::Entry::Vacant(place) = found.entry(fields) {
                        let terms = (0..shares.len()).map(|argument| &*chosen(argument).term);
                        let term = GeneratedPhrase::term(self.demands.grammar, way, terms, &self.budget)?;
                        self.budget.hold(300 + 100 * *words + 2 * place.insert(term).len());
                    }
                }
            }
        }
        Ok(())
    }
}

/// The strings of each phrase's fields, with its first term.
type FoundPhrases = IndexMap<Vec<Expr>, String, FxBuildHasher>;

/// One way's part in filling a table.
struct WayInProgress<'a> {
    way: &'a Expansion,
    words: usize,
    /// The words of each argument.
    shares: Vec<usize>,
    found: &'a mut FoundPhrases,
}
