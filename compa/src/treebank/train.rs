//! Learns weights from treebanks, and saves them without losing anything.

use std::path::{Path, PathBuf};

use compa_host::on_threads;
use compa_project::Kind;

use crate::error::{Error, ErrorKind, Result};
use crate::grammar::Grammar;
use crate::input::{Input, InputFormat, located};
use crate::options::thread_count;
use crate::wording::counted;

impl Grammar {
    /// A trainer that has no treebank yet.
    pub fn trainer(&self) -> Trainer {
        Trainer {
            grammar: self.clone(),
            main: Vec::new(),
            extra: Vec::new(),
            tagged: Vec::new(),
            notices: Vec::new(),
            threads: None,
        }
    }
}

/// Learns weights that rank a grammar's parses. The same grammar and treebanks always give the same weights.
#[derive(Debug)]
#[must_use]
pub struct Trainer {
    grammar: Grammar,
    main: Vec<Input>,
    extra: Vec<Input>,
    tagged: Vec<Input>,
    notices: Vec<String>,
    threads: Option<usize>,
}

impl Trainer {
    /// Adds a treebank in CoNLL-U.
    pub fn treebank(mut self, treebank: Input) -> Self {
        self.main.push(treebank);
        self
    }

    /// Adds a treebank that counts as evidence, but whose conventions give way to those of the others.
    pub fn extra_treebank(mut self, treebank: Input) -> Self {
        self.extra.push(treebank);
        self
    }

    /// Adds a text in CoNLL-U that has lemmas and tags, and needs no trees. It teaches which readings and forms to expect, and
    /// with 200,000 words of it a neural scorer is learned.
    pub fn tagged_text(mut self, text: Input) -> Self {
        self.tagged.push(text);
        self
    }

    /// Adds a line for the top of the weights, such as a treebank's credit and licence.
    pub fn notice(mut self, line: impl Into<String>) -> Self {
        self.notices.push(line.into());
        self
    }

    /// Learns on so many threads. By default the host says how many.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Learns, and gives the text of a weights file, for [`Grammar::with_weights`]. `progress` hears the name
    /// of each step.
    ///
    /// # Errors
    /// If there is no treebank, or one cannot be read, is faulty or has no sentence to learn from.
    pub fn train(self, mut progress: impl FnMut(&str) + Send) -> Result<String> {
        self.learn(&mut progress)
    }

    /// Learns, and writes the weights to `target`: by default the file that the grammar names, or else one
    /// beside the grammar. Gives the path of that file.
    ///
    /// # Errors
    /// As for [`train`](Self::train), and if the file cannot be written. It is never a source of the grammar
    /// or a treebank. Unless `force` is set, it must be new, empty or the result of an earlier training.
    pub fn train_and_save(
        self,
        target: Option<&Path>,
        force: bool,
        mut progress: impl FnMut(&str) + Send,
    ) -> Result<PathBuf> {
        let grammar = self.grammar.clone();
        let named = grammar.weights_file().filter(|_| !grammar.is_stored());
        let target =
            target.map(Path::to_owned).or(named).unwrap_or_else(|| grammar.path().with_extension("weights"));
        // Faults in it are found now, not after the training.
        self.check_target(&target, force)?;
        grammar.write_file(&target, self.learn(&mut progress)?.as_bytes())?;
        Ok(target)
    }

    fn learn(self, progress: &mut (dyn FnMut(&str) + Send)) -> Result<String> {
        let Self { grammar, main, extra, tagged, mut notices, threads } = self;
        if main.is_empty() {
            return Err(Error::request("there is no treebank to learn from"));
        }
        let mut trainer = compa_treebank::Trainer::new(grammar.core());
        for (treebanks, role) in [(main, Role::Main), (extra, Role::Extra), (tagged, Role::Tagged)] {
            for treebank in treebanks {
                notices.push(add_treebank(&mut trainer, &grammar, treebank, role)?);
            }
        }
        let threads = thread_count(threads, &grammar);
        Ok(on_threads(grammar.host(), threads, || trainer.train(&notices.join("\n"), progress)))
    }

    fn check_target(&self, target: &Path, force: bool) -> Result<()> {
        let (grammar, host, name) = (&self.grammar, self.grammar.host(), target.display());
        let refuse = |message: String, help: Option<&str>| {
            Err(Error::new(ErrorKind::Write, message).with_help(help.map(str::to_owned)))
        };
        let rename = Some("give the weights a name that ends in .weights");
        let weights = grammar.weights_file();
        let sources = grammar.source_paths().filter(|&source| Some(source) != weights.as_deref());
        let treebanks = self.main.iter().chain(&self.extra).chain(&self.tagged).filter_map(Input::path);
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty());
        if Kind::of(target).is_some() || InputFormat::of(target) == InputFormat::Conllu {
            refuse(format!("{name} is the name of a grammar or treebank"), rename)
        } else if grammar.is_among(target, sources.chain(treebanks).chain([grammar.path()])) {
            refuse(format!("{name} is one of the files to learn from"), Some("name another file with -o"))
        } else if host.is_folder(target) || folder.is_some_and(|folder| !host.is_folder(folder)) {
            refuse(format!("cannot write {name}: it must be a file in a folder that exists"), None)
        } else if !force && host.is_file(target) && !host.read(target).is_ok_and(|old| is_replaceable(&old)) {
            let help = "name another file with -o, or replace this one with --force";
            refuse(format!("{name} was not written by `compa train`, and would be lost"), Some(help))
        } else {
            Ok(())
        }
    }
}

fn is_replaceable(contents: &[u8]) -> bool {
    compa_text::decode(contents).is_ok_and(|text| text.trim().is_empty() || compa_treebank::is_trained(&text))
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Main,
    Extra,
    Tagged,
}

/// Gives the notice that says what was learned from.
fn add_treebank(
    trainer: &mut compa_treebank::Trainer<'_>,
    grammar: &Grammar,
    treebank: Input,
    role: Role,
) -> Result<String> {
    let (name, before, mut tagged) = (treebank.name().to_owned(), trainer.sentences(), 0);
    let short_name =
        treebank.path().and_then(Path::file_name).map_or(name.clone(), |file| file.display().to_string());
    for block in treebank.blocks(grammar)? {
        if role == Role::Tagged {
            trainer.add_tagged(&block?);
            tagged += 1;
        } else {
            trainer.add(block?, role == Role::Extra).map_err(|fault| located(&name, &fault))?;
        }
    }
    match trainer.sentences() - before + tagged {
        0 => Err(Error::request(format_args!("{name} has no sentence to learn from"))),
        added => Ok(format!("Learned from {short_name}: {}.", counted(added, "sentence", "sentences"))),
    }
}
