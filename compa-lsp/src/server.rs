//! The order of the conversation: `initialize`, the work, `shutdown`, `exit`.

use std::io;

use compa::Compiler;
use crossbeam_channel::select;
use serde_json::Value;

use crate::message::{Code, Fault, Message, response};
use crate::session::Session;
use crate::transport::Transport;

enum Phase {
    Starting(Compiler),
    Serving(Box<Session>),
    ShutDown,
}

pub(crate) fn run(transport: Transport, compiler: Compiler) -> io::Result<()> {
    let mut phase = Phase::Starting(compiler);
    loop {
        let message = match &mut phase {
            Phase::Serving(session) => work_until_message(&transport, session)?,
            _ => transport.incoming.recv().ok(),
        };
        match message.transpose()? {
            Some(Message::Request { id, method, params }) => {
                (transport.send)(response(id, phase.answer(&method, &params)))?;
            }
            Some(Message::Notification { method, params }) if method != "exit" => {
                if let Phase::Serving(session) = &mut phase {
                    session.notice(&method, &params);
                }
            }
            Some(Message::Malformed { id, fault }) => (transport.send)(response(id, Err(fault)))?,
            Some(Message::Reply) => {}
            _ if matches!(phase, Phase::ShutDown) => return Ok(()),
            _ => return Err(io::Error::other("the editor left without saying `shutdown`")),
        }
    }
}

/// Gives nothing if the editor has hung up.
fn work_until_message(
    transport: &Transport,
    session: &mut Session,
) -> io::Result<Option<io::Result<Message>>> {
    loop {
        // Edits that have piled up are all applied before anything is compiled.
        let has_worked = transport.incoming.is_empty() && session.checker.work().is_some();
        session.take_news().into_iter().try_for_each(&transport.send)?;
        if !has_worked {
            select! {
                recv(session.checker.outcomes()) -> built => session.checker.accept(built.map_err(io::Error::other)?),
                recv(transport.incoming) -> message => return Ok(message.ok()),
            }
        }
    }
}

impl Phase {
    fn answer(&mut self, method: &str, params: &Value) -> Result<Value, Fault> {
        match (&mut *self, method) {
            (Self::Starting(compiler), "initialize") => {
                *self = Self::Serving(Box::new(Session::new(compiler.clone(), params)));
                Ok(Session::introduction())
            }
            (Self::Starting(_), _) => Err(Fault::new(Code::NotInitialized, "`initialize` must come first")),
            (Self::Serving(_), "initialize") => {
                Err(Fault::new(Code::InvalidRequest, "`initialize` came twice"))
            }
            (Self::Serving(_), "shutdown") => {
                *self = Self::ShutDown;
                Ok(Value::Null)
            }
            (Self::Serving(session), _) => session.answer(method, params),
            (Self::ShutDown, _) => Err(Fault::new(Code::InvalidRequest, "only `exit` may follow `shutdown`")),
        }
    }
}
