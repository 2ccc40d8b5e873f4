//! Keeps the diagnostics of the open files up to date.
//!
//! Each open file is the root of a grammar. After an edit it is compiled in the background. If that took
//! long the last time, it is first only checked, which finds all faults but those of evaluation.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use compa_project::{Compiled, Options};
use compa_syntax::Dialect;
use crossbeam_channel::Receiver;
use serde_json::{Value, json};

use crate::analysis::{Analysis, Project};
use crate::builder::{Builder, Built};
use crate::diagnostics::Report;
use crate::documents::Documents;
use crate::uri::Uri;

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
    last_built: Option<Arc<Compiled>>,
    /// Made when it is first needed, and dropped at the next change.
    analysis: Option<Arc<Analysis>>,
}

pub(crate) struct Workspace {
    options: Options,
    folders: Vec<PathBuf>,
    pub(crate) documents: Documents,
    /// By identity.
    roots: BTreeMap<PathBuf, Root>,
    /// The number of changes so far.
    clock: u64,
    /// The roots that are yet to be compiled, the edited one first.
    stale: VecDeque<PathBuf>,
    builder: Builder,
    is_building: bool,
    /// What is yet to be sent to the editor.
    pub(crate) outbox: Vec<Value>,
}

impl Workspace {
    pub(crate) fn new(options: Options, folders: Vec<PathBuf>) -> io::Result<Self> {
        Ok(Self {
            options,
            folders,
            documents: Documents::default(),
            roots: BTreeMap::new(),
            clock: 0,
            stale: VecDeque::new(),
            builder: Builder::new()?,
            is_building: false,
            outbox: Vec::new(),
        })
    }

    pub(crate) fn project(&self) -> Project<'_> {
        Project { options: &self.options, documents: &self.documents, folders: &self.folders }
    }

    /// Where the outcomes of builds arrive. They are to be given to [`Self::accept`].
    pub(crate) fn outcomes(&self) -> &Receiver<Built> {
        &self.builder.outcomes
    }

    pub(crate) fn analysis(&mut self, uri: &Uri) -> Option<Arc<Analysis>> {
        let document = self.documents.by_uri(uri)?;
        Dialect::of(&document.path)?;
        let known = self.roots.get(&document.identity)?.analysis.clone();
        let analysis = known.or_else(|| self.project().analyse(&document.path).map(Arc::new));
        self.roots.get_mut(&document.identity)?.analysis.clone_from(&analysis);
        analysis
    }

    /// The latest grammar of the open file `uri`. Builds that are due get a moment to finish.
    pub(crate) fn built(&mut self, uri: &Uri) -> Option<Arc<Compiled>> {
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
        self.roots.get(&self.documents.by_uri(uri)?.identity)?.last_built.clone()
    }

    /// Takes note that the file `identity` has been opened, edited or closed.
    pub(crate) fn follow_change(&mut self, identity: PathBuf) {
        // A root with errors may lack the very file that has now appeared.
        let is_new = !self.roots.contains_key(&identity);
        self.invalidate(|root| {
            root.reported != root.revision
                || root.report.reads.contains(&identity)
                || is_new && !root.report.by_file.is_empty()
        });
        self.stale.retain(|stale| *stale != identity);
        if self.documents.get(&identity).is_some() {
            self.roots.entry(identity.clone()).or_default().revision = self.clock;
            self.stale.push_front(identity);
        } else if let Some(closed) = self.roots.remove(&identity) {
            closed.report.by_file.into_keys().for_each(|uri| self.publish(uri));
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
        let (root, document) = (&self.roots[&identity], self.documents.get(&identity)?);
        let needs_check = root.is_slow && root.reported != root.revision;
        if needs_check && let Some(analysis) = self.analysis(&document.uri.clone()) {
            let report = Report::new(
                &analysis.sources,
                &analysis.diagnostics,
                self.documents.get(&identity)?,
                &self.documents,
            );
            return self.report(&identity, report);
        }
        if std::mem::replace(&mut self.is_building, true) {
            return None;
        }
        self.stale.pop_front();
        let root = &self.roots[&identity];
        self.builder.start(
            self.documents.get(&identity)?,
            root.revision,
            &self.documents,
            &self.options,
            root.last_built.clone(),
        );
        Some(())
    }

    pub(crate) fn accept(&mut self, built: Built) {
        self.is_building = false;
        let Some(root) = self.roots.get_mut(&built.identity) else { return };
        root.is_slow = built.took > SLOW_BUILD;
        root.last_built = built.compiled.or(root.last_built.take());
        let is_news = root.reported != root.revision || root.report.by_file != built.report.by_file;
        if built.revision == root.revision && is_news {
            self.report(&built.identity, built.report);
        }
    }

    fn report(&mut self, identity: &Path, report: Report) -> Option<()> {
        let (root, own) = (self.roots.get_mut(identity)?, self.documents.get(identity)?.uri.clone());
        let earlier = std::mem::replace(&mut root.report, report);
        root.reported = root.revision;
        let mut others: BTreeSet<Uri> =
            earlier.by_file.into_keys().chain(root.report.by_file.keys().cloned()).collect();
        others.remove(&own);
        others.into_iter().chain([own]).for_each(|uri| self.publish(uri));
        Some(())
    }

    /// Sends what the roots have found in one file, each thing once. An outdated finding may have moved or
    /// been mended, so it waits for its root's turn.
    fn publish(&mut self, uri: Uri) {
        let mut diagnostics: Vec<Value> = Vec::new();
        for root in self.roots.values().filter(|root| root.reported == root.revision) {
            let found = root.report.by_file.get(&uri).into_iter().flatten();
            let new: Vec<Value> = found.filter(|found| !diagnostics.contains(found)).cloned().collect();
            diagnostics.extend(new);
        }
        let mut news = json!({ "uri": uri, "diagnostics": diagnostics });
        if let Some(document) = self.documents.by_uri(&uri) {
            news["version"] = document.version.into();
        }
        self.outbox.push(news);
    }
}
