//! Runs COMPĀ and its peers on the same inputs, checks that they agree, and prints a Markdown table.

mod bench;
mod process;
mod rows;
mod table;
mod term;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use clap::builder::PossibleValuesParser;

use crate::bench::{Bench, Problem};
use crate::rows::ROWS;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Measures COMPĀ beside its peers. A row whose peer or input is not given is skipped.
#[derive(Parser)]
struct Arguments {
    /// The rows to run [default: all]
    #[arg(value_parser = PossibleValuesParser::new(ROWS.iter().map(|row| row.0)))]
    rows: Vec<String>,

    /// The program to measure [default: the compa of the same build profile]
    #[arg(long, value_name = "PROGRAM")]
    compa: Option<PathBuf>,

    /// A folder with grammars that rows name, such as v.cp, CatalanStr.gf or Lang.pgf; may repeat
    #[arg(long, value_name = "FOLDER")]
    grammars: Vec<PathBuf>,

    /// The `src` folder of GF's Resource Grammar Library
    #[arg(long, value_name = "FOLDER")]
    rgl: Option<PathBuf>,

    /// GF's compiler
    #[arg(long, value_name = "PROGRAM")]
    gf: Option<PathBuf>,

    /// The original COMPĀ
    #[arg(long, value_name = "PROGRAM")]
    original: Option<PathBuf>,

    /// A Python with the packages pgf and ufal.udpipe
    #[arg(long, value_name = "PROGRAM", default_value = "python3")]
    python: PathBuf,

    /// A Latin treebank that neither parser was trained on
    #[arg(long, value_name = "FILE")]
    treebank: Option<PathBuf>,

    /// A UDPipe 1 model with a tagger and a parser
    #[arg(long, value_name = "FILE")]
    udpipe_model: Option<PathBuf>,

    /// The Latin grammar [default: examples/latin.cp]
    #[arg(long, value_name = "GRAMMAR")]
    latin: Option<PathBuf>,

    /// A folder of grammars with `-- accept` and `-- reject` lines, each to be tested within a second
    #[arg(long, value_name = "FOLDER")]
    hard: Option<PathBuf>,

    /// Take the best of this many runs, or of as many as fit in 20 seconds
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,

    /// Report CPU time, which a busy machine disturbs less, and not time by the clock
    #[arg(long)]
    cpu_time: bool,
}

fn main() -> ExitCode {
    if let Some(code) = process::act_as_meter() {
        return code;
    }
    let arguments = Arguments::parse();
    let chosen = |name: &str| arguments.rows.is_empty() || arguments.rows.iter().any(|row| row == name);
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
