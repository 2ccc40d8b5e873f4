//! What an editor asks about a grammar while it is typed. It knows no protocol: `compa lsp` is one client.
//!
//! ```
//! use compa::editor::{Position, Workspace};
//!
//! let mut workspace = Workspace::new(compa::Compiler::with_host(compa::Memory::new()));
//! workspace.open("g.cp".as_ref(), "concrete G = { lincat S = { s : Set }; lin a : T = { s = [] }; }");
//! let report = workspace.analyse("g.cp".as_ref()).unwrap().report();
//! assert_eq!(report.problems[0].location.range.start, Position { line: 0, column: 47 });
//! ```

mod analysis;
mod completion;
mod documents;
mod hover;
mod inflection;
mod locator;
mod navigation;
mod outline;
mod positions;
mod report;
mod symbol_kind;

pub use analysis::Analysis;
pub use completion::Completion;
pub use documents::Workspace;
pub use hover::Hover;
pub use outline::Symbol;
pub use positions::{Location, Position};
pub use report::{Problem, Report};
pub use symbol_kind::SymbolKind;
