//! Latin in bulk: beside UDPipe, on two threads, and spread by GNU parallel.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::bench::{Bench, Problem, Result, ensure, given};
use crate::sentences::LATIN;
use crate::table::Line;

/// The columns of each line of a CoNLL-U file that is a word.
pub(super) fn words(conllu: &str) -> impl Iterator<Item = Vec<&str>> {
    let rows = conllu.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    rows.filter(|row| row.len() == 10 && row[0].parse::<u32>().is_ok())
}

/// Only the numbers and forms of a treebank.
fn blind(conllu: &str) -> String {
    let line = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [id, form, ..] if !id.starts_with('#') => Some(format!("{id}\t{form}{}\n", "\t_".repeat(8))),
        _ => line.is_empty().then(|| "\n".to_owned()),
    };
    conllu.lines().filter_map(line).collect()
}

/// The percentage of words with the right head and relation, subtypes aside.
fn labelled_attachment(gold: &str, parsed: &str) -> Result<f64> {
    let has_same_words = words(gold).map(|row| row[1]).eq(words(parsed).map(|row| row[1]));
    ensure(has_same_words, "a parser's words are not the treebank's")?;
    let is_right = |(gold, own): &(Vec<&str>, Vec<&str>)| {
        gold[6] == own[6] && gold[7].split(':').next() == own[7].split(':').next()
    };
    Ok(100.0 * words(gold).zip(words(parsed)).filter(is_right).count() as f64 / words(gold).count() as f64)
}

fn gold(bench: &Bench<'_>) -> Result<String> {
    Ok(compa_text::decode(&std::fs::read(given(&bench.arguments.treebank, "--treebank")?)?)?)
}

pub(super) fn treebank(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let (gold, model) = (gold(bench)?, given(&bench.arguments.udpipe_model, "--udpipe-model")?);
    let (python, input) = (bench.python_with("ufal.udpipe")?, bench.write("blind.conllu", &blind(&gold))?);
    let ours = bench.parse(&bench.build(&bench.latin()?)?.0, &input, &["--format", "conllu"])?;
    let theirs = bench.drive(&python, &[&"udpipe", &model, &input])?;
    let (our_score, their_score) =
        (labelled_attachment(&gold, &ours.output)?, labelled_attachment(&gold, &theirs.output)?);
    let is_met = ours.cost.seconds <= theirs.cost.seconds && our_score >= their_score;
    let line = Line::new(format!("{} words, best tree", words(&gold).count()), ours.cost);
    let line = line.against("UDPipe 1", theirs.cost).target("as fast, with no loss of LAS", is_met);
    Ok(vec![line.finding(format!("LAS {our_score:.1} against {their_score:.1}"))])
}

/// The treebank's text if there is one, a sentence a line.
pub(super) fn corpus(bench: &Bench<'_>) -> Result<(PathBuf, String)> {
    let line = |block| words(block).map(|row| row[1]).collect::<Vec<_>>().join(" ") + "\n";
    let gold = bench.arguments.treebank.as_ref().map(|_| gold(bench)).transpose()?;
    let sample = gold.as_ref().map_or(LATIN.to_owned(), |gold| gold.trim().split("\n\n").map(line).collect());
    // Starting up, and the one slowest sentence, must be a small part of the run.
    let text = sample.repeat(2000_usize.div_ceil(sample.lines().count().max(1)));
    Ok((bench.write("corpus.txt", &text)?, format!("{} Latin sentences", text.lines().count())))
}

pub(super) fn threads(bench: &Bench<'_>) -> Result<Vec<Line>> {
    if bench.arguments.cpu_time {
        return Err(Problem::Missing("time by the clock".to_owned()));
    }
    let ((grammar, _), (corpus, work)) = (bench.build(&bench.latin()?)?, corpus(bench)?);
    let parse = |threads| bench.parse(&grammar, &corpus, &["--timeout", "none", "-j", threads]);
    let (one, two) = (parse("1")?, parse("2")?);
    ensure(one.output == two.output, "two threads print something else than one")?;
    Ok(vec![Line::new(work + ", two threads", two.cost).against("one thread", one.cost).times_as_fast(1.8)])
}

pub(super) fn parallel(bench: &Bench<'_>) -> Result<Vec<Line>> {
    let version = Command::new("parallel").arg("--version").output();
    if !version.is_ok_and(|version| version.stdout.starts_with(b"GNU")) {
        return Err(Problem::Missing("GNU parallel".to_owned()));
    }
    let ((grammar, _), (corpus, work)) = (bench.build(&bench.latin()?)?, corpus(bench)?);
    let single = bench.parse(&grammar, &corpus, &["--timeout", "none"])?;
    let recipe = "parallel --pipe --keep-order --block 8k --jobs 2 --quote \
        \"$0\" parse \"$1\" --format json --timeout none -j 1 < \"$2\" || true";
    let spread = bench.measure(Path::new("sh"), &[&"-c", &recipe, &bench.compa, &grammar, &corpus])?;
    let line = Line::new(work + ", two jobs of GNU parallel", spread.cost).against("one thread", single.cost);
    ensure(spread.output == single.output, "the joined output differs from a single run's")?;
    Ok(vec![line.finding("the same output")])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scores_need_the_head_and_the_relation() {
        let row = |id, head, relation| format!("{id}\tw\tl\tX\t_\t_\t{head}\t{relation}\t_\t_\n");
        let gold = row("1-2", "_", "_") + &row("1", "2", "nsubj:pass") + &row("2", "0", "root");
        let score = |parsed: &str| labelled_attachment(&gold, parsed).ok();
        assert_eq!(score(&(row("1", "2", "nsubj") + &row("2", "1", "root"))), Some(50.0));
        assert_eq!(score(&blind(&gold)), Some(0.0));
        assert_eq!(score(&row("1", "2", "nsubj")), None);
    }
}
