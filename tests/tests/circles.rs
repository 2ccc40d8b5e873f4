//! No file of a crate needs, directly or through others, a file that needs it. So files can be read in order.
//!
//! A file needs the files that define what its paths name. A re-export is looked through, and unit tests are
//! left out.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use petgraph::algo::tarjan_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// The segments of a path, such as `crate`, `eval`, `Value`.
type Segments = Vec<String>;

/// The words and marks of Rust source, without its comments, strings and characters.
fn tokens(mut source: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = source.chars().next() {
        let after = |end: &str, from: usize| source[from..].find(end).map(|at| from + at + end.len());
        let skipped = match source.as_bytes() {
            [b'/', b'/', ..] => after("\n", 2),
            [b'r', b'#', b'"', ..] => after("\"#", 3),
            [b'r', b'"', ..] => after("\"", 2),
            [b'\'', b'\\', ..] => after("'", 3),
            [b'\'', _, b'\'', ..] => Some(3),
            [b'"', inside @ ..] => {
                let mut end = 0;
                while inside[end] != b'"' {
                    end += if inside[end] == b'\\' { 2 } else { 1 };
                }
                Some(end + 2)
            }
            _ => first.is_whitespace().then_some(first.len_utf8()),
        };
        let word = source.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(source.len());
        let length = if source.starts_with("::") { 2 } else { word.max(first.len_utf8()) };
        if skipped.is_none() {
            tokens.push(&source[..length]);
        }
        source = &source[skipped.unwrap_or(length)..];
    }
    tokens
}

/// The names that the tokens between `use` and `;` bring in, each with its path.
fn imported(tree: &[&str]) -> Vec<(String, Segments)> {
    let (mut found, mut path, mut groups) = (Vec::new(), Segments::new(), Vec::new());
    for (at, &token) in tree.iter().enumerate() {
        match token {
            "{" => groups.push(path.len()),
            "}" => drop(groups.pop()),
            "," => path.truncate(groups.last().copied().unwrap_or(0)),
            "::" | "as" => {}
            name => {
                if at == 0 || name != "self" && tree[at - 1] != "as" {
                    path.push(name.to_owned());
                }
                if !matches!(tree.get(at + 1), Some(&"::" | &"as")) {
                    let name = if name == "self" { &path[path.len() - 1] } else { name };
                    found.push((name.to_owned(), path.clone()));
                }
            }
        }
    }
    found
}

/// What one file declares and mentions.
#[derive(Default)]
struct Module {
    file: PathBuf,
    parent: Option<usize>,
    children: BTreeMap<String, usize>,
    imports: BTreeMap<String, Segments>,
    needs: Vec<Segments>,
}

/// The modules of a crate, the root first.
#[derive(Default)]
struct Crate(Vec<Module>);

impl Crate {
    /// Adds the module in `file`, whose children are in `folder`, and all below it.
    fn read(&mut self, file: PathBuf, folder: &Path, parent: Option<usize>) -> usize {
        let source = fs::read_to_string(&file).unwrap();
        let tokens = tokens(source.split("#[cfg(test)]\nmod tests {").next().unwrap());
        let id = self.0.len();
        self.0.push(Module { file, parent, ..Module::default() });
        let mut at = 0;
        while at < tokens.len() {
            match tokens[at..] {
                ["mod", name, ";", ..] => {
                    let (below, beside) = (folder.join(name), folder.join(name).with_extension("rs"));
                    let file = if beside.exists() { beside } else { below.join("mod.rs") };
                    let child = self.read(file, &below, Some(id));
                    self.0[id].children.insert(name.to_owned(), child);
                    at += 2;
                }
                ["use", next, ..] if next != "<" => {
                    let end = at + tokens[at..].iter().position(|&token| token == ";").unwrap();
                    let names = imported(&tokens[at + 1..end]);
                    // A re-export is needed only if the file goes on to mention it.
                    if at == 0 || !matches!(tokens[at - 1], "pub" | ")") {
                        self.0[id].needs.extend(names.iter().map(|(_, path)| path.clone()));
                    }
                    self.0[id].imports.extend(names);
                    at = end;
                }
                _ => {
                    let joints = tokens[at + 1..].iter().step_by(2).take_while(|&&t| t == "::").count();
                    let path = tokens[at..=at + 2 * joints].iter().step_by(2);
                    let is_field = at > 0 && tokens[at - 1] == "." || tokens.get(at + 1) == Some(&":");
                    if !is_field {
                        self.0[id].needs.push(path.map(|&segment| segment.to_owned()).collect());
                    }
                    at += 2 * joints;
                }
            }
            at += 1;
        }
        id
    }

    /// The module that defines the item which `path` names in the module `at`, and the item's name.
    fn definition<'a>(&'a self, mut at: usize, path: &[&'a str]) -> Option<(usize, &'a str)> {
        for (step, &segment) in path.iter().enumerate() {
            let (module, rest) = (&self.0[at], &path[step + 1..]);
            // A function may share its name with its module or crate, as in `use parse::parse`.
            let import = module.imports.get(segment).filter(|path| rest.is_empty() || path[0] != segment);
            at = match (segment, module.children.get(segment), import) {
                ("crate", ..) => 0,
                ("self", ..) => at,
                ("super", ..) => module.parent?,
                (_, Some(&child), _) if !rest.is_empty() || import.is_none() => child,
                (_, _, Some(import)) if *import != [segment] => {
                    let whole: Vec<_> = import.iter().map(String::as_str).chain(rest.to_vec()).collect();
                    return self.definition(at, &whole);
                }
                _ => return (step > 0).then_some((at, segment)),
            };
        }
        None
    }

    /// Each circle's links, as lines that read `FILE needs FILE for NAMES`.
    fn circles(&self) -> Vec<String> {
        let mut links = BTreeMap::<_, BTreeSet<_>>::new();
        for (from, module) in self.0.iter().enumerate() {
            for path in &module.needs {
                let path: Vec<_> = path.iter().map(String::as_str).collect();
                if let Some((to, name)) = self.definition(from, &path).filter(|&(to, _)| to != from) {
                    links.entry((from, to)).or_default().insert(name);
                }
            }
        }
        let file = |id: usize| self.0[id].file.display();
        let graph = DiGraph::<(), (), usize>::from_edges(links.keys());
        let circles = tarjan_scc(&graph).into_iter().filter(|files| files.len() > 1);
        let show = |files: Vec<NodeIndex<usize>>| {
            let has = |id: usize| files.contains(&id.into());
            let inside = links.iter().filter(|((from, to), _)| has(*from) && has(*to));
            inside
                .map(|((from, to), names)| format!("{} needs {} for {names:?}\n", file(*from), file(*to)))
                .collect()
        };
        circles.map(show).collect()
    }
}

fn circles_in(source_folder: &Path) -> Vec<String> {
    let roots = ["lib.rs", "main.rs"].map(|root| source_folder.join(root));
    let circles = roots.into_iter().filter(|root| root.exists()).flat_map(|root| {
        let mut modules = Crate::default();
        modules.read(root, source_folder, None);
        modules.circles()
    });
    circles.collect()
}

#[test]
fn no_crate_has_a_circle_of_files() {
    // A test runs in the folder of its package.
    let folders = fs::read_dir("..").unwrap().map(|package| package.unwrap().path().join("src"));
    let folders: Vec<_> = folders.filter(|folder| folder.is_dir()).collect();
    assert!(folders.iter().any(|folder| folder.ends_with("idl-pmcfg/src")), "{folders:?}");
    let circles: Vec<_> = folders.iter().flat_map(|folder| circles_in(folder)).collect();
    assert!(circles.is_empty(), "circles between files:\n\n{}", circles.join("\n"));
}

#[test]
fn a_circle_is_seen_through_re_exports_but_not_in_comments_or_strings() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, source: &str| fs::write(folder.path().join(name), source).unwrap();
    write("lib.rs", "mod hen;\nmod egg;\npub use egg::Egg;\npub use hen::{Hen as Bird};\n");
    write("hen.rs", "use crate::{Egg};\npub struct Hen(Egg);\n");
    write("egg.rs", "// crate::Bird\npub struct Egg;\nconst NAME: &str = \"\\\" crate::Bird\";\n");
    assert_eq!(circles_in(folder.path()), [""; 0]);
    write("egg.rs", "pub struct Egg(Box<super::Bird>);\n");
    let [circle] = &circles_in(folder.path())[..] else { panic!("one circle is expected") };
    assert!(circle.contains("hen.rs for {\"Hen\"}") && circle.contains("egg.rs for {\"Egg\"}"), "{circle}");
}
