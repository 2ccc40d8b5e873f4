//! Where sentences come from, and how they are laid out there.

mod detect;
mod excerpt;
mod running_text;
mod sentences;
mod source;

pub(crate) use excerpt::Excerpt;
pub(crate) use sentences::{Item, Items, located};
pub use source::{Input, InputFormat};
