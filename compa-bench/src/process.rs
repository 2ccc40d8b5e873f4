//! Measures the time and peak memory of another program.
//!
//! A process inherits the peak memory of the one that starts it. So each is started by a fresh, small
//! copy of this program, the *meter*, which writes down what it cost.

use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Instant;
use std::{env, fs, io};

/// Names the file to which a meter reports.
const REPORT_VARIABLE: &str = "COMPA_BENCH_REPORT";

/// What a finished program used.
pub(crate) struct Usage {
    pub(crate) clock_seconds: f64,
    pub(crate) cpu_seconds: f64,
    pub(crate) peak_bytes: f64,
}

/// A command that runs `program` under a meter, and exits as it does.
pub(crate) fn metered(program: &Path, report: &Path) -> io::Result<Command> {
    let mut command = Command::new(env::current_exe()?);
    command.env(REPORT_VARIABLE, report).arg(program);
    Ok(command)
}

pub(crate) fn read_report(report: &Path) -> Option<Usage> {
    let numbers: Vec<f64> = fs::read_to_string(report).ok()?.split(' ').flat_map(str::parse).collect();
    let [clock_seconds, cpu_seconds, peak_bytes] = numbers.try_into().ok()?;
    Some(Usage { clock_seconds, cpu_seconds, peak_bytes })
}

/// Does a meter's job, if this process was started as one.
pub(crate) fn act_as_meter() -> Option<ExitCode> {
    let report = env::var_os(REPORT_VARIABLE)?;
    let mut arguments = env::args_os().skip(1);
    let mut command = Command::new(arguments.next()?);
    command.args(arguments).env_remove(REPORT_VARIABLE);
    let started = Instant::now();
    let outcome = command.status().and_then(|status| {
        let (clock_seconds, (cpu_seconds, peak_bytes)) = (started.elapsed().as_secs_f64(), children()?);
        fs::write(report, format!("{clock_seconds} {cpu_seconds} {peak_bytes}"))?;
        Ok(status.code())
    });
    let code = outcome.inspect_err(|error| eprintln!("{error}")).ok().flatten();
    Some(code.and_then(|code| u8::try_from(code).ok()).unwrap_or(u8::MAX).into())
}

/// The CPU seconds and peak bytes of this process's finished children.
#[cfg(unix)]
fn children() -> io::Result<(f64, f64)> {
    // SAFETY: `rusage` is plain numbers, and the call only fills them in.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    if unsafe { libc::getrusage(libc::RUSAGE_CHILDREN, &raw mut usage) } != 0 {
        return Err(io::Error::last_os_error());
    }
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let unit = if cfg!(target_os = "macos") { 1.0 } else { 1024.0 };
    Ok((seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss as f64 * unit))
}

#[cfg(not(unix))]
fn children() -> io::Result<(f64, f64)> {
    Err(io::Error::other("measuring other programs needs Unix"))
}
