//! The editor's end of a conversation with `ispl lsp`.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

pub const URI: &str = "file:///m.ispl";
/// A test that would hang fails after this long.
const PATIENCE: Duration = Duration::from_secs(60);

fn read(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let mut headers = String::new();
    while !headers.ends_with("\r\n\r\n") {
        output.read_line(&mut headers).ok().filter(|&length| length > 0)?;
    }
    let mut body = vec![0; headers.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
    output.read_exact(&mut body).unwrap();
    Some(serde_json::from_slice(&body).unwrap())
}

pub struct Editor {
    server: Child,
    messages: Receiver<Value>,
    /// What came while something else was awaited.
    pub unread: Vec<Value>,
    /// Serves for ids and for versions.
    count: i64,
    pub offered: Value,
}

impl Editor {
    pub fn start(flags: &[&str]) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ispl"));
        let mut server = command.arg("lsp").args(flags).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, messages)) = (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || std::iter::from_fn(|| read(&mut output)).try_for_each(|next| sender.send(next)));
        Self { server, messages, unread: Vec::new(), count: 0, offered: Value::Null }
    }

    pub fn with(flags: &[&str], capabilities: Value, text: &str) -> Self {
        let mut editor = Self::start(flags);
        editor.offered = editor.ask("initialize", json!({ "capabilities": capabilities }))["capabilities"].take();
        let document = json!({ "uri": URI, "languageId": "ispl", "version": 0, "text": text });
        editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
        editor
    }

    pub fn send(&mut self, body: &str) {
        write!(self.server.stdin.as_mut().unwrap(), "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": parameters }).to_string());
    }

    /// Returns the new version.
    pub fn change(&mut self, change: Value) -> i64 {
        self.count += 1;
        let document = json!({ "uri": URI, "version": self.count });
        self.notify("textDocument/didChange", json!({ "textDocument": document, "contentChanges": [change] }));
        self.count
    }

    /// Sends a request, about the open file unless it names another, and returns its id.
    pub fn request(&mut self, method: &str, mut parameters: Value) -> i64 {
        if method.starts_with("textDocument/") && parameters["textDocument"].is_null() {
            parameters["textDocument"] = json!({ "uri": URI });
        }
        self.count += 1;
        self.send(&json!({ "jsonrpc": "2.0", "id": self.count, "method": method, "params": parameters }).to_string());
        self.count
    }

    pub fn wait(&mut self, is_awaited: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_awaited) {
                return self.unread.remove(index);
            }
            self.unread.push(self.messages.recv_timeout(PATIENCE).unwrap());
        }
    }

    pub fn reply(&mut self, id: i64) -> Value {
        self.wait(|message| message["id"] == id)
    }

    /// The result, or else the error.
    pub fn ask(&mut self, method: &str, parameters: Value) -> Value {
        let id = self.request(method, parameters);
        let mut reply = self.reply(id);
        if reply["error"].is_null() { reply["result"].take() } else { reply["error"].take() }
    }

    pub fn diagnostics(&mut self, version: i64) -> Value {
        self.wait(|message| message["params"]["version"] == version)["params"]["diagnostics"].take()
    }

    pub fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
