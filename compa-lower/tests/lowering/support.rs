//! Builds grammars from text, and shows the outcome as text.

use std::io;
use std::path::{Path, PathBuf};

use compa_lower::{Earlier, Lowered, lower, warnings};
use compa_syntax::{Diagnostic, SourceFile, SourceMap};
use compa_typeck::Files;
use idl_pmcfg::{Expr, ExprKind, Grammar, GrammarBuilder, Lattice, Options, Parser};

/// File names and texts. The first is the root.
struct Memory<'a>(&'a [(&'a str, &'a str)]);

impl Files for Memory<'_> {
    fn read(&self, path: &Path) -> io::Result<String> {
        let file = self.0.iter().find(|file| Path::new(file.0) == path);
        file.map(|file| file.1.to_owned()).ok_or(io::ErrorKind::NotFound.into())
    }

    fn find_module(&self, name: &str, _: &[&SourceFile]) -> Result<PathBuf, Vec<PathBuf>> {
        Ok(format!("{name}.gf").into())
    }
}

pub(crate) struct Built {
    pub(crate) lowered: Lowered,
    pub(crate) sources: SourceMap,
    warnings: Vec<Diagnostic>,
    grammar: Option<Grammar>,
}

/// The declarations, as the body of a `.cp` file that starts on its first line.
#[track_caller]
pub(crate) fn build(declarations: &str) -> Built {
    build_with(declarations, &[])
}

#[track_caller]
pub(crate) fn build_with(declarations: &str, others: &[(&str, &str)]) -> Built {
    let text = format!("concrete Test = {{ {declarations} }}");
    build_files(&[&[("test.cp", text.as_str())], others].concat(), None)
}

#[track_caller]
pub(crate) fn build_files(files: &[(&str, &str)], earlier: Option<&Built>) -> Built {
    let checked = compa_typeck::check(Path::new(files[0].0), &Memory(files)).unwrap();
    let errors: Vec<_> = checked.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).collect();
    assert!(errors.is_empty(), "{errors:#?} in {}", files[0].1);
    let earlier =
        earlier.map(|built| Earlier { grammar: built.grammar(), fingerprints: &built.lowered.fingerprints });
    let mut builder = GrammarBuilder::new("Test");
    let lowered = lower(&checked.program, &checked.sources, &mut builder, earlier);
    let grammar = lowered.errors.is_empty().then(|| builder.build().unwrap());
    let warnings =
        grammar.iter().flat_map(|grammar| warnings(&checked.program, &checked.sources, grammar)).collect();
    Built { lowered, sources: checked.sources, warnings, grammar }
}

impl Built {
    #[track_caller]
    pub(crate) fn grammar(&self) -> &Grammar {
        assert_eq!(self.errors(), [""; 0]);
        self.grammar.as_ref().unwrap()
    }

    /// Each as its code, the source that it points at, and its message.
    pub(crate) fn errors(&self) -> Vec<String> {
        self.lowered.errors.iter().map(|error| self.show(error)).collect()
    }

    #[track_caller]
    pub(crate) fn warnings(&self) -> Vec<String> {
        self.grammar();
        self.warnings.iter().map(|warning| self.show(warning)).collect()
    }

    fn show(&self, diagnostic: &Diagnostic) -> String {
        format!("{} at {}: {}", diagnostic.code, self.sources.text(diagnostic.span()), diagnostic.message)
    }

    /// The lowered rules of the declarations called `name`, each on one line.
    #[track_caller]
    pub(crate) fn rules(&self, name: &str) -> Vec<String> {
        let grammar = self.grammar();
        let named =
            grammar.rule_ids().filter(|&id| grammar.declaration(grammar.rule(id).declaration).name == name);
        named.map(|id| grammar.show_rule(id).to_string().replace("\n  ", "; ")).collect()
    }

    /// The entries called `name`: the forms of each field, then the visible features.
    #[track_caller]
    pub(crate) fn entries(&self, name: &str) -> Vec<String> {
        let grammar = self.grammar();
        let entries = grammar.lexicon().find(name).map(|id| grammar.lexicon().entry(id));
        let shown = entries.map(|entry| {
            let category = grammar.category(entry.category());
            let forms = (0..category.fields.len() as u32).map(|field| forms(&entry.field(field)));
            let features =
                category.features.iter().zip(entry.features()).filter(|(feature, _)| !feature.hidden);
            let features = features.map(|(feature, &value)| feature.values[value as usize].clone());
            forms.chain(features).collect::<Vec<_>>().join(", ")
        });
        shown.collect()
    }

    /// The number of analyses.
    #[track_caller]
    pub(crate) fn count(&self, sentence: &str) -> usize {
        let (grammar, mut options) = (self.grammar(), Options::default());
        options.forest = true;
        let lattice = Lattice::from_words(grammar, &sentence.split_whitespace().collect::<Vec<_>>());
        let forest = Parser::new(grammar).parse(&lattice, &options).forest;
        forest.map_or(0, |forest| forest.count().to_string().parse().unwrap())
    }
}

fn forms(cell: &Expr) -> String {
    let joined = |separator| cell.parts().map(forms).collect::<Vec<_>>().join(separator);
    match cell.kind() {
        ExprKind::Word(word) => word.to_string(),
        ExprKind::Empty => "[]".into(),
        ExprKind::Nothing => "-".into(),
        ExprKind::Spacing(mark) => format!("<{mark:?}>"),
        ExprKind::Choice(_) => joined("/"),
        _ => joined(" "),
    }
}
