//! `ispl lsp`: the core's language service, by the Language Server Protocol on standard input and output.
//!
//! One thread answers every message, and never builds a model. Two more find mistakes and verdicts.

mod checking;
mod client;
mod file;
mod names;
mod problems;
mod server;
mod structure;
mod transport;
mod verdicts;

use std::process::ExitCode;
use std::sync::mpsc::channel;

use clap::{Args, ValueEnum};
use lsp_server::Message;

use crate::arguments::{Constants, Settings};
use crate::failure::{Failure, Outcome};
use checking::{Findings, Workers};
use server::Server;

pub const HELP: &str = "An editor starts this command and talks to it on standard input and output.
Verdicts get 3 seconds and 512 MiB after each edit, unless --timeout and --memory say otherwise.
--const applies to each file that has a constant of that name.

Examples:
  ispl lsp
  ispl lsp --const n=4 --verdicts lenses";

#[derive(Args)]
pub struct Lsp {
    /// Has no effect; many editors pass it
    #[arg(long)]
    stdio: bool,
    /// How verdicts are shown [default: hints, or lenses if the editor has no inlay hints]
    #[arg(long, value_name = "HOW")]
    verdicts: Option<Verdicts>,
    #[command(flatten)]
    constants: Constants,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Verdicts {
    Hints,
    Lenses,
    Off,
}

/// What the answering thread waits for.
enum Event {
    Message(Message),
    /// A message that makes no sense, and the error to reply with.
    Malformed(serde_json::Value),
    /// The input has ended, or cannot be split into messages any more.
    Closed(Option<String>),
    Found(Box<Findings>),
}

/// Returns whether the editor asked for a shutdown before it left.
fn serve(arguments: &Lsp) -> Outcome<bool> {
    let (sender, events) = channel::<Event>();
    let mut options = arguments.settings.options(&[]);
    options.constants = arguments.constants.options()?.constants;
    let workers =
        Workers::start(&options, &arguments.settings.limits, arguments.verdicts != Some(Verdicts::Off), &sender)?;
    let mut server = Server::new(options, arguments.verdicts, workers);
    transport::listen(sender)?;
    for event in events {
        match event {
            Event::Message(Message::Notification(notification)) if notification.method == "exit" => break,
            Event::Message(Message::Notification(notification)) => server.notified(notification)?,
            Event::Message(Message::Request(request)) => server.requested(request)?,
            Event::Message(Message::Response(_)) => {}
            Event::Malformed(reply) => transport::send_json(&reply)?,
            Event::Found(findings) => server.found(*findings)?,
            Event::Closed(None) => break,
            Event::Closed(Some(reason)) => return Err(Failure::Mistake(reason)),
        }
    }
    Ok(server.is_shut_down())
}

pub fn run(arguments: &Lsp) -> ExitCode {
    // The protocol asks for 1 when the server is left without a shutdown.
    ExitCode::from(serve(arguments).map_or_else(Failure::report, |is_shut_down| u8::from(!is_shut_down)))
}
