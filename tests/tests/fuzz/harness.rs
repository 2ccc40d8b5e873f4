//! Runs the cases, and reports those that crash or hang.

use std::cell::RefCell;
use std::fs::{self, File};
use std::ops::Range;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, Instant};
use std::{env, thread};

use compa_tests::Folder;
use fastrand::Rng;

const USUAL_SEEDS: Range<u64> = 0..40;

/// Far more than any limit of the program allows it, even on a busy machine.
const DEADLINE: Duration = Duration::from_secs(60);

pub(crate) struct Case<'a> {
    pub(crate) folder: &'a Folder,
    seed: u64,
    faults: RefCell<Vec<String>>,
}

fn seeds() -> Range<u64> {
    let Ok(range) = env::var("COMPA_FUZZ_SEEDS") else { return USUAL_SEEDS };
    let (start, end) = range.split_once("..").expect("COMPA_FUZZ_SEEDS is a range such as 0..1000");
    start.parse().unwrap()..end.parse().unwrap()
}

/// Tries each seed, and fails with all the faults that were found.
pub(crate) fn fuzz(folder: &Folder, try_case: impl Fn(&Case<'_>, &mut Rng)) {
    let mut faults = Vec::new();
    for seed in seeds() {
        let case = Case { folder, seed, faults: RefCell::default() };
        try_case(&case, &mut Rng::with_seed(seed));
        for fault in case.faults.into_inner() {
            eprintln!("seed {seed}: {fault}");
            faults.push(seed);
        }
    }
    assert!(faults.is_empty(), "faults with the seeds {faults:?}");
}

impl Case<'_> {
    /// Lets a file have other contents for a while. If that leads to a fault, they are kept.
    pub(crate) fn with_file(&self, name: &str, contents: &[u8], work: impl FnOnce()) {
        let before = fs::read(self.folder.path(name)).unwrap_or_default();
        self.folder.write(name, contents);
        work();
        if let Some(fault) = self.faults.borrow_mut().last_mut() {
            let kept = format!("{}-{}", self.seed, name.replace('/', "-"));
            let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(kept);
            fs::write(&kept, contents).unwrap();
            *fault += &format!("\nwith {name} as in {}", kept.display());
        }
        self.folder.write(name, before);
    }

    /// Runs `compa`, notes any fault, and gives its exit status.
    pub(crate) fn run(&self, arguments: &[&str]) -> i32 {
        let [stdout, stderr] = ["stdout", "stderr"].map(|name| File::create(self.folder.path(name)).unwrap());
        let mut command = self.folder.command(arguments);
        command.env("COMPA_CACHE", "off").env("RUST_BACKTRACE", "0");
        let mut child = command.stdin(Stdio::null()).stdout(stdout).stderr(stderr).spawn().unwrap();
        let started = Instant::now();
        while child.try_wait().unwrap().is_none() && started.elapsed() < DEADLINE {
            thread::sleep(Duration::from_millis(1) + started.elapsed() / 8);
        }
        child.kill().unwrap();
        let code = child.wait().unwrap().code();
        let notes = String::from_utf8_lossy(&self.folder.read("stderr")).into_owned();
        let output = String::from_utf8(self.folder.read("stdout"));
        let is_json = |line| serde_json::from_str::<serde_json::Value>(line).is_ok();
        let fault = match (code, &output) {
            _ if started.elapsed() >= DEADLINE => "gave no answer in time",
            _ if notes.contains("panicked at") => "panicked",
            (None | Some(3..), _) => "crashed",
            (Some(2), _) if !notes.contains("error") => "failed without a message",
            (_, Err(_)) => "printed something that is not UTF-8",
            (_, Ok(output)) if arguments.contains(&"json") && !output.lines().all(is_json) => {
                "printed bad JSON"
            }
            (Some(code), _) => return code,
        };
        let notes: String =
            notes.lines().filter(|line| !line.is_empty()).take(3).collect::<Vec<_>>().join("\n");
        self.faults.borrow_mut().push(format!("`compa {}` {fault}\n{notes:.600}", arguments.join(" ")));
        2
    }
}
