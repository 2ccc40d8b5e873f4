//! What every row needs: its inputs, a scratch folder, and programs to run there.

use std::ffi::OsStr;
use std::fmt::Display;
use std::fs::{self, File};
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, iter};

use serde_json::Value;
use tempfile::TempDir;

use crate::arguments::Arguments;
use crate::process;
use crate::table::Cost;

/// How much a cost that should stay the same may differ by chance.
pub(crate) const TOLERANCE: f64 = 1.15;

/// No further run of a program starts once its runs have taken this long.
const PATIENCE: Duration = Duration::from_secs(20);

/// Why a row has no figures.
pub(crate) enum Problem {
    /// A peer or an input that the user has not given.
    Missing(String),
    Failed(String),
}

impl<Error: std::error::Error> From<Error> for Problem {
    fn from(error: Error) -> Self {
        Self::Failed(error.to_string())
    }
}

pub(crate) type Result<T> = std::result::Result<T, Problem>;

pub(crate) fn ensure(holds: bool, otherwise: impl Display) -> Result<()> {
    if holds { Ok(()) } else { Err(Problem::Failed(otherwise.to_string())) }
}

/// A path that the user gave with `flag`, made to hold in the scratch folder too.
pub(crate) fn given(path: &Option<PathBuf>, flag: &str) -> Result<PathBuf> {
    let path = path.as_ref().ok_or_else(|| Problem::Missing(flag.to_owned()))?;
    ensure(path.exists(), format_args!("{flag}: there is no {}", path.display()))?;
    Ok(path::absolute(path)?)
}

/// A file of the `examples` folder.
pub(crate) fn example(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("examples").join(name)
}

pub(crate) type Words<'a> = &'a [&'a dyn AsRef<OsStr>];

/// The fastest of a program's runs.
pub(crate) struct Run {
    pub(crate) cost: Cost,
    pub(crate) code: i32,
    pub(crate) output: String,
    pub(crate) notes: String,
}

impl Run {
    /// The lines of `compa parse --format json`.
    pub(crate) fn answers(&self) -> Result<Vec<Value>> {
        Ok(self.output.lines().map(serde_json::from_str).collect::<serde_json::Result<_>>()?)
    }

    pub(crate) fn expect_all_parsed(self) -> Result<Self> {
        ensure(self.code == 0, "not every sentence was parsed").map(|()| self)
    }
}

pub(crate) struct Bench<'a> {
    pub(crate) arguments: &'a Arguments,
    pub(crate) compa: PathBuf,
    scratch: TempDir,
}

impl<'a> Bench<'a> {
    pub(crate) fn new(arguments: &'a Arguments) -> Result<Self> {
        let compa = arguments.compa.clone().unwrap_or(env::current_exe()?.with_file_name("../compa"));
        Ok(Self { arguments, compa: given(&Some(compa), "--compa")?, scratch: TempDir::new()? })
    }

    /// The same, for the program of an earlier release.
    pub(crate) fn baseline(&self) -> Result<Self> {
        let compa = given(&self.arguments.baseline, "--baseline")?;
        Ok(Self { arguments: self.arguments, compa, scratch: TempDir::new()? })
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        fs::write(self.path(name), text)?;
        Ok(self.path(name))
    }

    /// The file of this name in a `--grammars` folder.
    pub(crate) fn grammar(&self, name: &str) -> Result<PathBuf> {
        let folders = self.arguments.grammars.iter().chain(&self.arguments.hard);
        let found = folders.map(|folder| folder.join(name)).find(|path| path.is_file());
        given(&found, &format!("{name} in a --grammars folder"))
    }

    pub(crate) fn latin(&self) -> Result<PathBuf> {
        given(&self.arguments.latin.clone().or(Some(example("latin.cp"))), "--latin")
    }

    /// The folders of GF's library that its Latin modules need, as a search path.
    pub(crate) fn library_path(&self) -> Result<String> {
        let library = given(&self.arguments.rgl, "--rgl")?;
        let folders = ["latin", "abstract", "common", "prelude", "api"].map(|name| library.join(name));
        Ok(env::join_paths(folders)?.to_string_lossy().into_owned())
    }

    /// Compiles a grammar into the scratch folder, from nothing.
    pub(crate) fn build(&self, source: &Path) -> Result<(PathBuf, Cost)> {
        let built = self.scratch.path().join(source.file_name().unwrap_or_default()).with_extension("cpg");
        let path = if self.arguments.rgl.is_some() { self.library_path()? } else { ".".to_owned() };
        let run = self.measure(&self.compa, &[&"build", &source, &"-o", &built, &"--path", &path])?;
        ensure(run.code == 0, format_args!("{} has errors", source.display()))?;
        Ok((built, run.cost))
    }

    /// Parses a file of sentences, by default on one thread and into JSON.
    pub(crate) fn parse(&self, grammar: &Path, sentences: &Path, flags: &[&str]) -> Result<Run> {
        let defaults =
            [["-j", "1"], ["--format", "json"]].into_iter().filter(|pair| !flags.contains(&pair[0]));
        let flags: Vec<&str> = defaults.flatten().chain(flags.iter().copied()).collect();
        let fixed: Words<'_> = &[&"parse", &grammar, &"-i", &sentences];
        let words: Vec<_> = fixed.iter().copied().chain(flags.iter().map(|flag| flag as _)).collect();
        self.measure(&self.compa, &words)
    }

    /// Checks that Python has a package, and gives the command that drives it.
    pub(crate) fn python_with(&self, package: &str) -> Result<PathBuf> {
        let python = &self.arguments.python;
        let python = if python.components().count() > 1 { path::absolute(python)? } else { python.clone() };
        let import = Command::new(&python).args(["-c", &format!("import {package}")]).output();
        match import {
            Ok(import) if import.status.success() => Ok(python),
            _ => Err(Problem::Missing(format!("a --python with {package}"))),
        }
    }

    /// Runs a peer through `peers.py`. Its time leaves out starting Python and loading the model.
    pub(crate) fn drive(&self, python: &Path, words: Words<'_>) -> Result<Run> {
        let script = self.write("peers.py", include_str!("../peers.py"))?;
        let words: Vec<_> = iter::once(&script as _).chain(words.iter().copied()).collect();
        self.self_timed(python, &words)
    }

    /// Runs a program whose last note is the seconds that its work took, by the clock and on the CPU.
    pub(crate) fn self_timed(&self, program: &Path, words: Words<'_>) -> Result<Run> {
        self.best_of(|| {
            let mut run = self.run(program, words)?;
            let mut times = run.notes.lines().last().unwrap_or_default().split(' ');
            let seconds = times.nth(self.arguments.cpu_time.into()).and_then(|time| time.parse().ok());
            run.cost.seconds = seconds.ok_or_else(|| Problem::Failed(last_lines(&run.notes)))?;
            Ok(run)
        })
    }

    pub(crate) fn measure(&self, program: &Path, words: Words<'_>) -> Result<Run> {
        self.best_of(|| self.run(program, words))
    }

    pub(crate) fn best_of(&self, run: impl Fn() -> Result<Run>) -> Result<Run> {
        let started = Instant::now();
        let mut best = run()?;
        for _ in (1..self.arguments.runs).take_while(|_| started.elapsed() < PATIENCE) {
            let next = run()?;
            best = if next.cost.seconds < best.cost.seconds { next } else { best };
        }
        Ok(best)
    }

    /// Runs a program once. Exit status 1 is an answer, and any higher one a failure.
    pub(crate) fn run(&self, program: &Path, words: Words<'_>) -> Result<Run> {
        let [report, output, notes] = ["report", "output", "notes"].map(|name| self.path(name));
        let mut command = process::metered(program, &report)?;
        command
            .args(words.iter().map(|word| word.as_ref()))
            .current_dir(&self.scratch)
            .env("COMPA_CACHE", "off");
        command.stdin(Stdio::null()).stdout(File::create(&output)?).stderr(File::create(&notes)?);
        let code = command.status()?.code().filter(|&code| code <= 1);
        let read = |path| fs::read(path).map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        let (output, notes) = (read(output)?, read(notes)?);
        let Some((code, usage)) = code.zip(process::read_report(&report)) else {
            return Err(Problem::Failed(format!("{}: {}", program.display(), last_lines(&notes))));
        };
        let seconds = if self.arguments.cpu_time { usage.cpu_seconds } else { usage.clock_seconds };
        Ok(Run { cost: Cost { seconds, bytes: Some(usage.peak_bytes) }, code, output, notes })
    }
}

fn last_lines(text: &str) -> String {
    let lines: Vec<&str> = text.lines().collect();
    lines[lines.len().saturating_sub(2)..].join(" ")
}
