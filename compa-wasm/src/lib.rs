//! The engine of the web page. `web/src/worker.ts` is its only caller, and `web/src/protocol.ts` has the same messages.
//!
//! All that passes between the two is the bytes of one buffer. So no generator of bindings is needed, whose program
//! everyone who builds the page would have to install.

mod engine;
mod views;

use std::cell::RefCell;
use std::time::Duration;

use serde_json::{Value, json};

use crate::engine::Engine;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static ENGINE: RefCell<Engine> = RefCell::new(Engine::new(clock));
}

#[cfg(target_arch = "wasm32")]
fn clock() -> Duration {
    #[link(wasm_import_module = "page")]
    unsafe extern "C" {
        safe fn milliseconds() -> f64;
    }
    Duration::from_secs_f64(milliseconds() / 1000.0)
}

#[cfg(not(target_arch = "wasm32"))]
fn clock() -> Duration {
    compa::Host::clock(&compa::System)()
}

/// Gives the buffer this length, and says where it is. What it held stays, as far as there is room.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Opens the packed grammar in the buffer. Leaves a reply there, and gives its length.
#[unsafe(no_mangle)]
pub extern "C" fn open_grammar() -> usize {
    reply(Engine::open)
}

/// Answers the request in the buffer, in the same way.
#[unsafe(no_mangle)]
pub extern "C" fn ask() -> usize {
    reply(|engine, bytes| engine.answer(serde_json::from_slice(&bytes)?))
}

fn reply(work: impl FnOnce(&mut Engine, Vec<u8>) -> engine::Result<Value>) -> usize {
    let reply = match ENGINE.with_borrow_mut(|engine| work(engine, BUFFER.take())) {
        Ok(value) => Value::from_iter([("value", value)]),
        Err(error) => json!({ "error": error.to_string() }),
    };
    BUFFER.set(serde_json::to_vec(&reply).unwrap_or_default());
    BUFFER.with_borrow(Vec::len)
}
