//! The `compa` command. It is a library only so that the Python package can install it too.

mod allocator;
mod argument;
mod command_line;
mod commands;
mod failure;
mod grammar;
mod input;
mod search;
mod terminal;

use std::ffi::OsString;

use clap::Parser;
use compa::{Host, System};

#[doc(hidden)]
pub use crate::allocator::Allocator;
use crate::command_line::CommandLine;
use crate::failure::Failure;

/// Runs a command line, whose first word is the program's name, and ends the process.
#[doc(hidden)]
pub fn run(arguments: Vec<OsString>) -> ! {
    let CommandLine { command, color } = CommandLine::parse_from(arguments);
    terminal::choose_colour(color);
    end_on_panic();
    // The main thread's stack may be too small for a deep tree. The other thread ends the program.
    match System.spawn(Box::new(|| command.run().unwrap_or_else(|failure| failure.exit()).exit())) {
        Ok(()) => loop {
            std::thread::park();
        },
        Err(cause) => Failure::new(format_args!("cannot start a thread: {}", cause.kind())).exit(),
    }
}

/// A panic on any thread ends the program, and is told apart from a fault of the user's.
fn end_on_panic() {
    let print = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        print(panic);
        Failure::new("this is a bug in compa, not in your input").exit()
    }));
}
