//! The messages of JSON-RPC, and the faults that a request is answered with.

use serde_json::{Value, json};

pub(crate) enum Message {
    Request {
        id: Value,
        method: String,
        params: Value,
    },
    Notification {
        method: String,
        params: Value,
    },
    /// The editor's reply to a request of the server's, which needs none of them.
    Reply,
    /// It is answered with the fault, under its `id` if that can be made out and else under null.
    Malformed {
        id: Value,
        fault: Fault,
    },
}

impl Message {
    pub(crate) fn parse(body: &[u8]) -> Self {
        match serde_json::from_slice(body) {
            Ok(value) => Self::of(value),
            Err(error) => Self::Malformed { id: Value::Null, fault: Fault::new(Code::Parse, error) },
        }
    }

    pub(crate) fn of(value: Value) -> Self {
        let id = value.get("id");
        let valid_id = id.filter(|id| id.is_string() || id.is_i64());
        let params = value["params"].clone();
        match (value["method"].as_str(), valid_id) {
            (Some(method), Some(id)) => Self::Request { id: id.clone(), method: method.into(), params },
            (Some(method), None) if id.is_none() => Self::Notification { method: method.into(), params },
            (None, _) if value.get("result").or(value.get("error")).is_some() => Self::Reply,
            _ => Self::Malformed {
                id: valid_id.cloned().unwrap_or_default(),
                fault: Fault::new(Code::InvalidRequest, "this is no request, notification or response"),
            },
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Code {
    Parse = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    NotInitialized = -32002,
}

pub(crate) struct Fault {
    code: Code,
    message: String,
}

impl Fault {
    pub(crate) fn new(code: Code, message: impl ToString) -> Self {
        Self { code, message: message.to_string() }
    }
}

pub(crate) fn response(id: Value, outcome: Result<Value, Fault>) -> Value {
    match outcome {
        Ok(result) => json!({ "jsonrpc": "2.0", "id": id, "result": result }),
        Err(Fault { code, message }) => {
            json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": message } })
        }
    }
}

pub(crate) fn notification(method: &str, params: Value) -> Value {
    json!({ "jsonrpc": "2.0", "method": method, "params": params })
}

/// The server asks each thing once, so the method serves as the id.
pub(crate) fn request(method: &str, params: Value) -> Value {
    json!({ "jsonrpc": "2.0", "id": method, "method": method, "params": params })
}
