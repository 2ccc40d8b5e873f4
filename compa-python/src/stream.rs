//! Results that other threads work out, for which Python can wait without its lock, and stop waiting on Ctrl-C.

use std::time::Duration;

use compa::{Host, System};
use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, bounded};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::error::exception;

/// How long Ctrl-C may go unnoticed.
const PATIENCE: Duration = Duration::from_millis(50);
const MOST_WAITING: usize = 16;

#[derive(IntoPyObject)]
pub(crate) enum Item {
    Answer(Answer),
    /// A review in JSON, and the line and column of each of its faults.
    Review(String, Vec<Option<(usize, usize)>>),
    Text(String),
    /// A generated sentence and its term.
    Sentence(String, String),
}

/// An iterator. Dropping it stops the work, once the sentences in hand are finished.
#[pyclass(frozen, module = "compa._native")]
pub(crate) struct Stream(Receiver<Message>);

enum Message {
    Next(compa::Result<Item>),
    /// Without this, a panic would pass for the end.
    End,
}

/// The sending end of a [`Stream`].
pub(crate) struct Outlet(Sender<Message>);

impl Outlet {
    pub(crate) fn send_all(&self, mut items: impl Iterator<Item = compa::Result<Item>>) {
        _ = items.try_for_each(|item| self.0.send(Message::Next(item)).map_err(drop));
    }
}

impl Stream {
    /// Runs `work` on a thread of its own.
    pub(crate) fn new(work: impl FnOnce(&Outlet) -> compa::Result<()> + Send + 'static) -> PyResult<Self> {
        let (sender, receiver) = bounded(MOST_WAITING);
        System.spawn(Box::new(move || {
            let outlet = Outlet(sender);
            outlet.send_all(work(&outlet).err().map(Err).into_iter());
            while outlet.0.send(Message::End).is_ok() {}
        }))?;
        Ok(Self(receiver))
    }

    pub(crate) fn of(items: impl Iterator<Item = compa::Result<Item>> + Send + 'static) -> PyResult<Self> {
        Self::new(|outlet| {
            outlet.send_all(items);
            Ok(())
        })
    }
}

#[pymethods]
impl Stream {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Item>> {
        loop {
            py.check_signals()?;
            match self.0.try_recv().or_else(|_| py.detach(|| self.0.recv_timeout(PATIENCE))) {
                Ok(Message::Next(item)) => return item.map(Some).map_err(exception),
                Ok(Message::End) => return Ok(None),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("this is a bug in compa, not in your input"));
                }
            }
        }
    }

    /// Whether the next item needs no waiting.
    fn is_ready(&self) -> bool {
        !self.0.is_empty()
    }
}

/// Where Python puts the sentences of a batch. It does so itself, since many iterators must stay on their own thread.
#[pyclass(frozen, module = "compa._native")]
pub(crate) struct Feed(pub(crate) Sender<String>);

#[pymethods]
impl Feed {
    fn send(&self, sentence: String) {
        // If the batch has ended, its stream says why.
        _ = self.0.send(sentence);
    }
}
