//! A lease frees nothing that is still in use.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use compa_syntax::lease::Lease;
use compa_syntax::{Name, SourceFile};
use compa_typeck::{SourceProvider, Type, TypeKind};

use crate::check;

fn grammar(word: &str) -> String {
    format!("concrete G = {{ param P{word} = A; lincat S = {{ {word} : P{word} => Set }}; }}")
}

fn type_of_category(word: &str) -> Type {
    check(&[("g.cp", &grammar(word))]).program.categories[0].ty
}

fn shown(word: &str) -> String {
    format!("{{{word} : P{word} => Set}}")
}

/// Makes and frees other names and types, which take the memory of any that were freed too early.
fn churn() {
    for number in 0..20 {
        // SAFETY: nothing is kept.
        unsafe { Lease::new() }.enter(|| type_of_category(&format!("other{number}")));
    }
}

#[test]
fn what_is_also_made_outside_a_lease_outlives_it() {
    // SAFETY: only values that are made outside the lease are kept.
    let lease = unsafe { Lease::new() };
    let leased = lease.enter(|| type_of_category("whole"));
    let (kept, pattern) = (Name::new("whole"), Type::new(TypeKind::Pattern(leased)));
    drop(lease);
    churn();
    assert_eq!(kept.as_str(), "whole");
    assert_eq!(pattern.to_string(), format!("pattern {}", shown("whole")));
    assert_eq!(*pattern.kind(), TypeKind::Pattern(type_of_category("whole")));
}

#[test]
fn values_last_until_the_last_of_many_leases_ends() {
    let take = |number: usize| {
        // SAFETY: the type is dropped with the lease.
        let lease = unsafe { Lease::new() };
        let word = format!("shared{}", number % 70);
        (lease.enter(|| type_of_category(&word)), word, lease)
    };
    let mut leases: Vec<_> = (0..200).map(take).collect();
    leases.drain(..150);
    churn();
    assert!(leases.iter().all(|(ty, word, _)| ty.to_string() == shown(word)));
}

#[test]
fn a_provider_of_sources_runs_outside_the_lease() {
    struct Naming(Mutex<Option<Name>>);
    impl SourceProvider for Naming {
        fn read(&self, _: &Path) -> io::Result<String> {
            *self.0.lock().unwrap() = Some(Name::new("provided"));
            Ok(grammar("provided"))
        }

        fn find_module(&self, _: &str, _: &[&SourceFile]) -> Result<PathBuf, Vec<PathBuf>> {
            Err(Vec::new())
        }
    }
    let provider = Naming(Mutex::default());
    // SAFETY: nothing of the checker's is kept.
    unsafe { Lease::new() }.enter(|| drop(compa_typeck::check(Path::new("g.cp"), &provider)));
    churn();
    assert_eq!(provider.0.into_inner().unwrap(), Some(Name::new("provided")));
}
