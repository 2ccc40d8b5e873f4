//! A compiled grammar, with the tools that read and rank by it.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use compa_host::Host;
use compa_project::{Kind, Project};
use compa_syntax::{FileId, SourceMap, Span, did_you_mean, quoted_list};
use compa_text::Reader;
use compa_treebank::{Analyzer, WeightsError};
use idl_pmcfg::{CategoryId, Origin, Setting};

use crate::diagnostics::Diagnostics;
use crate::error::{Error, ErrorKind, Result};
use crate::place::Place;

/// A compiled grammar. It never changes, its clones share it, and any number of threads can use it at once.
#[derive(Clone)]
pub struct Grammar(Arc<Equipped>);

self_cell::self_cell!(
    /// The tools borrow the rules, so the two are kept together. That spares users a lifetime.
    struct Equipped {
        owner: Opened,
        #[not_covariant]
        dependent: Tools,
    }
);

#[derive(Clone)]
struct Opened {
    core: Arc<idl_pmcfg::Grammar>,
    host: Arc<dyn Host>,
    path: PathBuf,
}

struct Tools<'g> {
    reader: Reader<'g>,
    /// Reading weights takes far longer than opening a grammar, so it waits until they are needed.
    /// If they are damaged, the analyzer does without them.
    analyzer: OnceLock<(Analyzer<'g>, Option<WeightsError>)>,
    /// Each source is unpacked and indexed only when a message first points into it.
    sources: Vec<OnceLock<Option<(SourceMap, FileId)>>>,
    /// It is compiled when a term first needs it.
    for_partial_terms: OnceLock<Option<Grammar>>,
}

impl<'g> Tools<'g> {
    fn new(core: &'g idl_pmcfg::Grammar) -> Self {
        let sources = core.sources().iter().map(|_| OnceLock::new()).collect();
        Self {
            reader: Reader::new(core),
            analyzer: OnceLock::new(),
            sources,
            for_partial_terms: OnceLock::new(),
        }
    }

    fn analyzer(&self, core: &'g idl_pmcfg::Grammar) -> &(Analyzer<'g>, Option<WeightsError>) {
        self.analyzer.get_or_init(|| match Analyzer::new(core) {
            Ok(analyzer) => (analyzer, None),
            Err(damage) => (Analyzer::without_weights(core), Some(damage)),
        })
    }
}

impl Grammar {
    /// The name that its source gives it.
    pub fn name(&self) -> &str {
        self.core().name()
    }

    /// The names of its categories.
    pub fn categories(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.core().categories().iter().map(|category| category.name.as_str())
    }

    /// The files that it was read from: one compiled grammar, or else all its sources, the root first.
    pub fn files(&self) -> Vec<&Path> {
        if self.is_stored() { vec![self.path()] } else { self.source_paths().collect() }
    }

    /// The file that its `weights` flag names, which need not exist.
    pub fn weights_file(&self) -> Option<PathBuf> {
        let flag = self.weights_flag()?;
        // The name is relative to the file that has the flag.
        let declaring = self.source_paths().nth(flag.origin?.source as usize)?;
        Some(declaring.parent()?.join(&flag.value))
    }

    /// What would make its trees rank otherwise than its writer meant, such as weights that are missing.
    /// [`Compiler::compile`](crate::Compiler::compile) gives all other warnings.
    pub fn warnings(&self) -> Diagnostics {
        let (sources, warnings) =
            self.with_analyzer(|analyzer| compa_project::weights_warnings(self.core(), analyzer));
        Diagnostics::new(sources, warnings)
    }

    /// This grammar, but ranking by the text of a weights file, which errors call `name`. Saving it still
    /// saves the weights that it was compiled with.
    ///
    /// # Errors
    /// If the weights are damaged.
    pub fn with_weights(&self, name: &str, weights: &str) -> Result<Self> {
        let equipped = Equipped::try_new(self.0.borrow_owner().clone(), |opened| {
            let analyzer = Analyzer::with_weights(&opened.core, name, weights)?;
            Ok(Tools { analyzer: (analyzer, None).into(), ..Tools::new(&opened.core) })
        });
        equipped.map(|equipped| Self(Arc::new(equipped))).map_err(|damage| damaged(&damage))
    }

    /// As [`with_weights`](Self::with_weights), from a file.
    ///
    /// # Errors
    /// If the file cannot be read, or is damaged.
    pub fn with_weights_file(&self, path: impl AsRef<Path>) -> Result<Self> {
        let name = path.as_ref().display().to_string();
        let bytes = self.host().read(path.as_ref()).map_err(|cause| Error::reading(&name, &cause))?;
        let text = compa_text::decode(&bytes)
            .map_err(|cause| Error::new(ErrorKind::Read, format_args!("{name}: {cause}")))?;
        self.with_weights(&name, &text)
    }

    pub(crate) fn new(core: idl_pmcfg::Grammar, host: Arc<dyn Host>, path: &Path) -> Self {
        let opened = Opened { core: Arc::new(core), host, path: path.to_owned() };
        Self(Arc::new(Equipped::new(opened, |opened| Tools::new(&opened.core))))
    }

    /// The rules and the lexicon, as the engine knows them.
    pub(crate) fn core(&self) -> &idl_pmcfg::Grammar {
        &self.0.borrow_owner().core
    }

    pub(crate) fn host(&self) -> &dyn Host {
        &*self.0.borrow_owner().host
    }

    /// The file that was opened.
    pub(crate) fn path(&self) -> &Path {
        &self.0.borrow_owner().path
    }

    /// If so, the paths of its sources are those of wherever it was built.
    pub(crate) fn is_stored(&self) -> bool {
        Kind::of(self.path()) == Some(Kind::Compiled)
    }

    pub(crate) fn source_paths(&self) -> impl Iterator<Item = &Path> {
        self.core().sources().iter().map(|source| Path::new(source.path()))
    }

    /// A GF grammar again, with rules for metavariables and for functions without a lin. Parsing must not see those.
    pub(crate) fn for_partial_terms(&self) -> Option<Self> {
        let compile = || {
            self.source_paths().next().filter(|&root| Kind::of(root) == Some(Kind::Gf))?;
            let (host, options) = (self.0.borrow_owner().host.clone(), compa_project::Options::default());
            let core = Project::new(&*host, &options).for_partial_terms(self.path(), self.core().sources());
            Some(Self::new(core.ok()?, host, self.path()))
        };
        self.0.with_dependent(|_, tools| tools.for_partial_terms.get_or_init(compile).clone())
    }

    pub(crate) fn weights_flag(&self) -> Option<&Setting> {
        self.core().settings().iter().rfind(|setting| setting.name == "weights")
    }

    pub(crate) fn with_reader<T>(&self, work: impl FnOnce(&Reader<'_>) -> T) -> T {
        self.0.with_dependent(|_, tools| work(&tools.reader))
    }

    pub(crate) fn with_analyzer<T>(&self, work: impl FnOnce(&Analyzer<'_>) -> T) -> T {
        self.0.with_dependent(|opened, tools| work(&tools.analyzer(&opened.core).0))
    }

    /// Reads the weights, and fails if they are damaged.
    pub(crate) fn check_weights(&self) -> Result<()> {
        self.0
            .with_dependent(|opened, tools| tools.analyzer(&opened.core).1.as_ref().map(damaged))
            .map_or(Ok(()), Err)
    }

    /// Reads the weights that only proofreading needs, and fails if they are damaged.
    pub(crate) fn check_proofreading(&self) -> Result<()> {
        self.with_analyzer(|analyzer| analyzer.check_proofreading()).map_err(|damage| damaged(&damage))
    }

    /// The category of this name, or else the start category.
    pub(crate) fn start_category(&self, name: Option<&str>) -> Result<CategoryId> {
        let choices = || format!("its categories are {}", quoted_list(self.categories(), "and"));
        match name {
            Some(name) => self.core().find_category(name).ok_or_else(|| {
                Error::request(format_args!("the grammar has no category `{name}`"))
                    .with_help(did_you_mean(name, self.categories()).unwrap_or_else(choices))
            }),
            None => self.core().start().ok_or_else(|| {
                Error::request("the grammar has no start category")
                    .with_help(format!("name one with `--cat` or `flags startcat`; {}", choices()))
            }),
        }
    }

    /// Where a rule or a word was written.
    pub(crate) fn place(&self, origin: Origin) -> Option<Place> {
        let source = self.core().sources().get(origin.source as usize)?;
        let index = || {
            let mut map = SourceMap::new();
            let file = map.add(source.path(), source.text().ok()?);
            Some((map, file))
        };
        self.0.with_dependent(|_, tools| {
            let (map, file) = tools.sources[origin.source as usize].get_or_init(index).as_ref()?;
            Some(Place::new(map, Span { file: *file, start: origin.start, end: origin.end }))
        })
    }
}

fn damaged(weights: &WeightsError) -> Error {
    Error::new(ErrorKind::Grammar, weights)
}

impl fmt::Debug for Grammar {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Grammar").field("name", &self.name()).finish_non_exhaustive()
    }
}
