//! Why a command stops early, and the exit status that says so.

use std::io::ErrorKind;
use std::process::ExitCode;

use ispl_core::QueryError;

use crate::diagnostics::complain;

pub const BAD_INPUT: u8 = 2;
pub const UNDECIDED: u8 = 3;

pub enum Failure {
    /// The model has errors, which have been shown.
    Shown,
    Mistake(String),
    Limit(String),
    Output(std::io::Error),
}

pub type Outcome<T> = Result<T, Failure>;

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Mistake(message)
    }
}

impl From<QueryError> for Failure {
    fn from(error: QueryError) -> Self {
        if error.reason.is_some() { Self::Limit(error.message) } else { Self::Mistake(error.message) }
    }
}

impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    /// Tells the user, and returns the exit status.
    pub fn report(self) -> u8 {
        let (message, status) = match self {
            Self::Shown => return BAD_INPUT,
            // The reader has had enough, as `head` does.
            Self::Output(error) if error.kind() == ErrorKind::BrokenPipe => return 0,
            Self::Output(error) => (format!("cannot write the output: {error}"), BAD_INPUT),
            Self::Mistake(message) => (message, BAD_INPUT),
            Self::Limit(message) => (message, UNDECIDED),
        };
        complain(&message);
        status
    }
}

pub fn conclude(outcome: Outcome<()>) -> ExitCode {
    ExitCode::from(outcome.err().map_or(0, Failure::report))
}
