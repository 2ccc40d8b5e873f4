//! Keeps the diagnostics of the open files up to date.
//!
//! Each open file is the root of a grammar. After an edit it is compiled in the background. If that took
//! long the last time, it is first only checked, which finds all faults but those of evaluation.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use compa::editor::{Analysis, Problem, Report};
use compa::{Build, Host, System};
use crossbeam_channel::{Receiver, Sender};

use crate::files::EditorFiles;

/// A build that takes longer than this is preceded by a check.
const SLOW_BUILD: Duration = Duration::from_millis(60);

/// How long a hover over a word waits for its inflection table.
const PATIENCE: Duration = Duration::from_secs(3);

#[derive(Default)]
struct Root {
    /// The moment of the last change to one of its files.
    revision: u64,
    report: Report,
    /// The `revision` that the report is of.
    reported: u64,
    is_slow: bool,
    /// The latest outcome that has a grammar.
    last_built: Option<Arc<Build>>,
    /// Made when it is first needed, and dropped at the next change.
    analysis: Option<Arc<Analysis>>,
}

/// The outcome of compiling one open file.
pub(crate) struct Built {
    identity: PathBuf,
    revision: u64,
    report: Report,
    build: Option<Build>,
    took: Duration,
}

pub(crate) struct Checker {
    pub(crate) files: EditorFiles,
    /// By identity.
    roots: BTreeMap<PathBuf, Root>,
    /// The number of changes so far.
    clock: u64,
    /// The roots that are yet to be compiled, the edited one first.
    stale: VecDeque<PathBuf>,
    outcomes: (Sender<Built>, Receiver<Built>),
    is_building: bool,
    /// Files with all their problems, which are yet to be sent to the editor.
    pub(crate) outbox: Vec<(PathBuf, Vec<Problem>)>,
}

impl Checker {
    pub(crate) fn new(files: EditorFiles) -> Self {
        Self {
            files,
            roots: BTreeMap::new(),
            clock: 0,
            stale: VecDeque::new(),
            outcomes: crossbeam_channel::unbounded(),
            is_building: false,
            outbox: Vec::new(),
        }
    }

    /// Where the outcomes of builds arrive. They are to be given to [`Self::accept`].
    pub(crate) fn outcomes(&self) -> &Receiver<Built> {
        &self.outcomes.1
    }

    pub(crate) fn analysis(&mut self, identity: &Path) -> Option<Arc<Analysis>> {
        let (root, file) = (self.roots.get_mut(identity)?, self.files.open.get(identity)?);
        if root.analysis.is_none() {
            root.analysis = self.files.workspace.analyse(&file.path).map(Arc::new);
        }
        root.analysis.clone()
    }

    /// The latest grammar of an open file. Builds that are due get a moment to finish.
    pub(crate) fn built(&mut self, identity: &Path) -> Option<Arc<Build>> {
        let deadline = Instant::now() + PATIENCE;
        while Instant::now() < deadline {
            if self.work().is_none() {
                let Some(built) =
                    self.is_building.then(|| self.outcomes().recv_deadline(deadline).ok()).flatten()
                else {
                    break;
                };
                self.accept(built);
            }
        }
        self.roots.get(identity)?.last_built.clone()
    }

    /// Takes note that the file `identity` has been opened, edited or closed.
    pub(crate) fn follow_change(&mut self, identity: PathBuf) {
        // A root with errors may lack the very file that has now appeared.
        let is_new = !self.roots.contains_key(&identity);
        self.invalidate(|root| {
            root.reported != root.revision
                || root.report.reads.contains(&identity)
                || is_new && !root.report.problems.is_empty()
        });
        self.stale.retain(|stale| *stale != identity);
        if self.files.open.contains_key(&identity) {
            self.roots.entry(identity.clone()).or_default().revision = self.clock;
            self.stale.push_front(identity);
        } else if let Some(closed) = self.roots.remove(&identity) {
            files_with_problems(&closed.report).into_iter().for_each(|path| self.publish(path));
        }
    }

    /// Takes note that any file on disk may have changed.
    pub(crate) fn follow_disk(&mut self) {
        self.invalidate(|_| true);
    }

    fn invalidate(&mut self, is_affected: impl Fn(&Root) -> bool) {
        self.clock += 1;
        for (identity, root) in &mut self.roots {
            root.analysis = None;
            if is_affected(root) {
                root.revision = self.clock;
                if !self.stale.contains(identity) {
                    self.stale.push_back(identity.clone());
                }
            }
        }
    }

    /// Does one piece of the work that is due, if there is any.
    pub(crate) fn work(&mut self) -> Option<()> {
        let identity = self.stale.front()?.clone();
        let root = &self.roots[&identity];
        let needs_check = root.is_slow && root.reported != root.revision;
        if needs_check && let Some(analysis) = self.analysis(&identity) {
            return self.report(&identity, analysis.report());
        }
        if std::mem::replace(&mut self.is_building, true) {
            return None;
        }
        self.stale.pop_front();
        self.start_build(identity);
        Some(())
    }

    /// Compiles in the background, so that a large grammar does not hold up the editor.
    fn start_build(&mut self, identity: PathBuf) {
        let (root, path) = (&self.roots[&identity], self.files.open[&identity].path.clone());
        let (revision, earlier) = (root.revision, root.last_built.clone());
        let (workspace, sender) = (self.files.workspace.clone(), self.outcomes.0.clone());
        let build = move || {
            let started = Instant::now();
            let (report, build) = workspace.build(&path, earlier.as_deref());
            // Nobody listens if the editor has left in the meantime.
            _ = sender.send(Built { identity, revision, report, build, took: started.elapsed() });
        };
        if System.spawn(Box::new(build.clone())).is_err() {
            build();
        }
    }

    pub(crate) fn accept(&mut self, built: Built) {
        self.is_building = false;
        let Some(root) = self.roots.get_mut(&built.identity) else { return };
        root.is_slow = built.took > SLOW_BUILD;
        root.last_built = built.build.map(Arc::new).or(root.last_built.take());
        let is_news = root.reported != root.revision || root.report.problems != built.report.problems;
        if built.revision == root.revision && is_news {
            self.report(&built.identity, built.report);
        } else if built.revision == root.revision {
            root.report = built.report;
        }
    }

    fn report(&mut self, identity: &Path, report: Report) -> Option<()> {
        let (root, own) = (self.roots.get_mut(identity)?, self.files.open.get(identity)?.path.clone());
        let earlier = std::mem::replace(&mut root.report, report);
        root.reported = root.revision;
        let mut others = &files_with_problems(&earlier) | &files_with_problems(&root.report);
        others.remove(&own);
        others.into_iter().chain([own]).for_each(|path| self.publish(path));
        Some(())
    }

    /// Sends what the roots have found in one file, each thing once. An outdated finding may have moved or
    /// been mended, so it waits for its root's turn.
    fn publish(&mut self, path: PathBuf) {
        let mut problems: Vec<Problem> = Vec::new();
        for root in self.roots.values().filter(|root| root.reported == root.revision) {
            let found = root.report.problems.iter().filter(|found| found.location.path == path);
            let new: Vec<Problem> = found.filter(|found| !problems.contains(found)).cloned().collect();
            problems.extend(new);
        }
        self.outbox.push((path, problems));
    }
}

fn files_with_problems(report: &Report) -> BTreeSet<PathBuf> {
    report.problems.iter().map(|problem| problem.location.path.clone()).collect()
}
