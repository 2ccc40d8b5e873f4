//! The native part of the Python package. It hands over plain values, of which `python/compa` makes the public classes.

mod answer;
mod error;
mod grammar;
mod options;
mod stream;

use std::ffi::OsString;
use std::path::PathBuf;

use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: compa_cli::Allocator = compa_cli::Allocator;

/// Runs the command, and ends the process.
#[pyfunction]
fn run_command(py: Python<'_>, arguments: Vec<OsString>) {
    py.detach(|| compa_cli::run(arguments));
}

/// Cached builds go by the program that made them. That is this library, and not the Python that runs it.
#[pyfunction]
fn name_program(path: PathBuf) {
    compa_host::CacheFolder::name_program(path);
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<grammar::Grammar>()?;
    module.add_class::<answer::Answer>()?;
    module.add_class::<stream::Feed>()?;
    module.add_class::<stream::Stream>()?;
    module.add_function(wrap_pyfunction!(name_program, module)?)?;
    module.add_function(wrap_pyfunction!(run_command, module)?)
}
