//! Messages on standard input and output.
//!
//! lsp-server's own reader stops at the first malformed message and trusts any length, so the framing is read here.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::Sender;

use ispl_core::MAX_BYTES;
use lsp_server::{ErrorCode, Message};
use lsp_types::Uri;
use serde_json::{Value, json};

use super::Event;

/// JSON may spell a byte of the longest text with six, and has more to say besides.
const LONGEST_MESSAGE: u64 = 8 * MAX_BYTES as u64;
const LONGEST_HEADER: u64 = 1024;

/// The length that the next headers give. Nothing at the end of the input.
fn content_length(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let mut length: Option<u64> = None;
    loop {
        let mut line = String::new();
        if input.take(LONGEST_HEADER).read_line(&mut line)? == 0 {
            return Ok(None);
        }
        match line.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("Content-Length") => length = value.trim().parse().ok(),
            Some(_) => {}
            None if line.trim().is_empty() && length.is_some() => return Ok(length),
            None => return Err(io::Error::other("expected a `Content-Length` header, as an editor sends")),
        }
    }
}

fn malformed(id: &Value, code: ErrorCode, message: &str) -> Event {
    Event::Malformed(json!({ "jsonrpc": "2.0", "id": id, "error": { "code": code as i32, "message": message } }))
}

/// Some editors leave brackets, spaces or accents of a path as they are, which `Uri` refuses.
fn escape_leftovers(uri: &mut String) {
    let spell = |byte: u8| {
        if byte.is_ascii_alphanumeric() || b"-._~!$&'()*+,;=:@/?#%".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    if uri.parse::<Uri>().is_err() {
        *uri = uri.bytes().map(spell).collect();
    }
}

fn decode(body: &[u8]) -> Event {
    let mut value: Value = match serde_json::from_slice(body) {
        Ok(value) => value,
        Err(error) => return malformed(&Value::Null, ErrorCode::ParseError, &format!("this is not JSON: {error}")),
    };
    if let Some(Value::String(uri)) = value.pointer_mut("/params/textDocument/uri") {
        escape_leftovers(uri);
    }
    let id = value["id"].clone();
    match serde_json::from_value(value) {
        // A request whose id cannot be read would pass for a notification, and get no reply.
        Ok(message) if id.is_null() || !matches!(message, Message::Notification(_)) => Event::Message(message),
        _ => malformed(&id, ErrorCode::InvalidRequest, "this is no request, response or notification"),
    }
}

fn receive(input: &mut impl BufRead) -> io::Result<Event> {
    let Some(length) = content_length(input)? else { return Ok(Event::Closed(None)) };
    if length > LONGEST_MESSAGE {
        io::copy(&mut input.take(length), &mut io::sink())?;
        return Ok(malformed(&Value::Null, ErrorCode::InvalidRequest, "this message is too long to read"));
    }
    let mut body: Vec<u8> = Vec::new();
    let is_whole = input.take(length).read_to_end(&mut body)? as u64 == length;
    Ok(if is_whole { decode(&body) } else { Event::Closed(None) })
}

/// Starts the thread that reads standard input.
pub fn listen(events: Sender<Event>) -> Result<(), String> {
    let read = move || {
        let mut input = io::stdin().lock();
        loop {
            let event =
                receive(&mut input).unwrap_or_else(|error| Event::Closed(Some(format!("cannot read on: {error}"))));
            let is_last = matches!(event, Event::Closed(_));
            if events.send(event).is_err() || is_last {
                return;
            }
        }
    };
    super::checking::spawn("input", read)
}

pub fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

/// For a reply without an id, which `Message` cannot hold.
pub fn send_json(message: &Value) -> io::Result<()> {
    let (text, mut output) = (message.to_string(), io::stdout().lock());
    write!(output, "Content-Length: {}\r\n\r\n{text}", text.len())?;
    output.flush()
}
