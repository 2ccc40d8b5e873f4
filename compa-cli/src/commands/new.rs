//! `compa new`

use std::io::Write;
use std::path::PathBuf;

use compa::terminal::{counted, visible};
use compa::{Example, System};

use crate::failure::{Outcome, Result};
use crate::terminal;

/// Start a grammar in a folder
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  compa new mine\n  compa new mine --from latin")]
pub(crate) struct Arguments {
    /// The folder, which is made if need be; no file in it is overwritten
    #[arg(value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    folder: PathBuf,

    /// The example to copy: `starter` is a small grammar, and `latin` the full one
    #[arg(long, value_name = "EXAMPLE", default_value = "starter")]
    from: String,
}

pub(crate) fn run(Arguments { folder, from }: Arguments) -> Result<Outcome> {
    let example = Example::named(&from)?;
    let grammar = example.write_to(&System, &folder)?.display().to_string();
    let grammar = if grammar.contains(' ') { format!("\"{grammar}\"") } else { grammar };
    let files = example.files();
    let mut lines = vec![
        format!("Wrote {} to {}. Try:", counted(files.len(), "file", "files"), folder.display()),
        format!("  compa parse {grammar} \"{}\"", example.sentence()),
        format!("  compa test {grammar}"),
    ];
    for (file, licence) in
        Example::licences().filter(|&(file, _)| files.iter().any(|&(path, _)| path == file))
    {
        lines.push(format!("Licence: {} is under {licence}, not under MIT.", folder.join(file).display()));
    }
    if example.lacks_weights() {
        lines.push("Licence: this compa was built without the grammar's non-commercial weights.".to_owned());
    }
    let mut output = terminal::output();
    writeln!(output, "{}", visible(&lines.join("\n")))?;
    output.flush()?;
    Ok(Outcome::Success)
}
