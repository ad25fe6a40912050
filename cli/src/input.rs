//! The file that a command is given.

use std::ffi::OsString;
use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

use ispl_core::{Budget, Checker, MAX_BYTES, Options};

use crate::diagnostics::Sources;
use crate::failure::{Failure, Outcome};
use crate::text::printable;

/// A path, or `-` for standard input.
#[derive(Clone)]
pub struct Input(pub PathBuf);

impl From<OsString> for Input {
    fn from(path: OsString) -> Self {
        Self(path.into())
    }
}

impl Input {
    pub fn is_standard(&self) -> bool {
        self.0.as_os_str() == "-"
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        if self.is_standard() { "<stdin>".to_owned() } else { printable(&self.0.to_string_lossy()) }
    }

    pub fn bytes(&self) -> Result<Vec<u8>, String> {
        // UTF-16 takes twice the room of the text that the checker is given.
        let most = 2 * (MAX_BYTES + 1);
        let mut bytes: Vec<u8> = Vec::new();
        let mut read = |from: &mut dyn Read| from.take(most as u64 + 1).read_to_end(&mut bytes);
        match if self.is_standard() {
            read(&mut std::io::stdin())
        } else {
            File::open(&self.0).and_then(|mut file| read(&mut file))
        } {
            Ok(length) if length > most => {
                Err(format!("{} is longer than {} MiB, which is the most that is read", self.name(), MAX_BYTES >> 20))
            }
            Ok(_) => Ok(bytes),
            Err(error) => Err(format!("cannot read {}: {error}", self.name())),
        }
    }

    pub fn read(&self) -> Result<String, String> {
        self.bytes().map(|bytes| ispl_core::decode(&bytes))
    }

    /// A checker that has built the model and shown its errors and warnings, after calling `built`.
    pub fn explore(&self, options: &Options, budget: Budget, built: impl FnOnce()) -> Outcome<Checker> {
        let source = self.read()?;
        let mut checker = Checker::new(&source, options, budget);
        let report = checker.explore();
        built();
        let formulae = options.formulae.as_deref().unwrap_or_default();
        Sources { name: &self.name(), model: &source, formulae }.show(&report.diagnostics);
        if report.has_errors() { Err(Failure::Shown) } else { Ok(checker) }
    }
}
