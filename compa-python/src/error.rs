//! Turns the library's errors into the exceptions of `compa.errors`.

use compa::{Diagnostics, ErrorKind, MessageFormat};
use pyo3::prelude::*;

pub(crate) fn exception(error: compa::Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Read | ErrorKind::Write => "FileError",
        ErrorKind::Grammar => "GrammarError",
        ErrorKind::Request => "RequestError",
        ErrorKind::Limit => "LimitError",
        _ => "Error",
    };
    let [json, quoted] =
        [MessageFormat::Json, MessageFormat::Human].map(|format| written(error.diagnostics(), format));
    Python::attach(|py| {
        let make = || {
            py.import("compa.errors")?.getattr(class)?.call1((error.to_string(), error.help(), json, quoted))
        };
        make().map_or_else(|failure| failure, PyErr::from_value)
    })
}

pub(crate) fn written(diagnostics: &Diagnostics, format: MessageFormat) -> String {
    let mut bytes = Vec::new();
    diagnostics.write(format, &mut bytes).expect("memory takes any text");
    String::from_utf8_lossy(&bytes).into_owned()
}
