//! Reads the keywords of `compa.Options`.

use std::time::Duration;

use compa::{Options, Trees};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

pub(crate) fn options(keywords: &Bound<'_, PyDict>) -> PyResult<Options> {
    keywords.iter().try_fold(Options::new(), |options, (name, value)| {
        let (py, name) = (keywords.py(), name.extract::<String>()?);
        with(options, &name, &value).map_err(|error| match error.is_instance_of::<PyTypeError>(py) {
            true => PyTypeError::new_err(format!("{name}: {}", error.value(py))),
            false => PyValueError::new_err(format!("{name}: {}", error.value(py))),
        })
    })
}

fn with(options: Options, name: &str, value: &Bound<'_, PyAny>) -> PyResult<Options> {
    Ok(match name {
        "category" => options.category(value.extract::<String>()?),
        "trees" if value.eq("all")? => options.trees(Trees::All),
        "trees" => options.trees(Trees::First(value.extract()?)),
        "derivations" => options.derivations(value.extract()?),
        "count" => options.count(value.extract()?),
        "explain" => options.explain(value.extract()?),
        "strict" => options.strict(value.extract()?),
        "unordered" => options.unordered(value.extract()?),
        "use_tags" => options.use_tags(value.extract()?),
        "max_gaps" => options.max_gaps(value.extract()?),
        "max_ambiguity" => options.max_ambiguity(value.extract()?),
        "max_memory" => options.max_memory(value.extract()?),
        "threads" => options.threads(value.extract()?),
        "timeout" => {
            let time = value.extract::<Option<f64>>()?.map(Duration::try_from_secs_f64).transpose();
            options.timeout(time.map_err(|_| PyValueError::new_err("expected a number of seconds, or None"))?)
        }
        _ => return Err(PyTypeError::new_err("there is no such option")),
    })
}
