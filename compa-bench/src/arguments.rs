//! The programs and inputs that the rows are given, and how they are timed.

use std::path::PathBuf;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The program to measure [default: the compa of the same build profile]
    #[arg(long, value_name = "PROGRAM")]
    pub(crate) compa: Option<PathBuf>,

    /// The compa of an earlier release, to compare with
    #[arg(long, value_name = "PROGRAM")]
    pub(crate) baseline: Option<PathBuf>,
    /// That release's latin.cp, since it cannot read today's
    #[arg(long, value_name = "FILE")]
    pub(crate) baseline_latin: Option<PathBuf>,

    /// A folder with grammars that rows name, such as v.cp, CatalanStr.gf or Lang.pgf; may repeat
    #[arg(long, value_name = "FOLDER")]
    pub(crate) grammars: Vec<PathBuf>,

    /// The `src` folder of GF's Resource Grammar Library
    #[arg(long, value_name = "FOLDER")]
    pub(crate) rgl: Option<PathBuf>,

    /// GF's compiler
    #[arg(long, value_name = "PROGRAM")]
    pub(crate) gf: Option<PathBuf>,

    /// The original COMPĀ
    #[arg(long, value_name = "PROGRAM")]
    pub(crate) original: Option<PathBuf>,

    /// A Python with the packages pgf, ufal.udpipe and compa
    #[arg(long, value_name = "PROGRAM", default_value = "python3")]
    pub(crate) python: PathBuf,

    /// A Latin treebank that neither parser was trained on
    #[arg(long, value_name = "FILE")]
    pub(crate) treebank: Option<PathBuf>,

    /// A UDPipe 1 model with a tagger and a parser
    #[arg(long, value_name = "FILE")]
    pub(crate) udpipe_model: Option<PathBuf>,

    /// The Latin grammar [default: examples/latin.cp]
    #[arg(long, value_name = "GRAMMAR")]
    pub(crate) latin: Option<PathBuf>,

    /// A folder of grammars with `-- accept` and `-- reject` lines, each to be tested within a second
    #[arg(long, value_name = "FOLDER")]
    pub(crate) hard: Option<PathBuf>,

    /// Take the best of this many runs, or of as many as fit in 20 seconds
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    pub(crate) runs: u32,

    /// Report CPU time, which a busy machine disturbs less, and not time by the clock
    #[arg(long)]
    pub(crate) cpu_time: bool,
}
