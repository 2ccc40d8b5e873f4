//! Compiles in the background, so that a large grammar does not hold up the editor.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use compa_project::{Compiled, Options};
use crossbeam_channel::{Receiver, Sender};
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::diagnostics::Report;
use crate::documents::{Document, Documents};

/// Lowered rules are walked recursively.
const STACK_BYTES: usize = 64 << 20;

/// The outcome of compiling one open file.
pub(crate) struct Built {
    pub(crate) identity: PathBuf,
    pub(crate) revision: u64,
    pub(crate) report: Report,
    /// It is there only if it has a grammar.
    pub(crate) compiled: Option<Arc<Compiled>>,
    pub(crate) took: Duration,
}

pub(crate) struct Builder {
    /// Apart from the global pool, where a quick check would have to wait for the build.
    pool: ThreadPool,
    sender: Sender<Built>,
    pub(crate) outcomes: Receiver<Built>,
}

impl Builder {
    pub(crate) fn new() -> io::Result<Self> {
        let pool = ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().map_err(io::Error::other)?;
        let (sender, outcomes) = crossbeam_channel::unbounded();
        Ok(Self { pool, sender, outcomes })
    }

    /// Compiles `root` as the files are now. The words of the `earlier` build are not evaluated again.
    pub(crate) fn start(
        &self,
        root: &Document,
        revision: u64,
        documents: &Documents,
        options: &Options,
        earlier: Option<Arc<Compiled>>,
    ) {
        let (root, documents, options, sender) =
            (root.clone(), documents.clone(), options.clone(), self.sender.clone());
        self.pool.spawn(move || {
            let started = Instant::now();
            let outcome = compa_project::recompile(&root.path, &options, &documents, earlier.as_deref());
            let report = match &outcome {
                Ok(compiled) => Report::new(&compiled.sources, &compiled.diagnostics, &root, &documents),
                Err(error) => Report::of_failure(error, &root),
            };
            let compiled = outcome.ok().filter(|compiled| compiled.grammar.is_some()).map(Arc::new);
            // Nobody listens if the editor has left in the meantime.
            _ = sender.send(Built {
                identity: root.identity,
                revision,
                report,
                compiled,
                took: started.elapsed(),
            });
        });
    }
}
