//! The table of results.

pub(crate) const HEADER: &str = "\
| Row | Work | COMPĀ | Against | Theirs | Time | Memory | Target | Result |
|---|---|--:|---|--:|--:|--:|---|---|";

/// The time and peak memory of some work. Memory is not known for work done in this process.
#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub(crate) seconds: f64,
    pub(crate) bytes: Option<f64>,
}

/// One measurement.
pub(crate) struct Line {
    work: String,
    ours: Cost,
    against: Option<(String, Cost)>,
    target: Option<(String, bool)>,
    finding: Option<String>,
}

impl Line {
    pub(crate) fn new(work: impl Into<String>, ours: Cost) -> Self {
        Self { work: work.into(), ours, against: None, target: None, finding: None }
    }

    pub(crate) fn against(self, name: impl Into<String>, theirs: Cost) -> Self {
        Self { against: Some((name.into(), theirs)), ..self }
    }

    pub(crate) fn target(self, target: impl Into<String>, is_met: bool) -> Self {
        Self { target: Some((target.into(), is_met)), ..self }
    }

    /// Sets the target of being so many times as fast as what this is measured against.
    pub(crate) fn times_as_fast(self, times: f64) -> Self {
        let is_met =
            self.against.as_ref().is_some_and(|(_, theirs)| theirs.seconds >= times * self.ours.seconds);
        self.target(format!("{times}× as fast"), is_met)
    }

    pub(crate) fn finding(self, finding: impl Into<String>) -> Self {
        Self { finding: Some(finding.into()), ..self }
    }

    pub(crate) fn show(&self, row: &str) -> String {
        let ratio = |theirs: Option<f64>, ours: Option<f64>| {
            theirs.zip(ours).map_or(String::new(), |(theirs, ours)| format!("{}×", rounded(theirs / ours)))
        };
        let (name, theirs) = self.against.clone().unzip();
        let (target, is_met) = self.target.clone().unzip();
        let verdict = is_met.map(|is_met| if is_met { "met" } else { "missed" });
        let result: Vec<&str> = verdict.into_iter().chain(self.finding.as_deref()).collect();
        let cells = [
            self.work.clone(),
            self.ours.show(),
            name.unwrap_or_default(),
            theirs.map(Cost::show).unwrap_or_default(),
            ratio(theirs.map(|cost| cost.seconds), Some(self.ours.seconds)),
            ratio(theirs.and_then(|cost| cost.bytes), self.ours.bytes),
            target.unwrap_or_default(),
            result.join("; "),
        ];
        format!("| {row} | {} |", cells.join(" | "))
    }
}

/// A line that says why a row has no figures.
pub(crate) fn remark(row: &str, text: &str) -> String {
    format!("| {row} |{} {} |", " |".repeat(7), text.replace('\n', " ").replace('|', "\\|"))
}

impl Cost {
    fn show(self) -> String {
        let units = [(1.0, "s"), (1e-3, "ms")];
        let (size, unit) = units.into_iter().find(|&(size, _)| self.seconds >= size).unwrap_or((1e-6, "µs"));
        let memory = self.bytes.map_or(String::new(), |bytes| format!(", {:.0} MB", bytes / 1e6));
        format!("{} {unit}{memory}", rounded(self.seconds / size))
    }
}

/// About as many digits as a timing can be trusted to.
fn rounded(number: f64) -> String {
    let decimals = [10.0, 2.0, 0.1].iter().filter(|&&bound| number < bound).count();
    format!("{number:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ratios_are_theirs_over_ours() {
        let cost = |seconds, megabytes: f64| Cost { seconds, bytes: Some(megabytes * 1e6) };
        let line = || Line::new("work", cost(0.05, 10.0)).against("peer", cost(2.5, 5.0));
        let expected = "| row | work | 50 ms, 10 MB | peer | 2.5 s, 5 MB | 50× | 0.50× | 20× as fast | met |";
        assert_eq!(line().times_as_fast(20.0).show("row"), expected);
        assert!(line().times_as_fast(100.0).show("row").ends_with("| missed |"));
    }
}
