//! The open files, and which function answers each message.

use std::collections::HashMap;
use std::io;
use std::time::Instant;

use ispl_core::Options;
use ispl_core::service::{Document, Encoding};
use lsp_server::{ErrorCode, Notification, Request, RequestId, Response};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, LogMessage, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{self, Initialize, Request as _, Shutdown};
use lsp_types::{
    CancelParams, Diagnostic, DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    LogMessageParams, MessageType, NumberOrString, PublishDiagnosticsParams, TextDocumentContentChangeEvent, Uri,
};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::checking::{Findings, Job, Superseded, Workers};
use super::client::Client;
use super::file::File;
use super::transport::send;
use super::{Verdicts, names, problems, structure, verdicts};

/// Why a request has no result.
pub enum Unanswered {
    /// It needs what another thread has yet to find, and is asked again then.
    Pending,
    Refused(ErrorCode, String),
}

pub type Answer<T> = Result<T, Unanswered>;

fn refused<T>(code: ErrorCode, message: &str) -> Answer<T> {
    Err(Unanswered::Refused(code, message.to_owned()))
}

fn parameters<P: DeserializeOwned>(value: &Value) -> Answer<P> {
    P::deserialize(value).or_else(|error| refused(ErrorCode::InvalidParams, &format!("bad parameters: {error}")))
}

/// The file that a request is about.
fn subject(request: &Request) -> &str {
    request.params["textDocument"]["uri"].as_str().unwrap_or_default()
}

fn publish(uri: Uri, diagnostics: Vec<Diagnostic>, version: Option<i32>) -> io::Result<()> {
    let parameters = PublishDiagnosticsParams { uri, diagnostics, version };
    send(Notification::new(PublishDiagnostics::METHOD.to_owned(), parameters))
}

/// Whole texts are asked for, but some editors send the part that changed all the same.
fn changed(text: &str, change: TextDocumentContentChangeEvent, encoding: Encoding) -> String {
    let Some(range) = change.range else { return change.text };
    let document = Document::new(text, &Options::default(), encoding);
    let [from, to] = [range.start, range.end]
        .map(|position| document.byte(document.offset(position.line as usize, position.character as usize)));
    [&text[..from], &change.text, &text[to.max(from)..]].concat()
}

pub struct Server {
    options: Options,
    verdicts: Option<Verdicts>,
    workers: Workers,
    /// Nothing before `initialize`.
    client: Option<Client>,
    is_shut_down: bool,
    files: HashMap<String, File>,
    pending: Vec<Request>,
}

impl Server {
    pub fn new(options: Options, verdicts: Option<Verdicts>, workers: Workers) -> Self {
        let (files, pending) = (HashMap::new(), Vec::new());
        Self { options, verdicts, workers, client: None, is_shut_down: false, files, pending }
    }

    pub fn is_shut_down(&self) -> bool {
        self.is_shut_down
    }

    pub fn requested(&mut self, request: Request) -> io::Result<()> {
        match self.answer(&request) {
            Ok(result) => send(Response::new_ok(request.id, result))?,
            Err(Unanswered::Refused(code, message)) => send(Response::new_err(request.id, code as i32, message))?,
            Err(Unanswered::Pending) => self.pending.push(request),
        }
        let is_shut_down = self.is_shut_down;
        self.give_up(|_| is_shut_down, ErrorCode::RequestCanceled, "the server is shutting down")
    }

    fn answer(&mut self, request: &Request) -> Answer<Value> {
        let client = match (&self.client, request.method.as_str()) {
            _ if self.is_shut_down => return refused(ErrorCode::InvalidRequest, "the server is shutting down"),
            (None, Initialize::METHOD) => {
                // The rest is not needed, so a folder whose URI is malformed does no harm.
                let client = Client::new(parameters(&request.params["capabilities"])?);
                return Ok(json!(self.client.insert(client).offer(self.verdicts)));
            }
            (None, _) => return refused(ErrorCode::ServerNotInitialized, "`initialize` must come first"),
            (_, Initialize::METHOD) => return refused(ErrorCode::InvalidRequest, "`initialize` comes only once"),
            (_, Shutdown::METHOD) => {
                self.is_shut_down = true;
                return Ok(Value::Null);
            }
            (Some(client), _) => client,
        };
        macro_rules! handlers {
            ($($kind:ident => $handler:path,)*) => {
                match request.method.as_str() {
                    $(request::$kind::METHOD => self.handle::<request::$kind>(request, client, $handler),)*
                    method => refused(ErrorCode::MethodNotFound, &format!("there is no method `{method}`")),
                }
            };
        }
        handlers! {
            Completion => names::completion,
            HoverRequest => names::hover,
            GotoDefinition => names::definition,
            References => names::references,
            DocumentHighlightRequest => names::highlights,
            PrepareRenameRequest => names::prepare_rename,
            Rename => names::rename,
            DocumentSymbolRequest => structure::symbols,
            FoldingRangeRequest => structure::folds,
            SemanticTokensFullRequest => structure::tokens,
            Formatting => structure::formatting,
            CodeActionRequest => problems::quick_fixes,
            CodeLensRequest => verdicts::lenses,
            InlayHintRequest => verdicts::hints,
        }
    }

    fn handle<R: request::Request>(
        &self,
        request: &Request,
        client: &Client,
        handler: fn(&File, &Client, R::Params) -> Answer<R::Result>,
    ) -> Answer<Value> {
        let parameters = parameters(&request.params)?;
        match self.files.get(subject(request)) {
            Some(file) => handler(file, client, parameters).map(|result| json!(result)),
            None => refused(ErrorCode::InvalidParams, &format!("{} is not open", subject(request))),
        }
    }

    /// Replies with an error to some of the pending requests.
    fn give_up(&mut self, which: impl Fn(&Request) -> bool, code: ErrorCode, message: &str) -> io::Result<()> {
        let mut given_up = self.pending.extract_if(.., |request| which(request));
        given_up.try_for_each(|request| send(Response::new_err(request.id, code as i32, message.to_owned())))
    }

    pub fn notified(&mut self, notification: Notification) -> io::Result<()> {
        let Some(encoding) = self.client.as_ref().map(|client| client.encoding) else { return Ok(()) };
        let Notification { method, params } = notification;
        let outcome = match method.as_str() {
            DidOpenTextDocument::METHOD => parameters(&params).map(|DidOpenTextDocumentParams { text_document }| {
                self.open(text_document.uri, text_document.version, &text_document.text, encoding)
            }),
            DidChangeTextDocument::METHOD => parameters(&params).map(|change| self.change(change, encoding)),
            DidCloseTextDocument::METHOD => parameters(&params).map(|closed| self.close(closed)),
            Cancel::METHOD => parameters(&params).map(|cancelled| self.cancel(cancelled)),
            _ => return Ok(()),
        };
        outcome.unwrap_or_else(|unanswered| {
            let Unanswered::Refused(_, reason) = unanswered else { return Ok(()) };
            let entry = LogMessageParams { typ: MessageType::ERROR, message: format!("{method}: {reason}") };
            send(Notification::new(LogMessage::METHOD.to_owned(), entry))
        })
    }

    fn open(&mut self, uri: Uri, version: i32, text: &str, encoding: Encoding) -> io::Result<()> {
        self.forget(&uri)?;
        let (document, superseded) = (Document::new(text, &self.options, encoding), Superseded::default());
        let job = Job { uri: uri.to_string(), text: text.into(), edited: Instant::now(), superseded };
        let file = File { uri, version, document, superseded: job.superseded.clone(), report: None, is_final: false };
        self.files.insert(job.uri.clone(), file);
        self.workers.submit(job);
        Ok(())
    }

    fn change(&mut self, change: DidChangeTextDocumentParams, encoding: Encoding) -> io::Result<()> {
        let DidChangeTextDocumentParams { text_document, content_changes } = change;
        let Some(file) = self.files.get(text_document.uri.as_str()) else { return Ok(()) };
        let before = file.document.source().to_owned();
        let text = content_changes.into_iter().fold(before, |text, change| changed(&text, change, encoding));
        self.open(text_document.uri, text_document.version, &text, encoding)
    }

    fn close(&mut self, closed: DidCloseTextDocumentParams) -> io::Result<()> {
        self.forget(&closed.text_document.uri)?;
        publish(closed.text_document.uri, Vec::new(), None)
    }

    /// Ends all work on the current version of a file.
    fn forget(&mut self, uri: &Uri) -> io::Result<()> {
        self.files.remove(uri.as_str());
        self.give_up(|request| subject(request) == uri.as_str(), ErrorCode::ContentModified, "the text has changed")
    }

    fn cancel(&mut self, cancelled: CancelParams) -> io::Result<()> {
        let id: RequestId = match cancelled.id {
            NumberOrString::Number(number) => number.into(),
            NumberOrString::String(name) => name.into(),
        };
        self.give_up(|request| request.id == id, ErrorCode::RequestCanceled, "the request was cancelled")
    }

    pub fn found(&mut self, Findings { job, report, is_final }: Findings) -> io::Result<()> {
        if job.superseded.is_set() {
            return Ok(());
        }
        let Some(file) = self.files.get_mut(&job.uri) else { return Ok(()) };
        if file.report.as_ref().is_none_or(|earlier| earlier.diagnostics != report.diagnostics) {
            let diagnostics = report.diagnostics.iter().map(|found| problems::diagnostic(file, found)).collect();
            publish(file.uri.clone(), diagnostics, Some(file.version))?;
        }
        (file.report, file.is_final) = (Some(report), is_final);
        std::mem::take(&mut self.pending).into_iter().try_for_each(|request| self.requested(request))
    }
}
