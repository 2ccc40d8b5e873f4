//! Runs the real `compa` program in a scratch folder, as a user would.

use std::ffi::OsStr;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::{env, fs, thread};

use serde_json::Value;
use tempfile::TempDir;

/// The root of the checkout.
pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this crate is in the workspace")
}

/// The files with one of these endings in a folder of the checkout and below it, by path from its root.
pub fn files_under(folder: impl AsRef<Path>, endings: &[&str]) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(repository().join(&folder)).unwrap() {
        let path = folder.as_ref().join(entry.unwrap().file_name());
        if repository().join(&path).is_dir() {
            files.extend(files_under(path, endings));
        } else if path.extension().is_some_and(|found| endings.iter().any(|ending| found == *ending)) {
            files.push(path);
        }
    }
    files.sort();
    files
}

/// The folder of this test's own profile, such as `target/debug`.
fn profile_folder() -> PathBuf {
    env::current_exe().unwrap().ancestors().nth(2).expect("tests are in PROFILE/deps").to_owned()
}

/// Cargo builds no other package's program for a test, so it is asked to, once. `COMPA_PROGRAM` names
/// a `compa` to test instead, such as a release build.
static PROGRAM: LazyLock<PathBuf> = LazyLock::new(|| {
    if let Some(given) = env::var_os("COMPA_PROGRAM") {
        return given.into();
    }
    let folder = profile_folder();
    let profile = folder.file_name().filter(|&name| name != "debug").unwrap_or(OsStr::new("dev"));
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(repository())
        .args(["build", "--quiet", "--package", "compa-cli", "--profile"])
        .arg(profile);
    // What cargo tells a test about its package would make build scripts that watch it run again.
    for (name, _) in env::vars_os().filter(|(name, _)| is_about_this_package(&name.to_string_lossy())) {
        cargo.env_remove(name);
    }
    let built = cargo.output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    folder.join("compa").with_extension(env::consts::EXE_EXTENSION)
});

fn is_about_this_package(variable: &str) -> bool {
    variable.starts_with("CARGO_PKG_") || variable.starts_with("CARGO_MANIFEST_")
}

/// A scratch folder with a copy of `examples`, and a build cache of its own.
pub struct Folder(TempDir);

impl Default for Folder {
    fn default() -> Self {
        let folder = Self(TempDir::new().unwrap());
        for file in files_under("examples", &["cp", "gf", "idlp", "tsv", "weights", "conllu", "txt"]) {
            folder.write(&file, fs::read(repository().join(&file)).unwrap());
        }
        folder
    }
}

impl Folder {
    /// A folder that also holds `source` as `g.cp`.
    pub fn with_grammar(source: &str) -> Self {
        let folder = Self::default();
        folder.write("g.cp", source);
        folder
    }

    /// The full path of a file in the folder.
    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    /// Writes a file, and makes the folders that it needs.
    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    /// Reads a file.
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Any program, set to run in the folder with `compa` on its path and all its streams piped.
    pub fn program(&self, program: impl AsRef<OsStr>) -> Command {
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = PROGRAM.parent().map(Path::to_owned).into_iter().chain(env::split_paths(&inherited));
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("PATH", env::join_paths(path).unwrap());
        command.env("COMPA_CACHE", self.path(".cache"));
        for variable in ["GF_LIB_PATH", "NO_COLOR", "CLICOLOR_FORCE"] {
            command.env_remove(variable);
        }
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// `compa` with these arguments, not yet started.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.program(&*PROGRAM);
        command.args(arguments);
        command
    }

    /// Runs `compa` with no input.
    pub fn run(&self, arguments: &[&str]) -> Run {
        self.feed(arguments, "")
    }

    /// Runs `compa` with this on its standard input.
    pub fn feed(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
        Run::of(self.command(arguments), input.as_ref())
    }
}

/// What a finished program did.
#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    /// Its exit status.
    pub code: Option<i32>,
    /// Its standard output.
    pub stdout: String,
    /// Its standard error.
    pub stderr: String,
}

impl Run {
    /// Runs a command whose streams are piped.
    pub fn of(mut command: Command, input: &[u8]) -> Self {
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = thread::scope(|scope| {
            // A program may well end without reading all of its input.
            scope.spawn(move || stdin.write_all(input).ok());
            child.wait_with_output().unwrap()
        });
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code(), stdout, stderr }
    }

    /// Asserts the exit status.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}{}", self.stdout, self.stderr);
        self
    }

    /// Asserts that standard output holds `text`.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.stdout.contains(text), "no {text:?} in:\n{}", self.stdout);
        self
    }

    /// Asserts that standard error holds `text`.
    #[track_caller]
    pub fn notes(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "no {text:?} in:\n{}", self.stderr);
        self
    }

    /// Standard output, as one JSON value a line.
    #[track_caller]
    pub fn json(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }
}
