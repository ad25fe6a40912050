//! The command line. Scripts rely on these flags, so none is ever removed.

use std::io::Read;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use ispl_core::Options;

/// A model checker for multi-agent systems written in ISPL
#[derive(Parser)]
#[command(name = "ispl", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check a model's formulae
    #[command(after_help = CHECK_HELP)]
    Check(Check),
}

const CHECK_HELP: &str = "\
Examples:
  ispl check model.ispl
  ispl check --formula 'AG(acked -> K(Sender, received))' model.ispl
  ispl check --json --timeout 60 - < model.ispl

Exit status:
  0  every formula is true
  1  some formula is false
  2  bad input
  3  some formula is undecided";

#[derive(Clone, Copy, ValueEnum)]
pub enum Engine {
    Biodivine,
}

#[derive(Args)]
pub struct Check {
    /// Print the report as one JSON object
    #[arg(long)]
    pub json: bool,
    /// Explain each verdict, with a counterexample, witness or strategy
    #[arg(long)]
    pub evidence: bool,
    /// Check this formula in place of the file's; may be repeated
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub formula: Vec<String>,
    /// Reject whatever MCMAS would not accept
    #[arg(long)]
    pub strict: bool,
    /// What strategy operators mean: 0, the group must keep the play fair; 1, only fair plays count; 2, as 1, but agents act on their views alone [default: 1]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(0..=2))]
    pub atlk: Option<u8>,
    /// A formula is true if it holds once every protocol is cut down, in some way, to one action for each view
    #[arg(long)]
    pub uniform: bool,
    /// As --uniform, for the members of this group alone
    #[arg(long, value_name = "G")]
    pub uniform_group: Option<String>,
    /// The BDD engine
    #[arg(long, value_name = "NAME")]
    pub engine: Option<Engine>,
    /// Leave undecided whatever is not done after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Leave undecided whatever needs more memory than this
    #[arg(long, value_name = "MIB", value_parser = value_parser!(u64).range(1..))]
    pub memory: Option<u64>,
    /// The model, or - for standard input
    pub file: PathBuf,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds")
}

impl Check {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.strict = self.strict;
        options.evidence = self.evidence;
        options.atlk = self.atlk;
        options.uniform = self.uniform;
        options.uniform_group.clone_from(&self.uniform_group);
        options.formulae = (!self.formula.is_empty()).then(|| self.formula.clone());
        options
    }

    fn reads_standard_input(&self) -> bool {
        self.file.as_os_str() == "-"
    }

    /// What messages call the model.
    pub fn name(&self) -> String {
        if self.reads_standard_input() { "<stdin>".to_owned() } else { self.file.display().to_string() }
    }

    pub fn read(&self) -> Result<String, String> {
        let bytes = if self.reads_standard_input() {
            let mut bytes: Vec<u8> = Vec::new();
            std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
        } else {
            std::fs::read(&self.file)
        };
        bytes.map(|bytes| ispl_core::decode(&bytes)).map_err(|error| format!("cannot read {}: {error}", self.name()))
    }
}
