//! Runs COMPĀ and its peers on the same inputs, checks that they agree, and prints a Markdown table.

mod arguments;
mod bench;
mod process;
mod rows;
mod sentences;
mod table;
mod term;

use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;

use crate::arguments::Arguments;
use crate::bench::{Bench, Problem};
use crate::rows::ROWS;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Measures COMPĀ beside its peers. A row whose peer or input is not given is skipped.
#[derive(Parser)]
struct CommandLine {
    /// The rows to run [default: all]
    #[arg(value_parser = PossibleValuesParser::new(ROWS.iter().map(|row| row.0)))]
    rows: Vec<String>,

    #[command(flatten)]
    arguments: Arguments,
}

fn main() -> ExitCode {
    if let Some(code) = process::act_as_meter() {
        return code;
    }
    let CommandLine { rows, arguments } = CommandLine::parse();
    let chosen = |name: &str| rows.is_empty() || rows.iter().any(|row| row == name);
    let mut code = ExitCode::SUCCESS;
    println!("{}", table::HEADER);
    for (name, run) in ROWS.iter().filter(|row| chosen(row.0)) {
        match Bench::new(&arguments).and_then(|bench| run(&bench)) {
            Ok(lines) => lines.iter().for_each(|line| println!("{}", line.show(name))),
            Err(Problem::Missing(what)) => {
                println!("{}", table::remark(name, &format!("skipped: needs {what}")))
            }
            Err(Problem::Failed(why)) => {
                println!("{}", table::remark(name, &format!("FAILED: {why}")));
                code = ExitCode::FAILURE;
            }
        }
    }
    code
}
