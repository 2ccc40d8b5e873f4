//! Carries messages between the editor and the server.
//!
//! The frames are read here and not by `lsp-server`, which stops at the first malformed message.

use std::io::{self, BufRead, Read, Write};
use std::thread;

use crossbeam_channel::Receiver;
use lsp_server::{Connection, Response};
use serde_json::Value;

use crate::message::{Code, Fault, Message};

/// The most bytes of a message. It has room for the largest source file, with escapes.
const MAX_BODY_BYTES: u64 = 512 << 20;

/// The most bytes of a header's line.
const MAX_HEADER_BYTES: u64 = 4096;

pub(crate) struct Transport {
    /// It closes when the editor hangs up.
    pub(crate) incoming: Receiver<io::Result<Message>>,
    pub(crate) send: Box<dyn Fn(Value) -> io::Result<()>>,
}

impl Transport {
    pub(crate) fn standard_streams() -> io::Result<Self> {
        let incoming = in_background(|| read_frame(&mut io::stdin().lock()).transpose())?;
        let send = |message: Value| {
            let (body, mut out) = (message.to_string(), io::stdout().lock());
            write!(out, "Content-Length: {}\r\n\r\n{body}", body.len())?;
            out.flush()
        };
        Ok(Self { incoming, send: Box::new(send) })
    }

    pub(crate) fn over(Connection { sender, receiver }: Connection) -> io::Result<Self> {
        let receive =
            move || Some(serde_json::to_value(receiver.recv().ok()?).map(Message::of).map_err(Into::into));
        let send = move |message: Value| {
            let result = message.get("result").cloned();
            let message = match serde_json::from_value(message)? {
                // Reading drops a result that is null.
                lsp_server::Message::Response(response) => Response { result, ..response }.into(),
                other => other,
            };
            sender.send(message).map_err(|_| io::ErrorKind::BrokenPipe.into())
        };
        Ok(Self { incoming: in_background(receive)?, send: Box::new(send) })
    }
}

/// Receives on another thread, up to the end of the input or the message `exit`.
fn in_background(
    mut receive: impl FnMut() -> Option<io::Result<Message>> + Send + 'static,
) -> io::Result<Receiver<io::Result<Message>>> {
    let (sender, incoming) = crossbeam_channel::unbounded();
    thread::Builder::new().spawn(move || {
        while let Some(message) = receive() {
            let is_last = match &message {
                Ok(Message::Notification { method, .. }) => method == "exit",
                other => other.is_err(),
            };
            if sender.send(message).is_err() || is_last {
                break;
            }
        }
    })?;
    Ok(incoming)
}

/// The next message, or none at the end of the input.
fn read_frame(input: &mut impl BufRead) -> io::Result<Option<Message>> {
    const LENGTH: &str = "content-length:";
    let malformed = |reason| Message::Malformed { id: Value::Null, fault: Fault::new(Code::Parse, reason) };
    let (mut length, mut has_header) = (None, false);
    loop {
        let mut line = Vec::new();
        if input.take(MAX_HEADER_BYTES).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        if line.is_empty() && has_header {
            break;
        }
        has_header |= !line.is_empty();
        // After a message without a length, its body stands before the next header.
        length = line.rsplit_once(LENGTH).map_or(length, |(_, number)| number.trim().parse::<u64>().ok());
    }
    let Some(length) = length else { return Ok(Some(malformed("the message has no Content-Length"))) };
    if length > MAX_BODY_BYTES {
        return Err(io::Error::other(format!("a message is larger than {} MiB", MAX_BODY_BYTES >> 20)));
    }
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body)?;
    Ok((body.len() as u64 == length).then(|| Message::parse(&body)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::message::response;

    fn read_all(mut input: &[u8]) -> Vec<String> {
        let describe = |message| match message {
            Message::Request { method, .. } | Message::Notification { method, .. } => method,
            Message::Reply => "reply".into(),
            Message::Malformed { id, fault } => {
                format!("{id} {}", response(Value::Null, Err(fault))["error"]["code"])
            }
        };
        std::iter::from_fn(|| read_frame(&mut input).unwrap()).map(describe).collect()
    }

    #[test]
    fn a_malformed_message_costs_only_itself() {
        let frame =
            |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
        let next = b"content-length:14\nContent-Type: x\n\n{\"method\":\"m\"}";
        for (bad, answer) in [
            (frame(b"{not json"), "null -32700"),
            (frame(b""), "null -32700"),
            (frame(b"\"\xff\""), "null -32700"),
            (frame(&[b'['; 100_000]), "null -32700"),
            (frame(b"[]"), "null -32600"),
            (frame(br#"{"id":7}"#), "7 -32600"),
            (frame(br#"{"id":7,"method":3}"#), "7 -32600"),
            (frame(br#"{"id":{},"method":"m"}"#), "null -32600"),
            (frame(br#"{"id":null,"error":{}}"#), "reply"),
            (b"Content-Length: many\r\n\r\n{}".into(), "null -32700"),
        ] {
            assert_eq!(read_all(&[&bad[..], next].concat()), [answer, "m"]);
        }
        assert_eq!(read_all(&frame(b"{}")[..22]), [""; 0]);
        assert!(read_frame(&mut &b"Content-Length: 99999999999\r\n\r\n"[..]).is_err());
    }
}
